// A file of many graphs: one row or one JSON object each, then a summary.
#include <fmt/format.h>

#include <cmath>

#include "front/commands/analysis.hpp"
#include "front/system/terminal.hpp"

namespace rcrs::front {
namespace {

struct GraphRow {
  Cell graph6, vertices, edges, min_ratio, worst_edge;
  std::optional<Verdict> verdict;
  bool has_skipped_check = false;
};

/// `verify` may give fractions for some graphs and bounds for others. No ratio at all counts as the highest.
bool has_lower_ratio(const Cell& left, const Cell& right) {
  if (left.index() == right.index()) return left < right;
  return number_in(left).value_or(HUGE_VAL) < number_in(right).value_or(HUGE_VAL);
}

Report summary_of(std::vector<GraphRow> all, const Invocation& invocation, const std::string& scheme) {
  const auto shared = std::make_shared<const std::vector<GraphRow>>(std::move(all));
  const std::vector<GraphRow>& rows = *shared;
  const auto column = [&](const char* key, const char* label, Cell GraphRow::* field) {
    return Column{key, label, [shared, field](std::size_t row) { return (*shared)[row].*field; }};
  };
  Table table{
      "graphs",
      "",
      rows.size(),
      {column("graph6", "graph6", &GraphRow::graph6), column("vertices", "vertices", &GraphRow::vertices),
       column("edge_count", "edges", &GraphRow::edges),
       column("worst_edge", "worst edge", &GraphRow::worst_edge),
       column("min_ratio", "smallest ratio", &GraphRow::min_ratio)}};
  const auto worst = std::ranges::min_element(rows, has_lower_ratio, &GraphRow::min_ratio);
  table.worst_row = worst - rows.begin();
  Report report{fmt::format("{} graphs; {}", rows.size(), scheme)};
  report.facts = {{"graph6", "worst graph", worst->graph6},
                  {"worst_edge", "worst edge", worst->worst_edge},
                  {"min_ratio", "smallest ratio", worst->min_ratio}};
  if (std::ranges::any_of(rows,
                          [](const GraphRow& row) { return std::holds_alternative<Bound>(row.min_ratio); }))
    report.notes.emplace_back("A smallest ratio that is no fraction is the lower end of a proved interval.");
  if (worst->verdict) {
    table.columns.push_back(
        {"holds", "holds", [shared](std::size_t row) { return holds_cell(*(*shared)[row].verdict); }});
    const auto refuted = std::ranges::count(rows, Verdict::refuted, &GraphRow::verdict);
    const auto undecided = std::ranges::count(rows, Verdict::undecided, &GraphRow::verdict);
    const std::string claim = invocation.setting("claim");
    // A claim that depends on the graph is no setting.
    const std::string subject = claim.empty() ? "the claim" : claim;
    report.conclusion = {holds_if(refuted == 0),
                         refuted == 0
                             ? fmt::format("{}the cross-checks hold on all {} graphs.",
                                           claim.empty() ? "" : claim + " and ", rows.size())
                             : fmt::format("{} fails on {} of {} graphs.", subject, refuted, rows.size())};
    if (refuted == 0 && undecided > 0)
      report.conclusion = {Verdict::undecided,
                           fmt::format("rcrs cannot tell whether {} holds on {} of {} graphs.", subject,
                                       undecided, rows.size())};
    if (const auto skipped = std::ranges::count(rows, true, &GraphRow::has_skipped_check); skipped > 0) {
      report.notes.push_back(fmt::format(
          "A cross-check was skipped on {} of the graphs; verify one alone to see why.", skipped));
    }
    if (const auto odd = std::ranges::find(rows, Verdict::inconsistent, &GraphRow::verdict);
        odd != rows.end()) {
      report.conclusion = disagreement("a cross-check failed on the graph " + plain_text(odd->graph6));
    }
  }
  report.tables.push_back(std::move(table));
  return report;
}

std::string search_command_for(const SchemeOptions& scheme, const Invocation& invocation) {
  const std::string file = invocation.setting("file");
  std::vector<std::string> words{"rcrs", "search",
                                 file.size() > 1 && file.starts_with('-') ? "./" + file : file};
  const auto add = [&](const char* flag, const std::string& word) {
    words.insert(words.end(), {flag, word});
  };
  if (scheme.name != SchemeSettings().name) add("--scheme", scheme.name);
  if (scheme.pruning) add("--prune", *scheme.pruning);
  if (scheme.switch_time) add("--switch", to_string(*scheme.switch_time));
  if (scheme.rounds) add("--rounds", std::to_string(*scheme.rounds));
  if (scheme.table) add("--schedule", scheme.table->second);
  if (!scheme.padding) words.emplace_back("--no-padding");
  if (scheme.given_claim) add("--claim", to_string(*scheme.given_claim));
  return shell_words(words);
}

}  // namespace

void declare_survey_keys(Flags& flags) {
  using enum Key::Kind;
  flags.key({"graph6"}, {text}, "The graph, if the file has many.");
  flags.key({"weightings_tried"}, {count}, "It is 1, since such a file gives each graph one x.");
  flags.key({"search_command"}, {text, null}, "The command that tries the other weightings.");
}

void declare_summary_keys(Flags& flags) {
  using enum Key::Kind;
  declare_survey_keys(flags);
  flags.key({"graphs.graph6"}, {text}, "One of many graphs. Only CSV and Python have this summary of them.");
  flags.key({"graphs.vertices", "graphs.edge_count"}, {count}, "The graph's size.");
  flags.key({"graphs.min_ratio"}, {exact, estimate, null},
            "Its smallest ratio, or a lower bound or estimate.");
  flags.key({"graphs.worst_edge", "worst_edge"}, {edge, null},
            "The edge with that ratio, and the worst of all.");
}

ExitStatus survey_file(const InputOptions& input, const Invocation& invocation, const Resources& resources,
                       const Survey& survey) {
  std::optional<Catalogue> catalogue = input.open(invocation);
  if (catalogue->size() == 1) {
    const Instance<Rational> instance = catalogue->take_instance(0);
    catalogue.reset();
    return publish(survey.analyse(instance, resources, false).first, invocation);
  }
  if (invocation.html && invocation.format == Format::json)
    throw InputError("JSON has a report for each graph, and the page one for all; ask for them in two runs");

  std::vector<std::string> searches;
  for (const SchemeOptions& scheme : survey.schemes) {
    if (scheme.name != "optimal" && !invocation.reproduction.empty())
      searches.push_back(search_command_for(scheme, invocation));
  }
  const std::string line = fmt::to_string(fmt::join(searches, "; "));
  const auto with_weightings = [&](Report report) {
    report.facts.push_back({"weightings_tried", "", std::uint64_t{1}});
    report.facts.push_back({"search_command", "", line.empty() ? Cell() : line});
    return report;
  };
  const auto work = [&](std::size_t index, const Instance<Rational>& instance) {
    return [&, index, analysed = survey.analyse(instance, {1, resources.max_seconds}, true)]() mutable {
      auto& [report, enter] = analysed;
      enter(catalogue->label(index));
      report.facts.push_back({"graph6", "", catalogue->label(index)});
      if (invocation.is_for_programs()) publish(with_weightings(std::move(report)), invocation);
    };
  };
  catalogue->for_each_instance(work, invocation.metered(resources, "graphs"));

  std::string caveat = "Only one weighting of each graph was tried.";
  if (invocation.reproduction.empty()) caveat += " " + invocation.spelled("search") + " tries the others.";
  if (!line.empty())
    caveat +=
        fmt::format(" To try the others{}: {}", input.file == "-" ? ", give the same input to" : "", line);
  Report summary = with_weightings(survey.sum_up());
  if (summary.conclusion && summary.conclusion->verdict == Verdict::holds) {
    summary.conclusion->sentence += " " + caveat;
  } else {
    summary.notes.push_back(caveat);
    if (invocation.format == Format::csv) invocation.notice(caveat);
  }
  if (invocation.format != Format::json) return publish(summary, invocation);
  // Standard output is one object for each graph, so the summary goes beside it.
  for (const Fact& fact : summary.facts)
    summary.title += fact.label.empty() ? "" : "; " + fact.label + ": " + plain_text(fact.value);
  invocation.notice(summary.title + ". " + caveat);
  return status_of(summary);
}

ExitStatus analyse_file(const InputOptions& input, const Invocation& invocation, const SchemeOptions& scheme,
                        const Resources& resources, const Analysis& analysis) {
  const std::string name = scheme.make().name();
  std::vector<GraphRow> rows;
  const auto analyse = [&](const Instance<Rational>& instance, const Resources& given, bool is_one_of_many) {
    const Scheme made = scheme.make(given);
    auto [report, min_ratio, worst_edge] = analysis(instance, made, given, is_one_of_many);
    if (report.figure && follows_a_schedule(made))
      report.timeline = {instance.rounded(), schedule_of(made, instance.rounded())};
    const GraphRow row{
        {},
        instance.graph().vertex_count(),
        instance.graph().edge_count(),
        min_ratio,
        worst_edge,
        report.conclusion ? std::optional(report.conclusion->verdict) : std::nullopt,
        std::ranges::count(report.checks, CrossCheck::Outcome::skipped, &CrossCheck::outcome) > 0};
    return std::pair(std::move(report),
                     [&rows, row](const std::string& graph6) { rows.emplace_back(row).graph6 = graph6; });
  };
  return survey_file(input, invocation, resources,
                     {analyse, [&] { return summary_of(std::move(rows), invocation, name); }, {scheme}});
}

}  // namespace rcrs::front
