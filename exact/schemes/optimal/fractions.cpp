#include "exact/schemes/optimal/mixture.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "reference/core/arithmetic.hpp"
#include "reference/core/slacks.hpp"

namespace rcrs::detail {

Instance<Rational> unrounded(const Instance<double>& instance) {
  const Graph& graph = instance.graph();
  std::vector<Rational> x;
  for (const double each : instance.x()) {
    // A double written as 0.1 was rounded to nearest, and one from `rounded` towards zero.
    std::optional<Rational> found = short_fraction_near(Rational(each), 52);
    if (!found) break;
    x.push_back(std::move(*found));
  }
  const auto is_room = [](const Rational& slack) { return slack >= 0; };
  if (x.size() == graph.edge_count() && std::ranges::all_of(slacks_of(graph, x), is_room))
    return {graph, std::move(x)};

  // Rounding up adds at most one step per edge, and the doubles may pass a sum of 1 by another.
  constexpr std::int64_t steps = 1'000'000'000;
  std::vector<std::int64_t> degree(graph.vertex_count());
  for (EdgeId e = 0; e < graph.edge_count(); ++e) {
    for (const Vertex end : {graph.edge(e).u, graph.edge(e).v}) degree[end] += instance.x(e) > 0 ? 1 : 0;
  }
  const auto usable = static_cast<double>(steps - std::ranges::max(degree) - 2);
  x.clear();
  for (const double each : instance.x())
    x.push_back(fraction(static_cast<std::int64_t>(std::ceil(each * usable)), steps));
  return {graph, std::move(x)};
}

}  // namespace rcrs::detail
