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
///
/// What is still to be earned is linear in the set of unmatched vertices. A state's row has the worth of an
/// unmatched vertex of each class, and then the constant term. An edge is accepted when its price covers x
/// times the worth of its two ends. With j vertices to come, rows are held multiplied by scale = j! d^j, for
/// x's denominator d.
template <Scalar T>
BestPolicy<T> best_policy_for(const BlowUp& classes, const OverDenominator<T>& x,
                              const OverDenominator<T>& prices) {
  const Layers layers(classes);
  const auto neighbours = neighbouring_classes(classes);
  const std::size_t n = layers.vertices();
  const std::size_t constant = layers.classes();  // This is its place in a row.
  ClassPolicy policy(layers);
  std::vector<T> later(constant + 1);
  T scale = 1;
  T loss{}, weight{};
  for (std::size_t k = n; k-- > 0;) {
    std::vector<T> worth(layers.size(k) * (constant + 1));
    std::vector<T> minus_reward;
    minus_reward.reserve(prices.numerators.size());
    for (const T& price : prices.numerators) minus_reward.push_back(-price * x.denominator * scale);
    for_each_state(layers, k, [&](const State& state) {
      if (std::same_as<T, Integer> || state.number == 0) checkpoint();
      T* const now = &worth[state.number * (constant + 1)];
      for (Vertex b = 0; b < layers.classes(); ++b) {
        const std::size_t absent = layers.class_size(b) - state.counts[b];
        if (absent == 0) continue;
        const T* const next = &later[state.next[b] * (constant + 1)];
        weight = x.denominator;
        if (absent > 1) weight *= static_cast<T>(absent);
        add_product(now[constant], weight, next[constant]);
        add_product(now[constant], weight, next[b]);
        for (const Present& a : state.present) add_product(now[a.twin_class], weight, next[a.twin_class]);
        for (const auto [a, pair] : neighbours[b]) {
          if (state.counts[a] == 0) continue;
          loss = minus_reward[pair];
          add_product(loss, x.numerators[pair], next[a]);
          add_product(loss, x.numerators[pair], next[b]);
          if (loss > 0) continue;
          if (absent > 1) loss *= static_cast<T>(absent);
          now[a] -= loss;
          policy.accept(k, state.number, b, a);
        }
      }
    });
    later = std::move(worth);
    scale *= static_cast<T>(n - k) * x.denominator;
    keep_in_range(scale, later);
  }
  return {std::move(policy), later[constant], scale * prices.denominator};
}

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
