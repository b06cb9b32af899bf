// On a bipartite graph one side can wait from the start, while the other arrives in uniform order, with no
// dummies. This is the algorithm of Gamlath, Kale and Svensson (SODA 2019), as the paper's Section 4 recasts
// it.
#pragma once

#include <vector>

#include "rcrs/reference/instance.hpp"

namespace rcrs::detail {

/// Whether each vertex waits. In each component the larger side does, or else that of its first vertex.
/// Throws an InputError that names an odd cycle if there is one.
std::vector<bool> waiting_side(const Graph& graph);

/// With this pruning no ratio that we have tried is below 0.632. A property tests that, and it is not proved.
inline constexpr auto bipartite_pruning = []<Number N>(const N& x) -> N { return 25 * x / (25 + 9 * x); };

/// The smallest ratio of an edge with x > 0, or 1. With w the pruned x, an edge at the waiting vertex u has
/// the ratio w/x times the integral from 0 to 1 of the product of 1 - t w over u's other edges.
template <Number N>
N least_bipartite_ratio(const Instance<N>& instance);

}  // namespace rcrs::detail
