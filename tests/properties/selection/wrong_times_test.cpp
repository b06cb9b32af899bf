// Wrong ways to tell the time, which the properties of the schemes that know it must catch.
#include <gtest/gtest.h>

#include "tests/properties/refutation.hpp"

namespace rcrs::detail {
namespace {

using test::is_refuted;

/// The engines analyse the first scheme, while runs play the second.
Scheme analysed_as(const Scheme& analysed, const Scheme& played) {
  return SchemeAccess::with_structure(played, SchemeAccess::structure(analysed));
}

TEST(WrongVariant, PhasesInTheWrongOrder) {
  const auto reversed = [](const TwoPhaseOptions& options) { return two_phase({1 - options.switch_time}); };
  EXPECT_TRUE(is_refuted({.two_phase = reversed}, "Two-phase: switching at 0", "prune_greedy"));
  EXPECT_TRUE(is_refuted({.two_phase = reversed}, "Two-phase: switching at 1", "fraction(1, 2)"));
  EXPECT_TRUE(is_refuted({.two_phase = reversed}, "Two-phase: counting", "selection_by_paths"));
}

TEST(WrongVariant, AGuaranteeForALateSwitch) {
  const auto late = [](const TwoPhaseOptions&) {
    return two_phase({fraction(9, 10)}).with_guarantee(two_phase().guarantee());
  };
  EXPECT_TRUE(is_refuted({.two_phase = late}, "Two-phase: the default", "subject.claim"));
}

TEST(WrongVariant, ARunThatNeverSwitches) {
  const auto never = [](const TwoPhaseOptions& options) {
    return analysed_as(two_phase({options.switch_time}), two_phase({1}));
  };
  EXPECT_TRUE(is_refuted({.two_phase = never}, "Two-phase: simulation", "outside the sampled"));
}

TEST(WrongVariant, TimeThatRunsBackwards) {
  const Scheme backwards = prune_greedy({"x/(1+x*t)"});
  EXPECT_TRUE(is_refuted({.timed = backwards}, "Time: t is the position", "subject.timed"));
  EXPECT_TRUE(is_refuted({.timed = analysed_as(Subject().timed, backwards)}, "Time: simulation", "sampled"));
}

}  // namespace
}  // namespace rcrs::detail
