// The `bounds` engine: one pass of the `subsets` engine in floating point, with the proved bound on its error
// that docs/notes/methods.md derives.
#include <cmath>

#include "exact/engines/parts.hpp"
#include "exact/engines/sweep_kernel.hpp"

namespace rcrs::detail {
namespace {

/// The unit of rounding of doubles, which converting a fraction may exceed by a factor of two.
constexpr double double_rounding = 0x1p-53;

std::vector<Interval> bounds_by_sweep(const Pruned<Rational>& instance, const Resources& resources) {
  const auto n = static_cast<double>(instance.classes.vertex_count());
  const auto classes = static_cast<double>(instance.classes.sizes.size());
  const double stretches = states_of(instance.classes) / max_stretch + n;
  const double error =
      1.01 * ((n * (3 * classes + 19) + max_stretch + 11) * double_rounding + stretches * Rounded::unit);

  checkpoint(resources, 0);
  const auto rounded = each_as<double, Rational>;
  std::vector<Interval> ratios;
  for (const double ratio : ratios_by_sweep(
           {{instance.weights.converted(rounded), instance.survival.converted(rounded)}, instance.classes},
           resources))
    ratios.push_back(within(ratio, error));
  return ratios;
}

// The scheme's own arithmetic in doubles has no known error, so it is asked in fractions. A ratio is one long
// sum, which the further digits of a long double keep accurate.
std::vector<Interval> bounds_by_forward_pass(const Part& part, const Resources& resources) {
  const Twins& twins = part.twins;
  const auto n = static_cast<double>(twins.classes.vertex_count());
  const auto classes = static_cast<double>(twins.classes.sizes.size());
  const auto phases = static_cast<double>(part.rule.rounds);
  const double roundings = phases * (n * (7 * classes + 11) + 2 * states_of(twins.classes)) + 8;
  constexpr auto rounding = static_cast<double>(std::numeric_limits<long double>::epsilon() / 2);
  const double error = 1.01 * ((4 * phases * n + 4) * double_rounding + roundings * rounding);

  const AskScheme<Rational> ask(part.instance, twins, part.rule);
  const std::vector<double> x = each_as<double>(x_of_pairs(twins, part.instance));
  const auto sums = forward_pass<long double>(
      twins.classes, {{x.begin(), x.end()}, 1},
      [&](const ClassOffer& offer) { return to_double(ask(offer)); }, resources, ask.switches<long double>());
  std::vector<Interval> ratios;
  for (const long double ratio : mean_ratios<long double>(twins.classes, *sums))
    ratios.push_back(within(static_cast<double>(ratio), error));
  return ratios;
}

}  // namespace

std::optional<Work> by_rounded_sweep(const Job& job) {
  if (!job.rule || !job.rule->prunes()) return std::nullopt;
  return by_parts(job, [](const Part& part) -> Work {
    const std::optional<Size> size = Size::of(part.instance, part.twins, part.rule);
    if (!size) return {};
    return {size->sweep(sizeof(double)), std::bind_front(bounds_by_sweep, size->left)};
  });
}

std::optional<Work> by_rounded_forward_pass(const Job& job) {
  if (!job.rule || job.rule->reads != Rule::Reads::arrived_set) return std::nullopt;
  return by_parts(job, [](const Part& part) -> Work {
    const std::optional<Size> size = Size::of(part.instance, part.twins, part.rule);
    if (!size) return {};
    return {size->forward_pass(part.rule, rational_step_seconds(size->bits() / size->n), sizeof(long double)),
            std::bind_front(bounds_by_forward_pass, part)};
  });
}

}  // namespace rcrs::detail
