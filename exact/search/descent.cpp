#include "exact/search/descent.hpp"

#include <cmath>

#include "exact/engines/subsets.hpp"

namespace rcrs::detail {
namespace {

/// Only additions, multiplications and divisions touch the weights, so every machine takes the same steps.
class Descent {
 public:
  Descent(const Graph& graph, const Scheme& scheme, const SeededChance<double>& chance)
      : graph_(graph), scheme_(scheme), chance_(chance) {}

  FloatingWeights run(std::uint64_t budget) {
    std::vector<double> start(graph_.edge_count());
    const std::size_t sharpness = 1 + chance_.uniform(6);  // higher powers give sparser starts
    for (double& x : start) {
      const double base = unit();
      x = 1;
      for (std::size_t i = 0; i < sharpness; ++i) x *= base;
    }
    tighten(start);
    FloatingWeights best = evaluate(std::move(start));
    for (std::uint64_t used = 1; used < budget; ++used) {
      checkpoint();
      FloatingWeights next = evaluate(neighbour_of(best.x));
      if (next.min_ratio <= best.min_ratio) best = std::move(next);
    }
    return best;
  }

 private:
  double unit() { return static_cast<double>(1 + chance_.uniform(1U << 20U)) * 0x1p-20; }

  /// An edge with x = 0 counts, as the limit of one with a tiny x.
  FloatingWeights evaluate(std::vector<double> x) const {
    const std::vector<double> ratios = ratios_by_subsets(Instance<double>(graph_, x), scheme_);
    const auto worst = std::ranges::min_element(ratios);
    return {std::move(x), static_cast<EdgeId>(worst - ratios.begin()), *worst};
  }

  /// Scales each edge until one of its ends is nearly full. The result is feasible whatever came in.
  void tighten(std::vector<double>& x) const {
    std::vector<double> sums(graph_.vertex_count());
    for (int pass = 0; pass < 3; ++pass) {
      for (Vertex v = 0; v < sums.size(); ++v) sums[v] = x_around(graph_, x, v);
      for (EdgeId e = 0; e < x.size(); ++e) {
        if (x[e] > 0) x[e] /= std::max(sums[graph_.edge(e).u], sums[graph_.edge(e).v]);
      }
    }
  }

  /// Adds and subtracts in turn along a short walk, which leaves the sums inside it alone.
  std::vector<double> neighbour_of(std::vector<double> x) {
    double step = std::ldexp(chance_.coin(0.5) ? unit() : -unit(), -static_cast<int>(chance_.uniform(9)));
    auto edge = static_cast<EdgeId>(chance_.uniform(x.size()));
    Vertex at = chance_.coin(0.5) ? graph_.edge(edge).u : graph_.edge(edge).v;
    for (std::size_t length = 1 + chance_.uniform(4); length > 0; --length, step = -step) {
      x[edge] += step;
      if (x[edge] < 1e-6) x[edge] = 0;
      const Incidence next = graph_.incident(at)[chance_.uniform(graph_.incident(at).size())];
      if (next.edge == edge) break;
      edge = next.edge;
      at = next.neighbor;
    }

    if (chance_.coin(0.5)) {
      tighten(x);
      return x;
    }
    for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
      const double sum = std::max(1.0, x_around(graph_, x, v));
      for (const Incidence& incidence : graph_.incident(v)) x[incidence.edge] /= sum;
    }
    return x;
  }

  const Graph& graph_;
  const Scheme& scheme_;
  SeededChance<double> chance_;
};

}  // namespace

FloatingWeights descend(const Graph& graph, const Scheme& scheme, const SeededChance<double>& chance,
                        std::uint64_t budget) {
  return Descent(graph, scheme, chance).run(budget);
}

}  // namespace rcrs::detail
