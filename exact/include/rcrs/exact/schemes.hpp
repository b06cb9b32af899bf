// The built-in schemes by name, and what is proved of a scheme.
#pragma once

#include "rcrs/exact/paced.hpp"

namespace rcrs {

/// A built-in scheme, as the program's options give it.
struct SchemeSettings {
  std::string name = "prune-greedy";
  /// See PruneGreedyOptions and TwoPhaseOptions. A scheme that needs no dummies ignores `padding`.
  std::optional<std::string> pruning{};
  std::optional<Rational> switch_time{};
  bool padding = true;
  /// Those of a scheme that plans a schedule. With a pruning function, see `in_rounds`.
  std::optional<std::size_t> rounds{};
  /// See PacedOptions.
  std::function<void(const SampledPlan&)> on_sampled_plan{};
};

std::vector<std::string> scheme_names();

/// Throws an InputError on a setting that the scheme does not take. The resources are for a scheme that
/// has something to compute before it can start on an instance.
Scheme make_scheme(const SchemeSettings& settings, const Resources& resources = {});

/// The ratio to test if none is given. For most schemes it is their guarantee, or else the paper's 8/15. The
/// two-phase scheme has only its authors' claim, and so none at a late switching time. From 64 rounds on,
/// `paced` has 0.567, and so has `exact-selection` on a graph that is given and bipartite.
std::optional<Rational> default_claim(const SchemeSettings& settings, const std::optional<Graph>& graph = {});

/// The ratio that the Coq proofs give the scheme on this instance, if they cover it. That depends on the
/// probabilities with which it accepts there, and not on how it was made.
std::optional<Rational> proved_ratio(const Scheme& scheme, const Instance<Rational>& instance);

}  // namespace rcrs
