// Footnote 4: an edge with very many values keeps only a few, by merging those that lie close together.
#pragma once

#include "reference/core/atoms.hpp"

namespace rcrs::detail {

struct GroupedAtoms {
  AtomTable<Rational> table;
  /// The largest ratio of a kappa to its atom's value. Grouping divides the LP's value by no more.
  Rational factor;
};

/// From the top of each edge, a group takes every atom within a factor 1 + width of its highest.
inline GroupedAtoms group_geometrically(const AtomTable<Rational>& table, const Rational& width) {
  if (width == 0) return {table, 1};
  AtomProgram<Rational> program{table.graph(), {}};
  std::vector<Rational> least;
  Rational factor = 1;
  for (AtomId next = 0; next < table.size();) {
    const Atom<Rational>& highest = table[next];
    const Rational lowest_allowed = highest.value / (1 + width);
    Rational mass;
    Rational worth;
    for (; next < table.first(highest.edge + 1) && table[next].value >= lowest_allowed; ++next) {
      mass += table[next].probability;
      worth += table[next].probability * table[next].value;
    }
    program.atoms.push_back({highest.edge, mass, worth / mass});
    least.push_back(table.least(next - 1));
    factor = std::max(factor, highest.value / program.atoms.back().value);
  }
  return {{std::move(program), std::move(least)}, factor};
}

}  // namespace rcrs::detail
