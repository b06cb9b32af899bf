// Prose, source code, logs and configuration also split into rows and cells. This tells them from tables of
// edges.
#include <algorithm>

#include "reference/io/quantities.hpp"
#include "reference/io/table/layout.hpp"

namespace rcrs::detail {
namespace {

/// Whether the cell is more like an operator, a key, a time of day or a sentence than like the name of a
/// vertex.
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

}  // namespace

void require_evidence_of_edges(const TableSample& sample, const TableLayout& layout,
                               const ReadOptions& options) {
  std::vector<const SampledRow*> edges, odd;
  std::size_t with_probability = 0, with_numbers = 0, ragged = 0;
  for (const SampledRow& row : sample.rows) {
    if (row.line < layout.body_line || row.cells.size() <= std::max(layout.u, layout.v)) continue;
    edges.push_back(&row);
    const std::string &u = row.cells[layout.u], &v = row.cells[layout.v];
    const bool has_probability = row.cells.size() == 3 && resembles_probability(row.cells[2]);
    const bool is_name_and_value =
        row.cells.size() == 2 && !resembles_number(u) && v.starts_with("0.") && resembles_probability(v);
    const bool is_odd = has_probability ? is_syntax(u) || is_syntax(v)
                                        : is_odd_name(u) || is_odd_name(v) || is_name_and_value;
    if (is_odd && !row.has_quotes && !u.empty() && !v.empty()) odd.push_back(&row);
    const auto is_plain = [](const std::string& name) {
      return !is_odd_name(name) && (!resembles_number(name) || as_whole_number(name));
    };
    if (has_probability && is_plain(u) && is_plain(v)) ++with_probability;
    if (as_whole_number(u) && as_whole_number(v)) ++with_numbers;
    if (!layout.columns.empty() && row.cells.size() != layout.columns.size()) ++ragged;
  }

  const Remedy insist{"give {} if it is one", "format", "table"};
  if (layout.is_surely_headed) {
    // A sentence with "from" and "to" in it names both ends too.
    const bool may_be_sentence = layout.delimiter == any_blanks && std::max(layout.u, layout.v) > 1 &&
                                 std::ranges::none_of(layout.columns, holds_numbers, role_of);
    if (may_be_sentence && 2 * ragged >= edges.size())
      fail_at(layout.header_line, "this is no header of a table of edges", {insist});
    if (may_be_sentence)
      options.notice(
          at_line(layout.header_line,
                  fmt::format("took this for a header, with {} and {} as the ends",
                              excerpt(layout.columns[layout.u]), excerpt(layout.columns[layout.v]))));
    return;
  }

  if (!odd.empty()) {
    const std::string cause = fmt::format("{} and {} are unlike the two ends of an edge",
                                          excerpt(odd[0]->cells[layout.u]), excerpt(odd[0]->cells[layout.v]));
    if (2 * odd.size() >= edges.size())
      fail_at(odd[0]->line, cause + ", so the file is no table of edges", {insist});
    options.notice(
        at_line(odd[0]->line, cause + ", but were read as those; start the line with # if it is a remark"));
  }
  if (!edges.empty() && layout.columns.empty() && std::max(with_probability, with_numbers) < edges.size()) {
    advise(options,
           at_line(edges[0]->line,
                   fmt::format("the table has no header, so this was read as an edge between {} and {}",
                               excerpt(edges[0]->cells[0]), excerpt(edges[0]->cells[1]))),
           {{"give {} if it is a header", "header_line", std::to_string(edges[0]->line)}});
  }
}

}  // namespace rcrs::detail
