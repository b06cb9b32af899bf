// A small dense linear program in rationals, solved by CGAL. The cost grows with about the fourth power of
// the size, and with the digits of the rows' coefficients; bounds and objective may be long at little cost.
#pragma once

#include <vector>

#include "rcrs/reference/number.hpp"

namespace rcrs::detail {

struct LinearRow {
  /// One for each variable.
  std::vector<Rational> coefficients;
  Rational bound;
};

/// Maximise objective . x over x >= 0 with coefficients . x <= bound in every row.
struct LinearProgram {
  std::vector<Rational> objective;
  std::vector<LinearRow> rows;
};

struct LinearOptimum {
  std::vector<Rational> x;
  /// The dual solution, with one price for each row.
  std::vector<Rational> prices;
  Rational value;
};

/// Whether x and the prices are feasible and both worth `value`, which proves them optimal.
bool proves_optimum(const LinearProgram& program, const LinearOptimum& optimum);

/// The program must be feasible and bounded. Throws a std::logic_error unless the answer proves itself.
LinearOptimum maximize(const LinearProgram& program);

/// A LinearProgram with integer data. Its variables are still rational.
struct IntegerProgram {
  std::vector<Integer> objective;
  std::vector<std::vector<Integer>> rows;
  std::vector<Integer> bounds;
};

/// The only door to CGAL. Nothing here is checked, so call `maximize` instead.
LinearOptimum solve_with_cgal(const IntegerProgram& program);

}  // namespace rcrs::detail
