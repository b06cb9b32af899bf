// Schedules, and the two schemes that plan one.
#include "exact/schemes/paced/exact_plan.hpp"
#include "properties/property.hpp"
#include "rcrs/exact/schemes.hpp"

namespace rcrs::detail {
namespace {

/// Few rows are drawn, so that twins often stay twins and often do not.
Scheme draw_schedule(const Graph& graph, std::size_t most_rounds) {
  // RapidCheck calls this again while it shrinks, when the instance is gone.
  return draw_shown([=] {
    Schedule<Rational> schedule{draw_count(1, most_rounds)};
    schedule.rows.resize(draw_count(1, 3));
    for (std::vector<Rational>& row : schedule.rows) {
      for (std::size_t round = 0; round < schedule.rounds; ++round)
        row.push_back(draw_count(0, 3) == 3 ? draw_probability() : fraction(draw_count(0, 8), 8));
    }
    for (EdgeId e = 0; e < graph.edge_count(); ++e)
      schedule.row_of_edge.push_back(static_cast<std::uint32_t>(draw_count(0, schedule.rows.size() - 1)));
    const std::string table = to_table(graph, schedule);
    return Shown<Scheme>{parse_schedule(table), "the schedule\n" + table};
  });
}

void engines_agree_on_schedules(const Subject& subject) {
  const Instance<Rational> instance = draw_instance(5);
  const Scheme scheme = subject.as_played(draw_schedule(instance.graph(), 4));
  const ExactSelection exact = exact_selection(instance, scheme, {Engine::subsets});
  RC_ASSERT(exact_selection(instance, scheme, {Engine::paths}).ratio == exact.ratio);
  RC_ASSERT(exact_selection(instance, scheme, {Engine::orders}).ratio == exact.ratio);
}

void bounds_and_samples_agree_on_schedules(const Subject& subject) {
  const Instance<Rational> instance = draw_instance(7);
  const Scheme scheme = subject.as_played(draw_schedule(instance.graph(), 12));
  const ExactSelection exact = exact_selection(instance, scheme);
  assert_agrees(compare_bounds(instance.graph(), exact, subject.bound(instance, scheme, {})));
  const std::uint64_t seed = draw_seed();
  assert_agrees(compare_by_sampling(instance, scheme, exact, Sampler::simulator, {50'000, seed}));
  assert_agrees(compare_by_sampling(instance, scheme, exact, Sampler::online_code, {1000, seed + 1}));
}

void one_round_is_the_unpadded_pruning(const Subject& subject) {
  const Instance<Rational> instance = draw_instance(8);
  RC_ASSERT(exact_selection(instance, subject.in_rounds(prune_greedy({"x/(1+x*t)"}), 1)).ratio ==
            exact_selection(instance, prune_greedy({"x/(1+x/2)", false})).ratio);
}

// `orders` takes the graph whole, so it would notice what `subsets` takes for granted.
void isolated_vertices_change_nothing(const Subject& subject) {
  const Instance<Rational> instance = draw_instance(4);
  const Graph& graph = instance.graph();
  const Instance<Rational> larger(
      Graph(graph.vertex_count() + 1, {graph.edges().begin(), graph.edges().end()}),
      {instance.x().begin(), instance.x().end()});
  const Scheme scheme = subject.in_rounds(subject.timed, 3);
  RC_ASSERT(exact_selection(larger, scheme, {Engine::orders}).ratio ==
            exact_selection(instance, scheme).ratio);
}

void plan_is_that_of_the_definition(const Subject& subject) {
  const Instance<Rational> instance = draw_instance(5);
  const std::size_t rounds = draw_count(8, 12);
  const Scheme scheme = subject.paced(rounds);
  const Schedule<Rational> planned = schedule_of(scheme, instance);
  const auto plain = exactly_paced_rows<Rational>(without_twins(instance.graph()),
                                                  {instance.x().begin(), instance.x().end()}, rounds, {});
  for (EdgeId e = 0; e < plain.size(); ++e) RC_ASSERT(planned.accept(e) == plain[e]);
  RC_ASSERT(proved_ratio(scheme, instance).has_value());
}

auto paced_claiming(std::size_t rounds, int thousandths) {
  return [=](const Subject& subject) { return Subject{subject.paced(rounds), fraction(thousandths, 1000)}; };
}

void exact_selection_is_exact_on_bipartite_graphs(const Subject& subject) {
  const Instance<Rational> drawn = draw_instance(9);
  const std::vector<Vertex> label = draw_permutation(drawn.graph().vertex_count());
  std::vector<Edge> edges;
  std::vector<Rational> x;
  for (EdgeId e = 0; e < drawn.graph().edge_count(); ++e) {
    if (label[drawn.graph().edge(e).u] % 2 == label[drawn.graph().edge(e).v] % 2) continue;
    edges.push_back(drawn.graph().edge(e));
    x.push_back(drawn.x(e));
  }
  const double best = (1 + std::exp(-2.0)) / 2;
  for (const auto [low, high] :
       bounded_selection({Graph(label.size(), edges), x}, subject.bipartite_scheme).ratio)
    RC_ASSERT(low >= best - 0.001 && high <= best + 0.001);
}

}  // namespace

std::vector<Property> schedules_properties(const Subject&) {
  return {
      {"Schedules: the online code, orders and subsets agree exactly", engines_agree_on_schedules},
      {"Schedules: bounds and simulation agree with the exact answer", bounds_and_samples_agree_on_schedules},
      {"Schedules: one round is the unpadded pruning at t = 1/2", one_round_is_the_unpadded_pruning},
      {"Schedules: isolated vertices change nothing", isolated_vertices_change_nothing},
      {"Paced: the plan is that of the plain rule in fractions, and the proof covers it",
       plan_is_that_of_the_definition},
      selectability("Paced: 16 rounds are 0.564-selectable", Shape::any, paced_claiming(16, 564)),
      selectability("Paced: 64 rounds are 0.567-selectable", Shape::any, paced_claiming(64, 567)),
      {"Exact selection: on bipartite graphs every ratio is within 0.001 of Theorem 4's limit",
       exact_selection_is_exact_on_bipartite_graphs}};
}

}  // namespace rcrs::detail
