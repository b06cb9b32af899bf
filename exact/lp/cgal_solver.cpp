#include "exact/lp/simplex.hpp"

#include <CGAL/Gmpz.h>
#include <CGAL/QP_functions.h>
#include <CGAL/QP_models.h>

#include <boost/iterator/transform_iterator.hpp>
#include <stdexcept>

#include "rcrs/reference/resources.hpp"

namespace rcrs::detail {
namespace {

CGAL::Gmpz to_cgal(const Integer& number) { return {number.backend().data()}; }

Rational from_cgal(const CGAL::Quotient<CGAL::Gmpz>& number) {
  return fraction(Integer(number.numerator().mpz()), Integer(number.denominator().mpz()));
}

struct WatchedColumn {
  unsigned* calls = nullptr;

  const CGAL::Gmpz* operator()(const CGAL::Gmpz* column) const {
    // Reading the clock costs more than a product of small numbers.
    if (++*calls % 256 == 0) checkpoint();
    return column;
  }
};

}  // namespace

LinearOptimum solve_with_cgal(const IntegerProgram& program) {
  const std::size_t variables = program.objective.size();
  const std::size_t rows = program.rows.size();
  // CGAL takes no empty matrix. The origin is then the answer, or there is none and the check says so.
  if (variables == 0 || rows == 0) return {std::vector<Rational>(variables), std::vector<Rational>(rows), 0};

  checkpoint();
  std::vector<CGAL::Gmpz> matrix, costs, bounds;
  std::vector<const CGAL::Gmpz*> columns;
  matrix.reserve(variables * rows);
  for (std::size_t j = 0; j < variables; ++j) {
    for (const auto& row : program.rows) matrix.push_back(to_cgal(row[j]));
    columns.push_back(&matrix[j * rows]);
    costs.push_back(to_cgal(-program.objective[j]));  // CGAL minimises
  }
  for (const Integer& bound : program.bounds) bounds.push_back(to_cgal(bound));
  const std::vector<CGAL::Comparison_result> relations(rows, CGAL::SMALLER);

  CGAL::Quadratic_program_options options;
  options.set_pricing_strategy(CGAL::QP_BLAND);  // the default rule can cycle on ties
  // CGAL offers no callback, but it asks for a column many times in each pivot.
  unsigned calls = 0;
  const auto watched = boost::make_transform_iterator(columns.cbegin(), WatchedColumn{&calls});
  const auto model = CGAL::make_nonnegative_linear_program_from_iterators(
      static_cast<int>(variables), static_cast<int>(rows), watched, bounds.data(), relations.data(),
      costs.data());
  const auto solution = CGAL::solve_nonnegative_linear_program(model, CGAL::Gmpz(), options);
  if (!solution.is_optimal()) throw std::logic_error("a linear program is infeasible or unbounded");

  LinearOptimum optimum;
  std::transform(solution.variable_values_begin(), solution.variable_values_end(),
                 std::back_inserter(optimum.x), from_cgal);
  std::transform(solution.optimality_certificate_begin(), solution.optimality_certificate_end(),
                 std::back_inserter(optimum.prices), from_cgal);
  optimum.value = -from_cgal(solution.objective_value());
  return optimum;
}

}  // namespace rcrs::detail
