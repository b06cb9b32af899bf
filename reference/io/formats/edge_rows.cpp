// A graph in memory. Its rows need no parsing, and its cells go the way of a file's.
#include "reference/io/formats/formats.hpp"

namespace rcrs::detail {
namespace {

/// A cell is quoted if it could otherwise be split, trimmed, or taken for another spelling of a number.
void append_cell(std::string& text, std::string_view cell) {
  const bool is_plain = trimmed(cell) == cell && cell.find_first_of(",\"\r\n") == npos &&
                        (is_digits(cell) || !as_whole_number(cell));
  if (!is_plain) text += '"';
  for (const char c : cell) text.append(c == '"' ? 2 : 1, is_line_end(c) ? ' ' : c);
  text += is_plain ? "," : "\",";
}

Listing read_cells(const decltype(EdgeRows::columns)& columns, ReadOptions options) {
  if (columns.empty() || columns[0].second.empty()) return {};
  std::string text;
  for (std::size_t row = 0; row <= columns[0].second.size(); ++row) {
    for (const auto& [title, cells] : columns) append_cell(text, row == 0 ? title : cells[row - 1]);
    text.back() = '\n';
    require_file_size(text.size());
  }
  options.delimiter = ',';
  options.comments = false;
  options.header_line.reset();
  const std::vector<TableSample> samples = sample_table(text, options, before_first_row);
  const bool is_open = options.format == InputFormat::automatic && options.columns.empty();
  if (is_open ? is_matrix(samples, options) : options.format == InputFormat::matrix)
    return matrix_in(samples, options);
  return table_in(samples, options);
}

}  // namespace

Listing read_edge_rows(const EdgeRows& given, const ReadOptions& options) {
  using enum EdgeRows::Kind;
  for (const auto& [title, column] : given.columns) {
    if (column.size() != (given.kind == cells ? given.columns[0].second.size() : given.rows.size()))
      fail_at(0, "the column {} needs one cell for each row", excerpt(title));
  }
  if (given.kind == cells) return read_cells(given.columns, options);
  if (given.kind == matrix && given.columns.size() != 1) fail_at(0, "a matrix has one number in each entry");
  Listing listing;
  listing.names = given.names;
  for (const Edge ends : given.rows) {
    const auto line = static_cast<LineNumber>(before_first_row + listing.rows.size() + 1);
    if (std::max(ends.u, ends.v) >= given.names.size()) fail_at(line, "an end is no vertex; add its name");
    listing.add_row(ends, line);
  }
  for (const auto& [title, column] : given.columns) {
    Attribute& attribute = listing.attributes.emplace_back(title.empty() ? "x" : title);
    for (RowId row = 0; row < column.size(); ++row) attribute.set(row, trimmed(column[row]));
  }
  listing.unnamed_attributes = given.columns.size() == 1 && given.columns[0].first.empty();
  listing.directed = given.is_directed;
  listing.may_hold_keys = listing.unnamed_attributes && given.kind == table;
  if (given.kind == table) listing.loops = Listing::Loops::refused;
  listing.rows_may_be_outcomes = given.kind == table;
  listing.is_multigraph = given.kind == multigraph;
  if (given.kind == matrix) settle_adjacency(listing, options);
  listing.may_have_placeholder_weights = given.kind == matrix;
  return listing;
}

}  // namespace rcrs::detail
