#include <gmock/gmock.h>

#include "tests/support/program.hpp"

namespace rcrs::test {
namespace {

using ::testing::HasSubstr;

/// Plain greedy earns 101 here, the paper's algorithm 120, and the LP 200.
const char* const sure_path = "u v p value\na b 1 100\nb c 1 101\nc d 1 100\n";

Finished on_the_path(const std::string& command, std::vector<std::string> more) {
  more.insert(more.begin(), {command, "-", "--problem", "query-commit", "--format", "json", "--policy"});
  return run_rcrs(more, sure_path);
}

TEST(PolicyFlag, GivesEachPolicysValueExactlyAndBySimulation) {
  for (const auto& [policy, value] :
       {std::pair("paper", 120), {"finish", 200}, {"lp-order", 200}, {"bipartite", 200}, {"greedy", 101}}) {
    const auto exact = on_the_path("exact", {policy}).json();
    EXPECT_EQ(exact["algorithm_value"], std::to_string(value));
    EXPECT_EQ(exact["best_policy"], "200");
    const auto sampled = on_the_path("simulate", {policy, "--trials", "2000"}).json();
    EXPECT_TRUE(sampled["algorithm_low"] <= value + 1e-3 && value - 1e-3 <= sampled["algorithm_high"])
        << policy;
    EXPECT_TRUE(exact["policy"] == policy && sampled["policy"] == policy) << policy;
    EXPECT_GE(sampled["queries"], 1);
    EXPECT_EQ(on_the_path("verify", {policy}).json()["holds"], true) << policy;
  }
  EXPECT_EQ(on_the_path("exact", {"bipartite"}).json()["min_ratio"], "25/34");
  EXPECT_EQ(on_the_path("verify", {"greedy", "--claim", "8/15"}).status, 1);
}

TEST(PolicyFlag, TheDefaultClaimIsTheGuarantee) {
  for (const auto& [words, share] : std::vector<std::pair<std::vector<std::string>, nlohmann::json>>{
           {{"paper"}, "8/15"},
           {{"finish", "--scheme", "half"}, "1/2"},
           {{"finish", "--scheme", "greedy"}, nullptr},
           {{"bipartite"}, "25/34"},
           {{"best"}, "25/34"},
           {{"greedy"}, "1/2"},
           {{"lp-order"}, nullptr}}) {
    const auto answer = on_the_path("verify", words).json();
    EXPECT_EQ(answer.at("guarantee"), share) << words.back();
    EXPECT_EQ(answer.at("claim"), share) << words.back();
    EXPECT_EQ(answer.at("options").value("claim", nlohmann::json()), share) << words.back();
  }
}

// Release 0.2.0 tested 8/15 here, and a script may rest on its exit status.
TEST(PolicyFlag, ThePapersAlgorithmKeepsTheClaimOfItsScheme) {
  const Finished run = on_the_path("verify", {"paper", "--prune", "x/4"});
  EXPECT_EQ(run.json().at("guarantee"), nullptr);
  EXPECT_EQ(run.json().at("claim"), "8/15");
  EXPECT_EQ(run.status, 1);
}

TEST(PolicyFlag, EachPolicyGetsTheCrossChecksThatApplyToIt) {
  const auto names_in = [](const Finished& run) {
    const auto checks = run.json().at("checks");
    std::string names;
    for (const auto& check : checks) names += check["passed"] ? check["name"].get<std::string>() + "; " : "";
    return names;
  };
  for (const char* policy : {"paper", "finish", "greedy"})
    EXPECT_EQ(names_in(on_the_path("verify", {policy})),
              "chain; paths; certificate; floating-point LP; simulation; ");
  // These two have no formula, so every branch is what gave their value.
  for (const char* policy : {"bipartite", "lp-order"})
    EXPECT_EQ(names_in(on_the_path("verify", {policy})),
              "chain; certificate; floating-point LP; simulation; ");
  EXPECT_THAT(names_in(run_rcrs({"verify", source_path("docs/examples/prophet-by-hand.txt"), "--problem",
                                 "prophet", "--policy", "lp", "--trials", "100", "--format", "json"})),
              testing::AllOf(HasSubstr("paths"), HasSubstr("floating-point LP")));
}

TEST(PolicyFlag, BestListsItsCandidatesAndSaysWhatItChose) {
  for (const char* command : {"simulate", "exact", "verify"}) {
    const auto answer = on_the_path(command, {"best"}).json();
    EXPECT_EQ(answer["policy"], "bipartite");
    EXPECT_EQ(answer["candidates"].size(), 5U);
    EXPECT_THAT(
        answer["summary"].get<std::string>(),
        testing::AllOf(HasSubstr("200"), testing::ContainsRegex("(0.7352|25/34) of the LP is guaranteed")));
  }
  const Scratch scratch;
  on_the_path("simulate", {"best", "--trials", "100", "--html", scratch.path("page")});
  EXPECT_THAT(contents_of(scratch.path("page")),
              testing::AllOf(HasSubstr("bar-chart"), HasSubstr("LP's bound, 200.0")));
}

TEST(PolicyFlag, IsRefusedWhereItCannotApply) {
  const std::string triangle = "u v p value\na b 1/2 1\nb c 1/2 1\na c 1/2 1\n";
  EXPECT_THAT(run_rcrs({"simulate", "-", "--problem", "query-commit", "--policy", "bipartite"}, triangle).err,
              HasSubstr("odd cycle b, a, c; use --policy finish"));
  EXPECT_THAT(on_the_path("exact", {"lp"}).err, HasSubstr("is for prophet"));
  EXPECT_THAT(on_the_path("exact", {"greedy", "--scheme", "half"}).err, HasSubstr("takes no scheme"));
  EXPECT_THAT(run_rcrs({"exact", case_path("triangle.txt"), "--policy", "best"}).err,
              HasSubstr("add --problem"));
}

TEST(PolicyFlag, TheSamplingProphetPointsToLp) {
  const std::vector<std::string> prophet{
      "simulate", case_path("prophet.txt"), "--problem", "prophet", "--trials", "100", "--format", "json"};
  const auto with = [&](const std::string& flag, const std::string& word) {
    std::vector<std::string> arguments = prophet;
    arguments.insert(arguments.end(), {flag, word});
    return run_rcrs(arguments);
  };
  EXPECT_THAT(with("--samples", "50").err, HasSubstr("--policy lp"));
  EXPECT_EQ(with("--policy", "lp").json()["sampling_loss"], 0);
}

TEST(PolicyFlag, ARunKeepsTheChoiceThatItsTranscriptRecords) {
  const Scratch scratch;
  const std::string file = scratch.write("path.txt", sure_path), present =
                                                                     R"({"type":"answer","present":true})"
                                                                     "\n";
  const auto run = [&](const std::string& policy, const std::string& answers) {
    return run_rcrs({"run", file, "--problem", "query-commit", "--format", "json", "--policy", policy,
                     "--transcript", scratch.path("run")},
                    answers);
  };
  EXPECT_THAT(run("best", "").out, HasSubstr(R"({"policy":"bipartite","type":"policy"})"));
  EXPECT_THAT(run("paper", present).err, HasSubstr("other work, with policy"));

  // A fresh simulation would never choose greedy here.
  std::string recorded = contents_of(scratch.path("run"));
  recorded.erase(recorded.find("bipartite"));
  scratch.write("run", recorded + R"(greedy","type":"policy"}})"
                                  "\n");
  EXPECT_THAT(run("best", present).out, HasSubstr(R"("value":"101")"));
}

TEST(PolicyFlag, StoredRunsOfEachKindReplay) {
  const Scratch scratch;
  for (const auto& [problem, instance, policy] :
       {std::array<std::string, 3>{"query-commit", "qc-ties.txt", "best"},
        {"price-of-information", "poi.txt", "finish"},
        {"prophet", "prophet.txt", "lp"}}) {
    const std::string stored =
        contents_of(source_path("tests/release/stored/transcript-2-" + policy + ".jsonl"));
    const Finished run = run_rcrs({"run", case_path(instance), "--problem", problem, "--policy", policy,
                                   "--format", "json", "--transcript", scratch.write(policy, stored)});
    EXPECT_THAT(run.out, HasSubstr(R"("type":"result")")) << run.err;
    EXPECT_EQ(contents_of(scratch.path(policy)), stored);
  }
}

}  // namespace
}  // namespace rcrs::test
