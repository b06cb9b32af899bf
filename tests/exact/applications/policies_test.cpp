// The expected values here are worked out by hand.
#include "rcrs/exact/policies.hpp"

#include <gmock/gmock.h>

#include "docs/examples/consumer/surest_first.hpp"
#include "rcrs/reference/generate.hpp"
#include "rcrs/reference/read.hpp"

namespace rcrs {
namespace {

using enum Problem;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

Plan<Rational> plan_of(const std::string& rows, Problem problem) {
  return exact_plan(
      parse_stochastic_graph(
          problem == price_of_information ? "u v p value cost\n" + rows : "u v p value\n" + rows, problem),
      problem, {.prophet_by_lp = true});
}

/// Makes the moves that it is told, whatever the rules say.
template <Number N>
struct Scripted {
  Scripted(const Plan<N>&, std::string given) : moves(std::move(given)) {}
  void play(Game<N>& game) const {
    for (std::size_t i = 0; i < moves.size(); i += 2) {
      const auto edge = static_cast<EdgeId>(moves[i + 1] - '0');
      moves[i] == 'q' ? static_cast<void>(game.oracle().query(edge)) : game.take(edge);
    }
  }
  std::string moves;
};

TEST(Policies, OnAPathOfSureEdgesOnlyPlainGreedyTakesTheMiddle) {
  const Plan<Rational> plan = plan_of("a b 1 100\nb c 1 101\nc d 1 100\n", query_commit);
  for (const Policy& policy : {Policy::finish(prune_greedy()), Policy::lp_order(), Policy::bipartite()})
    EXPECT_EQ(exact_value(plan, policy), (PolicyValue{policy.name(), 200, 2, {1, 0, 1}}));
  EXPECT_EQ(exact_value(plan, Policy::greedy()), (PolicyValue{"greedy", 101, 1, {0, 1, 0}}));
  EXPECT_EQ(exact_value(plan, Policy::paper(prune_greedy())).value, 120);
  EXPECT_EQ(Policy::bipartite().guarantee(plan)->share, fraction(25, 34));
}

// Both thresholds are 8 and 6. The second edge is opened if the first shows 2, and then the better is kept.
TEST(Policies, GreedyPaysForItsQueriesAndComesBackToAnEdge) {
  const Plan<Rational> plan = plan_of("a b 1/2 10 1\na b 1/2 2 1\na c 1/2 8 1\n", price_of_information);
  EXPECT_EQ(exact_value(plan, Policy::greedy()),
            (PolicyValue{"greedy", 6, fraction(3, 2), {fraction(3, 4), fraction(1, 4)}}));
}

TEST(Policies, YourOwnIsAnalysedSimulatedAndChosen) {
  const Plan<Rational> plan = plan_of("a b 1/4 8\nb c 1/2 2\n", query_commit);
  EXPECT_EQ(exact_value(plan, surest_first()),
            (PolicyValue{"surest first", 2, fraction(3, 2), {fraction(1, 8), fraction(1, 2)}}));
  const PolicyEstimate estimate = simulate(plan.rounded(), surest_first(), {20'000});
  EXPECT_TRUE(estimate.value.low < 2 && 2 < estimate.value.high && estimate.value.high < 2.2);
  EXPECT_NEAR(estimate.queries, 1.5, 0.02);
  const PolicyChoice choice = choose_policy(plan.graph(), query_commit, {surest_first(), Policy::greedy()});
  EXPECT_EQ(choice.policy.name(), "greedy");
  EXPECT_EQ(choice.error, 0);
}

TEST(Policies, TheRefereeNamesEachBrokenRule) {
  const auto refuses = [](const Plan<Rational>& plan, const std::string& moves, const std::string& fault) {
    EXPECT_THAT([&] { exact_value(plan, Policy::of<Scripted>("scripted", moves)); },
                ThrowsMessage<IllegalMove>(HasSubstr(fault)))
        << moves;
  };
  const Plan<Rational> sure = plan_of("a b 1 1\nb c 1 1\nd e 0 1\n", query_commit);
  refuses(sure, "t0", "has not queried");
  refuses(sure, "q0", "does not take it");
  refuses(sure, "q0q2t0", "does not take it");
  refuses(sure, "q0t0q1", "matched end");
  refuses(sure, "q0t0t0", "not free");
  refuses(sure, "q2t2", "absent");
  refuses(sure, "t7", "no edge number");
  refuses(plan_of("a b 1/2 2 1\n", price_of_information), "q0", "cost is at least its mean");
  refuses(plan_of("a b 1 1\n", prophet), "q0", "arriving vertex");
}

TEST(Policies, AreRefusedWhereTheyDoNotApply) {
  const Graph cycle = generate(Family::cycle, 5).graph();
  EXPECT_THAT([&] { Policy::bipartite().require_suitable(cycle, query_commit); },
              ThrowsMessage<InputError>(HasSubstr("odd cycle 2, 1, 0, 4, 3")));
  EXPECT_THROW(Policy::finish(half()).require_suitable(cycle, prophet), InputError);
  EXPECT_THROW(Policy::lp_order().require_suitable(cycle, price_of_information), InputError);
  EXPECT_THROW(Policy::lp(half()).require_suitable(cycle, query_commit), InputError);
  const auto large = with_random_outcomes(generate(Family::random, 14, 30).graph(), query_commit);
  EXPECT_THROW(exact_value(exact_plan(large, query_commit), Policy::finish(prune_greedy())), LimitError);
}

TEST(ChoosePolicy, ComparesOnTheSameWorldsAndMeasuresOnOthersOnAnyThreads) {
  const auto graph = with_random_outcomes(generate(Family::random, 30, 60).graph(), query_commit);
  const auto choose = [&](unsigned threads) {
    return choose_policy(graph, query_commit, {Policy::lp_order(), Policy::lp_order(), Policy::paper(half())},
                         {{.resources = {threads}}, 2000});
  };
  const PolicyChoice choice = choose(1);
  EXPECT_EQ(choice.candidates[0].value, choice.candidates[1].value);
  EXPECT_NE(choice.candidates[0].value.value, choice.estimate.value.value);
  EXPECT_EQ(choice.estimate.value, choose(2).estimate.value);
  EXPECT_EQ(choice.guarantee.value().share, fraction(1, 2));
}

TEST(ChoosePolicy, TakesItsDoubtOffTheGuarantee) {
  const auto graph = with_random_outcomes(generate(Family::random, 30, 60).graph(), query_commit);
  const PolicyChoice choice =
      choose_policy(graph, query_commit, {Policy::lp_order(), Policy::paper(half())}, {.trials = 40});
  ASSERT_EQ(choice.policy.name(), "lp-order");
  ASSERT_GT(choice.error, 0);
  EXPECT_NEAR(to_double(choice.guarantee.value().share), 0.5 - choice.error / choice.plan.value(), 1e-4);
}

TEST(Prophet, SamplesNothingIfFewValuesAreUncertainExhaustively) {
  std::string rows;
  for (int v = 0; v < 41; ++v)
    rows += std::to_string(v) + " " + std::to_string(v + 1) + (v == 0 ? " 1/4 9\n" : " 1 1\n");
  const auto graph = parse_stochastic_graph("u v p value\n" + rows, prophet);
  EXPECT_EQ(floating_plan(graph, prophet).samples(), 0U);
  EXPECT_EQ(offline_optimum(graph, prophet), 20 + fraction(9, 4));
  EXPECT_GT(floating_plan(graph, prophet, {.counts_impossible_worlds = true}).samples(), 0U);
}

}  // namespace
}  // namespace rcrs
