// What all three interpretations share: arcs, loops and repeats.
#include "reference/io/interpret.hpp"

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
      if (listing.loops == Listing::Loops::refused && !options.drop_loops)
        listing.refuse(row, {two_sides(), {"give {}", "drop_loops"}}, "is a loop");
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

  const Remedy mutual{"give {} to keep only the pairs of opposite arcs", "arcs", "mutual"};
  if (listing.directed ? !listing.rows.empty() : has_opposite_rows)
    advise(options, 0, {mutual, two_sides()}, "{} were read as undirected edges",
           listing.directed ? "directed arcs" : "rows in both directions");
  announce_loops(loops, options);
  return edges;
}

void announce_loops(std::size_t loops, const ReadOptions& options) {
  if (loops > 0) advise(options, 0, {two_sides()}, "dropped {}", count_of(loops, "loop"));
}

std::vector<Remedy> remedies_for_repeat(const Listing& listing, RowId row, RowId first,
                                        std::vector<Remedy> others) {
  if (listing.rows[row] != listing.rows[first])
    others.insert(others.begin(), {two_sides(), {"{} to add each arc to its reverse", "arcs", "mutual"}});
  return others;
}

void announce_repeats(std::size_t repeats, const ReadOptions& options) {
  if (repeats > 0) advise(options, 0, {}, "merged {} of an edge or an arc", count_of(repeats, "repeat"));
}

bool holds_keys(const Attribute& attribute, const std::vector<RowId>& first_row) {
  return std::ranges::all_of(first_row, [&](RowId row) { return attribute.at(row) == "0"; });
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
  if (digits_ > max_scaling_digits)
    fail_at<LimitError>(0, "this is past the limit of {} digits in all; round x or p", max_scaling_digits);
}

}  // namespace rcrs::detail
