// Finds a most violated row of the LP of Lemmas 8 and 15 at one vertex, without listing the rows.
// `star` is the vertex's entry of atoms_by_vertex, and x has one entry for each atom of the whole program.
#pragma once

#include <span>
#include <vector>

#include "reference/core/atoms.hpp"

namespace rcrs::detail {

/// An atom of a chain, with x and the capacity of the prefix that it ends.
template <Number N>
struct Link {
  AtomId atom = 0;
  N load{};
  N capacity{};
};

/// The atoms with x > 0, ordered so that for every multiple of x some prefix has the largest excess.
template <Number N>
std::vector<Link<N>> critical_chain(const AtomProgram<N>& program, std::span<const AtomId> star,
                                    std::span<const N> x);

template <Number N>
struct Violation {
  /// By rising number; empty if x is feasible at the vertex.
  std::vector<AtomId> set;
  /// x(set) - capacity(set).
  N excess{};
};

/// The set with the largest excess. O(d log d) for d atoms.
template <Number N>
Violation<N> most_violated_set(const AtomProgram<N>& program, std::span<const AtomId> star,
                               std::span<const N> x);

}  // namespace rcrs::detail
