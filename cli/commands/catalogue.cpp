// A file of many graphs: one row or one JSON object each, then the worst case.
#include <fmt/core.h>

#include <cmath>

#include "cli/commands/analysis.hpp"

namespace rcrs::cli {
namespace {

struct GraphRow {
  Cell graph6, vertices, edges, min_ratio, worst_edge;
  std::optional<Verdict> verdict;
  bool has_skipped_check = false;
};

/// `verify` may give fractions for some graphs and bounds for others. No ratio at all counts as the highest.
bool has_lower_ratio(const Cell& left, const Cell& right) {
  if (left.index() == right.index()) return left < right;
  const auto number = [](const Cell& cell) {
    if (const auto* exact = std::get_if<Rational>(&cell)) return to_double(*exact);
    if (const auto* bound = std::get_if<Bound>(&cell)) return bound->value;
    return std::holds_alternative<double>(cell) ? std::get<double>(cell) : HUGE_VAL;
  };
  return number(left) < number(right);
}

Report summary_of(std::vector<GraphRow> all, const Invocation& invocation, const std::string& scheme) {
  const auto rows = std::make_shared<const std::vector<GraphRow>>(std::move(all));
  const auto column = [&](const char* key, const char* label, Cell GraphRow::* field) {
    return Column{key, label, [rows, field](std::size_t row) { return (*rows)[row].*field; }};
  };
  Table table{
      "graphs",
      "",
      rows->size(),
      {column("graph6", "graph6", &GraphRow::graph6), column("vertices", "vertices", &GraphRow::vertices),
       column("edge_count", "edges", &GraphRow::edges),
       column("worst_edge", "worst edge", &GraphRow::worst_edge),
       column("min_ratio", "smallest ratio", &GraphRow::min_ratio)}};
  const auto worst = std::ranges::min_element(*rows, has_lower_ratio, &GraphRow::min_ratio);
  table.worst_row = worst - rows->begin();
  Report report{fmt::format("{} graphs; {}", rows->size(), scheme)};
  report.facts = {{"graph6", "worst graph", worst->graph6},
                  {"worst_edge", "worst edge", worst->worst_edge},
                  {"min_ratio", "smallest ratio", worst->min_ratio}};
  if (std::ranges::any_of(*rows,
                          [](const GraphRow& row) { return std::holds_alternative<Bound>(row.min_ratio); }))
    report.notes.emplace_back("A smallest ratio that is no fraction is the lower end of a proved interval.");
  if (worst->verdict) {
    table.columns.push_back(
        {"holds", "holds", [rows](std::size_t row) { return holds_cell(*(*rows)[row].verdict); }});
    const auto refuted = std::ranges::count(*rows, Verdict::refuted, &GraphRow::verdict);
    const auto undecided = std::ranges::count(*rows, Verdict::undecided, &GraphRow::verdict);
    const std::string claim = invocation.setting("claim");
    report.conclusion = {holds_if(refuted == 0),
                         refuted == 0
                             ? fmt::format("{}the cross-checks hold on all {} graphs.",
                                           claim.empty() ? "" : claim + " and ", rows->size())
                             : fmt::format("{} fails on {} of {} graphs.", claim, refuted, rows->size())};
    if (refuted == 0 && undecided > 0)
      report.conclusion = {Verdict::undecided,
                           fmt::format("rcrs cannot tell whether {} holds on {} of {} graphs.", claim,
                                       undecided, rows->size())};
    if (const auto skipped = std::ranges::count(*rows, true, &GraphRow::has_skipped_check); skipped > 0) {
      report.notes.push_back(fmt::format(
          "A cross-check was skipped on {} of the graphs; verify one alone to see why.", skipped));
    }
    if (const auto odd = std::ranges::find(*rows, Verdict::inconsistent, &GraphRow::verdict);
        odd != rows->end()) {
      report.conclusion = disagreement("a cross-check failed on the graph " + plain_text(odd->graph6));
    }
  }
  report.tables.push_back(std::move(table));
  return report;
}

}  // namespace

ExitStatus analyse_file(const InputOptions& input, const Invocation& invocation, const std::string& scheme,
                        const Resources& resources, const Analysis& analysis) {
  std::optional<Catalogue> catalogue = input.open(invocation);
  if (catalogue->size() == 1) {
    const Instance<Rational> instance = catalogue->take_instance(0);
    catalogue.reset();
    return publish(analysis(instance, resources, false).report, invocation);
  }

  if (invocation.html)
    throw InputError("--html draws one graph, and this file has many; pass one line of it");
  std::vector<GraphRow> rows;
  const auto work = [&](std::size_t index, const Instance<Rational>& instance) {
    return [&, index, graph = instance.graph(),
            finding = analysis(instance, {1, resources.max_seconds}, true)]() mutable {
      Report& report = finding.report;
      rows.push_back(
          {catalogue->label(index), graph.vertex_count(), graph.edge_count(), finding.min_ratio,
           finding.worst_edge, report.conclusion ? std::optional(report.conclusion->verdict) : std::nullopt,
           std::ranges::count(report.checks, CrossCheck::Outcome::skipped, &CrossCheck::outcome) > 0});
      report.facts.push_back({"graph6", "", rows.back().graph6});
      if (invocation.is_for_programs()) publish(report, invocation);
    };
  };
  catalogue->for_each_instance(work, invocation.metered(resources, "graphs"));
  const Report summary = summary_of(std::move(rows), invocation, scheme);
  if (invocation.format != Format::json) return publish(summary, invocation);
  // Standard output is one object for each graph, so the summary goes beside it.
  invocation.notice(fmt::format("{}; the smallest ratio is {}, on {}", summary.title,
                                plain_text(summary.facts[2].value), plain_text(summary.facts[0].value)));
  return status_of(summary);
}

}  // namespace rcrs::cli
