// The policies that the paper lacks. Every value here comes from running the policy's own code down every
// branch.
#include <set>

#include "properties/property.hpp"
#include "reference/schemes/policies/bipartite.hpp"
#include "reference/schemes/policies/rounding.hpp"

namespace rcrs::detail {
namespace {

/// Four vertices take long once they have dummies, so they are drawn less often.
StochasticGraph<Rational> draw_tiny_graph(Problem problem) {
  return draw_stochastic_graph(problem,
                               draw_count(0, 15) == 15 ? GraphBounds{4, 4, 2} : GraphBounds{3, 3, 2});
}

/// Each edge of a drawn graph is kept if it crosses a drawn cut.
std::pair<Graph, std::vector<EdgeId>> draw_cut_of(const Graph& graph) {
  const std::vector<Vertex> place = draw_permutation(graph.vertex_count());
  const std::size_t left = draw_count(1, std::max<std::size_t>(1, place.size() - 1));
  std::vector<Edge> edges;
  std::vector<EdgeId> kept;
  for (EdgeId e = 0; e < graph.edge_count(); ++e) {
    if ((place[graph.edge(e).u] < left) == (place[graph.edge(e).v] < left)) continue;
    edges.push_back(graph.edge(e));
    kept.push_back(e);
  }
  return {Graph(place.size(), edges), kept};
}

Plan<Rational> draw_bipartite_plan() {
  const Problem problem = draw_search_problem();
  const StochasticGraph<Rational> whole = draw_stochastic_graph(problem, {6, 9, 2});
  const auto [graph, kept] = draw_cut_of(whole.graph());
  std::vector<EdgeLaw<Rational>> laws;
  for (const EdgeId e : kept) laws.push_back(whole.law(e));
  return exact_plan({graph, laws}, problem);
}

PolicyValue value_of(const Subject& subject, const Policy& policy, const StochasticGraph<Rational>& graph,
                     Problem problem) {
  return value_by_paths(exact_plan(graph, problem, policy.planning()), subject.policy(policy));
}

void finishing_never_loses(const Subject& subject) {
  const Problem problem = draw_search_problem();
  const StochasticGraph<Rational> graph = draw_tiny_graph(problem);
  const Plan<Rational> plan =
      exact_plan(graph, problem, {.grouping = problem == Problem::query_commit ? 0 : draw_count(0, 1)});
  const Scheme scheme = subject.draw_scheme();
  const Rational paper = exact_performance(plan, scheme).value;
  RC_ASSERT(value_by_paths(plan, Policy::paper(scheme)).value == paper);
  RC_ASSERT(value_by_paths(plan, subject.policy(Policy::finish(scheme))).value >= paper);
}

void no_policy_beats_the_best(const Subject& subject) {
  const Problem problem = draw_application();
  const StochasticGraph<Rational> graph = draw_tiny_graph(problem);
  const Rational best =
      (problem == Problem::prophet ? offline_optimum(graph, problem) : subject.best_adaptive(graph, problem))
          .value();
  for (const Policy& policy : candidate_policies(graph, problem, subject.scheme))
    RC_ASSERT(value_of(subject, policy, graph, problem).value <= best);
}

void greedy_earns_half(const Subject& subject) {
  const Problem problem = draw_application();
  const StochasticGraph<Rational> graph = draw_stochastic_graph(problem, {5, 6, 2});
  const Rational value = value_of(subject, Policy::greedy(), graph, problem).value;
  RC_ASSERT(value == greedy_policy(graph, problem).value());
  if (problem != Problem::prophet) RC_ASSERT(2 * value >= best_policy(graph, problem).value());
}

void bipartite_earns_its_share(const Subject& subject) {
  const Plan<Rational> plan = draw_bipartite_plan();
  const Rational value = value_by_paths(plan, subject.policy(Policy::bipartite())).value;
  const Rational share = Policy::bipartite().guarantee(plan)->share;
  RC_ASSERT(value >= share * plan.value());
  RC_ASSERT(share >= fraction(632, 1000));

  const auto unfinished =
      Policy::of<Rounding>("", pruned_greedy(bipartite_pruning), std::function(waiting_side));
  const std::vector<Rational> selected = value_by_paths(plan, unfinished).selected;
  Rational least = 1;
  for (EdgeId e = 0; e < selected.size(); ++e) {
    if (plan.instance().x(e) > 0) least = std::min(least, selected[e] / plan.instance().x(e));
  }
  RC_ASSERT(share == least);
}

void bipartite_ratios_reach_the_constant(const Subject& subject) {
  const Instance<Rational> whole = draw_instance(14);
  const auto [graph, kept] = draw_cut_of(whole.graph());
  std::vector<Rational> x;
  for (const EdgeId e : kept) x.push_back(whole.x(e));
  // The worst stars are full, so the fullest vertex is filled up.
  const std::vector<Rational> sums = vertex_sums(without_twins(graph), x);
  for (Rational& each : x) each /= each > 0 ? std::ranges::max(sums) : 1;
  const Instance<Rational> instance(graph, x);
  RC_ASSERT(least_bipartite_ratio(instance) >= subject.bipartite_constant);
  RC_ASSERT(std::abs(least_bipartite_ratio(instance.rounded()) - to_double(least_bipartite_ratio(instance))) <
            1e-12);
}

void lp_prophet_keeps_the_guarantee(const Subject& subject) {
  const StochasticGraph<Rational> graph = draw_tiny_graph(Problem::prophet);
  const Rational value = value_of(subject, Policy::lp(subject.scheme), graph, Problem::prophet).value;
  RC_ASSERT(value >= subject.claim * offline_optimum(graph, Problem::prophet).value());
  RC_ASSERT(
      value ==
      exact_performance(exact_plan(graph, Problem::prophet, {.prophet_by_lp = true}), subject.scheme).value);
}

/// This watches the world itself, and so relies neither on the oracle's record nor on the referee.
void queries_are_single_and_finds_are_taken(const Subject& subject) {
  const Problem problem = draw_search_problem();
  const StochasticGraph<Rational> graph =
      draw_stochastic_graph(problem, draw_count(0, 1) == 0 ? GraphBounds{2, 1, 2} : GraphBounds{3, 3, 1});
  const Plan<Rational> plan = exact_plan(graph, problem);
  for (const Policy& policy : candidate_policies(graph, problem, prune_greedy({.padding = false}))) {
    const PolicyRun<Rational> fresh(plan, subject.policy(policy));
    for_each_branch(Rational(1), [&](Explorer<Rational>& chance) {
      Oracle<Rational> world(graph, chance);
      std::set<EdgeId> asked, found;
      Oracle<Rational> oracle(graph, [&](EdgeId e) {
        RC_ASSERT(asked.insert(e).second);
        if (world.query(e) > 0) found.insert(e);
        return world.query(e);
      });
      PolicyRun<Rational> run = fresh;
      try {
        run.play(oracle, chance);
      } catch (const IllegalMove& move) {
        RC_FAIL(move.what());
      }
      RC_ASSERT(problem != Problem::query_commit ||
                found == std::set(run.matching().begin(), run.matching().end()));
    });
  }
}

void true_claims_hold_for_policies(const Subject& subject) {
  const Problem problem = draw_application();
  const StochasticGraph<Rational> graph = draw_stochastic_graph(problem, {3, 3, 2});
  const std::vector<Policy> candidates = candidate_policies(graph, problem, subject.scheme);
  const Policy& policy = candidates[draw_count(0, candidates.size() - 1)];
  const Guarantee claim =
      policy.guarantee(exact_plan(graph, problem, policy.planning())).value_or(Guarantee{});
  assert_holds(verify(graph, problem, {subject.policy(policy)}, claim,
                      {.trials = 300, .seed = draw_seed(), .resources = {.threads = 1}}));
}

}  // namespace

std::vector<Property> policies_properties(const Subject&) {
  return {
      {"Policies: finish earns at least what the paper's algorithm does", finishing_never_loses},
      {"Policies: none earns more than the best policy, or a prophet more than the offline optimum",
       no_policy_beats_the_best},
      {"Policies: greedy earns what its recurrence says, and half of the best policy", greedy_earns_half},
      {"Policies: bipartite earns its computed share of the LP, which is at least 0.632",
       bipartite_earns_its_share},
      {"Policies: with one side waiting, every ratio is at least 0.632", bipartite_ratios_reach_the_constant},
      {"Policies: the prophet lp earns 8/15 of the offline optimum", lp_prophet_keeps_the_guarantee},
      {"Policies: no edge is queried twice, and a Query-Commit edge that is found is taken",
       queries_are_single_and_finds_are_taken},
      {"verify, on policies: each one's guarantee holds, and its simulation agrees",
       true_claims_hold_for_policies}};
}

}  // namespace rcrs::detail
