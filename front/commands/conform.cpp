#include "rcrs/properties/conform.hpp"

#include <fmt/core.h>

#include <cmath>

#include "front/commands/options.hpp"
#include "front/dialogue/child.hpp"
#include "front/dialogue/json_lines.hpp"
#include "front/reports/formats.hpp"
#include "front/system/terminal.hpp"

namespace rcrs::front {
namespace {

/// The program under test, behind the protocol.
class RemoteScheme {
 public:
  /// `transcript` is kept to the lines of the current run: > to the program, < from it.
  RemoteScheme(const Instance<Rational>& instance, const std::vector<std::string>& program, double timeout,
               std::vector<std::string>& transcript)
      : graph_(instance.graph()),
        child_(program),
        unsent_(line_of(instance_message(instance)) + '\n'),
        patience_(
            std::chrono::duration_cast<std::chrono::nanoseconds>(std::chrono::duration<double>(timeout))),
        transcript_(transcript) {}

  Player player() {
    return {std::bind_front(&RemoteScheme::start_run, this), std::bind_front(&RemoteScheme::decide, this)};
  }

 private:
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

  void queue(const Message& message) {
    const std::string line = line_of(message);
    unsent_ += line + '\n';
    transcript_.push_back("> " + line);
  }

  const Graph& graph_;
  Child child_;
  std::string unsent_;
  std::chrono::nanoseconds patience_;
  std::vector<std::string>& transcript_;
};

/// An edge is tested closely if a ratio that is off by this much would be caught.
constexpr double close_test = 0.05;

/// A sentence that names the other edges, the least tested first. It is empty if there are none.
std::string on_loose_tests(const Instance<Rational>& instance, const std::vector<EdgeConformance>& edges) {
  std::vector<EdgeId> loose;
  for (EdgeId e = 0; e < edges.size(); ++e) {
    if (instance.x(e) > 0 && edges[e].detectable > close_test) loose.push_back(e);
  }
  if (loose.empty()) return "";
  std::ranges::stable_sort(loose, std::greater{}, [&](EdgeId e) { return edges[e].detectable; });
  constexpr std::size_t most_named = 5;
  std::string named;
  for (const EdgeId e : std::span(loose).first(std::min(loose.size(), most_named))) {
    named += fmt::format("{}{} (active {})", named.empty() ? "" : ", ", instance.graph().edge_name(e),
                         counted(edges[e].active, "time", "times"));
  }
  if (loose.size() > most_named) named += fmt::format(" and {} more", loose.size() - most_named);
  return fmt::format(" But {} could not be tested to within {}: {}.", counted(loose.size(), "edge", "edges"),
                     close_test, named);
}

struct ConformCommand {
  InputOptions input;
  SchemeOptions scheme;
  ConformOptions options;
  std::vector<std::string> program;
  double timeout = 10;

  void declare(Flags& flags) {
    input.declare(flags);
    scheme.declare(flags);
    Flags::with_default(scheme.declare_claim(flags), "").help =
        "A ratio to reach, in place of the scheme's exact ratios";
    declare_trials(flags, options.trials, options.seed);
    flags.words("program", program, "COMMAND", "After --, the program and its arguments").is_required = true;
    flags.real("--false-alarm", options.false_alarm, 1e-15, 0.5, "P",
               "The most probability of failing a correct program");
    flags.real("--timeout", timeout, 0.001, 1e6, "S", "Seconds to wait for each decision");
    declare_time_limit(flags, options.resources);
    flags.format();

    using enum Key::Kind;
    declare_edge_keys(flags);
    flags.key({"edges.active"}, {count}, "The runs in which the edge was active.");
    flags.key({"edges.ratio"}, {estimate, null}, "The share of those in which the program selected it.");
    flags.key({"edges.ratio_low", "edges.ratio_high"}, {estimate}, "The interval of that share.");
    flags.key({"edges.expected"}, {exact}, "The scheme's exact ratio, or the claim.");
    flags.key({"edges.detectable", "detectable"}, {estimate}, "A deviation that is caught 99 times in 100.");
    flags.key({"edges.tested_closely"}, {truth}, fmt::format("Whether that is at most {}.", close_test));
    flags.key({"edges.holds", "holds"}, {truth}, "Whether the edge, and the whole program, passed.");
    flags.key({"verdict"}, {text}, "The same, as a sentence.");
    flags.key({"trials"}, {count}, "The runs that were played.");
    flags.key({"false_alarm"}, {estimate}, "The most probability of failing a correct program.");
    flags.key({"transcript.line"}, {text}, "The lines of a run with an illegal move, in place of the edges.");
  }

  ExitStatus run(const Invocation& invocation) const {
    const Instance<Rational> instance = input.instance(invocation);
    std::variant<Scheme, Rational> standard = scheme.make(options.resources);
    if (scheme.given_claim) standard = *scheme.given_claim;
    std::vector<std::string> transcript;
    std::optional<RemoteScheme> remote;
    const Player player = invocation.supplies.player
                              ? (*invocation.supplies.player)(instance.graph())
                              : remote.emplace(instance, program, timeout, transcript).player();
    Conformance result;
    try {
      result = conform(instance, player, standard,
                       {options.trials, options.seed, options.false_alarm,
                        invocation.metered(options.resources, "playing")});
    } catch (InputError& error) {
      for (const std::string& line : transcript) invocation.notice(line);
      if (transcript.empty()) {
        error.extend("", {{"give {}, with which conform needs no exact answer", "claim"}});
      } else {
        error.extend(program[0] + ": ");
      }
      throw;
    }

    Report report{
        fmt::format("{}; {} against {}", input.describe(instance.graph()), program[0],
                    scheme.given_claim ? "the claim " + invocation.setting("claim") : scheme.make().name())};
    report.facts = {{"trials", "runs", result.trials}};
    if (result.illegal_move) {
      report.tables = {{"transcript",
                        "",
                        transcript.size(),
                        {column_of("line", "> to the program, < from it", transcript)}}};
      report.conclusion = {Verdict::refuted, fmt::format("an illegal move in run {}: {}.", result.trials + 1,
                                                         *result.illegal_move)};
    } else {
      add_frequencies(report, instance, result.edges, invocation);
    }
    if (!result.holds && !invocation.reproduction.empty())
      report.notes.push_back("To reproduce: " + shell_words(invocation.reproduction));
    return publish(report, invocation);
  }

  void add_frequencies(Report& report, const Instance<Rational>& instance,
                       const std::vector<EdgeConformance>& edges, const Invocation& invocation) const {
    using Row = const EdgeConformance&;
    Table& table = report.tables.emplace_back(edge_table(instance));
    table.columns.push_back(column_of("active", "active", edges, &EdgeConformance::active));
    std::vector<Column> ratios = ratio_columns([edges](std::size_t e) { return edges[e].ratio; });
    ratios[0].cell = [edges, cell = ratios[0].cell](std::size_t e) {
      return edges[e].active > 0 ? cell(e) : Cell();
    };
    table.columns.insert(
        table.columns.end(),
        {ratios[0], ratios[1], ratios[2], column_of("expected", "", edges, &EdgeConformance::expected),
         column_of("", scheme.given_claim ? "claim" : "exact", edges,
                   [](Row edge) { return decimal(edge.expected); }),
         column_of(
             "detectable", "detectable", edges,
             [](Row edge) { return Sampled{edge.detectable, edge.detectable, Sampled::Part::high_end}; }),
         column_of("tested_closely", "", edges, [](Row edge) { return edge.detectable <= close_test; }),
         column_of("holds", "holds", edges, &EdgeConformance::holds)});
    double detectable = 0;
    report.conclusion = {
        Verdict::holds, "every move was legal, and no frequency deviates." + on_loose_tests(instance, edges)};
    for (EdgeId e = 0; e < edges.size(); ++e) {
      if (instance.x(e) > 0) detectable = std::max(detectable, edges[e].detectable);
      if (edges[e].holds || report.conclusion->verdict != Verdict::holds) continue;
      report.conclusion = {Verdict::refuted,
                           fmt::format("edge {} has ratio {}, too far {} {}.", instance.graph().edge_name(e),
                                       decimal(sampled(edges[e].ratio, Sampled::Part::estimate)),
                                       scheme.given_claim ? "below" : "from", decimal(edges[e].expected))};
    }

    report.facts.insert(report.facts.end(), {{"false_alarm", "", options.false_alarm},
                                             {"detectable", "", detectable},
                                             {"verdict", "", report.conclusion->sentence}});
    report.notes = {
        fmt::format("A correct program fails with probability at most {:g}.", options.false_alarm),
        fmt::format(
            "A ratio that is off by its edge's `detectable`, at most {:.2f}, is caught 99 times in 100.",
            std::ceil(detectable * 100) / 100),
        "A smaller deviation may go unseen; four times the " + invocation.spelled("trials") + " halve it."};
  }
};

}  // namespace

Command conform_command() {
  return command<ConformCommand>(
      "conform", "Conformance", "Test a program in any language against the exact answer, or against a claim",
      "  rcrs conform book7.txt -- python3 prune_greedy.py\n"
      "  rcrs conform large.txt --claim 1/2 --trials 1000 -- ./my-scheme");
}

}  // namespace rcrs::front
