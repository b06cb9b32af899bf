// What a simulation counts, and the ways of counting it.
#pragma once

#include <cstdint>
#include <vector>

#include "rcrs/reference/simulate.hpp"
#include "reference/schemes/access.hpp"

namespace rcrs::detail {

struct EdgeTally {
  /// Trials in which the edge would have been taken, had it been active (and survived, for the batch
  /// simulator).
  std::uint64_t open = 0;
  std::uint64_t selected = 0;
};

/// A round number of trials, from 100 to `most`, that visit about `work` vertices and edges in all.
std::uint64_t trials_for(const Graph& graph, double work, std::uint64_t most);

/// Drives the online code itself, so it serves any scheme. O(n + m) a trial.
std::vector<EdgeTally> tally_online(const Instance<double>& instance, const Scheme& scheme,
                                    const SimulationOptions& options);

/// Prune-greedy alone: O(1) an arrival, and one vector operation an edge for a group of trials.
std::vector<EdgeTally> tally_in_batches(const Instance<double>& instance, const PruneGreedyForm& form,
                                        const SimulationOptions& options);

/// The obvious loop, without padding: the oracle and the baseline of `tally_in_batches`.
std::vector<EdgeTally> tally_plainly(const Instance<double>& instance, const Pruning& pruning,
                                     std::uint64_t trials, std::uint64_t seed);

/// `simulate`, but through the online code even where the batch simulator applies.
std::vector<EdgeEstimate> simulate_online(const Instance<double>& instance, const Scheme& scheme,
                                          const SimulationOptions& options);

}  // namespace rcrs::detail
