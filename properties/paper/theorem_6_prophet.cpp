// Theorem 6, the sampling scheme behind it, and the marginals that it starts from.
#include "properties/oracles/definitions.hpp"
#include "properties/property.hpp"
#include "reference/fast/marginals.hpp"

namespace rcrs::detail {
namespace {

/// The matcher's weights settle ties among the first 32 edges only. With more, and sure values, the marginals
/// are one matching, which an arrival finds again only by showing the matcher the same world in the same
/// order.
void assert_ties_fall_as_planned(const Subject& subject) {
  const Graph graph = generate(Family::complete, draw_count(9, 14)).graph();
  std::vector<EdgeLaw<Rational>> laws(graph.edge_count());
  for (EdgeLaw<Rational>& law : laws) law.outcomes = {{1, draw_count(0, 7) == 7 ? 2 : 1}};
  PlanData<Rational> plan = start_plan({graph, laws}, Problem::prophet, 0);
  SeededChance<Rational> certain(1);
  std::vector<Rational> x(plan.table.size());
  for (const AtomId atom : plan.matcher->heaviest(plan.table.draw_all(certain))) x[atom] = 1;
  adopt_solution(plan, std::move(x));
  assert_active_with_x(PlanAccess::seal(std::move(plan)), subject.arrival);
}

void matcher_follows_the_rule_for_ties(const Subject&) {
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

void marginals_match_their_definition(const Subject&) {
  const auto graph = draw_stochastic_graph(Problem::prophet, {5, 5, 2});
  const Plan<Rational> plan = exact_plan(graph, Problem::prophet);
  for (EdgeId e = 0; e < graph.graph().edge_count(); ++e) {
    const Rational marginal = by_definition::expectation(graph, [&](const auto& world) {
      return Rational(std::ranges::count(by_definition::heaviest_matching(graph.graph(), world), e));
    });
    RC_ASSERT(plan.instance().x(e) == marginal);
  }
}

void estimates_are_a_fractional_matching(const Subject&) {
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

}  // namespace

std::vector<Property> theorem_6_properties(const Subject&) {
  return {{"Theorem 6: prophet matching earns the claimed share of the offline optimum",
           on(Problem::prophet, assert_theorem), any_scheme},
          {"prophet matching: paths on the whole algorithm equals the analytic value",
           on(Problem::prophet, assert_paths_agree), any_scheme},
          {"prophet matching: resampling makes each edge of any batch active with its marginal",
           [](const Subject& s) { assert_active_with_x(draw_plan(Problem::prophet, {5, 5, 2}), s.arrival); }},
          {"prophet matching: an arrival settles ties as the plan did, among any number of edges",
           assert_ties_fall_as_planned},
          {"prophet matching: LEMON finds the heaviest matching that the rule for ties names",
           matcher_follows_the_rule_for_ties},
          {"prophet matching: the exact marginals equal their definition", marginals_match_their_definition},
          {"prophet matching: estimated marginals are a fractional matching",
           estimates_are_a_fractional_matching}};
}

}  // namespace rcrs::detail
