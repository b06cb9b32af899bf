// Lemmas 10 and 16: the mixture of orders gives back the point that was decomposed.
#include "properties/property.hpp"
#include "reference/paper/lemma_8_lemma_15_relaxation.hpp"

namespace rcrs::detail {
namespace {

/// Pr[an atom is the first realised], after checking that the mixture's orders list values from the top.
template <Number N>
std::vector<Rational> first_realised_law(const AtomProgram<Rational>& program,
                                         const std::vector<AtomId>& star,
                                         const std::vector<WeightedOrder<N>>& mixture,
                                         const Rational& allowance) {
  RC_ASSERT(mixture.size() <= star.size() + 1);
  std::vector<Rational> law(program.atoms.size());
  Rational total;
  for (const auto& [weight, order] : mixture) {
    RC_ASSERT(weight > 0);
    total += Rational(weight);
    std::vector<AtomId> prefix;
    Rational before;
    for (const AtomId atom : order) {
      RC_ASSERT(std::ranges::count(star, atom) == 1 && std::ranges::count(prefix, atom) == 0);
      const bool is_top_value = atom == 0 || program.atoms[atom - 1].edge != program.atoms[atom].edge;
      const bool follows_higher_values = is_top_value || std::ranges::count(prefix, atom - 1) == 1;
      RC_ASSERT(follows_higher_values);
      prefix.push_back(atom);
      const Rational after = capacity(program, prefix);
      law[atom] += Rational(weight) * (after - before);
      before = after;
    }
  }
  RC_ASSERT(abs(total - 1) <= allowance);
  return law;
}

/// With one value per edge, the three conditions of Lemma 16 are Lemma 10.
template <Number N, std::size_t ValuesOfAnEdge>
void mixture_matches_point(const Subject& subject) {
  const Decomposer<N>& decomposer = std::get<Decomposer<N>>(subject.decomposers);
  const Rational allowance = std::same_as<N, double> ? fraction(1, 100'000'000) : Rational(0);
  const auto program =
      draw_atom_program({.vertices = 8, .values_an_edge = ValuesOfAnEdge, .atoms_a_vertex = 12});
  const std::vector<AtomId> whole_star = atoms_by_vertex(program)[0];
  const std::vector<Rational> x = draw_feasible_point(program, whole_star);
  // The lemmas hold for any subset of the vertex's edges.
  std::vector<AtomId> star = whole_star;
  const std::size_t left_out = draw_count(0, 2) == 2 ? draw_count(0, 127) : 0;
  std::erase_if(star, [&](AtomId atom) { return ((left_out >> program.atoms[atom].edge) & 1U) != 0; });

  const std::vector<Rational> law =
      first_realised_law(program, star, decomposer(program_in<N>(program), star, each_as<N>(x)), allowance);
  for (const Incidence incidence : program.graph.incident(0)) {
    Rational extra_probability, extra_value, top_value;
    for (const AtomId atom : star) {
      if (program.atoms[atom].edge != incidence.edge) continue;
      extra_probability += law[atom] - x[atom];
      extra_value += (law[atom] - x[atom]) * program.atoms[atom].value;
      top_value = std::max(top_value, program.atoms[atom].value);
    }
    RC_ASSERT(abs(extra_probability) <= allowance);
    RC_ASSERT(extra_value >= -allowance * top_value);
  }
}

}  // namespace

std::vector<Property> lemma_10_properties(const Subject&) {
  return {{"Lemma 10: a mixture of orders finds each edge first with probability x",
           mixture_matches_point<Rational, 1>},
          {"Lemma 10 holds in doubles, to 1e-8", mixture_matches_point<double, 1>},
          {"Lemma 16: a mixture of orders by falling value keeps each edge's x and loses no value",
           mixture_matches_point<Rational, 4>},
          {"Lemma 16 holds in doubles, to 1e-8", mixture_matches_point<double, 4>}};
}

}  // namespace rcrs::detail
