// Theorem 6, prophet matching. An edge's x is its probability of being in the heaviest matching. An arriving
// vertex completes what it sees to a whole world by sampling, and its edge in that world's heaviest matching
// is active.
#pragma once

#include <algorithm>

#include "rcrs/reference/applications.hpp"
#include "reference/core/atoms.hpp"

namespace rcrs::paper {

/// `heaviest` maps a world, its realised atoms by rising number, to a matching. It must be the function that
/// defined x, and settle ties in the same way.
template <Number N, std::invocable<const std::vector<AtomId>&> Matcher>
std::optional<AtomId> prophets_active_atom(const AtomTable<N>& atoms, const Matcher& heaviest,
                                           const OnlineRun<N>& run, std::span<const Incidence> batch,
                                           Oracle<N>& oracle, Chance<N>& chance) {
  const auto seen = [&](EdgeId e) {
    return atoms.count(e) > 0 ? atoms.atom_of(e, oracle.query(e)) : std::nullopt;
  };
  if (std::ranges::count_if(batch, [&](const Incidence& at) { return seen(at.edge).has_value(); }) == 0)
    return std::nullopt;

  // Values seen at earlier arrivals are drawn afresh too, which makes the arrivals independent.
  std::vector<AtomId> world;
  for (EdgeId e = 0; e < atoms.graph().edge_count(); ++e) {
    if (const auto atom = run.is_in_batch(e) ? seen(e) : atoms.draw(e, chance)) world.push_back(*atom);
  }
  for (const AtomId atom : heaviest(world)) {
    if (run.is_in_batch(atoms[atom].edge)) return atom;
  }
  return std::nullopt;
}

}  // namespace rcrs::paper
