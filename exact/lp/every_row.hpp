// The LP of Lemmas 8 and 15 with all its rows written out, to check and to time the solvers against.
#pragma once

#include "exact/lp/simplex.hpp"
#include "reference/paper/lemma_8_lemma_15_relaxation.hpp"

namespace rcrs::detail {

/// The largest x(set) - capacity(set), which is at least the empty set's 0.
inline Rational largest_excess_over_subsets(const AtomProgram<Rational>& program,
                                            const std::vector<AtomId>& star, const std::vector<Rational>& x) {
  Rational largest;
  for (const std::vector<AtomId>& set : nonempty_subsets(star)) {
    Rational excess = -capacity(program, set);
    for (const AtomId atom : set) excess += x[atom];
    largest = std::max(largest, excess);
  }
  return largest;
}

inline LinearProgram with_every_row(const AtomProgram<Rational>& program) {
  LinearProgram whole;
  for (const Atom<Rational>& atom : program.atoms) whole.objective.push_back(atom.value);
  for (const std::vector<AtomId>& star : atoms_by_vertex(program)) {
    for (const std::vector<AtomId>& set : nonempty_subsets(star)) {
      whole.rows.push_back({std::vector<Rational>(program.atoms.size()), capacity(program, set)});
      for (const AtomId atom : set) whole.rows.back().coefficients[atom] = 1;
    }
  }
  return whole;
}

}  // namespace rcrs::detail
