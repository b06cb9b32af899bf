// The LP of atoms.hpp in floating point, without listing subsets.
#pragma once

#include <vector>

#include "rcrs/reference/resources.hpp"
#include "reference/core/atoms.hpp"

namespace rcrs::detail {

struct FloatingLpSolution {
  /// A feasible solution, with one entry for each atom.
  std::vector<double> x;
  /// The objective at x.
  double value = 0;
  /// No feasible point is worth more.
  double bound = 0;
};

/// Stops when bound - value <= relative_gap * bound, or at an iteration limit; the bracket holds either way.
FloatingLpSolution solve_floating_lp(const AtomProgram<double>& program, double relative_gap,
                                     const Resources& resources = {});

}  // namespace rcrs::detail
