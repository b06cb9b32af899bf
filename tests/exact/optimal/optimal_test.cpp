#include "rcrs/exact/optimal.hpp"

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "exact/engines/paths.hpp"
#include "exact/schemes/optimal/mixture.hpp"
#include "rcrs/exact/selection.hpp"
#include "rcrs/reference/read.hpp"
#include "rcrs/reference/simulate.hpp"
#include "tests/reference/polytope/programs.hpp"
#include "tests/support/files.hpp"

namespace rcrs {
namespace {

const Resources no_time_limit{.max_seconds = HUGE_VAL};

Instance<Rational> two_decimal_instance(std::size_t vertices, std::size_t edges) {
  std::mt19937_64 random(1);
  const Graph graph = detail::sample::random_graph(vertices, edges, random);
  return {graph, detail::sample::two_decimal_weights(graph, random)};
}

void expect_same_ratios_in_doubles(const Instance<Rational>& instance, const Scheme& scheme) {
  const std::vector<Rational> exact = optimal_selection(instance).ratio;
  const std::vector<double> rounded = detail::selection_by_paths(instance.rounded(), scheme).ratio;
  for (EdgeId e = 0; e < exact.size(); ++e) EXPECT_NEAR(rounded[e], to_double(exact[e]), 1e-12);
}

TEST(Optimal, MatchesTheKnownValues) {
  const auto expected =
      nlohmann::json::parse(test::contents_of(test::case_path("expected.json"))).at("optimal");
  ASSERT_EQ(expected.size(), 4U);
  for (const auto& [name, value] : expected.items()) {
    EXPECT_EQ(to_string(optimal_selection(read_instance(test::case_path(name))).selectability),
              value.get<std::string>())
        << name;
  }
}

TEST(Optimal, ReachesEightVerticesDenseAndTwelveWithTwentyEdges) {
  for (const Instance<Rational>& instance : {two_decimal_instance(8, 28), two_decimal_instance(12, 20)}) {
    const OptimalSelection best = optimal_selection(instance, no_time_limit);
    EXPECT_EQ(std::ranges::min(best.ratio), best.selectability);
    EXPECT_GE(best.selectability, std::ranges::min(exact_selection(instance, greedy()).ratio));
  }
}

TEST(Optimal, ASymmetricGraphGetsEqualPrices) {
  const OptimalSelection best = optimal_selection(read_instance(test::case_path("complete10.txt")));
  EXPECT_EQ(best.selectability, complete_graph_bound(10));
  EXPECT_EQ(best.price, std::vector(45, fraction(1, 45)));
}

TEST(Optimal, SymmetricGraphsDoNotStallTheMaster) {
  // The Petersen graph's edges are all alike, so equal prices are best.
  const auto petersen = read_instance(test::case_path("petersen.txt"));
  EXPECT_EQ(optimal_selection(petersen, no_time_limit).price, std::vector(15, fraction(1, 15)));
  // Each round reports once, and a stalled master takes thousands of rounds.
  int rounds = 0;
  Resources counting = no_time_limit;
  counting.progress = [&](double) { ++rounds; };
  const OptimalSelection best = optimal_selection(parse_instance("GEnfbW\n"), counting);
  EXPECT_EQ(std::ranges::min(best.ratio), best.selectability);
  EXPECT_LT(rounds, 200);
}

TEST(OptimalScheme, PathsCountsItsPoliciesBeforeItStarts) {
  EXPECT_THROW(
      exact_selection(two_decimal_instance(8, 28), optimal_scheme(), {.resources = {.max_seconds = 2}}),
      LimitError);
}

TEST(Optimal, ComponentsAreSolvedApartAndEdgesWithoutXDoNotJoinThem) {
  std::string table = "u v x\na b 1/2\nb c 1/2\na c 1/2\n";
  for (int i = 0; i < 30; ++i) table += fmt::format("l{0} r{0} 1\na l{0} 0\n", i);
  const OptimalSelection best = optimal_selection(parse_instance(table));
  EXPECT_EQ(best.selectability, fraction(2, 3));
  EXPECT_EQ(best.price[0] + best.price[1] + best.price[2], 1);
  EXPECT_EQ(best.ratio[3], 1);
}

TEST(Optimal, RefusesWhatIsPastItsReach) {
  EXPECT_THROW(optimal_selection(two_decimal_instance(17, 60)), LimitError);
  EXPECT_THROW(optimal_selection(two_decimal_instance(13, 67)), LimitError);
  EXPECT_THROW(optimal_selection(two_decimal_instance(16, 40), {.max_seconds = 5}), LimitError);
  EXPECT_THROW(OnlineRun<double>(two_decimal_instance(17, 60).rounded(), optimal_scheme()), LimitError);
}

TEST(OptimalScheme, InDoublesItIsTheMixtureOfTheFractionsThatWereRounded) {
  expect_same_ratios_in_doubles(parse_instance("a b 1/3\nb c 2/3\nc d 1/7\nd e 0.123\nb d 0\n"),
                                optimal_scheme());
}

TEST(OptimalScheme, InDoublesItRemembersLongFractionsThatItHasSolved) {
  const auto instance = parse_instance("a b 0.31415926535897\nb c 0.27182818284590\nc d 0.57721566490153\n");
  const Scheme scheme = optimal_scheme();
  static_cast<void>(OnlineRun<Rational>(instance, scheme));
  expect_same_ratios_in_doubles(instance, scheme);
}

TEST(OptimalScheme, AnXBelowTheDoublesIsStillServed) {
  const auto instance = parse_instance("a b 1e-400\nb c 1/2\na c 1/2\n");
  EXPECT_GT(simulate(instance.rounded(), optimal_scheme(), {2000})[0].ratio.low, 0.5);
}

TEST(OptimalScheme, OtherDoublesMoveToAGridAndKeepTheirEdges) {
  const Instance<double> noisy(Graph(4, {{0, 1}, {0, 2}, {0, 3}, {1, 2}}),
                               {0.3141592653589793, 0.6858407351, 1e-30, 0});
  const Instance<Rational> exact = detail::unrounded(noisy);
  for (EdgeId e = 0; e < 4; ++e) {
    EXPECT_NEAR(to_double(exact.x(e)), noisy.x(e), 1e-7);
    EXPECT_EQ(exact.x(e) > 0, noisy.x(e) > 0);
  }
  const std::vector<double> ratios = detail::selection_by_paths(noisy, optimal_scheme()).ratio;
  EXPECT_NEAR(*std::min_element(ratios.begin(), ratios.begin() + 3),
              to_double(optimal_selection(exact).selectability), 1e-6);
}

}  // namespace
}  // namespace rcrs
