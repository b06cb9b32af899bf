// Small helpers that let one piece of code serve doubles and rationals.
#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "rcrs/reference/error.hpp"
#include "rcrs/reference/graph.hpp"
#include "rcrs/reference/number.hpp"

namespace rcrs::detail {

/// How far rounding may carry a double past a bound that holds exactly.
inline constexpr double rounding_allowance = 1e-9;

/// True for NaN too.
inline bool exceeds_one(double value) { return !(value <= 1 + rounding_allowance); }
inline bool exceeds_one(const Rational& value) { return value > 1; }

inline std::string show(double value) { return fmt::format("{}", value); }
inline std::string show(const Rational& value) { return to_string(value); }

/// A fraction within a relative 2^-bits of a number that is not negative, if one is so short that this is
/// unlikely to be chance.
std::optional<Rational> short_fraction_near(const Rational& number, unsigned bits);

/// The names first, first + 1, ...
inline std::vector<std::string> numbers_as_names(std::size_t count, std::size_t first) {
  std::vector<std::string> names(count);
  for (std::size_t i = 0; i < count; ++i) names[i] = std::to_string(first + i);
  return names;
}

/// Rounds as to_double does, except that a positive probability stays positive: a scheme may treat 0 apart.
template <Number N>
double rounded_probability(const N& probability) {
  return probability > 0 ? std::max(to_double(probability), std::numeric_limits<double>::min()) : 0;
}

template <Number N>
N from_count(std::size_t count) {
  return static_cast<N>(count);
}

template <Number To, Number From>
std::vector<To> each_as(const std::vector<From>& numbers) {
  std::vector<To> converted(numbers.size());
  std::ranges::transform(numbers, converted.begin(),
                         [](const From& number) { return number_cast<To>(number); });
  return converted;
}

inline double share_of(std::uint64_t part, std::uint64_t whole) {
  return static_cast<double>(part) / static_cast<double>(whole);
}

/// The number, which is at least 1, rounded down to its first digit.
inline std::uint64_t round_number(double number) {
  const double step = std::pow(10, std::floor(std::log10(number)));
  return static_cast<std::uint64_t>(std::floor(number / step) * step);
}

inline Integer factorial(std::size_t n) {
  Integer result;
  mpz_fac_ui(result.backend().data(), n);
  return result;
}

/// Grows to the least integer that clears every denominator that it is shown.
class CommonDenominator {
 public:
  CommonDenominator() = default;
  explicit CommonDenominator(std::span<const Rational> numbers) {
    for (const Rational& number : numbers) admit(number);
  }
  void admit(const Rational& number) { value_ = lcm(value_, denominator(number)); }
  const Integer& value() const { return value_; }
  Integer scaled(const Rational& number) const { return numerator(number) * (value_ / denominator(number)); }
  std::vector<Integer> scaled(std::span<const Rational> numbers) const {
    std::vector<Integer> integers(numbers.size());
    std::ranges::transform(numbers, integers.begin(), [&](const Rational& number) { return scaled(number); });
    return integers;
  }

 private:
  Integer value_ = 1;
};

// These work in place, because a temporary integer costs more than the arithmetic.
template <std::floating_point T>
void add_product(T& sum, T left, T right) {
  sum += left * right;
}
inline void add_product(Rational& sum, const Rational& left, const Rational& right) {
  if (left == 1) {
    sum += right;
  } else {
    sum += left * right;
  }
}
inline void add_product(Integer& sum, const Integer& left, const Integer& right) {
  mpz_addmul(sum.backend().data(), left.backend().data(), right.backend().data());
}

/// Sums term(first), ..., term(last - 1) pairwise. A running sum of unlike fractions takes quadratic time.
template <Number N, std::invocable<std::size_t> Term>
N pairwise_sum(std::size_t first, std::size_t last, const Term& term) {
  if (last - first > 16) {
    const std::size_t middle = first + (last - first) / 2;
    return pairwise_sum<N>(first, middle, term) + pairwise_sum<N>(middle, last, term);
  }
  N sum{};
  for (std::size_t i = first; i < last; ++i) sum += term(i);
  return sum;
}

/// The sum of x over the edges at v.
template <Number N>
N x_around(const Graph& graph, const std::vector<N>& x, Vertex v) {
  const auto edges = graph.incident(v);
  return pairwise_sum<N>(0, edges.size(), [&](std::size_t i) -> const N& { return x[edges[i].edge]; });
}

template <Number N>
void require_probability(const N& probability) {
  if (exceeds_one(probability) || (probability < 0 && exceeds_one(N(1 - probability)))) {
    throw IllegalMove("asked chance for a probability of " + show(probability));
  }
}

}  // namespace rcrs::detail
