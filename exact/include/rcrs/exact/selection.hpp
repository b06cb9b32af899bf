// The exact probability that a scheme selects each edge.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "rcrs/reference/resources.hpp"
#include "rcrs/reference/scheme.hpp"

namespace rcrs {

enum class Engine {
  /// Uses `subsets` where that applies, and `paths` for any other scheme.
  fastest,
  /// Runs the scheme's own code down every branch of every random choice.
  paths,
  /// Lists the arrival orders and computes each analytically. It needs pruned greedy or an ArrivalScheme.
  orders,
  /// A recurrence over the sets of arrived vertices. It needs pruned greedy or an ArrivalScheme.
  subsets
};

struct ExactOptions {
  Engine engine = Engine::fastest;
  Resources resources{};
};

struct ExactSelection {
  /// For each edge, the probability that it is selected.
  std::vector<Rational> selected;
  /// For each edge, Pr[selected | active]. Where x = 0, the probability that the scheme would accept it.
  std::vector<Rational> ratio;
  /// The first edge of least ratio among those with x > 0, if there is one.
  std::optional<EdgeId> worst_edge;
  bool operator==(const ExactSelection&) const = default;
};

/// Throws a LimitError, before it starts, if the instance is past the engine's reach.
ExactSelection exact_selection(const Instance<Rational>& instance, const Scheme& scheme,
                               const ExactOptions& options = {});

/// Theorem 4 at finite n >= 2: no scheme is better on the complete graph with x = 1/(n-1).
Rational complete_graph_bound(std::size_t vertex_count);

struct CompleteGraphRatio {
  std::size_t vertex_count = 0;
  /// Theorem 4's bound, which no scheme exceeds.
  Rational bound;
  /// The scheme's ratio, which is the same on every edge.
  Rational ratio;
};

/// Sets a pruned greedy scheme beside Theorem 4's bound, on complete graphs of 2 to 10, 20, 50, 100 and so on
/// up to `most_vertices` vertices. Throws a LimitError, before it starts, if the fractions would be too long.
std::vector<CompleteGraphRatio> hardness(std::size_t most_vertices, const Scheme& scheme,
                                         const Resources& resources = {});

}  // namespace rcrs
