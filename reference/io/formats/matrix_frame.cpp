// Finds a matrix's frame, and judges whether the text is a matrix at all.
#include "reference/io/formats/matrix_frame.hpp"

#include <algorithm>

#include "reference/io/formats/formats.hpp"
#include "reference/io/quantities.hpp"
#include "reference/io/table/header.hpp"

namespace rcrs::detail {
namespace {

/// What the sampled entries look like.
struct MatrixTraits {
  bool has_only_entries = true;
  bool has_zero_diagonal = true;
  bool is_symmetric = true;
  bool is_binary = true;
  /// The rows that could not be edges in a table, since their first two entries are equal or are not whole
  /// numbers, or repeat an edge with another number.
  std::size_t rows_unlike_edges = 0;
};

MatrixTraits traits_of(const MatrixFrame& frame) {
  MatrixTraits traits;
  std::map<std::pair<std::string, std::string>, std::string_view> edges;
  for (std::size_t i = 0; i < frame.rows.size(); ++i) {
    const bool is_lone_name = !frame.has_row_names && frame.rows[i].cells.size() == 1;
    if (is_lone_name || (frame.delimiter == any_blanks && frame.entry(i, frame.width - 1).empty()))
      traits.has_only_entries = false;
    for (std::size_t j = 0; j < frame.width && traits.has_only_entries; ++j) {
      const std::string_view cell = frame.entry(i, j);
      traits.has_only_entries = is_entry(cell);
      if (is_no_edge(cell)) continue;
      if (i == j) traits.has_zero_diagonal = false;
      if (j < frame.rows.size() && cell != frame.entry(j, i)) traits.is_symmetric = false;
      if (traits.is_binary && !is_truth(cell) && as_whole_number(cell) != "1") traits.is_binary = false;
    }
    const auto u = as_whole_number(frame.entry(i, 0)), v = as_whole_number(frame.entry(i, 1));
    const bool is_edge =
        u && v && u != v &&
        (frame.width != 3 ||
         edges.emplace(std::minmax(*u, *v), frame.entry(i, 2)).first->second == frame.entry(i, 2));
    if (!is_edge) ++traits.rows_unlike_edges;
  }
  return traits;
}

}  // namespace

bool is_no_edge(std::string_view cell) {
  return cell.empty() || is_among(cell, " NA NaN nan - . False FALSE ") ||
         (resembles_number(cell) && spells_zero(cell));
}

bool is_truth(std::string_view cell) { return is_among(cell, " True TRUE "); }

bool is_entry(std::string_view cell) { return resembles_number(cell) || is_no_edge(cell) || is_truth(cell); }

bool is_same_name(const std::string& column, const std::string& row) {
  const auto core = [](std::string name) {
    std::erase_if(name, [](char c) { return !is_letter(c) && !is_digit(c); });
    return name;
  };
  return core(column) == core(row) || core(column) == "X" + core(row) || column == "V" + row;
}

MatrixFrame frame_of(const std::vector<TableSample>& samples, std::string_view text) {
  const TableSample& sample = *std::ranges::max_element(samples, {}, [](const TableSample& split) {
    std::ptrdiff_t numbers = 0;
    for (const SampledRow& row : split.rows)
      numbers += std::ranges::count_if(
          row.cells, [](const std::string& cell) { return !cell.empty() && is_entry(cell); });
    return numbers;
  });
  MatrixFrame frame{.delimiter = sample.delimiter, .column_names = {}, .rows = sample.rows};
  while (frame.rows.size() > 1 && frame.rows[0].cells.size() == 1)
    frame.rows = frame.rows.subspan(1);  // A title, or the size.
  if (frame.rows.empty()) return frame;
  for (const SampledRow& row : frame.rows) frame.width = std::max(frame.width, row.cells.size());

  const std::vector<std::string>& top = frame.rows[0].cells;
  const bool is_short = top.size() + 1 == frame.width;
  const bool is_numbered_header =
      is_serial(top) && (is_short || count_rows(text, frame.rows[0].line) == top.size() + 1);
  // The corner may have a name, if the rows below it are numbered like the columns beside it.
  const bool has_named_corner =
      top.size() > 2 && !is_entry(top[0]) && frame.rows.size() > 1 && frame.rows[1].cells[0] == top[1];
  const bool has_corner =
      top[0].empty() && (is_serial(std::span(top).subspan(1)) || !std::ranges::all_of(top, is_entry));
  if (frame.rows.size() > 1 && (has_corner || has_named_corner || is_numbered_header ||
                                !std::all_of(top.begin() + 1, top.end(), is_entry))) {
    frame.column_names = top;
    frame.rows = frame.rows.subspan(1);
    frame.has_empty_corner = has_corner || is_short;
  }
  frame.has_row_names =
      frame.has_empty_corner || has_named_corner ||
      std::ranges::any_of(frame.rows, [](const SampledRow& row) { return !is_entry(row.cells[0]); });

  if (frame.has_row_names) --frame.width;
  if (frame.column_names.size() > frame.width) frame.column_names.erase(frame.column_names.begin());
  return frame;
}

static Fit fit_as_matrix(const std::vector<TableSample>& samples, std::string_view text) {
  const MatrixFrame frame = frame_of(samples, text);
  if (frame.width < 2 || frame.rows.empty()) return Fit::none;
  const MatrixTraits traits = traits_of(frame);
  const bool has_both_names = frame.has_row_names && !frame.column_names.empty();
  const auto names_a_column = [&](const SampledRow& row) {
    return !is_digits(row.cells[0]) && std::ranges::any_of(frame.column_names, [&](const std::string& name) {
      return is_same_name(name, row.cells[0]);
    });
  };
  if (!traits.has_only_entries && !frame.has_empty_corner) return Fit::none;
  if (has_both_names && frame.rows.size() > 1 && std::ranges::all_of(frame.rows, names_a_column))
    return Fit::likelier;
  if (!traits.has_only_entries || header_evidence(frame.column_names) > 0) return Fit::none;

  const bool may_be_list = traits.rows_unlike_edges == 0;
  const bool has_named_sides = frame.has_empty_corner && !is_digits(frame.rows[0].cells[0]);
  if (has_named_sides && (frame.width > 3 || !may_be_list)) return Fit::likelier;
  // "ann 0 1" and "bob 1 0" are likelier two edges, whose ends are a name and a number.
  if (frame.has_row_names && !frame.has_empty_corner && frame.width == 2) return Fit::none;

  const bool is_square =
      frame.rows.size() <= frame.width && count_rows(text, frame.rows[0].line) == frame.width;
  const bool is_like_graph = traits.has_zero_diagonal || (frame.width > 2 && traits.is_binary) ||
                             (traits.is_symmetric && (frame.width > 3 || (frame.width == 3 && !may_be_list)));
  if (is_square && frame.width <= 3)
    return !is_like_graph ? Fit::none : may_be_list ? Fit::less_likely : Fit::likelier;
  if (is_square)
    return is_like_graph || (!may_be_list && !frame.has_row_names) ? Fit::likelier : Fit::less_likely;
  if (2 * traits.rows_unlike_edges > frame.rows.size() && frame.width > 2 &&
      (traits.is_binary || (frame.width > 3 && !frame.has_row_names))) {
    fail_at(frame.rows[0].line, "the rows are unlike edges, and as a matrix they are not square",
            {{"copy the file again if it is cut short"},
             {"give {} if it joins its rows to its columns", "format", "matrix"}});
  }
  return Fit::none;
}

bool sniff_matrix(const Opening& opening) {
  const Fit fit = fit_as_matrix(sample_table(opening.text, opening.options), opening.text);
  return is_taken_over_table(fit, "matrix", "an adjacency matrix", opening.options);
}

}  // namespace rcrs::detail
