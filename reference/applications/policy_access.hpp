// What a built-in policy says about itself, for the planners and the exact analysis to ask. Nothing looks at
// its name.
#pragma once

#include "rcrs/reference/policy.hpp"

namespace rcrs::detail {

struct PolicyTraits {
  std::vector<Problem> problems{Problem::prophet, Problem::query_commit, Problem::price_of_information};
  std::function<void(const Graph&)> require_graph{};
  std::tuple<std::function<std::optional<Guarantee>(const Plan<double>&)>,
             std::function<std::optional<Guarantee>(const Plan<Rational>&)>>
      guarantee{};
  /// It begins by rounding the plan with this scheme, in uniform order.
  std::optional<Scheme> scheme{};
  /// It does nothing else, so the scheme's ratios give its value.
  bool only_rounds = false;
  bool is_plain_greedy = false;
  /// Half of the vertices arrive in uniform order.
  bool has_arriving_side = false;
  /// As a prophet it needs the marginals of the heaviest matching, and no LP.
  bool needs_marginals = false;
};

struct PolicyAccess {
  static const PolicyTraits& traits(const Policy& policy) {
    static const PolicyTraits none;
    return policy.traits_ ? *policy.traits_ : none;
  }
  static Policy with_traits(Policy policy, PolicyTraits traits) {
    policy.traits_ = std::make_shared<const PolicyTraits>(std::move(traits));
    return policy;
  }
  template <Number N>
  static PolicyState<N> start(const Policy& policy, const Plan<N>& plan) {
    return std::get<StartPolicy<N>>(policy.start_)(plan);
  }

  /// All of a run that its future depends on, apart from the answers that it has had.
  template <Number N>
  static auto future_of(const PolicyRun<N>& run) {
    return std::tie(run.status_, run.arriving_, run.is_playing_, run.state_);
  }
  template <Number N>
  static bool is_playing(const PolicyRun<N>& run) {
    return run.is_playing_;
  }
};

inline bool is_papers(const Policy& policy) { return PolicyAccess::traits(policy).needs_marginals; }

/// A share of the LP is worth more than one of the best policy, which the LP bounds.
inline bool is_weaker(const std::optional<Guarantee>& left, const std::optional<Guarantee>& right) {
  const auto strength = [](const Guarantee& guarantee) {
    return std::pair(guarantee.yardstick != Guarantee::Yardstick::best_policy, guarantee.share);
  };
  return right && (!left || strength(*left) < strength(*right));
}

/// Each candidate's plan. All share one, except that the paper's prophet has its own.
template <std::invocable<const PlanOptions&> MakePlan>
auto plans_for(const std::vector<Policy>& candidates, const Graph& graph, Problem problem,
               const PlanOptions& options, const MakePlan& make_plan) {
  if (candidates.empty()) throw InputError("there is no policy to choose from; give one");
  for (const Policy& policy : candidates) policy.require_suitable(graph, problem);
  std::array<std::optional<decltype(make_plan(options))>, 2> by_kind;
  std::vector<decltype(make_plan(options))> plans;
  for (const Policy& policy : candidates) {
    const PlanOptions planning = policy.planning(options);
    auto& plan = by_kind[problem == Problem::prophet && !planning.prophet_by_lp ? 1 : 0];
    if (!plan) plan = make_plan(planning);
    plans.push_back(*plan);
  }
  return plans;
}

}  // namespace rcrs::detail
