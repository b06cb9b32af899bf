// Names that a person would take for the same, or for no name.
#include <clocale>
#include <cwctype>
#include <memory>
#include <pugixml.hpp>

#include "reference/io/quantities.hpp"

namespace rcrs::detail {
namespace {

/// In lower case, with each run of spaces of any kind as one plain space, and none at the ends.
std::string folded(const std::string& name) {
  if (std::ranges::all_of(name, [](char c) { return c > ' ' && c <= '~'; })) return lower_case(name);
  static const std::unique_ptr<std::remove_pointer_t<locale_t>, void (*)(locale_t)> unicode(
      newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr), freelocale);
  std::wstring letters;
  for (const wchar_t c : pugi::as_wide(with_plain_spaces(trimmed(name)))) {
    if (c != L' ' || !letters.ends_with(c))
      letters += static_cast<wchar_t>(unicode ? towlower_l(c, unicode.get()) : std::towlower(c));
  }
  return pugi::as_utf8(letters);
}

bool is_missing_value(std::string_view cell) {
  return cell.size() < 5 && is_among(cell, " NA NaN nan NULL null None N/A n/a #N/A <NA> \\N ");
}

}  // namespace

bool is_total_label(std::string_view cell) {
  if (cell.size() < 3 || cell.size() > 6 || !is_letter(cell[2])) return cell == "Grand Total";
  return is_among(cell, " Total TOTAL total Totals Total: Sum SUM sum Summe Gesamt All ");
}

bool may_be_no_name(std::string_view cell) {
  if (is_digit(cell[0])) return cell.find_first_of("eE") != npos && number_in(cell) && !as_whole_number(cell);
  return is_missing_value(cell) || is_total_label(cell);
}

void require_ordinary_names(const Listing& listing, const std::map<Vertex, LineNumber>& doubtful,
                            bool others_are_quoted, const ReadOptions& options) {
  if (doubtful.empty() || listing.rows.empty()) return;
  std::vector<std::size_t> degree(listing.names.size());
  for (const auto [u, v] : listing.rows) {
    ++degree[u];
    ++degree[v];
  }
  bool are_numbers = true, have_spaces = false;
  for (Vertex v = 0; v < degree.size(); ++v) {
    if (degree[v] == 0 || may_be_no_name(listing.names[v])) continue;
    are_numbers = are_numbers && as_whole_number(listing.names[v]);
    have_spaces = have_spaces || has(listing.names[v], " ");
  }

  for (const auto& [v, line] : doubtful) {
    const std::string& name = listing.names[v];
    std::string other;
    bool is_unlike_the_rest = are_numbers;
    if (is_missing_value(name)) {
      other = "a missing value";
      is_unlike_the_rest |= others_are_quoted || !is_among(name, " NA None null ");
    } else if (is_total_label(name) && degree[v] < 2 && line >= listing.lines.back()) {
      other = "the label of a row of totals";
      is_unlike_the_rest |= has(lower_case(name), "total");
    } else if (degree[v] == 0 && !is_digits(name) &&
               (are_numbers || has(with_plain_spaces(name), " ") || v == 0)) {
      other = "a title or a remark";
      is_unlike_the_rest |= !have_spaces && has(with_plain_spaces(name), " ");
    } else if (are_numbers && is_digit(name[0]) && may_be_no_name(name)) {
      other = "a number in another spelling";
    } else if (options.two_sided && degree[v] > 0 && is_digits(name)) {
      other = "an isolated vertex of the other side";
    }
    if (other.empty()) continue;
    if (is_unlike_the_rest)
      refuse(line, {{"correct or remove the row"}, {"give {} if it is a vertex", "format", "table"}},
             "{} could be a vertex, or {}", excerpt(name), other);
    advise(options, line, {}, "read {} as a vertex; remove the row if it is {}", excerpt(name), other);
  }
}

void merge_float_ids(Listing& listing, const ReadOptions& options) {
  const auto is_float = [](const auto& id) {
    return !is_letter(id[0]) && !is_digits(id) && resembles_number(id);
  };
  const auto first = std::ranges::find_if(listing.names, is_float);
  const auto is_other_number = [&](const auto& id) { return is_float(id) && !as_whole_number(id); };
  if (first == listing.names.end() || std::ranges::any_of(listing.names, is_other_number)) return;
  advise(options, 0, {{"give {} to keep them as they are written", "format", "table"}},
         "read ids such as {} as whole numbers", excerpt(*first));

  NameIndex merged;
  std::vector<Vertex> vertex_of(listing.names.size());
  std::ranges::transform(listing.names, vertex_of.begin(), [&](const std::string& name) {
    return merged.add(as_whole_number(name).value_or(name));
  });
  for (Edge& ends : listing.rows) ends = {vertex_of[ends.u], vertex_of[ends.v]};
  listing.names = std::move(merged).release();
}

void announce_similar_names(const std::vector<std::string>& names, const ReadOptions& options) {
  const auto is_plain = [](char c) { return c > ' ' && c <= '~' && (c < 'A' || c > 'Z'); };
  if (std::ranges::all_of(names, [&](const auto& name) { return std::ranges::all_of(name, is_plain); }))
    return;
  NameIndex seen;
  for (Vertex v = 0; v < names.size(); ++v) {
    const Vertex first = seen.add(folded(names[v]));
    if (first == v) continue;
    return advise(options, 0, {{"spell them alike if they are one vertex"}},
                  "{} and {} differ only in case or in spaces", excerpt(names[first]), excerpt(names[v]));
  }
}

}  // namespace rcrs::detail
