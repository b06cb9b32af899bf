// Simulates any policy, and chooses among several.
#include <cmath>
#include <numeric>

#include "reference/applications/means.hpp"
#include "reference/applications/policy_access.hpp"
#include "reference/fast/simulation/intervals.hpp"

namespace rcrs {
namespace detail {
namespace {

/// An edge's value is a function of the world's key, so it does not depend on when a policy asks, or on what
/// else it asks.
double value_in_world(const EdgeLaw<double>& law, std::uint64_t key, EdgeId edge) {
  double draw = static_cast<double>(stream_seed(key, edge) >> 11U) * 0x1p-53;
  for (const auto& [probability, value] : law.outcomes) {
    draw -= probability;
    if (draw < 0) return value;
  }
  return 0;
}

/// A heaviest matching costs far more than a run, so its samples have a budget of their own, of about a
/// second.
std::uint64_t affordable_matchings(const Graph& graph) {
  return std::max<std::uint64_t>(16, 4'000'000 / (1 + graph.vertex_count() + graph.edge_count()));
}

/// What the first earns more than the second, run by run. The luck of the worlds cancels in it.
Mean paired_difference(const PolicySample& first, const PolicySample& second, double error) {
  RangeSample differences({first.range.low - second.range.high, first.range.high - second.range.low,
                           first.range.rounding + second.range.rounding});
  for (std::size_t run = 0; run < first.values.size(); ++run)
    differences.add(first.values[run] - second.values[run]);
  return differences.mean(error);
}

/// Plays each candidate on the same worlds, and takes the first that earns most. The differences between them
/// share one more error of the size that each has.
ChoiceWithErrors choose(const std::vector<Policy>& candidates, const std::vector<Plan<double>>& plans,
                        SimulationOptions options) {
  const Resources whole = options.resources;
  const std::size_t count = candidates.size();
  options.seed = stream_seed(options.seed, static_cast<std::uint64_t>(TrialPurpose::choice));
  std::vector<PolicySample> samples;
  for (std::size_t i = 0; count > 1 && i < count; ++i) {
    options.resources = part_of(whole, share_of(i, count), share_of(i + 1, count));
    samples.push_back(sample_policy(plans[i], candidates[i], options));
  }
  const auto mean = [](const PolicySample& sample) { return sample.estimate.value.value; };
  const std::size_t best = std::ranges::max_element(samples, {}, mean) - samples.begin();
  ChoiceWithErrors choice{{.policy = candidates[best], .plan = plans[best]}};

  for (std::size_t i = 0; i < count; ++i) {
    double shortfall = 0;
    if (count > 1) {
      const Mean difference = paired_difference(samples[i], samples[best],
                                                (1 - options.confidence) * share_of(2, count * (count - 1)));
      const double apart = samples[i].estimate.value.high - samples[best].estimate.value.low;
      if (i != best) shortfall = std::max(0.0, std::min(apart, difference.estimate.high));
      choice.candidates.push_back(samples[i].estimate);
      choice.candidate_errors.push_back(samples[i].standard_error);
      choice.difference_errors.push_back(i == best ? 0 : difference.standard_error);
    }
    choice.error = std::max(choice.error, shortfall);
    std::optional<Guarantee> guarantee = candidates[i].guarantee(plans[i]);
    if (guarantee && shortfall > 0) {
      // Every yardstick is at least what the chosen policy earns.
      const bool is_lp = guarantee->yardstick == Guarantee::Yardstick::lp;
      const double yardstick = is_lp ? plans[i].value() : samples[best].estimate.value.low;
      const double share = yardstick > 0 ? to_double(guarantee->share) - shortfall / yardstick : 0;
      if (share < 1e-4) continue;
      guarantee->share = fraction(std::lround(std::floor(share * 1e4)), 10'000);
    }
    if (is_weaker(choice.guarantee, guarantee)) choice.guarantee = guarantee;
  }
  return choice;
}

}  // namespace

PolicySample sample_policy(const Plan<double>& plan, const Policy& policy, const SimulationOptions& options) {
  require_valid(options);
  const Graph& graph = plan.graph().graph();
  const PolicyRun<double> fresh(plan, policy);
  std::vector<std::uint64_t> runs_in_block(max_trial_blocks), queries(max_trial_blocks);
  std::vector taken(worker_count(options.resources), std::vector<std::uint64_t>(graph.edge_count()));
  std::vector<double> values(std::min<std::uint64_t>(options.trials, 1U << 20U));
  const auto play = [&](Chance<double>& chance, std::size_t block, unsigned worker) {
    const std::uint64_t number = runs_in_block[block]++ * max_trial_blocks + block;
    const std::uint64_t key =
        stream_seed(stream_seed(options.seed, static_cast<std::uint64_t>(TrialPurpose::worlds)), number);
    Oracle<double> oracle(plan.graph(),
                          [&](EdgeId e) { return value_in_world(plan.graph().law(e), key, e); });
    PolicyRun<double> run = fresh;
    if (plan.problem() == Problem::prophet) {
      SeededChance<double> world(key, graph.edge_count());
      for (const Vertex v : random_order(graph.vertex_count(), world)) {
        run.arrive(v);
        run.play(oracle, chance);
      }
    }
    run.play(oracle, chance);
    double value = 0;
    for (const EdgeId e : run.matching()) {
      value += oracle.query(e);
      ++taken[worker][e];
    }
    queries[block] += oracle.queries().size();
    if (number < values.size()) values[number] = value - oracle.cost();
    return value - oracle.cost();
  };

  ValueRange range = net_range(PlanAccess::data(plan), PolicyAccess::traits(policy).only_rounds);
  if (PolicyAccess::traits(policy).is_plain_greedy && plan.problem() == Problem::query_commit)
    range.sensitivity = matching_sensitivity(PlanAccess::data(plan).greedy_atoms());
  const Mean mean = estimate_mean(range, options, TrialPurpose::policy, play);
  PolicyEstimate estimate{policy.name(), mean.estimate};
  estimate.queries = share_of(std::reduce(queries.begin(), queries.end()), options.trials);
  for (EdgeId e = 0; e < graph.edge_count(); ++e) {
    std::uint64_t count = 0;
    for (const auto& counts : taken) count += counts[e];
    estimate.selected.push_back(share_of(count, options.trials));
  }
  return {std::move(estimate), mean.standard_error, range, std::move(values)};
}

}  // namespace detail

PolicyEstimate simulate(const Plan<double>& plan, const Policy& policy, const SimulationOptions& options) {
  return detail::sample_policy(plan, policy, options).estimate;
}

PolicyChoice choose_policy(const StochasticGraph<Rational>& graph, Problem problem,
                           const std::vector<Policy>& candidates, const PolicyOptions& options) {
  return choose_policy_with_errors(graph, problem, candidates, options);
}

ChoiceWithErrors choose_policy_with_errors(const StochasticGraph<Rational>& graph, Problem problem,
                                           const std::vector<Policy>& candidates,
                                           const PolicyOptions& options) {
  using namespace detail;
  require_valid({.trials = options.trials.value_or(1), .confidence = options.confidence});
  const Resources& resources = options.planning.resources;
  const auto plans =
      plans_for(candidates, graph.graph(), problem, options.planning, [&](PlanOptions planning) {
        // Among a prophet's candidates, one takes the samples and the others the gap.
        if (problem == Problem::prophet && candidates.size() > 1)
          planning.prophet_by_lp ? planning.samples.reset() : planning.lp_gap.reset();
        planning.resources = part_of(resources, 0, 0.1);
        return floating_plan(graph, problem, planning);
      });
  std::uint64_t trials = UINT64_MAX;
  for (const Plan<double>& plan : plans)
    trials = std::min(trials, options.trials.value_or(affordable_trials(plan, 4)));

  // The error is shared among the candidates, their differences and the three fresh estimates.
  const double error = (1 - options.confidence) / static_cast<double>(candidates.size() + 4);
  const auto stage = [&](std::uint64_t runs, double from, double to) {
    return SimulationOptions{runs, options.planning.seed, 1 - error, part_of(resources, from, to)};
  };
  const double chosen_at = candidates.size() > 1 ? 0.7 : 0.1;
  ChoiceWithErrors choice = choose(candidates, plans, stage(trials, 0.1, chosen_at));
  choice.trials = trials;
  const PolicySample chosen = sample_policy(choice.plan, choice.policy, stage(trials, chosen_at, 0.85));
  const PolicySample greedy = PolicyAccess::traits(choice.policy).is_plain_greedy
                                  ? chosen
                                  : sample_policy(choice.plan, Policy::greedy(), stage(trials, 0.85, 0.95));
  choice.estimate = chosen.estimate;
  choice.greedy = greedy.estimate;
  choice.standard_errors = {chosen.standard_error, greedy.standard_error};
  if (problem == Problem::prophet) {
    const Mean offline = estimate_offline_optimum(
        PlanAccess::data(choice.plan), stage(std::min(trials, affordable_matchings(graph.graph())), 0.95, 1));
    choice.offline_optimum = offline.estimate;
    choice.standard_errors.offline_optimum = offline.standard_error;
  }
  return choice;
}

}  // namespace rcrs
