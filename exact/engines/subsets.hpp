// The `subsets` engine, for pruned greedy schemes. A(S, u) is the probability that u is unmatched once
// exactly the set S has arrived. Conditioning on who came last closes a recurrence, in O(2^n n^2). For B =
// |S|! A and pruned weights w it is
//
//   B(S, u) = (|S| - 1)! + sum over i in S - u of [ B(S - i, u) - w_ui (B(S - i, u) + B(S - u, i)) ].
//
// Dummies are interchangeable, so they are counted, at another factor n. docs/engines.md has the derivation.
#pragma once

#include <vector>

#include "exact/engines/forward_pass.hpp"
#include "exact/engines/subset_layers.hpp"
#include "rcrs/reference/resources.hpp"
#include "reference/core/scheme_access.hpp"

namespace rcrs::detail {

/// The pruned probabilities of the padded instance.
template <Scalar T>
struct Weights {
  std::size_t vertices = 0;
  /// By pair_index; 0 where there is no edge.
  std::vector<T> pairs;
  /// One entry for each vertex, or none without padding.
  std::vector<T> to_dummy;
  T between_dummies{};

  std::size_t dummies() const { return to_dummy.size(); }
};

template <Number N>
Weights<N> pruned_weights(const Instance<N>& instance, const PruneGreedyForm& form);

inline std::size_t pair_index(Edge edge) {
  return pair_index(std::min(edge.u, edge.v), std::max(edge.u, edge.v));
}

/// For each pair, the probability that its earlier end is unmatched when its later end arrives.
template <Number N>
std::vector<N> availability_by_subsets(const Weights<N>& weights, const Resources& resources = {});
/// The same in integers over a common denominator, on one thread: the oracle and baseline of residues.hpp.
std::vector<Rational> availability_in_integers(const Weights<Rational>& weights);

/// Each edge's ratio under a scheme that has a formula, by the plain recurrence or the forward pass.
template <Number N>
std::vector<N> ratios_by_subsets(const Instance<N>& instance, const Scheme& scheme,
                                 const Resources& resources = {});

/// An active edge is selected if it is available and survives pruning.
template <Number N>
std::vector<N> ratios_from_availability(const Instance<N>& instance, const Pruning& pruning,
                                        const std::vector<N>& availability) {
  std::vector<N> ratios;
  ratios.reserve(instance.graph().edge_count());
  for (EdgeId e = 0; e < instance.graph().edge_count(); ++e) {
    ratios.push_back(availability[pair_index(instance.graph().edge(e))] * pruning.survival(instance.x(e)));
  }
  return ratios;
}

Integer factorial(std::size_t n);

}  // namespace rcrs::detail
