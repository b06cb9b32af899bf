// The `paths` engine on any policy. Between steps it merges runs that have the same future.
#pragma once

#include "exact/engines/paths.hpp"
#include "rcrs/exact/policies.hpp"

namespace rcrs::detail {

PolicyValue value_by_paths(const Plan<Rational>& plan, const Policy& policy, const Resources& resources = {});

/// A rough forecast, fitted on the built-in policies.
Cost policy_paths_cost(const Plan<Rational>& plan, const Policy& policy);

/// `analysis` is that of the paper's algorithm.
ApplicationAnalysis as_application(const PolicyAnalysis& analysis);

}  // namespace rcrs::detail
