// Theorem 1: the scheme is a contention resolution scheme, and is as selectable as it claims.
#include "properties/property.hpp"
#include "reference/core/hard_instances.hpp"

namespace rcrs::detail {
namespace {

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

void runs_give_matchings(const Subject& subject) {
  const Instance<Rational> instance = draw_instance(affordable_vertices(subject.scheme));
  const std::uint64_t seed = draw_seed();
  for (std::uint64_t run = 0; run < 5; ++run) {
    check_one_run(instance, subject.scheme, seed + run);
    check_one_run(instance.rounded(), subject.scheme, seed + run);
  }
}

void indicator_changes_nothing(const Subject& subject) {
  const Instance<Rational> instance = draw_instance(3);
  std::vector<Rational> selected(instance.graph().edge_count());
  explore_arrivals<Rational>({instance, subject.scheme},
                             [&](OnlineRun<Rational>& run, Vertex v, Explorer<Rational>& chance) {
                               const auto batch = run.arrive(v, chance);
                               run.indicator(chance);
                               const auto active = sample_active(instance, batch, chance);
                               if (run.reveal(active, chance)) selected[*active] += chance.probability();
                             });
  RC_ASSERT(selected == exact_selection(instance, subject.scheme).selected);
}

void assert_selectable_on_drawn(const Subject& subject, Shape shape) {
  const Instance<Rational> instance = draw_instance(affordable_vertices(subject.scheme), shape);
  // A large instance may be settled by a formula, but on a small one the scheme's own code is run.
  const Rule* rule = rule_of(subject.scheme);
  const std::size_t small = rule != nullptr && rule->rounds > 4 ? 2 : 4;
  const Engine engine = instance.graph().vertex_count() <= small ? Engine::paths : Engine::fastest;
  RC_ASSERT(least_ratio(exact_selection(instance, subject.scheme, {engine})) >= subject.claim);
}

void assert_selectable_on_hard(const Subject& subject, Shape shape) {
  for (const Instance<Rational>& instance : hard_instances(affordable_vertices(subject.scheme))) {
    if (shape == Shape::one_regular && !instance.is_one_regular()) continue;
    const Rational least = least_ratio(exact_selection(instance, subject.scheme));
    // Only what is drawn is printed.
    if (least < subject.claim)
      draw_shown([=] { return Shown<Instance<Rational>>{instance, to_table(instance)}; });
    RC_ASSERT(least >= subject.claim);
  }
}

}  // namespace

std::size_t affordable_vertices(const Scheme& scheme) {
  const Rule* rule = rule_of(scheme);
  if (rule == nullptr) return SchemeAccess::structure(scheme).unpadded ? 4 : 6;
  if (rule->padding && !rule->prunes()) return 5;
  return rule->rounds > 1 ? 7 : 9;
}

Property selectability(std::string name, Shape shape, const std::function<Subject(const Subject&)>& claimed) {
  const auto by = [&](void (*body)(const Subject&, Shape)) {
    return [=](const Subject& subject) { body(claimed ? claimed(subject) : subject, shape); };
  };
  return {std::move(name), by(assert_selectable_on_drawn), !claimed, by(assert_selectable_on_hard)};
}

std::vector<Property> theorem_1_properties(const Subject& subject) {
  return {
      {"Every run selects a matching of active edges, as its indicator vector promised", runs_give_matchings,
       any_scheme},
      {"Asking for the whole indicator vector changes no probability", indicator_changes_nothing, any_scheme},
      selectability("Theorem 1: the scheme is " + to_string(subject.claim) + "-selectable", Shape::any)};
}

}  // namespace rcrs::detail
