// Everything that is computed exactly about one application, for any policies.
#include <fmt/core.h>

#include "exact/applications/performance.hpp"
#include "reference/applications/plan.hpp"
#include "reference/applications/policy_access.hpp"
#include "reference/core/parallel.hpp"
#include "reference/core/rule.hpp"
#include "reference/fast/components.hpp"

namespace rcrs {
namespace detail {
namespace {

/// x can sum to 1 at a vertex only if one of its edges always has an atom.
bool may_be_one_regular(const AtomTable<Rational>& table) {
  const auto is_sure = [&](const Incidence& incidence) {
    return table.count(incidence.edge) > 0 && table.hazard(table.first(incidence.edge + 1) - 1) == 1;
  };
  for (Vertex v = 0; v < table.graph().vertex_count(); ++v) {
    if (std::ranges::none_of(table.graph().incident(v), is_sure)) return false;
  }
  return true;
}

/// The engine's cost depends on x. This is the least it can be without twins, which an LP's solution seldom
/// has, so that no LP is solved in vain.
void require_few_enough_vertices(const StochasticGraph<Rational>& graph, const Scheme& scheme,
                                 const ExactOptions& options) {
  if (graph.graph().edge_count() == 0) return;
  const AtomTable<Rational> table = kappa_atoms(graph);
  const Rule* rule = rule_of(scheme);
  const bool padded = rule != nullptr && rule->prunes() && rule->padding && !may_be_one_regular(table);
  std::size_t together = padded ? graph.graph().vertex_count() : 0;
  for (const Component& component : components_of(table))
    together = std::max(together, component.vertices.size());
  const Engine engine = options.engine == Engine::fastest ? Engine::subsets : options.engine;
  require_within_reach(
      estimate_cost(engine, {Graph(together, {}), {}}, padded ? prune_greedy() : greedy()),
      fmt::format("the exact engine on {} vertices{}", together, padded ? " and as many dummies" : ""),
      options.resources);
}

/// The paper's prophet looks at every edge that can have a value. An order reaches an edge at its first atom,
/// which is then active with its own probability, and the edge is queried only if the scheme would accept it.
Rational queries_in_rounding(const PlanData<Rational>& plan, const std::vector<Rational>& ratio) {
  return pairwise_sum<Rational>(0, ratio.size(), [&](std::size_t index) -> Rational {
    const auto e = static_cast<EdgeId>(index);
    if (plan.table.count(e) == 0) return 0;
    if (!plan.has_lp()) return 1;
    return plan.x[plan.table.first(e)] / plan.table[plan.table.first(e)].probability * ratio[e];
  });
}

std::pair<PolicyValue, std::optional<ExactSelection>> value_and_ratios(const Plan<Rational>& plan,
                                                                       const Policy& policy,
                                                                       const ExactOptions& options) {
  const PolicyTraits& traits = PolicyAccess::traits(policy);
  if (traits.only_rounds) {
    const auto [value, selection] = exact_performance(plan, *traits.scheme, options);
    return {{policy.name(), value, queries_in_rounding(PlanAccess::data(plan), selection.ratio),
             selection.selected},
            selection};
  }
  const Cost cost = policy_paths_cost(plan, policy);
  if (traits.is_plain_greedy && options.engine != Engine::paths &&
      cost.seconds > std::min(1.0, options.resources.max_seconds)) {
    if (const auto value = greedy_policy(plan.graph(), plan.problem()))
      return {{policy.name(), *value}, std::nullopt};
  }
  require_within_reach(cost, "running the policy " + policy.name() + " down every branch", options.resources);
  return {value_by_paths(plan, policy, options.resources), std::nullopt};
}

}  // namespace

ApplicationAnalysis as_application(const PolicyAnalysis& analysis) {
  return {analysis.plan,
          {analysis.performance.value, analysis.selection.value()},
          analysis.greedy,
          analysis.best_policy,
          analysis.offline_optimum};
}

}  // namespace detail

PolicyValue exact_value(const Plan<Rational>& plan, const Policy& policy, const ExactOptions& options) {
  detail::require_fractions(options.engine);
  policy.require_suitable(plan.graph().graph(), plan.problem());
  const Deadline deadline(options.resources);
  return detail::value_and_ratios(plan, policy, options).first;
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
  if (candidates.size() == 1 && is_papers(candidates[0]))
    require_few_enough_vertices(graph, *PolicyAccess::traits(candidates[0]).scheme, options);
  const auto plans =
      plans_for(candidates, graph.graph(), problem,
                {.grouping = grouping, .resources = part_of(options.resources, 0, 0.2)},
                [&](const PlanOptions& planning) { return exact_plan(graph, problem, planning); });

  PolicyAnalysis analysis{candidates[0], plans[0], {}};
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    Resources share = part_of(options.resources, 0.2 + 0.8 * share_of(i, candidates.size()),
                              0.2 + 0.8 * share_of(i + 1, candidates.size()));
    // The estimate decides, and not the clock, so that the choice is the same on every machine.
    if (candidates.size() > 1) {
      share.estimate = [](double seconds) {
        if (seconds > 60)
          throw LimitError("every policy is past the exact engines' reach", {simulate_instead});
      };
    }
    try {
      const auto [value, selection] = value_and_ratios(plans[i], candidates[i], {options.engine, share});
      analysis.candidates.push_back(value);
      if (analysis.candidates.size() == 1 || value.value > analysis.performance.value)
        std::tie(analysis.policy, analysis.plan, analysis.performance, analysis.selection) =
            std::tie(candidates[i], plans[i], value, selection);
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
  analysis.offline_optimum = analysis.plan.has_lp() ? offline_optimum(graph, problem) : analysis.plan.value();
  return analysis;
}

std::optional<Rational> ApplicationAnalysis::achieved_ratio() const {
  return plan.value() > 0 ? std::optional(performance.value / plan.value()) : std::nullopt;
}

ApplicationAnalysis analyse_application(const StochasticGraph<Rational>& graph, Problem problem,
                                        const Scheme& scheme, const Rational& grouping,
                                        const ExactOptions& options) {
  return detail::as_application(analyse_policies(graph, problem, {Policy::paper(scheme)}, grouping, options));
}

}  // namespace rcrs
