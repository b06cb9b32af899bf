// Numbers that may change with the position of the arrival, as they do if a pruning function knows the time.
#pragma once

#include <vector>

#include "reference/core/rule.hpp"

namespace rcrs::detail {

template <std::copyable Value>
struct ByPosition {
  /// One for each position, or one for all.
  std::vector<std::vector<Value>> rows;

  /// Positions count from 1.
  const std::vector<Value>& at(std::size_t position) const {
    return rows[rows.size() == 1 ? 0 : position - 1];
  }
  std::size_t width() const { return rows[0].size(); }

  template <std::invocable<const std::vector<Value>&> Convert>
  auto converted(const Convert& convert) const {
    ByPosition<typename std::invoke_result_t<Convert, const std::vector<Value>&>::value_type> result;
    for (const std::vector<Value>& row : rows) result.rows.push_back(convert(row));
    return result;
  }
};

template <Number N>
struct PrunedEdges {
  /// f(x, t) for every edge.
  ByPosition<N> weights;
  /// f(x, t) / x for the real ones. An active edge is selected if it survives and its earlier end is
  /// unmatched.
  ByPosition<N> survival;
};

/// The first so many x are those of real edges, and `vertices` counts the dummies too.
template <Number N>
PrunedEdges<N> pruned_edges(std::span<const N> x, std::size_t real, std::size_t vertices, const Pruning& f) {
  const std::size_t positions = f.knows_time ? vertices : 1;
  const auto is_asked = [&](std::size_t edge) { return edge < real || x[edge] != 0; };
  std::vector<N> xs, ts;
  xs.reserve(positions * x.size());
  ts.reserve(positions * x.size());
  for (std::size_t position = 1; position <= positions; ++position) {
    for (std::size_t edge = 0; edge < x.size(); ++edge) {
      if (is_asked(edge)) xs.push_back(x[edge]);
    }
    ts.resize(xs.size(), time_of<N>(position, vertices));
  }
  std::vector<N> all(xs.size());
  f.survivals<N>(xs, ts, all);

  PrunedEdges<N> result{{std::vector(positions, std::vector<N>(x.size()))}, {}};
  result.survival.rows.reserve(positions);
  auto survival = all.begin();
  for (std::vector<N>& weights : result.weights.rows) {
    result.survival.rows.emplace_back(survival, survival + static_cast<std::ptrdiff_t>(real));
    for (std::size_t edge = 0; edge < x.size(); ++edge) {
      if (is_asked(edge)) weights[edge] = x[edge] * *survival++;
    }
  }
  return result;
}

}  // namespace rcrs::detail
