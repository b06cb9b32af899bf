// Tables of probabilities, the plan from samples, and what is said to be proved.
#include <gmock/gmock.h>

#include "exact/schemes/paced/scheme.hpp"
#include "rcrs/exact/schemes.hpp"
#include "rcrs/exact/selection.hpp"
#include "rcrs/reference/generate.hpp"
#include "rcrs/reference/read.hpp"
#include "rcrs/reference/simulate.hpp"
#include "reference/fast/simulation/intervals.hpp"
#include "tests/support/files.hpp"
#include "tests/support/instruction_sets.hpp"

namespace rcrs {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

Instance<Rational> the_diamond() { return read_instance(test::case_path("diamond.txt")); }

Rational smallest_ratio(const Instance<Rational>& instance, const Scheme& scheme) {
  const ExactSelection exact = exact_selection(instance, scheme);
  return exact.ratio[*exact.worst_edge];
}

// The later of two vertices is in the first of two rounds with probability 1/4.
TEST(Schedule, GivesOneEdgeItsProbabilityInTheLaterRound) {
  const Instance<Rational> edge = parse_instance("a b 1/3");
  for (const char* table :
       {"u v a1 a2\na b 1/5 0.9\n", "b a 20% 9/10", "# a remark\r\nu,v,a1,a2\r\n\r\n\"a\",b,0.2,9e-1\r\n",
        "U;V;A1;A2\na;b;0.2;0.9", "a\tb\t0.2\t0.9"})
    EXPECT_EQ(smallest_ratio(edge, parse_schedule(table)), fraction(1, 20) + fraction(27, 40)) << table;
}

TEST(Schedule, IsRefusedWithItsLineAndItsCause) {
  const Instance<Rational> path = parse_instance("a b 1/2\nb c 1/2");
  for (const auto& [table, line, cause] : std::vector<std::array<std::string, 3>>{
           {"u v a1 a2\na b 1 1\n", "line 2", "without a row for the edge b c"},
           {"u v a1 a2\na b 1 1\na c 1 1\nb c 1 1\n", "line 3", "has no edge a c"},
           {"u v a1 a2\na b 1 1\nb c 1\n", "line 3", "has 3 cells"},
           {"u v a1 a2\na b 1 1 1\nb c 1 1\n", "line 2", "has 5 cells"},
           {"u v a1 a2\na b 1 1.0000000000000001\nb c 1 1\n", "line 2", "no probability"},
           {"u v a1 a2\na b 1 1\nb c -1e-300 1\n", "line 3", "no probability"},
           {"u v a1 a2\na b 1 1\nb c nan 1\n", "line 3", "nan"},
           {"u,v,a1,a2\na,b,,1\nb,c,1,1\n", "line 2", "number"},
           {"u v a1\na b 1\nb a 1\n", "line 3", "on line 2 too"},
           {"u v a2 a1\na b 1 1\nb c 1 1\n", "line 1", "a1 is due"},
           {"a1 u v\n1 a b\n1 b c\n", "line 1", "u is due"},
           {"u v x a1\na b 1 1\nb c 1 1\n", "line 1", "a1 is due"},
           {"a b\nb c\n", "line 1", "two ends and"},
           {"a \"b 1\nb c 1\n", "line 1", "quote"},
           {"# nothing\n", "the schedule", "empty"}}) {
    const auto analyse = [&, text = table] { exact_selection(path, parse_schedule(text)); };
    EXPECT_THAT(analyse, ThrowsMessage<InputError>(AllOf(HasSubstr(line), HasSubstr(cause)))) << table;
  }
}

TEST(Schedule, ComesBackFromItsTableWhateverTheNames) {
  const Instance<Rational> instance(Graph({"a, \"b\"; c", "#1", "'=x", "u"}, {{0, 1}, {1, 2}, {3, 2}}),
                                    {fraction(1, 3), fraction(1, 2), fraction(1, 7)});
  const Schedule<Rational> planned = schedule_of(paced({4}), instance);
  const Schedule<Rational> read = schedule_of(parse_schedule(to_table(instance.graph(), planned)), instance);
  for (EdgeId e = 0; e < 3; ++e) EXPECT_EQ(read.accept(e), planned.accept(e));
}

TEST(Schedule, IsSimulatedAlikeEverywhereInBothWidths) {
  for (const auto& [vertices, rounds] : {std::pair(40U, 5U), {40U, 250U}, {40U, 300U}, {40'000U, 5U}}) {
    const Scheme scheme = in_rounds(prune_greedy({"x*t"}), rounds);
    const Rational ratio = smallest_ratio(parse_instance("a b 1/2"), scheme);
    std::vector<Edge> edges;
    for (Vertex v = 0; v < vertices; v += 2) edges.push_back({v, v + 1});
    const Instance<double> matching(Graph(vertices, edges), std::vector(edges.size(), 0.5));
    const std::uint64_t trials = 1'000'000 / vertices + 1;
    const auto estimates = simulate(matching, scheme, {.trials = trials, .resources = {1}});
    std::uint64_t selections = 0;
    for (const EdgeEstimate& estimate : estimates) {
      EXPECT_TRUE(detail::covers(estimate.ratio, to_double(ratio)));
      selections += estimate.selections;
    }
    EXPECT_NEAR(detail::share_of(selections, trials * edges.size()), to_double(ratio) / 2, 0.004);
    test::with_each_instruction_set(
        [&] { EXPECT_TRUE(simulate(matching, scheme, {.trials = trials, .resources = {2}}) == estimates); });
  }
}

TEST(Paced, CountsTwins) {
  const Rational ratio = smallest_ratio(generate(Family::complete, 40), paced());
  EXPECT_GE(ratio, fraction(567, 1000));
  EXPECT_LE(ratio, complete_graph_bound(40));
}

TEST(Paced, GivesAComponentTheScheduleThatItHasAlone) {
  const Instance<Rational> both = parse_instance("a b 1/2\nb c 1/3\na c 1/7\nd e 1\nf g 0.1\ng h 0.2");
  const Schedule<Rational> alone = schedule_of(paced(), parse_instance("a b 1/2\nb c 1/3\na c 1/7"));
  for (EdgeId e = 0; e < 3; ++e) EXPECT_EQ(schedule_of(paced(), both).accept(e), alone.accept(e));
}

TEST(Paced, IsRefusedPastReachBeforeItPlans) {
  const Scheme scheme = paced({.on_sampled_plan = [](const SampledPlan&) { ADD_FAILURE() << "it planned"; }});
  EXPECT_THROW(exact_selection(generate(Family::random, 29, 100, 1), scheme), LimitError);
  EXPECT_THROW(bounded_selection(generate(Family::random, 1000, 5000, 1), scheme), LimitError);
}

TEST(Paced, PlansFromSamplesWithinTheLossThatItStates) {
  const Instance<Rational> instance = the_diamond();
  std::vector<SampledPlan> told;
  const auto sampled_on = [&](unsigned threads) {
    return detail::paced_by(
        "sampled", {}, {24, {threads}, [&](const SampledPlan& plan) { told.push_back(plan); }}, 1U << 17U);
  };
  const Scheme scheme = sampled_on(1);
  const ExactSelection sampled = exact_selection(instance, scheme),
                       exact = exact_selection(instance, paced({24}));
  for (EdgeId e = 0; e < exact.ratio.size(); ++e)
    EXPECT_NEAR(to_double(sampled.ratio[e]), to_double(exact.ratio[e]), 0.005);
  const Schedule<double> schedule = schedule_of(scheme, instance.rounded());
  ASSERT_EQ(told.size(), 1U);
  EXPECT_GE(to_double(sampled.ratio[*sampled.worst_edge]), told[0].least_ratio);
  EXPECT_LT(told[0].loss, 0.012);
  EXPECT_TRUE(schedule_of(sampled_on(2), instance.rounded()).rows == schedule.rows);
}

TEST(Paced, KeepsTwinsInAPlanFromSamples) {
  const Scheme scheme = detail::paced_by("sampled", {}, {16}, 4096);
  const Instance<Rational> many = generate(Family::complete, 40);
  EXPECT_EQ(schedule_of(scheme, many).rows.size(), 1U);
  EXPECT_NEAR(to_double(smallest_ratio(many, scheme)), to_double(smallest_ratio(many, paced({16}))), 0.004);

  // Each star is two classes, but together they are too many to find.
  std::vector<Edge> edges;
  for (Vertex v = 0; v < 16 * 40; ++v) {
    if (v % 40 > 0) edges.push_back({v - v % 40, v});
  }
  const Instance<Rational> stars(Graph(std::size_t{16} * 40, edges),
                                 std::vector(edges.size(), fraction(1, 39)));
  EXPECT_THROW(exact_selection(stars, scheme), LimitError);
}

// The figures are those of `paced_figures` in Coq.
TEST(ProvedRatio, IsTheTheoremsForATableThatIsOnPace) {
  const Instance<Rational> instance = the_diamond();
  EXPECT_EQ(proved_ratio(paced(), instance), fraction(5603, 10'000));
  EXPECT_EQ(proved_ratio(paced({256}), instance), fraction(5672, 10'000));
  EXPECT_FALSE(proved_ratio(paced({7}), instance));
  EXPECT_FALSE(proved_ratio(exact_selection_scheme(), instance));

  Schedule<Rational> schedule = schedule_of(paced(), instance);
  EXPECT_EQ(proved_ratio(parse_schedule(to_table(instance.graph(), schedule)), instance),
            fraction(5603, 10'000));
  for (const int steps : {-16, 32}) {
    schedule.rows[0][63] += fraction(steps, 2048);
    EXPECT_FALSE(proved_ratio(parse_schedule(to_table(instance.graph(), schedule)), instance)) << steps;
  }
}

TEST(ProvedRatio, GoesByThePruningsValues) {
  const Instance<Rational> path = parse_instance("a b 1/2\nb c 1/4");
  EXPECT_EQ(proved_ratio(prune_greedy({"3*x/(3+2*x)"}), path), fraction(35, 64));
  EXPECT_EQ(proved_ratio(prune_greedy({"x/(1+2*x/3)"}), path), fraction(35, 64));
  EXPECT_FALSE(proved_ratio(prune_greedy({"3*x/(3+2*x)", false}), path));
  // This one differs only on the edges of the dummies.
  EXPECT_FALSE(proved_ratio(prune_greedy({"3*x/(3+2*x)-x*(x-1/2)^2*(x-1/4)^2"}), path));
}

TEST(DefaultClaim, OfThePlannedSchemesNeedsEnoughRoundsAndTheRightGraph) {
  const Graph odd = the_diamond().graph(), even = generate(Family::cycle, 6).graph();
  EXPECT_EQ(default_claim({"paced"}), fraction(567, 1000));
  EXPECT_FALSE(default_claim({.name = "paced", .rounds = 63}));
  EXPECT_EQ(default_claim({"exact-selection"}, even), fraction(567, 1000));
  EXPECT_FALSE(default_claim({"exact-selection"}, odd));
  EXPECT_FALSE(default_claim({"exact-selection"}));
}

TEST(ExactSelectionScheme, FailsOnTheDiamond) {
  EXPECT_NEAR(to_double(smallest_ratio(the_diamond(), exact_selection_scheme())), 0.525, 0.003);
}

}  // namespace
}  // namespace rcrs
