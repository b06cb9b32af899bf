// What every scheme should satisfy, the paper's or a user's.
#include <rapidcheck.h>

#include "exact/engines/paths.hpp"
#include "properties/groups.hpp"
#include "properties/selection/replaceable.hpp"
#include "properties/verify/cross_checks.hpp"
#include "reference/families/families.hpp"
#include "reference/schemes/access.hpp"

namespace rcrs::detail {
namespace {

/// Only `paths` can analyse a scheme that is only code, and its cost grows faster.
std::size_t affordable_vertices(const Scheme& scheme) {
  return SchemeAccess::closed_form(scheme) != nullptr ? 9 : 6;
}

template <Number N>
void check_one_run(const Instance<N>& instance, const Scheme& scheme, std::uint64_t seed) {
  SeededChance<N> chance(seed);
  OnlineRun<N> run(instance, scheme);
  std::vector<EdgeId> selected;
  for (const Vertex v : random_order(instance.graph().vertex_count(), chance)) {
    const auto batch = run.arrive(v, chance);
    const std::vector<bool> indicator = run.indicator(chance);
    const auto active = sample_active(instance, batch, chance);
    const bool promised =
        active && indicator[std::ranges::find(batch, *active, &Incidence::edge) - batch.begin()];
    RC_ASSERT(run.reveal(active, chance) == promised);
    if (promised) selected.push_back(*active);
  }
  RC_ASSERT(std::ranges::equal(run.matching(), selected));
  std::vector<int> degree(instance.graph().vertex_count());
  for (const EdgeId e : selected) {
    ++degree[instance.graph().edge(e).u];
    ++degree[instance.graph().edge(e).v];
  }
  RC_ASSERT(std::ranges::max(degree) <= 1);
}

void runs_give_matchings(const Scheme& scheme) {
  const Instance<Rational> instance = draw_instance(affordable_vertices(scheme));
  const std::uint64_t seed = draw_seed();
  for (std::uint64_t run = 0; run < 5; ++run) {
    check_one_run(instance, scheme, seed + run);
    check_one_run(instance.rounded(), scheme, seed + run);
  }
}

void indicator_changes_nothing(const Scheme& scheme) {
  const Instance<Rational> instance = draw_instance(3);
  std::vector<Rational> selected(instance.graph().edge_count());
  explore_arrivals<Rational>({instance, scheme},
                             [&](OnlineRun<Rational>& run, Vertex v, Explorer<Rational>& chance) {
                               const auto batch = run.arrive(v, chance);
                               run.indicator(chance);
                               const auto active = sample_active(instance, batch, chance);
                               if (run.reveal(active, chance)) selected[*active] += chance.probability();
                             });
  RC_ASSERT(selected == exact_selection(instance, scheme).selected);
}

void stays_within_theorem_4(const Scheme& scheme) {
  const std::size_t n = draw_count(2, affordable_vertices(scheme) - 1);
  const auto exact = exact_selection(complete_instance(n), scheme);
  RC_ASSERT(exact.ratio[*exact.worst_edge] <= complete_graph_bound(n));
}

void relabelling_changes_nothing(const Scheme& scheme) {
  const Instance<Rational> instance = draw_instance(affordable_vertices(scheme) - 2);
  const std::vector<Vertex> label = draw_permutation(instance.graph().vertex_count());
  std::vector<Edge> edges;
  for (const auto [u, v] : instance.graph().edges()) edges.push_back({label[v], label[u]});
  std::ranges::reverse(edges);
  const Instance<Rational> relabelled(Graph(label.size(), edges),
                                      {instance.x().rbegin(), instance.x().rend()});
  std::vector<Rational> ratios = exact_selection(relabelled, scheme).ratio;
  std::ranges::reverse(ratios);
  RC_ASSERT(ratios == exact_selection(instance, scheme).ratio);
}

void doubles_agree_on_every_branch(const Scheme& scheme) {
  const Instance<Rational> instance = draw_instance(4);
  assert_agrees(compare_double_paths(instance, scheme, exact_selection(instance, scheme)));
}

void simulation_agrees(const Scheme& scheme) {
  const Instance<Rational> instance = draw_instance(affordable_vertices(scheme) - 1);
  const auto exact = exact_selection(instance, scheme);
  const std::uint64_t seed = draw_seed();
  const std::uint64_t trials = SchemeAccess::prune_greedy_form(scheme) != nullptr ? 50'000 : 2000;
  assert_agrees(compare_by_sampling(instance, scheme, exact, Sampler::simulator, {trials, seed}));
  assert_agrees(compare_by_sampling(instance, scheme, exact, Sampler::online_code, {1000, seed + 1}));
}

}  // namespace

Property is_selectable(std::string name, Subject subject, Shape shape) {
  return {std::move(name), [subject = std::move(subject), shape] {
            const Instance<Rational> instance = draw_instance(affordable_vertices(subject.scheme), shape);
            // A large instance may be settled by a formula, but on a small one the scheme's own code is run.
            const bool is_small = instance.graph().vertex_count() <= 4;
            const auto exact =
                exact_selection(instance, subject.scheme, {is_small ? Engine::paths : Engine::fastest});
            if (exact.worst_edge) RC_ASSERT(exact.ratio[*exact.worst_edge] >= subject.claim);
          }};
}

std::vector<Property> scheme_properties(const Subject& subject) {
  const auto on_scheme = [&](void (*body)(const Scheme&)) {
    return [body, scheme = subject.scheme] { body(scheme); };
  };
  const std::string selectable = to_string(subject.claim) + "-selectable";
  return {
      {"Every run selects a matching of active edges, as its indicator vector promised",
       on_scheme(runs_give_matchings)},
      {"Asking for the whole indicator vector changes no probability", on_scheme(indicator_changes_nothing)},
      is_selectable("Theorem 1: the scheme is " + selectable, subject, Shape::any),
      is_selectable("Lemma 3: the scheme is " + selectable + " on 1-regular instances", subject,
                    Shape::one_regular),
      {"Theorem 4: the scheme does not beat the bound on complete graphs", on_scheme(stays_within_theorem_4)},
      {"Relabelling vertices and edges changes nothing", on_scheme(relabelling_changes_nothing)},
      {"The double code, run down every branch, agrees with the exact answer to 1e-12",
       on_scheme(doubles_agree_on_every_branch)},
      {"Simulation agrees with the exact answer, with a false-alarm probability of 1e-9 a case",
       on_scheme(simulation_agrees)}};
}

}  // namespace rcrs::detail
