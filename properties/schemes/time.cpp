// The schemes that know the time: pruning by x and t, and the two-phase scheme of MacRury and Ma.
#include "exact/engines/paths.hpp"
#include "properties/property.hpp"

namespace rcrs::detail {
namespace {

Rational draw_switch_time() { return fraction(draw_count(1, 9), 10); }

void switch_0_is_prune_greedy(const Subject& subject) {
  const Instance<Rational> instance = draw_instance(6);
  RC_ASSERT(exact_selection(instance, subject.two_phase({0})).ratio ==
            exact_selection(instance, prune_greedy()).ratio);
}

void switch_1_gives_half(const Subject& subject) {
  const Instance<Rational> instance = draw_instance(6);
  for (const Rational& ratio : exact_selection(instance, subject.two_phase({1})).ratio)
    RC_ASSERT(ratio == fraction(1, 2));
}

Subject with_its_guarantee(const Subject& subject) {
  const Scheme scheme = subject.two_phase({});
  RC_ASSERT(scheme.guarantee() >= fraction(535, 1000));
  return {scheme, *scheme.guarantee()};
}

void counting_the_dummies_changes_nothing(const Subject& subject) {
  const Instance<Rational> instance = draw_instance(3);
  const Rational time = draw_switch_time();
  const Scheme plain = padded(two_phase({time, false}));
  const std::vector<Rational> ratios = exact_selection(instance, plain, {Engine::subsets}).ratio;
  RC_ASSERT(selection_by_paths(instance, subject.two_phase({time})).ratio == ratios);
  RC_ASSERT(exact_selection(instance, plain, {Engine::orders}).ratio == ratios);
}

/// The definition, with the dummies written out and the position read from the arrivals.
template <Number N>
struct ShyAtFirst {
  explicit ShyAtFirst(const Instance<N>& given) : instance(given) {}
  N acceptance(const Offer& offer, const Arrivals<N>& arrivals) const {
    const N t = from_count<N>(arrivals.count() + 1) / from_count<N>(instance.graph().vertex_count() + 1);
    return 1 / (1 + instance.x(offer.edge) * (1 - t));
  }
  Instance<N> instance;
};

void time_is_the_position_among_all(const Subject& subject) {
  const Instance<Rational> instance = draw_instance(4);
  RC_ASSERT(exact_selection(instance, subject.timed).ratio ==
            exact_selection(instance, padded(Scheme::of<ShyAtFirst>("shy at first"))).ratio);
}

}  // namespace

std::vector<Property> time_properties(const Subject&) {
  return {
      {"Two-phase: switching at 0 is prune-greedy", switch_0_is_prune_greedy},
      {"Two-phase: switching at 1 gives every edge exactly 1/2", switch_1_gives_half},
      selectability("Two-phase: the default meets its guarantee, which is at least 0.535", Shape::any,
                    with_its_guarantee),
      {"Two-phase: counting the dummies changes no ratio", counting_the_dummies_changes_nothing},
      {"Two-phase: simulation agrees with the exact answer",
       [](const Subject& subject) {
         assert_simulation_agrees(subject.two_phase({draw_switch_time(), draw_count(0, 1) == 0}));
       }},
      {"Time: t is the position over N + 1, where both count the dummies", time_is_the_position_among_all},
      {"Time: simulation of a pruning by x and t agrees with the exact answer",
       [](const Subject& subject) { assert_simulation_agrees(subject.timed); }}};
}

}  // namespace rcrs::detail
