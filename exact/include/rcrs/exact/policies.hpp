// The exact value of any policy on a small instance, beside the best that a policy can do.
#pragma once

#include "rcrs/exact/applications.hpp"
#include "rcrs/reference/policy.hpp"

namespace rcrs {

struct PolicyValue {
  std::string policy;
  /// The expected value, net of costs.
  Rational value{};
  /// The expected number of queries, and for each edge the probability that it is taken. For `greedy` both
  /// are left out where running every branch would take long.
  std::optional<Rational> queries{};
  std::vector<Rational> selected{};
  bool operator==(const PolicyValue&) const = default;
};

/// Runs the policy's own code down every branch, unless it is `paper`, `lp` or `greedy`, whose formulas reach
/// further. Engine::paths runs those too. Throws a LimitError past its reach, and an IllegalMove if any
/// branch breaks a rule.
PolicyValue exact_value(const Plan<Rational>& plan, const Policy& policy, const ExactOptions& options = {});

/// All that `rcrs exact` reports on an application.
struct PolicyAnalysis {
  /// The first candidate that earns most.
  Policy policy;
  Plan<Rational> plan;
  PolicyValue performance;
  /// Every candidate within reach, and the names of the others.
  std::vector<PolicyValue> candidates{};
  std::vector<std::string> left_out{};
  /// The best guarantee of a candidate within reach.
  std::optional<Guarantee> guarantee{};
  /// These are as in ApplicationAnalysis.
  std::optional<Rational> greedy{};
  std::optional<Rational> best_policy{};
  std::optional<Rational> offline_optimum{};
  /// The scheme's ratios, if the policy is `paper` or `lp`, which do nothing but round the plan with it.
  std::optional<ExactSelection> selection{};

  /// The yardstick's value, unless it is past its limit.
  std::optional<Rational> value_of(Guarantee::Yardstick yardstick) const;
};

/// Among several candidates, one that is estimated to take over a minute is left out.
PolicyAnalysis analyse_policies(const StochasticGraph<Rational>& graph, Problem problem,
                                const std::vector<Policy>& candidates, const Rational& grouping = 0,
                                const ExactOptions& options = {});

}  // namespace rcrs
