#include "exact/lp/simplex.hpp"

#include <algorithm>
#include <stdexcept>

#include "exact/lp/cgal_solver.hpp"
#include "rcrs/reference/resources.hpp"

namespace rcrs::detail {

Integer common_denominator_of(const std::vector<Rational>& numbers) {
  Integer common = 1;
  for (const Rational& number : numbers) common = lcm(common, denominator(number));
  return common;
}

std::vector<Integer> scaled_to_integers(const std::vector<Rational>& numbers, const Integer& scale) {
  std::vector<Integer> integers;
  integers.reserve(numbers.size());
  for (const Rational& number : numbers)
    integers.push_back(numerator(number) * (scale / denominator(number)));
  return integers;
}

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
    row_scales.push_back(common_denominator_of(row.coefficients));
    integers.rows.push_back(scaled_to_integers(row.coefficients, row_scales.back()));
    bounds.push_back(row.bound * row_scales.back());
  }
  const Integer bound_scale = common_denominator_of(bounds);
  const Integer objective_scale = common_denominator_of(program.objective);
  integers.bounds = scaled_to_integers(bounds, bound_scale);
  integers.objective = scaled_to_integers(program.objective, objective_scale);

  LinearOptimum optimum = solve_with_cgal(integers);
  for (Rational& x : optimum.x) x /= bound_scale;
  for (std::size_t i = 0; i < optimum.prices.size(); ++i)
    optimum.prices[i] *= fraction(row_scales[i], objective_scale);
  optimum.value /= bound_scale * objective_scale;
  if (!proves_optimum(program, optimum))
    throw std::logic_error("CGAL's primal and dual do not prove an optimum");
  return optimum;
}

}  // namespace rcrs::detail
