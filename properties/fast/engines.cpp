// Each fast path against the slower one beneath it.
#include "exact/engines/residues.hpp"
#include "properties/property.hpp"
#include "reference/fast/simulation/tally.hpp"

namespace rcrs::detail {
namespace {

void three_engines_agree(const Subject& subject) {
  const Scheme scheme = subject.draw_scheme();
  const Instance<Rational> instance = draw_instance(rule_of(scheme)->padding ? draw_count(3, 4) : 6);
  const auto by_subsets = exact_selection(instance, scheme, {Engine::subsets}).ratio;
  RC_ASSERT(exact_selection(instance, scheme, {Engine::orders}).ratio == by_subsets);
  RC_ASSERT(exact_selection(instance, scheme, {Engine::paths}).ratio == by_subsets);
}

void recurrence_agrees_in_every_arithmetic(const Subject&) {
  const Rule rule{pruning_of(paper::f), draw_count(0, 1) == 1};
  const Instance<Rational> instance = draw_instance(rule.padding ? 6 : 8);
  const Twins twins = *twins_of(instance);
  const std::vector<Rational> x = x_of_pairs(twins, instance);
  const Pruned<Rational> left = pruned(twins.classes, x, rule);
  const std::vector<Rational>& weights = left.weights.at(1);
  const auto greedily = [](const ClassOffer& offer) { return offer.state.counts[offer.earlier] > 0; };
  const auto available =
      mean_ratios<Rational>(left.classes, *forward_pass<Rational>(left.classes, {weights, 1}, greedily));
  RC_ASSERT(mean_ratios<Rational>(left.classes, *forward_pass(left.classes, over_one_denominator(weights),
                                                              greedily)) == available);
  const auto lifted = ratios_by_residues(left);
  const auto rounded = ratios_by_sweep(pruned(twins.classes, each_as<double>(x), rule), {});
  for (std::size_t pair = 0; pair < x.size(); ++pair) {
    const Integer multiple = common_denominator(left) * left.classes.edge_count(left.classes.pairs[pair]);
    RC_ASSERT(multiple % denominator(available[pair]) == 0);
    RC_ASSERT(lifted[pair] == available[pair] * left.survival.at(1)[pair]);
    RC_ASSERT(std::abs(rounded[pair] - to_double(lifted[pair])) <= 1e-12);
  }
}

void bounds_hold_the_fractions(const Subject& subject) {
  const Scheme scheme = subject.draw_scheme();
  const Instance<Rational> instance = draw_instance(9);
  const ExactSelection exact = exact_selection(instance, scheme);
  const BoundedSelection bounds = subject.bound(instance, scheme, {});
  assert_agrees(compare_bounds(instance.graph(), exact, bounds));
  for (const auto [low, high] : bounds.ratio) RC_ASSERT(high - low < 1e-11);
  const Rational least = least_ratio(exact);
  RC_ASSERT(Rational(bounds.min_ratio.low) <= least && least <= Rational(bounds.min_ratio.high));
}

// Two samples would need far more trials to tell ratios apart, so the plain loop is run down every branch.
// The simulator then has to be right to within 0.006.
void batches_agree_with_the_plain_loop(const Subject& subject) {
  const Instance<Rational> instance = draw_instance(3);
  const auto [selected, ratio] = selection_by_paths(instance, paper::prune_greedy());
  assert_agrees(compare_by_sampling(instance, subject.scheme, ExactSelection{selected, ratio, {}},
                                    Sampler::simulator, {400'000, draw_seed()}));
}

void relabelling_changes_nothing(const Subject& subject) {
  const Instance<Rational> instance = draw_instance(affordable_vertices(subject.scheme) - 2);
  const std::vector<Vertex> label = draw_permutation(instance.graph().vertex_count());
  std::vector<Edge> edges;
  for (const auto [u, v] : instance.graph().edges()) edges.push_back({label[v], label[u]});
  std::ranges::reverse(edges);
  const Instance<Rational> relabelled(Graph(label.size(), edges),
                                      {instance.x().rbegin(), instance.x().rend()});
  std::vector<Rational> ratios = exact_selection(relabelled, subject.scheme).ratio;
  std::ranges::reverse(ratios);
  RC_ASSERT(ratios == exact_selection(instance, subject.scheme).ratio);
}

void doubles_agree_on_every_branch(const Subject& subject) {
  const Instance<Rational> instance = draw_instance(4);
  assert_agrees(compare_double_paths(instance, subject.scheme, exact_selection(instance, subject.scheme)));
}

}  // namespace

void assert_simulation_agrees(const Scheme& scheme) {
  const Instance<Rational> instance = draw_instance(affordable_vertices(scheme) - 1);
  const auto exact = exact_selection(instance, scheme);
  const std::uint64_t seed = draw_seed();
  const std::uint64_t trials = simulator_for(scheme) == Simulator::batches ? 50'000 : 2000;
  assert_agrees(compare_by_sampling(instance, scheme, exact, Sampler::simulator, {trials, seed}));
  assert_agrees(compare_by_sampling(instance, scheme, exact, Sampler::online_code, {1000, seed + 1}));
}

std::vector<Property> engines_properties(const Subject&) {
  return {
      {"The engines paths, orders and subsets agree exactly, for every built-in scheme", three_engines_agree},
      {"The subset recurrence agrees in rationals, integers, residues and doubles, within its size bound",
       recurrence_agrees_in_every_arithmetic},
      {"The engine bounds holds every exact ratio in an interval narrower than 1e-11",
       bounds_hold_the_fractions},
      {"The batch simulator agrees with the plain loop over the paper's own code",
       batches_agree_with_the_plain_loop},
      {"Relabelling vertices and edges changes nothing", relabelling_changes_nothing, any_scheme},
      {"The double code, run down every branch, agrees with the exact answer to 1e-12",
       doubles_agree_on_every_branch, any_scheme},
      {"Simulation agrees with the exact answer, with a false-alarm probability of 1e-9 a case",
       [](const Subject& subject) { assert_simulation_agrees(subject.scheme); }, any_scheme}};
}

}  // namespace rcrs::detail
