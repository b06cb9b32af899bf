// A solver's solution, in which a variable with two indices is an edge. Only the values of the variables
// count, and not the constraints, duals and bases that solvers list under the same kind of name.
#include <algorithm>

#include "reference/io/formats/formats.hpp"

namespace rcrs::detail {
namespace {

using Words = std::vector<std::string_view>;

struct Variable {
  std::string_view family;
  Words indices{};
  bool has_brackets = false;
  /// It is empty if the line does not show which number is the value.
  std::string_view value{};
  LineNumber line = 0;
};

/// Gurobi writes x[0,1], GLPK x(0,1), Pyomo x(0_1), PuLP x_(0,_1), SCIP x#0#1, people x_0_1 or x[0][1].
Variable variable_named(std::string_view word) {
  if (word.ends_with(".val")) word.remove_suffix(4);
  word = {std::ranges::find_if(word, is_letter), word.end()};
  Variable variable{word.substr(0, word.find_first_of("[("))};
  auto& [family, indices, has_brackets, value, line] = variable;
  word.remove_prefix(family.size());
  has_brackets = !word.empty();
  for (Words items; !(items = take_tuple(word)).empty();) {
    if (std::string_view only = items[0]; items.size() == 1 && only.starts_with('('))
      items = take_tuple(only);
    for (const std::string_view item : items)
      indices.push_back(item.substr(family.ends_with('_') && item[0] == '_' ? 1 : 0));
  }
  if (!word.empty()) indices.clear();
  if (has_brackets && family.ends_with('_')) family.remove_suffix(1);
  for (std::size_t mark = 0; !has_brackets && (mark = family.find_last_of("_#.")) != npos &&
                             is_digits(family.substr(mark + 1)) && indices.size() < 9;) {
    indices.insert(indices.begin(), family.substr(mark + 1));
    family = family.substr(0, mark);
  }
  if (!has_brackets && indices.empty() && family.find('_') == 1) {
    indices = {family.substr(2)};
    family = family.substr(0, 1);
  }
  if (std::string_view joined = indices.size() == 1 ? indices[0] : ""; has(joined, "_")) {
    for (indices.clear(); !joined.empty();) indices.push_back(take_until(joined, '_'));
  }
  return variable;
}

/// The comma of a number such as 0,5 stays, unless commas stand between the words.
Words words_of_solution(std::string_view line) {
  Words words;
  for (bool has_commas = false; !line.empty() && line[0] != '#';) {
    const bool is_number = !words.empty() && !has_commas && (is_digit(line[0]) || line[0] == '-');
    std::string_view word = take_python_item(line, is_number ? " \t=:;|" : " \t=:;|,", true, 0);
    has_commas = has_commas || line.starts_with(',');
    line.remove_prefix(std::min<std::size_t>(1, line.size()));
    if (word.ends_with(',')) word.remove_suffix(1);
    if (!word.empty()) words.push_back(without_python_quotes(word));
  }
  return words;
}

/// Whether the text opens as a file of CBC, GLPK, HiGHS, SCIP or lp_solve does.
bool has_solvers_mark(std::string_view text) {
  const std::string start = lower_case(trimmed(text).substr(0, 60));
  const auto opens_with = [&](std::string_view mark) { return start.starts_with(mark); };
  return has(start.substr(0, start.find('\n')), " - objective value ") ||
         (opens_with("columns") && has(start, "index status")) ||
         std::ranges::any_of(std::array{"model status", "solution status:", "objective value:  ",
                                        "problem:    ", "c problem:  ", "value of objective function"},
                             opens_with);
}

/// The variables of a text, from the sections that list their values.
class SolutionScan {
 public:
  explicit SolutionScan(std::string_view text) : lines_(text), is_marked_(has_solvers_mark(text)) {
    while (const auto line = lines_.next()) read_line(*line);
  }

  std::vector<Variable> variables;
  /// The lines that are a name without indices and a number, and all other lines but comments.
  std::size_t scalars = 0, others = 0;
  /// The first line that says that there is no feasible point, and the first that is data without a variable.
  LineNumber failure_line = 0, stray_line = 0;

 private:
  void read_line(std::string_view line) {
    if (is_past_values_) return;
    Words words = words_of_solution(line);
    if (line.starts_with("**") && words.size() > 3 && failure_line == 0) failure_line = lines_.number();
    const std::size_t first =
        words.size() > 1 && (is_digits(words[0]) || is_among(words[0], " ** var Variable ")) ? 1 : 0;
    // CBC lists the constraints first if it is asked to, and then counts from 0 again.
    if (first == 1 && words[0] == "0" && is_marked_ && !has_sections_) variables.clear();

    const std::size_t before = variables.size();
    for (std::size_t at = 0; at < words.size() && is_in_values_; ++at) {
      Variable variable = variable_named(words[at]);
      if (variable.indices.empty() && !variable.has_brackets) continue;
      variable.line = lines_.number();
      if (is_letter(words[at][0]) && variables.size() == before)
        variable.value = value_of(words, at, first, line);
      if (variables.size() > before && variable.indices.size() > 1) variables[before].value = {};
      variables.push_back(std::move(variable));
    }
    if (variables.size() > before && !variables[before].value.empty()) return;
    if (words.size() == first + 2 && is_letter(line[0]) && resembles_number(words.back()) && !has_sections_) {
      ++scalars;
    } else {
      others += words.empty() ? 0 : 1;
      read_heading(lower_case(trimmed(line.substr(line[0] == '#' ? 1 : 0))));
    }
    const bool is_data =
        words.size() > 1 && (has("([", line.substr(0, 1)) || std::ranges::all_of(words, resembles_number));
    if (is_data && is_in_values_ && stray_line == 0) stray_line = lines_.number();
  }

  std::string_view value_of(Words& words, std::size_t at, std::size_t first, std::string_view line) {
    // HiGHS's table has an index, perhaps a status, two bounds and the value, and the name last.
    if (has_sections_ && at > 3 && at + 1 == words.size()) {
      const std::string_view value = words[words[1].size() == 2 && is_letter(words[1][0]) ? 4 : 3];
      return resembles_number(value) ? value : "";
    }
    if (at != first) return "";
    // GLPK breaks the line after a long name, and puts a status before the value.
    if (has_sections_ && at == 1 && words.size() == 2) {
      for (const std::string_view word : words_of_solution(lines_.next().value_or(""))) words.push_back(word);
    }
    at += has_sections_ && at + 1 < words.size() && is_among(words[at + 1], " B NL NU NF NS * ") ? 2 : 1;
    // Only a solver's own layout shows that further numbers are not the value.
    const bool is_solvers = is_marked_ || (first == 1 && line[words[0].size()] != ',');
    const bool has_more = at + 1 < words.size() && resembles_number(words[at + 1]);
    return at < words.size() && resembles_number(words[at]) && (is_solvers || !has_more) ? words[at] : "";
  }

  void read_heading(const std::string& heading) {
    for (const char* failure : {"infeasible", "unbounded", "undefined", "integer empty", "no solution"}) {
      if (has(heading, failure) && failure_line == 0) failure_line = lines_.number();
    }
    std::string_view rest = heading;
    const std::string_view word = take_word(rest);
    const bool is_count = rest.empty() || resembles_number(trimmed(rest));
    if ((word == "rows" && is_count) || has(heading, " row name ") || heading.ends_with("the constraints:"))
      is_in_values_ = false;
    if ((word == "columns" && is_count) || has(heading, " column name "))
      is_in_values_ = has_sections_ = true;
    is_past_values_ = heading == "basis" || heading == "dual solution values" ||
                      heading.starts_with("dual value") || heading == "objective function limits:";
  }

  Lines lines_;
  bool is_marked_;
  bool has_sections_ = false;
  bool is_in_values_ = true;
  bool is_past_values_ = false;
};

/// The family that an option names, or else the only one with two indices, or else x if it comes first.
std::string_view family_of_edges(const std::vector<Variable>& variables, const ReadOptions& options) {
  std::string_view first, second;
  for (const Variable& variable : variables) {
    if (variable.family == options.x || variable.family == options.value) return variable.family;
    if (variable.indices.size() != 2 && (variable.family != "x" || variable.indices.size() < 2)) continue;
    if (variable.family != first && second.empty()) (first.empty() ? first : second) = variable.family;
  }
  if (first.empty())
    fail_at(0, "the solver's solution has no variable with two indices; name each edge like x[0,1]");
  if (!second.empty() && first != "x")
    refuse(0, {{"give {}", "x", std::string(first)}, {"{}", "x", std::string(second)}},
           "the variables {} and {} could both be the edges", excerpt(first), excerpt(second));
  return first;
}

}  // namespace

bool sniff_solution(const Opening& opening) {
  const SolutionScan scan(opening.text.substr(0, 10'000));
  std::size_t edges = 0, with_brackets = 0, listed = 0;
  for (const Variable& variable : scan.variables) {
    // Without brackets this could be a vertex's name, so only a fraction of an edge may follow it.
    if (variable.has_brackets ? variable.value.empty() && variable.family != "x"
                              : abs(number_in(variable.value).value_or(2)) >= 2)
      continue;
    ++listed;
    edges += variable.indices.size() > 1 ? 1 : 0;
    with_brackets += variable.indices.size() > 1 && variable.has_brackets ? 1 : 0;
  }
  const bool is_gurobis = has(opening.text.substr(0, 200), "# Objective value =") && scan.others == 0;
  return has_solvers_mark(opening.text) || is_gurobis ||
         (edges > 0 && scan.others + (with_brackets > 0 ? 0 : scan.scalars) <= listed + 1);
}

Listing read_solution(std::string_view text, const ReadOptions& options) {
  const SolutionScan scan(text);
  if (scan.failure_line != 0) fail_at(scan.failure_line, "the model is infeasible or unsolved; correct it");
  const std::string family(family_of_edges(scan.variables, options));
  if (scan.stray_line != 0) fail_at(scan.stray_line, "this has no variable; write it like x[0,1] 0.5");
  Listing listing;
  listing.unnamed_attributes = true;
  listing.loops = Listing::Loops::refused;
  Attribute& values = listing.attributes.emplace_back(family);
  NameIndex names(text.size() / 4);
  for (const auto& [name, indices, has_brackets, value, line] : scan.variables) {
    if (name != family) continue;
    if (indices.size() > 2)
      fail_at(line, "the variable has {} indices, but an edge has two; sum over the others", indices.size());
    if (indices.size() < 2 || value.empty())
      fail_at(line, "this is no variable and value; write it like x[0,1] 0.5, or copy the file again");
    values.set(listing.add_row(add_ends(indices[0], indices[1], names, line), line), value);
  }
  listing.names = std::move(names).release();

  const std::vector<RowId> first = first_rows(listing.names.size(), listing.rows);
  for (RowId row = 0; row < first.size() && !options.two_sided && !options.arcs; ++row) {
    if (listing.rows[row] == listing.rows[first[row]]) continue;
    listing.refuse(row, {two_sides(), {"{} if both are one edge", "arcs", "undirected"}},
                   "is also listed the other way round");
  }
  advise(options, 0, {}, "read a solver's variables {} as edges", excerpt(family + "[u,v]"));
  return listing;
}

}  // namespace rcrs::detail
