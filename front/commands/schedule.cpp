#include <fmt/core.h>

#include "front/commands/options.hpp"
#include "front/reports/formats.hpp"
#include "front/system/terminal.hpp"

namespace rcrs::front {
namespace {

/// Programs get each edge's probabilities as a list, and people get a column for each round.
Table table_of_rounds(const Instance<Rational>& instance,
                      const std::shared_ptr<const Schedule<Rational>>& schedule) {
  Table table = edge_table(instance);
  const auto row = [schedule](std::size_t e) -> const auto& {
    return schedule->accept(static_cast<EdgeId>(e));
  };
  table.columns.push_back({"accept", "", row});
  for (std::size_t round = 0; round < schedule->rounds; ++round)
    table.columns.push_back(
        {"", fmt::format("a{}", round + 1), [=](std::size_t e) { return row(e)[round]; }});
  return table;
}

std::string csv_of(const Graph& graph, const Schedule<Rational>& schedule) {
  std::string text = "u,v";
  for (std::size_t round = 1; round <= schedule.rounds; ++round) text += fmt::format(",a{}", round);
  for (EdgeId e = 0; e < graph.edge_count(); ++e) {
    text += fmt::format("\n{},{},{}", csv_text(graph.name(graph.edge(e).u)),
                        csv_text(graph.name(graph.edge(e).v)), exact_text(schedule.accept(e)));
  }
  return text + '\n';
}

struct ScheduleCommand {
  InputOptions input;
  SchemeOptions scheme;
  Resources resources;

  void declare(Flags& flags) {
    input.declare(flags);
    Flag& name = scheme.declare_name(flags, false);
    name.help = "The scheme that plans it; by default paced, unless there is a pruning function";
    name.fallback = [this] { return chosen().name; };
    scheme.name.clear();
    scheme.declare_prune(flags);
    scheme.declare_rounds(flags).fallback = [this] { return chosen().own("rounds"); };
    declare_threads(flags, resources);
    flags.format();
    flags.html();

    using enum Key::Kind;
    declare_edge_keys(flags);
    flags.key({"edges.accept"}, {exact_list}, "The probability of accepting the edge in each round.");
    flags.key({"rounds"}, {count}, "The number of rounds.");
    flags.key({"sampled_runs"}, {count},
              "The runs from which the schedule was planned, or 0 if it was not sampled.");
    flags.key({"min_ratio_low", "sampling_loss", "confidence"}, {estimate},
              "If it was, a lower bound on every ratio, its distance from (1 + e^-2)/2, and its confidence.");
  }

  SchemeOptions chosen() const {
    SchemeOptions options = scheme;
    if (options.name.empty())
      options.name = scheme.pruning || scheme.is_supplied() ? "prune-greedy" : "paced";
    return options;
  }

  ExitStatus run(const Invocation& invocation) const {
    const Scheme made = chosen().make(invocation.metered(resources, "planning"));
    const Instance<Rational> instance = input.instance(invocation);
    const auto schedule = std::make_shared<const Schedule<Rational>>(schedule_of(made, instance));
    Report report{input.describe(instance.graph()) + "; " + made.name(),
                  {table_of_rounds(instance, schedule)},
                  {{"rounds", "rounds", schedule->rounds},
                   {"sampled_runs", "", schedule->sampled.value_or(SampledPlan()).runs}}};
    if (const std::optional<SampledPlan>& plan = schedule->sampled) {
      report.facts.insert(report.facts.end(),
                          {{"min_ratio_low", "every ratio at least", at_least(plan->least_ratio, 4)},
                           {"sampling_loss", "loss to sampling at most", at_most(plan->loss, 4)},
                           {"confidence", "with confidence", plan->confidence}});
    }
    if (invocation.may_draw_page())
      report.timeline = {instance.rounded(), schedule_of(made, instance.rounded())};
    // Text and CSV are both the table that --schedule reads.
    if (invocation.format == Format::csv) report.verbatim = csv_of(instance.graph(), *schedule);
    if (invocation.format == Format::text)
      report.verbatim =
          "# " + printable(report.title) + '\n' + to_table(with_printable_names(instance).graph(), *schedule);
    return publish(report, invocation);
  }
};

}  // namespace

Command schedule_command() {
  return command<ScheduleCommand>(
      "schedule", "Schedule", "Write each edge's probability of acceptance in each round",
      "  rcrs schedule diamond.txt --html diamond.html > table.txt\n"
      "  rcrs schedule diamond.txt --prune 'x/(1+x*(1-t))' --rounds 8 --format csv");
}

}  // namespace rcrs::front
