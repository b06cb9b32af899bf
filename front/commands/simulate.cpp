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

/// Programs get four numbers, and people one line.
void add_estimate(Report& report, const std::string& key, const std::string& stem, const std::string& label,
                  const Earnings& earnings) {
  report.facts.insert(
      report.facts.end(),
      {{key, "", earnings.value.value},
       {stem + "_standard_error", "", earnings.standard_error},
       {stem + "_low", "", earnings.value.low},
       {stem + "_high", "", earnings.value.high},
       {"", label, earnings.amount() + " in " + interval_text(earnings.value, earnings.standard_error)}});
}

void add_marginals(Report& report, const Plan<double>& plan, const Scheme& scheme,
                   const Invocation& invocation) {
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
  report.notes.push_back(fmt::format(
      "x is estimated. {}; four times the {} halve the loss. {} samples nothing, and loses nothing.", effect,
      invocation.spelled("samples"), invocation.spelled("policy", "lp")));
}

std::vector<Fact> add_values(Report& report, const Plan<double>& plan, const EstimateWithQueries& estimate) {
  const StandardErrors& errors = estimate.standard_errors;
  Earnings earned{estimate.value, errors.value, plan.value(), estimate.offline_optimum.has_value()};
  std::vector<Fact> chain;
  const auto add = [&](const char* key, const char* stem, const char* label, const Earnings& earnings) {
    add_estimate(report, key, stem, label, earnings);
    chain.push_back({key, label, Sampled{earnings.value.value, earnings.standard_error}});
  };
  add("algorithm_value", "algorithm", "algorithm", earned);
  add("greedy_value", "greedy", "plain greedy", {estimate.greedy, errors.greedy});
  if (estimate.offline_optimum) {
    const Earnings offline = plan.has_lp() || plan.samples() > 0
                                 ? Earnings{*estimate.offline_optimum, errors.offline_optimum}
                                 : Earnings{{plan.value(), plan.value(), plan.value()}};
    earned.yardstick = offline.value.value;
    add("offline_optimum", "offline", "offline optimum", offline);
  }
  report.lead = "The algorithm " + earned.in_words() + ".";
  report.notes.emplace_back(
      "A standard error is an estimate: over many trials, the true value is within two of them about 95 "
      "times in "
      "100. An interval in brackets is rigorous, and so wider.");
  if (plan.has_lp()) {
    chain.push_back({"lp_value", "LP, feasible", plan.value()});
    const double bound = *plan.bound() / plan.grouping_factor();
    report.facts.insert(report.facts.end(), {{"lp_value", "LP, feasible", at_least(plan.value())},
                                             {"lp_bound", "LP, upper bound", at_most(bound)}});
  }
  // A prophet's values are shown, and not asked for.
  const bool pays_for_queries = !estimate.offline_optimum;
  report.facts.insert(
      report.facts.end(),
      {{"achieved_ratio", estimate.offline_optimum ? "share of the offline optimum" : "share of the LP",
        earned.share()},
       {"queries", pays_for_queries ? "queries" : "", mean_queries(estimate.queries)},
       {"greedy_queries", pays_for_queries ? "greedy's queries" : "",
        mean_queries(estimate.greedy_queries)}});
  return chain;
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
  }

  static Keys keys() {
    using enum Key::Kind;
    return edge_keys({exact, estimate}) +
           Keys{{{"edges.ratio", "edges.ratio_low", "edges.ratio_high"},
                 {estimate},
                 "Its ratio and interval."},
                {{"edges.selected"}, {estimate}, "The share of the runs in which a policy took it."},
                {{"min_ratio"},
                 {estimate, null},
                 "The lowest ratio of many graphs, or of the policy `bipartite`."},
                {{"vertices", "trials"}, {count}, "The number of vertices, and of runs."},
                {{"confidence"}, {estimate}, "The probability that all the intervals hold together."}} +
           application_keys(estimate) +
           Keys{{{"candidates.standard_error"}, {estimate, null}, "The standard error of its value."},
                {{"candidates.difference", "candidates.difference_error"},
                 {estimate, null},
                 "How far it is behind the chosen one, and the standard error of that."},
                {{"choice_error"}, {estimate}, "No candidate earns more than the chosen one by over this."},
                {{"policies.policy"}, {text}, "A policy that was named, and greedy on the same worlds."},
                {{"policies.value", "policies.low", "policies.high"}, {estimate}, "Its value and interval."},
                {{"policies.standard_error", "policies.queries"}, {estimate, null}, "As for a candidate."},
                {{"algorithm_low", "algorithm_high", "greedy_low", "greedy_high", "offline_low",
                  "offline_high"},
                 {estimate},
                 "The intervals of the three values."},
                {{"algorithm_standard_error", "greedy_standard_error", "offline_standard_error"},
                 {estimate, null},
                 "Their standard errors."},
                {{"greedy_queries"}, {estimate}, "The queries that greedy makes on average."},
                {{"lp_bound"}, {estimate}, "An upper bound on the LP's optimum."},
                {{"marginal_samples"},
                 {count},
                 "The matchings averaged for a prophet's x, or 0 if x is exact."},
                {{"sampling_loss"}, {estimate}, "The most that this estimate takes off the guarantee."}} +
           summary_keys();
  }

  ExitStatus run(const Invocation& invocation) const {
    const Resources watched = invocation.metered(resources, "simulating");
    if (input.is_application(invocation))
      return publish(policy.is_paper() ? simulate_application(watched, invocation)
                                       : simulate_policies(watched, invocation),
                     invocation);
    return analyse_file(input, invocation, scheme, watched,
                        [&](const auto& instance, const Resources& given, bool quick) {
                          return simulate_selection(instance, given, quick, invocation);
                        });
  }

  void add_sampling(Report& report, const Graph& graph, std::uint64_t runs) const {
    report.facts.insert(
        report.facts.end(),
        {{"vertices", "", graph.vertex_count()}, {"trials", "trials", runs}, {"confidence", "", confidence}});
    report.notes.push_back(
        fmt::format("All the intervals hold together with probability at least {}.", confidence));
  }

  Finding simulate_selection(const Instance<Rational>& instance, const Resources& given, bool quick,
                             const Invocation& invocation) const {
    const Scheme chosen = scheme.make(given);
    // Rounding could step over a pole of the user's function, so it is tried on the exact instance.
    if (scheme.pruning.pruning || scheme.is_supplied())
      static_cast<void>(OnlineRun<Rational>(instance, chosen));
    const std::uint64_t runs =
        trials.value_or(affordable_trials(instance.graph(), chosen, quick ? 0.005 : 1));
    std::vector<EdgeEstimate> estimates =
        simulate(instance.rounded(), chosen, {runs, planning.seed, confidence, given});

    std::vector<EdgeId> worst;
    for (EdgeId e = 0; e < estimates.size(); ++e) {
      if (instance.x(e) > 0) worst.push_back(e);
    }
    const auto shown = worst.begin() + std::min<std::ptrdiff_t>(std::ssize(worst), 20);
    std::ranges::partial_sort(worst, shown, {},
                              [&](EdgeId e) { return std::pair(estimates[e].ratio.value, e); });
    worst.erase(shown, worst.end());

    Finding finding{{title(instance.graph(), instance.is_one_regular(), invocation)}};
    if (!worst.empty()) {
      const Estimate& lowest = estimates[worst[0]].ratio;
      finding = {finding.report, sampled(lowest, Sampled::Part::estimate),
                 edge_cell(instance.graph(), worst[0])};
      finding.report.lead =
          fmt::format("The lowest estimate is {} in {}, on edge {}.", plain_text(finding.min_ratio),
                      interval_text(lowest), exact_text(finding.worst_edge));
    }
    if (invocation.may_draw_page()) finding.report.figure = figure(instance.rounded(), {}, estimates);
    Table& table = finding.report.tables.emplace_back(estimate_table(instance, std::move(estimates)));
    if (invocation.format == Format::text && !invocation.html && table.rows > most_edges_in_text) {
      table.title =
          "The edges with the lowest estimates; " + invocation.spelled("output_format", "csv") + " lists all";
      table.rows = worst.size();
      for (Column& column : table.columns) column = column_of(column.key, column.label, worst, column.cell);
    } else if (!worst.empty()) {
      table.worst_row = worst[0];
    }
    add_sampling(finding.report, instance.graph(), runs);
    return finding;
  }

  Report simulate_application(const Resources& given, const Invocation& invocation) const {
    const Scheme chosen = scheme.make(given);
    const Plan<double> plan = floating_plan(input.laws(invocation), input.problem,
                                            {input.grouping, planning.lp_gap, planning.samples, planning.seed,
                                             invocation.metered(resources, "planning")});
    if (plan.samples() > 0)
      invocation.notice("the paper's prophet estimates x from sampled matchings here; " +
                        invocation.spelled("policy", "lp") + " needs none, and keeps the scheme's guarantee");
    const Graph& graph = plan.graph().graph();
    const std::uint64_t runs =
        trials.value_or(affordable_trials(plan, input.problem == Problem::prophet ? 16 : 4));
    const EstimateWithQueries estimate =
        simulate_with_queries(plan, chosen, {runs, planning.seed, confidence, given});

    Report report{title(graph, false, invocation)};
    const bool is_small = graph.edge_count() <= most_edges_in_text;
    if (is_small || invocation.format != Format::text || invocation.html) {
      report.tables.push_back(estimate_table(plan.instance(), estimate.edges));
    } else {
      report.notes.push_back(invocation.spelled("output_format", "csv") + " lists the edges.");
    }
    const std::vector<Fact> chain = add_values(report, plan, estimate);
    report.facts.push_back({"policy", "", "paper"});
    add_policies(report, "",
                 {{{"paper", estimate.value, estimate.queries}},
                  {{"greedy", estimate.greedy, estimate.greedy_queries}}},
                 "paper", plan);
    add_plan(report, plan, is_small, invocation);
    if (invocation.format == Format::text && report.tables.size() > 1 &&
        report.tables[1].rows > 10 * most_edges_in_text) {
      report.tables.pop_back();
      report.notes.push_back(invocation.spelled("output_format", "json") + " lists the query orders.");
    }
    if (input.problem == Problem::prophet) add_marginals(report, plan, chosen, invocation);
    add_sampling(report, graph, runs);
    if (invocation.may_draw_page()) {
      report.figure = figure(plan.instance(), {}, estimate.edges);
      report.figure->chain = chain;
    }
    return report;
  }

  Report simulate_policies(const Resources& given, const Invocation& invocation) const {
    const StochasticGraph<Rational> laws = input.laws(invocation);
    const ChoiceWithErrors choice = choose_policy_with_errors(
        laws, input.problem, policy.candidates(laws, input.problem, scheme, scheme.make(given)),
        {{input.grouping, planning.lp_gap, planning.samples, planning.seed, given}, trials, confidence});
    const PolicyEstimate& chosen = choice.estimate;
    Report report{title(laws.graph(), false, invocation), {}, {{"policy", "policy", chosen.policy}}};
    if (laws.graph().edge_count() <= most_edges_in_text || invocation.is_for_programs() ||
        invocation.format == Format::csv) {
      report.tables.emplace_back(edge_table(choice.plan.instance()))
          .columns.push_back(column_of(
              "selected", "selected", chosen.selected,
              [runs = choice.trials](double share) { return Sampled{share, 0.5 / std::sqrt(runs)}; }));
    } else {
      report.notes.push_back(invocation.spelled("output_format", "csv") + " lists the edges.");
    }
    add_values(report, choice.plan,
               {{chosen.value, choice.greedy.value, choice.offline_optimum, {}},
                chosen.queries,
                choice.greedy.queries,
                choice.standard_errors});
    report.lead = sentence_on(choice, confidence);
    add_guarantee(report, choice.guarantee, false, policy, earnings_of(choice).share_in_words());
    add_plan(report, choice.plan, false, invocation);
    if (input.problem == Problem::prophet)
      report.facts.insert(report.facts.end(), {{"marginal_samples", "", choice.plan.samples()},
                                               {"sampling_loss", "", at_most(choice.plan.sampling_loss())}});
    if (policy.is_best())
      report.facts.insert(report.facts.end(), {{"choice_error", "error of the choice",
                                                Sampled{choice.error, choice.error, Sampled::Part::high_end}},
                                               {"summary", "", report.lead}});
    add_sampling(report, laws.graph(), choice.trials);
    std::vector<PolicyRow> rows(choice.candidates.size());
    for (std::size_t i = 0; i < rows.size(); ++i)
      rows[i] = {choice.candidates[i], choice.candidate_errors[i], choice.difference_errors[i]};
    if (!policy.is_best()) rows.push_back({chosen, choice.standard_errors.value});
    if (!policy.is_best() && chosen.policy != choice.greedy.policy)
      rows.push_back({choice.greedy, choice.standard_errors.greedy});
    add_policies(report, policy.is_best() ? "candidates" : "policies", rows, chosen.policy, choice.plan);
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
