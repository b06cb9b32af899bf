#include <gtest/gtest.h>

#include <cmath>

#include "rcrs/reference/generate.hpp"
#include "rcrs/reference/simulate.hpp"
#include "reference/fast/simulation/intervals.hpp"
#include "reference/fast/simulation/pick_tables.hpp"
#include "reference/fast/simulation/tally.hpp"
#include "reference/paper/theorem_1_prune_greedy.hpp"
#include "tests/support/instruction_sets.hpp"

namespace rcrs::detail {
namespace {

TEST(Intervals, MissNoMoreOftenThanStated) {
  constexpr int trials = 60;
  for (const double truth : {0.001, 0.05, 0.3, 0.5, 0.99}) {
    double missed = 0;
    double binomial = std::pow(1 - truth, trials);
    for (int count = 0; count <= trials; ++count) {
      if (!covers(count_interval(count, trials, 0.05), truth)) missed += binomial;
      binomial *= (trials - count) / (count + 1.0) * truth / (1 - truth);
    }
    EXPECT_LE(missed, 0.05) << truth;
  }
}

TEST(Intervals, AreNoWiderThanHoeffdings) {
  const Estimate interval = count_interval(500, 1000, 0.01);
  EXPECT_LE(interval.high - 0.5, std::sqrt(std::log(200.0) / 2000));
  EXPECT_NEAR(count_interval(0, 100, 0.02).high, 1 - std::pow(0.01, 0.01), 1e-12);
}

TEST(PickTables, GiveEachEdgeItsPrunedProbability) {
  const Instance<double> instance = generate(Family::random, 30, 200, 5).rounded();
  const PickTables<std::int16_t> tables(instance, {pruning_of(paper::f), true}, {});
  for (Vertex v = 0; v < 30; ++v) {
    std::vector<double> law(31);
    const auto columns = static_cast<double>(tables.table(v).size());
    for (const auto& [threshold, targets] : tables.table(v)) {
      law[targets[1]] += threshold * 0x1p-32 / columns;
      law[targets[0]] += (1 - threshold * 0x1p-32) / columns;
    }
    for (const auto [u, edge] : instance.graph().incident(v)) {
      EXPECT_NEAR(law[u], 3 * instance.x(edge) / (3 + 2 * instance.x(edge)), 0x1p-32);
    }
    EXPECT_NEAR(law[30], 3 * instance.slack(v) / (3 + 2 * instance.slack(v) / 30), 0x1p-32);
  }
}

TEST(Simulate, DependsOnTheSeedAndNotOnThreadsOrInstructionSet) {
  for (const auto& sizes : {std::pair<std::size_t, std::uint64_t>{50, 7001}, {17'000, 9}}) {
    const Instance<double> instance = generate(Family::random, sizes.first, sizes.first, 1).rounded();
    const std::uint64_t trials = sizes.second;
    const auto expected = simulate(instance, prune_greedy(), {trials, 3, 0.99, {1}});
    test::with_each_instruction_set(
        [&] { EXPECT_TRUE(simulate(instance, prune_greedy(), {trials, 3, 0.99, {2}}) == expected); });
    EXPECT_FALSE(simulate(instance, prune_greedy(), {trials, 4}) == expected);
  }
  const Instance<double> small = generate(Family::random, 20, 40, 1).rounded();
  EXPECT_TRUE(simulate(small, half(), {1000, 3, 0.99, {1}}) == simulate(small, half(), {1000, 3, 0.99, {2}}));
}

TEST(Simulate, CountsExactlyTheTrialsAskedFor) {
  for (const std::uint64_t trials : {1U, 15U, 16U, 17U, 100'003U}) {
    const EdgeEstimate sure = simulate(generate(Family::complete, 2).rounded(), greedy(), {trials})[0];
    EXPECT_EQ(sure.selections, trials);
    EXPECT_EQ(sure.ratio.value, 1);
  }
}

// On a path of three, greedy finds the light edge blocked only if its far end comes last and the other edge
// is active, so its ratio is 1 - (1/3)(1/2).
TEST(Simulate, IsUsefulOnAnEdgeThatIsAlmostNeverActive) {
  const Instance<double> instance(Graph(3, {{0, 1}, {1, 2}}), {1e-6, 0.5});
  const Estimate ratio = simulate(instance, greedy(), {200'000})[0].ratio;
  EXPECT_TRUE(covers(ratio, 5.0 / 6));
  EXPECT_LT(ratio.high - ratio.low, 0.01);
}

// Past 32,766 vertices the simulator changes its integer type. A triangle of halves has 9/32 an edge.
TEST(Simulate, IsRightOnLargeGraphs) {
  constexpr Vertex n = 33'000;
  std::vector<Edge> edges;
  edges.reserve(n);
  for (Vertex v = 0; v < n; ++v) edges.push_back({v, v % 3 == 2 ? v - 2 : v + 1});
  double ratios = 0;
  double selections = 0;
  for (const EdgeEstimate& edge : simulate({Graph(n, edges), std::vector(n, 0.5)}, prune_greedy(), {30})) {
    ratios += edge.ratio.value;
    selections += static_cast<double>(edge.selections);
  }
  EXPECT_NEAR(ratios / n, 9.0 / 16, 0.004);
  EXPECT_NEAR(selections / n / 30, 9.0 / 32, 0.002);
}

TEST(Simulate, AgreesWithTheOnlineCodeOnALargePaddedGraph) {
  const Instance<double> instance(generate(Family::path, 17'000).graph(), std::vector(16'999, 0.25));
  const auto mean_ratio = [](const std::vector<EdgeEstimate>& edges) {
    double sum = 0;
    for (const EdgeEstimate& edge : edges) sum += edge.ratio.value;
    return sum / static_cast<double>(edges.size());
  };
  EXPECT_NEAR(mean_ratio(simulate(instance, prune_greedy(), {10})),
              mean_ratio(simulate_online(instance, prune_greedy(), {10})), 0.007);
}

TEST(Simulate, RefusesImpossibleOptions) {
  EXPECT_THROW(simulate(generate(Family::cycle, 3).rounded(), greedy(), {0}), InputError);
  EXPECT_THROW(simulate(generate(Family::cycle, 3).rounded(), half(), {10, 1, 1.0}), InputError);
}

}  // namespace
}  // namespace rcrs::detail
