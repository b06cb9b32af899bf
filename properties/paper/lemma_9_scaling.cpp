// Lemma 9. The paper scales probabilities so that none is 1; our solvers do not need to, but the lemma holds.
#include "properties/property.hpp"

namespace rcrs::detail {
namespace {

template <Number N>
void scaling_loses_at_most_gamma(const Subject& subject) {
  constexpr bool is_exact = std::same_as<N, Rational>;
  const auto lp_value = [&](const AtomProgram<Rational>& program) {
    return is_exact ? subject.solve_exactly(program).value
                    : Rational(subject.solve_floating(program_in<double>(program), 1e-9).value);
  };
  const Rational allowance = is_exact ? Rational(0) : fraction(1, 100'000'000);
  const auto program = draw_atom_program({.values_an_edge = 1});
  const Rational kept = fraction(100 - draw_count(1, 99), 100);
  AtomProgram<Rational> scaled = program;
  for (Atom<Rational>& atom : scaled.atoms) atom.probability *= kept;
  const Rational whole(lp_value(program));
  const Rational after(lp_value(scaled));
  RC_ASSERT(after >= (kept - allowance) * whole);
  RC_ASSERT(after <= (1 + allowance) * whole);
}

}  // namespace

std::vector<Property> lemma_9_properties(const Subject&) {
  return {
      {"Lemma 9: scaling p by 1 - gamma keeps 1 - gamma of the LP", scaling_loses_at_most_gamma<Rational>},
      {"Lemma 9 holds in doubles, to 1e-8", scaling_loses_at_most_gamma<double>}};
}

}  // namespace rcrs::detail
