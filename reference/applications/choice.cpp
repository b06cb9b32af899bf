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

/// Plays each candidate on the same worlds, and takes the first that earns most.
PolicyChoice choose(const std::vector<Policy>& candidates, const std::vector<Plan<double>>& plans,
                    SimulationOptions options) {
  const Resources whole = options.resources;
  options.seed = stream_seed(options.seed, static_cast<std::uint64_t>(TrialPurpose::choice));
  std::vector<PolicyEstimate> estimates;
  for (std::size_t i = 0; candidates.size() > 1 && i < candidates.size(); ++i) {
    options.resources = part_of(whole, share_of(i, candidates.size()), share_of(i + 1, candidates.size()));
    estimates.push_back(simulate(plans[i], candidates[i], options));
  }
  const auto mean = [](const PolicyEstimate& estimate) { return estimate.value.value; };
  const std::size_t best = std::ranges::max_element(estimates, {}, mean) - estimates.begin();
  PolicyChoice choice{.policy = candidates[best], .plan = plans[best], .candidates = estimates};

  for (std::size_t i = 0; i < candidates.size(); ++i) {
    const double shortfall =
        i == best ? 0 : std::max(0.0, estimates[i].value.high - estimates[best].value.low);
    choice.error = std::max(choice.error, shortfall);
    std::optional<Guarantee> guarantee = candidates[i].guarantee(plans[i]);
    if (guarantee && shortfall > 0) {
      // Every yardstick is at least what the chosen policy earns.
      const bool is_lp = guarantee->yardstick == Guarantee::Yardstick::lp;
      const double yardstick = is_lp ? plans[i].value() : estimates[best].value.low;
      const double share = yardstick > 0 ? to_double(guarantee->share) - shortfall / yardstick : 0;
      if (share < 1e-4) continue;
      guarantee->share = fraction(std::lround(std::floor(share * 1e4)), 10'000);
    }
    if (is_weaker(choice.guarantee, guarantee)) choice.guarantee = guarantee;
  }
  return choice;
}

}  // namespace
}  // namespace detail

PolicyEstimate simulate(const Plan<double>& plan, const Policy& policy, const SimulationOptions& options) {
  using namespace detail;
  require_valid(options);
  const Graph& graph = plan.graph().graph();
  const PolicyRun<double> fresh(plan, policy);
  std::vector<std::uint64_t> runs_in_block(max_trial_blocks), queries(max_trial_blocks);
  std::vector taken(worker_count(options.resources), std::vector<std::uint64_t>(graph.edge_count()));
  const auto play = [&](Chance<double>& chance, std::size_t block, unsigned worker) {
    const std::uint64_t key =
        stream_seed(stream_seed(options.seed, static_cast<std::uint64_t>(TrialPurpose::worlds)),
                    runs_in_block[block]++ * max_trial_blocks + block);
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
    return value - oracle.cost();
  };

  const ValueRange range = net_range(PlanAccess::data(plan), PolicyAccess::traits(policy).only_rounds);
  PolicyEstimate estimate{policy.name(), estimate_mean(range, options, TrialPurpose::policy, play)};
  estimate.queries = share_of(std::reduce(queries.begin(), queries.end()), options.trials);
  for (EdgeId e = 0; e < graph.edge_count(); ++e) {
    std::uint64_t count = 0;
    for (const auto& counts : taken) count += counts[e];
    estimate.selected.push_back(share_of(count, options.trials));
  }
  return estimate;
}

PolicyChoice choose_policy(const StochasticGraph<Rational>& graph, Problem problem,
                           const std::vector<Policy>& candidates, const PolicyOptions& options) {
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

  // The error is shared among the candidates and the three fresh estimates.
  const double error = (1 - options.confidence) / static_cast<double>(candidates.size() + 3);
  const auto stage = [&](std::uint64_t runs, double from, double to) {
    return SimulationOptions{runs, options.planning.seed, 1 - error, part_of(resources, from, to)};
  };
  const double chosen_at = candidates.size() > 1 ? 0.7 : 0.1;
  PolicyChoice choice = choose(candidates, plans, stage(trials, 0.1, chosen_at));
  choice.trials = trials;
  choice.estimate = simulate(choice.plan, choice.policy, stage(trials, chosen_at, 0.85));
  choice.greedy = PolicyAccess::traits(choice.policy).is_plain_greedy
                      ? choice.estimate
                      : simulate(choice.plan, Policy::greedy(), stage(trials, 0.85, 0.95));
  if (problem == Problem::prophet) {
    choice.offline_optimum = estimate_offline_optimum(
        PlanAccess::data(choice.plan), stage(std::min(trials, affordable_matchings(graph.graph())), 0.95, 1));
  }
  return choice;
}

}  // namespace rcrs
