#include "properties/applications/algorithms.hpp"

#include <rapidcheck.h>

#include "properties/applications/stochastic_graphs.hpp"
#include "properties/generators.hpp"
#include "properties/groups.hpp"
#include "reference/families/families.hpp"
#include "reference/schemes/access.hpp"

namespace rcrs::detail {
namespace {

Plan<Rational> draw_plan(Problem problem, const GraphBounds& bounds) {
  return exact_plan(draw_stochastic_graph(problem, bounds), problem);
}

/// Small enough for every branch of a whole run. Four vertices take long, so they are drawn less often.
Plan<Rational> draw_tiny_plan(Problem problem) {
  const GraphBounds bounds = draw_count(0, 15) == 15 ? GraphBounds{4, 4, 2} : GraphBounds{3, 3, 2};
  const StochasticGraph<Rational> graph = draw_stochastic_graph(problem, bounds);
  PlanOptions options;
  if (problem == Problem::price_of_information && draw_count(0, 3) == 3) options.grouping = 1;
  return exact_plan(graph, problem, options);
}

/// A large instance is settled by the lemmas' formula, and a tiny one by running the algorithm down every
/// branch.
void assert_theorem(const Subject& subject, const ArrivalRule& rule, Problem problem) {
  const bool is_built_in = SchemeAccess::closed_form(subject.scheme) != nullptr;
  const bool is_tiny = draw_count(0, 1) == 1;
  const Plan<Rational> plan = draw_plan(problem, is_tiny       ? GraphBounds{3, 3, 2}
                                                 : is_built_in ? GraphBounds{6, 7, 2}
                                                               : GraphBounds{4, 5, 2});
  const Rational algorithm_value = is_tiny ? whole_run_by_paths(plan, subject.scheme, rule).value
                                           : exact_performance(plan, subject.scheme).value;
  RC_ASSERT(algorithm_value >= subject.claim * plan.value());
  const Rational offline = offline_optimum(plan.graph(), problem).value();
  RC_ASSERT(algorithm_value >= subject.claim * offline);
  RC_ASSERT(algorithm_value <= offline);
}

void assert_paths_agree(const Scheme& scheme, const ArrivalRule& rule, Problem problem) {
  const Plan<Rational> plan = draw_tiny_plan(problem);
  const ExactPerformance analytic = exact_performance(plan, scheme);
  const WholeRunLaw by_paths = whole_run_by_paths(plan, scheme, rule);
  RC_ASSERT(by_paths.value == analytic.value);
  RC_ASSERT(by_paths.selected == analytic.selection.selected);
}

/// On no branch is an edge left behind that was queried and reached its threshold. In Query-Commit the
/// threshold is the edge's value.
void assert_finds_are_kept(const Scheme& scheme, const ArrivalRule& rule, Problem problem) {
  const Plan<Rational> plan = draw_tiny_plan(problem);
  Rational probability_of_leaving_a_find;
  for_each_arrival_branch(plan, scheme, rule, [&](const ArrivalBranch& branch) {
    for (const auto& [edge, value] : branch.oracle.queries()) {
      const bool kept =
          branch.outcome.selected && PlanAccess::data(plan).table[*branch.outcome.active].edge == edge;
      if (value >= plan.threshold(edge) && !kept) probability_of_leaving_a_find += branch.probability;
    }
  });
  RC_ASSERT(probability_of_leaving_a_find == 0);
}

/// Answers with a given indicator vector. Only the last arrival is offered an edge, so any vector is legal.
template <Number N>
class GivenIndicator {
 public:
  GivenIndicator(const Instance<N>&, std::vector<bool> accepted) : accepted_(std::move(accepted)) {}
  bool accepts(const Offer& offer, const History&, Chance<N>&) const { return accepted_[offer.edge]; }

 private:
  std::vector<bool> accepted_;
};

/// A vertex and those that came before it.
struct LastArrival {
  Vertex vertex = 0;
  std::vector<Vertex> earlier;
};

LastArrival draw_last_arrival(const Graph& graph) {
  std::vector<Vertex> order = draw_permutation(graph.vertex_count());
  order.resize(std::max(draw_count(1, order.size()), draw_count(1, order.size())));
  return {order.back(), {order.begin(), order.end() - 1}};
}

std::vector<bool> draw_indicator(const Graph& graph) {
  return *rc::gen::container<std::vector<bool>>(graph.edge_count(), rc::gen::element(true, false));
}

/// Pr[active], an atom.
std::vector<Rational> active_law(const Plan<Rational>& plan, const ArrivalRule& rule,
                                 const LastArrival& arrival, const std::vector<bool>& indicator) {
  const OnlineRun<Rational> fresh(plan.instance(), Scheme::of<GivenIndicator>("given", indicator));
  std::vector<Rational> law(PlanAccess::data(plan).table.size());
  for_each_branch(Rational(1), [&](Explorer<Rational>& explorer) {
    OnlineRun<Rational> run = fresh;
    for (const Vertex v : arrival.earlier) {
      run.arrive(v, explorer);
      run.reveal(std::nullopt, explorer);
    }
    Oracle<Rational> oracle(plan.graph(), explorer);
    const auto batch = run.arrive(arrival.vertex, explorer);
    const auto active = rule(PlanAccess::data(plan), run, arrival.vertex, batch, oracle, explorer).active;
    if (active) law[*active] += explorer.probability();
  });
  return law;
}

void assert_active_with_x(const Plan<Rational>& plan, const ArrivalRule& rule) {
  const PlanData<Rational>& data = PlanAccess::data(plan);
  const Graph& graph = data.graph.graph();
  const LastArrival arrival = draw_last_arrival(graph);
  std::vector<Rational> x_in_batch(data.x.size());
  for (const auto [neighbor, edge] : graph.incident(arrival.vertex)) {
    if (std::ranges::count(arrival.earlier, neighbor) == 0) continue;
    for (AtomId atom = data.table.first(edge); atom < data.table.first(edge + 1); ++atom)
      x_in_batch[atom] = data.x[atom];
  }
  RC_ASSERT(active_law(plan, rule, arrival, draw_indicator(graph)) == x_in_batch);
}

/// The matcher's weights settle ties among the first 32 edges only. With more, and sure values, the marginals
/// are one matching, which an arrival finds again only if it shows the matcher the same world in the same
/// order.
void assert_ties_fall_as_planned(const ArrivalRule& rule) {
  const Graph graph = complete_instance(draw_count(9, 14)).graph();
  std::vector<EdgeLaw<Rational>> laws;
  for (EdgeId e = 0; e < graph.edge_count(); ++e) laws.push_back({{{1, draw_count(0, 7) == 7 ? 2 : 1}}, 0});
  PlanData<Rational> plan = start_plan({graph, laws}, Problem::prophet, 0);
  SeededChance<Rational> certain(1);
  std::vector<Rational> x(plan.table.size());
  for (const AtomId atom : plan.matcher->heaviest(plan.table.draw_all(certain))) x[atom] = 1;
  adopt_solution(plan, std::move(x));
  assert_active_with_x(PlanAccess::seal(std::move(plan)), rule);
}

void assert_independent_of_indicator(const Plan<Rational>& plan, const ArrivalRule& rule) {
  const Graph& graph = plan.graph().graph();
  const LastArrival arrival = draw_last_arrival(graph);
  const auto all_queried = active_law(plan, rule, arrival, std::vector<bool>(graph.edge_count(), true));
  RC_ASSERT(active_law(plan, rule, arrival, std::vector<bool>(graph.edge_count(), false)) == all_queried);
  RC_ASSERT(active_law(plan, rule, arrival, draw_indicator(graph)) == all_queried);
}

void assert_valid_sampling_scheme(Problem problem, const ArrivalRule& rule) {
  const Plan<Rational> plan = draw_plan(problem, {5, 6, 3});
  assert_independent_of_indicator(plan, rule);
  assert_active_with_x(plan, rule);
  const PlanData<Rational>& data = PlanAccess::data(plan);
  for (const std::vector<AtomId>& star : atoms_by_vertex(data.table.program())) {
    Rational load;
    for (const AtomId atom : star) load += data.x[atom];
    RC_ASSERT(load <= 1);
  }
}

}  // namespace

std::vector<Property> whole_run_properties(const Subject& subject, const ArrivalRule& rule) {
  const Scheme scheme = subject.scheme;
  return {{"Theorem 6: prophet matching earns the claimed share of the offline optimum",
           [=] { assert_theorem(subject, rule, Problem::prophet); }},
          {"Theorem 7: Query-Commit earns the claimed share of its LP",
           [=] { assert_theorem(subject, rule, Problem::query_commit); }},
          {"Theorem 14: Price of Information earns the claimed share of its LP, net of costs",
           [=] { assert_theorem(subject, rule, Problem::price_of_information); }},
          {"Query-Commit: a successful query is always committed",
           [=] { assert_finds_are_kept(scheme, rule, Problem::query_commit); }},
          {"Lemma 18: a queried edge that reaches its threshold is always accepted",
           [=] { assert_finds_are_kept(scheme, rule, Problem::price_of_information); }},
          {"prophet matching: paths on the whole algorithm equals the analytic value",
           [=] { assert_paths_agree(scheme, rule, Problem::prophet); }},
          {"Query-Commit: paths on the whole algorithm equals the analytic value",
           [=] { assert_paths_agree(scheme, rule, Problem::query_commit); }},
          {"Price of Information: paths on the whole algorithm equals the analytic value",
           [=] { assert_paths_agree(scheme, rule, Problem::price_of_information); }}};
}

std::vector<Property> active_edge_properties(const ArrivalRule& rule) {
  return {{"Lemma 11: under S_QC each edge of any batch is active with probability x",
           [=] { assert_active_with_x(draw_plan(Problem::query_commit, {6, 9, 1}), rule); }},
          {"Lemma 12: S_QC is a valid sampling scheme",
           [=] { assert_valid_sampling_scheme(Problem::query_commit, rule); }},
          {"Lemma 17: S_PoI is a valid sampling scheme",
           [=] { assert_valid_sampling_scheme(Problem::price_of_information, rule); }},
          {"the active edge's law is independent of the indicator vector I",
           [=] { assert_independent_of_indicator(draw_plan(draw_search_problem(), {4, 6, 3}), rule); }},
          {"prophet matching: resampling makes each edge of any batch active with its marginal",
           [=] { assert_active_with_x(draw_plan(Problem::prophet, {5, 5, 2}), rule); }},
          {"prophet matching: an arrival settles ties as the plan did, among any number of edges",
           [=] { assert_ties_fall_as_planned(rule); }}};
}

std::vector<Property> application_scheme_properties(const Subject& subject) {
  return whole_run_properties(subject, shipped_arrival());
}

}  // namespace rcrs::detail
