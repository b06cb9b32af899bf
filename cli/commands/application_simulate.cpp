// simulate, for an application.
#include <fmt/core.h>

#include <cmath>

#include "cli/choices.hpp"
#include "cli/commands/application_report.hpp"
#include "cli/commands/commands.hpp"
#include "cli/reports/formats.hpp"
#include "reference/applications/plan.hpp"
#include "reference/applications/simulation.hpp"
#include "reference/simulation/intervals.hpp"

namespace rcrs::cli {
namespace {

/// Past this, tables would bury the values in a terminal, and the orders are too many to list anywhere.
constexpr std::size_t most_edges_listed = 100;

Table estimate_table(const Plan<double>& plan, const ApplicationEstimate& estimate) {
  Table table = plan_table(plan);
  add_estimate_columns(table, std::make_shared<const std::vector<EdgeEstimate>>(estimate.edges));
  return table;
}

/// Programs get three numbers, and people one line.
void add_estimate(Report& report, const std::string& key, const std::string& stem, const std::string& label,
                  const Estimate& estimate) {
  report.facts.insert(report.facts.end(),
                      {{key, "", estimate.value},
                       {stem + "_low", "", estimate.low},
                       {stem + "_high", "", estimate.high},
                       {"", label,
                        fmt::format("{} in [{}, {}]", decimal(estimate.value),
                                    decimal(at_least(estimate.low)), decimal(at_most(estimate.high)))}});
}

void add_marginals(Report& report, const Plan<double>& plan, const Scheme& scheme) {
  const bool estimated = plan.samples() > 0;
  report.facts.push_back({"marginal_samples", estimated ? "matchings averaged for x" : "", plan.samples()});
  report.facts.push_back(
      {"sampling_loss", estimated ? "loss to that estimate" : "", at_most(plan.sampling_loss())});
  if (!estimated) {
    report.notes.emplace_back("The marginals x are exact, so they cost the guarantee nothing.");
    return;
  }
  const auto& proved = scheme.guarantee();
  const std::string effect =
      !proved ? "Nothing is proved for this scheme, so no share is guaranteed"
              : fmt::format(
                    "For a scheme of ratio {}, that lowers the proved share of the offline optimum to {:.4f}",
                    short_fraction(*proved),
                    std::max(0.0, std::floor((to_double(*proved) - plan.sampling_loss()) * 1e4) / 1e4));
  report.notes.push_back("x is estimated. " + effect + "; four times the --samples halve the loss.");
}

std::vector<Fact> add_values(Report& report, const Plan<double>& plan, const ApplicationEstimate& estimate) {
  add_estimate(report, "algorithm_value", "algorithm", "algorithm", estimate.value);
  add_estimate(report, "greedy_value", "greedy", "plain greedy", estimate.greedy);
  std::vector<Fact> chain{{"algorithm_value", "algorithm", estimate.value.value},
                          {"greedy_value", "plain greedy", estimate.greedy.value}};
  double yardstick = plan.value();
  if (estimate.offline_optimum) {
    const Estimate offline =
        plan.samples() > 0 ? *estimate.offline_optimum : Estimate{yardstick, yardstick, yardstick};
    yardstick = offline.value;
    add_estimate(report, "offline_optimum", "offline", "offline optimum", offline);
    chain.push_back({"offline_optimum", "offline optimum", yardstick});
  } else {
    chain.push_back({"lp_value", "LP, feasible", yardstick});
    const double bound = *plan.bound() / plan.grouping_factor();
    report.facts.insert(report.facts.end(), {{"lp_value", "LP, feasible", at_least(yardstick)},
                                             {"lp_bound", "LP, upper bound", at_most(bound)}});
  }
  report.facts.push_back({"achieved_ratio",
                          estimate.offline_optimum ? "share of the offline optimum" : "share of the LP",
                          yardstick > 0 ? Cell(estimate.value.value / yardstick) : Cell()});
  return chain;
}

}  // namespace

ExitStatus simulate_application(const Options& options) {
  const Problem problem = chosen_problem(options);
  const Scheme scheme = chosen_scheme(options);
  detail::require_valid(simulation_options(options, 1, ""));
  const PlanOptions planning = plan_options(options, "planning");
  const Plan<double> plan =
      floating_plan(read_stochastic_graph(options.file, problem, read_options(options)), problem, planning);
  const Graph& graph = plan.graph().graph();
  const SimulationOptions sampling = simulation_options(
      options, detail::affordable_trials(plan, problem == Problem::prophet ? 16 : 4), "simulating");
  const ApplicationEstimate estimate = simulate(plan, scheme, sampling);

  Report report{application_title(options, graph, scheme)};
  const bool is_small = graph.edge_count() <= most_edges_listed;
  if (is_small || options.format != Format::text || options.html) {
    report.tables.push_back(estimate_table(plan, estimate));
  } else {
    report.notes.emplace_back("--format csv lists the edges.");
  }
  if (is_small && problem != Problem::prophet) {
    Table orders = order_table(plan);
    if (options.format != Format::text || orders.rows <= 10 * most_edges_listed) {
      report.tables.push_back(std::move(orders));
    } else {
      report.notes.emplace_back("--format json lists the query orders.");
    }
  }
  std::vector<Fact> chain = add_values(report, plan, estimate);
  if (options.group) add_grouping_loss(report, plan);
  if (problem == Problem::prophet) add_marginals(report, plan, scheme);
  report.facts.insert(report.facts.end(), {{"vertices", "", std::uint64_t{graph.vertex_count()}},
                                           {"trials", "trials", sampling.trials},
                                           {"confidence", "", options.confidence}});
  report.notes.push_back(
      fmt::format("All the intervals hold together with probability at least {}.", options.confidence));
  if (options.html) {
    report.figure = application_figure(plan.instance(), estimate.edges, options);
    report.figure->chain = std::move(chain);
  }
  return publish(report, options);
}

}  // namespace rcrs::cli
