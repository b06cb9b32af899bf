// What all three interpretations share: arcs, loops and repeats.
#include "reference/io/interpret.hpp"

#include "reference/io/limits.hpp"

namespace rcrs::detail {

EdgesOfRows group_rows(const Listing& listing, const ReadOptions& options) {
  if (listing.names.empty()) fail_at(0, "the graph has no vertices; list an edge, such as 'a b 1/2'");
  EdgesOfRows edges{first_rows(listing.names.size(), listing.rows), {}, 0};
  edges.first_row.reserve(listing.rows.size());
  std::size_t loops = 0;
  bool has_opposite_rows = false;
  for (RowId row = 0; row < listing.rows.size(); ++row) {
    EdgeId& edge = edges.edge_of_row[row];  // so far, the first row with these ends
    if (listing.rows[row].u == listing.rows[row].v) {
      if (listing.refuses_loops) {
        fail_at(listing.lines[row],
                fmt::format("edge {} is a loop, which no matching can use", listing.row_name(row)),
                {{"remove the row"}, {"give {}", "drop_loops"}});
      }
      edge = EdgesOfRows::loop;
      ++loops;
    } else if (edge == row) {
      edge = static_cast<EdgeId>(edges.first_row.size());
      edges.first_row.push_back(row);
    } else {
      has_opposite_rows = has_opposite_rows || listing.rows[edge] != listing.rows[row];
      edge = edges.edge_of_row[edge];
      ++edges.repeats;
    }
  }

  if (listing.directed && !listing.rows.empty())
    advise(options, "directed arcs were read as undirected edges",
           {{"{} keeps only the pairs of opposite arcs, as in a kidney pool", "arcs", "mutual"}});
  if (!listing.directed && has_opposite_rows)
    advise(options, "some edges are listed in both directions",
           {{"if the rows are arcs, {} keeps only those pairs", "arcs", "mutual"}});
  announce_loops(loops, options);
  return edges;
}

void announce_loops(std::size_t loops, const ReadOptions& options) {
  if (loops > 0)
    options.notice(fmt::format("dropped {}, which no matching can use", count_of(loops, "loop")));
}

std::vector<Remedy> remedies_for_repeat(const Listing& listing, RowId row, RowId first,
                                        std::vector<Remedy> others) {
  if (listing.rows[row] != listing.rows[first])
    others.insert(others.begin(), {"give {} to add each arc to its reverse", "arcs", "mutual"});
  return others;
}

void announce_repeats(std::size_t repeats, const ReadOptions& options) {
  if (repeats > 0) {
    options.notice(fmt::format("merged {}: an edge that is listed again, in either direction, counts once",
                               count_of(repeats, "repeat")));
  }
}

Graph build_graph(Listing& listing, const std::vector<RowId>& first_row) {
  std::vector<Edge> edges;
  edges.reserve(first_row.size());
  for (const RowId row : first_row) edges.push_back(listing.rows[row]);
  listing.attributes.clear();
  listing.rows = std::vector<Edge>();
  listing.names.shrink_to_fit();
  return {std::move(listing.names), std::move(edges)};
}

Graph interpret_as_graph(Listing listing, const ReadOptions& options) {
  const EdgesOfRows edges = group_rows(listing, options);
  announce_repeats(edges.repeats, options);
  return build_graph(listing, edges.first_row);
}

std::string spelled_out(const Rational& value) {
  std::string text = to_string(value);
  if (text.size() > 200) text = text.substr(0, 20) + "..." + text.substr(text.size() - 20);
  return denominator(value) == 1 ? text : fmt::format("{} ({:.12g})", text, to_double(value));
}

void ScalingBudget::spend(const Rational& divisor, std::size_t numbers) {
  const std::size_t digits = std::max(mpz_sizeinbase(mpq_numref(divisor.backend().data()), 10),
                                      mpz_sizeinbase(mpq_denref(divisor.backend().data()), 10));
  digits_ += digits * numbers;
  if (digits_ > max_scaling_digits) {
    fail_at<LimitError>(0,
                        "dividing by a sum of {} digits takes the numbers past the limit of {} digits in "
                        "all; round them to decimals",
                        digits, max_scaling_digits);
  }
}

}  // namespace rcrs::detail
