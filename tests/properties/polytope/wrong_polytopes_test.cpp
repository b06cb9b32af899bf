// Each wrong routine must be refuted by the property that guards against it.
#include <gtest/gtest.h>

#include <algorithm>

#include "exact/lp/every_row.hpp"
#include "tests/properties/refutation.hpp"

namespace rcrs::detail {
namespace {

using test::is_refuted;

/// Each order takes the same edges in turn, but their values from the bottom.
template <Number N>
std::vector<WeightedOrder<N>> values_out_of_order(const AtomProgram<N>& program, std::span<const AtomId> star,
                                                  std::span<const N> x) {
  auto mixture = decompose(program, star, x);
  for (auto& [weight, order] : mixture) {
    for (std::size_t i = 0; i + 1 < order.size(); ++i) {
      if (program.atoms[order[i]].edge == program.atoms[order[i + 1]].edge) std::swap(order[i], order[i + 1]);
    }
  }
  return mixture;
}

template <Number N>
std::vector<WeightedOrder<N>> weights_slightly_off(const AtomProgram<N>& program,
                                                   std::span<const AtomId> star, std::span<const N> x) {
  auto mixture = decompose(program, star, x);
  const N moved = mixture.front().weight / 1'000'000;
  mixture.front().weight -= moved;
  mixture.back().weight += moved;
  return mixture;
}

TEST(WrongPolytopes, ValuesOutOfOrderInAPermutation) {
  const Subject wrong{.decomposers = {values_out_of_order<Rational>, values_out_of_order<double>}};
  EXPECT_TRUE(is_refuted(wrong, "Lemma 16:", "follows_higher_values"));
  EXPECT_TRUE(is_refuted(wrong, "Lemma 16 holds", "follows_higher_values"));
}

TEST(WrongPolytopes, WeightsOffByAMillionth) {
  const Subject wrong{.decomposers = {weights_slightly_off<Rational>, weights_slightly_off<double>}};
  EXPECT_TRUE(is_refuted(wrong, "Lemma 10:", "extra_probability"));
  EXPECT_TRUE(is_refuted(wrong, "Lemma 10 holds", "extra_probability"));
}

TEST(WrongPolytopes, AMissingRow) {
  const auto without_a_row = [](const AtomProgram<Rational>& program) -> ExactLpSolution {
    LinearProgram rows = with_every_row(program);
    const auto pair = std::ranges::find_if(rows.rows, [](const LinearRow& row) {
      return std::ranges::count(row.coefficients, Rational(1)) == 2;
    });
    if (pair != rows.rows.end()) rows.rows.erase(pair);
    const LinearOptimum optimum = maximize(rows);
    return {optimum.x, optimum.value, solve_exact_lp(program).rows};
  };
  const Subject wrong{.solve_exactly = without_a_row};
  EXPECT_TRUE(is_refuted(wrong, "The LP equals", "with_every_row"));
  EXPECT_TRUE(is_refuted(wrong, "The LP's dual", "largest_excess"));
}

TEST(WrongPolytopes, AFeasiblePointThatIsNotTheBest) {
  const auto halved = [](const AtomProgram<Rational>& program) {
    ExactLpSolution solution = solve_exact_lp(program);
    for (Rational& x : solution.x) x /= 2;
    solution.value /= 2;
    return solution;
  };
  EXPECT_TRUE(is_refuted({.solve_exactly = halved}, "The LP equals", "with_every_row"));
  EXPECT_TRUE(is_refuted({.solve_exactly = halved}, "The LP's dual", "paid =="));
}

TEST(WrongPolytopes, SeparationByRatioAlone) {
  const auto by_ratio = [](const AtomProgram<Rational>& program, std::span<const AtomId> star,
                           std::span<const Rational> x) {
    std::vector<AtomId> set(star.begin(), star.end());
    std::ranges::stable_sort(set, std::ranges::greater{},
                             [&](AtomId atom) { return x[atom] / program.atoms[atom].probability; });
    Violation<Rational> worst;
    for (; !set.empty(); set.pop_back()) {
      Rational excess = -capacity(program, set);
      for (const AtomId atom : set) excess += x[atom];
      if (excess > worst.excess) worst = {set, excess};
    }
    std::ranges::sort(worst.set);
    return worst;
  };
  EXPECT_TRUE(is_refuted({.separate = by_ratio}, "Separation", "found.excess == largest"));
}

TEST(WrongPolytopes, TheFeasibleValuePassedOffAsTheBound) {
  const auto no_dual = [](const AtomProgram<double>& program, double gap) {
    FloatingLpSolution solution = solve_floating_lp(program, gap);
    solution.bound = solution.value;
    return solution;
  };
  EXPECT_TRUE(is_refuted({.solve_floating = no_dual}, "The floating-point LP", "floating.bound"));
}

TEST(WrongPolytopes, SquaredProbabilitiesLoseMoreThanGamma) {
  const auto squared = []<Number N>(AtomProgram<N> program) {
    for (Atom<N>& atom : program.atoms) atom.probability *= atom.probability;
    return program;
  };
  const Subject wrong{
      .solve_exactly = [=](const AtomProgram<Rational>& program) { return solve_exact_lp(squared(program)); },
      .solve_floating = [=](const AtomProgram<double>& program,
                            double gap) { return solve_floating_lp(squared(program), gap); }};
  EXPECT_TRUE(is_refuted(wrong, "Lemma 9:", "after >="));
  EXPECT_TRUE(is_refuted(wrong, "Lemma 9 holds", "after >="));
}

}  // namespace
}  // namespace rcrs::detail
