// Wrong ways to follow a schedule and to plan one, which the properties must catch.
#include <gtest/gtest.h>

#include "exact/schemes/paced/scheme.hpp"
#include "tests/properties/refutation.hpp"

namespace rcrs::detail {
namespace {

using test::is_refuted;

/// It draws a round for each arrival, and does not sort them.
template <Number N>
struct UnsortedRounds {
  UnsortedRounds(const Instance<N>& instance, const Scheme& scheme)
      : schedule(schedule_of(scheme, instance)) {}
  bool accepts(const Offer& offer, const History& history, Chance<N>& chance) const {
    return !history.is_matched(offer.earlier) &&
           chance.coin(schedule.accept(offer.edge)[chance.uniform(schedule.rounds)]);
  }
  Schedule<N> schedule;
};

TEST(WrongVariant, RoundsThatAreNotSorted) {
  const auto unsorted = [](const Scheme& scheme) {
    return SchemeAccess::with_structure(Scheme::of<UnsortedRounds>("unsorted", scheme),
                                        SchemeAccess::structure(scheme));
  };
  EXPECT_TRUE(is_refuted({.as_played = unsorted}, "Schedules: the online code", "Engine::paths"));

  const Instance<Rational> edge = parse_instance("a b 1");
  const Scheme late = parse_schedule("a b 0 1");
  const ExactSelection exact = exact_selection(edge, late);
  EXPECT_FALSE(compare_by_sampling(edge, unsorted(late), exact, Sampler::online_code, {1000}).agrees);
  EXPECT_FALSE(
      compare_by_sampling(edge, parse_schedule("a b 0.1 1"), exact, Sampler::simulator, {50'000}).agrees);
}

TEST(WrongVariant, ThePositionInPlaceOfTheRound) {
  const auto by_position = [](const Scheme&, std::size_t) { return prune_greedy({"x/(1+x*t)", false}); };
  EXPECT_TRUE(is_refuted({.in_rounds = by_position}, "Schedules: one round", "in_rounds"));
  EXPECT_TRUE(is_refuted({.in_rounds = by_position}, "Schedules: isolated", "larger"));
}

TEST(WrongVariant, PacedWithoutItsDelayOrItsAdvance) {
  for (const Pacing pacing : {Pacing{.delays = false}, Pacing{.advances = false}}) {
    const auto halved = [=](std::size_t rounds) { return paced_by("half paced", pacing, {rounds}); };
    EXPECT_TRUE(is_refuted({.paced = halved}, "Paced: 64 rounds", "subject.claim"));
    EXPECT_TRUE(is_refuted({.paced = halved}, "Paced: 16 rounds", "subject.claim"));
    EXPECT_TRUE(is_refuted({.paced = halved}, "Paced: the plan", "plain[e]"));
  }
}

TEST(WrongVariant, ExactSelectionInTooFewRounds) {
  EXPECT_TRUE(is_refuted({.bipartite_scheme = exact_selection_scheme({8})}, "Exact selection", "best"));
}

}  // namespace
}  // namespace rcrs::detail
