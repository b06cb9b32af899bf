// Lemmas 10 and 16: a feasible x, seen from one vertex, is a mixture of orders. The vertex draws an order,
// goes along it, and stops at the first atom that is realised. In Lemma 10 each edge has one value.
#pragma once

#include "reference/core/atoms.hpp"

namespace rcrs::detail {

template <Number N>
struct WeightedOrder {
  N weight{};
  /// Some of the vertex's atoms. An atom comes after all the higher values of its edge.
  std::vector<AtomId> atoms;
};

/// A mixture, with weights that sum to 1, of at most one order more than there are atoms. Under it each edge
/// has the first realised atom with probability x(edge), at an expected value no lower than x gives it.
/// `star` lists the atoms at the vertex. x has an entry for every atom, and is feasible at the vertex.
template <Number N>
std::vector<WeightedOrder<N>> decompose(const AtomProgram<N>& program, std::span<const AtomId> star,
                                        std::span<const N> x);

}  // namespace rcrs::detail
