#include "rcrs/exact/search.hpp"

#include <mutex>

#include "exact/engines/engines.hpp"
#include "exact/search/descent.hpp"
#include "reference/core/parallel.hpp"

namespace rcrs {
namespace detail {
namespace {

/// Returns the scheme that the descents evaluate, which may trade digits for speed.
Scheme searchable(const Scheme& scheme, std::size_t vertices, const SearchOptions& options) {
  if (!has_formula(scheme))
    throw InputError("search needs an ArrivalScheme or a pruned greedy one",
                     {{"choose another {}", "scheme"}});
  if (vertices > 20) throw LimitError(fmt::format("search takes at most 20 vertices, not {}", vertices));
  if (options.restarts == 0 || options.shard >= options.shards)
    throw InputError("search needs a restart, and a shard below the number of shards");
  std::optional<PruneGreedyForm> form = SchemeAccess::structure(scheme).form;
  const auto n = static_cast<double>(vertices);
  const double seconds =
      static_cast<double>(options.budget) * std::exp2(n) * n * n * 1e-9 * (form && form->padding ? n + 1 : 1);
  require_within_reach({seconds}, fmt::format("one descent on {} vertices", vertices), options.resources,
                       {"lower {}", "budget"});
  if (form && form->pruning.roughly) form->pruning.in_doubles = form->pruning.roughly;
  return SchemeAccess::with_structure(scheme, {form});
}

SearchTask run_task(std::uint64_t number, std::uint64_t descents, const Graph& graph, const Scheme& scheme,
                    const SearchOptions& options) {
  const Scheme rough = searchable(scheme, graph.vertex_count(), options);
  if (graph.edge_count() == 0) return {number};
  const Resources alone{1, options.resources.max_seconds, {}, options.resources.stop};
  std::optional<FloatingWeights> best;
  for (std::uint64_t descent = number * descents; descent < (number + 1) * descents; ++descent) {
    const Deadline deadline(alone);
    FloatingWeights found =
        descend(graph, rough, SeededChance<double>(options.seed, descent), options.budget);
    if (!best || found.min_ratio < best->min_ratio) best = std::move(found);
  }
  const Instance<Rational> instance = simplest_instance_near(graph, *best, rough, to_double(options.claim));
  const ExactSelection exact = exact_selection(instance, scheme, {Engine::fastest, alone});
  return {number, instance, exact.ratio[exact.worst_edge.value()]};
}

SearchResults run_tasks(std::uint64_t tasks, std::uint64_t descents,
                        const std::function<Graph(std::uint64_t)>& graph_of, const Scheme& scheme,
                        const SearchOptions& options, SearchResults results) {
  std::vector<std::uint64_t> remaining;
  for (std::uint64_t task = 0; task < tasks; ++task) {
    if (task % options.shards == options.shard && !results.ratios.contains(task)) remaining.push_back(task);
  }
  std::mutex turn;
  parallel_for(remaining.size(), options.resources, [&](std::size_t index, unsigned) {
    std::unique_lock lock(turn);
    const Graph graph = graph_of(remaining[index]);
    lock.unlock();
    const SearchTask task = run_task(remaining[index], descents, graph, scheme, options);
    lock.lock();
    results.add(task);
    if (options.on_task) options.on_task(task);
  });

  if (!results.worst.instance) return results;
  results.exact = exact_selection(*results.worst.instance, scheme, {Engine::fastest, options.resources});
  if (!results.exact.worst_edge ||
      results.exact.ratio[*results.exact.worst_edge] != results.worst.min_ratio) {
    throw InputError(
        "a log gives its worst instance a ratio that the instance does not have; delete the log");
  }
  return results;
}

}  // namespace
}  // namespace detail

bool SearchResults::add(const SearchTask& task) {
  if (!ratios.emplace(task.number, task.instance ? std::optional(task.min_ratio) : std::nullopt).second)
    return false;
  if (task.instance &&
      (!worst.instance || std::tie(task.min_ratio, task.number) < std::tie(worst.min_ratio, worst.number)))
    worst = task;
  return true;
}

SearchResults search(const Graph& graph, const Scheme& scheme, const SearchOptions& options,
                     SearchResults known) {
  detail::searchable(scheme, graph.vertex_count(), options);
  return detail::run_tasks(
      options.restarts, 1, [&](std::uint64_t) { return graph; }, scheme, options, std::move(known));
}

SearchResults search(Catalogue& graphs, const Scheme& scheme, const SearchOptions& options,
                     SearchResults known) {
  detail::searchable(scheme, 0, options);
  return detail::run_tasks(
      graphs.size(), options.restarts, [&](std::uint64_t task) { return graphs.take_graph(task); }, scheme,
      options, std::move(known));
}

}  // namespace rcrs
