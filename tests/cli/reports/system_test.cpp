// Files, full disks and the terminal.
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <array>
#include <csignal>

#include "tests/cli/reports/awkward.hpp"

namespace rcrs::test {
namespace {

using testing::HasSubstr;

/// Starts with edge.txt and an old page.html.
Finished in_folder(const Scratch& scratch, const std::string& script) {
  scratch.write("edge.txt", "a b 1\n");
  scratch.write("page.html", "old");
  return run_script("cd " + shell_word(scratch.path("")) + "; " + script);
}

std::ptrdiff_t files_in(const Scratch& scratch) {
  return std::distance(std::filesystem::directory_iterator(scratch.path("")), {});
}

TEST(OutputFile, IsReplacedInOneStepAndKeepsItsModeAndLinks) {
  const Scratch scratch;
  const Finished run = in_folder(scratch, R"(chmod 640 page.html; ln -s page.html link; exec 3<page.html
    "$RCRS" exact edge.txt --html link >/dev/null && cat <&3 && stat -c ' %a' page.html && readlink link)");
  EXPECT_EQ(run.out, "old 640\npage.html\n");  // a reader of the old file never sees the new one
  EXPECT_THAT(contents_of(scratch.path("page.html")), testing::EndsWith("</html>\n"));
  EXPECT_EQ(files_in(scratch), 3);
}

TEST(OutputFile, StaysWholeWhenTheWriteFails) {
  const Scratch scratch;
  const Finished run = in_folder(scratch, R"(ulimit -f 1; "$RCRS" exact edge.txt --html page.html)");
  EXPECT_EQ(run.status, 2);
  EXPECT_THAT(run.err, HasSubstr("page.html: cannot write: File too large"));
  EXPECT_THAT(run.out, HasSubstr("3/5"));
  EXPECT_EQ(contents_of(scratch.path("page.html")), "old");
  EXPECT_EQ(files_in(scratch), 2);
}

TEST(OutputFile, AFullDiskIsAnError) {
  for (const char* output : {"--html /dev/full", ">/dev/full", "--format json >/dev/full",
                             "--format csv >/dev/full", "--format latex >/dev/full"}) {
    const Finished run = run_script(std::string(R"("$RCRS" exact - )") + output, "a b 1\n");
    EXPECT_EQ(run.status, 2) << output;
    EXPECT_THAT(run.err, HasSubstr("No space left")) << output;
  }
}

TEST(OutputFile, IsRefusedBeforeAnyWorkIfItCannotBeRight) {
  const Scratch scratch;
  for (const char* arguments : {"edge.txt --html ./edge.txt", "- --html edge.txt <edge.txt",
                                "edge.txt --html .", "edge.txt --html no/page.html"}) {
    const Finished run = in_folder(scratch, std::string(R"("$RCRS" exact )") + arguments);
    EXPECT_EQ(run.status, 2) << arguments;
    EXPECT_EQ(run.out, "");
    EXPECT_EQ(contents_of(scratch.path("edge.txt")), "a b 1\n");
  }
}

TEST(OutputFile, AStreamThatIsAlreadyOpenIsAppendedTo) {
  const Scratch scratch;
  for (const char* output : {"--html /dev/stderr 2>>page.html", "--html /dev/fd/3 3>>page.html",
                             "--html /dev/stdout >>page.html"}) {
    EXPECT_EQ(in_folder(scratch, std::string(R"("$RCRS" exact edge.txt )") + output).status, 0);
    EXPECT_THAT(contents_of(scratch.path("page.html")), testing::StartsWith("old<!DOCTYPE html>")) << output;
  }
  EXPECT_EQ(in_folder(scratch, R"("$RCRS" exact edge.txt --html page.html 2>>page.html)").status, 2);
  EXPECT_THAT(contents_of(scratch.path("page.html")), testing::StartsWith("old"));
}

TEST(OutputFile, ACertificateCanGoToAPipeBesideAPage) {
  const Scratch scratch;
  const Finished run = in_folder(
      scratch,
      R"(set -o pipefail; "$RCRS" verify edge.txt --problem query-commit --p 1/2 --value 1 --trials 10 --certificate /dev/stdout --html page.html | cat)");
  EXPECT_EQ(run.status, 0) << run.err;
  EXPECT_THAT(run.out,
              testing::AllOf(testing::StartsWith("{\n\"format\": \"rcrs-certificate\""), HasSubstr("HOLDS")));
}

TEST(OutputFile, NoticesNeverLandInALog) {
  const Scratch scratch;
  const Finished run =
      in_folder(scratch, R"(search() { "$RCRS" search --vertices 3 --restarts 2 --budget 5 --log log; }
    search >/dev/null; cp log whole; search >/dev/null 2>&-; cmp log whole && ! search >>log && cmp log whole)");
  EXPECT_EQ(run.status, 0) << run.out;
}

/// Reads until the text appears, the terminal closes, or a minute passes in silence.
std::string read_terminal(int terminal, const std::string& until) {
  std::string screen;
  std::array<char, 256> chunk{};
  for (pollfd waiting{terminal, POLLIN, 0};
       screen.find(until) == std::string::npos && poll(&waiting, 1, 60'000) > 0;) {
    const ssize_t size = read(terminal, chunk.data(), chunk.size());
    if (size <= 0) break;
    screen.append(chunk.data(), size);
  }
  return screen;
}

TEST(Terminal, ShowsProgressAndStopsCleanlyOnCtrlC) {
  const Scratch scratch;
  const std::string page = scratch.write("page.html", "old");
  const std::string input = case_path("petersen.txt");
  const int terminal = posix_openpt(O_RDWR | O_NOCTTY);
  ASSERT_TRUE(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0);
  const std::string device = ptsname(terminal);
  const pid_t child = fork();
  ASSERT_GE(child, 0);
  if (child == 0) {
    setsid();
    const int own = open(device.c_str(), O_RDWR);  // the first terminal opened after setsid takes control
    for (const int stream : {0, 1, 2}) dup2(own, stream);
    close(terminal);
    std::signal(SIGINT, SIG_DFL);
    execl(RCRS_PROGRAM, "rcrs", "simulate", input.c_str(), "--trials", "1e11", "--threads", "1", "--html",
          page.c_str(), nullptr);
    _exit(127);
  }
  EXPECT_THAT(read_terminal(terminal, "%"), HasSubstr("simulating 0%"));
  EXPECT_EQ(write(terminal, "\x03", 1), 1);
  std::string rest = read_terminal(terminal, "never printed");
  kill(child, SIGKILL);  // in case it is still running
  int status = 0;
  waitpid(child, &status, 0);
  close(terminal);
  EXPECT_TRUE(WIFSIGNALED(status) && WTERMSIG(status) == SIGINT) << status;
  if (rest.ends_with("^C")) rest.resize(rest.size() - 2);  // the terminal's echo
  EXPECT_THAT(rest, testing::EndsWith("\r\x1b[K"));
  EXPECT_EQ(contents_of(page), "old");
  EXPECT_EQ(files_in(scratch), 1);
}

TEST(Terminal, NoProgressGoesToAFile) {
  // Progress appears after half a second. A faster machine makes this test weaker, and never makes it fail.
  const Finished run = run_script(R"("$RCRS" simulate - --trials 1e8 --threads 1)", "a b 1\n");
  EXPECT_EQ(run.status, 0);
  EXPECT_EQ(run.err, "");
}

}  // namespace
}  // namespace rcrs::test
