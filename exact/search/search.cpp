#include "rcrs/exact/search.hpp"

#include <mutex>

#include "exact/engines/engines.hpp"
#include "exact/search/descent.hpp"
#include "reference/core/parallel.hpp"

namespace rcrs {
namespace detail {
namespace {

/// The classes that a graph's vertices stand for, and the pairs of them that get a weight.
BlowUp classes_to_search(const Graph& graph, const SearchOptions& options) {
  BlowUp classes = without_twins(graph);
  if (options.sizes.empty()) return classes;
  if (options.sizes.size() != graph.vertex_count() || std::ranges::min(options.sizes) == 0) {
    throw InputError(
        fmt::format("a graph of {} vertices needs as many positive class sizes", graph.vertex_count()),
        {{"change {}", "sizes"}});
  }
  classes.sizes = options.sizes;
  for (Vertex c = 0; options.joins_twins && c < classes.sizes.size(); ++c) {
    if (classes.sizes[c] > 1) classes.pairs.push_back({c, c});
  }
  return classes;
}

void require_searchable(const Scheme& scheme, const BlowUp& classes, const SearchOptions& options) {
  // The dummies are counted, so a scheme that is padded must treat twins alike.
  const Rule* rule = rule_of(scheme);
  if (rule == nullptr || (rule->padding && !rule->treats_twins_alike))
    throw InputError(
        "search needs a pruned greedy scheme, a schedule or an ArrivalScheme, which if padded must treat "
        "twins alike",
        {{"choose another {}", "scheme"}});
  if (classes.sizes.size() > 20)
    throw LimitError(fmt::format("search takes at most 20 vertices, not {}", classes.sizes.size()));
  const std::size_t vertices = classes.vertex_count();
  if (std::ranges::any_of(classes.sizes, [](std::size_t size) { return size > 1000; }) || vertices > 1000)
    throw LimitError("search takes blow-ups of at most 1000 vertices", {{"lower {}", "sizes"}});
  if (vertices > classes.sizes.size() && !rule->treats_twins_alike)
    throw InputError(scheme.name() + " does not declare that it treats twins alike", {{"drop {}", "sizes"}});
  if (options.restarts == 0 || options.shard >= options.shards)
    throw InputError("search needs a restart, and a shard below the number of shards");
  const double states = states_of(classes) * static_cast<double>(rule->padding ? vertices + 1 : 1);
  const double seconds =
      static_cast<double>(options.budget) * states * std::pow(classes.sizes.size() + 2, 2) *
      (rule->prunes() ? 1e-9
                      : 5e-9 * static_cast<double>(rule->reads == Rule::Reads::round ? rule->rounds : 1));
  require_within_reach({seconds}, fmt::format("one descent on {} vertices", vertices), options.resources,
                       {"lower {}", "budget"});
}

SearchTask run_task(std::uint64_t number, std::uint64_t descents, const Graph& graph, const Scheme& scheme,
                    const SearchOptions& options) {
  const BlowUp classes = classes_to_search(graph, options);
  require_searchable(scheme, classes, options);
  if (classes.pairs.empty()) return {number};
  std::vector<std::string> names(graph.vertex_count());
  for (Vertex v = 0; v < names.size(); ++v) names[v] = graph.name(v);
  const Shares space(classes, std::move(names));
  const Resources alone{1, options.resources.max_seconds, {}, options.resources.stop};
  const Rule quick = for_descents(*rule_of(scheme));
  std::optional<FloatingWeights> best;
  for (std::uint64_t descent = number * descents; descent < (number + 1) * descents; ++descent) {
    const Deadline deadline(alone);
    FloatingWeights found =
        descend(space, quick, SeededChance<double>(options.seed, descent), options.budget);
    if (!best || found.min_ratio < best->min_ratio) best = std::move(found);
  }
  const Instance<Rational> instance =
      simplest_instance_near(space, *best, *rule_of(scheme), to_double(options.claim));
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
  detail::require_searchable(scheme, detail::classes_to_search(graph, options), options);
  return detail::run_tasks(
      options.restarts, 1, [&](std::uint64_t) { return graph; }, scheme, options, std::move(known));
}

SearchResults search(Catalogue& graphs, const Scheme& scheme, const SearchOptions& options,
                     SearchResults known) {
  detail::require_searchable(scheme, {}, options);
  return detail::run_tasks(
      graphs.size(), options.restarts, [&](std::uint64_t task) { return graphs.take_graph(task); }, scheme,
      options, std::move(known));
}

}  // namespace rcrs
