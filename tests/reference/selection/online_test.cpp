#include "rcrs/reference/online.hpp"

#include <gmock/gmock.h>

#include "rcrs/reference/generate.hpp"
#include "rcrs/reference/scheme.hpp"
#include "reference/schemes/expression.hpp"

namespace rcrs::detail {
namespace {

TEST(OnlineRun, RefusesCallsOutOfTurn) {
  SeededChance<Rational> chance(1);
  OnlineRun<Rational> run(generate(Family::path, 3), greedy());
  EXPECT_THROW(run.reveal(std::nullopt, chance), InputError);
  EXPECT_THROW(run.arrive(3, chance), InputError);
  EXPECT_TRUE(run.arrive(0, chance).empty());
  EXPECT_THROW(run.arrive(1, chance), InputError);
  EXPECT_THROW(run.reveal(0, chance), InputError);
  EXPECT_FALSE(run.reveal(std::nullopt, chance));
  EXPECT_THROW(run.arrive(0, chance), InputError);
}

TEST(OnlineRun, GreedyTakesWhatItCan) {
  SeededChance<double> chance(1);
  OnlineRun<double> run(generate(Family::path, 3).rounded(), greedy());
  run.arrive(1, chance);
  run.reveal(std::nullopt, chance);
  run.arrive(0, chance);
  EXPECT_EQ(run.indicator(chance), std::vector{true});
  EXPECT_TRUE(run.reveal(0, chance));
  run.arrive(2, chance);
  EXPECT_EQ(run.indicator(chance), std::vector{false});
  EXPECT_FALSE(run.reveal(1, chance));
  EXPECT_THAT(run.matching(), ::testing::ElementsAre(0));
}

// Written out, this padding would have 10^9 edges.
TEST(OnlineRun, KeepsItsDummiesImplicit) {
  constexpr std::size_t n = 30'000;
  const Instance<double> instance(generate(Family::path, n).graph(), std::vector(n - 1, 0.25));
  SeededChance<double> chance(1);
  OnlineRun<double> run(instance, prune_greedy());
  for (const Vertex v : random_order(n, chance))
    run.reveal(sample_active(instance, run.arrive(v, chance), chance), chance);
  const double ratio = static_cast<double>(run.matching().size()) / (0.25 * n);
  EXPECT_GT(ratio, 0.52);
  EXPECT_LT(ratio, 0.62);  // without dummies it is about 0.7
}

TEST(Pruning, EvaluatesExpressionsExactly) {
  const Rational third = fraction(1, 3);
  const std::vector<std::pair<std::string, Rational>> cases{
      {"x/(1+x)", fraction(1, 4)}, {"3x/(3+2x)", fraction(3, 11)}, {"x - x^2/2", fraction(5, 18)},
      {"x(1-x)", fraction(2, 9)},  {"0.1*x", fraction(1, 30)},     {"-x**2 + x", fraction(2, 9)},
      {"x/2/2", fraction(1, 12)},  {"x-x/2-x/4", fraction(1, 12)}, {" 010x / 20 ", fraction(1, 6)}};
  for (const auto& [text, value] : cases) EXPECT_EQ(parse_pruning(text)(third), value) << text;
  EXPECT_EQ(parse_pruning("x/(2+x)").survival(Rational(0)), fraction(1, 2));
  EXPECT_NEAR(parse_pruning("1-1/(1+x)").survival(1e-30), 1, 1e-12);
}

// Each of these is x/2 at t = 1/2, and the later ones lose digits in doubles.
TEST(Pruning, GivesManySurvivalsAsItGivesOne) {
  const std::vector<double> x{0, 1e-300, 1e-30, 1e-9, 0.1, 1}, t(x.size(), 0.5);
  for (const char* text :
       {"xt", "-x(t-1)", "((1+x)^2-1-x^2)/4", "(x+10^20)t-10^20/2", "x/(10^17+1/t-10^17)"}) {
    std::vector<double> survivals(x.size());
    parse_pruning(text).survivals<double>(x, t, survivals);
    EXPECT_THAT(survivals, ::testing::Each(::testing::DoubleNear(0.5, 1e-13))) << text;
    for (const double each : x) EXPECT_NEAR(parse_pruning(text).survival(each, 0.5), 0.5, 1e-13) << text;
  }
}

TEST(Pruning, RefusesWhatItCannotRead) {
  for (const std::string& text :
       std::vector<std::string>{"", "y", "x+", "(x", "x)", "x^-1", "x^0.5", "x^2^2", "1/2x", "1..2", "x 2",
                                "(x^999)^999", std::string(501, '(')}) {
    EXPECT_THROW(parse_pruning(text), InputError) << text;
  }
}

TEST(Pruning, NamesTheOffendingX) {
  const auto at_a_third = [](const char* text) { return [=] { parse_pruning(text)(fraction(1, 3)); }; };
  const auto refuses = [](const char* cause) {
    return ::testing::ThrowsMessage<InputError>(::testing::HasSubstr(cause));
  };
  EXPECT_THAT(at_a_third("2x"), refuses("is 2/3 at x = 1/3"));
  EXPECT_THAT(at_a_third("x-1"), refuses("is -2/3 at x = 1/3"));
  EXPECT_THAT(at_a_third("x/(1-3x)"), refuses("divides by zero at x = 1/3"));
}

TEST(Families, HaveTheSizesAskedFor) {
  for (std::size_t n = 2; n <= 24; ++n) {
    const Instance<Rational> dense = generate(Family::regular, n, n * (n - 1) / 2, n);
    EXPECT_TRUE(dense.is_one_regular()) << n;
    EXPECT_EQ(dense.graph().edge_count(), n * (n - 1) / 2);
    EXPECT_GT(std::ranges::min(dense.x()), 0);
    EXPECT_EQ(generate(Family::random, n, n - 1, n).graph().edge_count(), n - 1);
  }
  EXPECT_TRUE(generate(Family::regular, 100, 500, 1).is_one_regular());
  EXPECT_THROW(generate(Family::random, 4, 7, 1), InputError);
  EXPECT_THROW(generate(Family::regular, 10, 15, 1), InputError);
  EXPECT_THROW(generate(Family::complete, 1'000'000), LimitError);
}

}  // namespace
}  // namespace rcrs::detail
