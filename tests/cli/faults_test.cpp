// Small files of the kinds that are easily read as some other graph.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <map>
#include <set>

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

bool mentions_one_of(std::string text, const nlohmann::json& words) {
  const auto lower = [](unsigned char c) { return static_cast<char>(std::tolower(c)); };
  std::ranges::transform(text, text.begin(), lower);
  return std::ranges::any_of(words.get<std::vector<std::string>>(), [&](std::string word) {
    std::ranges::transform(word, word.begin(), lower);
    return text.find(word) != std::string::npos;
  });
}

void expect_graph(const nlohmann::json& found, const nlohmann::json& expected) {
  std::set<std::string> edges;
  std::map<std::string, int> degree, with_degree;
  for (const nlohmann::json& edge : found["edges"]) {
    const std::string u = edge["u"], v = edge["v"], x = edge["x"];
    edges.insert({fmt::format("{}|{}|{}", u, v, x), fmt::format("{}|{}|{}", v, u, x)});
    ++degree[u];
    ++degree[v];
  }
  for (const auto& [vertex, count] : degree) ++with_degree[std::to_string(count)];
  for (const auto& [key, value] : expected.items()) {
    if (key == "edges") {
      EXPECT_EQ(2 * value.size(), edges.size());
      EXPECT_THAT(edges, testing::IsSupersetOf(value.get<std::vector<std::string>>()));
    } else if (key != "why" && !key.ends_with("_naming")) {
      EXPECT_EQ(key == "degrees" ? nlohmann::json(with_degree) : found.value(key, nlohmann::json()), value)
          << key;
    }
  }
}

// An entry with an answer may be read, and one with `refused_naming` may be refused with one of those words.
TEST(Faults, OtherToolsDialectsGiveTheirGraphOrATrueCause) {
  const std::string folder = source_path("tests/faults/dialects");
  const auto known = nlohmann::json::parse(contents_of(folder + "/expected.json"));
  for (const auto& [arguments, expected] : known.items()) {
    SCOPED_TRACE(arguments);
    const Finished run =
        run_script("cd " + shell_word(folder) + "; \"$RCRS\" exact --format json " + arguments);
    if (run.status == 0) {
      EXPECT_TRUE(expected.contains("vertices"));
      expect_graph(run.json(), expected);
      continue;
    }
    EXPECT_EQ(run.status, 2);
    const std::string error = run.err.substr(run.err.find(": ", run.err.rfind("rcrs: ") + 6));
    EXPECT_TRUE(mentions_one_of(error, expected.value("refused_naming", nlohmann::json::array()))) << error;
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
