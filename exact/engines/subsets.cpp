#include "exact/engines/subsets.hpp"

#include "exact/engines/residues.hpp"
#include "exact/engines/sweep.hpp"

namespace rcrs::detail {
namespace {

/// Adds the dummies of lemma_2_padded.hpp as one more class, unless the instance is 1-regular. Doubles that
/// stand for such an instance may sum to a little less than 1.
template <Number N>
void add_dummy_class(BlowUp& classes, std::vector<N>& x) {
  const std::vector<N> sums = vertex_sums(classes, x);
  if (std::ranges::min(sums) >= N(std::same_as<N, double> ? 1 - 1e-12 : 1)) return;
  const std::size_t n = classes.vertex_count();
  const auto dummies = static_cast<Vertex>(classes.sizes.size());
  classes.sizes.push_back(n);
  N load{};
  for (Vertex c = 0; c < dummies; ++c) {
    classes.pairs.push_back({c, dummies});
    x.push_back(sums[c] < 1 ? N((1 - sums[c]) / from_count<N>(n)) : N(0));
    load += sums[c] * from_count<N>(classes.sizes[c]);
  }
  if (n < 2) return;
  classes.pairs.push_back({dummies, dummies});
  x.push_back(load / from_count<N>(n * (n - 1)));
}

}  // namespace

std::optional<Twins> classes_for(const Instance<Rational>& instance, const Scheme& scheme) {
  if (treats_twins_alike(scheme)) return twins_of(instance);
  if (instance.graph().vertex_count() > max_twin_classes) return std::nullopt;
  return ungrouped(instance.graph());
}

template <Number N>
Pruned<N> pruned(const BlowUp& classes, const std::vector<N>& x, const PruneGreedyForm& form) {
  BlowUp whole = classes;
  std::vector<N> whole_x = x;
  if (form.padding) add_dummy_class(whole, whole_x);
  return {pruned_edges<N>(whole_x, x.size(), whole.vertex_count(), form.pruning), std::move(whole)};
}

std::vector<double> ratios_by_sweep(const Pruned<double>& instance, const Resources& resources) {
  const auto shares =
      Sweep<Rounded>(instance.classes).run({}, instance.weights, instance.survival, resources);
  std::vector<double> ratios;
  for (std::size_t pair = 0; pair < instance.survival.width(); ++pair) {
    Rounded::Total total = 0;
    for (const auto& share : shares) total += share[pair];
    ratios.push_back(static_cast<double>(total) * Rounded::unit);
  }
  return ratios;
}

std::vector<Rational> ratios_by_subsets(const Instance<Rational>& instance, const Twins& twins,
                                        const Scheme& scheme, const Resources& resources) {
  const std::vector<Rational> x = x_of_pairs(twins, instance);
  if (const PruneGreedyForm* form = form_of(scheme))
    return ratios_by_residues(pruned(twins.classes, x, *form), resources);
  const AskScheme<Rational> ask(instance, twins, scheme);
  const auto switches = ask.switches<Rational>();
  if (switches.empty()) {
    if (const auto whole = forward_pass(twins.classes, over_one_denominator(x), ask, resources))
      return mean_ratios<Rational>(twins.classes, *whole);
  }
  return mean_ratios<Rational>(twins.classes,
                               *forward_pass<Rational>(twins.classes, {x, 1}, ask, resources, switches));
}

std::vector<double> ratios_in_doubles(const BlowUp& classes, const std::vector<double>& x,
                                      const Scheme& scheme) {
  if (const PruneGreedyForm* form = form_of(scheme))
    return ratios_by_sweep(pruned(classes, x, *form), {.threads = 1});
  if (const auto& inner = SchemeAccess::structure(scheme).unpadded) {
    BlowUp whole = classes;
    std::vector<double> whole_x = x;
    add_dummy_class(whole, whole_x);
    std::vector<double> ratios = ratios_in_doubles(whole, whole_x, *inner);
    ratios.resize(x.size());
    return ratios;
  }
  const Twins twins = twins_in(classes);
  const AskScheme<double> ask(blown_up(classes, x), twins, scheme);
  return mean_ratios<double>(classes,
                             *forward_pass<double>(classes, {x, 1}, ask, {}, ask.switches<double>()));
}

template Pruned<double> pruned(const BlowUp&, const std::vector<double>&, const PruneGreedyForm&);
template Pruned<Rational> pruned(const BlowUp&, const std::vector<Rational>&, const PruneGreedyForm&);

}  // namespace rcrs::detail
