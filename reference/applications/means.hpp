// The mean value of sampled runs, with an interval that holds at every number of runs.
#pragma once

#include <cstdint>

#include "rcrs/reference/policy.hpp"
#include "reference/applications/blocks.hpp"
#include "reference/applications/plan.hpp"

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

/// What one run can earn.
struct ValueRange {
  double low = 0;
  double high = 0;
  /// A bound on the error that rounding the values and costs to doubles makes in it. Without costs nothing
  /// cancels, and it is 0.
  double rounding = 0;
  /// If a run is a function of the edges' values alone, and this much is proved: the root of the sum of the
  /// squares of the most by which each edge's value can change it.
  std::optional<double> sensitivity{};
};

/// That root, for a matching that an edge changes by at most its own highest value. The heaviest matching is
/// one. So is the greedy matching by falling value, which changes along a path whose values fall.
double matching_sensitivity(const AtomTable<double>& table);

struct Mean {
  Estimate estimate;
  double standard_error = 0;
};

/// Gathers values that lie in a range.
class RangeSample {
 public:
  explicit RangeSample(const ValueRange& range) : range_(range) {}
  void add(double value);
  void add(const RangeSample& more);
  /// Its interval misses the true mean with probability at most `error`.
  Mean mean(double error) const;

 private:
  ValueRange range_;
  UnitSample unit_;
};

/// For a matching of capped values.
ValueRange kappa_range(const AtomTable<double>& table);
/// For real values less real costs. The paper's algorithms query only edges that the plan's orders have.
ValueRange net_range(const PlanData<double>& plan, bool keeps_to_orders);

/// `play(chance, block, worker)` returns one value in the range.
Mean estimate_mean(const ValueRange& range, const SimulationOptions& options, TrialPurpose purpose,
                   const std::function<double(Chance<double>&, std::size_t, unsigned)>& play);

struct PolicySample {
  PolicyEstimate estimate;
  double standard_error = 0;
  ValueRange range;
  /// What the first runs earned. With one seed, the runs of two policies are in the same worlds, one by one.
  std::vector<double> values;
};

PolicySample sample_policy(const Plan<double>& plan, const Policy& policy, const SimulationOptions& options);

/// The expected heaviest matching of a prophet's plan.
Mean estimate_offline_optimum(const PlanData<double>& plan, const SimulationOptions& options);

}  // namespace rcrs::detail
