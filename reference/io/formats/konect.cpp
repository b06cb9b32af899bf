// KONECT's out.* files: "% KIND WEIGHTS", perhaps "% EDGES ROWS COLUMNS", and then a table of two ends, a
// weight and a time. The kind is sym, asym or bip, and the two sides of a bip are each numbered from 1.
#include "reference/io/formats/formats.hpp"

namespace rcrs::detail {
namespace {

/// A count of 0 was not declared.
void separate_sides(Listing& listing, std::size_t rows, std::size_t columns) {
  const auto number = [&](Vertex end, std::size_t count, RowId row) {
    return numbered_vertex(listing.names[end], 1, count > 0 ? count : max_declared_vertices,
                           listing.lines[row]);
  };
  std::size_t height = rows, width = columns;
  for (RowId row = 0; row < listing.rows.size(); ++row) {
    Edge& ends = listing.rows[row];
    ends = {number(ends.u, rows, row), number(ends.v, columns, row)};
    height = std::max<std::size_t>(height, ends.u + 1);
    width = std::max<std::size_t>(width, ends.v + 1);
  }
  for (Edge& ends : listing.rows) ends.v += static_cast<Vertex>(height);
  declared_vertex_count(std::to_string(height + width), 0);
  listing.names = names_of_two_sides(numbers_as_names(height, 1), numbers_as_names(width, 1));
}

}  // namespace

Listing read_konect(std::string_view text, const ReadOptions& options) {
  Lines lines(text);
  std::string_view first = lines.next().value_or("");
  first.remove_prefix(first.starts_with('%') ? 1 : first.size());
  const std::string_view kind = take_word(first), weights = take_word(first);
  if (!is_among(kind, " sym asym bip "))
    fail_at(lines.number(), "the first line names no kind of network; add one such as '% sym unweighted'");
  if (weights == "dynamic")
    fail_at(lines.number(), "the rows add and remove edges over time; list the edges of one moment");

  std::string_view counts = lines.next().value_or("");
  counts.remove_prefix(counts.starts_with('%') ? 1 : counts.size());
  const LineNumber counts_line = lines.number();
  const auto edges = parse_count(take_word(counts));
  const std::size_t rows =
      edges && !counts.empty() ? declared_vertex_count(take_word(counts), counts_line) : 0;
  const std::size_t columns =
      edges && !counts.empty() ? declared_vertex_count(take_word(counts), counts_line) : rows;

  const TableSample sample = likeliest(sample_table(text, options));
  TableLayout layout{sample.first_line};
  for (const SampledRow& row : sample.rows) {
    if (row.cells.size() == 4 || (row.cells.size() > 1 && row.cells.size() != sample.rows[0].cells.size()))
      layout.columns = {"source", "target", "weight", "time"};
  }
  if (options.columns.size() >= 2) layout.columns = options.columns;
  Listing listing = read_rows(sample, layout, options);
  if (listing.rows.size() < edges) require_count(*edges, listing.rows.size(), "edges", counts_line);
  listing.directed = kind == "asym";
  listing.loops = Listing::Loops::dropped;
  listing.rows_may_be_outcomes = false;
  listing.may_have_placeholder_weights = true;

  if (kind == "bip") {
    separate_sides(listing, rows, columns);
    options.notice("the network is bipartite, so its edges join r1, r2, ... to c1, c2, ...");
  } else {
    add_unused_numbers(listing, std::max(rows, columns), 1);
  }
  return listing;
}

bool sniff_konect(const Opening& opening) {
  std::string_view rest = opening.lines[0].substr(1);
  return opening.lines[0][0] == '%' && is_among(take_word(rest), " sym asym bip ");
}

}  // namespace rcrs::detail
