// Tells tables of edges from prose, code, logs and other tables, which also split into rows and cells.
#include <algorithm>
#include <set>

#include "reference/io/formats/formats.hpp"

namespace rcrs::detail {
namespace {

/// Whether the cell is more like an operator, a key, a time of day or a sentence than like a vertex.
bool is_odd_name(std::string_view name) {
  const auto count = [&](char c) { return std::ranges::count(name, c); };
  const bool is_symbol = std::ranges::none_of(name, [](char c) { return is_letter(c) || is_digit(c); });
  const bool is_time =
      name.size() >= 8 && is_digit(name[0]) && name.substr(2).starts_with(':') && count(':') == 2;
  const bool is_unbalanced = count('(') != count(')') || count('[') != count(']') || count('{') != count('}');
  return is_symbol || is_time || is_unbalanced || count('=') > 0 || count(' ') > 5 || name.ends_with(':') ||
         name.ends_with(';') || name.starts_with("</") || (name.starts_with('[') && !has(name, ",")) ||
         name.starts_with("//");
}

bool is_syntax(std::string_view name) {
  return is_among(name, " = := == : -> -- <- <-> => - ") || name.ends_with(':') || name.ends_with('=');
}

using Cells = std::vector<std::string>;

/// Such as "1;4,0.5", or "a,b 0.5".
bool has_two_delimiters(const Cells& row) {
  if (row.size() != 2 || is_measure(row[1]) || (has(row[0], ",") && has(row[1], ","))) return false;
  const std::string last = row[1].substr(row[1].find_last_of(",; \t") + 1);
  return is_measure(last) ||
         (is_digits(last) && !is_pair(row[0]) && (row[0] + row[1]).find_first_of(",;") != npos);
}

/// Without a header, the first two columns are the ends only if nothing else explains the rows.
void refuse_other_tables(SampledRows rows) {
  const auto all = [&](const auto& test) { return std::ranges::all_of(rows, test, &SampledRow::cells); };
  const LineNumber line = rows[0].line;
  if (!rows[0].has_quotes && all(has_two_delimiters))
    refuse(line, {{"use one throughout"}, as_table()}, "the rows have two kinds of delimiter");
  const Cells first = column_of(rows, 0), second = column_of(rows, 1), third = column_of(rows, 2);
  const auto kinds = [](const Cells& column) { return std::set(column.begin(), column.end()).size(); };
  if (all([](const Cells& row) { return row.size() > 2 && !resembles_number(row[2]); }) &&
      (kinds(second) < kinds(third) || std::ranges::find_first_of(third, first) != third.end()))
    refuse(line, {{"give {} if it is one", "columns", "u,relation,v"}, as_table()},
           "the second column could be a relation, as in SIF");
  const auto is_variable = [](const Cells& row) {
    return row.size() == 2 && is_letter(row[0][0]) && row[0].find_first_of("0123456789_") != npos &&
           resembles_probability(row[1]);
  };
  if (rows.size() > 1 && are_distinct(first) &&
      2 * std::ranges::count_if(rows, is_variable, &SampledRow::cells) > std::ssize(rows))
    refuse(line, {{"name each like x[0,1]"}, as_table()},
           "the rows are unlike the two ends of edges, and like a solver's variables");

  // 1.2 can be a name if every row goes on with a probability, and 0,1 if the comma is no decimal mark.
  const bool has_shares =
      all([](const Cells& row) { return row.size() == 3 && resembles_probability(row[2]); });
  for (const SampledRow& row : rows) {
    const bool has_points =
        row.cells.size() == 2 ? has(row.cells[0], ",") && has(row.cells[1], ",") : has(row.cells[2], ".");
    for (const std::string& end : std::span(row.cells).first(2)) {
      if (!is_measure(end) || (has_shares && !resembles_probability(end)) || (has(end, ",") && has_points))
        continue;
      refuse(row.line, {as_matrix(), {"name its columns with {}", "columns"}, as_table()},
             "{} is more like a quantity than like a vertex", excerpt(end));
    }
  }
}

}  // namespace

void require_evidence_of_edges(const TableSample& sample, const TableLayout& layout,
                               const ReadOptions& options) {
  std::vector<SampledRow> edges, odd;
  std::size_t with_probability = 0, with_numbers = 0, ragged = 0;
  for (const SampledRow& row : sample.rows_from(layout.body_line)) {
    if (row.cells.size() <= std::max(layout.u, layout.v)) continue;
    edges.push_back(row);
    const std::string &u = row.cells[layout.u], &v = row.cells[layout.v];
    const bool has_probability = row.cells.size() == 3 && resembles_probability(row.cells[2]);
    const bool is_odd = has_probability ? is_syntax(u) || is_syntax(v) : is_odd_name(u) || is_odd_name(v);
    if (is_odd && !row.has_quotes && !u.empty() && !v.empty()) odd.push_back(row);
    const auto is_plain = [](const std::string& name) {
      return !is_odd_name(name) && (!resembles_number(name) || as_whole_number(name));
    };
    if (has_probability && is_plain(u) && is_plain(v)) ++with_probability;
    if (as_whole_number(u) && as_whole_number(v)) ++with_numbers;
    if (!layout.columns.empty() && row.cells.size() != layout.columns.size()) ++ragged;
  }

  if (!edges.empty() && layout.columns.empty() && 2 * odd.size() < edges.size()) refuse_other_tables(edges);
  if (options.header_line) return;
  if (layout.is_surely_headed) {
    // A sentence with "from" and "to" in it names both ends too.
    if (sample.delimiter != any_blanks || std::max(layout.u, layout.v) < 2 ||
        std::ranges::any_of(layout.columns, holds_numbers, role_of))
      return;
    if (2 * ragged >= edges.size())
      refuse(layout.header_line, {as_table()}, "this is no header of a table of edges");
    return advise(options, layout.header_line, {no_header()}, "took this for a header");
  }
  if (!odd.empty()) {
    const std::string ends = excerpt(odd[0].cells[layout.u]) + " and " + excerpt(odd[0].cells[layout.v]);
    if (2 * odd.size() >= edges.size())
      refuse(odd[0].line, {as_table()},
             "{} are unlike the two ends of an edge, so the file is no table of edges", ends);
    advise(options, odd[0].line, {{"start the line with # if it is a remark"}}, "read {} as an edge", ends);
  }
  if (!edges.empty() && layout.columns.empty() && std::max(with_probability, with_numbers) < edges.size())
    advise(options, edges[0].line, {as_header(edges[0].line)}, "the table has no header, so this is an edge");
}

}  // namespace rcrs::detail
