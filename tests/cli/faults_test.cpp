// Small files of the kinds that are easily read as some other graph.
#include <gmock/gmock.h>

#include "tests/support/program.hpp"

namespace rcrs::test {
namespace {

TEST(Faults, EachFileGivesItsGraphOrIsRefusedByName) {
  const auto known = nlohmann::json::parse(contents_of(source_path("tests/faults/expected.json")));
  for (const auto& [arguments, expected] : known.items()) {
    if (expected.contains("holds")) continue;
    const Finished run = run_script("cd " + shell_word(source_path("tests/faults")) +
                                    "; \"$RCRS\" exact --scheme half --format json " + arguments);
    if (expected.contains("refused_naming")) {
      EXPECT_EQ(run.status, 2) << arguments;
      EXPECT_THAT(run.err.substr(run.err.find(": ", 6)),
                  testing::HasSubstr(expected["refused_naming"].get<std::string>()));
      continue;
    }
    ASSERT_EQ(run.status, 0) << arguments << run.err;
    nlohmann::json found = run.json();
    for (nlohmann::json& edge : found["edges"])
      edge = edge["u"].get<std::string>() + "|" + edge["v"].get<std::string>() + "|" +
             edge["x"].get<std::string>();
    for (const auto& [key, value] : expected.items()) EXPECT_EQ(found[key], value) << arguments;
  }
}

TEST(Faults, TheLimitOnAFileAppliesToWhatGzipGives) {
  // Gzip's members may be concatenated, so this is 2 GiB and 16 MiB of comments in about 2 MB.
  const Scratch scratch;
  const Finished run = run_script(
      "cd " + shell_word(scratch.path("")) +
      "; yes '#' | head -c 16M | gzip >part; for i in {1..129}; do cat part; done | \"$RCRS\" exact -");
  EXPECT_EQ(run.status, 2);
  EXPECT_THAT(run.err, testing::HasSubstr("past the limit of 2 GiB"));
}

TEST(Faults, AnOldTranscriptResumesUnderTheReadingThatBeganIt) {
  const Scratch scratch;
  const std::string stored = source_path("tests/release/stored/");
  const std::string transcript =
      scratch.write("run.jsonl", contents_of(stored + "transcript-1-float-ids.jsonl"));
  const Finished run =
      run_rcrs({"run", stored + "instance-1-float-ids.csv", "--transcript", transcript}, "3.0\n\n");
  EXPECT_EQ(run.status, 0) << run.err;
  EXPECT_THAT(run.err, testing::HasSubstr("resuming after 2 answers"));
}

}  // namespace
}  // namespace rcrs::test
