// Theorem 14, Price of Information. Values are capped at the thresholds of Lemma 13, x solves the LP of Lemma
// 15, and Lemma 16 gives each vertex a mixture of orders over its edges' values. This is the sampling scheme
// S_PoI, which is valid (Lemma 17). A queried edge that reaches its threshold is always selected (Lemma 18),
// so what values exceed their thresholds by pays exactly for the queries.
#pragma once

#include "rcrs/reference/applications.hpp"
#include "reference/core/atoms.hpp"

namespace rcrs::paper {

/// `orders` is the arriving vertex's mixture. The oracle charges for an edge once, however often it is asked.
template <Number N>
std::optional<AtomId> price_of_informations_active_atom(const AtomTable<N>& atoms,
                                                        const OrderMixture<N>& orders, OnlineRun<N>& run,
                                                        Oracle<N>& oracle, Chance<N>& chance) {
  const auto drawn = chance.pick(orders.weights);
  if (!drawn) return std::nullopt;
  for (const AtomId atom : orders.orders[*drawn]) {
    const EdgeId edge = atoms[atom].edge;
    const bool indicator = run.is_in_batch(edge) && run.would_accept(edge, chance);
    // The edge's higher values came earlier in the order and missed, so the coin is conditioned on that.
    const bool realised =
        indicator ? oracle.query(edge) >= atoms.least(atom) : chance.coin(atoms.hazard(atom));
    if (realised) return run.is_in_batch(edge) ? std::optional(atom) : std::nullopt;
  }
  return std::nullopt;
}

}  // namespace rcrs::paper
