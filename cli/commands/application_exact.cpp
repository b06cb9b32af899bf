// exact and verify, for an application.
#include <fmt/core.h>

#include "cli/choices.hpp"
#include "cli/commands/application_report.hpp"
#include "cli/commands/commands.hpp"
#include "cli/reports/formats.hpp"
#include "cli/system/files.hpp"
#include "cli/system/terminal.hpp"
#include "exact/certificates/writer.hpp"

namespace rcrs::cli {
namespace {

void note_missing_values(const ApplicationAnalysis& analysis) {
  const auto note_if_missing = [](const std::optional<Rational>& value, const std::string& name) {
    if (!value) notice(name + " is past its limit on this instance, and is left out");
  };
  note_if_missing(analysis.greedy, "greedy's value");
  if (analysis.plan.problem() != Problem::prophet) note_if_missing(analysis.best_policy, "the best policy");
  note_if_missing(analysis.offline_optimum, "the offline optimum");
}

Cell if_known(const std::optional<Rational>& value) { return value ? Cell(*value) : Cell(); }

std::string yardstick_name(const ApplicationAnalysis& analysis) {
  return analysis.plan.problem() == Problem::prophet ? "the offline optimum" : "the LP";
}

std::vector<Fact> exact_chain(const ApplicationAnalysis& analysis) {
  const Problem problem = analysis.plan.problem();
  std::vector<Fact> chain{{"algorithm_value", "algorithm", analysis.performance.value},
                          {"greedy_value", "plain greedy", if_known(analysis.greedy)}};
  if (problem != Problem::prophet)
    chain.push_back({"best_policy", "best policy", if_known(analysis.best_policy)});
  chain.push_back({"offline_optimum",
                   problem == Problem::price_of_information ? "offline optimum of kappa" : "offline optimum",
                   if_known(analysis.offline_optimum)});
  if (problem != Problem::prophet) chain.push_back({"lp_value", "LP", analysis.plan.value()});
  return chain;
}

Report exact_report(const ApplicationAnalysis& analysis, const Scheme& scheme, const Options& options) {
  note_missing_values(analysis);
  const Graph& graph = analysis.plan.graph().graph();
  const ExactSelection& exact = analysis.performance.selection;
  Table edges = plan_table(analysis.plan);
  edges.columns.push_back(
      {"selected", "selected", [all = exact.selected](std::size_t e) { return Cell(all[e]); }});
  edges.columns.push_back({"ratio", "ratio", [all = exact.ratio](std::size_t e) { return Cell(all[e]); }});
  edges.worst_row = exact.worst_edge;

  Report report{application_title(options, graph, scheme), {std::move(edges)}, exact_chain(analysis)};
  if (analysis.plan.problem() != Problem::prophet) report.tables.push_back(order_table(analysis.plan));
  report.facts.push_back(
      {"achieved_ratio", "share of " + yardstick_name(analysis), if_known(analysis.achieved_ratio())});
  report.facts.push_back(
      {"min_ratio", "smallest ratio", exact.worst_edge ? Cell(exact.ratio[*exact.worst_edge]) : Cell()});
  report.facts.push_back({"vertices", "", std::uint64_t{graph.vertex_count()}});
  if (options.group) add_grouping_loss(report, analysis.plan);
  return report;
}

Figure exact_figure(const ApplicationAnalysis& analysis, std::span<const EdgeEstimate> estimates,
                    const Options& options) {
  Figure figure = application_figure(analysis.plan.instance().rounded(), estimates, options);
  for (const Rational& ratio : analysis.performance.selection.ratio)
    figure.exact_ratio.push_back(to_double(ratio));
  figure.chain = exact_chain(analysis);
  return figure;
}

Conclusion judge_application(const ApplicationAnalysis& analysis, const Rational& claim) {
  if (analysis.achieved_ratio().value_or(claim) < claim) {
    return {Verdict::refuted, fmt::format("the algorithm earns {} of {}, below {}.",
                                          decimal(analysis.achieved_ratio().value_or(0)),
                                          yardstick_name(analysis), fraction_and_decimal(claim))};
  }
  return {Verdict::holds, fmt::format("the algorithm earns at least {} of {}.", short_fraction(claim),
                                      yardstick_name(analysis))};
}

void require_certifiable(const Options& options) {
  if (chosen_problem(options) == Problem::prophet) {
    throw InputError(
        "a certificate proves an LP's optimum, and prophet matching has no LP; drop --certificate");
  }
  if (options.group) throw InputError("a certificate covers ungrouped values; drop --group or --certificate");
  require_writable(*options.certificate, options.file);
  if (options.html && would_replace_one_file(*options.html, *options.certificate)) {
    throw InputError("--html and --certificate name one file; give each its own");
  }
}

}  // namespace

ExitStatus exact_application(const Options& options) {
  const Scheme scheme = chosen_scheme(options);
  const Problem problem = chosen_problem(options);
  const Rational grouping = plan_options(options, "").grouping;
  const auto analysis =
      analyse_application(read_stochastic_graph(options.file, problem, read_options(options)), problem,
                          scheme, grouping, exact_options(options, "computing exactly"));
  Report report = exact_report(analysis, scheme, options);
  if (options.html) report.figure = exact_figure(analysis, {}, options);
  return publish(report, options);
}

ExitStatus verify_application(const Options& options) {
  const Rational claim = chosen_claim(options);
  const Scheme scheme = chosen_scheme(options);
  if (options.certificate) require_certifiable(options);
  const Problem problem = chosen_problem(options);
  const VerifyOptions checking{exact_options(options, "").engine,
                               options.trials,
                               options.seed,
                               false,
                               plan_options(options, "").grouping,
                               chosen_resources(options, "verifying")};
  const auto result = verify(read_stochastic_graph(options.file, problem, read_options(options)), problem,
                             scheme, claim, checking);
  Report report = exact_report(result.exact, scheme, options);
  report.facts.insert(report.facts.end(), {{"claim", "claim", claim}, {"trials", "", result.trials}});
  report.conclusion = judge_application(result.exact, claim);
  add_cross_checks(report, result.checks);
  if (options.html) report.figure = exact_figure(result.exact, result.estimates, options);
  if (options.certificate) {
    const std::string certificate = detail::certificate_of(result.exact.plan);
    replace_file(*options.certificate, [&](std::ostream& out) { out << certificate; });
  }
  return publish(report, options);
}

}  // namespace rcrs::cli
