// Confidence intervals from Chernoff's bound in its relative-entropy rule. They hold at every sample size,
// for the mean of independent variables in [0, 1], and cost O(1).
#pragma once

#include <cstdint>

#include "rcrs/reference/simulate.hpp"
#include "reference/core/arithmetic.hpp"

namespace rcrs::detail {

/// For correct code, the probability that the sampled cross-checks of an instance raise any alarm at all.
inline constexpr double false_alarm_probability = 1e-9;

/// The interval misses the true mean with probability at most `error`, half of it on each side.
Estimate mean_interval(double sample_mean, std::uint64_t samples, double error);

inline Estimate count_interval(std::uint64_t successes, std::uint64_t trials, double error) {
  return mean_interval(share_of(successes, trials), trials, error);
}

/// Whether the interval holds the value, give or take the rounding of doubles.
bool covers(const Estimate& estimate, double value);

/// Throws an InputError unless there is a trial and the confidence lies strictly between 0 and 1.
void require_valid(const SimulationOptions& options);

}  // namespace rcrs::detail
