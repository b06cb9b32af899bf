#include "reference/io/quantities.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace rcrs::detail {
namespace {

bool is_point_or_comma(char c) { return c == '.' || c == ','; }

/// Removes the currency of $5 or 5 €, and returns it. It also unwraps NumPy's np.float64(0.5).
std::string_view take_currency(std::string_view& text) {
  if (text.empty() || (is_digit(text.front()) && is_digit(text.back()))) return {};
  if (text.ends_with(')') && lower_case(text.substr(0, 3)) == "np." && has(text, "("))
    text = text.substr(text.find('(') + 1, text.size() - text.find('(') - 2);
  for (const std::string_view currency : {"$", "€", "£", "¥", "₹", "USD ", " USD", "EUR ", " EUR"}) {
    const bool is_before = text.starts_with(currency);
    if (!is_before && !text.ends_with(currency)) continue;
    text = trimmed(text.substr(is_before ? currency.size() : 0, text.size() - currency.size()));
    return currency;
  }
  return {};
}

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
  take_currency(text);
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
  if (!grouped && std::ranges::any_of(whole, is_point_or_comma))
    refuse(0, {{"correct it"}, {"set {}", "decimal_mark"}}, "{} is not a number with a decimal {}",
           excerpt(text), mark == '.' ? "point" : "comma");
  std::string plain(whole);
  if (grouped) std::erase_if(plain, [](char c) { return !is_digit(c); });
  if (whole.size() < text.size()) plain.append(".").append(text.substr(whole.size() + 1));
  return plain;
}

/// True for "p (%)", "p [in %]", "% success" and "p (% of pairs)". A % that follows a number, as in
/// "cost (incl. 20% VAT)", or that stands late in a remark, as in "cost (plus a % fee)", is no unit.
bool has_percent_as_unit(std::string_view name) {
  const std::size_t percent = name.find('%');
  if (percent == npos) return false;
  const std::string before = lower_case(trimmed(name.substr(0, percent)));
  const std::size_t bracket = before.find_last_of("([");
  const std::string_view after = trimmed(name.substr(percent + 1));
  if (bracket == npos) {
    const std::size_t word = before.find_last_not_of("0123456789.,");
    return word + 1 == before.size() || (word != npos && !is_blank(before[word]));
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
    if (const Attribute* first = std::exchange(found, &attribute)) {
      const Remedy choice{"choose one with {}",
                          first->name() == found->name() ? "columns" : std::string(option)};
      refuse(0, {{"rename one"}, choice}, "both {} and {} could be {}", excerpt(first->name()),
             excerpt(found->name()), option);
    }
  }
  return found;
}

const Attribute* attribute_named(const Listing& listing, const std::string& option,
                                 const std::string& wanted) {
  const bool is_exact = std::ranges::count(listing.attributes, wanted, &Attribute::name) > 0;
  const auto fits = [&](const auto& name) {
    return is_exact ? name == wanted : lower_case(name) == lower_case(wanted);
  };
  if (const Attribute* found = only_attribute(listing, option, fits)) return found;
  refuse(0, {{"correct {}", option}}, "{} is neither a number nor a column or attribute (the input has {})",
         excerpt(wanted), attribute_names(listing));
}

}  // namespace

Role role_of(std::string_view name) {
  static constexpr std::array<std::pair<Role, std::string_view>, 8> synonyms{{
      {Role::u,
       " u source src from tail node1 nodea nodeu vertex1 vertexa vertexu end1 endpoint1 sourceid sourcenode "
       "fromnode fromnodeid fromid "},
      {Role::v,
       " v target tgt dst dest destination to head node2 nodeb nodev vertex2 vertexb vertexv end2 endpoint2 "
       "targetid targetnode tonode tonodeid toid "},
      {Role::x, " x xe xuv "},
      {Role::probability, " p pe pr prob probability "},
      {Role::value, " value val reward profit "},
      {Role::cost, " cost price searchcost querycost "},
      {Role::weight, " weight w wt edgeweight "},
      {Role::serial, " id key index row edgeid unnamed0 directed "},
  }};
  std::string key = lower_case(name.substr(0, name.find_first_of("([")));
  std::erase_if(key, [](char c) { return has(" _-.:%#\t\r\n", {&c, 1}); });
  for (const auto& [role, names] : synonyms) {
    if (is_among(key, names)) return role;
  }
  return trimmed(name).empty() ? Role::serial : Role::other;
}

bool resembles_number(std::string_view text) {
  take_currency(text);
  const auto belongs = [](char c) { return is_digit(c) || has(".,/%+-eE", {&c, 1}); };
  return std::ranges::any_of(text, is_digit) && std::ranges::all_of(text, belongs) && text[0] != 'e' &&
         text[0] != 'E';
}

std::optional<Rational> number_in(std::string_view text) {
  if (!resembles_number(text)) return std::nullopt;
  take_currency(text);
  try {
    return parse_rational(in_plain_spelling(text, evident_mark(text).value_or('.')));
  } catch (const InputError&) {
    return std::nullopt;
  }
}

bool is_measure(std::string_view text) {
  return !is_digits(text) && denominator(number_in(text).value_or(0)) != 1;
}

bool resembles_probability(std::string_view text) {
  const Rational value = number_in(text).value_or(-1);
  return value >= 0 && value <= 1;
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
    set_constant(*option, "the constant ");
    if (*constant_ < 0)
      fail_at(0, "the constant {}: {} is negative; it must be at least 0", name_, excerpt(*option));
    return;
  }
  if (option) attribute_ = attribute_named(listing, name_, *option);
  if (attribute_ == nullptr) {
    if (listing.rows.empty()) return;
    refuse(listing.header_line, {{"add it"}, {"give {} a constant or a name", name_}},
           "the column or attribute {} is missing (the input has {})", name_, attribute_names(listing));
  }

  in_percent_ = has_percent_as_unit(attribute_->name());
  if (!in_percent_ && has(attribute_->name(), "%"))
    advise(options, 0, {}, "took the % in {} for a remark; if the numbers are percentages, call it '{} (%)'",
           excerpt(attribute_->name()), name_);
  decimal_mark_ = options.decimal_mark;
  for (const Attribute& other : listing.attributes) {
    if (&other != attribute_ && !holds_numbers(role_of(other.name()))) continue;
    for (std::size_t i = 0; i < other.filled_count() && !options.decimal_mark && !mixed_marks_; ++i) {
      const auto mark = evident_mark(other.filled(i));
      mixed_marks_ = mark && decimal_mark_ && mark != decimal_mark_;
      if (mark) decimal_mark_ = mark;
    }
  }
  if (!attribute_->default_text().empty()) set_constant(attribute_->default_text(), "the default ");
}

void Quantity::set_constant(std::string_view text, const char* kind) {
  constant_ = with_place([&] { return kind + name_ + ": "; }, [&] { return parse(text); });
  constant_text_ = text;
}

Rational Quantity::parse(std::string_view text) const {
  if (const std::string_view currency = take_currency(text); !currency.empty()) {
    if (!currency_.empty() && currency != currency_)
      fail_at(0, "the amounts are in {} and in {}; use one currency", trimmed(currency_), trimmed(currency));
    currency_ = currency;
  }
  std::optional<char> mark = options_.decimal_mark ? decimal_mark_ : evident_mark(text);
  if (!mark && std::ranges::any_of(text, is_point_or_comma)) {
    // A point among decimal commas may be a slip as well as a separator.
    const bool has_comma = has(text, ",");
    if (mixed_marks_ || (has_comma ? !decimal_mark_ : decimal_mark_ == ','))
      refuse(0, {{"give {}", "decimal_mark", "point"}, {"{}", "decimal_mark", "comma"}},
             "{} is ambiguous: the {} may mark decimals or thousands", excerpt(text),
             has_comma ? "comma" : "point");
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
  const std::string_view text = text_at(row);
  if (constant_ && text == constant_text_) return *constant_;
  if (text.empty())
    listing_.refuse(row, {{"add it"}, {"give every edge the same with {}", name_}}, "has no {}", name_);
  return with_place([&] { return place_of(row); }, [&] { return parse(text); });
}

Rational Quantity::at(RowId row) const {
  Rational value = signed_at(row);
  if (value.sign() >= 0) return value;
  if (!is_within_tolerance(-value, is_decimal(row), options_)) {
    refuse(0, with_tolerance_for(-value, {{"correct it"}}), "{}{} is negative", place_of(row),
           excerpt(text_at(row)));
  }
  advise(options_, 0, {}, "rounding takes {} just below 0 on some edges, where it was read as 0", name_);
  return 0;
}

bool Quantity::is_decimal(RowId row) const {
  return std::ranges::any_of(text_at(row),
                             [](char c) { return c == '.' || c == ',' || c == 'e' || c == 'E'; });
}

std::string_view Quantity::text_at(RowId row) const {
  const std::string_view cell = attribute_ != nullptr ? attribute_->at(row) : "";
  return cell.empty() ? constant_text_ : cell;
}

}  // namespace rcrs::detail
