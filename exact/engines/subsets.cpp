#include "exact/engines/subsets.hpp"

#include "exact/engines/residues.hpp"
#include "exact/engines/sweep.hpp"

namespace rcrs::detail {
namespace {

template <Number N>
std::vector<N> times_survival(std::vector<N> availability, const Pruned<N>& instance) {
  for (std::size_t pair = 0; pair < availability.size(); ++pair)
    availability[pair] *= instance.survival[pair];
  return availability;
}

}  // namespace

std::optional<Twins> classes_for(const Instance<Rational>& instance, const Scheme& scheme) {
  if (treats_twins_alike(scheme)) return twins_of(instance);
  if (instance.graph().vertex_count() > max_twin_classes) return std::nullopt;
  return ungrouped(instance.graph());
}

template <Number N>
Pruned<N> pruned(const BlowUp& classes, const std::vector<N>& x, const PruneGreedyForm& form) {
  Pruned<N> result{classes, {}, {}};
  for (const N& each : x) {
    result.survival.push_back(form.pruning.survival(each));
    result.weights.push_back(each * result.survival.back());
  }
  const std::vector<N> sums = vertex_sums(classes, x);
  if (!form.padding || std::ranges::all_of(sums, [](const N& sum) { return sum >= 1; })) return result;

  // These are the x of lemma_2_padded.hpp, once for each class.
  const std::size_t n = classes.vertex_count();
  const auto dummies = static_cast<Vertex>(classes.sizes.size());
  result.classes.sizes.push_back(n);
  N load{};
  for (Vertex c = 0; c < dummies; ++c) {
    result.classes.pairs.push_back({c, dummies});
    result.weights.push_back(form.pruning(sums[c] < 1 ? N((1 - sums[c]) / from_count<N>(n)) : N(0)));
    load += sums[c] * from_count<N>(classes.sizes[c]);
  }
  if (n < 2) return result;
  result.classes.pairs.push_back({dummies, dummies});
  result.weights.push_back(form.pruning(N(load / from_count<N>(n * (n - 1)))));
  return result;
}

std::vector<double> availability_in_doubles(const BlowUp& classes, std::span<const double> weights,
                                            std::size_t real_pairs, const Resources& resources) {
  const auto shares = Sweep<Rounded>(classes).run({}, weights, real_pairs, resources);
  std::vector<double> availability;
  for (std::size_t pair = 0; pair < real_pairs; ++pair) {
    Rounded::Total total = 0;
    for (const auto& share : shares) total += share[pair];
    availability.push_back(static_cast<double>(total) * Rounded::unit);
  }
  return availability;
}

std::vector<Rational> ratios_by_subsets(const Instance<Rational>& instance, const Twins& twins,
                                        const Scheme& scheme, const Resources& resources) {
  const std::vector<Rational> x = x_of_pairs(twins, instance);
  if (const PruneGreedyForm* form = form_of(scheme)) {
    const Pruned<Rational> left = pruned(twins.classes, x, *form);
    return times_survival(availability_by_residues(left, resources), left);
  }
  const AskScheme<Rational> ask(instance, twins, scheme);
  if (const auto whole = forward_pass(twins.classes, over_one_denominator(x), ask, resources))
    return mean_ratios<Rational>(twins.classes, *whole);
  return mean_ratios<Rational>(twins.classes, *forward_pass<Rational>(twins.classes, {x, 1}, ask, resources));
}

std::vector<double> ratios_in_doubles(const BlowUp& classes, const std::vector<double>& x,
                                      const Scheme& scheme) {
  if (const PruneGreedyForm* form = form_of(scheme)) {
    const Pruned<double> left = pruned(classes, x, *form);
    return times_survival(availability_in_doubles(left.classes, left.weights, x.size(), {.threads = 1}),
                          left);
  }
  const Twins twins = twins_in(classes);
  const AskScheme<double> ask(blown_up(classes, x), twins, scheme);
  return mean_ratios<double>(classes, *forward_pass<double>(classes, {x, 1}, ask));
}

template Pruned<double> pruned(const BlowUp&, const std::vector<double>&, const PruneGreedyForm&);
template Pruned<Rational> pruned(const BlowUp&, const std::vector<Rational>&, const PruneGreedyForm&);

}  // namespace rcrs::detail
