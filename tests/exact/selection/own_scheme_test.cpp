// A user's scheme gets what the built-in ones get, through the installed headers alone.
#include <gmock/gmock.h>

#include "docs/examples/consumer/even_pace.hpp"
#include "rcrs/exact/search.hpp"
#include "rcrs/reference/generate.hpp"
#include "rcrs/reference/simulate.hpp"
#include "tests/support/files.hpp"

namespace rcrs {
namespace {

/// It looks at the direction of the edge and at single vertices. Large powers give it long denominators.
template <Number N>
struct Fussy {
  Fussy(const Instance<N>&, int given) : power(given) {}
  N acceptance(const Offer& offer, const Arrivals<N>& arrivals) const {
    N below = N(1 + offer.arriving) + arrivals.load(offer.earlier);
    for (int i = 0; i < power; ++i) below *= N(2 + offer.earlier);
    return arrivals.has_arrived(0) && offer.edge == 1 ? N(0) : N(1 - 1 / (1 + below));
  }
  int power;
};

template <Number N>
struct TooBold {
  explicit TooBold(const Instance<N>&) {}
  N acceptance(const Offer&, const Arrivals<N>&) const { return 2; }
};

template <Number N>
struct EveryOtherEdge {
  using Memory = bool;
  explicit EveryOtherEdge(const Instance<N>&) {}
  Memory start() const { return false; }
  bool prepare(const History&, Memory& is_open, Chance<N>& chance) const {
    return is_open = chance.coin(N(1) / 2), false;
  }
  bool accepts(const Offer& offer, const History& history, const Memory& is_open, Chance<N>&) const {
    return is_open && !history.is_matched(offer.earlier);
  }
  void observe(const Resolution&, const History&, Memory&, Chance<N>&) const {}
};

TEST(ArrivalScheme, EveryEngineAndTheSimulatorAgreeWithItsCode) {
  const Instance<Rational> instance = generate(Family::random, 6, 9, 4);
  for (const Scheme& scheme : {even_pace(), Scheme::of<Fussy>("short", 0), Scheme::of<Fussy>("long", 30)}) {
    const ExactSelection by_code = exact_selection(instance, scheme, {Engine::paths});
    EXPECT_TRUE(exact_selection(instance, scheme, {Engine::subsets}) == by_code) << scheme.name();
    EXPECT_TRUE(exact_selection(instance, scheme, {Engine::orders}) == by_code) << scheme.name();
    const auto estimates = simulate(instance.rounded(), scheme);
    for (EdgeId e = 0; e < estimates.size(); ++e) {
      EXPECT_NEAR(estimates[e].ratio.value, to_double(by_code.ratio[e]), 0.008);
      EXPECT_NEAR(static_cast<double>(estimates[e].selections) / 1e5, to_double(by_code.selected[e]), 0.008);
    }
  }
}

// On a complete graph the example accepts just as `half` does. Its count of arrivals sees other components,
// though.
TEST(ArrivalScheme, TheExampleIsExactlyHalfOnTwentyVerticesExhaustively) {
  EXPECT_THAT(exact_selection(generate(Family::complete, 12), even_pace()).ratio,
              testing::Each(fraction(1, 2)));
  // In a perfect matching nothing is ever blocked. An edge's later end is arrival k + 1 with probability k /
  // 190.
  std::vector<Edge> edges(10);
  for (Vertex e = 0; e < 10; ++e) edges[e] = {2 * e, 2 * e + 1};
  Rational expected;
  for (int k = 1; k < 20; ++k) expected += fraction(k, 190) * fraction(19, 39 - k);
  EXPECT_THAT(exact_selection({Graph(20, edges), std::vector(10, fraction(1, 3))}, even_pace()).ratio,
              testing::Each(expected));
}

TEST(ArrivalScheme, IsSearched) {
  const SearchResults found =
      search(generate(Family::complete, 4).graph(), even_pace(), {.restarts = 4, .budget = 500});
  EXPECT_LT(found.worst.min_ratio, fraction(1, 2));
  EXPECT_EQ(
      std::ranges::min(exact_selection(found.worst.instance.value(), even_pace(), {Engine::paths}).ratio),
      found.worst.min_ratio);
  EXPECT_THROW(search(Graph(2, {{0, 1}}), Scheme::of<EveryOtherEdge>("other")), InputError);
}

TEST(ArrivalScheme, AProbabilityAboveOneIsIllegalEverywhere) {
  const Instance<Rational> edge = generate(Family::complete, 2);
  for (const Engine engine : {Engine::paths, Engine::orders, Engine::subsets})
    EXPECT_THROW(exact_selection(edge, Scheme::of<TooBold>("bold"), {engine}), IllegalMove);
  EXPECT_THROW(simulate(edge.rounded(), Scheme::of<TooBold>("bold")), IllegalMove);
}

TEST(OwnScheme, ItsNameChangesNothing) {
  const auto refusal = [](const Scheme& scheme) -> std::string {
    try {
      exact_selection(generate(Family::complete, 12), scheme, {Engine::paths, {.max_seconds = 1}});
    } catch (const LimitError& error) {
      return error.what();
    }
    return "";
  };
  EXPECT_THAT(refusal(greedy().named("optimal")),
              testing::AllOf(testing::HasSubstr("needs about"), testing::Eq(refusal(greedy()))));
  EXPECT_EQ(greedy().named("half").guarantee(), std::nullopt);
}

TEST(Composition, OfLemmasTwoAndThreeIsTheoremOne) {
  const Scheme composed = padded(pruned_greedy([](auto x) { return 3 * x / (3 + 2 * x); }));
  for (const char* name : {"path4.txt", "book7.txt"}) {
    const Instance<Rational> instance = read_instance(test::case_path(name));
    EXPECT_TRUE(exact_selection(instance, composed) == exact_selection(instance, prune_greedy())) << name;
  }
  EXPECT_THROW(exact_selection(generate(Family::path, 3), pruned_greedy([](auto x) { return 2 * x; })),
               InputError);
}

TEST(Composition, PadsASchemeWithAMemory) {
  const Instance<Rational> path = generate(Family::path, 3);
  for (const Scheme& inner : {Scheme::of<EveryOtherEdge>("other"), even_pace()}) {
    const ExactSelection with_real_dummies = exact_selection(path, padded(inner), {Engine::paths});
    EXPECT_TRUE(with_real_dummies == exact_selection(path, padded(inner)));
    EXPECT_NE(with_real_dummies.ratio[0], exact_selection(path, inner).ratio[0]);
    EXPECT_NEAR(simulate(path.rounded(), padded(inner))[0].ratio.value, to_double(with_real_dummies.ratio[0]),
                0.008);
  }
}

}  // namespace
}  // namespace rcrs
