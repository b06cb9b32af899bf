// The `paths` engine on a whole algorithm: its sampling scheme, its oracle and the scheme's own code, down
// every branch. It counts real values less real costs, and relies on none of the paper's lemmas.
#pragma once

#include "exact/engines/explorer.hpp"
#include "exact/engines/paths.hpp"
#include "rcrs/exact/applications.hpp"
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

}  // namespace rcrs::detail
