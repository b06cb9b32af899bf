// The properties of the yardsticks: Lemmas 8, 13 and 15, and each fast computation against its definition.
#include <rapidcheck.h>

#include "properties/applications/algorithms.hpp"
#include "properties/applications/definitions.hpp"
#include "properties/applications/stochastic_graphs.hpp"
#include "properties/generators.hpp"
#include "properties/groups.hpp"
#include "properties/verify/cross_checks.hpp"
#include "reference/applications/marginals.hpp"
#include "reference/polytope/polytope.hpp"

namespace rcrs::detail {
namespace {

Rational offline_by_definition(const StochasticGraph<Rational>& graph) {
  const std::vector<Rational> thresholds = thresholds_of(graph);
  return by_definition::expectation(graph, [&](by_definition::World kappa) {
    for (EdgeId e = 0; e < kappa.size(); ++e) kappa[e] = std::min(kappa[e], thresholds[e]);
    return by_definition::heaviest_weight(graph.graph(), kappa);
  });
}

/// The proof of Lemmas 8 and 15: the offline optimum's own marginals are a point of the LP.
void assert_lp_bounds_optima(const YardstickRoutines& routines, Problem problem, const GraphBounds& bounds) {
  const StochasticGraph<Rational> graph = draw_stochastic_graph(problem, bounds);
  const AtomTable<Rational> table = kappa_atoms(graph);
  const std::vector<Rational> marginals = exact_marginals(table).value();
  for (const std::vector<AtomId>& star : atoms_by_vertex(table.program())) {
    RC_ASSERT(most_violated_set<Rational>(table.program(), star, marginals).set.empty());
  }
  const Rational offline = offline_optimum(graph, problem).value();
  RC_ASSERT(best_policy(graph, problem).value() <= offline);
  RC_ASSERT(offline <= routines.plan(graph, problem, {}).value());
}

void thresholds_bound_every_policy(const YardstickRoutines& routines) {
  const auto graph = draw_stochastic_graph(Problem::price_of_information, {4, 4, 3});
  for (EdgeId e = 0; e < graph.graph().edge_count(); ++e) {
    const StochasticGraph<Rational> alone(Graph(2, {{0, 1}}), {graph.law(e)});
    const auto excess_over = [&](const Rational& tau) {
      return by_definition::expectation(
          alone, [&](const auto& world) { return std::max<Rational>(0, world[0] - tau); });
    };
    const Rational threshold = routines.threshold(graph.law(e));
    RC_ASSERT(excess_over(threshold) == graph.law(e).cost);
    RC_ASSERT(excess_over(threshold - fraction(1, 1'000'000)) > graph.law(e).cost);
  }
  RC_ASSERT(by_definition::best_policy(graph, Problem::price_of_information) <= offline_by_definition(graph));
}

void grouping_loses_at_most_its_factor(const YardstickRoutines& routines) {
  const auto graph = draw_stochastic_graph(Problem::price_of_information, {4, 4, 5});
  PlanOptions options;
  options.grouping = fraction(draw_count(1, 20), 10);
  const Plan<Rational> grouped = routines.plan(graph, Problem::price_of_information, options);
  const Rational ungrouped = exact_plan(graph, Problem::price_of_information).value();
  RC_ASSERT(grouped.value() <= ungrouped);
  RC_ASSERT(ungrouped <= grouped.bound().value());
  RC_ASSERT(grouped.bound().value() <= (1 + options.grouping) * grouped.value());
}

void matcher_follows_the_rule_for_ties() {
  const auto drawn = draw_stochastic_graph(Problem::query_commit, {9, 16, 1});
  // A step this small sends the weights past machine integers.
  const Rational step = draw_count(0, 1) == 0 ? Rational(0) : fraction(1, pow(Integer(7), 60));
  by_definition::World weights;
  std::vector<EdgeLaw<Rational>> laws;
  for (EdgeId e = 0; e < drawn.graph().edge_count(); ++e) {
    weights.push_back(drawn.law(e).outcomes[0].value + step * (e % 3));
    laws.push_back({{{1, weights.back()}}, 0});
  }
  const AtomTable<Rational> table = kappa_atoms({drawn.graph(), laws});
  SeededChance<Rational> certain(1);
  std::vector<EdgeId> matching;
  for (const AtomId atom : prophet_matcher(table).heaviest(table.draw_all(certain)))
    matching.push_back(table[atom].edge);
  RC_ASSERT(matching == by_definition::heaviest_matching(drawn.graph(), weights));
}

void marginals_match_their_definition() {
  const auto graph = draw_stochastic_graph(Problem::prophet, {5, 5, 2});
  const Plan<Rational> plan = exact_plan(graph, Problem::prophet);
  for (EdgeId e = 0; e < graph.graph().edge_count(); ++e) {
    const Rational marginal = by_definition::expectation(graph, [&](const auto& world) {
      return Rational(std::ranges::count(by_definition::heaviest_matching(graph.graph(), world), e));
    });
    RC_ASSERT(plan.instance().x(e) == marginal);
  }
}

/// Discards the case if doubles cannot stand for it, as when two values of an edge round alike.
template <std::invocable Work>
auto unless_doubles_cannot_hold(const Work& work) {
  try {
    return work();
  } catch (const InputError& error) {
    RC_DISCARD(error.what());
  }
}

void estimates_are_a_fractional_matching() {
  const auto graph = draw_stochastic_graph(Problem::prophet, {12, 40, 3});
  PlanOptions options;
  options.samples = draw_count(1, 20);
  options.seed = draw_seed();
  const Plan<double> plan =
      unless_doubles_cannot_hold([&] { return floating_plan(graph, Problem::prophet, options); });
  for (Vertex v = 0; v < graph.graph().vertex_count(); ++v) {
    Rational load;
    for (const auto [neighbor, edge] : graph.graph().incident(v)) load += Rational(plan.instance().x(edge));
    RC_ASSERT(load <= 1);
  }
}

void yardsticks_match_their_definitions() {
  const Problem problem = draw_application();
  const auto graph = draw_stochastic_graph(
      problem, problem == Problem::query_commit ? GraphBounds{6, 6, 1} : GraphBounds{4, 4, 2});
  RC_ASSERT(offline_optimum(graph, problem).value() == offline_by_definition(graph));
  RC_ASSERT(greedy_policy(graph, problem).value() == by_definition::greedy_policy(graph, problem));
  if (problem == Problem::prophet) return;
  RC_ASSERT(best_policy(graph, problem).value() == by_definition::best_policy(graph, problem));
}

void certificates_are_accepted() {
  const Problem problem = draw_search_problem();
  assert_agrees(compare_certificate(exact_plan(draw_stochastic_graph(problem, {6, 7, 3}), problem)));
}

void simulation_covers_exact_values() {
  const Problem problem = draw_application();
  const auto graph = draw_stochastic_graph(problem, {5, 6, 2});
  const Scheme scheme = draw_built_in_scheme();
  const ApplicationAnalysis analysis = analyse_application(graph, problem, scheme, 0, {});
  const SimulationOptions options{problem == Problem::prophet ? 300U : 1000U, draw_seed(), 0, {1}};
  assert_agrees(unless_doubles_cannot_hold([&] { return compare_by_sampling(analysis, scheme, options); }));
}

}  // namespace

std::vector<Property> yardstick_lemmas(const YardstickRoutines& routines) {
  return {{"Lemma 8: LP_QC bounds the offline optimum",
           [=] { assert_lp_bounds_optima(routines, Problem::query_commit, {7, 10, 1}); }},
          {"Lemma 13: thresholds pay the costs, and no policy beats the best matching of kappa",
           [=] { thresholds_bound_every_policy(routines); }},
          {"Lemma 15: LP_PoI bounds the best policy",
           [=] { assert_lp_bounds_optima(routines, Problem::price_of_information, {5, 6, 3}); }},
          {"footnote 4: grouping divides LP_PoI by at most the stated factor",
           [=] { grouping_loses_at_most_its_factor(routines); }}};
}

std::vector<Property> application_properties() {
  std::vector<Property> properties{
      {"prophet matching: LEMON finds the heaviest matching that the rule for ties names",
       matcher_follows_the_rule_for_ties},
      {"prophet matching: the exact marginals equal their definition", marginals_match_their_definition},
      {"prophet matching: estimated marginals are a fractional matching",
       estimates_are_a_fractional_matching},
      {"the offline optimum, the best policy and greedy equal their definitions",
       yardsticks_match_their_definitions},
      {"the independent checker accepts every plan's certificate", certificates_are_accepted},
      {"the application simulator's intervals hold the exact values", simulation_covers_exact_values}};
  std::ranges::move(yardstick_lemmas({}), std::back_inserter(properties));
  std::ranges::move(active_edge_properties(shipped_arrival()), std::back_inserter(properties));
  return properties;
}

}  // namespace rcrs::detail
