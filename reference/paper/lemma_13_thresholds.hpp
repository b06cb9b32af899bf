// Lemma 13: an edge's threshold tau is the level above which its value pays for its search cost. No policy
// earns more, net of costs, than the heaviest matching of the capped values kappa = min(value, tau). Without
// costs kappa is the value, so all three applications work on kappa.
#pragma once

#include "rcrs/reference/stochastic_graph.hpp"
#include "reference/core/atoms.hpp"

namespace rcrs::detail {

/// The least tau with E[(value - tau)+] = cost. It is negative if the cost exceeds the mean.
Rational threshold_of(const EdgeLaw<Rational>& law);

/// One atom for each positive kappa of positive probability.
AtomTable<Rational> kappa_atoms(const StochasticGraph<Rational>& graph);

}  // namespace rcrs::detail
