// The recurrence of the `subsets` engine, for any rule that accepts a free edge with a probability that
// depends on who has arrived. Each state has a row: for each class its unmatched vertices, summed over the
// orders that lead to the state, and then the number of those orders. The pass carries each row to the states
// with one more vertex, in O(states * classes^2). A scheme with two phases has a row for each.
// docs/notes/methods.md has the derivation.
#pragma once

#include "exact/engines/layers.hpp"
#include "rcrs/reference/resources.hpp"
#include "reference/core/arithmetic.hpp"

namespace rcrs::detail {

/// Exact work uses integers over known denominators where it can, since rationals spend their time on gcds.
template <class T>
concept Scalar = std::floating_point<T> || std::same_as<T, Rational> || std::same_as<T, Integer>;

template <Scalar T>
struct OverDenominator {
  std::vector<T> numerators;
  T denominator;
};

inline OverDenominator<Integer> over_one_denominator(std::span<const Rational> numbers) {
  const CommonDenominator common(numbers);
  return {common.scaled(numbers), common.value()};
}

/// For each class, the classes that it is joined to, itself included if it is a clique, and the pairs'
/// numbers.
inline std::vector<std::vector<Incidence>> neighbouring_classes(const BlowUp& classes) {
  std::vector<std::vector<Incidence>> neighbours(classes.sizes.size());
  for (EdgeId pair = 0; pair < classes.pairs.size(); ++pair) {
    const auto [a, b] = classes.pairs[pair];
    neighbours[a].push_back({b, pair});
    if (a != b) neighbours[b].push_back({a, pair});
  }
  return neighbours;
}

/// The number of orders soon leaves the range of floating point, so it is divided by a power of two, which is
/// exact, together with all that is measured in it.
template <Scalar T, std::same_as<std::vector<T>>... Measured>
void keep_in_range(T& orders, Measured&... measured) {
  if constexpr (std::floating_point<T>) {
    if (orders < 0x1p64) return;
    orders *= 0x1p-64;
    (std::ranges::for_each(measured, [](T& number) { number *= 0x1p-64; }), ...);
  }
}

/// A vertex of the class `arriving` comes in some state, and its edge to the class `earlier` is free.
struct ClassOffer {
  std::size_t arrived;
  const State& state;
  Vertex arriving;
  Vertex earlier;
  EdgeId pair;
  bool is_early = false;
};

/// Given that all the arrivals so far were early, the probabilities that the next is late, and that it is
/// not.
template <Scalar T>
struct Switch {
  T now;
  T later;
};

/// For each pair of classes, Pr[selected | active] summed over its edges. `accept` returns a probability, or
/// a truth value that is false for a class that is not present. A scheme with two phases has a switch for
/// each layer, and in each state the late phase's row comes first. Integers share one denominator, which
/// grows when a fraction does not divide them, and there is no answer if that costs more than the pass
/// itself.
template <Scalar T, std::invocable<const ClassOffer&> Accept,
          Scalar Share = std::conditional_t<std::floating_point<T>, T, Rational>>
std::optional<OverDenominator<T>> forward_pass(const BlowUp& classes, const OverDenominator<T>& x,
                                               const Accept& accept, const Resources& resources = {},
                                               const std::vector<Switch<Share>>& switches = {}) {
  using Answer = std::invoke_result_t<Accept, const ClassOffer&>;
  const Layers layers(classes);
  const auto neighbours = neighbouring_classes(classes);
  const std::size_t n = layers.vertices();
  const std::size_t orders = layers.classes();  // This is the place of their number in a row.
  std::vector<T> ratios(classes.pairs.size());
  const std::size_t phases = switches.empty() ? 1 : 2;
  std::vector<T> rows(phases * (orders + 1)), later;
  T all_orders = rows.back() = 1;
  T offered{}, weight{}, quotient{}, rest{};
  double growths_left = 1e5 + 4 * states_of(classes) * static_cast<double>(phases * orders * orders);
  const auto scale_offered = [&](const auto& factor) {
    if constexpr (std::same_as<decltype(factor), const bool&>) {
      return;
    } else if constexpr (!std::same_as<T, Integer>) {
      offered *= factor;
    } else {
      const mpq_srcptr parts = factor.backend().data();
      mpz_tdiv_qr(quotient.backend().data(), rest.backend().data(), offered.backend().data(),
                  mpq_denref(parts));
      if (rest != 0 && growths_left > 0) {
        const Integer common = gcd(rest, denominator(factor)), growth = denominator(factor) / common;
        for (std::vector<T>* numbers : {&rows, &later, &ratios}) {
          for (T& number : *numbers) number *= growth;
          growths_left -= static_cast<double>(numbers->size());
        }
        all_orders *= growth;
        quotient = offered / common;
      }
      mpz_mul(offered.backend().data(), quotient.backend().data(), mpq_numref(parts));
    }
  };
  for (std::size_t k = 0, done = 0; k < n; ++k) {
    // Horner's rule gives layer k the weight (n - k - 1)!, which counts the orders of the later arrivals.
    for (T& ratio : ratios) ratio *= static_cast<T>(n - k) * x.denominator;
    for (std::size_t late = 0; phases == 2 && late < rows.size(); ++late) {
      if (late / (orders + 1) % 2 == 1) continue;
      T& early = rows[late + orders + 1];
      offered = early;
      scale_offered(switches[k].now);
      rows[late] += offered;
      offered = early;
      scale_offered(switches[k].later);
      early = offered;
    }
    later.resize(layers.size(k + 1) * phases * (orders + 1));
    const auto carry = [&](const State& state, std::size_t phase) {
      const T* const now = &rows[(state.number * phases + phase) * (orders + 1)];
      for (Vertex b = 0; b < layers.classes() && growths_left > 0; ++b) {
        const std::size_t absent = layers.class_size(b) - state.counts[b];
        if (absent == 0) continue;
        T* const next = &later[(state.next[b] * phases + phase) * (orders + 1)];
        weight = x.denominator;
        if (absent > 1) weight *= static_cast<T>(absent);
        add_product(next[orders], weight, now[orders]);
        add_product(next[b], weight, now[orders]);
        for (const Present& a : state.present) add_product(next[a.twin_class], weight, now[a.twin_class]);
        for (const auto [a, pair] : neighbours[b]) {
          if (!std::same_as<Answer, bool> && state.counts[a] == 0) continue;
          const Answer chance = accept(ClassOffer{k, state, b, a, pair, phase == 1});
          if (chance == Answer()) continue;
          offered = now[a];
          if (absent > 1) offered *= static_cast<T>(absent);
          scale_offered(chance);
          ratios[pair] += offered;
          offered *= x.numerators[pair];
          next[a] -= offered;
          next[b] -= offered;
        }
      }
    };
    for_each_state(layers, k, [&](const State& state) {
      if (done++ % (std::floating_point<T> ? 1024 : 16) == 0)
        checkpoint(resources, static_cast<double>(done) / states_of(classes));
      for (std::size_t phase = 0; phase < phases; ++phase) carry(state, phase);
    });
    if (growths_left <= 0) return std::nullopt;
    rows = std::exchange(later, {});
    all_orders *= static_cast<T>(n - k) * x.denominator;
    keep_in_range(all_orders, rows, ratios);
  }
  return {{std::move(ratios), all_orders / x.denominator}};
}

/// From the forward pass's sums over each pair's edges to the ratio of one of them.
template <Scalar Ratio, Scalar T>
std::vector<Ratio> mean_ratios(const BlowUp& classes, const OverDenominator<T>& sums) {
  std::vector<Ratio> ratios;
  for (std::size_t pair = 0; pair < sums.numerators.size(); ++pair) {
    const T whole = sums.denominator * static_cast<T>(classes.edge_count(classes.pairs[pair]));
    ratios.push_back(static_cast<Ratio>(sums.numerators[pair]) / static_cast<Ratio>(whole));
  }
  return ratios;
}

}  // namespace rcrs::detail
