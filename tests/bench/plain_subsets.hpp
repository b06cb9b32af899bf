// The subset recurrence in GMP integers over a common denominator, without twins or padding: the baseline of
// `ratios_by_residues`. It works in place, with one multiplication for each pair.
#pragma once

#include "exact/engines/subsets.hpp"

namespace rcrs::detail {

/// The weights are scaled by `unit`, and a row of k arrivals by unit^(k-1).
inline std::vector<Rational> ratios_in_integers(const Pruned<Rational>& instance) {
  const Layers layers(instance.classes);
  const std::size_t n = layers.vertices();
  const auto [scaled, unit] = over_one_denominator(instance.weights.at(1));
  const auto place = [&](std::size_t pair) {
    const auto [u, v] = instance.classes.pairs[pair];
    return std::min(u, v) * n + std::max(u, v);
  };
  std::vector<Integer> weights(n * n), totals(n * n), kept(n), lost(n), now, before, arrangements{1};
  for (std::size_t pair = 0; pair < scaled.size(); ++pair) weights[place(pair)] = scaled[pair];
  for (std::size_t k = 1; k <= n; ++k) arrangements.push_back(arrangements.back() * unit * k);

  Integer term;
  for (std::size_t k = 1; k <= n; ++k) {
    std::swap(now, before);
    now.resize(layers.size(k) * k);
    std::vector<Integer> sums(n * n);
    LayerWalk walk(layers, k, 0);
    for (std::size_t number = 0; number < layers.size(k); ++number) {
      if (number > 0) walk.next();
      const std::span<const Present> members = walk.present();
      for (std::size_t i = 0; i < k; ++i) kept[i] = lost[i] = 0;
      for (std::size_t j = 1; j < k; ++j) {
        for (std::size_t i = 0; i < j; ++i) {
          const Integer& i_before_j = before[(number - members[j].lag) * (k - 1) + i];
          const Integer& j_before_i = before[(number - members[i].lag) * (k - 1) + j - 1];
          const std::size_t pair = members[j].twin_class * n + members[i].twin_class;
          kept[i] += i_before_j;
          kept[j] += j_before_i;
          term = i_before_j;
          term += j_before_i;
          sums[pair] += term;
          term *= weights[pair];
          lost[i] += term;
          lost[j] += term;
        }
      }
      for (std::size_t i = 0; i < k; ++i) {
        Integer& value = now[number * k + i] = kept[i];
        value *= unit;
        value += arrangements[k - 1];
        value -= lost[i];
      }
    }
    for (std::size_t pair = 0; pair < n * n; ++pair) totals[pair] += sums[pair] * arrangements[n - k];
  }

  std::vector<Rational> ratios(scaled.size());
  for (std::size_t pair = 0; pair < scaled.size(); ++pair)
    ratios[pair] =
        instance.survival.at(1)[pair] * fraction(totals[place(pair)] * unit * unit, arrangements[n]);
  return ratios;
}

}  // namespace rcrs::detail
