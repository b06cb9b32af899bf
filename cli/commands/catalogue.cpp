// A file of many graphs: one row or one JSON object each, then the worst case.
#include "reference/input/catalogue.hpp"

#include <fmt/core.h>

#include "cli/choices.hpp"
#include "cli/commands/selection.hpp"
#include "cli/reports/formats.hpp"
#include "cli/system/terminal.hpp"
#include "reference/core/parallel.hpp"

namespace rcrs::cli {
namespace {

constexpr std::size_t graphs_at_once = 256;

struct GraphRow {
  Cell graph6, vertices, edges, min_ratio, worst_edge, holds;
  bool is_inconsistent = false;
  bool has_skipped_check = false;
};

/// An estimate and an exact ratio never meet in one summary.
bool has_lower_ratio(const Cell& left, const Cell& right) {
  return !std::holds_alternative<std::monostate>(left) &&
         (std::holds_alternative<std::monostate>(right) || left < right);
}

Report summary_of(std::vector<GraphRow> all, const Options& options, const Scheme& scheme) {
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
  Report report{fmt::format("{} graphs; {}", rows->size(), scheme.name())};
  report.facts = {{"", "worst graph", worst->graph6},
                  {"", "worst edge", worst->worst_edge},
                  {"", "smallest ratio", worst->min_ratio}};
  if (std::holds_alternative<bool>(worst->holds)) {
    table.columns.push_back(column("holds", "holds", &GraphRow::holds));
    const auto refuted = std::ranges::count(*rows, Cell(false), &GraphRow::holds);
    const std::string claim = short_fraction(chosen_claim(options));
    report.conclusion = {
        holds_if(refuted == 0),
        refuted == 0 ? fmt::format("{} and the cross-checks hold on all {} graphs.", claim, rows->size())
                     : fmt::format("{} fails on {} of {} graphs.", claim, refuted, rows->size())};
    if (const auto skipped = std::ranges::count(*rows, true, &GraphRow::has_skipped_check); skipped > 0) {
      report.notes.push_back(fmt::format(
          "A cross-check was skipped on {} of the graphs; verify one alone to see why.", skipped));
    }
    if (const auto odd = std::ranges::find(*rows, true, &GraphRow::is_inconsistent); odd != rows->end()) {
      report.conclusion = disagreement("a cross-check failed on the graph " + plain_text(odd->graph6));
    }
  }
  report.tables.push_back(std::move(table));
  return report;
}

ExitStatus analyse_many(detail::Catalogue& catalogue, const Options& options, Analysis analysis) {
  const Scheme scheme = chosen_scheme(options);
  const Resources resources = chosen_resources(options, "graphs");
  Options each = options;
  each.html.reset();
  std::vector<GraphRow> rows;
  for (std::size_t first = 0; first < catalogue.size(); first += graphs_at_once) {
    const std::size_t last = std::min(catalogue.size(), first + graphs_at_once);
    std::vector<Instance<Rational>> instances;
    for (std::size_t index = first; index < last; ++index)
      instances.push_back(catalogue.take_instance(index));
    std::vector<Finding> findings(instances.size());
    const auto share = [&](std::size_t done) {
      return static_cast<double>(done) / static_cast<double>(catalogue.size());
    };
    detail::parallel_for(instances.size(), detail::part_of(resources, share(first), share(last)),
                         [&](std::size_t i, unsigned) {
                           try {
                             findings[i] =
                                 analysis(instances[i], chosen_scheme(each), each, Company::one_of_many);
                           } catch (InputError& error) {
                             error.extend(fmt::format("{}: graph {}: ", options.file, first + i + 1));
                             throw;
                           }
                         });
    for (std::size_t i = 0; i < findings.size(); ++i) {
      Report& report = findings[i].report;
      const Graph& graph = instances[i].graph();
      GraphRow& row = rows.emplace_back();
      row.graph6 = catalogue.label(first + i);
      row.vertices = std::uint64_t{graph.vertex_count()};
      row.edges = std::uint64_t{graph.edge_count()};
      row.min_ratio = findings[i].min_ratio;
      row.worst_edge = findings[i].worst_edge;
      if (report.conclusion) row.holds = status_of(report) == ExitStatus::holds;
      row.is_inconsistent = status_of(report) == ExitStatus::bug;
      row.has_skipped_check =
          std::ranges::count(report.checks, CrossCheck::Outcome::skipped, &CrossCheck::outcome) > 0;
      if (options.format != Format::json) continue;
      report.facts.push_back({"graph6", "", row.graph6});
      publish(report, each);
    }
  }
  const Report summary = summary_of(std::move(rows), options, scheme);
  if (options.format != Format::json) return publish(summary, options);
  // Standard output is one object a graph, so the summary goes beside it.
  notice(fmt::format("{}; the smallest ratio is {}, on {}", summary.title, plain_text(summary.facts[2].value),
                     plain_text(summary.facts[0].value)));
  return status_of(summary);
}

}  // namespace

ExitStatus analyse_file(const Options& options, Analysis analysis) {
  std::optional<detail::Catalogue> catalogue(std::in_place, options.file, read_options(options));
  if (catalogue->size() > 1) {
    if (options.html) throw InputError("--html draws one graph, and this file has many; pass one line of it");
    return analyse_many(*catalogue, options, analysis);
  }
  const Instance<Rational> instance = catalogue->take_instance(0);
  catalogue.reset();
  return publish(analysis(instance, chosen_scheme(options), options, Company::alone).report, options);
}

}  // namespace rcrs::cli
