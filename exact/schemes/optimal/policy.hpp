// Deterministic policies on one component: the best one for given prices, and any one's ratios. By averaging
// over the ways to swap twins, the prices may be taken equal on the edges of a pair of classes. A best policy
// then looks only at how many of each class have arrived, so both cost O(states * classes^2).
#pragma once

#include "exact/engines/forward_pass.hpp"

namespace rcrs::detail {

class ClassPolicy {
 public:
  static constexpr std::size_t most_classes = 16;

  /// Refuses everything.
  explicit ClassPolicy(const Layers& layers) : classes_(layers.classes()), welcome_(layers.vertices()) {
    for (std::size_t k = 0; k < welcome_.size(); ++k) welcome_[k].resize(layers.size(k) * classes_);
  }

  /// Whether an active edge to an unmatched vertex of the class `earlier` is selected, when one of the class
  /// `arriving` comes in the state that has this number among those with so many arrived.
  bool accepts(std::size_t arrived, std::size_t number, Vertex arriving, Vertex earlier) const {
    return ((welcome_[arrived][number * classes_ + arriving] >> earlier) & 1) != 0;
  }
  void accept(std::size_t arrived, std::size_t number, Vertex arriving, Vertex earlier) {
    welcome_[arrived][number * classes_ + arriving] |= static_cast<std::uint16_t>(1U << earlier);
  }

 private:
  std::size_t classes_;
  std::vector<std::vector<std::uint16_t>> welcome_;
};

template <Scalar T>
struct BestPolicy {
  ClassPolicy policy;
  /// The sum of price * ratio over all edges, which no online scheme exceeds, is earned / denominator.
  T earned;
  T denominator;
};

/// x and the prices are those of one edge of each pair.
template <Scalar T>
BestPolicy<T> best_policy_for(const BlowUp& classes, const OverDenominator<T>& x,
                              const OverDenominator<T>& prices);

/// Pr[selected | active] for an edge of each pair.
template <Scalar Ratio, Scalar T>
std::vector<Ratio> policy_ratios(const BlowUp& classes, const OverDenominator<T>& x,
                                 const ClassPolicy& policy) {
  return mean_ratios<Ratio>(classes, *forward_pass(classes, x, [&](const ClassOffer& offer) {
                              return policy.accepts(offer.arrived, offer.state.number, offer.arriving,
                                                    offer.earlier);
                            }));
}

/// Shares each pair's price out equally among its edges.
template <Number N>
std::vector<N> price_of_one_edge(const BlowUp& classes, std::vector<N> prices) {
  for (std::size_t pair = 0; pair < prices.size(); ++pair)
    prices[pair] /= from_count<N>(classes.edge_count(classes.pairs[pair]));
  return prices;
}

}  // namespace rcrs::detail
