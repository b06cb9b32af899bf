#include "reference/paper/lemma_13_thresholds.hpp"

namespace rcrs::detail {

// E[(value - tau)+] is linear in tau between two values, so the pieces are tried from the top.
Rational threshold_of(const EdgeLaw<Rational>& law) {
  Rational mass;
  Rational mean;
  for (const auto& [probability, value] : law.outcomes) {
    if (probability == 0) continue;
    if (law.cost == 0) return value;
    if (mean - mass * value >= law.cost) break;
    mass += probability;
    mean += probability * value;
  }
  return mean > law.cost ? (mean - law.cost) / mass : mean - law.cost;
}

AtomTable<Rational> kappa_atoms(const StochasticGraph<Rational>& graph) {
  AtomProgram<Rational> program{graph.graph(), {}};
  std::vector<Rational> least;
  for (EdgeId e = 0; e < graph.graph().edge_count(); ++e) {
    const Rational threshold = threshold_of(graph.law(e));
    for (const auto& [probability, value] : graph.law(e).outcomes) {
      const Rational& kappa = std::min(value, threshold);
      if (probability == 0 || kappa <= 0) continue;
      if (!least.empty() && program.atoms.back().edge == e && program.atoms.back().value == kappa) {
        program.atoms.back().probability += probability;
        least.back() = value;
      } else {
        program.atoms.push_back({e, probability, kappa});
        least.push_back(value);
      }
    }
  }
  return {std::move(program), std::move(least)};
}

}  // namespace rcrs::detail
