// The `paths` engine on a whole algorithm: its sampling scheme, its oracle and the scheme's own code, down
// every branch. It counts real values less real costs, and relies on none of the paper's lemmas.
#pragma once

#include "exact/engines/explorer.hpp"
#include "exact/engines/paths.hpp"
#include "rcrs/exact/policies.hpp"
#include "reference/applications/plan.hpp"

namespace rcrs::detail {

/// The shipped `resolve_arrival`, or a wrong variant of it.
using ArrivalRule = std::function<decltype(resolve_arrival<Rational>)>;

/// One branch of one arrival.
struct ArrivalBranch {
  const Rational& probability;
  ArrivalOutcome outcome;
  /// Holds this arrival's queries alone.
  Oracle<Rational>& oracle;
};

/// Shows `visit` every branch of every arrival of a run in uniform order.
void for_each_arrival_branch(const Plan<Rational>& plan, const Scheme& scheme, const ArrivalRule& rule,
                             const std::function<void(const ArrivalBranch&)>& visit,
                             const Resources& resources = {});

struct WholeRunLaw {
  Rational value;
  /// For each edge, the probability that it is selected.
  std::vector<Rational> selected;
  Rational queries{};
};

WholeRunLaw whole_run_by_paths(const Plan<Rational>& plan, const Scheme& scheme,
                               const ArrivalRule& rule = resolve_arrival<Rational>,
                               const Resources& resources = {});

/// A rough forecast, from the plan's size alone.
Cost whole_run_cost(const Plan<Rational>& plan, const Scheme& scheme);

/// The same engine on any policy. Between steps it merges runs that have the same future.
PolicyValue value_by_paths(const Plan<Rational>& plan, const Policy& policy, const Resources& resources = {});

/// A rough forecast, fitted on the built-in policies.
Cost policy_paths_cost(const Plan<Rational>& plan, const Policy& policy);

/// `analysis` is that of the paper's algorithm.
ApplicationAnalysis as_application(const PolicyAnalysis& analysis);

}  // namespace rcrs::detail
