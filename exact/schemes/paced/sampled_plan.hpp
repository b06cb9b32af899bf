// Planning from samples, for graphs of any size.
#pragma once

#include "exact/schemes/paced/profile.hpp"
#include "rcrs/reference/resources.hpp"
#include "rcrs/reference/schedule.hpp"

namespace rcrs::detail {

/// So many runs take at most about a minute of one core, unless the graph is so large that 1024 do.
std::uint64_t affordable_planning_runs(const Graph& graph, std::size_t rounds);

/// Plans from so many runs, and then measures the schedule on as many fresh ones. The seeds are fixed, and
/// all that threads share is counted in integers, so the result depends on nothing else.
Schedule<double> sampled_plan(const Instance<double>& instance, std::size_t rounds, Pacing pacing,
                              std::uint64_t runs, const Resources& resources);

}  // namespace rcrs::detail
