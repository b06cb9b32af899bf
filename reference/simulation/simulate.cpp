#include <unordered_map>

#include "reference/core/parallel.hpp"
#include "reference/simulation/intervals.hpp"
#include "reference/simulation/tally.hpp"

namespace rcrs {
namespace detail {
namespace {

/// The error is shared out equally among the edges.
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

}  // namespace

std::uint64_t trials_for(const Graph& graph, double work, std::uint64_t most) {
  const auto trials =
      static_cast<std::uint64_t>(work / static_cast<double>(graph.vertex_count() + graph.edge_count() + 1));
  std::uint64_t round = 1;
  while (round * 10 <= trials) round *= 10;
  return std::clamp<std::uint64_t>(trials / round * round, 100, most);
}

std::vector<EdgeTally> tally_online(const Instance<double>& instance, const Scheme& scheme,
                                    const SimulationOptions& options) {
  const std::size_t n = instance.graph().vertex_count();
  const std::size_t m = instance.graph().edge_count();
  const OnlineRun<double> fresh(instance, scheme);
  const std::uint64_t block = 1 + 20'000 / (n + m + 1);
  std::vector tallies(worker_count(options.resources), std::vector<EdgeTally>(m));
  parallel_for((options.trials - 1) / block + 1, options.resources, [&](std::size_t index, unsigned worker) {
    SeededChance<double> chance(options.seed, index);
    for (std::uint64_t left = std::min(block, options.trials - index * block); left > 0; --left) {
      OnlineRun<double> run = fresh;
      for (const Vertex v : random_order(n, chance)) {
        const auto batch = run.arrive(v, chance);
        for (const Incidence& offer : batch)
          tallies[worker][offer.edge].open += run.would_accept(offer.edge, chance);
        const auto active = sample_active(instance, batch, chance);
        if (run.reveal(active, chance)) ++tallies[worker][*active].selected;
      }
    }
  });
  for (std::size_t worker = 1; worker < tallies.size(); ++worker) {
    for (EdgeId e = 0; e < m; ++e) {
      tallies[0][e].open += tallies[worker][e].open;
      tallies[0][e].selected += tallies[worker][e].selected;
    }
  }
  return std::move(tallies[0]);
}

std::vector<EdgeEstimate> simulate_online(const Instance<double>& instance, const Scheme& scheme,
                                          const SimulationOptions& options) {
  require_valid(options);
  if (instance.graph().edge_count() == 0) return {};
  return estimates_from(tally_online(instance, scheme, options), options);
}

}  // namespace detail

std::vector<EdgeEstimate> simulate(const Instance<double>& instance, const Scheme& scheme,
                                   const SimulationOptions& options) {
  const detail::PruneGreedyForm* form = detail::SchemeAccess::prune_greedy_form(scheme);
  if (form == nullptr || instance.graph().edge_count() == 0)
    return detail::simulate_online(instance, scheme, options);
  detail::require_valid(options);
  std::vector<EdgeEstimate> estimates =
      detail::estimates_from(detail::tally_in_batches(instance, *form, options), options);
  for (EdgeId e = 0; e < estimates.size(); ++e) {
    const double survival = form->pruning.survival(instance.x(e));
    Estimate& ratio = estimates[e].ratio;
    ratio = {ratio.value * survival, ratio.low * survival, ratio.high * survival};
  }
  return estimates;
}

}  // namespace rcrs
