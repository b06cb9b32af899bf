// Lemmas 8 and 15: the LPs bound every policy, and our solvers solve those very LPs.
#include "exact/lp/every_row.hpp"
#include "properties/property.hpp"
#include "reference/fast/marginals.hpp"

namespace rcrs::detail {
namespace {

/// The proof of Lemmas 8 and 15: the offline optimum's own marginals are a point of the LP.
void assert_lp_bounds_optima(const Subject& subject, Problem problem, const GraphBounds& bounds) {
  const StochasticGraph<Rational> graph = draw_stochastic_graph(problem, bounds);
  const AtomTable<Rational> table = kappa_atoms(graph);
  const std::vector<Rational> marginals = exact_marginals(table).value();
  for (const std::vector<AtomId>& star : atoms_by_vertex(table.program())) {
    RC_ASSERT(most_violated_set<Rational>(table.program(), star, marginals).set.empty());
  }
  const Rational offline = offline_optimum(graph, problem).value();
  RC_ASSERT(best_policy(graph, problem).value() <= offline);
  RC_ASSERT(offline <= subject.plan(graph, problem, {}).value());
}

Rational lp_objective_at(const AtomProgram<Rational>& program, const std::vector<Rational>& x) {
  Rational value;
  for (AtomId atom = 0; atom < x.size(); ++atom) value += program.atoms[atom].value * x[atom];
  return value;
}

void assert_meets_every_row(const AtomProgram<Rational>& program, const std::vector<Rational>& x,
                            const Rational& allowance) {
  RC_ASSERT(x.size() == program.atoms.size());
  for (const Rational& each : x) RC_ASSERT(each >= 0);
  for (const std::vector<AtomId>& star : atoms_by_vertex(program)) {
    RC_ASSERT(largest_excess_over_subsets(program, star, x) <= allowance);
  }
}

void separation_equals_search(const Subject& subject) {
  const auto program = draw_atom_program({.vertices = 6, .atoms_a_vertex = 8});
  const std::vector<AtomId> star = atoms_by_vertex(program)[0];
  const std::vector<Rational> x =
      draw_count(0, 3) == 3 ? draw_feasible_point(program, star) : draw_any_point(program);
  const Rational largest = largest_excess_over_subsets(program, star, x);

  const Violation<Rational> found = subject.separate(program, star, x);
  RC_ASSERT(found.excess == largest);
  RC_ASSERT(found.set.empty() == (largest == 0));
  RC_ASSERT(std::ranges::includes(star, found.set));
  Rational load;
  for (const AtomId atom : found.set) load += x[atom];
  RC_ASSERT(load - capacity(program, found.set) == largest);

  const double rounded =
      most_violated_set<double>(program_in<double>(program), star, each_as<double>(x)).excess;
  RC_ASSERT(std::abs(rounded - to_double(largest)) <= 1e-12);
}

void generated_rows_equal_all_rows(const Subject& subject) {
  const auto program = draw_atom_program({.vertices = 4, .atoms_a_vertex = 5});
  const ExactLpSolution solution = subject.solve_exactly(program);
  RC_ASSERT(solution.value == maximize(with_every_row(program)).value);
  assert_meets_every_row(program, solution.x, 0);
  RC_ASSERT(lp_objective_at(program, solution.x) == solution.value);
}

void dual_prices_prove_the_lp(const Subject& subject) {
  const auto program = draw_atom_program({});
  const ExactLpSolution solution = subject.solve_exactly(program);
  const auto stars = atoms_by_vertex(program);
  std::vector<Rational> covered(program.atoms.size());
  Rational paid;
  for (const PricedRow& row : solution.rows) {
    RC_ASSERT(row.price > 0);
    RC_ASSERT(std::ranges::includes(stars.at(row.vertex), row.set));
    for (const AtomId atom : row.set) covered[atom] += row.price;
    paid += row.price * capacity(program, row.set);
  }
  for (AtomId atom = 0; atom < covered.size(); ++atom) RC_ASSERT(covered[atom] >= program.atoms[atom].value);
  assert_meets_every_row(program, solution.x, 0);
  RC_ASSERT(paid == lp_objective_at(program, solution.x));
}

void floating_lp_brackets_exact(const Subject& subject) {
  const auto program = draw_atom_program({});
  const double gap = draw_count(0, 2) == 2 ? 0.1 : 1e-6;
  const Rational exact = subject.solve_exactly(program).value;
  const FloatingLpSolution floating = subject.solve_floating(program_in<double>(program), gap);
  RC_ASSERT(Rational(floating.value) <= exact);
  RC_ASSERT(exact <= Rational(floating.bound));
  RC_ASSERT(floating.bound - floating.value <= gap * floating.bound);
  const std::vector<Rational> x(floating.x.begin(), floating.x.end());
  assert_meets_every_row(program, x, Rational(1e-14));
  RC_ASSERT(std::abs(to_double(lp_objective_at(program, x)) - floating.value) <= 1e-12 * floating.bound);
}

void certificates_are_accepted(const Subject&) {
  const Problem problem = draw_search_problem();
  assert_agrees(compare_certificate(exact_plan(draw_stochastic_graph(problem, {6, 7, 3}), problem)));
}

}  // namespace

std::vector<Property> lemma_8_properties(const Subject&) {
  return {{"Lemma 8: LP_QC bounds the offline optimum",
           [](const Subject& s) { assert_lp_bounds_optima(s, Problem::query_commit, {7, 10, 1}); }},
          {"Lemma 15: LP_PoI bounds the best policy",
           [](const Subject& s) { assert_lp_bounds_optima(s, Problem::price_of_information, {5, 6, 3}); }},
          {"Separation equals the search over all subsets", separation_equals_search},
          {"The LP equals the LP with every row written out", generated_rows_equal_all_rows},
          {"The LP's dual prices prove its value", dual_prices_prove_the_lp},
          {"The floating-point LP brackets the exact one", floating_lp_brackets_exact},
          {"the independent checker accepts every plan's certificate", certificates_are_accepted}};
}

}  // namespace rcrs::detail
