// The `bounds` engine: one pass of the `subsets` engine in floating point, with the proved bound on its error
// that docs/bounds.md derives.
#pragma once

#include "exact/engines/subsets.hpp"
#include "rcrs/exact/selection.hpp"

namespace rcrs::detail {

/// An interval around the ratio of each pair of classes. The scheme is as for `ratios_by_subsets`.
std::vector<Interval> ratios_within_bounds(const Instance<Rational>& instance, const Twins& twins,
                                           const Scheme& scheme, const Resources& resources = {});

}  // namespace rcrs::detail
