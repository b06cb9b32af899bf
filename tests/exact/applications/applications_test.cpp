// Expected values are those worked by hand in docs/applications.md, or closed forms.
#include "rcrs/exact/applications.hpp"

#include <gtest/gtest.h>

#include "exact/applications/performance.hpp"
#include "rcrs/reference/read.hpp"
#include "tests/support/files.hpp"

namespace rcrs {
namespace {

constexpr Problem searching = Problem::price_of_information;

StochasticGraph<Rational> by_hand(const std::string& name, Problem problem) {
  return read_stochastic_graph(test::source_path("docs/examples/" + name + "-by-hand.txt"), problem);
}

StochasticGraph<Rational> star_of(Vertex leaves, const EdgeLaw<Rational>& law) {
  std::vector<Edge> edges;
  for (Vertex leaf = 1; leaf <= leaves; ++leaf) edges.push_back({0, leaf});
  return {Graph(leaves + 1, edges), std::vector(leaves, law)};
}

Rational half_to_the(unsigned power) { return fraction(1, Integer(1) << power); }

TEST(ExactApplications, QueryCommitByHand) {
  const auto graph = by_hand("query-commit", Problem::query_commit);
  const Plan<Rational> plan = exact_plan(graph, Problem::query_commit);
  EXPECT_EQ(plan.value(), fraction(7, 2));
  EXPECT_EQ(exact_performance(plan, prune_greedy()).value, fraction(63, 32));
  EXPECT_EQ(exact_performance(plan, prune_greedy(), {Engine::paths}),
            exact_performance(plan, prune_greedy()));
  EXPECT_EQ(offline_optimum(graph, Problem::query_commit), fraction(11, 4));
  EXPECT_EQ(best_policy(graph, Problem::query_commit), fraction(11, 4));
  EXPECT_EQ(greedy_policy(graph, Problem::query_commit), fraction(11, 4));
}

TEST(ExactApplications, PriceOfInformationByHand) {
  const auto graph = by_hand("price-of-information", searching);
  const Plan<Rational> plan = exact_plan(graph, searching);
  EXPECT_EQ(plan.threshold(0), 6);
  EXPECT_EQ(plan.value(), fraction(11, 2));
  EXPECT_EQ(exact_performance(plan, prune_greedy(), {Engine::paths}).value, fraction(99, 32));
  EXPECT_EQ(best_policy(graph, searching), fraction(17, 4));
}

TEST(ExactApplications, ProphetByHand) {
  const auto graph = by_hand("prophet", Problem::prophet);
  const Plan<Rational> plan = exact_plan(graph, Problem::prophet);
  EXPECT_EQ(plan.value(), fraction(5, 2));
  EXPECT_EQ(exact_performance(plan, half(), {Engine::paths}).value, fraction(5, 4));
  EXPECT_EQ(greedy_policy(graph, Problem::prophet), Rational(2));
  EXPECT_THROW(best_policy(graph, Problem::prophet), InputError);
}

template <Number N>
struct AcceptsAThird {
  explicit AcceptsAThird(const Instance<N>&) {}
  bool accepts(const Offer& offer, const History& history, Chance<N>& chance) const {
    return !history.is_matched(offer.earlier) && chance.coin(N(1) / 3);
  }
};

// On the triangle of halves an edge is accepted with probability 1/3 * 1/3 + 2/3 * 5/6 * 1/3 = 8/27.
TEST(ExactApplications, TakeAUsersScheme) {
  const Plan<Rational> plan =
      exact_plan(by_hand("query-commit", Problem::query_commit), Problem::query_commit);
  EXPECT_EQ(exact_performance(plan, Scheme::of<AcceptsAThird>("a third")).value, fraction(8 * 7, 27 * 2));
}

// A single edge of value 2 w.p. 1/2 and cost 1/2 is always queried by greedy, and accepted half the time.
// The proof of Theorem 14 prints the expected cost as Pr[accepted] * cost, which would be 1/4.
TEST(ExactApplications, CostIsPaidOnEveryQueryAndNotOnlyOnAcceptance) {
  const Plan<Rational> plan = exact_plan(star_of(1, {{{fraction(1, 2), 2}}, fraction(1, 2)}), searching);
  Rational cost;
  Rational accepted;
  Rational excess_if_accepted;
  detail::for_each_arrival_branch(plan, greedy(), detail::resolve_arrival<Rational>, [&](const auto& branch) {
    cost += branch.probability * branch.oracle.cost();
    if (!branch.outcome.selected) return;
    accepted += branch.probability;
    excess_if_accepted += branch.probability * (branch.oracle.query(0) - plan.threshold(0));
  });
  EXPECT_EQ(accepted, fraction(1, 2));
  EXPECT_EQ(cost, fraction(1, 2));
  EXPECT_EQ(excess_if_accepted, cost);
}

TEST(ExactApplications, OptimaReachTheirStatedSizes) {
  const EdgeLaw<Rational> fair{{{fraction(1, 2), 1}}, 0};
  EXPECT_EQ(offline_optimum(star_of(20, fair), Problem::query_commit), 1 - half_to_the(20));
  EXPECT_EQ(best_policy(star_of(14, fair), Problem::query_commit), 1 - half_to_the(14));
  // Pandora's boxes: the threshold is 6, so kappa is 6, 2, 1 or 0, and the best policy earns its expected
  // maximum.
  const Rational quarter = fraction(1, 4);
  const EdgeLaw<Rational> box{{{quarter, 10}, {quarter, 2}, {quarter, 1}}, 1};
  EXPECT_EQ(best_policy(star_of(7, box), searching),
            6 - 4 * fraction(2187, 16384) - half_to_the(7) - half_to_the(14));
}

TEST(ExactApplications, PastALimitThereIsNoAnswer) {
  const auto graph = star_of(200, {{{fraction(1, 2), 1}}, 0});
  EXPECT_EQ(offline_optimum(graph, Problem::query_commit), std::nullopt);
  EXPECT_EQ(best_policy(graph, Problem::query_commit), std::nullopt);
  EXPECT_EQ(best_policy(graph, searching), std::nullopt);
  EXPECT_EQ(greedy_policy(graph, Problem::prophet), std::nullopt);
  EXPECT_THROW(exact_plan(graph, Problem::prophet), LimitError);
  const Plan<Rational> plan = exact_plan(star_of(12, {{{fraction(1, 2), 1}}, 0}), Problem::prophet);
  EXPECT_THROW(exact_performance(plan, prune_greedy(), {Engine::paths}), LimitError);
}

TEST(ExactApplications, TooManyVerticesAreRefusedBeforeThePlanIsBegun) {
  ExactOptions options;
  options.resources.progress = [](double) { ADD_FAILURE() << "work began"; };
  for (const Scheme& scheme : {prune_greedy(), half()}) {
    EXPECT_THROW(analyse_application(star_of(40, {{{fraction(1, 2), 1}}, 0}), searching, scheme, 0, options),
                 LimitError);
  }
  // Sure edges make x 1-regular, so there are no dummies, and each edge is a component with ratio f(1) = 3/5.
  std::vector<Edge> edges;
  for (Vertex v = 0; v < 40; v += 2) edges.push_back({v, v + 1});
  const StochasticGraph<Rational> sure(Graph(40, edges), std::vector(20, EdgeLaw<Rational>{{{1, 1}}, 0}));
  EXPECT_EQ(analyse_application(sure, searching, prune_greedy(), 0, {}).performance.value, 12);
}

TEST(ExactApplications, LimitsCountEachComponentAlone) {
  std::vector<Edge> edges;
  for (Vertex v = 0; v < 200; v += 2) edges.push_back({v, v + 1});
  const StochasticGraph<Rational> graph(Graph(200, edges),
                                        std::vector(100, EdgeLaw<Rational>{{{fraction(1, 2), 3}}, 0}));
  EXPECT_EQ(offline_optimum(graph, Problem::query_commit), Rational(150));
  EXPECT_EQ(best_policy(graph, Problem::query_commit), Rational(150));
  EXPECT_EQ(greedy_policy(graph, Problem::prophet), Rational(150));
}

}  // namespace
}  // namespace rcrs
