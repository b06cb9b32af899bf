// What a simulation counts, and the ways of counting it.
#pragma once

#include "rcrs/reference/simulate.hpp"
#include "reference/core/rule.hpp"

namespace rcrs::detail {

struct EdgeTally {
  /// The trials in which the edge would have been selected, had it been active. The batch simulator also
  /// supposes that it survived the pruning, if the rule reads the edge alone.
  std::uint64_t open = 0;
  std::uint64_t selected = 0;
};

/// From the fastest to the one that takes any scheme.
enum class Simulator { batches, acceptance, online_code };
Simulator simulator_for(const Scheme& scheme);

/// Adds up the tallies of several threads.
std::vector<EdgeTally> summed(std::vector<std::vector<EdgeTally>> tallies);
/// The error is shared out equally among the edges.
std::vector<EdgeEstimate> estimates_from(const std::vector<EdgeTally>& tallies,
                                         const SimulationOptions& options);

/// For prunings and schedules. An arrival costs O(1), and an edge one vector operation per group of trials.
std::vector<EdgeTally> tally_in_batches(const Instance<double>& instance, const Rule& rule,
                                        const SimulationOptions& options);

/// `simulate`, but always by driving the scheme's own online code, at O(n + m) for each trial.
std::vector<EdgeEstimate> simulate_online(const Instance<double>& instance, const Scheme& scheme,
                                          const SimulationOptions& options);

}  // namespace rcrs::detail
