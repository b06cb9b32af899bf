// What rcrs says is true: its verdicts, its bounds, its remedies and its record of a run.
#include <gmock/gmock.h>

#include <regex>

#include "tests/support/program.hpp"

namespace rcrs::test {
namespace {

Finished in_cases(const std::string& script, const std::string& input = "") {
  return run_script("cd " + shell_word(case_path("")) + "; rcrs() { \"$RCRS\" \"$@\"; }; " + script, input);
}

TEST(Verdicts, HoldOnTheNumbersThatOnceRefutedTheTheorems) {
  const auto known = nlohmann::json::parse(contents_of(source_path("tests/faults/expected.json")));
  for (const auto& [arguments, expected] : known.items()) {
    if (!expected.contains("holds")) continue;
    const Finished run = in_cases("rcrs verify --format json ../faults/" + arguments);
    ASSERT_EQ(run.status, 0) << arguments << run.out << run.err;
    for (const auto& [key, value] : expected.items()) EXPECT_EQ(run.json()[key], value) << arguments;
  }
}

TEST(Verdicts, AProphetsGreedyRanksFractionsToo) {
  const Finished run = in_cases("rcrs verify ../faults/one-ulp-apart.txt --problem prophet --format json");
  EXPECT_EQ(run.status, 0) << run.out;
  EXPECT_THAT(run.json()["skipped_checks"], testing::IsEmpty());
}

TEST(Verdicts, ASkippedCheckSaysWhy) {
  const std::string long_p = "0." + std::string(9000, '3');
  const std::string long_table =
      "u v p value\na b " + long_p + " 3\na c " + long_p + " 2\na d " + long_p + " 1\n";
  for (const auto& [arguments, input, reason] : std::vector<std::array<std::string, 3>>{
           {"../faults/thin-margin.txt --problem price-of-information", "", "doubles lose the difference"},
           {"../faults/below-doubles.txt", "", "edge a b has an x below 1e-200"},
           {"- --problem prophet", "u v p value\na b 1/2 1e200\n", "does not fit floating point"},
           {"complete4.txt --claim 0 --prune 'x/(1+(1-3x)^2*10^40)'", "", "changes so fast"},
           {"- --problem query-commit --scheme half --trials 10", long_table, "more than 20000 digits"}}) {
    const Finished run = in_cases("rcrs verify " + arguments, input);
    EXPECT_EQ(run.status, 0) << arguments << run.err;
    EXPECT_THAT(run.out, testing::ContainsRegex("\nskipped [^\n]*" + reason));
  }
  const Finished run = in_cases(
      "rcrs verify - --problem query-commit --scheme half --trials 10 --certificate /dev/null", long_table);
  EXPECT_EQ(run.status, 2);
  EXPECT_THAT(run.err, testing::HasSubstr("more than 20000 digits"));
}

TEST(Verdicts, OnlyAProvedSchemeHasAProvedShare) {
  const std::string simulate = "rcrs simulate prophet.txt --problem prophet --samples 1000 --trials 10 ";
  EXPECT_THAT(in_cases(simulate + "--scheme half").out,
              testing::HasSubstr("ratio 1/2, that lowers the proved share"));
  for (const char* scheme : {"--prune x/2", "--no-padding", "--scheme greedy", "--scheme optimal"}) {
    EXPECT_THAT(in_cases(simulate + scheme).out, testing::HasSubstr("Nothing is proved")) << scheme;
  }
}

TEST(Verdicts, BadUsageOfPropertiesIsNoRefutation) {
  const Finished run = in_cases("rcrs properties --prune 2x");
  EXPECT_EQ(run.status, 2);
  EXPECT_THAT(run.err, testing::HasSubstr("must lie between 0 and x"));
}

TEST(Reports, BoundsRoundOutward) {
  // Rounded to the nearest, 1/3 would be too low as an upper bound, and 2/3 too high as a lower one.
  const std::string simulate = "rcrs simulate - --problem query-commit --gap 1e-12 --trials 10";
  EXPECT_THAT(in_cases(simulate, "u v p value\na b 1/3 1\n").out,
              testing::ContainsRegex("upper bound +0.333334"));
  EXPECT_THAT(in_cases(simulate, "u v p value\na b 2/3 1\n").out,
              testing::ContainsRegex("feasible +0.666666"));
}

TEST(Reports, GiveTheGroupingFactorEvenIfNothingMerges) {
  const std::string rest = " poi.txt --problem price-of-information --group 1e-9 --format json";
  EXPECT_EQ(in_cases("rcrs exact" + rest).json()["grouping_factor"], "1");
  EXPECT_EQ(in_cases("rcrs simulate --trials 10" + rest).json()["grouping_factor"], 1);
}

TEST(Reports, CutShortOrdersOfThousandsOfValues) {
  std::string table = "u v p value cost\n";
  for (int value = 1; value <= 700; ++value) {
    for (const char* edge : {"a b", "b c", "a c"})
      table += edge + (" 1/1000 " + std::to_string(value) + " 0\n");
  }
  const Finished run =
      in_cases("rcrs simulate - --problem price-of-information --trials 10 --format json", table);
  EXPECT_LT(run.out.size(), 3'000'000U);
  EXPECT_THAT(run.json()["orders"][0]["order"].get<std::string>(), testing::EndsWith(" more"));
}

TEST(Reports, ATerminalGetsTheLowestEstimatesOfALongTable) {
  const std::string simulate = "rcrs generate random 40 | rcrs simulate - --trials 100 --scheme greedy ";
  const std::string shown =
      in_cases(simulate + "| sed -n '/^(20 of 200 rows/,/^$/p' | awk 'NR > 2 && NF {print $1, $2}'").out;
  EXPECT_EQ(std::ranges::count(shown, '\n'), 20);
  EXPECT_EQ(shown, in_cases(simulate +
                            "--format csv | sed 1d | sort -s -t, -gk4,4 | awk -F, 'NR <= 20 {print $1, $2}'")
                       .out);
}

TEST(Remedies, NameOnlyFlagsThatTheCommandHas) {
  // The best scheme would take an hour on these thousand paths of 16 vertices.
  std::string many_components;
  for (int v = 0; v < 16'000; ++v) {
    if (v % 16 != 0) many_components += std::to_string(v - 1) + " " + std::to_string(v) + " 1/3\n";
  }
  for (const auto& [command, input, remedy] : std::vector<std::array<std::string, 3>>{
           {"exact -", "a b 1\na c 1\n", "lower it, or give --normalize to"},
           {"exact -", "a b 1/2\nu v x\nb c 1/2\n", "--header 2 for a header, or give --header 0 if"},
           {"exact -", "a # 1/2\nb c 1/2\n", "give --no-comments if"},
           {"exact -", "u v p value\na b 1 1\n", "give --problem query-commit, or choose a column with --x"},
           {"optimal -", "u v p value\na b 1 1\n", "; choose a column with --x"},
           {"search -", "a b 1\nb b 1\n", "give --drop-loops"},
           {"optimal petersen.txt --max-seconds 0.001", "", "or raise --max-seconds"},
           {"simulate - --scheme optimal", many_components, "use a smaller instance or shorter numbers\n"}}) {
    const std::string error = in_cases("rcrs " + command, input).err;
    EXPECT_THAT(error, testing::HasSubstr(remedy));
    const std::string help = run_rcrs({command.substr(0, command.find(' ')), "--help"}).out;
    const std::regex flag("--[a-z-]+");
    for (std::sregex_iterator found(error.begin(), error.end(), flag), end; found != end; ++found) {
      EXPECT_THAT(help, testing::HasSubstr("  " + found->str() + " ")) << error;
    }
  }
  EXPECT_THAT(run_rcrs({"search", "--help"}).out, testing::Not(testing::HasSubstr("optimal")));
}

// Only the program writes a flag into a message, and the table of a command's flags declares it.
TEST(Remedies, NoMessageHasAFlagInItsWords) {
  const auto flags_in = [](const std::string& folders) {
    return run_script(
        "cd " + shell_word(source_path("")) +
        R"(; grep -rnP --include=*.?pp '"(?!  (rcrs|nauty|seq))[^"]*(?<!xmllint) --[a-z{]|"--[a-z-]+ ' )" +
        folders);
  };
  // grep ends with 1 if it read everything and found nothing, and with 2 if it failed.
  const Finished found = flags_in("reference exact properties front/commands front/live front/dialogue");
  EXPECT_EQ(found.status, 1) << found.out << found.err;
  EXPECT_EQ(flags_in("tests/cli").status, 0);
}

TEST(Verdicts, ABugEndsWithStatus3AndRefutesNothing) {
  const std::string broken =
      "ASAN_OPTIONS=verify_asan_link_order=0 LD_PRELOAD=" + shell_word(RCRS_WRONG_ARITHMETIC) + " rcrs ";
  const Finished checked = in_cases(broken + "verify book7.txt --claim 1 --trials 100 --format json");
  EXPECT_EQ(checked.status, 3) << checked.err;
  EXPECT_THAT(checked.json().value("inconsistent", ""), testing::HasSubstr("disagrees with itself"));
  EXPECT_EQ(in_cases("rcrs verify book7.txt --claim 1 --trials 100").status, 1);

  const Finished thrown = in_cases("BREAK_AN_INVARIANT=1 " + broken + "exact triangle.txt");
  EXPECT_EQ(thrown.status, 3) << thrown.out;
  EXPECT_THAT(thrown.err, testing::HasSubstr("this is a bug in rcrs, please report it: a planted bug"));
}

/// The command that a report's JSON records.
std::string recorded_command(const nlohmann::json& report) {
  std::string positionals, flags, rest;
  for (const auto& [key, value] : report.at("options").items()) {
    const std::string flag = " --" + std::regex_replace(key, std::regex("_"), "-");
    if (value.is_boolean()) {
      flags += value.get<bool>() ? flag : "";
    } else if (key == "program" || key == "merge") {
      rest = (key == "merge" ? " --merge " : " -- ") + value.get<std::string>();
    } else if (report.at("command") == "compare" && (key == "scheme" || key == "prune" || key == "switch")) {
      flags += std::regex_replace(" " + value.get<std::string>(), std::regex(" "), flag + " ");
    } else {
      (key == "file" || key == "size" ? positionals += " " : flags += flag + " ") += shell_word(value);
    }
  }
  return "rcrs " + report.at("command").get<std::string>() + positionals + flags + " --format json" + rest;
}

TEST(Reports, RecordOptionsThatReproduceTheRun) {
  const std::string player =
      R"( -- bash -c '[ "$1" = "[1,2]" ] && exec "$0" run triangle.txt --format json' "$RCRS" '[1,2]')";
  for (const std::string& arguments : std::vector<std::string>{
           "verify path4.txt --no-padding --prune 'x/(1+x)' --seed 5 --trials 200 --claim 0.4",
           "verify poi.txt --problem price-of-information --group 1/2 --scheme half --trials 50",
           "exact triangle.txt --columns 'u,v,[x]' --x '[x]' --header 1 --normalize --engine orders",
           "simulate path4.txt --confidence 0.123456789 --trials 1e3",
           "simulate prophet.txt --problem prophet --samples 30 --trials 20 --seed 9",
           "simulate qc-ties.txt --problem query-commit --gap 0.1 --trials 20",
           "optimal diamond.txt --prune x/2", "compare path4.txt", "exact path4.txt --scheme two-phase",
           "compare square.txt --prune 'x*t' --prune x --switch 0.3 --scheme half --no-padding",
           "check ../release/stored/certificate-1.json", "hardness 12 --prune x/2",
           "properties --filter 'Theorem 1:' --cases 5 --scheme greedy --seed 4", "properties --list",
           "search --vertices 3 --budget 20 --restarts 4 --shard 2/2",
           "search path4.txt --budget 20 --restarts 1",
           "search --vertices 4 --restarts 6 --budget 60 --shard 1/6 --merge " +
               std::string("../release/stored/search-log-1.jsonl"),
           "conform triangle.txt --trials 50" + player,
           "conform triangle.txt --trials 50 --claim 8/15" + player}) {
    const std::size_t space = arguments.find(' ');
    const Finished first =
        in_cases("rcrs " + arguments.substr(0, space) + " --format json" + arguments.substr(space));
    ASSERT_LT(first.status, 2) << arguments << first.err;
    EXPECT_EQ(in_cases(recorded_command(first.json())).out, first.out) << recorded_command(first.json());
  }
}

TEST(Reports, AFailedConformanceRunCanBeRepeatedFromItsReport) {
  const Finished first = in_cases(
      R"(rcrs conform triangle.txt --trials 300 --claim 1 -- "$RCRS" run triangle.txt --format json)");
  std::smatch line;
  ASSERT_TRUE(std::regex_search(first.out, line, std::regex("To reproduce: (.*)")));
  EXPECT_EQ(in_cases(line[1]).out, first.out);
}

#ifndef __SANITIZE_ADDRESS__  // The sanitizer reserves terabytes of addresses.
TEST(Limits, RunningOutOfMemoryInsideGmpIsAMessage) {
  const Finished run = in_cases("ulimit -v 150000; rcrs hardness 100000 --prune x^999 --max-seconds 1e9");
  EXPECT_THAT(run.err, testing::HasSubstr("GB can be used here"));
  // Each x takes 8 kB, and nothing else takes much.
  const Finished inside = in_cases(
      "rcrs generate path 50000 | (ulimit -v 150000; rcrs simulate - --x 0.$(printf '1%.0s' {1..9999}))");
  EXPECT_EQ(inside.status, 2);
  EXPECT_THAT(inside.err, testing::HasSubstr("out of memory; use a smaller instance or shorter numbers"));
}
#endif

}  // namespace
}  // namespace rcrs::test
