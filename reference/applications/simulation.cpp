// Plays the online code itself against a sampling oracle, and counts real values less real costs.
#include "reference/applications/means.hpp"

#include <numeric>

#include "rcrs/reference/policy.hpp"
#include "reference/applications/plan.hpp"

#include "reference/fast/counted_dummies.hpp"
#include "reference/fast/simulation/intervals.hpp"
#include "reference/fast/simulation/tally.hpp"

namespace rcrs {
namespace detail {
namespace {

double play_whole_run(const PlanData<double>& plan, OnlineRun<double> run, std::vector<EdgeTally>& tallies,
                      std::uint64_t& queries, Chance<double>& chance) {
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
  queries += oracle.queries().size();
  return value - oracle.cost();
}

}  // namespace

Mean estimate_offline_optimum(const PlanData<double>& plan, const SimulationOptions& options) {
  ValueRange range = kappa_range(plan.table);
  range.sensitivity = matching_sensitivity(plan.table);
  return estimate_mean(range, options, TrialPurpose::offline_optimum,
                       [&](Chance<double>& chance, std::size_t, unsigned) {
                         double value = 0;
                         for (const AtomId atom : plan.matcher->heaviest(plan.table.draw_all(chance))) {
                           value += plan.table[atom].value;
                         }
                         return value;
                       });
}

}  // namespace detail

std::uint64_t affordable_trials(const Plan<double>& plan, double seconds) {
  const auto n = static_cast<double>(plan.graph().graph().vertex_count());
  const auto m = static_cast<double>(plan.graph().graph().edge_count());
  const auto atoms = static_cast<double>(detail::PlanAccess::data(plan).table.size());
  const double matchings = plan.has_lp() ? 0 : n * (5e-6 + 2.5e-7 * (n + m));
  const double trials = std::max(1.0, seconds / (1e-6 + 4e-7 * n + 6e-8 * m + 5e-8 * atoms + matchings));
  return detail::round_number(std::min(1e5, trials));
}

ApplicationEstimate simulate(const Plan<double>& plan, const Scheme& scheme,
                             const SimulationOptions& options) {
  return simulate_with_queries(plan, scheme, options);
}

EstimateWithQueries simulate_with_queries(const Plan<double>& plan, const Scheme& scheme,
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
  std::vector<std::uint64_t> queries(max_trial_blocks);
  EstimateWithQueries result;
  const Mean value =
      estimate_mean(net_range(data, true), stage(options.trials, 0, 0.85), TrialPurpose::algorithm,
                    [&](Chance<double>& chance, std::size_t block, unsigned worker) {
                      return play_whole_run(data, fresh, tallies[worker], queries[block], chance);
                    });
  result.value = value.estimate;
  result.queries = share_of(std::reduce(queries.begin(), queries.end()), options.trials);
  result.edges = estimates_from(summed(std::move(tallies)), stage(options.trials, 0, 0));

  // The paper's prophet takes a matching per vertex, so its yardsticks can afford more trials than it has.
  const bool is_prophet = data.problem == Problem::prophet;
  const std::uint64_t trials = options.trials * (data.has_lp() ? 1 : 1 + graph.vertex_count() / 10);
  const PolicySample greedy =
      sample_policy(plan, Policy::greedy(), stage(trials, 0.85, is_prophet ? 0.9 : 1));
  result.greedy = greedy.estimate.value;
  result.greedy_queries = greedy.estimate.queries;
  const Mean offline = is_prophet ? estimate_offline_optimum(data, stage(trials, 0.9, 1)) : Mean();
  if (is_prophet) result.offline_optimum = offline.estimate;
  result.standard_errors = {value.standard_error, greedy.standard_error, offline.standard_error};
  return result;
}

}  // namespace rcrs
