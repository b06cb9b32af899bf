#include "exact/optimal/policy.hpp"

#include <bit>

#include "rcrs/reference/resources.hpp"

namespace rcrs::detail {

// What is still to be earned is linear in the set of unmatched vertices. worth(S, u) is u's coefficient once
// S has arrived, so an edge is accepted when its price covers x times the worth of its two ends. With j
// vertices to come, worth is held multiplied by scale = j! d^j, for x's denominator d.
template <Scalar T>
BestPolicy<T> best_policy_for(const Graph& graph, const OverDenominator<T>& x,
                              const OverDenominator<T>& prices) {
  const std::size_t n = graph.vertex_count();
  const SetLayers<T> layers(n);
  Policy policy(n);
  std::vector<T> later = layers.zeros(n);
  // The worth of each vertex as it arrives, summed over a layer.
  std::vector<T> newcomers(n);
  T scale = 1;
  T loss{};
  for (std::size_t k = n; k-- > 0;) {
    std::vector<T> worth = layers.zeros(k);
    std::vector<T> minus_reward;
    minus_reward.reserve(prices.numerators.size());
    for (const T& price : prices.numerators) minus_reward.push_back(-price * x.denominator * scale);
    for (const VertexBits arrived : layers.sets(k)) {
      if (std::same_as<T, Integer> || arrived == layers.sets(k).front()) checkpoint();
      T* const now = layers.row(worth, arrived);
      for (Vertex v = 0; v < n; ++v) {
        if (has_vertex(arrived, v)) continue;
        const T* const next = layers.row(later, arrived | (1U << v));
        newcomers[k] += next[v];
        for (VertexBits rest = arrived; rest != 0; rest &= rest - 1) {
          add_product(now[std::countr_zero(rest)], x.denominator, next[std::countr_zero(rest)]);
        }
        for (const auto [u, edge] : graph.incident(v)) {
          if (!has_vertex(arrived, u)) continue;
          loss = minus_reward[edge];
          add_product(loss, x.numerators[edge], next[u]);
          add_product(loss, x.numerators[edge], next[v]);
          if (loss > 0) continue;
          now[u] -= loss;
          policy.accept(arrived, v, u);
        }
      }
    }
    later = std::move(worth);
    scale *= static_cast<T>(n - k) * x.denominator;
  }

  // A pair (S, v) with |S| = k has probability k! (n - k - 1)! / n!, and its worth the scale (n - k - 1)!
  // d^(n - k - 1).
  T earned{};
  T weight = 1;
  for (std::size_t k = 0; k < n; ++k) {
    add_product(earned, weight, newcomers[k]);
    weight *= static_cast<T>(k + 1) * x.denominator;
  }
  return {std::move(policy), earned * x.denominator, scale * prices.denominator};
}

template BestPolicy<double> best_policy_for(const Graph&, const OverDenominator<double>&,
                                            const OverDenominator<double>&);
template BestPolicy<Integer> best_policy_for(const Graph&, const OverDenominator<Integer>&,
                                             const OverDenominator<Integer>&);

}  // namespace rcrs::detail
