// An adjacency matrix as text or CSV, with or without names above its columns and before its rows. A zero or
// an empty cell is no edge. If the rows and the columns are different things, the graph is bipartite.
#include <algorithm>

#include "reference/io/formats/formats.hpp"
#include "reference/io/formats/matrix_frame.hpp"
#include "reference/io/table/header.hpp"

namespace rcrs::detail {
namespace {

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

}  // namespace rcrs::detail
