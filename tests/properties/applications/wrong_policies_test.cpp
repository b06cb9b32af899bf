// Each wrong policy here stands in for a built-in one, and the property about that one must catch it.
#include <gtest/gtest.h>

#include "tests/properties/refutation.hpp"

namespace rcrs::detail {
namespace {

using test::is_refuted;

template <Number N>
struct DoesNothing {
  explicit DoesNothing(const Plan<N>&) {}
  void play(Game<N>&) const {}
};

/// Queries every edge, and takes none.
template <Number N>
struct OnlyLooks {
  explicit OnlyLooks(const Plan<N>& given) : plan(given) {}
  void play(Game<N>& game) const {
    for (EdgeId e = 0; plan.problem() == Problem::query_commit && e < plan.graph().graph().edge_count(); ++e)
      game.oracle().query(e);
  }
  Plan<N> plan;
};

/// Queries one edge and takes it, in exact arithmetic alone.
template <Number N>
struct IdleInDoubles {
  explicit IdleInDoubles(const Plan<N>&) {}
  void play(Game<N>& game) const {
    if (std::same_as<N, Rational> && game.is_free(0) && game.oracle().query(0) > 0) game.take(0);
  }
};

template <template <class> class Wrong>
Subject with_every_policy_as() {
  return {.policy = [](const Policy&) { return Policy::of<Wrong>("wrong"); }};
}

TEST(WrongPolicy, DoesNothing) {
  const Subject idle = with_every_policy_as<DoesNothing>();
  EXPECT_TRUE(is_refuted(idle, "Policies: finish", ">= paper"));
  EXPECT_TRUE(is_refuted(idle, "Policies: greedy", "greedy_policy"));
  EXPECT_TRUE(is_refuted(idle, "Policies: bipartite", "share * plan.value()"));
  EXPECT_TRUE(is_refuted(idle, "Policies: the prophet", "offline_optimum"));
  EXPECT_TRUE(is_refuted(idle, "verify, on policies", "Verdict::holds"));
}

TEST(WrongPolicy, LeavesAFind) {
  EXPECT_TRUE(is_refuted(with_every_policy_as<OnlyLooks>(), "Policies: no edge", "does not take it"));
}

TEST(WrongPolicy, AConstantAboveTheBipartiteOne) {
  EXPECT_TRUE(
      is_refuted({.bipartite_constant = fraction(64, 100)}, "Policies: with one side", "bipartite_constant"));
}

TEST(WrongPolicy, ABestPolicyThatIsALittleTooLow) {
  const auto too_low = [](const StochasticGraph<Rational>& graph, Problem problem) {
    return best_policy(graph, problem).value() * fraction(999, 1000);
  };
  EXPECT_TRUE(is_refuted({.best_adaptive = too_low}, "Policies: none", "<= best"));
}

TEST(WrongPolicy, PlaysOtherwiseInDoubles) {
  const auto graph = parse_stochastic_graph("u v p value\na b 1/2 1\n", Problem::query_commit);
  EXPECT_EQ(verify(graph, Problem::query_commit, {Policy::of<IdleInDoubles>("wrong")}, {}).verdict,
            Verdict::inconsistent);
}

}  // namespace
}  // namespace rcrs::detail
