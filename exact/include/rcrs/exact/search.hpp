// Looks for the weights on a graph that make a scheme's smallest ratio least. Random descents in floating
// point propose weights, simple fractions replace them, and the exact engine has the last word.
#pragma once

#include <cstdint>
#include <functional>
#include <map>

#include "rcrs/exact/selection.hpp"
#include "rcrs/reference/read.hpp"

namespace rcrs {

/// A task is one descent (a local search from random weights) if there is one graph, and all the descents on
/// a graph if there are many. The seed and the task's number determine its result.
struct SearchTask {
  std::uint64_t number = 0;
  /// The worst instance that the task found, without its edges of x = 0. A graph without edges gives none.
  std::optional<Instance<Rational>> instance{};
  Rational min_ratio{};
};

struct SearchResults {
  /// The smallest ratio that each finished task found, by its number.
  std::map<std::uint64_t, std::optional<Rational>> ratios;
  /// The first task of least ratio, and the exact answer on its instance.
  SearchTask worst;
  ExactSelection exact;

  /// Returns false for a task that is in already. The order in which tasks come in does not matter.
  bool add(const SearchTask& task);
};

struct SearchOptions {
  /// The descents on each graph, from random starts.
  std::uint64_t restarts = 32;
  /// The instances that one descent evaluates.
  std::uint64_t budget = 4000;
  std::uint64_t seed = 1;
  /// Weights are never simplified so far that they no longer refute this.
  Rational claim{};
  /// Only the tasks whose number leaves the remainder `shard` on division by `shards` are done.
  std::uint64_t shard = 0;
  std::uint64_t shards = 1;
  /// This is told of each task as it ends, by one thread at a time.
  std::function<void(const SearchTask&)> on_task{};
  /// The time limit is that of one descent.
  Resources resources{};
  /// If given, each vertex of a graph stands for a class of so many twins, and the search is over those
  /// blow-ups. The scheme must then treat twins alike.
  std::vector<std::size_t> sizes{};
  /// Whether the twins of a class may be joined to each other too.
  bool joins_twins = false;
};

/// The scheme is pruned greedy or an ArrivalScheme, which if padded must treat twins alike. A graph has at
/// most 20 vertices. The tasks in `known` are not done again, but the worst one's ratio is recomputed, and an
/// InputError is thrown if it was wrong.
SearchResults search(const Graph& graph, const Scheme& scheme, const SearchOptions& options = {},
                     SearchResults known = {});
SearchResults search(Catalogue& graphs, const Scheme& scheme, const SearchOptions& options = {},
                     SearchResults known = {});

}  // namespace rcrs
