// Theorem 7, Query-Commit. x solves the LP of Lemma 8, and Lemma 10 gives each vertex a mixture of orders
// over its edges. This is the sampling scheme S_QC. Each edge is active with probability x (Lemma 11),
// whatever the contention resolution scheme would accept (Lemma 12), and an edge that a query finds is always
// selected.
#pragma once

#include "rcrs/reference/applications.hpp"
#include "reference/core/atoms.hpp"

namespace rcrs::paper {

/// An edge has one atom, which is realised if the edge exists. `orders` is the arriving vertex's mixture.
template <Number N>
std::optional<AtomId> query_commits_active_atom(const AtomTable<N>& atoms, const OrderMixture<N>& orders,
                                                OnlineRun<N>& run, Oracle<N>& oracle, Chance<N>& chance) {
  const auto drawn = chance.pick(orders.weights);
  if (!drawn) return std::nullopt;
  for (const AtomId atom : orders.orders[*drawn]) {
    const EdgeId edge = atoms[atom].edge;
    // An edge that we could not commit to is not queried, and a private coin of the same bias stands in for
    // it. That includes the edges to later vertices, so that one mixture serves every batch.
    const bool indicator = run.is_in_batch(edge) && run.would_accept(edge, chance);
    const bool exists = indicator ? oracle.query(edge) > 0 : chance.coin(atoms[atom].probability);
    if (exists) return run.is_in_batch(edge) ? std::optional(atom) : std::nullopt;
  }
  return std::nullopt;
}

}  // namespace rcrs::paper
