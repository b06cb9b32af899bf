// Each wrong optimum must be refuted by the property that guards against it.
#include <gtest/gtest.h>

#include "rcrs/exact/selection.hpp"
#include "tests/properties/refutation.hpp"

namespace rcrs::detail {
namespace {

using test::is_refuted;

Subject no_better_than(const Scheme& scheme) {
  return {.solve_optimally = [scheme](const Instance<Rational>& instance) {
    OptimalSelection best = optimal_selection(instance);
    const ExactSelection exact = exact_selection(instance, scheme);
    if (exact.worst_edge) best.selectability = exact.ratio[*exact.worst_edge];
    return best;
  }};
}

TEST(WrongOptima, StoppingAtTheFirstColumn) {
  EXPECT_TRUE(is_refuted(no_better_than(greedy()), "The best selectability equals",
                         "selectability_over_full_states"));
  EXPECT_TRUE(
      is_refuted(no_better_than(greedy()), "At the best scheme's prices", "earnings_over_full_states"));
}

TEST(WrongOptima, ThePapersSchemeTakenForTheBest) {
  EXPECT_TRUE(is_refuted(no_better_than(prune_greedy()), "The best selectability is at least", "best >="));
  EXPECT_TRUE(is_refuted(no_better_than(prune_greedy()), "Theorem 4: the best", "complete_graph_bound"));
}

TEST(WrongOptima, AllThePriceOnOneEdge) {
  const auto lopsided = [](const Instance<Rational>& instance) {
    OptimalSelection best = optimal_selection(instance);
    Rational left = 1;
    for (Rational& price : best.price) price = price > 0 ? std::exchange(left, 0) : Rational(0);
    return best;
  };
  EXPECT_TRUE(
      is_refuted({.solve_optimally = lopsided}, "At the best scheme's prices", "earnings_over_full_states"));
}

TEST(WrongOptima, GreedyRunInPlaceOfTheMixture) {
  EXPECT_TRUE(is_refuted({.best_scheme = greedy}, "The best scheme, run", "run.ratio"));
}

}  // namespace
}  // namespace rcrs::detail
