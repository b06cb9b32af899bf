// The plain greedy policies, which the paper's algorithms are shown beside. One play costs O(atoms).
//
// Prophet matching: an arriving vertex takes its most valuable edge to an unmatched earlier vertex.
// The other two: among edges with both ends unmatched, go to the highest index, which is the threshold until
// the edge is queried and kappa after; query it, or take it if it has been queried. Every value above a
// threshold is then taken, so by Lemma 13 the net value has the mean of the greedy matching on kappa, which
// is played here. Ties go to the first edge.
#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "rcrs/reference/online.hpp"
#include "reference/paper/lemma_13_thresholds.hpp"

namespace rcrs::detail {

inline std::vector<AtomId> by_falling_value(const AtomTable<Rational>& table) {
  std::vector<AtomId> atoms(table.size());
  std::iota(atoms.begin(), atoms.end(), AtomId{0});
  std::ranges::stable_sort(atoms, std::greater{},
                           [&](AtomId atom) -> const Rational& { return table[atom].value; });
  return atoms;
}

/// `ranking` is by_falling_value(table).
template <Number N>
N play_greedy_search(const AtomTable<N>& table, std::span<const AtomId> ranking, Chance<N>& chance) {
  std::vector<bool> matched(table.graph().vertex_count());
  N value{};
  for (const AtomId atom : ranking) {
    const auto [u, v] = table.graph().edge(table[atom].edge);
    if (matched[u] || matched[v] || !chance.coin(table.hazard(atom))) continue;
    matched[u] = matched[v] = true;
    value += table[atom].value;
  }
  return value;
}

/// `place` gives each atom's position in the ranking.
template <Number N>
N play_greedy_arrivals(const AtomTable<N>& table, std::span<const std::size_t> place, Chance<N>& chance) {
  std::vector<bool> waiting(table.graph().vertex_count());
  N value{};
  for (const Vertex v : random_order(waiting.size(), chance)) {
    std::optional<AtomId> best;
    Vertex partner = v;
    for (const auto [neighbor, edge] : table.graph().incident(v)) {
      const auto atom = waiting[neighbor] ? table.draw(edge, chance) : std::nullopt;
      if (!atom || (best && place[*best] < place[*atom])) continue;
      best = atom;
      partner = neighbor;
    }
    waiting[partner] = partner == v;
    if (best) value += table[*best].value;
  }
  return value;
}

}  // namespace rcrs::detail
