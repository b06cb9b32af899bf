// Finds a most violated row of the LP of Lemmas 8 and 15 at one vertex, without listing the rows.
// `star` is the vertex's entry of atoms_by_vertex, and x has one entry for each atom of the whole program.
#pragma once

#include <algorithm>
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
                                    std::span<const N> x) {
  struct Ranked {
    AtomId atom;
    N key;
    N hazard;
  };
  std::vector<Ranked> ranked;
  for (const AtomId atom : star) {
    if (x[atom] > 0) ranked.push_back({atom, x[atom] / program.atoms[atom].probability, {}});
  }

  const auto edge_of = [&](const Ranked& entry) { return program.atoms[entry.atom].edge; };
  std::ranges::stable_sort(ranked, [&](const Ranked& left, const Ranked& right) {
    return edge_of(left) != edge_of(right) ? edge_of(left) < edge_of(right) : left.key > right.key;
  });
  N unspent{};
  for (std::size_t i = 0; i < ranked.size(); ++i) {
    const bool continues_edge = i > 0 && edge_of(ranked[i]) == edge_of(ranked[i - 1]);
    const N& probability = program.atoms[ranked[i].atom].probability;
    unspent = std::max(continues_edge ? unspent : N(1), probability);
    ranked[i].hazard = probability / unspent;
    ranked[i].key *= unspent;
    if (continues_edge) ranked[i].key = std::min(ranked[i].key, ranked[i - 1].key);  // against rounding
    unspent -= probability;
  }
  std::ranges::stable_sort(ranked, std::ranges::greater{}, &Ranked::key);

  std::vector<Link<N>> chain;
  Link<N> link;
  N none_so_far = 1;
  for (const Ranked& entry : ranked) {
    link.atom = entry.atom;
    link.load += x[entry.atom];
    link.capacity += none_so_far * entry.hazard;
    none_so_far *= 1 - entry.hazard;
    chain.push_back(link);
  }
  return chain;
}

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
                               std::span<const N> x) {
  const std::vector<Link<N>> chain = critical_chain(program, star, x);
  Violation<N> worst;
  std::size_t length = 0;
  for (std::size_t i = 0; i < chain.size(); ++i) {
    if (N excess = chain[i].load - chain[i].capacity; excess > worst.excess) {
      worst.excess = std::move(excess);
      length = i + 1;
    }
  }
  for (std::size_t i = 0; i < length; ++i) worst.set.push_back(chain[i].atom);
  std::ranges::sort(worst.set);
  return worst;
}

}  // namespace rcrs::detail
