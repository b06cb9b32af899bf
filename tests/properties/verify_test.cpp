#include <gmock/gmock.h>

#include "properties/verify/cross_checks.hpp"
#include "rcrs/reference/read.hpp"
#include "reference/applications/plan.hpp"
#include "tests/support/files.hpp"

namespace rcrs::detail {
namespace {

TEST(CrossChecks, EachFailsOnAWrongFigure) {
  const auto graph = read_stochastic_graph(test::source_path("docs/examples/query-commit-by-hand.txt"),
                                           Problem::query_commit);
  const PolicyAnalysis right =
      analyse_policies(graph, Problem::query_commit, {Policy::paper(prune_greedy())});
  const auto is_sampled = [](const PolicyAnalysis& analysis) {
    return compare_by_sampling(analysis, {5000}).agrees;
  };
  EXPECT_TRUE(compare_chain(right).agrees);
  EXPECT_TRUE(compare_paths(right).agrees);
  EXPECT_TRUE(is_sampled(right));
  EXPECT_TRUE(compare_floating_plan(right.plan, floating_plan(graph, Problem::query_commit)).agrees);

  PolicyAnalysis wrong = right;
  wrong.performance.value = 3;
  EXPECT_FALSE(compare_chain(wrong).agrees);
  EXPECT_FALSE(compare_paths(wrong).agrees);
  EXPECT_FALSE(is_sampled(wrong));
  wrong = right;
  *wrong.performance.queries += fraction(1, 1000);
  EXPECT_FALSE(compare_paths(wrong).agrees);
  wrong = right;
  wrong.greedy = 2;
  EXPECT_FALSE(is_sampled(wrong));
  wrong = right;
  wrong.selection->ratio[1] = fraction(3, 4);
  EXPECT_FALSE(is_sampled(wrong));
  wrong = right;
  wrong.selection->selected[1] = fraction(3, 8);
  EXPECT_FALSE(is_sampled(wrong));

  PlanData<Rational> data = PlanAccess::data(right.plan);
  data.value += fraction(1, 1000);
  EXPECT_FALSE(compare_certificate(PlanAccess::seal(data)).agrees);
  EXPECT_FALSE(compare_floating_plan(PlanAccess::seal(data), right.plan.rounded()).agrees);
  data = PlanAccess::data(right.plan);
  data.mixtures[0].weights[0] -= fraction(1, 1000);
  EXPECT_FALSE(compare_floating_plan(right.plan, PlanAccess::seal(data).rounded()).agrees);
}

TEST(CrossChecks, OtherPoliciesFailThemToo) {
  const auto graph = read_stochastic_graph(test::source_path("docs/examples/query-commit-by-hand.txt"),
                                           Problem::query_commit);
  for (const Policy& policy : {Policy::finish(half()), Policy::greedy()}) {
    const PolicyAnalysis right = analyse_policies(graph, Problem::query_commit, {policy});
    EXPECT_TRUE(compare_paths(right).agrees && compare_by_sampling(right, {5000}).agrees) << policy.name();
    // The paper's algorithm earns 7/4 with this scheme, and greedy 11/4.
    PolicyAnalysis wrong = right;
    wrong.performance.value = fraction(3, 2);
    EXPECT_FALSE(compare_paths(wrong).agrees || compare_by_sampling(wrong, {5000}).agrees) << policy.name();
    wrong = right;
    wrong.performance.selected[0] += fraction(1, 4);
    EXPECT_FALSE(compare_by_sampling(wrong, {5000}).agrees) << policy.name();
  }
}

TEST(CrossChecks, OneThatMeetsTheDeadlineIsSkipped) {
  const Deadline passed(Resources{.max_seconds = 0});
  const CrossCheck check = cross_check("late", [] { return Comparison{true, ""}; });
  EXPECT_EQ(check.outcome, CrossCheck::Outcome::skipped);
  EXPECT_THAT(check.detail, testing::HasSubstr("time limit"));
}

TEST(CrossChecks, BoundsRoundOutward) {
  EXPECT_EQ(rounded_outward(0.1234, 2, true), "0.13");
  EXPECT_EQ(rounded_outward(0.1296, 2, false), "0.12");
  EXPECT_EQ(rounded_outward(-1261, 2, true), "-1.2e+03");
  EXPECT_EQ(rounded_outward(0.9996, 2, false), "0.99");
  EXPECT_EQ(rounded_outward(0.5, 2, true), "0.5");
}

}  // namespace
}  // namespace rcrs::detail
