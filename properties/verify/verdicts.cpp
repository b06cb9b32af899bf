// The properties of `verify` as a whole.
#include "properties/property.hpp"

namespace rcrs::detail {
namespace {

void simulation_covers_exact_values(const Subject&) {
  const Problem problem = draw_application();
  const auto graph = draw_stochastic_graph(problem, {5, 6, 2});
  const Scheme scheme = draw_built_in_scheme();
  const PolicyAnalysis analysis = analyse_policies(graph, problem, {Policy::paper(scheme)});
  const SimulationOptions options{problem == Problem::prophet ? 300U : 1000U, draw_seed(), 0, {1}};
  assert_agrees(unless_doubles_cannot_hold([&] { return compare_by_sampling(analysis, options); }));
}

void assert_true_claim_holds(const Subject& subject, Problem problem) {
  // The best scheme is at least as good as the paper's.
  const Scheme scheme =
      draw_count(0, 5) < 5 ? subject.draw_scheme() : optimal_scheme().with_guarantee(fraction(8, 15));
  const Rational claim = scheme.guarantee().value_or(0);
  VerifyOptions options{.trials = 300, .seed = draw_seed(), .resources = {.threads = 1}};
  if (problem == Problem::selection) return assert_holds(verify(draw_instance(4), scheme, claim, options));
  if (problem == Problem::price_of_information && draw_count(0, 3) == 3) options.grouping = fraction(1, 10);
  const GraphBounds bounds = draw_count(0, 7) == 7 ? GraphBounds{4, 3, 2} : GraphBounds{3, 3, 2};
  assert_holds(verify(draw_stochastic_graph(problem, bounds), problem, scheme, claim, options));
}

}  // namespace

std::vector<Property> verdicts_properties(const Subject&) {
  return {{"the application simulator's intervals hold the exact values", simulation_covers_exact_values},
          {"verify, on selection: a true claim holds with every scheme",
           on(Problem::selection, assert_true_claim_holds)},
          {"verify, on prophet matching: a true claim holds with every scheme",
           on(Problem::prophet, assert_true_claim_holds)},
          {"verify, on Query-Commit: a true claim holds with every scheme",
           on(Problem::query_commit, assert_true_claim_holds)},
          {"verify, on Price of Information: a true claim holds with every scheme",
           on(Problem::price_of_information, assert_true_claim_holds)}};
}

}  // namespace rcrs::detail
