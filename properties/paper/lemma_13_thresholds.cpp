// Lemma 13, and the fast computation of each yardstick against its definition.
#include "properties/oracles/definitions.hpp"
#include "properties/property.hpp"

namespace rcrs::detail {
namespace {

Rational offline_by_definition(const StochasticGraph<Rational>& graph) {
  return by_definition::expectation(graph, [&](by_definition::World kappa) {
    for (EdgeId e = 0; e < kappa.size(); ++e) kappa[e] = std::min(kappa[e], threshold_of(graph.law(e)));
    return by_definition::heaviest_weight(graph.graph(), kappa);
  });
}

void thresholds_bound_every_policy(const Subject& subject) {
  const auto graph = draw_stochastic_graph(Problem::price_of_information, {4, 4, 3});
  for (EdgeId e = 0; e < graph.graph().edge_count(); ++e) {
    const StochasticGraph<Rational> alone(Graph(2, {{0, 1}}), {graph.law(e)});
    const auto excess_over = [&](const Rational& tau) {
      return by_definition::expectation(
          alone, [&](const auto& world) { return std::max<Rational>(0, world[0] - tau); });
    };
    const Rational threshold = subject.threshold(graph.law(e));
    RC_ASSERT(excess_over(threshold) == graph.law(e).cost);
    RC_ASSERT(excess_over(threshold - fraction(1, 1'000'000)) > graph.law(e).cost);
  }
  RC_ASSERT(by_definition::best_policy(graph, Problem::price_of_information) <= offline_by_definition(graph));
}

void yardsticks_match_their_definitions(const Subject&) {
  const Problem problem = draw_application();
  const auto graph = draw_stochastic_graph(
      problem, problem == Problem::query_commit ? GraphBounds{6, 6, 1} : GraphBounds{4, 4, 2});
  RC_ASSERT(offline_optimum(graph, problem).value() == offline_by_definition(graph));
  RC_ASSERT(greedy_policy(graph, problem).value() == by_definition::greedy_policy(graph, problem));
  if (problem == Problem::prophet) return;
  RC_ASSERT(best_policy(graph, problem).value() == by_definition::best_policy(graph, problem));
}

}  // namespace

std::vector<Property> lemma_13_properties(const Subject&) {
  return {{"Lemma 13: thresholds pay the costs, and no policy beats the best matching of kappa",
           thresholds_bound_every_policy},
          {"the offline optimum, the best policy and greedy equal their definitions",
           yardsticks_match_their_definitions}};
}

}  // namespace rcrs::detail
