// A pruning function that takes only fractions.
#include <gtest/gtest.h>

#include "exact/search/descent.hpp"
#include "rcrs/exact/search.hpp"
#include "rcrs/reference/generate.hpp"
#include "rcrs/reference/simulate.hpp"

namespace rcrs {
namespace {

TEST(FractionPruning, ADoubleStandsForAShortFractionOrForItself) {
  EXPECT_EQ(likely_fraction(0), 0);
  EXPECT_EQ(likely_fraction(0.1 + 0.2), fraction(3, 10));
  EXPECT_EQ(likely_fraction(to_double(fraction(2, 3)) / 7), fraction(2, 21));
  EXPECT_EQ(likely_fraction(0.12345678901234567), Rational(0.12345678901234567));
}

TEST(FractionPruning, ASimulationFallsOnTheRightSideOfAJump) {
  const Rational jump = parse_rational("0.12345678901234567");
  int calls = 0;
  const auto only_at_the_jump = [&](const Rational& x, const Rational&) {
    ++calls;
    return x == jump ? x : Rational();
  };
  const Scheme scheme = prune_greedy_by({only_at_the_jump}, false);
  const Instance<Rational> edge(Graph(2, {{0, 1}}), {jump});
  EXPECT_EQ(exact_selection(edge, scheme).ratio[0], 1);
  EXPECT_EQ(simulate(edge.rounded(), scheme, {.trials = 10})[0].ratio.value, 1);
  EXPECT_EQ(calls, 1);
}

TEST(FractionPruning, ASearchAsksOnlyAboutAGridThatIsFineEnough) {
  std::size_t calls = 0;
  const auto f = [&](const Rational& x, const Rational&) {
    ++calls;
    return x / (1 + x);
  };
  const Scheme scheme = prune_greedy_by({f});
  const SearchResults found = search(generate(Family::complete, 4).graph(), scheme, {.restarts = 2});
  EXPECT_LT(found.worst.min_ratio, fraction(1, 2));
  EXPECT_LT(calls, 2000U);

  const detail::Rule quick = detail::for_descents(*detail::rule_of(scheme));
  for (const double x : {1e-300, 1e-9, 0.003, 0.3, 0.77, 1.0})
    EXPECT_NEAR(quick.pruning.survival(x), 1 / (1 + x), 2e-6);
}

}  // namespace
}  // namespace rcrs
