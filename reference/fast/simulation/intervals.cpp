#include "reference/fast/simulation/intervals.hpp"

#include <cmath>

namespace rcrs::detail {
namespace {

double relative_entropy(double observed, double truth) {
  const double heads = observed > 0 ? observed * std::log(observed / truth) : 0;
  const double tails = observed < 1 ? (1 - observed) * (std::log1p(-observed) - std::log1p(-truth)) : 0;
  return heads + tails;
}

/// Bisects between the sample mean and 0 or 1, and returns the outer end.
double last_plausible(double observed, double outside, double entropy_allowed) {
  double inside = observed;
  for (int step = 0; step < 60 && inside != outside; ++step) {
    const double middle = (inside + outside) / 2;
    (relative_entropy(observed, middle) <= entropy_allowed ? inside : outside) = middle;
  }
  return outside;
}

}  // namespace

Estimate mean_interval(double sample_mean, std::uint64_t samples, double error) {
  const double entropy_allowed = std::log(2 / error) / static_cast<double>(samples);
  return {sample_mean, last_plausible(sample_mean, 0, entropy_allowed),
          last_plausible(sample_mean, 1, entropy_allowed)};
}

bool covers(const Estimate& estimate, double value) {
  const double rounding = 1e-12 * std::abs(value);
  return estimate.low <= value + rounding && value - rounding <= estimate.high;
}

void require_valid(const SimulationOptions& options) {
  if (options.trials == 0) throw InputError("a simulation needs at least one trial");
  if (!(options.confidence > 0 && options.confidence < 1)) {
    throw InputError("the confidence must lie strictly between 0 and 1, as 0.99 does");
  }
}

}  // namespace rcrs::detail
