// The LP of reference/core/atoms.hpp in rationals (Lemmas 8 and 15), with generated rows.
#pragma once

#include <vector>

#include "rcrs/reference/resources.hpp"
#include "reference/core/atoms.hpp"

namespace rcrs::detail {

struct ExactLpSolution {
  /// An optimal solution, with one entry for each atom.
  std::vector<Rational> x;
  Rational value;
  /// The rows with a positive price. The prices of those that hold an atom add up to at least its value, and
  /// price * capacity sums to `value`.
  std::vector<PricedRow> rows;
};

/// Throws a LimitError, before it starts, if the program is past its reach.
ExactLpSolution solve_exact_lp(const AtomProgram<Rational>& program, const Resources& resources = {});

}  // namespace rcrs::detail
