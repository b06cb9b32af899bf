#include "exact/optimal/policy.hpp"

#include <bit>
#include "rcrs/reference/resources.hpp"

namespace rcrs::detail {
namespace {

bool has_vertex(VertexBits set, Vertex v) { return ((set >> v) & 1U) != 0; }

// In place, because a temporary integer costs more than the arithmetic.
void add_product_to(double& sum, double left, double right) { sum += left * right; }
void add_product_to(Integer& sum, const Integer& left, const Integer& right) {
  mpz_addmul(sum.backend().data(), left.backend().data(), right.backend().data());
}

/// A number for each vertex of each set of k vertices; two such layers are alive at a time.
template <PolicyScalar T>
class SetLayers {
 public:
  explicit SetLayers(std::size_t vertices)
      : vertices_(vertices), sets_(vertices + 1), rank_(std::size_t{1} << vertices) {
    for (VertexBits set = 0; set < rank_.size(); ++set) {
      rank_[set] = sets_[std::popcount(set)].size();
      sets_[std::popcount(set)].push_back(set);
    }
  }
  const std::vector<VertexBits>& sets(std::size_t k) const { return sets_[k]; }
  std::vector<T> zeros(std::size_t k) const { return std::vector<T>(sets_[k].size() * vertices_); }
  T* row(std::vector<T>& layer, VertexBits set) const { return &layer[rank_[set] * vertices_]; }

 private:
  std::size_t vertices_;
  std::vector<std::vector<VertexBits>> sets_;
  std::vector<std::size_t> rank_;
};

}  // namespace

// What is still to be earned is linear in the set of unmatched vertices. worth(S, u) is u's coefficient once
// S has arrived, so an edge is accepted when its price covers x times the worth of its two ends. With j
// vertices to come, worth is held multiplied by scale = j! d^j, for x's denominator d.
template <PolicyScalar T>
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
          add_product_to(now[std::countr_zero(rest)], x.denominator, next[std::countr_zero(rest)]);
        }
        for (const auto [u, edge] : graph.incident(v)) {
          if (!has_vertex(arrived, u)) continue;
          loss = minus_reward[edge];
          add_product_to(loss, x.numerators[edge], next[u]);
          add_product_to(loss, x.numerators[edge], next[v]);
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
    add_product_to(earned, weight, newcomers[k]);
    weight *= static_cast<T>(k + 1) * x.denominator;
  }
  return {std::move(policy), earned * x.denominator, scale * prices.denominator};
}

// unmatched(S, u) is Pr[u is unmatched | S arrived first], held multiplied by k! d^(k - 1) for |S| = k.
template <PolicyScalar T>
OverDenominator<T> policy_ratios(const Graph& graph, const OverDenominator<T>& x, const Policy& policy) {
  const std::size_t n = graph.vertex_count();
  const SetLayers<T> layers(n);
  std::vector<T> ratios(graph.edge_count());
  std::vector<T> unmatched = layers.zeros(0);
  T certain = 1;
  T selected{};
  for (std::size_t k = 0; k < n; ++k) {
    // Horner's rule gives layer k the weight (n - k - 1)! d^(n - k - 1).
    for (T& ratio : ratios) ratio *= static_cast<T>(n - k) * x.denominator;
    std::vector<T> later = layers.zeros(k + 1);
    for (const VertexBits arrived : layers.sets(k)) {
      if (std::same_as<T, Integer> || arrived == layers.sets(k).front()) checkpoint();
      const T* const now = layers.row(unmatched, arrived);
      for (Vertex v = 0; v < n; ++v) {
        if (has_vertex(arrived, v)) continue;
        T* const next = layers.row(later, arrived | (1U << v));
        next[v] += certain;
        for (VertexBits rest = arrived; rest != 0; rest &= rest - 1) {
          add_product_to(next[std::countr_zero(rest)], x.denominator, now[std::countr_zero(rest)]);
        }
        for (const auto [u, edge] : graph.incident(v)) {
          if (!policy.accepts(arrived, v, u)) continue;
          ratios[edge] += now[u];
          selected = now[u];
          selected *= x.numerators[edge];
          next[u] -= selected;
          next[v] -= selected;
        }
      }
    }
    unmatched = std::move(later);
    certain *= static_cast<T>(k + 1) * x.denominator;
  }
  return {std::move(ratios), certain / (x.denominator * x.denominator)};
}

template BestPolicy<double> best_policy_for(const Graph&, const OverDenominator<double>&,
                                            const OverDenominator<double>&);
template BestPolicy<Integer> best_policy_for(const Graph&, const OverDenominator<Integer>&,
                                             const OverDenominator<Integer>&);
template OverDenominator<double> policy_ratios(const Graph&, const OverDenominator<double>&, const Policy&);
template OverDenominator<Integer> policy_ratios(const Graph&, const OverDenominator<Integer>&, const Policy&);

}  // namespace rcrs::detail
