#include <numeric>
#include <unordered_map>

#include "rcrs/reference/online.hpp"
#include "reference/core/arithmetic.hpp"
#include "reference/core/parallel.hpp"
#include "reference/fast/simulation/intervals.hpp"
#include "reference/fast/simulation/tally.hpp"

namespace rcrs {
namespace detail {
namespace {

template <std::invocable<Chance<double>&, std::vector<EdgeTally>&> Trial>
std::vector<EdgeEstimate> estimate_by(const Graph& graph, const SimulationOptions& options,
                                      const Trial& trial) {
  require_valid(options);
  const std::uint64_t block = 1 + 20'000 / (graph.vertex_count() + graph.edge_count() + 1);
  const std::uint64_t blocks = graph.edge_count() > 0 ? (options.trials - 1) / block + 1 : 0;
  std::vector tallies(worker_count(options.resources), std::vector<EdgeTally>(graph.edge_count()));
  parallel_for(blocks, options.resources, [&](std::size_t index, unsigned worker) {
    SeededChance<double> chance(options.seed, index);
    for (auto left = std::min(block, options.trials - index * block); left > 0; --left)
      trial(chance, tallies[worker]);
  });
  return estimates_from(summed(std::move(tallies)), options);
}

/// An ArrivalScheme needs no run: an arrival draws once for its active edge and once for all its coins.
std::vector<EdgeEstimate> simulate_acceptance(const Instance<double>& instance,
                                              const Acceptance<double>& acceptance,
                                              const SimulationOptions& options) {
  const Graph& graph = instance.graph();
  return estimate_by(graph, options, [&](Chance<double>& chance, std::vector<EdgeTally>& tallies) {
    const auto unit = [&] { return static_cast<double>(chance.uniform(std::size_t{1} << 53U)) * 0x1p-53; };
    Arrivals<double> arrivals = acceptance.before_any;
    RoundDraws early;
    while (early.draw(acceptance.clock, graph.vertex_count(), chance)) {
    }
    std::vector<std::uint8_t> is_free(graph.vertex_count());
    for (const Vertex v : random_order(graph.vertex_count(), chance)) {
      arrivals.set_early(arrivals.count() < early.to_come);
      const double coin = unit();
      double active = unit();
      Vertex partner = v;
      for (const auto [u, edge] : graph.incident(v)) {
        if (is_free[u] == 0) continue;
        const double probability = acceptance.probability({v, u, edge}, arrivals);
        require_probability(probability);
        const bool is_selected = active >= 0 && active < instance.x(edge) && coin < probability;
        tallies[edge].open += coin < probability ? 1 : 0;
        tallies[edge].selected += is_selected ? 1 : 0;
        partner = is_selected ? u : partner;
        active -= instance.x(edge);
      }
      is_free[partner] = partner == v ? 1 : 0;
      arrivals.set(v, true);
    }
  });
}

}  // namespace

Simulator simulator_for(const Scheme& scheme) {
  const Rule* rule = rule_of(scheme);
  if (rule == nullptr || (rule->padding && !rule->prunes())) return Simulator::online_code;
  return rule->reads == Rule::Reads::arrived_set ? Simulator::acceptance : Simulator::batches;
}

std::vector<EdgeTally> summed(std::vector<std::vector<EdgeTally>> tallies) {
  for (const auto& more : std::span(tallies).subspan(1)) {
    for (EdgeId e = 0; e < more.size(); ++e) {
      tallies[0][e].open += more[e].open;
      tallies[0][e].selected += more[e].selected;
    }
  }
  return std::move(tallies[0]);
}

std::vector<EdgeEstimate> estimates_from(const std::vector<EdgeTally>& tallies,
                                         const SimulationOptions& options) {
  const double error = (1 - options.confidence) / static_cast<double>(tallies.size());
  std::unordered_map<std::uint64_t, Estimate> intervals;  // millions of edges share few counts
  std::vector<EdgeEstimate> estimates;
  estimates.reserve(tallies.size());
  for (const EdgeTally& tally : tallies) {
    const auto [interval, is_new] = intervals.try_emplace(tally.open);
    if (is_new) interval->second = count_interval(tally.open, options.trials, error);
    estimates.push_back({interval->second, tally.selected});
  }
  return estimates;
}

std::vector<EdgeEstimate> simulate_online(const Instance<double>& instance, const Scheme& scheme,
                                          const SimulationOptions& options) {
  const OnlineRun<double> fresh(instance, scheme);
  return estimate_by(instance.graph(), options, [&](Chance<double>& chance, std::vector<EdgeTally>& tallies) {
    OnlineRun<double> run = fresh;
    for (const Vertex v : random_order(instance.graph().vertex_count(), chance)) {
      const auto batch = run.arrive(v, chance);
      for (const Incidence& offer : batch) tallies[offer.edge].open += run.would_accept(offer.edge, chance);
      const auto active = sample_active(instance, batch, chance);
      if (run.reveal(active, chance)) ++tallies[*active].selected;
    }
  });
}

}  // namespace detail

std::uint64_t affordable_trials(const Graph& graph, const Scheme& scheme, double seconds) {
  const double steps = seconds * (detail::simulator_for(scheme) == detail::Simulator::batches ? 1e9 : 5e7);
  const detail::Rule* rule = detail::rule_of(scheme);
  // A run tosses a coin for each absent vertex in each round, and a trial in a batch looks at each round.
  const std::size_t rounds = rule != nullptr && rule->rounds > 2 ? rule->rounds : 0;
  const std::size_t each = graph.vertex_count() * (1 + rounds / 8) + graph.edge_count() + rounds + 1;
  const double trials = steps / static_cast<double>(each);
  return detail::round_number(std::clamp(trials, 100.0, 1e6));
}

std::vector<EdgeEstimate> simulate(const Instance<double>& instance, const Scheme& scheme,
                                   const SimulationOptions& options) {
  using namespace detail;
  const Simulator simulator = simulator_for(scheme);
  if (simulator == Simulator::online_code) return simulate_online(instance, scheme, options);
  const Rule& rule = *rule_of(scheme);
  if (simulator == Simulator::acceptance)
    return simulate_acceptance(instance, rule.acceptance(instance), options);
  require_valid(options);
  if (instance.graph().edge_count() == 0) return {};
  std::vector<EdgeEstimate> estimates = estimates_from(tally_in_batches(instance, rule, options), options);
  for (EdgeId e = 0; e < estimates.size() && rule.reads == Rule::Reads::edge; ++e) {
    const double survival = rule.pruning.survival(instance.x(e));
    Estimate& ratio = estimates[e].ratio;
    ratio = {ratio.value * survival, ratio.low * survival, ratio.high * survival};
  }
  return estimates;
}

}  // namespace rcrs
