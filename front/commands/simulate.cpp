#include <fmt/core.h>

#include <cmath>

#include "front/commands/policies.hpp"
#include "rcrs/reference/online.hpp"

namespace rcrs::front {
namespace {

/// A longer table would bury the result in a terminal.
constexpr std::size_t most_edges_in_text = 100;

template <Number N>
Table estimate_table(const Instance<N>& instance, std::vector<EdgeEstimate> estimates) {
  const auto all = std::make_shared<const std::vector<EdgeEstimate>>(std::move(estimates));
  Table table = edge_table(instance);
  std::ranges::move(ratio_columns([all](std::size_t e) { return (*all)[e].ratio; }),
                    std::back_inserter(table.columns));
  return table;
}

void add_marginals(Report& report, const Plan<double>& plan, const Scheme& scheme,
                   const Invocation& invocation) {
  const bool estimated = plan.samples() > 0;
  report.facts.push_back({"marginal_samples", estimated ? "matchings averaged for x" : "", plan.samples()});
  report.facts.push_back(
      {"sampling_loss", estimated ? "loss to that estimate" : "", at_most(plan.sampling_loss())});
  if (plan.has_lp()) return;
  if (!estimated) {
    report.notes.emplace_back("The marginals x are exact, so they cost the guarantee nothing.");
    return;
  }
  const auto& proved = scheme.guarantee();
  const std::string effect =
      !proved ? "Nothing is proved for this scheme at every size, so no share is guaranteed"
              : fmt::format(
                    "For a scheme of ratio {}, that lowers the proved share of the offline optimum to {:.4f}",
                    short_fraction(*proved),
                    std::max(0.0, std::floor((to_double(*proved) - plan.sampling_loss()) * 1e4) / 1e4));
  report.notes.push_back(fmt::format(
      "x is estimated. {}; four times the {} halve the loss. {} samples nothing, and loses nothing.", effect,
      invocation.spelled("samples"), invocation.spelled("policy", "lp")));
}

struct SimulateCommand : AnalysisOptions {
  std::optional<std::uint64_t> trials;
  PlanOptions planning;
  double confidence = 0.99;

  void declare(Flags& flags) {
    AnalysisOptions::declare(flags);
    declare_trials(flags, trials, planning.seed);
    flags.real("--confidence", confidence, 1e-300, std::nextafter(1, 0), "C",
               "The probability that all intervals hold together");
    flags.parsed(
        "--gap", planning.lp_gap, [](const std::string& word) { return to_double(parse_rational(word)); },
        "G", "The LP's relative gap; by default 1e-6, or 1e-4 on large instances");
    flags.count("--samples", planning.samples, 1, 1'000'000'000'000,
                "Prophet: estimate the marginals from so many matchings");

    using enum Key::Kind;
    declare_edge_keys(flags, {exact, estimate});
    flags.key({"edges.ratio", "edges.ratio_low", "edges.ratio_high"}, {estimate}, "Its ratio and interval.");
    flags.key({"edges.selected"}, {estimate},
              "In place of those, the share of runs in which a policy took it.");
    flags.key({"min_ratio"}, {estimate, null},
              "The lowest ratio of many graphs, or of the policy `bipartite`.");
    flags.key({"vertices", "trials"}, {count}, "The number of vertices, and of runs.");
    flags.key({"confidence"}, {estimate}, "The probability that all the intervals hold together.");
    declare_estimate_keys(flags);
    flags.key({"marginal_samples"}, {count}, "The matchings averaged for a prophet's x, or 0 if x is exact.");
    flags.key({"sampling_loss"}, {estimate}, "The most that this estimate takes off the guarantee.");
    declare_summary_keys(flags);
  }

  ExitStatus run(const Invocation& invocation) const {
    const Resources watched = invocation.metered(resources, "simulating");
    if (input.is_application(invocation))
      return publish(simulate_application(watched, invocation), invocation);
    return analyse_file(input, invocation, scheme, watched,
                        [&](const auto& instance, const Scheme& chosen, const Resources& given, bool quick) {
                          return simulate_selection(instance, chosen, given, quick, invocation);
                        });
  }

  void add_sampling(Report& report, const Graph& graph, std::uint64_t runs,
                    const Invocation& invocation) const {
    report.facts.insert(
        report.facts.end(),
        {{"vertices", "", graph.vertex_count()}, {"trials", "trials", runs}, {"confidence", "", confidence}});
    report.notes.push_back(
        fmt::format("All the intervals hold together with probability at least {}.", confidence));
    if (invocation.format == Format::text && !invocation.html)
      abridge(report, most_edges_in_text, 20,
              "; " + invocation.spelled("output_format", "json") + " lists all");
  }

  Finding simulate_selection(const Instance<Rational>& instance, const Scheme& chosen, const Resources& given,
                             bool quick, const Invocation& invocation) const {
    // Rounding could step over a pole of the user's function, so it is tried on the exact instance.
    if (scheme.pruning || scheme.is_supplied()) static_cast<void>(OnlineRun<Rational>(instance, chosen));
    const std::uint64_t runs =
        trials.value_or(affordable_trials(instance.graph(), chosen, quick ? 0.005 : 1));
    std::vector<EdgeEstimate> estimates =
        simulate(instance.rounded(), chosen, {runs, planning.seed, confidence, given});

    std::optional<EdgeId> worst;
    for (EdgeId e = 0; e < estimates.size(); ++e) {
      if (instance.x(e) > 0 && (!worst || estimates[e].ratio.value < estimates[*worst].ratio.value))
        worst = e;
    }
    Finding finding{{title(instance.graph(), instance.is_one_regular(), invocation)},
                    {},
                    edge_cell(instance.graph(), worst)};
    Report& report = finding.report;
    if (worst) {
      finding.min_ratio = sampled(estimates[*worst].ratio, Sampled::Part::estimate);
      report.lead = fmt::format("The lowest estimate is {} in {}, on edge {}.", plain_text(finding.min_ratio),
                                interval_text(estimates[*worst].ratio), exact_text(finding.worst_edge));
    }
    if (invocation.may_draw_page()) report.figure = figure(instance.rounded(), {}, estimates);
    report.tables.emplace_back(estimate_table(instance, std::move(estimates))).worst_row = worst;
    add_sampling(report, instance.graph(), runs, invocation);
    return finding;
  }

  /// The paper's algorithm has a simulator of its own, which also measures each edge's ratio.
  ChoiceWithErrors simulate_paper(const StochasticGraph<Rational>& laws, const Scheme& made,
                                  const PlanOptions& options, std::vector<EdgeEstimate>& edges,
                                  const Invocation& invocation) const {
    const Plan<double> plan = floating_plan(laws, input.problem, options);
    if (plan.samples() > 0)
      invocation.notice("the paper's prophet estimates x from sampled matchings here; " +
                        invocation.spelled("policy", "lp") + " needs none, and keeps the scheme's guarantee");
    const std::uint64_t runs =
        trials.value_or(affordable_trials(plan, input.problem == Problem::prophet ? 16 : 4));
    EstimateWithQueries found =
        simulate_with_queries(plan, made, {runs, options.seed, confidence, options.resources});
    edges = std::move(found.edges);
    const Policy paper = Policy::paper(made);
    return {{paper,
             plan,
             {paper.name(), found.value, found.queries},
             {"greedy", found.greedy, found.greedy_queries},
             found.offline_optimum,
             {},
             0,
             paper.guarantee(plan),
             runs},
            found.standard_errors};
  }

  Report simulate_application(const Resources& given, const Invocation& invocation) const {
    const Scheme made = scheme.make(given);
    const StochasticGraph<Rational> laws = input.laws(invocation);
    const PlanOptions options{input.grouping, planning.lp_gap, planning.samples, planning.seed, given};
    std::vector<EdgeEstimate> edges;
    const ChoiceWithErrors choice =
        policy.is_paper() ? simulate_paper(laws, made, options, edges, invocation)
                          : choose_policy_with_errors(laws, input.problem,
                                                      policy.candidates(laws, input.problem, scheme, made),
                                                      {options, trials, confidence});
    const Instance<double>& instance = choice.plan.instance();

    Report report{title(laws.graph(), false, invocation),
                  {policy.is_paper() ? estimate_table(instance, edges) : edge_table(instance)}};
    const auto share = [runs = choice.trials](double value) { return Sampled{value, 0.5 / std::sqrt(runs)}; };
    if (!policy.is_paper())
      report.tables[0].columns.push_back(column_of("selected", "selected", choice.estimate.selected, share));
    if (policy.is_paper() && invocation.may_draw_page()) report.figure = figure(instance, {}, edges);
    add_estimates(report, choice, policy, confidence);
    add_plan(report, choice.plan, policy.is_paper() && edges.size() <= most_edges_in_text, invocation);
    if (input.problem == Problem::prophet) add_marginals(report, choice.plan, made, invocation);
    add_sampling(report, laws.graph(), choice.trials, invocation);
    return report;
  }
};

}  // namespace

Command simulate_command() {
  return command<SimulateCommand>(
      "simulate", "Simulation", "Estimate in floating point, at any size, with confidence intervals",
      "  rcrs generate random 100000 | rcrs simulate - --trials 1000 --format csv\n"
      "  rcrs simulate pool.wmd --problem query-commit --p 0.3 --policy best");
}

}  // namespace rcrs::front
