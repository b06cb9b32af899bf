// A listing as an instance (G, x): which numbers are x, and what happens when they sum to more than 1.
#include <algorithm>

#include "reference/core/arithmetic.hpp"
#include "reference/core/slacks.hpp"
#include "reference/io/interpret.hpp"
#include "reference/io/quantities.hpp"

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
  if (listing.unnamed_attributes && listing.attributes.size() > 1) {
    fail_at(listing.lines.front(),
            fmt::format("the table has {} columns and no header", listing.attributes.size() + 2),
            {{"name them, as with {}", "columns", "u,v,x,note"},
             {"add a header such as 'u v p value'"},
             {"give {} if it is a matrix", "format", "matrix"}});
  }
  if (listing.unnamed_attributes && listing.attributes.size() == 1)
    return unless_placeholder(listing, &listing.attributes.front(), options);
  if (const Attribute* x = attribute_for(listing, "x", {Role::x})) return x;
  const auto has_role = [&](Role role) {
    return std::ranges::any_of(listing.attributes,
                               [&](const Attribute& a) { return role_of(a.name()) == role; });
  };
  if (has_role(Role::probability) && has_role(Role::value)) {
    fail_at(listing.header_line, "the edges have p and value, which describe an application",
            {{"give {}", "problem", has_role(Role::cost) ? "price-of-information" : "query-commit"},
             {"choose a column with {}", "x"}});
  }
  if (const Attribute* x = attribute_for(listing, "x", {Role::weight, Role::probability, Role::value}))
    return unless_placeholder(listing, x, options);

  const Attribute* ignored = nullptr;
  for (const Attribute& attribute : listing.attributes) {
    if (role_of(attribute.name()) == Role::serial || !all_cells_pass(attribute, resembles_number)) continue;
    if (all_cells_pass(attribute, resembles_probability)) {
      fail_at(0, fmt::format("nothing is called x, but {} could be it", excerpt(attribute.name())),
              {{"give {}", "x", std::string(attribute.name())}, {"give {} to ignore it", "x", "degrees"}});
    }
    if (ignored == nullptr) ignored = &attribute;
  }
  if (ignored != nullptr) {
    advise(options, "ignored the numbers in " + excerpt(ignored->name()),
           {{"give {} to use them", "x", std::string(ignored->name())}});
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
  options.notice(fmt::format("divided x by the largest vertex sum, {}", spelled_out(largest)));
}

struct WrittenX {
  std::vector<Rational> values;
  std::vector<bool> is_decimal;
  std::vector<LineNumber> lines;
};

/// Divides each edge by the larger of its ends' sums if rounding took that past 1. Refuses any other excess.
void settle_excess(const Graph& graph, WrittenX& x, const std::vector<Rational>& slacks,
                   const ReadOptions& options) {
  constexpr auto none = ~std::uint32_t{0};
  std::vector<std::uint32_t> excess_of(graph.vertex_count(), none);
  std::vector<Rational> excesses;
  ScalingBudget budget;
  for (Vertex v = 0; v < slacks.size(); ++v) {
    if (slacks[v] >= 0) continue;
    Rational sum = 1 - slacks[v];
    const auto edges = graph.incident(v);
    if (!is_within_tolerance(sum - 1,
                             std::ranges::any_of(edges, [&](Incidence i) { return x.is_decimal[i.edge]; }),
                             options)) {
      // Blames the edge that takes the sum past 1, or the last one if doubles cannot tell.
      std::size_t blamed = 0;
      for (double so_far = 0; blamed + 1 < edges.size(); ++blamed) {
        so_far += to_double(x.values[edges[blamed].edge]);
        if (so_far > 1) break;
      }
      fail_at(x.lines[edges[blamed].edge],
              fmt::format("x sums to {} at vertex {}, above 1", spelled_out(sum), graph.name(v)),
              with_tolerance_for(-*std::ranges::min_element(slacks),
                                 {{"lower it"}, {"give {} to divide x by the largest sum", "normalize"}}));
    }
    budget.spend(sum, edges.size());
    excess_of[v] = static_cast<std::uint32_t>(excesses.size());
    excesses.push_back(std::move(sum));
  }

  for (EdgeId e = 0; e < graph.edge_count(); ++e) {
    const std::uint32_t a = excess_of[graph.edge(e).u];
    const std::uint32_t b = excess_of[graph.edge(e).v];
    if (a == none && b == none) continue;
    x.values[e] /= excesses[a == none || (b != none && excesses[b] > excesses[a]) ? b : a];
  }
  options.notice(fmt::format(
      "rounding takes the sum of x above 1, by at most {:.2g}, at {} {}; the edges there were scaled back",
      to_double(Rational(*std::ranges::max_element(excesses) - 1)), excesses.size(),
      excesses.size() == 1 ? "vertex" : "vertices"));
}

WrittenX read_x(const Listing& listing, const EdgesOfRows& edges, const Quantity& quantity) {
  WrittenX x;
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
      fail_at(listing.lines[row],
              fmt::format("edge {} is repeated with x = {}, but {} gives it {}", listing.row_name(row),
                          spelled_out(value), line_name(x.lines[e]), spelled_out(x.values[e])),
              remedies_for_repeat(listing, row, edges.first_row[e],
                                  {{"keep one"}, {"give every edge the same with {}", "x"}}));
    }
  }
  return x;
}

}  // namespace

Instance<Rational> interpret_as_instance(Listing listing, const ReadOptions& options) {
  if (options.p || options.value || options.cost) {
    fail_at(0, "p, value and cost describe an application", {{"give {} too", "problem"}, {"use {}", "x"}});
  }
  const Attribute* attribute =
      options.x || listing.rows.empty() ? nullptr : attribute_for_x(listing, options);
  if (options.x ? *options.x == "degrees" : attribute == nullptr) {
    const Graph graph = interpret_as_graph(std::move(listing), options);
    if (!options.x && graph.edge_count() > 0) {
      options.notice("the graph has no x, so each edge gets 1 / max(degree u, degree v)");
    }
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
