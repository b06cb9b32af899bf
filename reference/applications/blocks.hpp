// Cuts a number of trials into blocks with a stream of chance each. The cut depends on the number alone, so
// results gathered block by block are the same on any number of threads.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstdint>

#include "rcrs/reference/chance.hpp"
#include "reference/core/parallel.hpp"
#include "reference/core/seeds.hpp"

namespace rcrs::detail {

inline constexpr std::size_t max_trial_blocks = 512;

/// Uses of one seed that must be independent.
enum class TrialPurpose : std::uint64_t { marginals = 1, algorithm, policy, offline_optimum, worlds, choice };

/// Calls trial(chance, block, worker) `trials` times.
template <std::invocable<Chance<double>&, std::size_t, unsigned> Trial>
void run_in_blocks(std::uint64_t trials, std::uint64_t seed, TrialPurpose purpose, const Resources& resources,
                   const Trial& trial) {
  const Deadline stoppable(Watch{.stop = resources.stop});
  const auto blocks = std::min<std::uint64_t>(trials, max_trial_blocks);
  parallel_for(blocks, resources, [&](std::size_t block, unsigned worker) {
    SeededChance<double> chance(stream_seed(seed, static_cast<std::uint64_t>(purpose)), block);
    for (std::uint64_t index = block; index < trials; index += blocks) {
      checkpoint();
      trial(chance, block, worker);
    }
  });
}

}  // namespace rcrs::detail
