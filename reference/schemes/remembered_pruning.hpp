// A function on fractions alone, as a Pruning that serves doubles too and remembers every answer.
#pragma once

#include <map>
#include <mutex>

#include "rcrs/reference/pruning.hpp"
#include "reference/core/arithmetic.hpp"

namespace rcrs::detail {

class PruningValues {
 public:
  explicit PruningValues(FractionPruning pruning) : pruning_(std::move(pruning)) {}

  Rational at(const Rational& x, const Rational& t) {
    const std::scoped_lock lock(turn_);
    const std::pair point(x, pruning_.knows_time ? t : Rational());
    if (const auto known = values_.find(point); known != values_.end()) return known->second;
    Rational value = pruning_.f(x, point.second);
    if (values_.size() < most_values) {
      values_.emplace(point, value);
      asked_.try_emplace(to_double(x), x);
    }
    return value;
  }

  /// An x that was asked about comes first, since it need not be short, and f may jump at it.
  Rational fraction_behind(double x) {
    const std::scoped_lock lock(turn_);
    const auto near = asked_.lower_bound(x * (1 - 0x1p-50));
    return near != asked_.end() && near->first <= x * (1 + 0x1p-50) ? near->second : likely_fraction(x);
  }

 private:
  static constexpr std::size_t most_values = 1'000'000;

  FractionPruning pruning_;
  std::mutex turn_;
  std::map<std::pair<Rational, Rational>, Rational> values_;
  std::map<double, Rational> asked_;
};

inline Pruning remembered(const FractionPruning& pruning) {
  const auto values = std::make_shared<PruningValues>(pruning);
  const auto in_doubles = [values](double x, double t) {
    const Rational exact = values->fraction_behind(x);
    return x * to_double(values->at(exact, likely_fraction(t)) / exact);
  };
  const auto survival_at_zero = [values](const Rational& t) {
    const Rational tiny = fraction(1, Integer(1) << 200);
    const Rational share = values->at(tiny, likely_fraction(to_double(t))) / tiny;
    // Adding 1 lets a limit of 0 be found too.
    return short_fraction_near(1 + std::max(share, Rational()), 128).value_or(1 + share) - 1;
  };
  return {.in_doubles = in_doubles,
          .in_rationals = std::bind_front(&PruningValues::at, values),
          .survival_at_zero = survival_at_zero,
          .knows_time = pruning.knows_time,
          .is_slow = true};
}

}  // namespace rcrs::detail
