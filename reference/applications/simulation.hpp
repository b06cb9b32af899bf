// What the application simulator offers beyond `simulate`.
#pragma once

#include <cstdint>

#include "rcrs/reference/applications.hpp"

namespace rcrs::detail {

/// The running sums of some non-negative numbers.
struct Moments {
  double sum = 0;
  double sum_of_squares = 0;

  void add(const Moments& more) {
    sum += more.sum;
    sum_of_squares += more.sum_of_squares;
  }
};

/// A sample from [0, 1], summed by its distances from each end. Deriving one pair of sums from the other
/// would cancel, and lose the variance of a sample that lies near an end.
struct UnitSample {
  std::uint64_t count = 0;
  Moments above_zero;
  Moments below_one;
};

/// Misses the mean with probability at most `error`, at every sample size. It is where two intervals overlap:
/// Chernoff's, and one from betting, which gains from a small variance.
Estimate unit_mean_interval(const UnitSample& sample, double error);

/// A bound on the error that rounding the values and costs to doubles makes in the net value of one run.
/// Without costs nothing cancels, and it is 0.
double cancellation_error(const Plan<double>& plan);

}  // namespace rcrs::detail
