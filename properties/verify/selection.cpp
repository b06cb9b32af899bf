// `verify` for the selection problem.
#include <fmt/core.h>

#include <cmath>

#include "exact/engines/engines.hpp"
#include "properties/verify/cross_checks.hpp"
#include "reference/core/parallel.hpp"
#include "reference/fast/counted_dummies.hpp"
#include "reference/fast/simulation/intervals.hpp"
#include "reference/fast/simulation/tally.hpp"
#include "reference/paper/theorem_1_prune_greedy.hpp"

namespace rcrs {
namespace detail {

Comparison compare_by_sampling(const Instance<Rational>& instance, const Scheme& scheme,
                               const ExactSelection& exact, Sampler sampler, SimulationOptions options,
                               std::vector<EdgeEstimate>* estimates) {
  require_doubles_can_stand_for(instance, scheme);
  const double error = false_alarm_probability / 4;  // There are two samplers, and two comparisons for each.
  options.confidence = 1 - error;
  const auto sampled = sampler == Sampler::simulator
                           ? simulate(instance.rounded(), scheme, options)
                           : simulate_online(instance.rounded(), tuned(scheme), options);
  if (estimates != nullptr) *estimates = sampled;
  return compare_edges(instance.graph(), exact, sampled, options.trials, error);
}

Comparison compare_double_paths(const Instance<Rational>& instance, const Scheme& scheme,
                                const ExactSelection& exact) {
  require_doubles_can_stand_for(instance, scheme);
  const std::vector<double> rounded = selection_by_paths(instance.rounded(), tuned(scheme)).ratio;
  for (EdgeId e = 0; e < exact.ratio.size(); ++e) {
    if (std::abs(rounded[e] - to_double(exact.ratio[e])) <= 1e-12) continue;
    return {false, fmt::format("edge {} has ratio {}, but {} in doubles", instance.graph().edge_name(e),
                               to_double(exact.ratio[e]), rounded[e])};
  }
  return {true, "agrees to 1e-12"};
}

}  // namespace detail

Verification<ExactSelection> verify(const Instance<Rational>& instance, const Scheme& scheme,
                                    const Rational& claim, const VerifyOptions& options) {
  using namespace detail;
  require_valid({.trials = options.trials.value_or(1)});
  const Deadline deadline(options.resources);
  Verification<ExactSelection> result{
      exact_selection(instance, scheme, {options.engine, part_of(options.resources, 0, 0.8)})};
  const ExactSelection& exact = result.exact;
  const auto meets = [&](const Rational& ratio) {
    return !exact.worst_edge || exact.ratio[*exact.worst_edge] >= ratio;
  };

  const PruneGreedyForm* form = form_of(scheme);
  if (form != nullptr && paper::is_f(form->pruning) && (form->padding || instance.is_one_regular())) {
    result.proved_ratio = better_constant();
    if (!meets(*result.proved_ratio)) {
      result.checks.push_back(
          {"proved constant", CrossCheck::Outcome::failed, "the exact answer contradicts the Coq proof"});
    }
  }
  // The batch simulator makes twenty times the trials of the online code in a second, and gets twice as long.
  const double seconds = (options.quick ? 0.002 : 0.04) / (form != nullptr ? 20 : 1);
  const auto online_trials = std::min<std::uint64_t>(affordable_trials(instance.graph(), scheme, seconds),
                                                     options.trials.value_or(100'000));
  result.trials = options.trials.value_or(
      form != nullptr ? affordable_trials(instance.graph(), scheme, 40 * seconds) : online_trials);
  const auto sample = [&](const char* name, Sampler sampler, std::uint64_t trials, double from) {
    result.checks.push_back(cross_check(name, [&] {
      return compare_by_sampling(instance, scheme, exact, sampler,
                                 {trials, options.seed, 0, part_of(options.resources, from, from + 0.1)},
                                 sampler == Sampler::simulator ? &result.estimates : nullptr);
    }));
  };
  sample(has_formula(scheme) ? "simulator" : "online code", Sampler::simulator, result.trials, 0.8);
  if (has_formula(scheme)) sample("online code", Sampler::online_code, online_trials, 0.9);
  if (!options.quick && estimate_cost(Engine::paths, instance, scheme).seconds < 0.5) {
    result.checks.push_back(cross_check("every branch in doubles",
                                        [&] { return compare_double_paths(instance, scheme, exact); }));
  }
  result.verdict = verdict_on(meets(claim), result.checks);
  return result;
}

}  // namespace rcrs
