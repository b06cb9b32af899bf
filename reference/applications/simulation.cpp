// Plays the online code itself against a sampling oracle, and counts real values less real costs.
#include "reference/applications/simulation.hpp"

#include <cmath>
#include <limits>

#include "reference/applications/blocks.hpp"
#include "reference/applications/plan.hpp"
#include "reference/beyond/greedy_policies.hpp"
#include "reference/fast/counted_dummies.hpp"
#include "reference/fast/simulation/intervals.hpp"
#include "reference/fast/simulation/tally.hpp"

namespace rcrs {
namespace detail {
namespace {

struct ValueRange {
  double low = 0;
  double high = 0;
};

/// No matching is worth more than all the edges, or than half of each vertex's best edge.
double matching_ceiling(const Graph& graph, const std::function<double(EdgeId)>& most) {
  std::vector<double> best(graph.vertex_count());
  double all_edges = 0;
  for (EdgeId e = 0; e < graph.edge_count(); ++e) {
    const double worth = most(e);
    all_edges += worth;
    for (const Vertex end : {graph.edge(e).u, graph.edge(e).v}) best[end] = std::max(best[end], worth);
  }
  return std::min(all_edges, std::accumulate(best.begin(), best.end(), 0.0) / 2);
}

ValueRange kappa_range(const AtomTable<double>& table) {
  return {0, matching_ceiling(table.graph(), [&](EdgeId e) {
            return table.count(e) > 0 ? table[table.first(e)].value : 0;
          })};
}

ValueRange net_range(const PlanData<double>& plan) {
  const Graph& graph = plan.graph.graph();
  std::vector<bool> reachable(graph.edge_count());
  if (plan.problem == Problem::prophet) return kappa_range(plan.table);
  for (const OrderMixture<double>& mixture : plan.mixtures) {
    for (const auto& order : mixture.orders) {
      for (const AtomId atom : order) reachable[plan.table[atom].edge] = true;
    }
  }
  double costs = 0;
  for (EdgeId e = 0; e < graph.edge_count(); ++e) costs += reachable[e] ? plan.graph.law(e).cost : 0;
  return {-costs, matching_ceiling(graph, [&](EdgeId e) {
            const EdgeLaw<double>& law = plan.graph.law(e);
            return reachable[e] ? std::max(0.0, law.outcomes.front().value - law.cost) : 0;
          })};
}

/// `play(chance, worker)` returns one value in the range.
Estimate estimate_mean(const ValueRange& range, const SimulationOptions& options, TrialPurpose purpose,
                       const std::function<double(Chance<double>&, unsigned)>& play) {
  const double width = range.high - range.low;
  std::vector<UnitSample> blocks(max_trial_blocks);
  run_in_blocks(options.trials, options.seed, purpose, options.resources,
                [&](Chance<double>& chance, std::size_t block, unsigned worker) {
                  const double value = play(chance, worker);
                  const double above = width > 0 ? (value - range.low) / width : 0;
                  const double below = width > 0 ? (range.high - value) / width : 1;
                  if (!(std::min(above, below) > -1e-6))
                    throw std::logic_error("a run left its range of values");
                  blocks[block].above_zero.add({above, above * above});
                  blocks[block].below_one.add({below, below * below});
                });
  UnitSample all{options.trials, {}, {}};
  for (const UnitSample& block : blocks) {
    all.above_zero.add(block.above_zero);
    all.below_one.add(block.below_one);
  }
  const Estimate unit = unit_mean_interval(all, 1 - options.confidence);
  return {range.low + width * unit.value, range.low + width * unit.low, range.low + width * unit.high};
}

double play_whole_run(const PlanData<double>& plan, OnlineRun<double> run, std::vector<EdgeTally>& tallies,
                      Chance<double>& chance) {
  Oracle<double> oracle(plan.graph, chance);
  for (const Vertex v : random_order(plan.graph.graph().vertex_count(), chance)) {
    const auto batch = run.arrive(v, chance);
    // I does not depend on which edge is active, so every trial measures every edge's ratio.
    for (const auto [neighbor, edge] : batch) tallies[edge].open += run.would_accept(edge, chance) ? 1 : 0;
    resolve_arrival(plan, run, v, batch, oracle, chance);
  }
  double value = 0;
  for (const EdgeId edge : run.matching()) {
    value += oracle.query(edge);
    ++tallies[edge].selected;
  }
  return value - oracle.cost();
}

Estimate estimate_greedy(const PlanData<double>& plan, const SimulationOptions& options) {
  const AtomTable<double>& ungrouped = plan.ungrouped ? *plan.ungrouped : plan.table;
  const std::vector<AtomId>& ranking = plan.greedy_ranking;
  std::vector<std::size_t> place(ranking.size());
  for (std::size_t i = 0; i < ranking.size(); ++i) place[ranking[i]] = i;
  return estimate_mean(
      kappa_range(ungrouped), options, TrialPurpose::greedy, [&](Chance<double>& chance, unsigned) {
        return plan.problem == Problem::prophet ? play_greedy_arrivals<double>(ungrouped, place, chance)
                                                : play_greedy_search<double>(ungrouped, ranking, chance);
      });
}

Estimate estimate_offline_optimum(const PlanData<double>& plan, const SimulationOptions& options) {
  return estimate_mean(kappa_range(plan.table), options, TrialPurpose::offline_optimum,
                       [&](Chance<double>& chance, unsigned) {
                         double value = 0;
                         for (const AtomId atom : plan.matcher->heaviest(plan.table.draw_all(chance))) {
                           value += plan.table[atom].value;
                         }
                         return value;
                       });
}

// A gambler who stakes the share s of a fortune on each X / mu has a fair game if mu is the mean, so by
// Markov's inequality it grows by a factor 1 / error with probability at most `error`. The fortune falls as
// mu rises. With y = X / mu - 1 and psi = -ln(1 - s) - s, ln(1 + s y) >= s y - psi y^2, so the last mu that
// is refuted in this way solves a quadratic. The error is shared among a few stakes, fixed by the count.
double least_mean_by_betting(double count, const Moments& sample, double error) {
  const double sum = std::clamp(sample.sum, 0.0, count);
  // A square below the range of doubles was counted as 0, and the bound needs no less than the truth.
  const double sum_of_squares = sample.sum_of_squares + count * std::numeric_limits<double>::min();
  const int stakes = 1 + std::ilogb(count) / 2;
  double least = 0;
  for (int halvings = 0; halvings < stakes; ++halvings) {
    const double stake = std::ldexp(0.9, -halvings);
    const double psi = -std::log1p(-stake) - stake;
    const double linear = (stake + 2 * psi) * sum;
    const double constant = (stake + psi) * count + std::log(stakes / error);
    const double discriminant = linear * linear - 4 * psi * sum_of_squares * constant;
    if (discriminant > 0) least = std::max(least, (linear + std::sqrt(discriminant)) / (2 * constant));
  }
  return least;
}

}  // namespace

Estimate unit_mean_interval(const UnitSample& sample, double error) {
  const auto count = static_cast<double>(sample.count);
  const Estimate chernoff =
      mean_interval(std::clamp(sample.above_zero.sum / count, 0.0, 1.0), sample.count, error / 2);
  const double low = least_mean_by_betting(count, sample.above_zero, error / 4);
  const double high = 1 - least_mean_by_betting(count, sample.below_one, error / 4);
  return {chernoff.value, std::max(chernoff.low, low), std::min(chernoff.high, high)};
}

double cancellation_error(const Plan<double>& plan) {
  const double costs = -net_range(PlanAccess::data(plan)).low;
  return costs * 4 * std::numeric_limits<double>::epsilon() *
         static_cast<double>(plan.graph().graph().edge_count() + 1);
}

}  // namespace detail

std::uint64_t affordable_trials(const Plan<double>& plan, double seconds) {
  const auto n = static_cast<double>(plan.graph().graph().vertex_count());
  const auto m = static_cast<double>(plan.graph().graph().edge_count());
  const auto atoms = static_cast<double>(detail::PlanAccess::data(plan).table.size());
  const double matchings = plan.problem() == Problem::prophet ? n * (5e-6 + 2.5e-7 * (n + m)) : 0;
  const double trials = std::max(1.0, seconds / (1e-6 + 4e-7 * n + 6e-8 * m + 5e-8 * atoms + matchings));
  return detail::round_number(std::min(1e5, trials));
}

ApplicationEstimate simulate(const Plan<double>& plan, const Scheme& scheme,
                             const SimulationOptions& options) {
  using namespace detail;
  require_valid(options);
  const PlanData<double>& data = PlanAccess::data(plan);
  const Graph& graph = data.graph.graph();
  // A quarter of the error goes to each of the three values, and a quarter to the edges together.
  const double error = (1 - options.confidence) / 4;
  const auto stage = [&](std::uint64_t trials, double from, double to) {
    return SimulationOptions{trials, options.seed, 1 - error, part_of(options.resources, from, to)};
  };

  const OnlineRun<double> fresh(plan.instance(), tuned(scheme));
  std::vector tallies(worker_count(options.resources), std::vector<EdgeTally>(graph.edge_count()));
  ApplicationEstimate result;
  result.value = estimate_mean(net_range(data), stage(options.trials, 0, 0.85), TrialPurpose::algorithm,
                               [&](Chance<double>& chance, unsigned worker) {
                                 return play_whole_run(data, fresh, tallies[worker], chance);
                               });
  result.value.low -= cancellation_error(plan);
  result.value.high += cancellation_error(plan);
  result.edges = estimates_from(summed(std::move(tallies)), stage(options.trials, 0, 0));

  // A prophet's run takes a matching per vertex, so its yardsticks can afford more trials than it has.
  const bool is_prophet = data.problem == Problem::prophet;
  const std::uint64_t trials = options.trials * (is_prophet ? 1 + graph.vertex_count() / 10 : 1);
  result.greedy = estimate_greedy(data, stage(trials, 0.85, is_prophet ? 0.9 : 1));
  if (is_prophet) result.offline_optimum = estimate_offline_optimum(data, stage(trials, 0.9, 1));
  return result;
}

}  // namespace rcrs
