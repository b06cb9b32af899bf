// The input of Section 4's applications: a graph whose edges have independent random values and search costs.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "rcrs/reference/error.hpp"
#include "rcrs/reference/graph.hpp"
#include "rcrs/reference/number.hpp"

namespace rcrs {

enum class Problem { selection, prophet, query_commit, price_of_information };

template <Number N>
struct Outcome {
  N probability{};
  N value{};
  bool operator==(const Outcome&) const = default;
};

/// Probability that is not listed goes to value 0. A Query-Commit edge lists one outcome and costs nothing.
template <Number N>
struct EdgeLaw {
  std::vector<Outcome<N>> outcomes;
  N cost{};
  bool operator==(const EdgeLaw&) const = default;
};

/// Valid by construction. It never changes, and copies share their storage.
template <Number N>
class StochasticGraph {
 public:
  /// Takes one law for each edge. Throws an InputError on a negative number, or a total probability above 1.
  StochasticGraph(Graph graph, std::vector<EdgeLaw<N>> laws);

  const Graph& graph() const { return graph_; }
  /// Outcomes come by falling value, with equal values merged. Those of probability 0 stay.
  const EdgeLaw<N>& law(EdgeId e) const { return (*laws_)[e]; }

  StochasticGraph<double> rounded() const;

 private:
  Graph graph_;
  std::shared_ptr<const std::vector<EdgeLaw<N>>> laws_;
};

extern template class StochasticGraph<double>;
extern template class StochasticGraph<Rational>;

}  // namespace rcrs
