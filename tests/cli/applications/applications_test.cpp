#include <gmock/gmock.h>

#include "tests/support/program.hpp"

namespace rcrs::test {
namespace {

using testing::HasSubstr;

std::string by_hand_path(const std::string& problem) {
  return source_path("docs/examples/" + problem + "-by-hand.txt");
}

Finished on_problem(const std::string& command, const std::string& problem,
                    std::vector<std::string> more = {}, const std::string& input = "") {
  more.insert(more.begin(), {command, input.empty() ? by_hand_path(problem) : "-", "--problem", problem});
  return run_rcrs(more, input);
}

TEST(ApplicationCommands, VerifyMatchesEveryKnownCase) {
  const auto known = nlohmann::json::parse(contents_of(case_path("expected.json")));
  int cases = 0;
  for (const auto& [command, expected] : known["exact"].items()) {
    if (command.find("--problem") == std::string::npos) continue;
    SCOPED_TRACE(command);
    ++cases;
    const Finished run = run_script("cd " + shell_word(case_path("")) + "; \"$RCRS\" verify " + command +
                                    " --trials 2000 --format json");
    ASSERT_EQ(run.status, 0) << run.out << run.err;
    nlohmann::json found = run.json();
    for (const auto& edge : run.json().at("edges").get<std::vector<nlohmann::json>>()) {
      if (!edge.contains("threshold")) continue;
      found["threshold"][edge["u"].get<std::string>() + " " + edge["v"].get<std::string>()] =
          edge["threshold"];
    }
    for (const auto& [key, value] : expected.items()) EXPECT_EQ(found[key], value) << key;
    EXPECT_EQ(found["holds"], true);
  }
  EXPECT_EQ(cases, 5);
}

TEST(ApplicationCommands, AClaimIsJudgedExactly) {
  EXPECT_EQ(on_problem("verify", "query-commit", {"--claim", "9/16", "--trials", "100"}).status, 0);
  const Finished run =
      on_problem("verify", "query-commit", {"--claim", "0.56250000000000000001", "--trials", "100"});
  EXPECT_EQ(run.status, 1);
  EXPECT_THAT(run.out, HasSubstr("REFUTED: the algorithm earns 0.562500 of the LP"));
}

TEST(ApplicationCommands, SimulateHoldsTheValuesWorkedByHand) {
  for (const auto& [problem, algorithm, greedy] : {std::tuple{"prophet", 1.25, 2.0},
                                                   {"query-commit", 1.75, 2.75},
                                                   {"price-of-information", 2.75, 4.25}}) {
    auto found =
        on_problem("simulate", problem, {"--scheme", "half", "--trials", "20000", "--format", "json"}).json();
    EXPECT_LT(found["algorithm_low"], algorithm);
    EXPECT_GT(found["algorithm_high"], algorithm);
    EXPECT_LT(found["algorithm_high"], algorithm * 1.1);
    EXPECT_LT(found["greedy_low"], greedy);
    EXPECT_GT(found["greedy_high"], greedy);
    EXPECT_EQ(found["trials"], 20000);
    if (std::string(problem) == "prophet") continue;
    EXPECT_NEAR(found["lp_value"].get<double>(), 2 * algorithm, 1e-5);
    EXPECT_NEAR(found["lp_bound"].get<double>(), 2 * algorithm, 1e-5);
  }
}

TEST(ApplicationCommands, StateTheLossToEstimatesAndToGrouping) {
  EXPECT_THAT(on_problem("simulate", "prophet", {"--samples", "5000", "--trials", "10"}).out,
              HasSubstr("lowers the proved share of the offline optimum to 0.5233"));
  // Kappas 6 and 4, of probabilities 1/4 and 1/2, merge into 14/3.
  auto found =
      on_problem("verify", "price-of-information", {"--group", "1/2", "--trials", "1000", "--format", "json"})
          .json();
  EXPECT_EQ(found["grouping_factor"], "9/7");
  EXPECT_EQ(found["lp_value"], "16/3");
  EXPECT_EQ(found["holds"], true);
}

TEST(ApplicationCommands, AnOptimumPastItsLimitIsNullWithANotice) {
  std::string table = "u v p value\n";
  for (int v = 1; v < 8; ++v) {
    for (int u = 0; u < v; ++u)
      table +=
          std::to_string(u) + " " + std::to_string(v) + (u % 2 == 0 && v == u + 1 ? " 1 2\n" : " 1/2 1\n");
  }
  const Finished run = on_problem("exact", "query-commit", {"--format", "json"}, table);
  EXPECT_EQ(run.json().at("best_policy"), nullptr);
  EXPECT_EQ(run.json().at("offline_optimum"), nullptr);
  EXPECT_EQ(run.json().at("lp_value"), "8");
  EXPECT_THAT(run.err, HasSubstr("the best policy is past its limit"));
}

TEST(ApplicationCommands, AnInstanceWorthNothingIsOrdinary) {
  for (const auto& [problem, table] : {std::pair{"prophet", "u v p value\na b 1/2 0\nc\n"},
                                       {"query-commit", "u v p value\na b 0 5\nc\n"},
                                       {"price-of-information", "u v p value cost\na b 1/2 2 3\nc\n"}}) {
    const Finished run = on_problem("verify", problem, {"--trials", "10", "--format", "json"}, table);
    ASSERT_EQ(run.status, 0) << run.out << run.err;
    EXPECT_EQ(run.json().at("algorithm_value"), "0");
    EXPECT_EQ(on_problem("simulate", problem, {"--trials", "10", "--format", "json"}, table)
                  .json()
                  .at("algorithm_high"),
              0);
  }
}

TEST(ApplicationCommands, CheckAcceptsACertificateAndNamesWhatAForgeryBreaks) {
  const Scratch scratch;
  const std::string file = scratch.path("proof.json");
  ASSERT_EQ(on_problem("verify", "query-commit", {"--certificate", file, "--trials", "10"}).status, 0);
  const Finished honest = run_rcrs({"check", file, "--format", "json"});
  EXPECT_EQ(honest.status, 0);
  EXPECT_EQ(honest.json().at("lp_value"), "7/2");
  auto document = nlohmann::json::parse(contents_of(file));
  document["lp_value"] = "4";
  const Finished forged = run_rcrs({"check", "-"}, document.dump());
  EXPECT_EQ(forged.status, 1);
  EXPECT_THAT(forged.out, HasSubstr("rule `primal-value` fails: x is worth 7/2"));
  for (const std::string& unusable : {scratch.path("missing"), scratch.path(""), by_hand_path("prophet")}) {
    EXPECT_EQ(run_rcrs({"check", unusable}).status, 2) << unusable;
  }
}

TEST(ApplicationCommands, OptionsThatDoNotApplyAreRefusedAndLeaveFilesWhole) {
  const Scratch scratch;
  const std::string file = scratch.write("kept", "kept");
  for (const Finished& run :
       {on_problem("verify", "prophet", {"--certificate", file}),
        on_problem("verify", "price-of-information", {"--certificate", file, "--group", "1"}),
        on_problem("verify", "query-commit", {"--certificate", file, "--html", file}),
        on_problem("verify", "query-commit", {"--certificate", file}, "u v p value\na b 2 1\n"),
        on_problem("exact", "query-commit", {"--group", "1"}),
        on_problem("simulate", "query-commit", {"--samples", "9"}),
        run_rcrs({"verify", case_path("triangle.txt"), "--certificate", file}),
        run_rcrs({"simulate", case_path("triangle.txt"), "--gap", "0.1"})}) {
    EXPECT_EQ(run.status, 2) << run.out;
  }
  EXPECT_EQ(contents_of(file), "kept");
}

}  // namespace
}  // namespace rcrs::test
