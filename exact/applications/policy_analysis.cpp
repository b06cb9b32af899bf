#include "exact/applications/policy_paths.hpp"
#include "reference/applications/policy_access.hpp"
#include "reference/core/parallel.hpp"

namespace rcrs {

PolicyValue exact_value(const Plan<Rational>& plan, const Policy& policy, const ExactOptions& options) {
  using namespace detail;
  require_fractions(options.engine);
  policy.require_suitable(plan.graph().graph(), plan.problem());
  const Deadline deadline(options.resources);
  const PolicyTraits& traits = PolicyAccess::traits(policy);
  const Cost cost = policy_paths_cost(plan, policy);
  if (options.engine != Engine::paths && cost.seconds > std::min(1.0, options.resources.max_seconds)) {
    if (traits.only_rounds) {
      ExactPerformance performance = exact_performance(plan, *traits.scheme, options);
      return {policy.name(), performance.value, std::nullopt, std::move(performance.selection.selected)};
    }
    if (const auto value =
            traits.is_plain_greedy ? greedy_policy(plan.graph(), plan.problem()) : std::nullopt)
      return {policy.name(), *value};
  }
  require_within_reach(cost, "running the policy " + policy.name() + " down every branch", options.resources);
  return value_by_paths(plan, policy, options.resources);
}

std::optional<Rational> PolicyAnalysis::value_of(Guarantee::Yardstick yardstick) const {
  if (yardstick == Guarantee::Yardstick::lp) return plan.value();
  return yardstick == Guarantee::Yardstick::best_policy ? best_policy : offline_optimum;
}

PolicyAnalysis analyse_policies(const StochasticGraph<Rational>& graph, Problem problem,
                                const std::vector<Policy>& candidates, const Rational& grouping,
                                const ExactOptions& options) {
  using namespace detail;
  require_fractions(options.engine);
  const Deadline deadline(options.resources);
  const auto plans =
      plans_for(candidates, graph.graph(), problem,
                {.grouping = grouping, .resources = part_of(options.resources, 0, 0.2)},
                [&](const PlanOptions& planning) { return exact_plan(graph, problem, planning); });

  PolicyAnalysis analysis{candidates[0], plans[0], {}};
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    Resources share = part_of(options.resources, 0.2 + 0.8 * share_of(i, candidates.size()),
                              0.2 + 0.8 * share_of(i + 1, candidates.size()));
    // The estimate decides, and not the clock, so that the choice is the same on every machine.
    share.estimate = [&](double seconds) {
      if (candidates.size() > 1 && seconds > 60)
        throw LimitError("every policy is past the exact engines' reach", {simulate_instead});
    };
    try {
      const PolicyValue& value =
          analysis.candidates.emplace_back(exact_value(plans[i], candidates[i], {options.engine, share}));
      if (analysis.candidates.size() == 1 || value.value > analysis.performance.value)
        std::tie(analysis.policy, analysis.plan, analysis.performance) =
            std::tie(candidates[i], plans[i], value);
      if (const auto guarantee = candidates[i].guarantee(plans[i]); is_weaker(analysis.guarantee, guarantee))
        analysis.guarantee = guarantee;
    } catch (const LimitError&) {
      checkpoint();
      analysis.left_out.push_back(candidates[i].name());
      if (analysis.left_out.size() == candidates.size()) throw;
    }
  }
  analysis.greedy = greedy_policy(graph, problem);
  if (problem != Problem::prophet) analysis.best_policy = best_policy(graph, problem);
  analysis.offline_optimum = offline_optimum(graph, problem);
  return analysis;
}

}  // namespace rcrs
