// Wrong ways to find twins and to bound an error, which the engines' properties must catch.
#include <gtest/gtest.h>

#include "reference/core/twins.hpp"
#include "tests/properties/refutation.hpp"

namespace rcrs::detail {
namespace {

using test::is_refuted;

TEST(WrongVariant, TwinsThatAreAlikeOnlyInDoubles) {
  const auto by_doubles = [](const Instance<Rational>& instance) {
    std::vector<Rational> x;
    for (const Rational& each : instance.x()) x.emplace_back(to_double(each));
    return twins_of({instance.graph(), x});
  };
  EXPECT_TRUE(
      is_refuted({.find_twins = by_doubles}, "Twins: counting them changes no ratio", "counted == plain"));
  EXPECT_TRUE(is_refuted({.find_twins = by_doubles}, "Twins: the classes", "are_twins"));
}

TEST(WrongVariant, TwinsThatAreMissed) {
  const auto none = [](const Instance<Rational>& instance) { return ungrouped(instance.graph()); };
  EXPECT_TRUE(is_refuted({.find_twins = none}, "Twins: the classes", "are_twins"));
}

TEST(WrongVariant, GreedyForTheBestSchemeOnTwins) {
  const auto greedily = [](const Instance<Rational>& instance) {
    const ExactSelection exact = exact_selection(instance, greedy());
    return OptimalSelection{exact.worst_edge ? exact.ratio[*exact.worst_edge] : 1, {}, {}};
  };
  EXPECT_TRUE(is_refuted({.solve_optimally = greedily}, "Twins: counting them keeps", "== plain"));
}

TEST(WrongVariant, IntervalsThatAreTooNarrowOrTooWide) {
  const auto reaching = [](double reach) {
    return [reach](const Instance<Rational>& instance, const Scheme& scheme, const Resources&) {
      BoundedSelection bounds = bounded_selection(instance, scheme);
      for (auto& [low, high] : bounds.ratio)
        std::tie(low, high) = std::pair((low + high) / 2 - reach, (low + high) / 2 + reach);
      return bounds;
    };
  };
  EXPECT_TRUE(is_refuted({.bound = reaching(1e-16)}, "The engine bounds", "outside its interval"));
  EXPECT_TRUE(is_refuted({.bound = reaching(1e-11)}, "The engine bounds", "high - low"));
}

}  // namespace
}  // namespace rcrs::detail
