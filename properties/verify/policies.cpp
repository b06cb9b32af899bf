// `verify` for any policy.
#include <fmt/core.h>

#include <cmath>

#include "properties/verify/cross_checks.hpp"
#include "reference/applications/policy_access.hpp"
#include "reference/core/parallel.hpp"
#include "reference/fast/simulation/intervals.hpp"

namespace rcrs {

detail::Comparison detail::compare_by_sampling(const PolicyAnalysis& analysis, SimulationOptions options) {
  require_doubles_can_stand_for(analysis.plan.instance(),
                                PolicyAccess::traits(analysis.policy).scheme.value_or(greedy()));
  options.confidence = 1 - false_alarm_probability / 2;
  const PolicyEstimate sampled = simulate(analysis.plan.rounded(), analysis.policy, options);
  const PolicyValue& exact = analysis.performance;
  if (!covers(sampled.value, to_double(exact.value)))
    return {false, "the exact value of the policy lies outside its interval"};
  for (EdgeId e = 0; e < exact.selected.size(); ++e) {
    const double error = false_alarm_probability / 2 / static_cast<double>(exact.selected.size());
    if (covers(mean_interval(sampled.selected[e], options.trials, error), to_double(exact.selected[e])))
      continue;
    return {false,
            fmt::format("edge {} has probability {:.6g}, but was taken in the share {:.6g} of the runs",
                        analysis.plan.graph().graph().edge_name(e), to_double(exact.selected[e]),
                        sampled.selected[e])};
  }
  return {true, fmt::format("{} floating-point runs agree on the value, in [{}, {}]", options.trials,
                            rounded_outward(sampled.value.low, 4, false),
                            rounded_outward(sampled.value.high, 4, true))};
}

Verification<PolicyAnalysis> verify(const StochasticGraph<Rational>& graph, Problem problem,
                                    const std::vector<Policy>& candidates, const Guarantee& claim,
                                    const VerifyOptions& options) {
  using namespace detail;
  require_valid({.trials = options.trials.value_or(1)});
  const Deadline deadline(options.resources);
  Verification<PolicyAnalysis> result{analyse_policies(graph, problem, candidates, options.grouping,
                                                       {options.engine, part_of(options.resources, 0, 0.8)})};
  const PolicyAnalysis& exact = result.exact;
  result.checks.push_back(cross_check("chain", [&] { return compare_chain(exact); }));
  if (has_certificate(exact.plan))
    result.checks.push_back(cross_check("certificate", [&] { return compare_certificate(exact.plan); }));
  result.checks.push_back(cross_check("simulation", [&] {
    result.trials = options.trials ? *options.trials : affordable_trials(exact.plan.rounded(), 1);
    return compare_by_sampling(exact, {result.trials, options.seed, 0, part_of(options.resources, 0.8, 1)});
  }));

  // A yardstick that is past its limit is at most the offline optimum, and that at most the plan's bound.
  const std::optional<Rational> yardstick = exact.value_of(claim.yardstick);
  const bool is_met = exact.performance.value >=
                      claim.share * yardstick.value_or(exact.offline_optimum.value_or(*exact.plan.bound()));
  result.verdict = verdict_on(is_met, result.checks);
  if (result.verdict == Verdict::refuted && !yardstick) result.verdict = Verdict::undecided;
  return result;
}

}  // namespace rcrs
