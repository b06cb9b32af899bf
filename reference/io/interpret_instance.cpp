// A listing as an instance (G, x): which numbers are x, and what happens when they sum to more than 1.
#include <algorithm>

#include "reference/core/slacks.hpp"
#include "reference/io/interpret.hpp"

namespace rcrs::detail {
namespace {

bool all_cells_pass(const Attribute& attribute, bool (*test)(std::string_view)) {
  for (std::size_t i = 0; i < attribute.filled_count(); ++i) {
    if (!test(attribute.filled(i))) return false;
  }
  return attribute.filled_count() > 0;
}

/// Null if the weights are all 1 only because the graph has none.
const Attribute* unless_placeholder(const Listing& listing, const Attribute* weights,
                                    const ReadOptions& options) {
  const auto is_one = [](std::string_view cell) { return as_whole_number(cell) == "1"; };
  const bool is_placeholder = listing.may_have_placeholder_weights && !options.normalize &&
                              role_of(weights->name()) != Role::probability &&
                              (weights->filled_count() == 0 || all_cells_pass(*weights, is_one));
  return is_placeholder ? nullptr : weights;
}

/// Null if the graph has no numbers that are meant as x.
const Attribute* attribute_for_x(const Listing& listing, const ReadOptions& options) {
  if (listing.unnamed_attributes && listing.attributes.size() > 1)
    refuse(listing.lines.front(), {{"name them, as with {}", "columns", "u,v,x,note"}, as_matrix()},
           "the table has {} columns and no header", listing.attributes.size() + 2);
  if (listing.may_hold_keys &&
      holds_keys(listing.attributes.front(), first_rows(listing.names.size(), listing.rows)))
    refuse(listing.lines.front(), {{"give {} if it is a key", "x", "degrees"}, {"{} if it is x", "x", "0"}},
           "the third number of each edge could be x, or its key in a multigraph");
  if (listing.unnamed_attributes && listing.attributes.size() == 1)
    return unless_placeholder(listing, &listing.attributes.front(), options);
  if (const Attribute* x = attribute_for(listing, "x", {Role::x})) return x;
  const auto has_role = [&](Role role) { return attribute_for(listing, "x", {role}) != nullptr; };
  if (has_role(Role::probability) && has_role(Role::value))
    refuse(listing.header_line,
           {{"give {}", "problem", has_role(Role::cost) ? "price-of-information" : "query-commit"},
            {"choose a column with {}", "x"}},
           "the edges have p and value, which describe an application");
  if (const Attribute* x = attribute_for(listing, "x", {Role::weight, Role::probability, Role::value}))
    return unless_placeholder(listing, x, options);

  for (const Attribute& attribute : listing.attributes) {
    if (role_of(attribute.name()) == Role::serial || !all_cells_pass(attribute, resembles_number)) continue;
    if (all_cells_pass(attribute, resembles_probability))
      refuse(0, {{"give {}", "x", attribute.name()}, {"give {} to ignore it", "x", "degrees"}},
             "nothing is called x, but {} could be it", excerpt(attribute.name()));
    advise(options, 0, {{"give {} to use them", "x", attribute.name()}}, "ignored the numbers in {}",
           excerpt(attribute.name()));
  }
  return nullptr;
}

std::vector<Rational> x_from_degrees(const Graph& graph) {
  std::vector<Rational> x(graph.edge_count());
  for (EdgeId e = 0; e < x.size(); ++e) {
    const auto [u, v] = graph.edge(e);
    mpq_set_ui(x[e].backend().data(), 1, std::max(graph.incident(u).size(), graph.incident(v).size()));
  }
  return x;
}

void divide_by_largest_sum(const Graph& graph, std::vector<Rational>& x, const ReadOptions& options) {
  const std::vector<Rational> slacks = slacks_of(graph, x);
  const Rational largest = 1 - *std::ranges::min_element(slacks);
  if (largest == 0 || largest == 1) return;
  ScalingBudget().spend(largest, x.size());
  for (Rational& share : x) share /= largest;
  advise(options, 0, {}, "divided x by the largest vertex sum, {}", spelled_out(largest));
}

struct WrittenX {
  std::vector<Rational> values;
  std::vector<bool> is_decimal;
  std::vector<LineNumber> lines;
  /// A solver or a matrix gave the numbers, and not someone who wrote a table.
  bool is_computed = false;
};

/// A numbered vertex whose sum is at most 1 as a first end, and also as a second, may be two vertices.
std::vector<Remedy> remedies_for_excess(const Graph& graph, const WrittenX& x, Vertex v) {
  std::array<double, 2> sums{};
  for (const Incidence i : graph.incident(v))
    sums[graph.edge(i.edge).u == v ? 0 : 1] += to_double(x.values[i.edge]);
  const Remedy normalize{"give {} to divide x by the largest sum", "normalize"};
  if (!is_digits(graph.name(v)) || std::max(sums[0], sums[1]) > 1.001) return {{"lower it"}, normalize};
  return {two_sides(), x.is_computed ? Remedy{"lower it"} : normalize};
}

/// Divides each edge by the larger of its ends' sums if rounding took that past 1. Refuses any other excess.
void settle_excess(const Graph& graph, WrittenX& x, const std::vector<Rational>& slacks,
                   const ReadOptions& options) {
  ScalingBudget budget;
  const Rational worst = -*std::ranges::min_element(slacks);
  for (Vertex v = 0; v < slacks.size(); ++v) {
    if (slacks[v] >= 0) continue;
    const Rational sum = 1 - slacks[v];
    const auto edges = graph.incident(v);
    const bool is_decimal = std::ranges::any_of(edges, [&](Incidence i) { return x.is_decimal[i.edge]; });
    if (!is_within_tolerance(sum - 1, is_decimal, options)) {
      // Blames the edge that takes the sum past 1, or the last one if doubles cannot tell.
      std::size_t blamed = 0;
      for (double so_far = 0; blamed + 1 < edges.size(); ++blamed) {
        so_far += to_double(x.values[edges[blamed].edge]);
        if (so_far > 1) break;
      }
      refuse(x.lines[edges[blamed].edge], with_tolerance_for(worst, remedies_for_excess(graph, x, v)),
             "x sums to {} at vertex {}, above 1", spelled_out(sum), graph.name(v));
    }
    budget.spend(sum, edges.size());
  }
  for (EdgeId e = 0; e < graph.edge_count(); ++e) {
    const Rational& slack = std::min(slacks[graph.edge(e).u], slacks[graph.edge(e).v]);
    if (slack.sign() < 0) x.values[e] /= 1 - slack;
  }
  advise(options, 0, {}, "rounding takes sums of x {:.2g} above 1; they were scaled back", to_double(worst));
}

WrittenX read_x(const Listing& listing, const EdgesOfRows& edges, const Quantity& quantity) {
  WrittenX x;
  x.is_computed = !listing.rows_may_be_outcomes;
  std::vector<bool> has_reverse(edges.first_row.size());
  x.values.reserve(edges.first_row.size());
  x.lines.reserve(edges.first_row.size());
  for (RowId row = 0; row < listing.rows.size(); ++row) {
    const EdgeId e = edges.edge_of_row[row];
    if (e == EdgesOfRows::loop) continue;
    Rational value = quantity.at(row);
    if (e == x.values.size()) {
      x.values.push_back(std::move(value));
      x.is_decimal.push_back(quantity.is_decimal(row));
      x.lines.push_back(listing.lines[row]);
    } else if (value != x.values[e]) {
      listing.refuse(row,
                     remedies_for_repeat(listing, row, edges.first_row[e],
                                         {{"keep one"}, {"give every edge the same with {}", "x"}}),
                     "is repeated with x = {}, but {} gives it {}", spelled_out(value), line_name(x.lines[e]),
                     spelled_out(x.values[e]));
    } else if (listing.is_multigraph && !quantity.is_constant() && value != 0 &&
               (has_reverse[e] || listing.rows[row] == listing.rows[edges.first_row[e]])) {
      listing.refuse(row, {}, "repeats {}, and may add to it; list it once", line_name(x.lines[e]));
    } else {
      has_reverse[e] = listing.rows[row] != listing.rows[edges.first_row[e]];
    }
  }
  return x;
}

}  // namespace

Instance<Rational> interpret_as_instance(Listing listing, const ReadOptions& options) {
  if (options.p || options.value || options.cost)
    refuse(0, {{"give {} too", "problem"}, {"use {}", "x"}}, "p, value and cost describe an application");
  const Attribute* attribute =
      options.x || listing.rows.empty() ? nullptr : attribute_for_x(listing, options);
  if (options.x ? *options.x == "degrees" : attribute == nullptr) {
    const Graph graph = interpret_as_graph(std::move(listing), options);
    if (!options.x && graph.edge_count() > 0)
      options.notice("the graph has no x, so each edge gets 1 / max(degree u, degree v)");
    return {graph, x_from_degrees(graph)};  // the largest vertex sum is 1 already
  }

  EdgesOfRows edges = group_rows(listing, options);
  WrittenX x = read_x(listing, edges, Quantity(listing, "x", options.x, attribute, options));
  announce_repeats(edges.repeats, options);
  edges.edge_of_row = std::vector<EdgeId>();
  const Graph graph = build_graph(listing, edges.first_row);
  listing = {};
  edges = {};
  if (options.normalize) {
    divide_by_largest_sum(graph, x.values, options);
    return {graph, std::move(x.values)};
  }
  std::vector<Rational> slacks = slacks_of(graph, x.values);
  if (std::ranges::none_of(slacks, [](const Rational& slack) { return slack.sign() < 0; }))
    return InstanceAccess::with_slacks(graph, std::move(x.values), std::move(slacks));
  settle_excess(graph, x, slacks, options);
  return {graph, std::move(x.values)};
}

}  // namespace rcrs::detail
