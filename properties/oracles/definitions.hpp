// The optima and the greedy policies computed straight from their definitions, by plain recursion on real
// values and real costs. They are far too slow for use, and are what the fast code is held to.
#pragma once

#include <functional>
#include <vector>

#include "rcrs/reference/instance.hpp"
#include "rcrs/reference/stochastic_graph.hpp"

namespace rcrs::detail::by_definition {

/// One value for each edge.
using World = std::vector<Rational>;

Rational expectation(const StochasticGraph<Rational>& graph, const std::function<Rational(const World&)>& of);

/// The heaviest matching on edges of positive weight. A tie goes to the one with the first differing edge.
std::vector<EdgeId> heaviest_matching(const Graph& graph, const World& weights);
Rational heaviest_weight(const Graph& graph, const World& weights);

Rational best_policy(const StochasticGraph<Rational>& graph, Problem problem);
Rational greedy_policy(const StochasticGraph<Rational>& graph, Problem problem);

}  // namespace rcrs::detail::by_definition

// The best online scheme with no insight at all: a state says of every vertex whether it is absent, unmatched
// or matched, so there are about 3^n.
namespace rcrs::detail {

/// One LP, with a variable for each state and each edge that could be accepted there.
Rational selectability_over_full_states(const Instance<Rational>& instance);

/// The largest sum of price * ratio of any online scheme, by backward induction. Prices are 0 where x is.
Rational earnings_over_full_states(const Instance<Rational>& instance, const std::vector<Rational>& prices);

}  // namespace rcrs::detail
