// A verdict tries the hard instances, and says what it did not try.
#include <gmock/gmock.h>

#include "tests/support/program.hpp"

namespace rcrs::test {
namespace {

using ::testing::AllOf, ::testing::HasSubstr, ::testing::Not;

TEST(HardVerdicts, PropertiesRefuteFalseClaimsUnderAnySeedAndPrintTheInstance) {
  for (const auto& [flag, word] :
       {std::pair{"--claim", "0.55"}, {"--prune", "x/(1+x/2)"}, {"--prune", "x/(1+x/4)"}, {"--prune", "x"}}) {
    for (const char* seed : {"1", "2", "3"}) {
      const Finished refuted =
          run_rcrs({"properties", "--filter", "Theorem 1:", "--cases", "1", "--seed", seed, flag, word});
      EXPECT_EQ(refuted.status, 1) << word;
      EXPECT_EQ(run_rcrs({"verify", "-", "--trials", "100", flag, word}, refuted.out).status, 1)
          << refuted.out;
    }
  }
  EXPECT_EQ(run_rcrs({"properties", "--filter", "Lemma 3:", "--cases", "1", "--claim", "0.55"}).status, 1);
}

TEST(HardVerdicts, ACatalogueSaysInEveryFormatThatOneWeightingWasTried) {
  const Scratch scratch;
  const std::string graphs = scratch.write("it's.g6", "Bw\nC~\n");
  for (const char* command : {"verify", "compare", "exact", "simulate"}) {
    for (const char* format : {"text", "json", "csv", "latex"}) {
      const Finished run = run_rcrs({command, graphs, "--prune", "x/(1+x/4)", "--format", format});
      EXPECT_EQ(run.status, 0);
      EXPECT_THAT(run.out + run.err, AllOf(HasSubstr("Only one weighting"), HasSubstr("rcrs search ")))
          << format;
    }
  }
  const std::string lines = run_rcrs({"verify", graphs, "--prune", "x/(1+x/4)", "--format", "json"}).out;
  const std::string search = nlohmann::json::parse(lines.substr(0, lines.find('\n')))["search_command"];
  EXPECT_EQ(run_script(R"(rcrs() { "$RCRS" "$@"; }; )" + search).status, 1);
}

TEST(HardVerdicts, ConformNamesTheEdgesThatItCouldNotTestClosely) {
  const Scratch scratch;
  const auto verdict_on = [&](const std::string& table) {
    const std::string file = scratch.write("edges.txt", table);
    const std::string out =
        run_rcrs({"conform", file, "--trials", "10000", "--", RCRS_PROGRAM, "run", file, "--format", "json"})
            .out;
    return out.substr(out.find("HOLDS"));
  };
  EXPECT_THAT(
      verdict_on("a b 99/100\nb c 1/100\n"),
      AllOf(HasSubstr("1 edge could not be tested to within 0.05: b c (active "), Not(HasSubstr("a b"))));
  EXPECT_THAT(verdict_on("a b 1\n"), Not(HasSubstr("could not")));
}

TEST(HardVerdicts, NamesStayTextInTablesAndSuggestions) {
  const std::string table = "u v x\n\"a\x1b[2J\" \"a\\x1b[2J\" 1/2\n";
  for (const char* command : {"search - --restarts 1 --budget 1", "generate blow-up 1 --table -"}) {
    const Finished run = run_script(std::string("\"$RCRS\" ") + command, table);
    EXPECT_THAT(run.out, AllOf(HasSubstr(R"(a\x1b[2J)"), Not(HasSubstr("\x1b")))) << run.err;
    EXPECT_EQ(run_rcrs({"exact", "-"}, run.out).status, 0);
  }
  for (const std::string& name : {std::string("it's"), std::string("$(false)"), std::string(70, 'n')}) {
    const std::string csv = "u,v," + name + "\na,b,0.25\n";
    const std::string error = run_rcrs({"exact", "-"}, csv).err;
    const std::size_t start = error.find("--x ");
    const std::string advice = error.substr(start, error.find(", or", start) - start);
    EXPECT_THAT(run_script("\"$RCRS\" exact - " + advice, csv).out, HasSubstr("1/4")) << advice;
  }
}

TEST(HardVerdicts, ASimulationLeadsWithItsConclusionAndShowsOnlySupportedDigits) {
  // One run is 1000 or 0 by a fair coin, so 10,000 of them have a standard error of 5.
  const std::string edge = "u v p value\na b 1/2 1000\n";
  std::vector<std::string> arguments{"simulate", "-",    "--problem", "query-commit",
                                     "--policy", "best", "--trials",  "10000"};
  const std::string text = run_rcrs(arguments, edge).out;
  EXPECT_THAT(
      text, ::testing::ContainsRegex(
                "^[^\n]*\n"
                R"(The choice is [a-z-]+, which earns about [45][0-9][0-9]\.[0-9] \(standard error 5\.0\))"));
  EXPECT_THAT(text, ::testing::ContainsRegex(R"(guarantee +[^;]*; measured [01]\.[0-9]{3,4} of the LP)"));
  arguments.insert(arguments.end(), {"--format", "json"});
  EXPECT_NEAR(run_rcrs(arguments, edge).json()["algorithm_standard_error"], 5, 0.01);
}

TEST(HardVerdicts, HardnessRefusesAGraphThatItCannotEvenBuildInTime) {
  EXPECT_THAT(run_rcrs({"hardness", "4400", "--scheme", "two-phase", "--max-seconds", "1"}).err,
              HasSubstr("these complete graphs needs about"));
}

}  // namespace
}  // namespace rcrs::test
