// `verify` for the selection problem.
#include <fmt/core.h>

#include <cmath>

#include "exact/engines/paths.hpp"
#include "properties/verify/cross_checks.hpp"
#include "rcrs/exact/schemes.hpp"
#include "reference/core/parallel.hpp"
#include "reference/fast/counted_dummies.hpp"
#include "reference/fast/simulation/intervals.hpp"
#include "reference/fast/simulation/tally.hpp"

namespace rcrs {
namespace detail {

Comparison compare_by_sampling(const Instance<Rational>& instance, const Scheme& scheme,
                               const KnownSelection& known, Sampler sampler, SimulationOptions options,
                               std::vector<EdgeEstimate>* estimates) {
  require_doubles_can_stand_for(instance, scheme);
  const double error = false_alarm_probability / 4;  // There are two samplers, and two comparisons for each.
  options.confidence = 1 - error;
  const auto sampled = sampler == Sampler::simulator
                           ? simulate(instance.rounded(), scheme, options)
                           : simulate_online(instance.rounded(), tuned(scheme), options);
  if (estimates != nullptr) *estimates = sampled;
  return compare_edges(instance.graph(), known, sampled, options.trials, error);
}

Comparison compare_double_paths(const Instance<Rational>& instance, const Scheme& scheme,
                                const KnownSelection& known) {
  require_doubles_can_stand_for(instance, scheme);
  const std::vector<double> rounded = selection_by_paths(instance.rounded(), tuned(scheme)).ratio;
  for (EdgeId e = 0; e < rounded.size(); ++e) {
    if (rounded[e] >= known.ratio[e].low - 1e-12 && rounded[e] <= known.ratio[e].high + 1e-12) continue;
    return {false, fmt::format("edge {} has ratio {}, but {} in doubles", instance.graph().edge_name(e),
                               known.ratio[e].low, rounded[e])};
  }
  return {true, "agrees to 1e-12"};
}

Comparison compare_bounds(const Graph& graph, const ExactSelection& exact, const BoundedSelection& bounds) {
  for (EdgeId e = 0; e < exact.ratio.size(); ++e) {
    if (exact.ratio[e] < Rational(bounds.ratio[e].low) || exact.ratio[e] > Rational(bounds.ratio[e].high))
      return {false, "the exact ratio of edge " + graph.edge_name(e) + " lies outside its interval"};
  }
  return {true, "every fraction lies in its interval"};
}

namespace {

/// Whether the smallest ratio is at least so much, if what was computed can tell.
std::optional<bool> meets(const Verification<ExactSelection>& result, const Rational& ratio) {
  const ExactSelection& exact = result.exact;
  if (exact.worst_edge) return exact.ratio[*exact.worst_edge] >= ratio;
  if (!result.bounds || Rational(result.bounds->min_ratio.low) >= ratio) return true;
  return Rational(result.bounds->min_ratio.high) < ratio ? std::optional(false) : std::nullopt;
}

/// Computes fractions, or intervals, or both if the intervals leave the claim open.
Verification<ExactSelection> compute(const Instance<Rational>& instance, const Scheme& scheme,
                                     const Rational& claim, const VerifyOptions& options) {
  const Resources resources = part_of(options.resources, 0, 0.8);
  if (options.engine != Engine::bounds && !options.may_turn_to_bounds)
    return {exact_selection(instance, scheme, {options.engine, resources})};
  auto answer = fractions_or_bounds(instance, scheme, {options.engine, resources}, resources.max_seconds);
  if (auto* exact = std::get_if<ExactSelection>(&answer)) return {std::move(*exact)};
  Verification<ExactSelection> result{.exact = {}, .bounds = std::get<BoundedSelection>(answer)};
  if (meets(result, claim).has_value() || options.engine != Engine::bounds) return result;
  result.checks.push_back(cross_check("fractions", [&] {
    result.exact = exact_selection(instance, scheme, {Engine::fastest, resources});
    return compare_bounds(instance.graph(), result.exact, *result.bounds);
  }));
  return result;
}

}  // namespace
}  // namespace detail

Verification<ExactSelection> verify(const Instance<Rational>& instance, const Scheme& scheme,
                                    const Rational& claim, const VerifyOptions& options) {
  using namespace detail;
  require_valid({.trials = options.trials.value_or(1)});
  const Deadline deadline(options.resources);
  Verification<ExactSelection> result = compute(instance, scheme, claim, options);
  const KnownSelection known = result.bounds ? KnownSelection(*result.bounds, instance) : result.exact;

  result.proved_ratio = proved_ratio(scheme, instance);
  if (result.proved_ratio && !meets(result, *result.proved_ratio).value_or(true)) {
    result.checks.push_back(
        {"proved constant", CrossCheck::Outcome::failed, "the exact answer contradicts the Coq proof"});
  }
  const Simulator simulator = simulator_for(scheme);
  // The batch simulator makes twenty times the trials of the online code in a second, and gets twice as long.
  const double seconds = (options.quick ? 0.002 : 0.04) / (simulator == Simulator::batches ? 20 : 1);
  const auto online_trials = std::min<std::uint64_t>(affordable_trials(instance.graph(), scheme, seconds),
                                                     options.trials.value_or(100'000));
  result.trials = options.trials.value_or(simulator == Simulator::batches
                                              ? affordable_trials(instance.graph(), scheme, 40 * seconds)
                                              : online_trials);
  const auto sample = [&](const char* name, Sampler sampler, std::uint64_t trials, double from) {
    result.checks.push_back(cross_check(name, [&] {
      return compare_by_sampling(instance, scheme, known, sampler,
                                 {trials, options.seed, 0, part_of(options.resources, from, from + 0.1)},
                                 sampler == Sampler::simulator ? &result.estimates : nullptr);
    }));
  };
  sample(simulator == Simulator::online_code ? "online code" : "simulator", Sampler::simulator, result.trials,
         0.8);
  if (simulator != Simulator::online_code) sample("online code", Sampler::online_code, online_trials, 0.9);
  if (!options.quick && estimate_cost(Engine::paths, instance, scheme).seconds < 0.5) {
    result.checks.push_back(cross_check("every branch in doubles",
                                        [&] { return compare_double_paths(instance, scheme, known); }));
  }
  const std::optional<bool> is_met = meets(result, claim);
  result.verdict = verdict_on(is_met.value_or(true), result.checks);
  if (!is_met && result.verdict == Verdict::holds) result.verdict = Verdict::undecided;
  return result;
}

}  // namespace rcrs
