// Twins and the engine `bounds`, as the command line shows them.
#include <gmock/gmock.h>

#include "tests/support/program.hpp"

namespace rcrs::test {
namespace {

using ::testing::HasSubstr;

/// 16 vertices whose x have 3,000 digits and unlike denominators, so that no fraction is within reach.
std::string path_with_long_numbers() {
  std::string table;
  for (int v = 0; v < 15; ++v)
    table += std::to_string(v) + " " + std::to_string(v + 1) + " 1" + std::string(3000, '0') + "/3" +
             std::string(2998, '0') + std::to_string(10 + v) + "\n";
  return table;
}

TEST(Bounds, GiveIntervalsAndNoFractions) {
  const auto answer =
      run_rcrs({"exact", case_path("triangle.txt"), "--engine", "bounds", "--format", "json"}).json();
  EXPECT_LT(answer["min_ratio_low"], 0.5625);
  EXPECT_GT(answer["min_ratio_high"], 0.5625);
  EXPECT_NEAR(answer["edges"][2]["ratio_low"], answer["edges"][2]["ratio_high"], 1e-11);
  EXPECT_FALSE(answer.contains("min_ratio") || answer["edges"][0].contains("ratio") ||
               answer["edges"][0].contains("selected"));
}

TEST(Bounds, StandInForFractionsInAComparison) {
  const auto report =
      run_rcrs({"compare", "-", "--scheme", "prune-greedy", "--format", "json"}, path_with_long_numbers())
          .json();
  EXPECT_TRUE(report["schemes"][0]["min_ratio"].is_null());
  EXPECT_GT(report["schemes"][0]["min_ratio_low"], 35.0 / 64);
  EXPECT_TRUE(report["selectability"].is_null());
}

TEST(Bounds, LeaveACloseClaimToTheFraction) {
  const auto verify = [](const std::string& claim) {
    return run_rcrs(
        {"verify", case_path("triangle.txt"), "--engine", "bounds", "--claim", claim, "--format", "json"});
  };
  EXPECT_EQ(verify("0.56").status, 0);
  EXPECT_EQ(verify("0.57").status, 1);
  EXPECT_FALSE(verify("0.57").json().contains("deciding_ratio"));
  EXPECT_EQ(verify("9/16").status, 0);
  EXPECT_EQ(verify("0.56250000000000000001").status, 1);
  EXPECT_EQ(verify("9/16").json()["deciding_ratio"], "9/16");
}

TEST(Bounds, ServeVerifyWhereFractionsArePastReach) {
  const std::string table = path_with_long_numbers();
  const Finished refused = run_rcrs({"exact", "-"}, table);
  EXPECT_EQ(refused.status, 2);
  EXPECT_THAT(refused.err, HasSubstr("--engine bounds"));
  const Finished verified = run_rcrs({"verify", "-", "--format", "json"}, table);
  EXPECT_EQ(verified.json()["holds"], true);

  const double inside =
      (verified.json()["min_ratio_low"].get<double>() + verified.json()["min_ratio_high"].get<double>()) / 2;
  const Finished open =
      run_rcrs({"verify", "-", "--claim", nlohmann::json(inside).dump(), "--format", "json"}, table);
  EXPECT_EQ(open.status, 2);
  EXPECT_TRUE(open.json().at("holds").is_null());
}

TEST(Bounds, AreSuggestedBeforeLongWorkAndRefusedForApplications) {
  // The program is ended as soon as it has given its notice.
  const Finished notice = run_script(
      R"(exec 3< <(exec "$RCRS" exact <("$RCRS" generate random 20 --edges 190) 2>&1); head -n 1 <&3; kill $!)");
  EXPECT_THAT(notice.out, HasSubstr("--engine bounds"));
  const Finished refused =
      run_rcrs({"exact", case_path("poi.txt"), "--problem", "price-of-information", "--engine", "bounds"});
  EXPECT_EQ(refused.status, 2);
  EXPECT_THAT(refused.err, HasSubstr("needs fractions"));
}

TEST(TwinsInReports, PeopleGetARowForEachPairOfClassesAndProgramsEveryEdge) {
  const std::string book = run_rcrs({"generate", "book", "40"}).out;
  for (const char* command : {"exact", "verify", "optimal"}) {
    const std::string text = run_rcrs({command, "-"}, book).out;
    EXPECT_THAT(text, HasSubstr("2 and 39 twins")) << command;
    EXPECT_LT(std::ranges::count(text, '\n'), 30) << command;
    EXPECT_EQ(run_rcrs({command, "-", "--format", "json"}, book).json()["edges"].size(), 81U) << command;
    EXPECT_EQ(std::ranges::count(run_rcrs({command, "-", "--format", "csv"}, book).out, '\n'), 82) << command;
  }
}

TEST(Generate, BlowsUpATable) {
  const auto blow_up = [](std::vector<std::string> more) {
    more.insert(more.begin(), {"generate", "blow-up", "2", "--table", "-"});
    return run_rcrs(more, "a b 1/2\nb c 1/4\n");
  };
  EXPECT_THAT(blow_up({"--sizes", "a=1,c=1", "--inside", "b=1/8"}).out,
              testing::EndsWith("a b.1 1/2\na b.2 1/2\nb.1 c 1/4\nb.2 c 1/4\nb.1 b.2 1/8\n"));
  EXPECT_THAT(blow_up({}).err, HasSubstr("sum to 3/2 in the class b"));
  EXPECT_THAT(blow_up({"--normalize"}).out, HasSubstr("a.2 b.1 1/3\n"));
  for (const char* sizes : {"d=2", "a", "a=0", "a=1.5", "a=1e7"})
    EXPECT_EQ(blow_up({"--normalize", "--sizes", sizes}).status, 2) << sizes;
  EXPECT_EQ(blow_up({"--normalize", "--inside", "a=-1/8"}).status, 2);
  EXPECT_EQ(run_rcrs({"generate", "blow-up", "2"}).status, 2);
  EXPECT_EQ(run_rcrs({"generate", "star", "3", "--normalize"}).status, 2);
}

}  // namespace
}  // namespace rcrs::test
