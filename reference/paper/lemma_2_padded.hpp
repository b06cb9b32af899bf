// Lemma 2, the graph: n dummy vertices make any instance 1-regular. A real vertex u has x = slack(u) / n to
// each dummy, where its slack is what its own edges leave of 1. A clique on the dummies takes the rest.
#pragma once

#include "rcrs/reference/instance.hpp"
#include "rcrs/reference/resources.hpp"
#include "reference/core/arithmetic.hpp"

namespace rcrs::detail {

template <Number N>
N x_to_dummy(const Instance<N>& instance, Vertex u) {
  return instance.slack(u) / from_count<N>(instance.graph().vertex_count());
}

/// 0 for a single dummy, which has no other. The loads are summed from x, since 1 - slack would lose a small
/// one in doubles.
template <Number N>
N x_between_dummies(const Instance<N>& instance) {
  const std::size_t n = instance.graph().vertex_count();
  if (n < 2) return N(0);
  const N load = 2 * pairwise_sum<N>(0, instance.x().size(), [&](std::size_t e) { return instance.x()[e]; });
  return load / from_count<N>(n * (n - 1));
}

/// The padded instance has O(n^2) edges. Real vertices and edges keep their numbers, and dummies follow.
template <Number N>
Instance<N> with_dummies(const Instance<N>& instance) {
  const auto n = static_cast<Vertex>(instance.graph().vertex_count());
  std::vector<Edge> edges(instance.graph().edges().begin(), instance.graph().edges().end());
  std::vector<N> x(instance.x().begin(), instance.x().end());
  std::vector<std::string> names(std::size_t{2} * n);
  for (Vertex v = 0; v < names.size(); ++v)
    names[v] = v < n ? instance.graph().name(v) : fmt::format("dummy {}", v - n);
  const N between = x_between_dummies(instance);
  for (Vertex dummy = n; dummy < 2 * n; ++dummy) {
    for (Vertex other = 0; other < dummy; ++other) {
      checkpoint_at(edges.size());
      const N weight = other < n ? x_to_dummy(instance, other) : between;
      if (weight == 0) continue;
      edges.push_back({other, dummy});
      x.push_back(weight);
    }
  }
  return {Graph(std::move(names), std::move(edges)), std::move(x)};
}

}  // namespace rcrs::detail
