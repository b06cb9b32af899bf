// An adjacency matrix as text or CSV, with or without names above its columns and before its rows. A zero or
// an empty cell is no edge. If the rows and the columns are different things, the graph is bipartite.
#include <algorithm>

#include "reference/io/formats/formats.hpp"
#include "reference/io/quantities.hpp"
#include "reference/io/table/header.hpp"

namespace rcrs::detail {
namespace {

bool is_no_edge(std::string_view cell) {
  return cell.empty() || is_among(cell, " NA NaN nan - . False FALSE ") ||
         (resembles_number(cell) && spells_zero(cell));
}

bool is_truth(std::string_view cell) { return is_among(cell, " True TRUE "); }

bool is_entry(std::string_view cell) { return resembles_number(cell) || is_no_edge(cell) || is_truth(cell); }

/// R turns the name "New York" into New.York and 1 into X1, and calls an unnamed column V1.
bool is_same_name(const std::string& column, const std::string& row) {
  const auto core = [](std::string name) {
    std::erase_if(name, [](char c) { return !is_letter(c) && !is_digit(c); });
    return name;
  };
  return core(column) == core(row) || core(column) == "X" + core(row) || column == "V" + row;
}

struct MatrixFrame {
  char delimiter = any_blanks;
  std::vector<std::string> column_names;
  bool has_row_names = false;
  /// The header has no name for the column of row names, as in what R and pandas write.
  bool has_empty_corner = false;
  std::size_t width = 0;
  /// The sampled rows of entries.
  std::span<const SampledRow> rows;

  std::string_view entry(std::size_t i, std::size_t j) const {
    const std::size_t cell = j + (has_row_names ? 1 : 0);
    return cell < rows[i].cells.size() ? std::string_view(rows[i].cells[cell]) : "";
  }
};

/// The frame points into the samples.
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

Fit fit_as_matrix(const std::vector<TableSample>& samples, std::string_view text) {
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

struct MatrixEntries {
  /// The rows' ends are positions in the matrix.
  Listing listing;
  std::vector<std::string> row_names;
  std::size_t height = 0;
};

MatrixEntries read_entries(std::string_view text, const MatrixFrame& frame, const ReadOptions& options) {
  MatrixEntries matrix;
  Attribute& weights = matrix.listing.attributes.emplace_back("weight");
  Records records(text, frame.delimiter, options.comments);
  records.skip_to(frame.rows[0].line);
  for (Record record; records.next(record);) {
    if (!record.fault.empty()) fail_at(record.line, "{}; put the whole cell in quotes", record.fault);
    if (record.cells.empty()) continue;
    const auto cells = std::span(record.cells).subspan(frame.has_row_names ? 1 : 0);
    // Empty cells at the end of a row are not among its cells, but their delimiters are in its text.
    const auto written = std::max<std::size_t>(
        record.cells.size(),
        frame.delimiter == any_blanks ? 0 : std::ranges::count(record.text, frame.delimiter) + 1);
    if (cells.size() > frame.width || written < frame.width + (frame.has_row_names ? 1 : 0)) {
      fail_at(record.line,
              "the matrix has {} columns, but this row has {} entries; complete it, or copy the file again",
              frame.width, cells.size());
    }
    if (frame.has_row_names)
      require_usable_name(matrix.row_names.emplace_back(record.cells[0].text), record.line);
    for (Vertex j = 0; j < cells.size(); ++j) {
      const std::string_view cell = trimmed(cells[j].text);
      if (cell == "0" || is_no_edge(cell)) continue;
      if (!is_entry(cell))
        fail_at(record.line, "{} is not a number; write 0 where there is no edge", excerpt(cell));
      weights.set(matrix.listing.add_row({static_cast<Vertex>(matrix.height), j}, record.line),
                  is_truth(cell) ? "1" : cell);
    }
    ++matrix.height;
  }
  return matrix;
}

/// Names the vertices, and turns positions into their numbers. Returns whether the graph is bipartite.
bool name_vertices(MatrixEntries& matrix, std::vector<std::string> columns, std::size_t width) {
  std::vector<std::string>& rows = matrix.row_names;
  const bool is_square = matrix.height == width;
  const bool is_unnamed =
      (rows.empty() || is_serial(rows)) && (columns.empty() || is_serial(columns) || is_generic(columns));
  if (!is_square && (is_unnamed || rows.empty() || columns.empty())) {
    const std::vector<std::string> sides = names_of_two_sides(matrix.height, width);
    if (is_unnamed || rows.empty())
      rows.assign(sides.begin(), sides.end() - static_cast<std::ptrdiff_t>(width));
    if (is_unnamed || columns.empty())
      columns.assign(sides.end() - static_cast<std::ptrdiff_t>(width), sides.end());
  } else if (is_square) {
    if (rows.empty() || (is_serial(rows) && !is_unnamed))
      rows = columns.empty() ? numbers_as_names(width, 1) : columns;
    if (columns.empty() || is_generic(columns) ||
        (is_serial(columns) && !std::ranges::is_permutation(columns, rows)) ||
        std::ranges::equal(columns, rows, is_same_name))
      columns = rows;
  }

  NameIndex names, distinct_columns;
  for (const std::string& name : rows) names.add(name);
  std::vector<Vertex> vertex_of_column;
  for (const std::string& name : columns) {
    require_usable_name(name, 0);
    distinct_columns.add(name);
  }
  if (names.names().size() < rows.size() || distinct_columns.names().size() < width)
    fail_at(0, "the matrix's rows or columns do not each have a name of their own; rename them");
  std::ranges::transform(columns, std::back_inserter(vertex_of_column),
                         [&](const std::string& name) { return names.add(name); });
  for (Edge& ends : matrix.listing.rows) ends.v = vertex_of_column[ends.v];
  matrix.listing.names = std::move(names).release();

  const bool is_bipartite = matrix.listing.names.size() == matrix.height + width;
  if (!is_bipartite && (!is_square || matrix.listing.names.size() > width)) {
    fail_at(0,
            "only some of the matrix's columns have a row of the same name; correct the names, or copy the "
            "file again if it is cut short");
  }
  return is_bipartite;
}

/// Keeps only the upper triangle if the lower one mirrors it, and otherwise marks the entries as arcs.
void fold_if_symmetric(Listing& listing) {
  const std::vector<RowId> first = first_rows(listing.names.size(), listing.rows);
  const Attribute& weights = listing.attributes.front();
  Listing folded;
  Attribute& kept = folded.attributes.emplace_back("weight");
  std::size_t unmirrored = 0;
  for (RowId row = 0; row < first.size(); ++row) {
    if (first[row] == row) kept.set(folded.add_row(listing.rows[row], listing.lines[row]), weights.at(row));
    if (first[row] == row && listing.rows[row].u != listing.rows[row].v) ++unmirrored;
    if (first[row] != row && weights.at(row) == weights.at(first[row])) --unmirrored;
  }
  listing.directed = unmirrored > 0;
  if (listing.directed) return;
  folded.names = std::move(listing.names);
  listing = std::move(folded);
}

}  // namespace

void settle_adjacency(Listing& listing, const ReadOptions& options) {
  listing.directed = options.arcs == Arcs::mutual;
  if (!listing.directed) fold_if_symmetric(listing);
}

Listing read_matrix(std::string_view text, const ReadOptions& options) {
  const std::vector<TableSample> samples = sample_table(text, options);
  const MatrixFrame frame = frame_of(samples, text);
  if (frame.rows.empty() || frame.width == 0)
    fail_at(0, "the matrix has no entries; write one row on each line");
  MatrixEntries matrix = read_entries(text, frame, options);
  if (name_vertices(matrix, frame.column_names, frame.width)) {
    options.notice("the matrix's rows and columns are different vertices, so the graph is bipartite");
  } else {
    settle_adjacency(matrix.listing, options);
  }
  matrix.listing.may_have_placeholder_weights = true;
  return std::move(matrix.listing);
}

bool sniff_matrix(const Opening& opening) {
  const Fit fit = fit_as_matrix(sample_table(opening.text, opening.options), opening.text);
  return is_taken_over_table(fit, "matrix", "an adjacency matrix", opening.options);
}

}  // namespace rcrs::detail
