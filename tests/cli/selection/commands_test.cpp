#include <gmock/gmock.h>

#include "tests/support/program.hpp"

namespace rcrs::test {
namespace {

using ::testing::AllOf;
using ::testing::EndsWith;
using ::testing::HasSubstr;

TEST(Verify, GivesTheExactAnswerAndRecordsItsOptions) {
  const Finished run = run_rcrs({"verify", case_path("triangle.txt"), "--format", "json", "--seed", "010"});
  ASSERT_EQ(run.status, 0) << run.err;
  const auto report = run.json();
  EXPECT_EQ(report["vertices"], 3);
  EXPECT_EQ(report["edges"][2],
            nlohmann::json::parse(R"({"u":"1","v":"2","x":"1/2","selected":"9/32","ratio":"9/16"})"));
  EXPECT_EQ(report["min_ratio"], "9/16");
  EXPECT_EQ(report["claim"], "8/15");
  EXPECT_EQ(report["proved_ratio"], "35/64");
  EXPECT_EQ(report["holds"], true);
  EXPECT_EQ(report["checks"].size(), 3U);
  EXPECT_EQ(report["options"]["seed"], "10");
  EXPECT_EQ(report["options"]["no_padding"], false);
  EXPECT_TRUE(report["version"].is_string());
}

TEST(Verify, TheBookNeedsPadding) {
  EXPECT_EQ(run_rcrs({"verify", case_path("book7.txt"), "--trials", "1e3"}).status, 0);
  const Finished run = run_rcrs({"verify", case_path("book7.txt"), "--no-padding", "--trials", "1000"});
  EXPECT_EQ(run.status, 1);
  EXPECT_THAT(run.out, EndsWith("REFUTED: edge 0 1 has ratio 0.496603, below 8/15 (0.533333).\n"));
  EXPECT_THAT(run.out, ::testing::Not(HasSubstr("35/64")));
  EXPECT_EQ(run_rcrs({"exact", case_path("book7.txt"), "--no-padding"}).status, 0);
  EXPECT_EQ(run_rcrs({"generate", "book", "7"}).out, contents_of(case_path("book7.txt")));
}

TEST(Verify, ComparesWithTheClaimExactly) {
  const auto status = [](const std::vector<std::string>& options) {
    std::vector<std::string> arguments{"verify", case_path("triangle.txt"), "--trials", "100"};
    arguments.insert(arguments.end(), options.begin(), options.end());
    return run_rcrs(arguments).status;
  };
  EXPECT_EQ(status({"--claim", "0.5625"}), 0);
  EXPECT_EQ(status({"--claim", "0.562500000000000000001"}), 1);
  EXPECT_EQ(status({"--scheme", "half"}), 0);
  EXPECT_EQ(status({"--scheme", "half", "--claim", "8/15"}), 1);
}

TEST(Verify, HasNothingToSelectWithoutPositiveX) {
  const Finished run = run_rcrs({"verify", "-", "--format", "json", "--trials", "100"}, "u v x\na b 0\nc\n");
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_TRUE(run.json()["min_ratio"].is_null());
}

TEST(Verify, SumsUpAStreamOfGraphs) {
  const Finished text = run_script(R"(nauty-geng -cq 4 | "$RCRS" verify -)");
  EXPECT_EQ(text.status, 0) << text.err;
  EXPECT_THAT(text.out, AllOf(HasSubstr("<- worst"), HasSubstr("hold on all 6 graphs. Only one weighting")));
  const Finished json = run_script(R"(nauty-geng -cq 4 | "$RCRS" verify - --format json --claim 0.6)");
  EXPECT_EQ(json.status, 1);
  EXPECT_EQ(std::ranges::count(json.out, '\n'), 6);
}

TEST(Commands, RefuseBadUsageWithStatusTwo) {
  const std::string file = case_path("triangle.txt");
  const std::vector<std::pair<std::vector<std::string>, std::string>> cases{
      {{}, "Usage"},
      {{"verify"}, "required"},
      {{"verify", file, "--trials", "0"}, "whole number"},
      {{"verify", file, "--seed", "-1"}, "whole number"},
      {{"verify", file, "--claim", "2"}, "no probability"},
      {{"verify", file, "--claim", "1/0"}, "--claim"},
      {{"exact", file, "--engine", "magic"}, "subsets"},
      {{"exact", file, "--max-seconds", "nan"}, "--max-seconds"},
      {{"exact", file, "--scheme", "half", "--prune", "x"}, "does not prune"},
      {{"exact", file, "--prune", "2x"}, "at x = 1/2"},
      {{"simulate", case_path("complete4.txt"), "--prune", "x(1-3x)/(1-3x)"}, "divides by zero at x = 1/3"},
      {{"simulate", file, "--confidence", "1"}, "confidence"},
      {{"generate", "cycle", "2"}, "at least 3"},
      {{"properties", "--filter", "zzz"}, "--list"}};
  for (const auto& [arguments, cause] : cases) {
    const Finished run = run_rcrs(arguments);
    EXPECT_EQ(run.status, 2) << cause;
    EXPECT_THAT(run.err, HasSubstr(cause));
    EXPECT_EQ(run.out, "");
  }
  const Finished large = run_script(R"("$RCRS" generate cycle 100 | "$RCRS" verify -)");
  EXPECT_EQ(large.status, 2);
  EXPECT_THAT(large.err, HasSubstr("simulate"));
}

TEST(Commands, ThePapersFunctionWrittenOutGivesThePapersAnswer) {
  const auto known = nlohmann::json::parse(contents_of(case_path("expected.json")));
  const Finished run =
      run_rcrs({"exact", case_path("path4.txt"), "--prune", "3*x/(3+2*x)", "--format", "json"});
  EXPECT_EQ(run.json()["min_ratio"], known["exact"]["path4.txt"]["min_ratio"]);
}

TEST(Commands, SimulateBracketsTheExactRatio) {
  const auto report =
      run_rcrs({"simulate", case_path("triangle.txt"), "--trials", "50000", "--format", "json"}).json();
  EXPECT_EQ(report["trials"], 50'000);
  EXPECT_THAT(report["edges"][0]["ratio_low"].get<double>(),
              AllOf(::testing::Gt(0.55), ::testing::Lt(0.5625)));
  EXPECT_THAT(report["edges"][0]["ratio_high"].get<double>(),
              AllOf(::testing::Gt(0.5625), ::testing::Lt(0.575)));
}

TEST(Commands, AFailedPropertyIsAFileForVerify) {
  const Finished run = run_script(
      R"("$RCRS" properties --scheme greedy --filter 'Theorem 1:' | "$RCRS" verify - --scheme greedy --trials 100)");
  EXPECT_EQ(run.status, 1) << run.err;
  EXPECT_THAT(run.out, HasSubstr("below 8/15"));
}

TEST(Commands, HardnessListsTheoremFoursBound) {
  const auto sizes = run_rcrs({"hardness", "4", "--format", "json"}).json()["sizes"];
  EXPECT_EQ(sizes.back(), nlohmann::json::parse(R"({"vertices":4,"bound":"17/27","ratio":"747/1331"})"));
}

}  // namespace
}  // namespace rcrs::test
