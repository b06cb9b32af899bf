// `rcrs compare`, and the schemes that know the time, as the command line shows them.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "tests/support/program.hpp"

namespace rcrs::test {
namespace {

using ::testing::HasSubstr;

Finished in_folder_of_cases(const std::string& script, const std::string& input = "") {
  return run_script("cd " + shell_word(case_path("")) + R"(; rcrs() { "$RCRS" "$@"; }; )" + script, input);
}

TEST(Compare, GivesTheKnownRatiosOfAnyNumberOfSchemes) {
  const auto known = nlohmann::json::parse(contents_of(case_path("expected.json")))["exact"];
  const auto report = in_folder_of_cases(
                          "rcrs compare --scheme two-phase --prune 'x/(1+x*(1-t))' --scheme half --prune x "
                          "--scheme half square.txt --format json")
                          .json();
  ASSERT_EQ(report["schemes"].size(), 4U);
  EXPECT_EQ(report["schemes"][0]["min_ratio"], known["square.txt --scheme two-phase"]["min_ratio"]);
  EXPECT_EQ(report["schemes"][0]["worst_edge"], "1 2");
  EXPECT_EQ(report["schemes"][1]["min_ratio"], "1/2");
  EXPECT_EQ(report["schemes"][2]["min_ratio"], known["square.txt --prune x/(1+x*(1-t))"]["min_ratio"]);
  EXPECT_EQ(report["selectability"], "281/380");
}

TEST(Compare, TakesAStreamOfGraphs) {
  const std::string command = "rcrs compare - --scheme greedy --switch 1";
  const std::string edge_and_triangle = "A_\nBw\n";
  const std::string rows = in_folder_of_cases(command + " --format csv", edge_and_triangle).out;
  EXPECT_THAT(rows, HasSubstr("greedy,A_,0 1,1,"));
  EXPECT_THAT(rows, HasSubstr("greedy,Bw,0 1,2/3,"));
  EXPECT_EQ(std::ranges::count(rows, '\n'), 5);
  EXPECT_THAT(in_folder_of_cases(command, edge_and_triangle).out,
              testing::ContainsRegex("greedy +Bw +0 1 +2/3"));
  EXPECT_EQ(in_folder_of_cases(command + " --format json | jq -r .selectability", edge_and_triangle).out,
            "1\n2/3\n");
}

TEST(Compare, KeepsNamesAsTextInEveryFormat) {
  const Scratch scratch;
  const std::string command = "rcrs compare - --prune 'x^2' ", table = "=a <b>_ 1\n";
  EXPECT_THAT(in_folder_of_cases(command + "--format csv", table).out, HasSubstr("\"'=a <b>_\""));
  EXPECT_THAT(in_folder_of_cases(command + "--format latex", table).out, HasSubstr("\\_ &"));
  ASSERT_EQ(in_folder_of_cases(command + "--html " + shell_word(scratch.path("page")), table).status, 0);
  EXPECT_THAT(contents_of(scratch.path("page")), HasSubstr("=a &lt;b&gt;_"));
  EXPECT_THAT(contents_of(scratch.path("page")), HasSubstr("best possible, 1"));
}

TEST(TwoPhase, ClaimsItsGuaranteeOrNothing) {
  const auto verified = [](const std::string& options) {
    return in_folder_of_cases("rcrs verify diamond.txt --trials 100 --format json --scheme two-phase " +
                              options);
  };
  EXPECT_EQ(verified("--switch 0.1").json()["claim"], "133667/250000");
  EXPECT_EQ(verified("--switch 1").status, 0);
  EXPECT_TRUE(verified("--switch 1").json()["claim"].is_null());
  EXPECT_EQ(verified("--switch 1 --claim 0.51").status, 1);
  EXPECT_EQ(verified("--claim 35/64").status, 1);
  for (const char* refused : {"--switch 1.5", "--switch soon", "--prune x"})
    EXPECT_EQ(verified(refused).status, 2);
  EXPECT_THAT(in_folder_of_cases("rcrs exact diamond.txt --switch 0.1").err,
              HasSubstr("use --scheme two-phase"));
}

TEST(TwoPhase, ALogOrTranscriptBelongsToOneSwitchingTime) {
  for (const std::string command :
       {"search --vertices 3 --budget 5 --restarts 1 --log ", "run path4.txt --transcript "}) {
    const Scratch scratch;
    const auto with = [&](const std::string& time) {
      return in_folder_of_cases(fmt::format("rcrs {}{} --scheme two-phase --switch {}", command,
                                            shell_word(scratch.path("record")), time),
                                "0\n3\n1\n0\n2\n3\n");
    };
    EXPECT_EQ(with("0.5").status, 0);
    EXPECT_EQ(with("1/2").status, 0);
    EXPECT_THAT(with("0.6").err, HasSubstr("switch"));
  }
}

TEST(Time, BothKindsOfSchemeServeEveryApplication) {
  for (const std::string scheme : {"--scheme two-phase", "--prune 'x/(1+x*(1-t))' --claim 1/2"}) {
    for (const char* problem : {"qc-sure-edges.txt --problem query-commit",
                                "qc-triangle.txt --problem query-commit --policy finish",
                                "prophet.txt --problem prophet", "poi.txt --problem price-of-information"}) {
      const Finished run = in_folder_of_cases("rcrs verify --trials 2000 " + scheme + " " + problem);
      EXPECT_EQ(run.status, 0) << problem << run.out << run.err;
    }
  }
}

}  // namespace
}  // namespace rcrs::test
