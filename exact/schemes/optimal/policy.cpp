#include "exact/schemes/optimal/policy.hpp"

namespace rcrs::detail {

// What is still to be earned is linear in the set of unmatched vertices. A state's row has the worth of an
// unmatched vertex of each class, and then the constant term. An edge is accepted when its price covers x
// times the worth of its two ends. With j vertices to come, rows are held multiplied by scale = j! d^j, for
// x's denominator d.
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

template BestPolicy<double> best_policy_for(const BlowUp&, const OverDenominator<double>&,
                                            const OverDenominator<double>&);
template BestPolicy<Integer> best_policy_for(const BlowUp&, const OverDenominator<Integer>&,
                                             const OverDenominator<Integer>&);

}  // namespace rcrs::detail
