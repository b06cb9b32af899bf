#include "reference/io/quantities.hpp"

#include <algorithm>
#include <array>

namespace rcrs::detail {
namespace {

bool is_point_or_comma(char c) { return c == '.' || c == ','; }

/// Such as 1,234,567 for the separator ",".
bool is_grouped(std::string_view digits, std::string_view separator) {
  const std::size_t head = digits.find(separator);
  if (head > 3 || !is_digits(digits.substr(0, head)) || digits.starts_with('0')) return false;
  for (digits.remove_prefix(head); !digits.empty(); digits.remove_prefix(separator.size() + 3)) {
    if (!digits.starts_with(separator) || digits.size() < separator.size() + 3) return false;
    if (!is_digits(digits.substr(separator.size(), 3))) return false;
  }
  return true;
}

/// The decimal mark that the cell proves. 1,234 proves none, and 1,234,567 proves a point.
std::optional<char> evident_mark(std::string_view text) {
  const auto last = std::find_if(text.rbegin(), text.rend(), is_point_or_comma);
  if (last == text.rend()) return std::nullopt;
  if (!is_grouped(text, {&*last, 1})) return *last;
  if (std::ranges::count(text, *last) == 1) return std::nullopt;
  return *last == '.' ? ',' : '.';
}

/// With a decimal point and no thousands separators.
std::string in_plain_spelling(std::string_view text, char mark) {
  static constexpr std::array<std::string_view, 7> separators{
      ",", ".", " ", "'", "\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x99"};
  const std::string_view whole = text.substr(0, text.find(mark));
  const bool grouped =
      std::ranges::any_of(separators, [&](std::string_view s) { return is_grouped(whole, s); });
  if (!grouped && std::ranges::any_of(whole, is_point_or_comma)) {
    fail_at(
        0,
        fmt::format("{} is not a number with a decimal {}", excerpt(text), mark == '.' ? "point" : "comma"),
        {{"correct it"}, {"set {}", "decimal_mark"}});
  }
  std::string plain(whole);
  if (grouped) std::erase_if(plain, [](char c) { return !is_digit(c); });
  if (whole.size() < text.size()) plain.append(".").append(text.substr(whole.size() + 1));
  return plain;
}

bool is_written_as_decimal(std::string_view text) {
  return std::ranges::any_of(text, [](char c) { return is_point_or_comma(c) || c == 'e' || c == 'E'; });
}

/// True for "p (%)", "p [in %]", "% success" and "p (% of pairs)". A % that follows a number, as in
/// "cost (incl. 20% VAT)", or that stands late in a remark, as in "cost (plus a % fee)", is no unit.
bool has_percent_as_unit(std::string_view name) {
  const std::size_t percent = name.find('%');
  if (percent == std::string_view::npos) return false;
  const std::string before = lower_case(trimmed(name.substr(0, percent)));
  const std::size_t bracket = before.find_last_of("([");
  const std::string_view after = trimmed(name.substr(percent + 1));
  if (bracket == std::string::npos) {
    const std::size_t word = before.find_last_not_of("0123456789.,");
    return word + 1 == before.size() || (word != std::string::npos && !is_blank(before[word]));
  }
  const std::string_view remark = trimmed(std::string_view(before).substr(bracket + 1));
  if (remark.empty() || remark == "in" || remark.ends_with("0-100")) return true;
  return !is_digit(remark.back()) && (after.starts_with(')') || after.starts_with(']'));
}

std::string attribute_names(const Listing& listing) {
  std::string names;
  for (const Attribute& attribute : listing.attributes) {
    if (names.size() > 200) return names + ", ...";
    names += (names.empty() ? "" : ", ") + excerpt(attribute.name());
  }
  return names.empty() ? "none" : names;
}

/// The only attribute that passes the test, or null.
template <std::predicate<const std::string&> Test>
const Attribute* only_attribute(const Listing& listing, std::string_view option, const Test& test) {
  const Attribute* found = nullptr;
  for (const Attribute& attribute : listing.attributes) {
    if (!test(attribute.name())) continue;
    if (found != nullptr) {
      fail_at(0,
              fmt::format("both {} and {} could be {}", excerpt(found->name()), excerpt(attribute.name()),
                          option),
              {{"rename one"},
               found->name() == attribute.name() ? Remedy{"name them all with {}", "columns"}
                                                 : Remedy{"choose one with {}", std::string(option)}});
    }
    found = &attribute;
  }
  return found;
}

const Attribute& attribute_named(const Listing& listing, std::string_view option, const std::string& wanted) {
  const Attribute* found =
      only_attribute(listing, option, [&](const std::string& name) { return name == wanted; });
  if (found == nullptr) {
    found = only_attribute(listing, option,
                           [&](const std::string& name) { return lower_case(name) == lower_case(wanted); });
  }
  if (found == nullptr) {
    fail_at(0,
            fmt::format("{} is neither a number nor a column or attribute (the input has {})",
                        excerpt(wanted), attribute_names(listing)),
            {{"correct {}", std::string(option)}});
  }
  return *found;
}

}  // namespace

bool resembles_number(std::string_view text) {
  const auto belongs = [](char c) { return is_digit(c) || has(".,/%+-eE", {&c, 1}); };
  return std::ranges::any_of(text, is_digit) && std::ranges::all_of(text, belongs) && text[0] != 'e' &&
         text[0] != 'E';
}

bool resembles_probability(std::string_view text) {
  if (!resembles_number(text)) return false;
  try {
    const Rational value = parse_rational(in_plain_spelling(text, evident_mark(text).value_or('.')));
    return value >= 0 && value <= 1;
  } catch (const InputError&) {
    return false;
  }
}

bool is_within_tolerance(const Rational& error, bool is_decimal, const ReadOptions& options) {
  return options.tolerance ? error <= *options.tolerance : is_decimal && error * 1'000'000'000 <= 1;
}

std::vector<Remedy> with_tolerance_for(const Rational& error, std::vector<Remedy> remedies) {
  for (const char* tolerance : {"1e-6", "1e-5", "1e-4", "1e-3"}) {
    if (error > parse_rational(tolerance)) continue;
    remedies.insert(remedies.begin(), {"give {} if it comes from rounding", "tolerance", tolerance});
    break;
  }
  return remedies;
}

const Attribute* attribute_for(const Listing& listing, std::string_view option,
                               std::initializer_list<Role> roles) {
  return only_attribute(
      listing, option, [&](const std::string& name) { return std::ranges::count(roles, role_of(name)) > 0; });
}

Quantity::Quantity(const Listing& listing, std::string name, const std::optional<std::string>& option,
                   const Attribute* attribute, const ReadOptions& options)
    : listing_(listing), options_(options), name_(std::move(name)), attribute_(attribute) {
  if (option && resembles_number(*option)) {
    attribute_ = nullptr;
    constant_ = with_place([&] { return "the constant " + name_ + ": "; }, [&] { return parse(*option); });
    if (*constant_ < 0)
      fail_at(0, "the constant {}: {} is negative; it must be at least 0", name_, excerpt(*option));
    constant_is_decimal_ = is_written_as_decimal(*option);
    return;
  }
  if (option) attribute_ = &attribute_named(listing, name_, *option);
  if (attribute_ == nullptr) {
    if (listing.rows.empty()) return;
    fail_at(listing.header_line,
            fmt::format("the column or attribute {} is missing (the input has {})", name_,
                        attribute_names(listing)),
            {{"add it"}, {"give {} a constant or a name", name_}});
  }

  in_percent_ = has_percent_as_unit(attribute_->name());
  if (!in_percent_ && has(attribute_->name(), "%")) {
    options.notice(
        fmt::format("took the % in {} for a remark; if the numbers are percentages, call it '{} (%)'",
                    excerpt(attribute_->name()), name_));
  }
  decimal_mark_ = options.decimal_mark;
  mark_is_given_ = decimal_mark_.has_value();
  for (const Attribute& other : listing.attributes) {
    if (&other != attribute_ && !holds_numbers(role_of(other.name()))) continue;
    for (std::size_t i = 0; i < other.filled_count() && !mark_is_given_ && !mixed_marks_; ++i) {
      const auto mark = evident_mark(other.filled(i));
      mixed_marks_ = mark && decimal_mark_ && mark != decimal_mark_;
      if (mark) decimal_mark_ = mark;
    }
  }
  if (const std::string& text = attribute_->default_text(); !text.empty()) {
    constant_ = with_place([&] { return "the default " + name_ + ": "; }, [&] { return parse(text); });
    constant_is_decimal_ = is_written_as_decimal(text);
  }
}

Rational Quantity::parse(std::string_view text) const {
  std::optional<char> mark = mark_is_given_ ? decimal_mark_ : evident_mark(text);
  if (!mark && std::ranges::any_of(text, is_point_or_comma)) {
    // A point among decimal commas may be a slip as well as a separator.
    const bool has_comma = has(text, ",");
    if (mixed_marks_ || (has_comma ? !decimal_mark_ : decimal_mark_ == ',')) {
      fail_at(0,
              fmt::format("{} is ambiguous: the {} may mark decimals or thousands", excerpt(text),
                          has_comma ? "comma" : "point"),
              {{"give {}", "decimal_mark", "point"}, {"{}", "decimal_mark", "comma"}});
    }
    mark = decimal_mark_;
  }
  const bool is_plain = mark != ',' && std::ranges::all_of(text, [](char c) { return c > ',' && c <= '~'; });
  Rational value =
      is_plain ? parse_rational(text) : parse_rational(in_plain_spelling(text, mark.value_or('.')));
  if (in_percent_ && !text.ends_with('%')) value /= 100;
  return value;
}

std::string Quantity::place_of(RowId row) const {
  return at_line(listing_.lines[row], fmt::format("{} of edge {}: ", name_, listing_.row_name(row)));
}

Rational Quantity::signed_at(RowId row) const {
  const std::string_view text = attribute_ != nullptr ? attribute_->at(row) : std::string_view();
  if (text.empty() && constant_) return *constant_;
  if (text.empty()) {
    fail_at(listing_.lines[row], fmt::format("edge {} has no {}", listing_.row_name(row), name_),
            {{"add it"}, {"give every edge the same with {}", name_}});
  }
  return with_place([&] { return place_of(row); }, [&] { return parse(text); });
}

Rational Quantity::at(RowId row) const {
  Rational value = signed_at(row);
  if (value.sign() >= 0) return value;
  if (!is_within_tolerance(-value, is_decimal(row), options_)) {
    const std::string_view text =
        attribute_->at(row).empty() ? attribute_->default_text() : attribute_->at(row);
    throw InputError(place_of(row) + excerpt(text) + " is negative",
                     with_tolerance_for(-value, {{"make it at least 0"}}));
  }
  options_.notice(fmt::format("rounding takes {} just below 0 on some edges, where it was read as 0", name_));
  return 0;
}

bool Quantity::is_decimal(RowId row) const {
  const std::string_view text = attribute_ != nullptr ? attribute_->at(row) : std::string_view();
  return text.empty() ? constant_is_decimal_ : is_written_as_decimal(text);
}

}  // namespace rcrs::detail
