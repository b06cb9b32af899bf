// The paced scheme, whose selectability tends to Theorem 4's bound on every graph as its rounds grow in
// number. It plans a schedule for the instance, and then follows it. See docs/schemes.md.
#pragma once

#include "rcrs/reference/resources.hpp"
#include "rcrs/reference/schedule.hpp"

namespace rcrs {

struct PacedOptions {
  std::size_t rounds = 64;
  /// For planning.
  Resources resources{};
  /// Past about 18 vertices without twins in one component, the plan rests on sampled runs. This is then told
  /// how well it does.
  std::function<void(const SampledPlan&)> on_sampled_plan{};
};

/// The plan depends only on the instance as doubles, and is the same on every machine. The scheme keeps its
/// last plan, so use one Scheme for all the work on an instance.
Scheme paced(const PacedOptions& options = {});

/// The exact selection scheme of MacRury and Ma (arXiv:2310.10101), in rounds. It gives all edges one
/// profile, which can be met on bipartite graphs.
Scheme exact_selection_scheme(const PacedOptions& options = {});

/// For each edge, the ratio that it has reached by the end of each round, in doubles. There is none past the
/// size at which a plan is sampled.
std::optional<std::vector<std::vector<double>>> ratios_by_round(const Instance<double>& instance,
                                                                const Schedule<double>& schedule);

}  // namespace rcrs
