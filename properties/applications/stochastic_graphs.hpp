// Random inputs of the applications, for the body of a property. They are valid by construction, stay valid
// while they shrink, and print as a table. Ties, p = 0, p = 1, value 0, cost 0 and costs above the mean are
// all common, and half the graphs have the untidy numbers of properties/numbers.hpp.
#pragma once

#include "rcrs/reference/stochastic_graph.hpp"

namespace rcrs::detail {

struct GraphBounds {
  /// At least 2.
  std::size_t vertices = 2;
  std::size_t edges = 1;
  /// Listed values an edge. A Query-Commit edge has one.
  std::size_t values = 3;
};

StochasticGraph<Rational> draw_stochastic_graph(Problem problem, const GraphBounds& bounds);

/// Query-Commit or Price of Information.
Problem draw_search_problem();
Problem draw_application();

}  // namespace rcrs::detail
