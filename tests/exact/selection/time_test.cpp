// Pruning by the time, and schemes of two phases. The fractions here come from a separate program, which
// lists every order, every number of early arrivals and every matching.
#include <gmock/gmock.h>

#include "exact/engines/paths.hpp"
#include "rcrs/exact/compare.hpp"
#include "rcrs/exact/search.hpp"
#include "rcrs/reference/generate.hpp"
#include "rcrs/reference/simulate.hpp"

namespace rcrs {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

const auto shy_at_first = [](auto x, auto t) { return x / (1 + x * (1 - t)); };

void expect_from_every_engine(const Instance<Rational>& instance, const Scheme& scheme,
                              const std::vector<std::string>& known) {
  std::vector<Rational> ratios(known.size());
  std::ranges::transform(known, ratios.begin(), parse_rational);
  for (const Engine engine : {Engine::subsets, Engine::orders, Engine::paths})
    EXPECT_EQ(exact_selection(instance, scheme, {engine}).ratio, ratios) << scheme.name();
  EXPECT_EQ(detail::selection_by_paths(instance, scheme).ratio, ratios) << scheme.name();
  const BoundedSelection bounds = bounded_selection(instance, scheme);
  const auto estimates = simulate(instance.rounded(), scheme, {20'000, 1, 1 - 1e-9});
  for (EdgeId e = 0; e < ratios.size(); ++e) {
    EXPECT_TRUE(Rational(bounds.ratio[e].low) <= ratios[e] && ratios[e] <= Rational(bounds.ratio[e].high));
    EXPECT_TRUE(estimates[e].ratio.low <= ratios[e] && ratios[e] <= estimates[e].ratio.high) << scheme.name();
  }
}

Instance<Rational> path_with_slack() {
  return {Graph(3, {{0, 1}, {1, 2}}), {fraction(1, 2), fraction(1, 4)}};
}

TEST(Time, CountsTheDummiesAmongThePositions) {
  for (const Scheme& scheme : {prune_greedy({"x/(1+x*(1-t))"}), padded(pruned_greedy(shy_at_first))}) {
    expect_from_every_engine(
        path_with_slack(), scheme,
        {"729199469330026948967/1130285073796252704000", "507764212041520259/845672526834141600"});
  }
}

// Solved alone, each edge would arrive at t = 2/3 and get 4/9. The mean of t is the same either way, so the
// test needs t^2.
TEST(Time, IsSharedByTheComponents) {
  const Instance<Rational> two_edges(Graph(4, {{0, 1}, {2, 3}}), {1, fraction(1, 2)});
  expect_from_every_engine(two_edges, prune_greedy({"x t^2", false}), {"7/15", "7/15"});
}

TEST(Time, ARefusalNamesXAndT) {
  const Instance<Rational> triangle = generate(Family::complete, 3);
  for (const Engine engine : {Engine::subsets, Engine::orders, Engine::paths}) {
    EXPECT_THAT([&] { exact_selection(triangle, prune_greedy({"2xt"}), {engine}); },
                ThrowsMessage<InputError>(HasSubstr("is 3/4 at x = 1/2 and t = 3/4")));
  }
  EXPECT_THAT([&] { simulate(triangle.rounded(), prune_greedy({"2xt"})); },
              ThrowsMessage<InputError>(HasSubstr("is 0.75 at x = 0.5 and t = 0.75")));
  EXPECT_THAT([&] { bounded_selection(triangle, prune_greedy({"x/(2t-1)/2"})); },
              ThrowsMessage<InputError>(HasSubstr("divides by zero at x = 1/2 and t = 1/2")));
  // The first arrival, at t = 1/4, has no edge to prune.
  EXPECT_NO_THROW(exact_selection(triangle, prune_greedy({"x/(2t)"})));
}

TEST(Time, HardnessAgreesWithTheEngine) {
  const Scheme scheme = pruned_greedy(shy_at_first);
  const auto rows = hardness(50, scheme);
  EXPECT_EQ(rows[1].ratio, fraction(28, 45));
  for (const CompleteGraphRatio& row : rows)
    EXPECT_EQ(row.ratio, exact_selection(generate(Family::complete, row.vertex_count), scheme).ratio[0]);
}

// On so many vertices the simulator has no table of survivals, and its times take 32 bits. In a perfect
// matching an edge's ratio is the mean of t at the later of two arrivals, which is 2/3 for every N.
TEST(Time, TheSimulatorEvaluatesOnDemandOnLargeInstances) {
  std::vector<Edge> edges;
  std::vector<double> x;
  for (Vertex v = 0; v < 40'000; v += 2) {
    edges.push_back({v, v + 1});
    x.push_back(0.5 + v % 100 / 200.0);
  }
  const Instance<double> matching(Graph(40'000, edges), x);
  for (const Scheme& scheme :
       {prune_greedy({"xt", false}), pruned_greedy([](auto y, auto t) { return y * t; })}) {
    const auto estimates = simulate(matching, scheme, {.trials = 200, .resources = {1}});
    EXPECT_TRUE(simulate(matching, scheme, {.trials = 200, .resources = {2}}) == estimates);
    double selected = 0, ratio = 0;
    for (EdgeId e = 0; e < x.size(); ++e) {
      selected += static_cast<double>(estimates[e].selections) / 200 / x[e] / 20'000;
      ratio += estimates[e].ratio.value / 20'000;
    }
    EXPECT_NEAR(selected, 2.0 / 3, 0.003);
    EXPECT_NEAR(ratio, 2.0 / 3, 0.08);  // The edges share each trial's coin.
  }
}

TEST(TwoPhase, CountsTheDummiesAmongTheEarlyArrivals) {
  expect_from_every_engine(path_with_slack(), two_phase({fraction(1, 2)}),
                           {"1309548283268612289620166689/2243629907130908823830560000",
                            "631331268774891954401867577/1121814953565454411915280000"});
}

TEST(TwoPhase, HasAGuaranteeOnlyWhereItsAuthorsProveOne) {
  EXPECT_EQ(two_phase({0}).guarantee(), fraction(8, 15));
  EXPECT_EQ(two_phase({fraction(1, 10)}).guarantee(), parse_rational("16.04004") / 30);
  EXPECT_TRUE(two_phase({parse_rational("0.11982")}).guarantee());
  EXPECT_FALSE(two_phase({parse_rational("0.11983")}).guarantee());
  EXPECT_FALSE(two_phase({.padding = false}).guarantee());
  EXPECT_THROW(two_phase({2}), InputError);
}

/// Takes every free edge, but only from the switch on.
template <Number N>
struct Waiting {
  explicit Waiting(const Instance<N>&) {}
  N switch_time() const { return N(1) / 2; }
  N acceptance(const Offer&, const Arrivals<N>& arrivals) const { return arrivals.is_early() ? 0 : 1; }
};

// The edge is lost only if both its ends are early.
TEST(TwoPhase, AUsersSchemeMaySwitchToo) {
  expect_from_every_engine({Graph(3, {{0, 1}}), {1}}, Scheme::of<Waiting>("waiting"), {"3/4"});
}

TEST(TwoPhase, ARefusalCountsTheDummiesApart) {
  EXPECT_THAT([] { exact_selection(generate(Family::path, 40), two_phase()); },
              ThrowsMessage<LimitError>(HasSubstr("on 40 vertices and as many dummies")));
}

TEST(TwoPhase, SearchFindsTheDiamondExhaustively) {
  EXPECT_LT(search(generate(Family::complete, 4).graph(), two_phase()).worst.min_ratio,
            parse_rational("0.5445"));
}

TEST(Compare, TurnsToBoundsOrLeavesASchemeOut) {
  const SchemeComparison result = compare(generate(Family::cycle, 5), {half()}, {Engine::bounds});
  EXPECT_FALSE(result.standings[0].min_ratio);
  EXPECT_NEAR(result.standings[0].bounds->low, 0.5, 1e-11);

  const SchemeComparison large =
      compare(generate(Family::star, 60), {half(), Scheme::of<Waiting>("waiting")});
  EXPECT_EQ(large.standings[0].min_ratio, fraction(1, 2));
  EXPECT_THAT(large.standings[1].limit, HasSubstr("past its reach"));
  EXPECT_THROW(compare(generate(Family::cycle, 60), {half(), greedy()}), LimitError);
}

}  // namespace
}  // namespace rcrs
