#include <gmock/gmock.h>

#include "rcrs/reference/number.hpp"
#include "tests/support/program.hpp"

namespace rcrs::test {
namespace {

TEST(Search, ClosesInOnThirtyFiveSixtyFourths) {
  const Finished search = run_rcrs({"search", "--vertices", "4", "--restarts", "4"});
  EXPECT_EQ(search.status, 0);
  EXPECT_THAT(search.out, ::testing::HasSubstr("proves nothing"));
  const Rational ratio = parse_rational(
      run_rcrs({"exact", "-", "--format", "json"}, search.out).json()["min_ratio"].get<std::string>());
  EXPECT_LT(ratio, fraction(5475, 10'000));
  EXPECT_GT(ratio, fraction(27, 50));
}

TEST(Search, RefutesAClaimWithAnInstanceThatVerifyConfirms) {
  const Finished search =
      run_rcrs({"search", "--vertices", "6", "--no-padding", "--restarts", "4", "--budget", "2000"});
  EXPECT_EQ(search.status, 1);
  EXPECT_EQ(run_rcrs({"verify", "-", "--no-padding", "--trials", "100"}, search.out).status, 1);
}

TEST(Search, RefusesBadUsage) {
  for (const auto& arguments :
       std::vector<std::vector<std::string>>{{"search"},
                                             {"search", "--vertices", "100"},
                                             {"search", "--vertices", "4", "--shard", "0/2"},
                                             {"search", "--vertices", "4", "--shard", "3/2"},
                                             {"search", "--vertices", "4", "--prune", "2x"},
                                             {"search", "--vertices", "4", "--scheme", "optimal"},
                                             {"search", "--vertices", "4", "--merge", "missing.log"}}) {
    EXPECT_EQ(run_rcrs(arguments).status, 2) << arguments.back();
  }
}

class SearchLogs : public ::testing::Test {
 protected:
  /// In the script, `search` is a small search and the working directory is the scratch folder.
  Finished script(const std::string& commands) const {
    return run_script("cd " + shell_word(scratch.path("")) +
                      "; search() { \"$RCRS\" search --vertices 4 --restarts 6 --budget 60 \"$@\"; }; " +
                      commands);
  }
  const Scratch scratch;
};

TEST_F(SearchLogs, ASearchResumesFromATornLog) {
  const Finished whole = script("search --threads 1 --log whole.log");
  const std::string log = contents_of(scratch.path("whole.log"));
  for (std::size_t cut = 0; cut < log.size(); cut += log.size() / 9) {
    scratch.write("torn.log", log.substr(0, cut));
    EXPECT_EQ(script("search --threads 1 --log torn.log").out, whole.out);
    EXPECT_EQ(contents_of(scratch.path("torn.log")), log);
  }
  EXPECT_EQ(script("search --threads 2").out, whole.out);
  EXPECT_THAT(script("search --log whole.log").err,
              ::testing::HasSubstr("6 of 6 tasks come from logs, and 0 are left"));
}

TEST_F(SearchLogs, ShardsUnderGnuParallelEqualTheSingleRun) {
  const Finished run = script(R"(set -e; nauty-geng -cq 5 > graphs.g6; export HOME=$PWD
    "$RCRS" search graphs.g6 --budget 40 --log single.log > single.txt
    seq 3 | parallel -q "$RCRS" search graphs.g6 --budget 40 --shard {}/3 --log {}.log > /dev/null
    "$RCRS" search graphs.g6 --budget 40 --merge 1.log 2.log 3.log --log merged.log | cmp - single.txt
    cmp <(sort merged.log) <(sort single.log)
    cat 1.log 2.log 3.log > all.log
    "$RCRS" search graphs.g6 --budget 40 --log all.log | cmp - single.txt
    wc -l < 2.log)");
  EXPECT_EQ(run.status, 0) << run.err;
  EXPECT_EQ(run.out, "8\n");  // a header, and a third of the 21 graphs
  EXPECT_THAT(run.err, ::testing::HasSubstr("21 of 21 tasks come from logs"));
}

TEST_F(SearchLogs, ALogOfOtherWorkOrWithAForgedRatioIsRefused) {
  script("search --log a.log");
  const std::string log = contents_of(scratch.path("a.log"));
  EXPECT_THAT(script("search --log a.log --seed 2").err,
              ::testing::HasSubstr("a.log:1: it records other work"));
  EXPECT_EQ(contents_of(scratch.path("a.log")), log);
  const Finished forged =
      script(R"(sed -i 's|"min_ratio":"[0-9]*|"min_ratio":"1|' a.log; search --log a.log)");
  EXPECT_EQ(forged.status, 2);
  EXPECT_THAT(forged.err, ::testing::HasSubstr("does not have"));
}

// This log was written by the first release. Every later one must read all of it.
TEST_F(SearchLogs, VersionOneOpens) {
  const Finished run =
      script("search --merge " + shell_word(source_path("tests/release/stored/search-log-1.jsonl")));
  EXPECT_EQ(run.status, 0);
  EXPECT_THAT(run.err, ::testing::HasSubstr("6 of 6 tasks come from logs"));
}

}  // namespace
}  // namespace rcrs::test
