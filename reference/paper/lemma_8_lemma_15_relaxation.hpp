// Lemmas 8 and 15: the linear programs LP_QC and LP_PoI, whose values no policy exceeds. LP_QC is the case of
// one value for each edge. The LP maximises the sum of x * value over the atoms, with x >= 0 and the rows
// below. There are exponentially many rows, so the solvers in reference/fast and exact/lp never list them.
#pragma once

#include <map>

#include "reference/core/atoms.hpp"

namespace rcrs::detail {

/// The probability that some atom of the set is realised. A matching has at most one edge at a vertex, so if
/// the atoms share a vertex, their x sum to no more than this.
inline Rational capacity(const AtomProgram<Rational>& program, std::span<const AtomId> set) {
  std::map<EdgeId, Rational> in_set;
  for (const AtomId atom : set) in_set[program.atoms[atom].edge] += program.atoms[atom].probability;
  Rational none = 1;
  for (const auto& [edge, probability] : in_set) none *= 1 - probability;
  return 1 - none;
}

/// The LP has a row for each of these sets of the atoms at each vertex.
inline std::vector<std::vector<AtomId>> nonempty_subsets(const std::vector<AtomId>& star) {
  std::vector<std::vector<AtomId>> subsets(1);
  for (const AtomId atom : star) {
    for (std::size_t i = 0, without = subsets.size(); i < without; ++i) {
      subsets.push_back(subsets[i]);
      subsets.back().push_back(atom);
    }
  }
  subsets.erase(subsets.begin());
  return subsets;
}

}  // namespace rcrs::detail
