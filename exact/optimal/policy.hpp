// Deterministic policies on one small component: the best one for given prices, and any one's ratios.
// A best policy looks only at the set of arrived vertices, so both cost O(2^n n^2) for n vertices.
#pragma once

#include "exact/engines/forward_pass.hpp"

namespace rcrs::detail {

class Policy {
 public:
  static constexpr std::size_t most_vertices = 16;

  /// Refuses everything.
  explicit Policy(std::size_t vertices) : vertices_(vertices), welcome_(vertices << vertices) {}

  /// Whether an active edge to the unmatched `earlier` is selected when `arriving` comes after `arrived`.
  bool accepts(VertexBits arrived, Vertex arriving, Vertex earlier) const {
    return ((welcome_[arrived * vertices_ + arriving] >> earlier) & 1) != 0;
  }
  void accept(VertexBits arrived, Vertex arriving, Vertex earlier) {
    welcome_[arrived * vertices_ + arriving] |= static_cast<std::uint16_t>(1U << earlier);
  }

 private:
  std::size_t vertices_;
  std::vector<std::uint16_t> welcome_;
};

template <Scalar T>
struct BestPolicy {
  Policy policy;
  /// The sum of price * ratio, which no online scheme exceeds, is earned / denominator.
  T earned;
  T denominator;
};

/// x and the prices have one entry for each edge.
template <Scalar T>
BestPolicy<T> best_policy_for(const Graph& graph, const OverDenominator<T>& x,
                              const OverDenominator<T>& prices);

/// Pr[selected | active] for each edge.
template <Scalar T>
OverDenominator<T> policy_ratios(const Graph& graph, const OverDenominator<T>& x, const Policy& policy) {
  return *forward_pass(graph, x, [&](VertexBits arrived, const Offer& offer) {
    return policy.accepts(arrived, offer.arriving, offer.earlier);
  });
}

}  // namespace rcrs::detail
