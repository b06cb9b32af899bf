// The two steps of a search: a descent in floating point, and then fractions short enough for a paper.
#pragma once

#include <vector>

#include "reference/core/scheme_access.hpp"

namespace rcrs::detail {

struct FloatingWeights {
  std::vector<double> x;
  /// It may have x = 0.
  EdgeId worst_edge = 0;
  double min_ratio = 0;
};

/// Makes `budget` evaluations. The graph has an edge, and the scheme has a formula.
FloatingWeights descend(const Graph& graph, const Scheme& scheme, const SeededChance<double>& chance,
                        std::uint64_t budget);

/// Tries ever larger denominators, until the smallest ratio is within 1e-4 of the weights' own, and below the
/// claim if theirs is. The worst edge keeps a positive x; edges with x = 0 are dropped.
Instance<Rational> simplest_instance_near(const Graph& graph, const FloatingWeights& weights,
                                          const Scheme& scheme, double claim);

}  // namespace rcrs::detail
