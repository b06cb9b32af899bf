#include "rcrs/reference/generate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <unordered_set>

#include "rcrs/reference/online.hpp"
#include "rcrs/reference/twins.hpp"

namespace rcrs {
namespace {

constexpr std::size_t max_family_edges = 10'000'000;

void require_family_size(const char* family, std::size_t vertices, std::size_t least, std::size_t edges) {
  if (vertices < least) throw InputError(fmt::format("a {} needs at least {} vertices", family, least));
  if (edges > max_family_edges) {
    throw LimitError(
        fmt::format("that is {} edges, past the limit of {}; ask for fewer", edges, max_family_edges));
  }
}

std::size_t all_pairs(std::size_t vertices) { return vertices * (vertices - 1) / 2; }

Instance<Rational> with_equal_x(std::size_t vertices, std::vector<Edge> edges, std::size_t largest_degree) {
  std::vector<Rational> x(edges.size(), fraction(1, std::max<std::size_t>(1, largest_degree)));
  return {Graph(vertices, std::move(edges)), std::move(x)};
}

std::vector<Edge> edges_along_path(std::size_t vertices) {
  std::vector<Edge> edges;
  for (Vertex v = 1; v < vertices; ++v) edges.push_back({v - 1, v});
  return edges;
}

std::size_t decimal_unit(std::size_t degree) {
  std::size_t unit = 100;
  while (unit < 2 * degree) unit *= 10;
  return unit;
}

std::size_t edges_wanted(std::size_t vertices, std::optional<std::size_t> edges) {
  if (edges > all_pairs(vertices)) {
    throw InputError(fmt::format("{} vertices have at most {} edges", vertices, all_pairs(vertices)),
                     {{"lower {}", "edges"}});
  }
  return edges.value_or(std::min(5 * vertices, all_pairs(vertices)));
}

/// Floyd's sampling: `count` different numbers below `bound`, rising.
std::vector<std::size_t> distinct_below(std::size_t bound, std::size_t count, Chance<double>& chance) {
  std::unordered_set<std::size_t> chosen(count);
  for (std::size_t top = bound - count; top < bound; ++top) {
    if (!chosen.insert(chance.uniform(top + 1)).second) chosen.insert(top);
  }
  std::vector<std::size_t> sorted(chosen.begin(), chosen.end());
  std::ranges::sort(sorted);
  return sorted;
}

Instance<Rational> complete_instance(std::size_t vertices) {
  require_family_size("complete graph", vertices, 1, all_pairs(vertices));
  if (vertices == 1) return with_equal_x(1, {}, 0);
  return blown_up<Rational>({{vertices}, {{0, 0}}}, {fraction(1, vertices - 1)});
}

Instance<Rational> cycle_instance(std::size_t vertices) {
  require_family_size("cycle", vertices, 3, vertices);
  std::vector<Edge> edges = edges_along_path(vertices);
  edges.push_back({0, static_cast<Vertex>(vertices - 1)});
  return with_equal_x(vertices, std::move(edges), 2);
}

Instance<Rational> path_instance(std::size_t vertices) {
  require_family_size("path", vertices, 1, vertices - 1);
  return with_equal_x(vertices, edges_along_path(vertices), vertices > 2 ? 2 : 1);
}

Instance<Rational> star_instance(std::size_t vertices) {
  require_family_size("star", vertices, 1, vertices - 1);
  if (vertices == 1) return with_equal_x(1, {}, 0);
  return blown_up<Rational>({{1, vertices - 1}, {{0, 1}}}, {fraction(1, vertices - 1)});
}

Instance<Rational> book_instance(std::size_t pages) {
  if (pages < 2) throw InputError("a book needs at least 2 pages");
  require_family_size("book", pages + 2, 4, 2 * pages + 1);
  const Rational to_a_page = fraction(99, 100 * pages);
  return blown_up<Rational>({{1, 1, pages}, {{0, 1}, {0, 2}, {1, 2}}},
                            {fraction(1, 100), to_a_page, to_a_page});
}

Instance<Rational> random_instance(std::size_t vertices, std::optional<std::size_t> edges,
                                   std::uint64_t seed) {
  const std::size_t count = edges_wanted(vertices, edges);
  require_family_size("random graph", vertices, 1, count);
  SeededChance<double> chance(seed);
  std::vector<Edge> ends;
  std::vector<std::size_t> degree(vertices);
  Vertex later = 1;
  for (const std::size_t pair : distinct_below(all_pairs(vertices), count, chance)) {
    while (all_pairs(later + 1) <= pair) ++later;
    ends.push_back({static_cast<Vertex>(pair - all_pairs(later)), later});
    ++degree[ends.back().u];
    ++degree[later];
  }

  // Every edge gets one unit, and a random part of what its ends have to spare.
  const std::size_t unit = decimal_unit(std::ranges::max(degree));
  std::vector<std::size_t> spare(vertices);
  for (Vertex v = 0; v < vertices; ++v) spare[v] = unit - degree[v];
  std::vector<Rational> x;
  x.reserve(count);
  for (const auto [u, v] : ends) {
    const std::size_t most = std::min({spare[u], spare[v], 2 * (unit / std::max(degree[u], degree[v]) - 1)});
    const std::size_t extra = chance.uniform(most + 1);
    spare[u] -= extra;
    spare[v] -= extra;
    x.push_back(fraction(1 + extra, unit));
  }
  return {Graph(vertices, std::move(ends)), std::move(x)};
}

Instance<Rational> random_regular_instance(std::size_t vertices, std::optional<std::size_t> edges,
                                           std::uint64_t seed) {
  const std::size_t n = vertices;
  const std::size_t count = edges_wanted(n, edges);
  require_family_size("1-regular instance", n, 2, count);
  const bool is_complete = count == all_pairs(n);
  if (count == 0 || (!is_complete && count % n != 0)) {
    throw InputError(
        fmt::format("the edges of a `regular` instance are a positive multiple of {}, or all {} pairs", n,
                    all_pairs(n)),
        {{"change {}", "edges"}});
  }

  if (n == 2) return complete_instance(2);
  SeededChance<double> chance(seed);
  // Vertex v is joined to v + 1 + offset. Only the complete graph has the offset that goes half way round.
  const auto offsets =
      is_complete ? distinct_below(n / 2, n / 2, chance) : distinct_below((n - 1) / 2, count / n, chance);
  const std::size_t full = count / n;
  const std::size_t unit = decimal_unit(2 * offsets.size());
  std::vector<std::vector<std::size_t>> units;
  units.reserve(offsets.size());
  const std::size_t halfway = offsets.size() > full ? 2 : 0;
  for (std::size_t i = 0; i < full; ++i) units.emplace_back(n, ((unit - halfway) / 2 + i) / full);
  if (halfway > 0) units.emplace_back(n / 2, halfway);

  // Moving weight around a 4-cycle of two offsets keeps every sum.
  for (std::size_t move = 0; move < 2 * count; ++move) {
    const std::size_t from = chance.uniform(offsets.size());
    const std::size_t to = chance.uniform(offsets.size());
    const std::size_t v = chance.uniform(n);
    if (from == to) continue;
    const auto at = [&](std::size_t offset, std::size_t start) -> std::size_t& {
      return units[offset][start % units[offset].size()];
    };

    const std::size_t moved = chance.uniform(std::min(at(from, v), at(from, v + 1 + offsets[to])));
    at(from, v) -= moved;
    at(from, v + 1 + offsets[to]) -= moved;
    at(to, v) += moved;
    at(to, v + 1 + offsets[from]) += moved;
  }
  const std::vector<Vertex> label = random_order(n, chance);
  std::vector<std::size_t> place(n);
  for (std::size_t v = 0; v < n; ++v) place[label[v]] = v;
  std::vector<Edge> ends;
  std::vector<Rational> x;
  x.reserve(count);
  for (const std::size_t v : place) {
    for (std::size_t i = 0; i < offsets.size() && v < units[i].size(); ++i) {
      ends.push_back({label[v], label[(v + 1 + offsets[i]) % n]});
      x.push_back(fraction(units[i][v], unit));
    }
  }
  return {Graph(n, std::move(ends)), std::move(x)};
}

}  // namespace

Instance<Rational> generate(Family family, std::size_t size, std::optional<std::size_t> edges,
                            std::uint64_t seed) {
  if (family == Family::random) return random_instance(size, edges, seed);
  if (family == Family::regular) return random_regular_instance(size, edges, seed);
  if (edges)
    throw InputError("only the families random and regular take a number of edges", {{"drop {}", "edges"}});
  if (family == Family::bipartite)
    return blown_up<Rational>({{size, size}, {{0, 1}}}, {fraction(1, std::max<std::size_t>(size, 1))});
  return std::array{complete_instance, cycle_instance, path_instance, star_instance,
                    book_instance}[static_cast<std::size_t>(family)](size);
}

StochasticGraph<Rational> with_random_outcomes(const Graph& graph, Problem problem, std::uint64_t seed) {
  SeededChance<double> chance(seed, 1);
  std::vector<EdgeLaw<Rational>> laws(graph.edge_count());
  for (EdgeLaw<Rational>& law : laws) {
    const std::size_t outcomes = problem == Problem::query_commit ? 1 : 1 + chance.uniform(3);
    for (std::size_t i = 0; i < outcomes; ++i) {
      const Rational probability = fraction(5 + chance.uniform(90 / outcomes), 100);
      law.outcomes.push_back(
          {std::min(probability, fraction(1, outcomes)), Rational(1 + chance.uniform(100))});
    }
    if (problem == Problem::price_of_information) law.cost = fraction(chance.uniform(100), 10);
  }
  return {graph, std::move(laws)};
}

}  // namespace rcrs
