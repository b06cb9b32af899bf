// Estimates of a scheme's selection ratios by simulation, at any size.
#pragma once

#include <cstdint>
#include <vector>

#include "rcrs/reference/resources.hpp"
#include "rcrs/reference/scheme.hpp"

namespace rcrs {

struct SimulationOptions {
  std::uint64_t trials = 100'000;
  std::uint64_t seed = 1;
  /// With at least this probability, all the intervals hold together.
  double confidence = 0.99;
  Resources resources{};
};

struct Estimate {
  double value = 0;
  double low = 0;
  double high = 0;
  bool operator==(const Estimate&) const = default;
};

struct EdgeEstimate {
  /// Pr[selected | active]. Every trial contributes, active or not, so a tiny x costs no precision.
  Estimate ratio;
  /// The trials in which the edge was selected.
  std::uint64_t selections = 0;
  bool operator==(const EdgeEstimate&) const = default;
};

/// A round number of trials, from 100 to a million, that takes roughly so many seconds of one core.
std::uint64_t affordable_trials(const Graph& graph, const Scheme& scheme, double seconds);

/// Gives one estimate for each edge. A seed gives the same result on any number of threads.
std::vector<EdgeEstimate> simulate(const Instance<double>& instance, const Scheme& scheme,
                                   const SimulationOptions& options = {});

}  // namespace rcrs
