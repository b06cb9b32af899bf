// A live run checks what it hears, and follows the world.
#include <gmock/gmock.h>

#include "tests/support/program.hpp"

namespace rcrs::test {
namespace {

using ::testing::AllOf, ::testing::HasSubstr, ::testing::Not;

/// Greedy asks about these edges in this order.
class Live : public ::testing::Test {
 protected:
  std::string command() const {
    return "\"$RCRS\" run " + shell_word(pool) + " --problem query-commit --policy greedy --transcript " +
           shell_word(scratch.path("run"));
  }
  Finished play(const std::string& lines, const std::string& flags = " --format json") const {
    return run_script(command() + flags, lines);
  }
  std::string recorded() const { return contents_of(scratch.path("run")); }

  const Scratch scratch;
  const std::string pool =
      scratch.write("pool.txt", "u v p value\na b 1/2 9\nc d 1/2 7\ne f 1/2 5\nd g 1/2 3\n");
  const std::string first = R"({"type":"answer","u":"b","v":"a","present":true})"
                            "\n";
  const std::string second_query = R"({"id":2,"type":"query","u":"c","v":"d"})";
};

TEST_F(Live, ARepeatedAnswerIsIgnoredEvenAfterARestart) {
  play(first);
  const std::string before = recorded();
  const Finished again = play(first + R"({"type":"answer","id":1,"present":true})");
  EXPECT_THAT(again.err, HasSubstr("ignored a repeat of the reply to query 1, on edge a b"));
  EXPECT_THAT(again.out, AllOf(HasSubstr(second_query), Not(HasSubstr(R"("partner":"d")"))));
  EXPECT_EQ(recorded(), before);
}

TEST_F(Live, AnAnswerToAnotherQueryIsRefusedAndNotRecorded) {
  play(first);
  const std::string before = recorded();
  for (const std::string naming :
       {R"("id":1)", R"("id":3)", R"("id":0)", R"("id":"two")", R"("u":"e","v":"f")", R"("u":"a","v":"c")",
        R"("u":"c")", R"("id":2,"u":"a","v":"b")"}) {
    const Finished wrong = play(R"({"type":"answer","present":false,)" + naming + "}\n");
    EXPECT_EQ(wrong.status, 2);
    EXPECT_THAT(wrong.err, HasSubstr("nothing was recorded; a reply is due to query 2, on edge c d"))
        << naming;
    EXPECT_EQ(recorded(), before);
  }
}

TEST_F(Live, AWholeAnswerWithoutItsLineEndIsKept) {
  play(first);
  const std::string whole = recorded();
  scratch.write("run", whole.substr(0, whole.find('\n', whole.find("heard"))));
  EXPECT_THAT(play("").out, AllOf(HasSubstr(second_query), Not(HasSubstr(R"("id":1)"))));
  EXPECT_EQ(recorded(), whole);
}

TEST_F(Live, NoAnswerIsRecordedWhenNobodySeesTheQuery) {
  for (const char* flags : {" --format json >/dev/full", " >&-"}) {
    EXPECT_THAT(play(first + "yes\n", flags).err, HasSubstr("cannot write to standard output"));
    EXPECT_THAT(recorded(), Not(HasSubstr("heard")));
  }
}

TEST_F(Live, ALockedOrFullTranscriptIsNotAbandoned) {
  play("");
  const std::string before = recorded();
  const Finished locked = run_script("flock " + shell_word(scratch.path("run")) + " " + command());
  EXPECT_THAT(locked.err, HasSubstr("resume with the same file"));
  const std::string long_answer =
      R"({"type":"answer","present":true,"note":")" + std::string(2000, 'x') + "\"}\n";
  const Finished full = run_script("ulimit -f 1; " + command() + " --format json", long_answer);
  EXPECT_THAT(full.err, AllOf(HasSubstr("The last answer was not saved"), Not(HasSubstr("another file"))));
  EXPECT_EQ(recorded(), before);
}

TEST_F(Live, AnotherSeedDoesNotBlameTheInstance) {
  const std::string kidneys = "\"$RCRS\" run " + shell_word(source_path("docs/examples/pool.wmd")) +
                              " --problem query-commit --p 0.3 --transcript " +
                              shell_word(scratch.path("run"));
  run_script(kidneys + " --seed 7");
  EXPECT_THAT(run_script(kidneys + " --seed 8").err,
              AllOf(HasSubstr("with seed"), Not(HasSubstr("instance"))));
}

TEST_F(Live, APersonDeclinesAndWithdrawsAndTheRunResumes) {
  const Finished begun = play("decline\nwithdraw e\n", "");
  EXPECT_THAT(begun.out, ::testing::StartsWith("Playing the policy greedy, with seed 1."));
  EXPECT_THAT(begun.err, HasSubstr("the seed is the default"));
  EXPECT_THAT(play("").out, HasSubstr(second_query));
  const Finished ended = play("withdraw nobody\nwithdraw c\nyes\n", "");
  EXPECT_THAT(ended.out, AllOf(HasSubstr("no vertex is named 'nobody'"), Not(HasSubstr("Query e f")),
                               HasSubstr("The matching: d g. Its value is 3.")));
}

TEST_F(Live, AVertexThatWithdrawsFromSelectionIsNeitherAwaitedNorMatched) {
  const Finished run =
      run_rcrs({"run", case_path("triangle.txt"), "--scheme", "greedy", "--seed", "1", "--format", "json"},
               R"({"type":"arrival","vertex":"0","active":null}
{"type":"withdraw","vertex":"0"}
{"type":"arrival","vertex":"1","active":"0"}
{"type":"withdraw","vertex":"2"})");
  EXPECT_THAT(run.out, ::testing::EndsWith("{\"matching\":[],\"type\":\"result\"}\n"));
  EXPECT_EQ(run.err, "");
}

TEST_F(Live, AnUnlistedValueIsRecordedAndDecidedOnAsTheNearest) {
  const std::string file =
      scratch.write("values.txt", "u v p value cost\na b 1/2 10 1\nc d 1/2 9 1\ne f 1/2 8 1\n");
  const Finished run =
      run_rcrs({"run", file, "--problem", "price-of-information", "--policy", "greedy"}, "5.5\n4.5\n1e3\n");
  EXPECT_THAT(run.out, HasSubstr("The matching: a b; e f. Its value is 2011/2, and the queries cost 3."));
  EXPECT_THAT(run.err, HasSubstr("does not list the value 11/2 for edge a b"));
  EXPECT_EQ(run.err.find("guarantee assumed"), run.err.rfind("guarantee assumed"));
}

TEST_F(Live, ATranscriptResumesAfterTheRowsAreReordered) {
  const std::string script = R"(cd "$1"; "$RCRS" generate random 12 --problem query-commit >rows
    (head -n 1 rows; tail -n +2 rows | tac | awk 'NF == 1 {print; next} {print $2, $1, $3, $4}') >reordered
    play() { yes no | head -n $3 | "$RCRS" run $1 --problem query-commit --seed 7 --transcript $2; }
    play rows whole 99; play rows cut 3; play reordered cut 99 && cmp whole cut)";
  const Finished run = run_script("set -- " + shell_word(scratch.path("")) + "; " + script);
  EXPECT_EQ(run.status, 0) << run.err;
  EXPECT_THAT(run.err, HasSubstr("resuming after 3 answers"));
  play(first);
  scratch.write("pool.txt", "u v p value\nc d 1/2 7\na b 1/2 8\ne f 1/2 5\nd g 1/2 3\n");
  EXPECT_THAT(play("").err, HasSubstr("other work, with instance"));
}

TEST_F(Live, GreedyRecordsNoPlan) {
  play(first);
  EXPECT_THAT(recorded(), AllOf(HasSubstr("heard"), Not(HasSubstr("plan"))));
}

}  // namespace
}  // namespace rcrs::test
