// The assertions that the properties of Theorems 6, 7 and 14 and their lemmas share.
#include "properties/property.hpp"

namespace rcrs::detail {
namespace {

/// Small enough for every branch of a whole run. Four vertices take long, so they are drawn less often.
Plan<Rational> draw_tiny_plan(Problem problem) {
  const GraphBounds bounds = draw_count(0, 15) == 15 ? GraphBounds{4, 4, 2} : GraphBounds{3, 3, 2};
  const StochasticGraph<Rational> graph = draw_stochastic_graph(problem, bounds);
  PlanOptions options;
  if (problem == Problem::price_of_information && draw_count(0, 3) == 3) options.grouping = 1;
  return exact_plan(graph, problem, options);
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

/// For each atom, the probability that it is active.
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

}  // namespace

Plan<Rational> draw_plan(Problem problem, const GraphBounds& bounds) {
  return exact_plan(draw_stochastic_graph(problem, bounds), problem);
}

/// A large instance is settled by the lemmas' formula, and a tiny one by running every branch.
void assert_theorem(const Subject& subject, Problem problem) {
  const bool is_built_in = affordable_vertices(subject.scheme) > 6;
  const bool is_tiny = draw_count(0, 1) == 1;
  const Plan<Rational> plan = draw_plan(problem, is_tiny       ? GraphBounds{3, 3, 2}
                                                 : is_built_in ? GraphBounds{6, 7, 2}
                                                               : GraphBounds{4, 5, 2});
  const Rational algorithm_value =
      is_tiny
          ? whole_run_by_paths(plan, replayed(subject.scheme, plan.graph().graph()), subject.arrival).value
          : exact_performance(plan, subject.scheme).value;
  RC_ASSERT(algorithm_value >= subject.claim * plan.value());
  const Rational offline = offline_optimum(plan.graph(), problem).value();
  RC_ASSERT(algorithm_value >= subject.claim * offline);
  RC_ASSERT(algorithm_value <= offline);
}

void assert_paths_agree(const Subject& subject, Problem problem) {
  const Plan<Rational> plan = draw_tiny_plan(problem);
  const ExactPerformance analytic = exact_performance(plan, subject.scheme);
  const WholeRunLaw by_paths = whole_run_by_paths(plan, subject.scheme, subject.arrival);
  RC_ASSERT(by_paths.value == analytic.value);
  RC_ASSERT(by_paths.selected == analytic.selection.selected);
}

/// On no branch is an edge left behind that was queried and reached its threshold. In Query-Commit the
/// threshold is the edge's value.
void assert_finds_are_kept(const Subject& subject, Problem problem) {
  const Plan<Rational> plan = draw_tiny_plan(problem);
  Rational probability_of_leaving_a_find;
  for_each_arrival_branch(plan, subject.scheme, subject.arrival, [&](const ArrivalBranch& branch) {
    for (const auto& [edge, value] : branch.oracle.queries()) {
      const bool kept =
          branch.outcome.selected && PlanAccess::data(plan).table[*branch.outcome.active].edge == edge;
      if (value >= plan.threshold(edge) && !kept) probability_of_leaving_a_find += branch.probability;
    }
  });
  RC_ASSERT(probability_of_leaving_a_find == 0);
}

void assert_active_with_x(const Plan<Rational>& plan, const ArrivalRule& rule) {
  const PlanData<Rational>& data = PlanAccess::data(plan);
  const Graph& graph = data.graph.graph();
  const LastArrival arrival = draw_last_arrival(graph);
  std::vector<Rational> x_in_batch(data.x.size());
  for (const auto [neighbor, edge] : graph.incident(arrival.vertex)) {
    if (std::ranges::count(arrival.earlier, neighbor) == 0) continue;
    for (const AtomId atom : data.table.atoms_of(edge)) x_in_batch[atom] = data.x[atom];
  }
  RC_ASSERT(active_law(plan, rule, arrival, draw_indicator(graph)) == x_in_batch);
}

void assert_independent_of_indicator(const Plan<Rational>& plan, const ArrivalRule& rule) {
  const Graph& graph = plan.graph().graph();
  const LastArrival arrival = draw_last_arrival(graph);
  const auto all_queried = active_law(plan, rule, arrival, std::vector<bool>(graph.edge_count(), true));
  RC_ASSERT(active_law(plan, rule, arrival, std::vector<bool>(graph.edge_count(), false)) == all_queried);
  RC_ASSERT(active_law(plan, rule, arrival, draw_indicator(graph)) == all_queried);
}

void assert_valid_sampling_scheme(const Subject& subject, Problem problem) {
  const Plan<Rational> plan = draw_plan(problem, {5, 6, 3});
  assert_independent_of_indicator(plan, subject.arrival);
  assert_active_with_x(plan, subject.arrival);
  const PlanData<Rational>& data = PlanAccess::data(plan);
  for (const std::vector<AtomId>& star : atoms_by_vertex(data.table.program())) {
    Rational load;
    for (const AtomId atom : star) load += data.x[atom];
    RC_ASSERT(load <= 1);
  }
}

}  // namespace rcrs::detail
