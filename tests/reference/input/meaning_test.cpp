// What a file's numbers come to mean.
#include "tests/reference/input/reading.hpp"

namespace rcrs::test {
namespace {

using testing::HasSubstr;

TEST(ReadX, ComesFromDegreesAConstantOrAColumn) {
  const std::string graph = "a b\na c\na d\nd e\nb a\n";
  EXPECT_EQ(reading(graph), "a,b,c,d,e: a-b 1/3, a-c 1/3, a-d 1/3, d-e 1/2");
  EXPECT_THAT(notices(graph), HasSubstr("1 / max(degree u, degree v)"));
  EXPECT_EQ(reading("a b 5\nb a 7\n", {.x = "10%"}), "a,b: a-b 1/10");
  EXPECT_THAT(reading(graph, {.x = "1/2"}), refused(3, "3/2 (1.5) at vertex a", "`normalize"));
  EXPECT_THAT(reading("u v x\na b 1\n", {.x = "y"}), refused(0, "neither a number nor a column", "'x'"));
  EXPECT_THAT(reading(graph, {.x = "-1"}), refused(0, "constant x: ", "negative"));
  EXPECT_THAT(reading(graph, {.p = "1"}), refused(0, "`problem"));
}

TEST(ReadX, IsDividedByTheLargestSumOnRequest) {
  EXPECT_EQ(reading("a b 1\nb c 3\nd e 2\n", {.normalize = true}), "a,b,c,d,e: a-b 1/4, b-c 3/4, d-e 1/2");
  EXPECT_EQ(reading("a b 1/8\n", {.normalize = true}), "a,b: a-b 1");
  EXPECT_EQ(reading("a b 0\n", {.normalize = true}), "a,b: a-b 0");
}

TEST(ReadX, IsScaledBackOnlyWhereDecimalsWereRounded) {
  // Python's Fraction gives these, for the sum 1.00000000000000007.
  const std::string rounded = "a b 0.6666666666666667\nb c 0.33333333333333337\nd e 0.5\n";
  EXPECT_EQ(reading(rounded),
            "a,b,c,d,e: a-b 66666666666666670/100000000000000007, b-c 33333333333333337/100000000000000007, "
            "d-e 1/2");
  EXPECT_THAT(notices(rounded), HasSubstr("scaled back"));
  EXPECT_EQ(reading("a b 1.000000001\n"), "a,b: a-b 1");
  EXPECT_THAT(reading("a b 1.0000000011\n"), refused(1, "10000000011/10000000000", "`normalize"));
  EXPECT_THAT(reading("a b 1/2\nb c 5000000001/10000000000\n"), refused(2, "10000000001/10000000000"));
  EXPECT_EQ(reading("a b 1\nb c 1e-30\n").substr(0, 42), "a,b,c: a-b 1" + std::string(30, '0'));
  EXPECT_EQ(notices("a b 1/3\na c 1/3\na d 1/3\n"), "");
  // Both ends are over, and the edge between them answers to the fuller one.
  const auto both = parse_instance("a b 0.5000000001\nb c 0.5\nc d 0.5000000009\n");
  EXPECT_EQ(both.x(1), fraction(5'000'000'000, 10'000'000'009));
}

TEST(ReadLaws, TakesARowAsAnEdgeOrAnOutcome) {
  EXPECT_EQ(reading("Source,Target,Weight,Prob\na,b,3,50%\nb,a,3,0.5\n", {}, Problem::query_commit),
            "a-b 3@1/2");
  EXPECT_EQ(reading("a b 3\n", {.p = "0.3"}, Problem::query_commit), "a-b 3@3/10");
  EXPECT_EQ(reading("# u v p value\na b 1/2 3\n", {}, Problem::query_commit), "a-b 3@1/2");
  EXPECT_EQ(reading("u v p value\na b 1/2 4\nb c 1 1\nb a 1/4 10\n", {}, Problem::prophet),
            "a-b 10@1/4 4@1/2; b-c 1@1");
  EXPECT_EQ(
      reading("u v p value fee\na b 1/2 4 1\na b 1/4 10 1\n", {.cost = "fee"}, Problem::price_of_information),
      "a-b 10@1/4 4@1/2 cost 1");
  EXPECT_EQ(
      reading("u v p value\na b 0.6666666666666667 1\na b 0.33333333333333337 2\n", {}, Problem::prophet),
      "a-b 2@33333333333333337/100000000000000007 1@66666666666666670/100000000000000007");
}

TEST(ReadLaws, CountsAListOfBothDirectionsOnceButAddsEqualOutcomes) {
  EXPECT_EQ(reading("u v p value\na b 1/4 1\na b 1/8 2\nb a 1/8 2\nb a 1/4 1\n", {}, Problem::prophet),
            "a-b 2@1/8 1@1/4");
  const std::string samples = "u v value\na b 1\na b 1\na b 2\n";
  EXPECT_EQ(reading(samples, {.p = "1/3"}, Problem::prophet), "a-b 2@1/3 1@2/3");
  EXPECT_THAT(notices(samples, {.p = "1/3"}, Problem::prophet), HasSubstr("probabilities were added"));
}

TEST(ReadLaws, RefusesBadInputWithItsRemedy) {
  const std::string header = "u v p value cost\n";
  const auto with_costs = [&](const std::string& rows) {
    return reading(header + rows, {}, Problem::price_of_information);
  };
  EXPECT_THAT(with_costs("a b 3/4 1 0\na b 1/2 2 0\n"), refused(3, "sum to 5/4"));
  EXPECT_THAT(with_costs("a b 1/2 -1 0\n"), refused(2, "value of edge a b", "negative"));
  EXPECT_THAT(with_costs("a b 1/2 1 -1\n"), refused(2, "cost of edge a b", "negative"));
  EXPECT_THAT(with_costs("a b 1/2 1 1\na b 1/2 2 3\n"), refused(3, "cost 3 here and 1 on line 2"));
  EXPECT_THAT(with_costs("a b 1/2 1e400 1\n"), past_limit("line 2"));
  EXPECT_THAT(reading("u v p value\na b 1 1\n", {}, Problem::price_of_information),
              refused(1, "cost is missing", "`cost"));
  EXPECT_THAT(reading("u v p value\na b 1 1\n"), refused(1, "p and value", "`problem"));
  EXPECT_THAT(reading("u v p value\na b 1/2 1\na b 1/2 2\n", {}, Problem::query_commit),
              refused(3, "repeated", "prophet"));
  EXPECT_THAT(reading("a b 1/2 1\n", {}, Problem::prophet), refused(1, "no header", "`columns"));
  EXPECT_THAT(reading("u v p value\na b 1 1\n", {.normalize = true}, Problem::prophet),
              refused(0, "`normalize"));
}

TEST(InputLimits, RefuseAtOnce) {
  EXPECT_THAT(reading("a b 1e-999999999\n"), past_limit("line 1"));
  EXPECT_THAT(reading("p edge 10000001 0\n"), past_limit("vertices"));
  EXPECT_THAT(reading("p edge 2 99999999999999999999999\n"), past_limit("edges"));
  EXPECT_THAT(reading("%%MatrixMarket matrix coordinate pattern general\n9000000 8000000 0\n"),
              past_limit("vertices"));
  EXPECT_THAT(reading("4000000000,1\n1,Pair 1\n"), past_limit("vertices"));
  EXPECT_THAT(reading("# NUMBER ALTERNATIVES: 4000000000\n"), past_limit("vertices"));
  EXPECT_THAT(reading("~~~~~~~~\n"), past_limit("vertices"));
  EXPECT_THAT(reading("{\"graph\":" + std::string(100, '[')), past_limit("nesting"));
  EXPECT_THAT(reading("a b {'k': " + std::string(101, '[')), past_limit("nesting"));
  std::string nested = "<graphml>";
  for (int level = 0; level < 100; ++level) nested += "<graph><node id='" + std::to_string(level) + "'>";
  nested += "<graph/>";
  for (int level = 0; level < 100; ++level) nested += "</node></graph>";
  nested += "</graphml>";
  EXPECT_THAT(reading(nested), past_limit("nesting"));
  EXPECT_THAT(reading("a,b,1" + std::string(20'001, ',')), past_limit("columns"));

  // The hub's sum has about a million digits, and every x would get them all.
  std::string star;
  for (int leaf = 0; leaf < 1200; ++leaf)
    star +=
        "hub " + std::to_string(leaf) + " 1/1" + std::string(900, '0') + std::to_string(1000 + leaf) + "\n";
  EXPECT_THAT(reading(star, {.normalize = true}), past_limit("digits in all"));
}

}  // namespace
}  // namespace rcrs::test
