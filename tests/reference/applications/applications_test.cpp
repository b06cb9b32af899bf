#include "rcrs/reference/applications.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <cmath>

#include "rcrs/reference/read.hpp"
#include "reference/applications/means.hpp"
#include "reference/fast/marginals.hpp"
#include "reference/paper/footnote_4_grouping.hpp"
#include "reference/paper/lemma_13_thresholds.hpp"
#include "tests/support/files.hpp"

namespace rcrs {
namespace {

StochasticGraph<Rational> poi_case() {
  return read_stochastic_graph(test::case_path("poi.txt"), Problem::price_of_information);
}
StochasticGraph<Rational> prophet_case() {
  return read_stochastic_graph(test::case_path("prophet.txt"), Problem::prophet);
}

auto refusal_that_says(const std::string& words) {
  return testing::ThrowsMessage<InputError>(testing::HasSubstr(words));
}

TEST(Thresholds, SolveLemma13OnEveryPiece) {
  const auto threshold = [](const Rational& cost) {
    return detail::threshold_of({{{0, 99}, {fraction(1, 4), 8}, {fraction(1, 2), 4}}, cost});
  };
  EXPECT_EQ(threshold(0), 8);  // any tau from 8 up solves the equation, and 99 never occurs
  EXPECT_EQ(threshold(fraction(1, 2)), 6);
  EXPECT_EQ(threshold(1), 4);
  EXPECT_EQ(threshold(fraction(5, 2)), 2);
  EXPECT_EQ(threshold(4), 0);
  EXPECT_EQ(threshold(5), -1);
  EXPECT_EQ(detail::threshold_of({}), 0);
}

TEST(Thresholds, GroupingLeavesLogarithmicallyManyAtoms) {
  EdgeLaw<Rational> law;
  for (int value = 1; value <= 1000; ++value) law.outcomes.push_back({fraction(1, 1000), value});
  const auto grouped = detail::group_geometrically(detail::kappa_atoms({Graph(2, {{0, 1}}), {law}}), 1);
  // 1000-500, 499-250, 249-125, 124-62, 61-31, 30-15, 14-7, 6-3, 2-1
  ASSERT_EQ(grouped.table.size(), 9U);
  EXPECT_EQ(grouped.table[0].value, 750);
  EXPECT_EQ(grouped.table.atom_of(0, 500), 0U);
  EXPECT_EQ(grouped.table.atom_of(0, 499), 1U);
  EXPECT_EQ(grouped.table.atom_of(0, 0), std::nullopt);
  EXPECT_EQ(grouped.factor, fraction(4, 3));
}

TEST(Oracle, AsksAndChargesOnce) {
  int questions = 0;
  Oracle<Rational> oracle(poi_case(), [&](EdgeId edge) { return ++questions, Rational(edge == 0 ? 4 : 0); });
  EXPECT_EQ(oracle.query(2), 0);
  EXPECT_EQ(oracle.query(0), 4);
  EXPECT_EQ(oracle.query(0), 4);
  EXPECT_EQ(questions, 2);
  EXPECT_EQ(oracle.cost(), fraction(7, 2));
  EXPECT_TRUE(std::ranges::equal(oracle.queries(), std::vector<Query<Rational>>{{2, 0}, {0, 4}}));
}

TEST(Oracle, RefusesAnImpossibleAnswerAndRecordsNothing) {
  Oracle<double> oracle(poi_case().rounded(), [](EdgeId edge) { return edge == 0 ? 5 : std::nan(""); });
  EXPECT_THAT([&] { oracle.query(0); }, refusal_that_says("edge 0 1 cannot have value 5"));
  EXPECT_THROW(oracle.query(1), InputError);
  EXPECT_THROW(oracle.query(5), InputError);
  EXPECT_TRUE(oracle.queries().empty());
  EXPECT_EQ(oracle.cost(), 0);
}

TEST(ApplicationRun, CommitsEverySuccessAndQueriesOnlyFreeEarlierVertices) {
  const auto graph = read_stochastic_graph(test::case_path("qc-ties.txt"), Problem::query_commit);
  const Plan<double> plan = floating_plan(graph, Problem::query_commit);
  const ApplicationRun<double> fresh(plan, prune_greedy());
  SeededChance<double> chance(3);
  double total = 0;
  for (int trial = 0; trial < 200; ++trial) {
    ApplicationRun<double> run = fresh;
    Oracle<double> oracle(plan.graph(), [&](EdgeId edge) {
      const auto [u, v] = graph.graph().edge(edge);
      EXPECT_NE(run.history().has_arrived(u), run.history().has_arrived(v));
      EXPECT_FALSE(run.history().is_matched(u) || run.history().is_matched(v));
      return chance.coin(0.3) ? 1.0 : 0.0;
    });
    std::vector<EdgeId> committed;
    for (const Vertex v : random_order(5, chance)) {
      if (const auto edge = run.arrive(v, oracle, chance)) committed.push_back(*edge);
    }
    std::vector<EdgeId> successes;
    for (const auto& [edge, value] : oracle.queries()) {
      if (value > 0) successes.push_back(edge);
    }
    EXPECT_EQ(committed, successes);
    EXPECT_EQ(run.value(), static_cast<double>(committed.size()));
    total += run.value();
  }
  EXPECT_GT(total, 150);
}

TEST(FloatingPlan, RefusesWhatDoesNotSuitTheProblem) {
  const auto planning = [](const StochasticGraph<Rational>& graph, Problem problem,
                           const PlanOptions& options = {}) {
    return [=] { floating_plan(graph, problem, options); };
  };
  const Problem searching = Problem::price_of_information;
  EXPECT_THAT(planning(poi_case(), Problem::selection), refusal_that_says("no application"));
  EXPECT_THAT(planning(poi_case(), Problem::prophet), refusal_that_says("search cost"));
  EXPECT_THAT(planning(prophet_case(), Problem::query_commit), refusal_that_says("several values"));
  EXPECT_THAT(planning(prophet_case(), Problem::prophet, {.grouping = 1}),
              refusal_that_says("groups values"));
  EXPECT_THAT(planning(prophet_case(), Problem::prophet, {.samples = 0}), refusal_that_says("one sample"));
  EXPECT_THAT(planning(prophet_case(), Problem::prophet, {.lp_gap = 0.1}), refusal_that_says("no LP"));
  EXPECT_THAT(planning(poi_case(), searching, {.grouping = -1}), refusal_that_says("negative"));
  EXPECT_THAT(planning(poi_case(), searching, {.lp_gap = 0.0}), refusal_that_says("between 0 and 1"));
  EXPECT_THAT(planning(poi_case(), searching, {.samples = 5}), refusal_that_says("only prophet"));
  for (const std::string rows :
       {"a b 1/2 1e200\n", "a b 1e-200 1\n", "a b 1/2 1\na b 1/2 1.00000000000000000001\n"}) {
    EXPECT_THAT(planning(parse_stochastic_graph("u v p value\n" + rows, Problem::prophet), Problem::prophet),
                refusal_that_says("does not fit floating point"));
  }
}

TEST(FloatingPlan, TakesDoublesWhoseProbabilitiesRoundPastOne) {
  const StochasticGraph<double> graph(Graph(2, {{0, 1}}), {{{{0.1, 3}, {0.9, 1}}, 0}});
  EXPECT_NEAR(floating_plan(graph, Problem::prophet).value(), 1.2, 1e-12);
}

// In doubles 0.1 + 0.2 exceeds 0.3, which would give this tie to the outer edges.
TEST(FloatingPlan, ProphetsTiesAreExactAndGoToTheFirstEdge) {
  const auto graph =
      parse_stochastic_graph("u v p value\nb c 1 0.3\na b 1 0.1\nc d 1 0.2\n", Problem::prophet);
  for (const PlanOptions& options : {PlanOptions{}, PlanOptions{.samples = 3}}) {
    const Plan<double> plan = floating_plan(graph, Problem::prophet, options);
    EXPECT_TRUE(std::ranges::equal(plan.instance().x(), std::vector{1.0, 0.0, 0.0}));
  }
}

TEST(FloatingPlan, EstimatedMarginalsStateTheirLoss) {
  const Plan<double> exact = floating_plan(prophet_case(), Problem::prophet);
  EXPECT_NEAR(exact.value(), 12179.0 / 1280, 1e-12);
  EXPECT_EQ(exact.sampling_loss(), 0);
  const Plan<double> one =
      floating_plan(prophet_case(), Problem::prophet, {.samples = 12'500, .resources = {1}});
  const Plan<double> two =
      floating_plan(prophet_case(), Problem::prophet, {.samples = 12'500, .resources = {2}});
  EXPECT_DOUBLE_EQ(one.sampling_loss(), 0.01);
  EXPECT_EQ(one.bound(), std::nullopt);
  EXPECT_TRUE(std::ranges::equal(one.instance().x(), two.instance().x()));
  for (EdgeId e = 0; e < 5; ++e) EXPECT_NEAR(one.instance().x(e), exact.instance().x(e), 0.02);
}

// One sample leaves most edges with x = 0, and they are active all the same.
TEST(ApplicationSimulator, SurvivesAPoorEstimate) {
  const Plan<double> plan = floating_plan(prophet_case(), Problem::prophet, {.samples = 1});
  for (const Scheme& scheme : {prune_greedy(), half(), greedy()}) {
    for (const EdgeEstimate& edge : simulate(plan, scheme, {2000}).edges) EXPECT_GT(edge.selections, 0U);
  }
}

TEST(ApplicationSimulator, GivesTheSameOnAnyNumberOfThreads) {
  for (const Plan<double>& plan : {floating_plan(poi_case(), Problem::price_of_information),
                                   floating_plan(prophet_case(), Problem::prophet)}) {
    const ApplicationEstimate one = simulate(plan, prune_greedy(), {3001, 7, 0.99, {1}});
    EXPECT_TRUE(one == simulate(plan, prune_greedy(), {3001, 7, 0.99, {2}}));
    EXPECT_FALSE(one == simulate(plan, prune_greedy(), {3001, 8, 0.99, {1}}));
  }
}

// A rare prize that no trial sees gives a sample variance of 0, and a normal interval of no width.
TEST(ApplicationSimulator, IntervalsAllowForAPrizeNotYetSeen) {
  const auto graph = parse_stochastic_graph("u v p value\na b 1e-6 1e6\n", Problem::query_commit);
  const Estimate value = simulate(floating_plan(graph, Problem::query_commit), greedy(), {1000}).value;
  EXPECT_EQ(value.value, 0);
  EXPECT_GT(value.high, 1);
}

TEST(ApplicationSimulator, IntervalsMissNoMoreOftenThanStated) {
  for (const double p : {0.01, 0.2, 0.5}) {
    for (const int n : {1, 10, 60, 400, 3000}) {
      // A variable that is 1 with probability p, and otherwise 1/4.
      double miss = 0;
      for (int k = 0; k <= n; ++k) {
        const Estimate interval = detail::unit_mean_interval({static_cast<std::uint64_t>(n),
                                                              {k + (n - k) / 4.0, k + (n - k) / 16.0},
                                                              {(n - k) * 0.75, (n - k) * 0.5625}},
                                                             0.05);
        if (const double mean = p + (1 - p) / 4; interval.low <= mean && mean <= interval.high) continue;
        miss += std::exp(std::lgamma(n + 1) - std::lgamma(k + 1) - std::lgamma(n - k + 1) + k * std::log(p) +
                         (n - k) * std::log1p(-p));
      }
      EXPECT_LE(miss, 0.05);
    }
  }
  // A sample without variance, of which Chernoff's bound alone makes [0.39, 0.61].
  const Estimate steady = detail::unit_mean_interval({200, {100, 50}, {100, 50}}, 0.05);
  EXPECT_GT(steady.low, 0.48);
  EXPECT_LT(steady.high, 0.52);
}

TEST(ApplicationSimulator, IntervalsHoldAConstantHoweverNearItLiesToAnEndOfTheRange) {
  for (const char* large : {"200000", "1e12", "1e99"}) {
    for (const char* small : {"1", "1e-12", "1e-99"}) {
      // Greedy always takes the first edge. In the second graph that edge is as good as never there.
      const std::string sure = fmt::format("u v p value\na b 1 {}\na c 1 {}\n", large, small);
      const std::string rare = fmt::format("u v p value\na b 1e-99 {}\nc d 1 {}\n", large, small);
      for (const auto& [table, least] : {std::pair{sure, large}, {rare, small}}) {
        const auto graph = parse_stochastic_graph(table, Problem::query_commit);
        const Estimate found = simulate(floating_plan(graph, Problem::query_commit), half(), {5000}).greedy;
        EXPECT_LE(found.low, std::stod(least) * (1 + 1e-12)) << table;
        EXPECT_GE(found.high, std::stod(least) * (1 - 1e-12)) << table;
      }
    }
  }
}

TEST(ApplicationSimulator, IntervalsAllowForCostsThatCancelTheValues) {
  const auto graph = parse_stochastic_graph("u v p value cost\na b 1 1000000000000.1 1000000000000\n",
                                            Problem::price_of_information);
  const Estimate found = simulate(floating_plan(graph, Problem::price_of_information), greedy(), {100}).value;
  EXPECT_TRUE(found.low <= 0.1 && 0.1 <= found.high) << found.high;
}

}  // namespace
}  // namespace rcrs
