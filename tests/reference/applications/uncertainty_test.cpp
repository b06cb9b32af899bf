// The intervals and standard errors of policies' values, against instances whose values are known by hand.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <cmath>

#include "rcrs/reference/policy.hpp"
#include "rcrs/reference/read.hpp"

namespace rcrs {
namespace {

/// Greedy takes each of these edges with probability 1/2, independently.
StochasticGraph<Rational> disjoint_coins(int count) {
  std::string table = "u v p value\n";
  for (int e = 0; e < count; ++e) table += fmt::format("a{0} b{0} 1/2 1\n", e);
  return parse_stochastic_graph(table, Problem::query_commit);
}

TEST(Uncertainty, IntervalsAndStandardErrorsCoverAsOftenAsStated) {
  constexpr int samples = 200;
  for (const int edges : {3, 400}) {
    const StochasticGraph<Rational> graph = disjoint_coins(edges);
    int in_interval = 0, in_two_errors = 0, in_half_an_error = 0;
    for (std::uint64_t seed = 0; seed < samples; ++seed) {
      const ChoiceWithErrors choice =
          choose_policy_with_errors(graph, Problem::query_commit, {Policy::greedy()},
                                    {{.lp_gap = 0.1, .seed = seed, .resources = {1}}, 30, 0.5});
      const auto [mean, low, high] = choice.estimate.value;
      const double errors = std::abs(mean - edges / 2.0) / choice.standard_errors.value;
      in_interval += low <= edges / 2.0 && edges / 2.0 <= high ? 1 : 0;
      in_two_errors += errors <= 2 ? 1 : 0;
      in_half_an_error += errors <= 0.5 ? 1 : 0;
    }
    // The interval has a fifth of the error 1/2. The normal law puts 95% and 38% within those distances.
    EXPECT_GE(in_interval, 0.9 * samples);
    EXPECT_NEAR(in_two_errors, 0.95 * samples, 0.05 * samples);
    EXPECT_NEAR(in_half_an_error, 0.38 * samples, 0.12 * samples);
  }
}

TEST(Uncertainty, GreedyOnManyEdgesHasARigorousIntervalWithinOnePercent) {
  const auto plan = floating_plan(disjoint_coins(20'000), Problem::query_commit, {.lp_gap = 0.1});
  const auto [mean, low, high] = simulate(plan, Policy::greedy(), {.trials = 20}).value;
  EXPECT_TRUE(9900 < low && low < 10'000 && 10'000 < high && high < 10'100) << low << " " << high;
}

// On disjoint edges these two take the same edges in every world.
TEST(Uncertainty, TheLuckOfTheWorldsCancelsBetweenCandidates) {
  const ChoiceWithErrors choice = choose_policy_with_errors(
      disjoint_coins(3), Problem::query_commit, {Policy::greedy(), Policy::lp_order()}, {.trials = 10'000});
  EXPECT_NEAR(choice.candidate_errors.at(1), std::sqrt(0.75) / 100, 3e-4);
  EXPECT_LT(choice.difference_errors.at(1), 1e-6);
  EXPECT_LT(choice.error, choice.candidate_errors.at(1));
}

}  // namespace
}  // namespace rcrs
