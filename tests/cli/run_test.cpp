#include <gmock/gmock.h>

#include "tests/support/program.hpp"

namespace rcrs::test {
namespace {

nlohmann::json last_message(const std::string& out) {
  return nlohmann::json::parse(out.substr(out.rfind('\n', out.size() - 2) + 1));
}

std::string repeated_line(const std::string& line) {
  std::string lines;
  for (int i = 0; i < 20; ++i) lines += line + "\n";
  return lines;
}

TEST(Run, APersonIsAskedAgainAfterAMistake) {
  const Finished run =
      run_rcrs({"run", case_path("triangle.txt"), "--scheme", "greedy"}, "zero\n0\n0\n1\n2\n0\n2\n1\n");
  ASSERT_EQ(run.status, 0) << run.err;
  for (const char* words :
       {"no vertex is named 'zero'", "0 has already arrived", "Not one of those", "The matching: 0 1."}) {
    EXPECT_THAT(run.out, ::testing::HasSubstr(words));
  }
}

TEST(Run, AProgramsMistakeNamesItsLine) {
  const std::string first = R"({"type":"arrival","vertex":"0","active":null})"
                            "\n\n";
  for (const std::string& second : std::vector<std::string>{
           "rubbish", "[1]", R"({"type":"answer"})", R"({"type":"arrival","vertex":"1"})",
           R"({"type":"arrival","vertex":"1","active":"2"})", std::string(100'000, '[')}) {
    const Finished run =
        run_rcrs({"run", case_path("triangle.txt"), "--format", "json"}, first + second + "\n");
    EXPECT_EQ(run.status, 2);
    EXPECT_THAT(run.err, ::testing::HasSubstr("standard input:3: "));
  }
}

TEST(Run, QueryCommitKeepsTheFirstEdgeThatIsPresent) {
  const Finished run = run_rcrs({"run", "-", "--problem", "query-commit"});
  EXPECT_EQ(run.status, 2);
  const Scratch scratch;
  const std::string file = scratch.write("edge.txt", "u v p value\na b 1/2 1/3\n");
  const std::vector<std::string> arguments{"run", file, "--problem", "query-commit", "--scheme", "greedy"};
  EXPECT_THAT(run_rcrs(arguments, "maybe\nYes\n").out,
              ::testing::EndsWith("The matching: a b. Its value is 1/3.\n"));
  EXPECT_THAT(run_rcrs(arguments, "n\n").out, ::testing::EndsWith("The matching: empty. Its value is 0.\n"));
}

TEST(Run, PriceOfInformationChargesForTheQuery) {
  const Scratch scratch;
  const std::string file = scratch.write("edge.txt", "u v p value cost\na b 1/2 10.1 1\n");
  const std::vector<std::string> arguments{"run",      file,     "--problem", "price-of-information",
                                           "--scheme", "greedy", "--format",  "json"};
  EXPECT_EQ(last_message(run_rcrs(arguments, R"({"type":"answer","value":10.1})").out),
            nlohmann::json::parse(
                R"({"type":"result","matching":[{"u":"a","v":"b"}],"value":"101/10","cost":"1"})"));
}

TEST(Run, AProphetIsToldTheArrivals) {
  const Scratch scratch;
  const std::string file = scratch.write("edge.txt", "u v p value\na b 1/2 7\n");
  const Finished run = run_rcrs({"run", file, "--problem", "prophet", "--scheme", "greedy"}, "b\na\n7\n");
  EXPECT_THAT(run.out, ::testing::EndsWith("The matching: a b. Its value is 7.\n")) << run.err;
}

class Transcripts : public ::testing::Test {
 protected:
  static Finished play(const std::string& transcript, const std::string& input,
                       const std::string& seed = "5") {
    return run_rcrs({"run", case_path("qc-ties.txt"), "--problem", "query-commit", "--format", "json",
                     "--seed", seed, "--transcript", transcript},
                    input);
  }
  const std::string absent = repeated_line(R"({"type":"answer","present":false})");
  const Scratch scratch;
};

TEST_F(Transcripts, ARunResumesFromEveryCut) {
  const Finished whole = play(scratch.path("whole"), absent);
  ASSERT_EQ(whole.status, 0) << whole.err;
  const std::string recorded = contents_of(scratch.path("whole"));
  ASSERT_THAT(recorded, ::testing::HasSubstr("heard"));
  for (std::size_t cut = 0; cut <= recorded.size(); cut += 37) {
    const Finished resumed = play(scratch.write("cut", recorded.substr(0, cut)), absent);
    ASSERT_EQ(resumed.status, 0) << resumed.err;
    EXPECT_EQ(contents_of(scratch.path("cut")), recorded);
  }
  EXPECT_THAT(play(scratch.path("new"), "").err, ::testing::HasSubstr("the same command resumes it"));
}

TEST_F(Transcripts, OtherFilesAreRefusedAndLeftWhole) {
  play(scratch.path("run"), absent);
  const std::string recorded = contents_of(scratch.path("run"));
  EXPECT_THAT(play(scratch.path("run"), absent, "6").err, ::testing::HasSubstr("other work, with seed"));
  EXPECT_EQ(contents_of(scratch.path("run")), recorded);
  for (const std::string text : {"my thesis", "my thesis\nchapter 1"}) {
    EXPECT_EQ(play(scratch.write("thesis", text), absent).status, 2);
    EXPECT_EQ(contents_of(scratch.path("thesis")), text);
  }
}

std::vector<nlohmann::json> records_in(const std::string& text) {
  std::vector<nlohmann::json> records;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) records.push_back(nlohmann::json::parse(line));
  return records;
}

std::string text_of(const std::vector<nlohmann::json>& records) {
  std::string text;
  for (const auto& record : records) text += record.dump() + "\n";
  return text;
}

// Another seed stands for a later release whose generator draws otherwise.
TEST_F(Transcripts, ReplayTheirOwnDrawsWhateverTheGeneratorGives) {
  const Finished first = play(scratch.path("run"), absent);
  auto records = records_in(contents_of(scratch.path("run")));
  EXPECT_EQ(records[0]["version"], 3);
  records[0]["work"]["seed"] = "6";
  const Finished again = play(scratch.write("reseeded", text_of(records)), "", "6");
  ASSERT_EQ(again.status, 0) << again.err;
  EXPECT_EQ(last_message(again.out), last_message(first.out));
  for (auto& record : records) record.erase("drew");
  EXPECT_EQ(play(scratch.write("bare", text_of(records)), "", "6").status, 2);
}

// A plan that queries nothing stands for another optimum than the one that the LP would now choose.
TEST_F(Transcripts, FollowTheirOwnPlanAndRefuseABrokenOne) {
  play(scratch.path("run"), "");
  auto records = records_in(contents_of(scratch.path("run")));
  records.resize(3);
  for (auto& mixture : records[2]["plan"]["mixtures"])
    mixture = nlohmann::json::parse(R"({"weights": [1], "orders": [[]]})");
  const Finished idle = play(scratch.write("idle", text_of(records)), "");
  EXPECT_EQ(idle.status, 0) << idle.err;
  EXPECT_THAT(idle.out, ::testing::Not(::testing::HasSubstr(R"("type":"query")")));
  for (const auto& [place, value] : {std::pair{"/mixtures/0/orders/0", "[999]"},
                                     {"/mixtures/0/weights", "[2]"},
                                     {"/x", "[]"},
                                     {"/slack/0", "-1"},
                                     {"/atoms", "null"},
                                     {"/version", "2"}}) {
    auto broken = records;
    broken[2]["plan"][nlohmann::json::json_pointer(place)] = nlohmann::json::parse(value);
    EXPECT_THAT(play(scratch.write("broken", text_of(broken)), absent).err,
                ::testing::HasSubstr("the stored plan"))
        << place;
  }
}

TEST_F(Transcripts, AnUnfinishedOneOfVersionOneGoesOnAsItWouldHave) {
  const std::string stored = contents_of(source_path("tests/release/stored/transcript-1-query-commit.jsonl"));
  auto records = records_in(stored);
  std::string answers;
  for (const auto& record : records) answers += record.contains("heard") ? record["heard"].dump() + "\n" : "";
  records.resize(2);
  EXPECT_EQ(play(scratch.write("old", text_of(records)), answers, "2").status, 0);
  EXPECT_EQ(contents_of(scratch.path("old")), stored);
}

TEST_F(Transcripts, WhateverARunAcceptsItCanReopen) {
  for (const std::size_t depth : {15, 16, 17, 18}) {
    const std::string answer = R"({"type":"answer","present":false,"note":)" + std::string(depth, '[') +
                               std::string(depth, ']') + "}";
    const std::string file = scratch.path(std::to_string(depth));
    EXPECT_EQ(play(file, repeated_line(answer)).status, depth <= 16 ? 0 : 2);
    EXPECT_EQ(play(file, absent).status, 0) << depth;
  }
}

#ifndef __SANITIZE_ADDRESS__  // LeakSanitizer cannot run under strace.
TEST_F(Transcripts, AQueryIsOnTheDiskBeforeItGoesOut) {
  const Finished run = run_script(
      R"(strace -e trace=write,writev,fdatasync -s 200 "$RCRS" run )" + shell_word(case_path("qc-ties.txt")) +
          " --problem query-commit --format json --seed 5 --transcript " + shell_word(scratch.path("run")),
      absent);
  ASSERT_EQ(run.status, 0) << run.err;
  std::string calls;  // A query is recorded (r), synced (s) and asked (a).
  std::istringstream lines(run.err);
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("fdatasync")) calls += 's';
    if (line.find(R"(\"query\")") != std::string::npos)
      calls += line.find("said") != std::string::npos ? 'r' : 'a';
  }
  EXPECT_THAT(calls, ::testing::MatchesRegex("(s*rsa)+s*"));
}
#endif

// Each of these files was written by the rcrs that brought in its version. Every later one must replay them
// to the same end.
TEST_F(Transcripts, EveryVersionReplays) {
  for (const auto& [problem, instance] : {std::pair<std::string, std::string>{"selection", "path4.txt"},
                                          {"query-commit", "qc-ties.txt"},
                                          {"prophet", "prophet.txt"},
                                          {"price-of-information", "poi.txt"}}) {
    for (const std::string prefix : {"transcript-1-", "transcript-2-", "transcript-3-"}) {
      const std::string stored =
          contents_of(source_path("tests/release/stored/" + (prefix + problem) + ".jsonl"));
      const Finished run = run_rcrs({"run", case_path(instance), "--problem", problem, "--format", "json",
                                     "--seed", "2", "--transcript", scratch.write(problem, stored)});
      ASSERT_EQ(run.status, 0) << run.err;
      EXPECT_EQ(last_message(run.out), last_message(stored)["said"]);
    }
  }
}

}  // namespace
}  // namespace rcrs::test
