// Edges as Python prints them: (0, 1), (0, 1, 0.5) or (0, 1): 0.5, alone or in a list or a dictionary.
#include "reference/io/formats/formats.hpp"

namespace rcrs::detail {
namespace {

/// Removes and returns a number, if there is one, with the mark that may stand before it.
std::string take_value(std::string_view& text) {
  std::string_view rest = trimmed(text);
  if (!rest.empty() && has(":=,;", rest.substr(0, 1))) rest = trimmed(rest.substr(1));
  std::string value = python_value(take_python_item(rest, ", \t}", true, 0));
  if (!resembles_number(value)) return "";
  text = trimmed(rest);
  return value;
}

/// A list or a dictionary may be broken across lines, between its pairs.
std::string_view without_outer_brackets(std::string_view line) {
  if (line.starts_with("EdgeView(")) line.remove_prefix(9);
  const bool opens_list = (line.starts_with('[') || line.starts_with('{')) &&
                          (line.size() == 1 || trimmed(line.substr(1)).starts_with('('));
  return opens_list ? trimmed(line.substr(1)) : line;
}

bool opens_with_tuple(std::string_view text) {
  Lines lines(text);
  std::string_view line = without_outer_brackets(lines.next_without('#').value_or(""));
  if (line.empty()) line = lines.next().value_or("");
  const std::string_view whole = line;
  const std::size_t size = take_tuple(line).size();
  // Two tuples in a row are the names of two vertices, which a table can hold unless a space divides them.
  if (line.starts_with('(') || line.starts_with('['))
    return size > 0 && has(whole, ", ") && has(whole, ") (") && !has(whole, "{");
  const bool has_value = !take_value(line).empty();
  const bool is_end = line.empty() || has("]}#", line.substr(0, 1));
  const bool is_in_list =
      line == "," || line.starts_with(", (") || (line.starts_with(",(") && trimmed(text)[0] != '(');
  return (size == 2 || (size == 3 && !has_value)) && (is_end || is_in_list);
}

}  // namespace

bool sniff_pairs(const Opening& opening) { return opens_with_tuple(opening.text) || sniff_solution(opening); }

Listing read_pairs(std::string_view text, const ReadOptions& options) {
  if (!opens_with_tuple(text)) return read_solution(text, options);
  Listing listing;
  listing.loops = Listing::Loops::suspect;
  listing.unnamed_attributes = true;
  NameIndex names;
  Lines lines(text);
  while (const auto whole = lines.next_without('#')) {
    for (std::string_view line = without_outer_brackets(*whole);
         line.find_first_not_of("]}) ") != npos && !line.starts_with('#');) {
      const std::string_view first = line;
      std::vector<std::string_view> items = take_tuple(line);
      if (const std::string_view second = line; !items.empty() && !take_tuple(line).empty()) {
        items = {trimmed(first.substr(0, first.size() - second.size())),
                 trimmed(second.substr(0, second.size() - line.size()))};
      }
      if (items.size() != 2 && items.size() != 3)
        fail_at(lines.number(), "{} is not a pair; write it like (0, 1) or (0, 1, 0.5)", excerpt(first));

      const RowId row = listing.add_row(add_ends(items[0], items[1], names, lines.number()), lines.number());
      if (items.size() == 3 && items[2].starts_with('{')) {
        listing.unnamed_attributes = false;
        read_dictionary(items[2], listing, row, lines.number());
      } else if (const std::string value = items.size() == 3 ? python_value(items[2]) : take_value(line);
                 !value.empty()) {
        listing.attribute("weight").set(row, value);
        listing.may_hold_keys = items.size() == 3;
      }
      if (line.starts_with(',')) line = trimmed(line.substr(1));
    }
  }
  listing.names = std::move(names).release();
  return listing;
}

}  // namespace rcrs::detail
