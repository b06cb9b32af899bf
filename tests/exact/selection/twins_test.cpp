// The large values come from a separate program, which runs the recurrence for A(k, a) in Python's fractions
// or floats.
#include "rcrs/reference/twins.hpp"

#include <gmock/gmock.h>

#include "rcrs/exact/optimal.hpp"
#include "rcrs/exact/search.hpp"
#include "rcrs/reference/generate.hpp"
#include "rcrs/reference/simulate.hpp"

namespace rcrs {
namespace {

using ::testing::Each;

/// Is kinder to vertex 1 than to its twins.
template <Number N>
struct HasAFavourite {
  explicit HasAFavourite(const Instance<N>&) {}
  N acceptance(const Offer& offer, const Arrivals<N>&) const { return offer.earlier == 1 ? N(1) : N(1) / 3; }
};

/// Gives an edge's two directions different probabilities, which change as the vertices come.
template <Number N>
struct Evenhanded {
  static constexpr bool treats_twins_alike = true;
  explicit Evenhanded(const Instance<N>& given) : instance(given) {}
  N acceptance(const Offer& offer, const Arrivals<N>& arrivals) const {
    return (instance.x(offer.edge) + arrivals.load(offer.earlier)) / N(1 + arrivals.count() % 2);
  }
  Instance<N> instance;
};

TEST(Twins, ReachTheFamiliesOfPapersAtTwoHundredVertices) {
  const std::vector<Rational> ratios =
      exact_selection(generate(Family::bipartite, 100), prune_greedy()).ratio;
  ASSERT_THAT(ratios, testing::AllOf(testing::SizeIs(10'000), Each(ratios.at(0))));
  const Integer last_digits = pow(Integer(10), 18);
  EXPECT_EQ(numerator(ratios[0]) % last_digits, 368'658'783'836'950'475);
  EXPECT_EQ(denominator(ratios[0]) % last_digits, 414'037'659'018'330'112);
  EXPECT_NEAR(to_double(exact_selection(generate(Family::star, 200), prune_greedy()).ratio[198]),
              0.5677587782615052, 1e-13);
  const ExactSelection book = exact_selection(generate(Family::book, 100), prune_greedy());
  EXPECT_NEAR(to_double(book.ratio[0]), 0.5669137844163142, 1e-13);
  EXPECT_NEAR(to_double(book.ratio[200]), 0.5678414482073441, 1e-13);
}

TEST(Twins, OneClassMeetsTheClosedFormOfTheCompleteGraph) {
  const Instance<Rational> complete = generate(Family::complete, 150);
  EXPECT_EQ(exact_selection(complete, greedy()).ratio[0], complete_graph_bound(150));
  EXPECT_EQ(optimal_selection(complete).selectability, complete_graph_bound(150));
  // In doubles, the number of orders of 1,200 vertices would overflow.
  const Interval bounds = bounded_selection(generate(Family::complete, 1200), half()).min_ratio;
  EXPECT_TRUE(bounds.low <= 0.5 && 0.5 <= bounds.high && bounds.high - bounds.low < 1e-11);
}

TEST(Twins, ASchemeThatTellsThemApartNeverGetsThem) {
  const Scheme scheme = Scheme::of<HasAFavourite>("favourite");
  const Instance<Rational> star = generate(Family::star, 5);
  const ExactSelection exact = exact_selection(star, scheme);
  EXPECT_TRUE(exact == exact_selection(star, scheme, {Engine::paths}));
  EXPECT_NE(exact.ratio[0], exact.ratio[1]);
  EXPECT_GT(bounded_selection(star, scheme).ratio[0].low, bounded_selection(star, scheme).ratio[1].high);
  EXPECT_THROW(exact_selection(generate(Family::star, 40), scheme), LimitError);
  EXPECT_THROW(search(Graph(2, {{0, 1}}), scheme, {.sizes = {1, 5}}), InputError);
}

TEST(Twins, ASchemeThatTreatsThemAlikeGetsThemPaddedOrNot) {
  const Scheme scheme = Scheme::of<Evenhanded>("evenhanded");
  const Instance<Rational> small = generate(Family::book, 4);
  const ExactSelection by_code = exact_selection(small, scheme, {Engine::paths});
  EXPECT_TRUE(exact_selection(small, scheme) == by_code);
  EXPECT_NEAR(bounded_selection(small, scheme).ratio[1].low, to_double(by_code.ratio[1]), 1e-13);
  EXPECT_THAT(exact_selection(generate(Family::bipartite, 40), half()).ratio, Each(fraction(1, 2)));
  EXPECT_THAT(exact_selection(generate(Family::star, 40), padded(half())).ratio, Each(fraction(1, 2)));
  EXPECT_EQ(hardness(100, half()).back().ratio, fraction(1, 2));
}

TEST(Twins, TheBestSchemeRunsOnThem) {
  const Instance<Rational> instance = generate(Family::book, 20);
  const OptimalSelection best = optimal_selection(instance);
  const auto estimates = simulate(instance.rounded(), optimal_scheme(), {20'000, 1, 1 - 1e-9});
  for (EdgeId e = 0; e < estimates.size(); ++e) {
    EXPECT_LE(estimates[e].ratio.low, to_double(best.ratio[e]));
    EXPECT_GE(estimates[e].ratio.high, to_double(best.ratio[e]));
  }
}

// A book of 7 pages has 0.496603 without padding, and longer ones have less.
TEST(Twins, SearchFindsALongBook) {
  const SearchResults found =
      search(generate(Family::complete, 3).graph(), prune_greedy({.padding = false}),
             {.restarts = 4, .budget = 400, .sizes = {1, 1, 100}, .joins_twins = true});
  EXPECT_EQ(found.worst.instance->graph().vertex_count(), 102U);
  EXPECT_LT(found.worst.min_ratio, fraction(49, 100));
}

TEST(BlowUp, RefusesWhatIsNoGraph) {
  EXPECT_THROW(blown_up({{0, 2}, {{0, 1}}}), InputError);
  EXPECT_THROW(blown_up({{1, 2}, {{0, 0}}}), InputError);
  EXPECT_THROW(blown_up({{1, 2}, {{0, 2}}}), InputError);
  EXPECT_THROW(blown_up({{1, 2}, {{0, 1}, {1, 0}}}), InputError);
  EXPECT_THROW(blown_up({{2, 1}, {{0, 1}}}, std::vector<std::string>{"a", "a.2"}), InputError);
  EXPECT_THROW(blown_up({{10'000, 10'000}, {{0, 1}}}), LimitError);
  EXPECT_THROW(blown_up({{2, SIZE_MAX}, {{0, 1}}}), LimitError);
}

}  // namespace
}  // namespace rcrs
