#include "even_pace.hpp"

#include <rcrs/exact/applications.hpp>
#include <rcrs/exact/selection.hpp>
#include <rcrs/properties/gtest.hpp>
#include <rcrs/reference/read.hpp>

using rcrs::fraction;

TEST(EvenPace, HasEveryProperty) {
  EXPECT_TRUE(rcrs::has_properties(even_pace(), fraction(1, 3), {.cases = 30}));
}

TEST(EvenPace, IsNotHalfSelectable) {
  EXPECT_FALSE(rcrs::has_properties(even_pace(), fraction(1, 2), {.filter = "Theorem 1:"}));
}

// The second arrival accepts with probability 1/2. The third finds its neighbour free with probability 3/4,
// and then accepts with probability 2/3.
TEST(EvenPace, GivesOneHalfOnTheTriangle) {
  const auto triangle = rcrs::parse_instance("a b 1/2\nb c 1/2\na c 1/2\n");
  EXPECT_EQ(rcrs::exact_selection(triangle, even_pace()).ratio[0], fraction(1, 2));
}

TEST(EvenPace, PlaysQueryCommit) {
  const auto edge = rcrs::parse_stochastic_graph("u v p value\na b 1/3 6\n", rcrs::Problem::query_commit);
  const auto plan = rcrs::exact_plan(edge, rcrs::Problem::query_commit);
  EXPECT_EQ(rcrs::exact_performance(plan, even_pace()).value, 1);
}
