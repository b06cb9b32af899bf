#include "rcrs/reference/instance.hpp"

#include <gmock/gmock.h>

#include <random>

#include "rcrs/reference/stochastic_graph.hpp"

namespace rcrs {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

TEST(Fraction, IsReducedAndKeepsTheSignOfItsDenominator) {
  EXPECT_EQ(to_string(fraction(2, 4)), "1/2");
  EXPECT_EQ(to_string(fraction(1, -2)), "-1/2");
  EXPECT_EQ(to_string(fraction(-6, -3)), "2");
  EXPECT_THROW(fraction(1, 0), InputError);
}

TEST(ToDouble, RoundsAsGmpDoes) {
  std::mt19937_64 random(1);
  for (int i = 0; i < 100'000; ++i) {
    const std::uint64_t above = random() >> random() % 64, below = 1 + (random() >> (1 + random() % 63));
    const Rational value = fraction(above, below) * (i % 10 == 0 ? -1 : 1);
    ASSERT_EQ(to_double(value), mpq_get_d(value.backend().data())) << value;
  }
}

TEST(Instance, HasTheSlacksOfPlainSumsWhetherOrNotTheyFitAWord) {
  std::mt19937_64 random(1);
  const Graph star(4, {{0, 1}, {0, 2}, {0, 3}});
  for (int i = 0; i < 20'000; ++i) {
    std::vector<Rational> x;
    for (int e = 0; e < 3; ++e) {
      const std::uint64_t below = 3 + (random() >> (1 + random() % 63));
      x.push_back(fraction(random() % (below / 3 + 1), below));
    }
    const Instance<Rational> instance(star, x);
    ASSERT_EQ(to_string(instance.slack(0)), to_string(1 - x[0] - x[1] - x[2]));
    ASSERT_EQ(to_string(instance.slack(3)), to_string(1 - x[2]));
  }
}

TEST(Graph, RefusesLoopsRepeatsAndUnknownEnds) {
  EXPECT_THAT([] { Graph(2, {{1, 1}}); }, ThrowsMessage<InputError>(HasSubstr("loop")));
  EXPECT_THAT([] { Graph(2, {{0, 1}, {1, 0}}); }, ThrowsMessage<InputError>(HasSubstr("repeated")));
  EXPECT_THROW(Graph(2, {{0, 2}}), InputError);
}

TEST(Instance, RefusesWhatIsNoFractionalMatching) {
  const Graph path(3, {{0, 1}, {1, 2}});
  EXPECT_THAT([&] { Instance<Rational>(path, {fraction(2, 3), fraction(1, 2)}); },
              ThrowsMessage<InputError>(HasSubstr("7/6 at vertex 1")));
  EXPECT_THROW(Instance<Rational>(path, {fraction(-1, 3), 0}), InputError);
  EXPECT_THROW(Instance<Rational>(path, {0}), InputError);
  EXPECT_THROW(Instance<double>(path, {std::nan(""), 0}), InputError);
}

TEST(Instance, StaysOneRegularWhenRounded) {
  const Rational third = fraction(1, 3);
  const Instance<Rational> complete(Graph(4, {{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}}),
                                    std::vector(6, third));
  EXPECT_TRUE(complete.rounded().is_one_regular());
  EXPECT_EQ(complete.rounded().slack(0), 0);
}

TEST(StochasticGraph, SortsAndMergesOutcomesAndRefusesImpossibleLaws) {
  const Graph edge(2, {{0, 1}});
  const StochasticGraph<double> merged(edge, {{{{0.25, 1}, {0.5, 3}, {0.125, 1}}, 0}});
  EXPECT_EQ(merged.law(0).outcomes, (std::vector<Outcome<double>>{{0.5, 3}, {0.375, 1}}));
  EXPECT_THROW(StochasticGraph<double>(edge, {{{{0.75, 1}, {0.5, 3}}, 0}}), InputError);
  EXPECT_THROW(StochasticGraph<double>(edge, {{{{0.5, -1}}, 0}}), InputError);
  EXPECT_THROW(StochasticGraph<double>(edge, {{{{0.5, 1}}, -1}}), InputError);
}

}  // namespace
}  // namespace rcrs
