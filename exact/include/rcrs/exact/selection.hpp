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
  /// A recurrence over the sets of arrived vertices, in which twins are only counted. It needs pruned greedy
  /// or an ArrivalScheme.
  subsets,
  /// The same recurrence in floating point, with a proved bound on the error. It gives intervals, so it
  /// serves `bounded_selection` and `verify`, and no function that returns fractions.
  bounds
};

/// Each engine, with the name that the program has for it.
std::vector<std::pair<std::string, Engine>> engine_names();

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

struct BoundedSelection {
  /// For each edge, an interval that is proved to hold its exact ratio.
  std::vector<Interval> ratio;
  /// The first edge whose interval begins lowest among those with x > 0, if there is one.
  std::optional<EdgeId> worst_edge;
  /// This holds the smallest ratio of an edge with x > 0, or is [1, 1] if there is none.
  Interval min_ratio{1, 1};
  bool operator==(const BoundedSelection&) const = default;
};

/// The engine `bounds`, whose time does not depend on the digits of x. It throws as `exact_selection` does.
BoundedSelection bounded_selection(const Instance<Rational>& instance, const Scheme& scheme,
                                   const Resources& resources = {});

/// Whether `bounded_selection` would take the instance on. Nothing is computed.
bool is_within_reach_of_bounds(const Instance<Rational>& instance, const Scheme& scheme,
                               const Resources& resources = {});

/// Theorem 4 at finite n >= 2: no scheme is better on the complete graph with x = 1/(n-1).
Rational complete_graph_bound(std::size_t vertex_count);

struct CompleteGraphRatio {
  std::size_t vertex_count = 0;
  /// Theorem 4's bound, which no scheme exceeds.
  Rational bound;
  /// The scheme's smallest ratio.
  Rational ratio;
};

/// Sets a scheme beside Theorem 4's bound, on complete graphs of 2 to 10, 20, 50, 100 and so on up to
/// `most_vertices` vertices. Throws a LimitError if the fractions would be too long, or a graph is past the
/// reach of `exact_selection`, which is far for a scheme that treats twins alike.
std::vector<CompleteGraphRatio> hardness(std::size_t most_vertices, const Scheme& scheme,
                                         const Resources& resources = {});

}  // namespace rcrs
