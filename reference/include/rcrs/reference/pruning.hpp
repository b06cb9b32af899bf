// What a pruning function is. `pruned_greedy` in scheme.hpp makes a scheme of one.
#pragma once

#include <concepts>
#include <functional>
#include <span>
#include <string>

#include "rcrs/reference/number.hpp"

namespace rcrs {

/// A function of x that takes a double or a Rational, and returns the same type.
template <class F>
concept PruningFunction =
    std::copy_constructible<F> && std::same_as<std::invoke_result_t<F, const Rational&>, Rational> &&
    std::is_invocable_r_v<double, F, double>;

/// Likewise, of x and the time t.
template <class F>
concept TimedPruningFunction =
    std::copy_constructible<F> &&
    std::same_as<std::invoke_result_t<F, const Rational&, const Rational&>, Rational> &&
    std::is_invocable_r_v<double, F, double, double>;

/// A pruning function that takes only fractions and may be slow, as one in another language is.
struct FractionPruning {
  /// It is never called with x = 0, nor by two threads at once.
  std::function<Rational(const Rational& x, const Rational& t)> f;
  /// If not, t is 0.
  bool knows_time = false;
};

namespace detail {

/// A pruning function f(x, t) in both number types.
struct Pruning {
  std::function<double(const double&, const double&)> in_doubles;
  std::function<Rational(const Rational&, const Rational&)> in_rationals;
  std::function<Rational(const Rational& t)> survival_at_zero;
  /// If not, the functions ignore t, and a caller may leave it out.
  bool knows_time = false;
  /// How messages show it, if it has a text.
  std::string text{};
  /// If present, this gives many survivals quickly, with a negative number wherever it is not sure.
  std::function<void(std::span<const double> x, std::span<const double> t, std::span<double>)> in_bulk{};
  /// Each new x and t costs so much that a search should interpolate.
  bool is_slow = false;

  /// f(x, t) / x. Throws an InputError that names x and t if f leaves [0, x].
  template <Number N>
  N survival(const N& x, const N& t = N()) const;
  /// The same for each x, with its own t.
  template <Number N>
  void survivals(std::span<const N> x, std::span<const N> t, std::span<N> result) const;
  template <Number N>
  N operator()(const N& x, const N& t = N()) const {
    return x == 0 ? N(0) : N(x * survival(x, t));
  }
};

template <PruningFunction F>
struct IgnoringTime {
  template <Number N>
  N operator()(const N& x, const N& /*t*/) {
    return f(x);
  }
  F f;
};

template <PruningFunction F>
Pruning pruning_of(const F& f, const Rational& survival_at_zero = 1) {
  return {IgnoringTime<F>{f}, IgnoringTime<F>{f},
          [survival_at_zero](const Rational&) { return survival_at_zero; }};
}

}  // namespace detail
}  // namespace rcrs
