// The floating-point LP and the decompositions, at sizes that the properties do not reach.
#include "reference/fast/separation.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <map>

#include "reference/applications/plan.hpp"
#include "reference/fast/floating_lp.hpp"
#include "reference/paper/lemma_10_lemma_16_decomposition.hpp"
#include "tests/reference/polytope/programs.hpp"

namespace rcrs::detail {
namespace {

AtomProgram<double> uniform_star(Vertex leaves, double probability) {
  std::vector<Edge> edges;
  std::vector<Atom<double>> atoms;
  for (Vertex leaf = 0; leaf < leaves; ++leaf) {
    edges.push_back({leaves, leaf});
    atoms.push_back({leaf, probability, 1});
  }
  return {Graph(leaves + 1, edges), atoms};
}

/// The largest difference, over a vertex's edges, between x and the probability of coming first.
double largest_decomposition_error(const AtomProgram<double>& program, const std::vector<AtomId>& star,
                                   const std::vector<double>& x) {
  std::map<EdgeId, double> difference;
  for (const AtomId atom : star) difference[program.atoms[atom].edge] -= x[atom];
  const auto mixture = decompose<double>(program, star, x);
  EXPECT_LE(mixture.size(), star.size() + 1);
  std::vector<double> seen(program.graph.edge_count());
  for (const auto& [weight, order] : mixture) {
    double reach = weight;
    for (const AtomId atom : order) {
      const auto [edge, probability, value] = program.atoms[atom];
      const double first = reach * std::min(1.0, probability / (1 - seen[edge]));
      difference[edge] += first;
      reach -= first;
      seen[edge] += probability;
    }
    for (const AtomId atom : order) seen[program.atoms[atom].edge] = 0;
  }
  double largest = 0;
  for (const auto& [edge, error] : difference) largest = std::max(largest, std::abs(error));
  return largest;
}

void expect_solved_and_decomposed(const AtomProgram<double>& program) {
  const FloatingLpSolution solution = solve_floating_lp(program, 1e-6);
  EXPECT_LE(solution.value, solution.bound);
  EXPECT_LE(solution.bound - solution.value, 1e-6 * solution.bound);
  for (const std::vector<AtomId>& star : atoms_by_vertex(program)) {
    EXPECT_LE(most_violated_set<double>(program, star, solution.x).excess, 1e-14);
    EXPECT_LE(largest_decomposition_error(program, star, solution.x), 1e-8);
  }
}

TEST(FloatingLp, APoolFullOfTies) { expect_solved_and_decomposed(sample::kidney_pool(128, 1)); }

TEST(FloatingLp, DenseWithSureEdges) {
  expect_solved_and_decomposed(sample::irregular_program<double>(25, 250, 1, 1));
}

TEST(FloatingLp, FourValuesWithCosts) {
  expect_solved_and_decomposed(sample::with_costs(sample::irregular_program<double>(20, 100, 4, 1), 1));
}

TEST(FloatingLp, NumbersAtTheEndsOfTheRange) {
  for (const double probability : {1e-100, 1e-12, 1 - 1e-13}) {
    for (const double value : {1e-100, 1e100}) {
      AtomProgram<double> program = uniform_star(3, probability);
      for (Atom<double>& atom : program.atoms) atom.value = value;
      const double expected = -value * std::expm1(3 * std::log1p(-probability));
      const FloatingLpSolution solution = solve_floating_lp(program, 1e-9);
      EXPECT_LE(solution.value, expected);
      EXPECT_GE(solution.bound, expected);
      EXPECT_LE(solution.bound - solution.value, 1e-9 * expected) << probability << " " << value;
    }
  }
}

TEST(FloatingLp, EndsWithABracketWhenTheGapIsOutOfReach) {
  const FloatingLpSolution solution = solve_floating_lp(sample::irregular_program<double>(6, 12, 2, 1), 0);
  EXPECT_LT(solution.value, solution.bound);
  EXPECT_NEAR(solution.value / solution.bound, 1, 1e-9);
}

TEST(FloatingLp, ThreadsChangeNothing) {
  const auto program = sample::irregular_program<double>(500, 2500, 2, 3);
  const FloatingLpSolution one = solve_floating_lp(program, 1e-2, {.threads = 1});
  const FloatingLpSolution two = solve_floating_lp(program, 1e-2, {.threads = 2});
  EXPECT_EQ(one.x, two.x);
  EXPECT_EQ(one.bound, two.bound);
}

TEST(Decomposition, AStarWhoseLaterCapacitiesVanishInDoubles) {
  const auto program = uniform_star(300, 0.3);
  const std::vector<AtomId> star = atoms_by_vertex(program).back();
  EXPECT_LE(largest_decomposition_error(program, star, std::vector<double>(300, 1.0 / 300)), 1e-8);
  std::vector<double> corner;
  corner.reserve(300);
  for (int i = 0; i < 300; ++i) corner.push_back(0.3 * std::pow(0.7, i));
  EXPECT_LE(largest_decomposition_error(program, star, corner), 1e-8);
}

TEST(Decomposition, TwoFairCoinsShareTheirCapacityEqually) {
  const Rational half = fraction(1, 2);
  const AtomProgram<Rational> program{Graph(3, {{0, 1}, {0, 2}}), {{0, half, 1}, {1, half, 1}}};
  const std::vector<AtomId> star{0, 1};
  std::map<std::vector<AtomId>, Rational> mixture;
  for (const auto& [weight, order] : decompose<Rational>(program, star, std::vector(2, fraction(3, 8))))
    mixture[order] += weight;
  EXPECT_EQ(mixture, (std::map<std::vector<AtomId>, Rational>{{{0, 1}, half}, {{1, 0}, half}}));
  auto plan =
      start_plan({program.graph, std::vector(2, EdgeLaw<Rational>{{{half, 1}}})}, Problem::query_commit, 0);
  adopt_solution(plan, std::vector(2, fraction(2, 5)));
  EXPECT_THROW(decompose_solution(plan, {}), std::logic_error);
}

}  // namespace
}  // namespace rcrs::detail
