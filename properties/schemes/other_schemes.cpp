// The schemes that the paper lacks: `half`, and the best scheme for an instance.
#include "properties/oracles/definitions.hpp"
#include "properties/property.hpp"

namespace rcrs::detail {
namespace {

void gives_exactly_half_in_every_order(const Subject& subject) {
  const Instance<Rational> instance = draw_instance(5);
  const std::vector<Vertex> order = draw_permutation(instance.graph().vertex_count());
  const OnlineRun<Rational> fresh(instance, subject.half);
  std::vector<Rational> selected(instance.graph().edge_count());
  for_each_branch(Rational(1), [&](Explorer<Rational>& chance) {
    OnlineRun<Rational> run = fresh;
    for (const Vertex v : order) run.reveal(sample_active(instance, run.arrive(v, chance), chance), chance);
    for (const EdgeId e : run.matching()) selected[e] += chance.probability();
  });
  for (EdgeId e = 0; e < selected.size(); ++e) RC_ASSERT(selected[e] == instance.x(e) / 2);
}

void best_equals_full_state_lp(const Subject& subject) {
  const Instance<Rational> instance = draw_instance(4);
  RC_ASSERT(subject.solve_optimally(instance).selectability == selectability_over_full_states(instance));
}

void best_is_at_least_built_in(const Subject& subject) {
  const Instance<Rational> instance = draw_instance(6);
  const Rational best = subject.solve_optimally(instance).selectability;
  for (const Scheme& scheme : {prune_greedy(), prune_greedy({.padding = false}), greedy(), half()}) {
    RC_ASSERT(best >= least_ratio(exact_selection(instance, scheme)));
  }
}

void prices_bound_every_scheme(const Subject& subject) {
  const Instance<Rational> instance = draw_instance(5);
  const OptimalSelection best = subject.solve_optimally(instance);
  Rational total;
  bool has_edge = false;
  for (EdgeId e = 0; e < instance.graph().edge_count(); ++e) {
    RC_ASSERT(best.price[e] >= 0 && (instance.x(e) > 0 || best.price[e] == 0));
    total += best.price[e];
    has_edge = has_edge || instance.x(e) > 0;
  }
  RC_ASSERT(total == (has_edge ? 1 : 0));
  RC_ASSERT(earnings_over_full_states(instance, best.price) == total * best.selectability);
}

void best_scheme_attains_it(const Subject& subject) {
  const Instance<Rational> instance = draw_instance(4);
  const OptimalSelection best = subject.solve_optimally(instance);
  const ExactSelection run = exact_selection(instance, subject.best_scheme(), {Engine::paths});
  RC_ASSERT(run.ratio == best.ratio);
  RC_ASSERT(least_ratio(run) == best.selectability);
}

}  // namespace

std::vector<Property> other_schemes_properties(const Subject&) {
  return {{"The scheme `half` selects each edge with probability exactly x/2, in every order",
           gives_exactly_half_in_every_order},
          {"The best selectability equals the LP over full states", best_equals_full_state_lp},
          {"The best selectability is at least that of every built-in scheme", best_is_at_least_built_in},
          {"At the best scheme's prices, no scheme over full states earns more", prices_bound_every_scheme},
          {"The best scheme, run down every branch, attains the best selectability", best_scheme_attains_it}};
}

}  // namespace rcrs::detail
