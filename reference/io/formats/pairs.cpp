// Edges that a program printed with their ends in brackets. Python prints (0, 1) or (0, 1, 0.5), alone or in
// a list or a dictionary. A solver prints a variable with two indices and its value, as in x[0,1] 0.5.
#include "reference/io/formats/formats.hpp"
#include "reference/io/formats/python_text.hpp"
#include "reference/io/quantities.hpp"

namespace rcrs::detail {
namespace {

/// Removes "(a, b)" or "[a, b]" and returns its items. If it is malformed, it stays and has none.
std::vector<std::string_view> take_tuple(std::string_view& text) {
  if (!text.starts_with('(') && !text.starts_with('[')) return {};
  std::vector<std::string_view> items;
  std::string_view rest = text;
  do {
    rest.remove_prefix(1);
    items.push_back(take_python_item(rest, ",)]", true, 0));
    if (rest.empty() || items.back().empty()) return {};
  } while (rest.starts_with(','));
  text = trimmed(rest.substr(1));
  return items;
}

/// Removes a number, with the mark that may stand before it. If there is none, it removes and returns
/// nothing.
std::string take_value(std::string_view& text) {
  std::string_view rest = trimmed(text);
  if (!rest.empty() && has(":=,;", rest.substr(0, 1))) rest = trimmed(rest.substr(1));
  std::string value = python_value(take_python_item(rest, ", \t}", true, 0));
  if (!resembles_number(value)) return "";
  text = trimmed(rest);
  return value;
}

struct Variable {
  std::string_view family;
  std::vector<std::string_view> indices;
  std::string value;
};

/// Gurobi writes x[0,1], Pyomo x(0,1), PuLP x_(0,_1) and SCIP x#0#1, and people x_0_1, x[0][1] or x[(0, 1)].
/// CBC numbers its lines, and several add more after the value.
std::optional<Variable> variable_on(std::string_view line) {
  if (std::string_view rest = line; is_digits(take_word(rest))) line = trimmed(rest);
  if (line.empty() || !is_letter(line[0])) return std::nullopt;
  Variable variable;
  const std::size_t open = std::min(line.find_first_of("[( \t=:,;"), line.size());
  variable.family = line.substr(0, open);
  line.remove_prefix(open);
  while (line.starts_with('[') || line.starts_with('(')) {
    std::vector<std::string_view> indices = take_tuple(line);
    if (indices.empty()) return std::nullopt;
    if (std::string_view only = indices[0]; indices.size() == 1 && only.starts_with('('))
      indices = take_tuple(only);
    variable.indices.insert(variable.indices.end(), indices.begin(), indices.end());
  }
  if (variable.family.ends_with('_')) {
    for (std::string_view& index : variable.indices) index.remove_prefix(index.starts_with('_') ? 1 : 0);
    variable.family.remove_suffix(1);
  }
  const bool has_brackets = !variable.indices.empty();
  for (std::size_t mark = 0; !has_brackets &&
                             (mark = variable.family.find_last_of("_#")) != std::string_view::npos &&
                             is_digits(variable.family.substr(mark + 1)) && variable.indices.size() < 9;) {
    variable.indices.insert(variable.indices.begin(), variable.family.substr(mark + 1));
    variable.family = variable.family.substr(0, mark);
  }
  variable.value = take_value(line);
  // Without brackets this could be a vertex's name, so only a fraction of an edge may follow it.
  const bool is_plausible =
      has_brackets || resembles_probability(variable.value.substr(variable.value.starts_with('-') ? 1 : 0));
  return !variable.indices.empty() && !variable.value.empty() && is_plausible ? std::optional(variable)
                                                                              : std::nullopt;
}

/// A list or a dictionary may be broken across lines, between its pairs.
std::string_view without_outer_brackets(std::string_view line) {
  if (line.starts_with("EdgeView(")) line.remove_prefix(9);
  const bool opens_list = (line.starts_with('[') || line.starts_with('{')) &&
                          (line.size() == 1 || trimmed(line.substr(1)).starts_with('('));
  return opens_list ? trimmed(line.substr(1)) : line;
}

class PairsReader {
 public:
  Listing read(std::string_view text, const ReadOptions& options) && {
    const bool has_variables = !opens_with_tuple(text);
    if (options.x && (has(text, *options.x + "[") || has(text, *options.x + "(")) &&
        !resembles_number(*options.x))
      family_ = *options.x;
    Lines lines(text);
    while (const auto line = lines.next_without('#')) {
      with_place([&] { return at_line(lines.number(), ""); },
                 [&] {
                   return has_variables ? read_variable(*line, lines.number())
                                        : read_tuples(*line, lines.number());
                 });
    }
    if (has_variables) {
      const std::string skipped = skipped_ > 0 ? ", and skipped " + count_of(skipped_, "other line") : "";
      advise(options, "read a solver's variables " + excerpt(family_ + "[u,v]") + " as edges" + skipped,
             {{"{} names other variables", "x"}});
    }
    listing_.unnamed_attributes = !has_dictionaries_;
    listing_.names = std::move(names_).release();
    return std::move(listing_);
  }

  static bool opens_with_tuple(std::string_view text) {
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

 private:
  RowId add_edge(std::string_view u, std::string_view v, LineNumber line) {
    const std::string first = python_value(u), second = python_value(v);
    require_usable_name(first, 0);
    require_usable_name(second, 0);
    const Vertex from = names_.add(first);
    return listing_.add_row({from, names_.add(second)}, line);
  }

  void read_variable(std::string_view line, LineNumber number) {
    const auto variable = variable_on(line);
    if (variable && variable->indices.size() == 2 && family_.empty()) family_ = variable->family;
    if (variable && variable->indices.size() == 2 && variable->family == family_) {
      attributes_[family_].set(add_edge(variable->indices[0], variable->indices[1], number), variable->value);
    } else if (!variable && !family_.empty() &&
               (line.starts_with(family_ + "[") || line.starts_with(family_ + "("))) {
      fail_at(0, "{} is not a variable with its value; write it like x[0,1] 0.5, or copy the file again",
              excerpt(line));
    } else {
      ++skipped_;
    }
  }

  void read_tuples(std::string_view whole, LineNumber number) {
    for (std::string_view line = without_outer_brackets(whole);
         line.find_first_not_of("]}) ") != std::string_view::npos && !line.starts_with('#');) {
      const std::string_view first = line;
      std::vector<std::string_view> items = take_tuple(line);
      if (const std::string_view second = line; !items.empty() && !take_tuple(line).empty()) {
        items = {trimmed(first.substr(0, first.size() - second.size())),
                 trimmed(second.substr(0, second.size() - line.size()))};
      }
      if (items.size() != 2 && items.size() != 3)
        fail_at(0, "{} is not a pair; write it like (0, 1) or (0, 1, 0.5)", excerpt(first));

      const RowId row = add_edge(items[0], items[1], number);
      if (items.size() == 3 && items[2].starts_with('{')) {
        has_dictionaries_ = true;
        read_dictionary(items[2], attributes_, row, 0);
      } else if (const std::string value = items.size() == 3 ? python_value(items[2]) : take_value(line);
                 !value.empty()) {
        attributes_["weight"].set(row, value);
      }
      if (line.starts_with(',')) line = trimmed(line.substr(1));
    }
  }

  Listing listing_;
  AttributeIndex attributes_{listing_};
  NameIndex names_;
  /// The name of the variables that are the edges.
  std::string family_;
  std::size_t skipped_ = 0;
  bool has_dictionaries_ = false;
};

}  // namespace

bool sniff_pairs(const Opening& opening) {
  if (PairsReader::opens_with_tuple(opening.text)) return true;
  std::size_t variables = 0, others = 0;
  bool has_edge = false;
  Lines lines(opening.text);
  for (auto line = lines.next_without('#'); line && variables + others < 100;
       line = lines.next_without('#')) {
    const auto variable = variable_on(*line);
    ++(variable ? variables : others);
    has_edge = has_edge || (variable && variable->indices.size() == 2);
    // In a table, a vertex named like a variable is followed by the other end and then by a number.
    if (variable && line->find_first_of("[(#") == std::string_view::npos &&
        !line->ends_with(variable->value) && !is_digit((*line)[0]) && !has(*line, "(obj:"))
      return false;
  }
  return has_edge && others <= variables + 1;
}

Listing read_pairs(std::string_view text, const ReadOptions& options) {
  return PairsReader().read(text, options);
}

}  // namespace rcrs::detail
