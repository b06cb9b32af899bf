#include "cli/commands/selection.hpp"

#include <fmt/core.h>

#include <numeric>

#include "cli/choices.hpp"
#include "cli/reports/formats.hpp"
#include "reference/schemes/access.hpp"
#include "reference/simulation/tally.hpp"

namespace rcrs::cli {
namespace {

/// A longer table would bury the result in a terminal.
constexpr std::size_t most_edges_in_text = 100;
constexpr std::size_t worst_edges_shown = 20;

Resources resources_in(Company company, const Options& options, const std::string& activity) {
  return company == Company::alone ? chosen_resources(options, activity) : Resources{1, options.max_seconds};
}

std::string selection_title(const Instance<Rational>& instance, const Scheme& scheme,
                            const Options& options) {
  const auto* form = detail::SchemeAccess::prune_greedy_form(scheme);
  const std::string dummies =
      form != nullptr && form->pads(instance)
          ? ", padded with " + counted(instance.graph().vertex_count(), "dummy", "dummies")
          : "";
  return fmt::format("{}; {}{}", describe_input(options, instance.graph()), scheme.name(), dummies);
}

Table table_with_x(const Instance<Rational>& instance) {
  Table table = edge_table(instance.graph());
  table.columns.push_back({"x", "x", [instance](std::size_t e) { return Cell(instance.x()[e]); }});
  return table;
}

Figure figure_of(const Instance<Rational>& instance, const std::vector<Rational>& exact_ratios,
                 const std::vector<EdgeEstimate>& estimates, const Options& options) {
  Figure figure{instance.graph(), {}, {}, {}, chosen_claim(options)};
  for (const Rational& x : instance.x()) figure.x.push_back(to_double(x));
  for (const Rational& ratio : exact_ratios) figure.exact_ratio.push_back(to_double(ratio));
  for (const EdgeEstimate& estimate : estimates) figure.simulated_ratio.push_back(estimate.ratio);
  return figure;
}

ExactSelection exact_answer(const Instance<Rational>& instance, const Scheme& scheme, const Options& options,
                            Company company) {
  return exact_selection(
      instance, scheme,
      {exact_options(options, "").engine, resources_in(company, options, "computing exactly")});
}

Conclusion judge_selection(const Finding& finding, const Rational& claim) {
  const auto* worst = std::get_if<Rational>(&finding.min_ratio);
  if (worst != nullptr && *worst < claim) {
    return {Verdict::refuted, fmt::format("edge {} has ratio {}, below {}.", finding.worst_edge,
                                          decimal(*worst), fraction_and_decimal(claim))};
  }
  if (worst == nullptr) return {Verdict::holds, "no edge has x > 0, so there is nothing to select."};
  return {Verdict::holds, fmt::format("every edge is selected with probability at least {} of its x.",
                                      short_fraction(claim))};
}

/// The same table, cut to the given rows.
Table only_rows(Table table, std::vector<std::size_t> rows) {
  table.rows = rows.size();
  const auto chosen = std::make_shared<const std::vector<std::size_t>>(std::move(rows));
  for (Column& column : table.columns) {
    column.cell = [chosen, whole = column.cell](std::size_t row) { return whole((*chosen)[row]); };
  }
  return table;
}

}  // namespace

Finding exact_finding(const Instance<Rational>& instance, const ExactSelection& exact, std::string title) {
  Table table = table_with_x(instance);
  table.columns.push_back(
      {"selected", "selected", [values = exact.selected](std::size_t e) { return Cell(values[e]); }});
  table.columns.push_back(
      {"ratio", "ratio", [values = exact.ratio](std::size_t e) { return Cell(values[e]); }});
  table.worst_row = exact.worst_edge;
  const Cell min_ratio = exact.worst_edge ? Cell(exact.ratio[*exact.worst_edge]) : Cell();
  return {{std::move(title),
           {std::move(table)},
           {{"vertices", "", std::uint64_t{instance.graph().vertex_count()}},
            {"min_ratio", "smallest ratio", min_ratio}}},
          min_ratio,
          exact.worst_edge ? instance.graph().edge_name(*exact.worst_edge) : ""};
}

Finding compute_selection(const Instance<Rational>& instance, const Scheme& scheme, const Options& options,
                          Company company) {
  const ExactSelection exact = exact_answer(instance, scheme, options, company);
  Finding finding = exact_finding(instance, exact, selection_title(instance, scheme, options));
  if (options.html) finding.report.figure = figure_of(instance, exact.ratio, {}, options);
  return finding;
}

Finding verify_selection(const Instance<Rational>& instance, const Scheme& scheme, const Options& options,
                         Company company) {
  const Rational claim = chosen_claim(options);
  const auto result =
      verify(instance, scheme, claim,
             {exact_options(options, "").engine, options.trials, options.seed,
              company == Company::one_of_many, 0, resources_in(company, options, "verifying")});
  Finding finding = exact_finding(instance, result.exact, selection_title(instance, scheme, options));
  Report& report = finding.report;
  report.facts.push_back({"claim", "claim", claim});
  if (result.proved_ratio) report.facts.push_back({"proved_ratio", "proved in Coq", *result.proved_ratio});
  report.facts.push_back({"trials", "", result.trials});
  report.conclusion = judge_selection(finding, claim);
  add_cross_checks(report, result.checks);
  if (options.html) report.figure = figure_of(instance, result.exact.ratio, result.estimates, options);
  return finding;
}

Finding simulate_selection(const Instance<Rational>& instance, const Scheme& scheme, const Options& options,
                           Company company) {
  // Rounding could step over a pole of the user's function, so it is tried on the exact instance.
  if (options.prune) static_cast<void>(OnlineRun<Rational>(instance, scheme));
  const double work = (detail::SchemeAccess::prune_greedy_form(scheme) != nullptr ? 1e9 : 5e7) /
                      (company == Company::alone ? 1 : 200);
  const std::uint64_t trials = options.trials.value_or(detail::trials_for(instance.graph(), work, 1'000'000));
  const auto estimates = std::make_shared<const std::vector<EdgeEstimate>>(
      simulate(instance.rounded(), scheme,
               {trials, options.seed, options.confidence, resources_in(company, options, "simulating")}));

  Table table = table_with_x(instance);
  add_estimate_columns(table, estimates);
  std::vector<std::size_t> worst;
  for (EdgeId e = 0; e < estimates->size(); ++e) {
    if (instance.x(e) > 0) worst.push_back(e);
  }
  const auto shown =
      std::next(worst.begin(), static_cast<std::ptrdiff_t>(std::min(worst.size(), worst_edges_shown)));
  std::ranges::partial_sort(worst, shown, {},
                            [&](std::size_t e) { return std::pair((*estimates)[e].ratio.value, e); });
  worst.erase(shown, worst.end());

  Finding finding{{selection_title(instance, scheme, options)}, {}, {}};
  if (!worst.empty()) {
    table.worst_row = worst[0];
    finding.min_ratio = (*estimates)[worst[0]].ratio.value;
    finding.worst_edge = instance.graph().edge_name(static_cast<EdgeId>(worst[0]));
  }
  if (options.format == Format::text && !options.html && table.rows > most_edges_in_text) {
    table.title = "The edges with the lowest estimates; --format csv lists all";
    table = only_rows(std::move(table), worst);
    table.worst_row.reset();
  }
  finding.report.tables.push_back(std::move(table));
  finding.report.facts = {{"vertices", "", std::uint64_t{instance.graph().vertex_count()}},
                          {"trials", "trials", trials},
                          {"confidence", "", options.confidence}};
  finding.report.notes.push_back(
      fmt::format("All the intervals hold together with probability at least {}.", options.confidence));
  if (options.html) finding.report.figure = figure_of(instance, {}, *estimates, options);
  return finding;
}

}  // namespace rcrs::cli
