#include <fmt/core.h>

#include "cli/choices.hpp"
#include "cli/commands/commands.hpp"
#include "cli/dialogue/child.hpp"
#include "cli/dialogue/json_lines.hpp"
#include "cli/reports/formats.hpp"
#include "cli/system/terminal.hpp"
#include "cli/system/unicode.hpp"
#include "properties/conformance.hpp"

namespace rcrs::cli {
namespace {

/// The program under test, behind the protocol.
class RemoteScheme {
 public:
  RemoteScheme(const Instance<Rational>& instance, const Options& options)
      : graph_(instance.graph()),
        child_(options.program),
        unsent_(line_of(instance_message(instance)) + '\n'),
        patience_(std::chrono::duration_cast<std::chrono::nanoseconds>(
            std::chrono::duration<double>(options.timeout))) {}

  void start_run() {
    transcript_.clear();
    queue({{"type", "start"}});
  }

  bool decide(Vertex v, std::optional<Vertex> active) {
    queue({{"type", "arrival"},
           {"vertex", graph_.name(v)},
           {"active", active ? Message(graph_.name(*active)) : Message()}});
    const Child::Deadline deadline = std::chrono::steady_clock::now() + patience_;
    child_.write(std::exchange(unsent_, ""), deadline);
    while (true) {
      const std::string line = child_.read_line(deadline);
      if (line.find_first_not_of(" \t\r") == std::string::npos) continue;
      transcript_.push_back("< " + clipped(line, 300));
      const Message message = parse_message(line);
      const std::string type = text_field(message, "type");
      if (type == "run" || type == "result") {
        transcript_.pop_back();
        continue;
      }
      if (type != "decision" || text_field(message, "vertex") != graph_.name(v)) {
        throw InputError(
            fmt::format("the program owes a message of type \"decision\" on vertex {}", graph_.name(v)));
      }
      return truth_field(message, "selected");
    }
  }

  /// Of the current run: > to the program, < from it.
  const std::vector<std::string>& transcript() const { return transcript_; }

 private:
  void queue(const Message& message) {
    const std::string line = line_of(message);
    unsent_ += line + '\n';
    transcript_.push_back("> " + line);
  }

  const Graph& graph_;
  Child child_;
  std::string unsent_;
  std::chrono::nanoseconds patience_;
  std::vector<std::string> transcript_;
};

Report illegal_move_report(std::string title, const detail::MatchRecord& record,
                           const std::vector<std::string>& transcript) {
  const Column lines{"line", "> to the program, < from it",
                     [transcript](std::size_t row) { return Cell(transcript[row]); }};
  Report report{
      std::move(title), {{"transcript", "", transcript.size(), {lines}}}, {{"trials", "", record.runs}}};
  report.conclusion = {Verdict::refuted,
                       fmt::format("an illegal move in run {}: {}.", record.runs + 1, *record.illegal_move)};
  return report;
}

Report frequency_report(std::string title, const Instance<Rational>& instance,
                        const detail::MatchRecord& record, const std::vector<Rational>& expected,
                        const Options& options) {
  const auto expectation =
      options.claim_is_default ? detail::Expectation::exactly : detail::Expectation::at_least;
  std::vector<detail::EdgeJudgement> judged;
  std::optional<EdgeId> failed;
  double detectable = 0;
  for (EdgeId e = 0; e < expected.size(); ++e) {
    judged.push_back(detail::judge_edge(record.edges[e], to_double(expected[e]), expectation,
                                        options.false_alarm / static_cast<double>(expected.size())));
    if (!judged[e].passed && !failed) failed = e;
    if (instance.x(e) > 0) detectable = std::max(detectable, judged[e].detectable);
  }
  Table table = edge_table(instance.graph());
  table.columns.insert(
      table.columns.end(),
      {{"x", "x", [instance](std::size_t e) { return Cell(instance.x()[e]); }},
       {"active", "active", [record](std::size_t e) { return Cell(record.edges[e].active); }},
       {"ratio", "ratio",
        [judged, record](std::size_t e) {
          return record.edges[e].active > 0 ? Cell(judged[e].ratio.value) : Cell();
        }},
       {"ratio_low", "low", [judged](std::size_t e) { return Cell(at_least(judged[e].ratio.low)); }},
       {"ratio_high", "high", [judged](std::size_t e) { return Cell(at_most(judged[e].ratio.high)); }},
       {"expected", "", [expected](std::size_t e) { return Cell(expected[e]); }},
       {"", options.claim_is_default ? "exact" : "claim",
        [expected](std::size_t e) { return Cell(decimal(expected[e])); }},
       {"detectable", "detectable", [judged](std::size_t e) { return Cell(at_most(judged[e].detectable)); }},
       {"holds", "holds", [judged](std::size_t e) { return Cell(judged[e].passed); }}});
  Report report{std::move(title),
                {std::move(table)},
                {{"trials", "runs", record.runs},
                 {"false_alarm", "", options.false_alarm},
                 {"detectable", "", detectable}}};
  report.notes = {
      fmt::format("A correct program fails with probability at most {:g}.", options.false_alarm),
      fmt::format(
          "A ratio that is off by its edge's `detectable`, at most {:.2f}, is caught 99 times in 100.",
          std::ceil(detectable * 100) / 100),
      "A smaller deviation may go unseen; four times the --trials halve it."};
  report.conclusion = {
      holds_if(!failed),
      failed ? fmt::format("edge {} has ratio {}, too far {} {}.", instance.graph().edge_name(*failed),
                           decimal(judged[*failed].ratio.value), options.claim_is_default ? "from" : "below",
                           decimal(expected[*failed]))
             : "every move was legal, and no frequency deviates."};
  return report;
}

}  // namespace

ExitStatus conform_command(const Options& options) {
  const Instance<Rational> instance = read_instance(options.file, read_options(options));
  const Scheme scheme = chosen_scheme(options);
  std::vector<Rational> expected(instance.graph().edge_count(), chosen_claim(options));
  try {
    if (options.claim_is_default)
      expected = exact_selection(instance, scheme, exact_options(options, "computing exactly")).ratio;
  } catch (LimitError& error) {
    error.extend("", {{"give {}, with which conform needs no exact answer", "claim"}});
    throw;
  }
  const std::string title =
      fmt::format("{}; {} against {}", describe_input(options, instance.graph()), options.program[0],
                  options.claim_is_default ? scheme.name() : "the claim " + *options.claim);
  const std::uint64_t trials =
      std::clamp<std::uint64_t>(200'000 / (instance.graph().vertex_count() + 1), 100, 20'000);

  RemoteScheme remote(instance, options);
  const detail::Player player{[&] { remote.start_run(); },
                              [&](Vertex v, std::optional<Vertex> u) { return remote.decide(v, u); }};
  detail::MatchRecord record;
  try {
    record = detail::play_against(instance.rounded(), player, simulation_options(options, trials, "playing"));
  } catch (InputError& error) {
    for (const std::string& line : remote.transcript()) notice(line);
    error.extend(options.program[0] + ": ");
    throw;
  }
  Report report = record.illegal_move ? illegal_move_report(title, record, remote.transcript())
                                      : frequency_report(title, instance, record, expected, options);
  if (status_of(report) != ExitStatus::holds)
    report.notes.push_back("To reproduce: " + shell_words(options.reproduction));
  return publish(report, options);
}

}  // namespace rcrs::cli
