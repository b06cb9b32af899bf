#include "exact/search/descent.hpp"

#include <cmath>

#include "exact/engines/subsets.hpp"

namespace rcrs::detail {
namespace {

/// The nearest multiples of 1/denominator. Where a sum overshoots, the edges rounded up the most give way.
std::vector<Rational> on_grid(const Graph& graph, const std::vector<double>& x, long denominator) {
  const auto scale = static_cast<double>(denominator);
  std::vector<long> units(x.size());
  std::ranges::transform(x, units.begin(), [&](double value) { return std::lround(value * scale); });
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    long sum = 0;
    for (const Incidence& incidence : graph.incident(v)) sum += units[incidence.edge];
    for (; sum > denominator; --sum) {
      const auto rounded_up_by = [&](const Incidence& at) {
        return static_cast<double>(units[at.edge]) - x[at.edge] * scale;
      };
      --units[std::ranges::max(graph.incident(v), {}, rounded_up_by).edge];
    }
  }
  std::vector<Rational> result(x.size());
  std::ranges::transform(units, result.begin(), [&](long count) { return fraction(count, denominator); });
  return result;
}

/// A vanished worst edge gets `sliver`, which its neighbours give up.
Instance<Rational> with_worst_edge(const Graph& graph, std::vector<Rational> x, EdgeId worst,
                                   const Rational& sliver) {
  if (x[worst] == 0) {
    for (const Vertex end : {graph.edge(worst).u, graph.edge(worst).v}) {
      for (const Incidence& incidence : graph.incident(end)) x[incidence.edge] *= 1 - sliver;
    }
    x[worst] = sliver;
  }
  std::vector<std::string> names;
  names.reserve(graph.vertex_count());
  for (Vertex v = 0; v < graph.vertex_count(); ++v) names.push_back(graph.name(v));
  std::vector<Edge> edges;
  for (EdgeId e = 0; e < x.size(); ++e) {
    if (x[e] > 0) edges.push_back(graph.edge(e));
  }
  std::erase(x, Rational(0));
  return {Graph(std::move(names), std::move(edges)), std::move(x)};
}

}  // namespace

Instance<Rational> simplest_instance_near(const Graph& graph, const FloatingWeights& weights,
                                          const Scheme& scheme, double claim) {
  const double tolerated = weights.min_ratio + 1e-4;
  const double target = weights.min_ratio < claim - 1e-12 ? std::min(tolerated, claim - 1e-12) : tolerated;
  std::optional<Instance<Rational>> best;
  double best_ratio = 2;
  for (const long denominator :
       {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 16, 20, 24, 30, 60, 100, 1000, 10'000, 1'000'000}) {
    const std::vector<Rational> x = on_grid(graph, weights.x, denominator);
    for (long sliver = 100; sliver <= (x[weights.worst_edge] == 0 ? 100'000'000 : 100); sliver *= 10) {
      Instance<Rational> candidate = with_worst_edge(graph, x, weights.worst_edge, fraction(1, sliver));
      const double ratio = std::ranges::min(ratios_by_subsets(candidate.rounded(), scheme));
      if (ratio <= target) return candidate;
      if (ratio < best_ratio) {
        best_ratio = ratio;
        best = std::move(candidate);
      }
    }
  }
  return *best;
}

}  // namespace rcrs::detail
