#include "exact/lp/simplex.hpp"

#include <algorithm>
#include <stdexcept>

#include "rcrs/reference/resources.hpp"
#include "reference/core/arithmetic.hpp"

namespace rcrs::detail {

bool proves_optimum(const LinearProgram& program, const LinearOptimum& optimum) {
  if (optimum.x.size() != program.objective.size() || optimum.prices.size() != program.rows.size())
    return false;
  std::vector<Rational> covered(optimum.x.size());
  Rational dual_value;
  for (std::size_t i = 0; i < program.rows.size(); ++i) {
    checkpoint();
    const LinearRow& row = program.rows[i];
    Rational load;
    for (std::size_t j = 0; j < covered.size(); ++j) {
      if (row.coefficients[j] == 0) continue;
      load += row.coefficients[j] * optimum.x[j];
      covered[j] += row.coefficients[j] * optimum.prices[i];
    }
    if (load > row.bound || optimum.prices[i] < 0) return false;
    dual_value += optimum.prices[i] * row.bound;
  }

  Rational value;
  for (std::size_t j = 0; j < covered.size(); ++j) {
    if (optimum.x[j] < 0 || covered[j] < program.objective[j]) return false;
    value += program.objective[j] * optimum.x[j];
  }
  return value == optimum.value && dual_value == optimum.value;
}

LinearOptimum maximize(const LinearProgram& program) {
  // The bounds share one scale of their own, which keeps their digits out of the basis determinants.
  IntegerProgram integers;
  std::vector<Integer> row_scales;
  std::vector<Rational> bounds;
  for (const LinearRow& row : program.rows) {
    checkpoint();
    const CommonDenominator scale(row.coefficients);
    row_scales.push_back(scale.value());
    integers.rows.push_back(scale.scaled(row.coefficients));
    bounds.push_back(row.bound * row_scales.back());
  }
  const CommonDenominator bound_scale(bounds);
  const CommonDenominator objective_scale(program.objective);
  integers.bounds = bound_scale.scaled(bounds);
  integers.objective = objective_scale.scaled(program.objective);

  LinearOptimum optimum = solve_with_cgal(integers);
  for (Rational& x : optimum.x) x /= bound_scale.value();
  for (std::size_t i = 0; i < optimum.prices.size(); ++i)
    optimum.prices[i] *= fraction(row_scales[i], objective_scale.value());
  optimum.value /= bound_scale.value() * objective_scale.value();
  if (!proves_optimum(program, optimum))
    throw std::logic_error("CGAL's primal and dual do not prove an optimum");
  return optimum;
}

}  // namespace rcrs::detail
