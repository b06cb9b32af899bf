#include "properties/generators/generators.hpp"
#include "reference/paper/lemma_8_lemma_15_relaxation.hpp"

namespace rcrs::detail {
namespace {

Shown<std::vector<Rational>> as_shown(const std::vector<Rational>& x) {
  std::string text = "x, row by row:";
  for (const Rational& each : x) text += " " + to_string(each);
  return {x, text};
}

Rational draw_share_of_probability() {
  const std::size_t kind = draw_count(0, 9);
  if (kind == 0) return fraction(1, 2);
  if (kind == 1) return fraction(draw_count(1, 2), 3);
  if (kind == 2) return 1;
  if (kind == 3) {
    const Rational tiny = fraction(1, pow(Integer(1000), static_cast<unsigned>(draw_count(1, 4))));
    return draw_count(0, 1) == 0 ? tiny : 1 - tiny;
  }
  if (kind < 8) return fraction(draw_count(1, 99), 100);
  const Rational untidy = draw_probability();
  return untidy > 0 ? untidy : 1;
}

/// Keeps the values of an edge falling.
void make_values_untidy(std::vector<Atom<Rational>>& atoms) {
  const Rational anchor = draw_amount();
  for (std::size_t i = atoms.size(); i-- > 0;) {
    const Rational drawn = draw_count(0, 1) == 0 ? draw_near(anchor) : draw_amount();
    const bool has_lower = i + 1 < atoms.size() && atoms[i + 1].edge == atoms[i].edge;
    atoms[i].value = has_lower ? atoms[i + 1].value + drawn : drawn;
  }
}

Shown<AtomProgram<Rational>> build_atom_program(const ProgramBounds& bounds) {
  const std::size_t n = std::max(draw_count(2, bounds.vertices), draw_count(2, bounds.vertices));
  const std::size_t value_step = draw_count(0, 1) == 0 ? 1 : 40;
  std::vector<std::size_t> room(n, bounds.atoms_a_vertex);
  std::vector<Edge> edges;
  std::vector<Atom<Rational>> atoms;
  for (Vertex u = 0; u < n; ++u) {
    for (Vertex v = u + 1; v < n; ++v) {
      const bool has_atoms = draw_count(0, u == 0 ? 7 : 2) > 0;
      const std::size_t count =
          has_atoms ? std::min({draw_count(1, bounds.values_an_edge), room[u], room[v]}) : 0;
      room[u] -= count;
      room[v] -= count;
      Rational unspent = 1;
      std::size_t value = count * value_step + draw_count(0, 1);
      for (std::size_t i = 0; i < count && unspent > 0; ++i) {
        atoms.push_back({static_cast<EdgeId>(edges.size()), unspent * draw_share_of_probability(),
                         value + draw_count(0, value_step - 1)});
        unspent -= atoms.back().probability;
        value -= value_step;
      }
      edges.push_back({u, v});
    }
  }

  if (draw_count(0, 1) == 1) make_values_untidy(atoms);
  const Graph graph(n, std::move(edges));
  std::string table = "u v p value\n";
  for (const auto& [edge, p, value] : atoms)
    table += graph.edge_name(edge) + " " + to_string(p) + " " + to_string(value) + "\n";
  return {{graph, std::move(atoms)}, table};
}

std::vector<Rational> build_feasible_point(const AtomProgram<Rational>& program,
                                           const std::vector<AtomId>& star) {
  std::vector<Rational> x(program.atoms.size());
  std::size_t total = 0;
  for (std::size_t order = draw_count(1, 5); order > 0; --order) {
    const std::size_t weight = draw_count(1, 7);
    total += weight;
    std::vector<Vertex> positions = draw_permutation(star.size());
    if (draw_count(0, 2) == 2) positions.resize(draw_count(0, star.size()));
    std::vector<AtomId> prefix;
    Rational before;
    for (const Vertex position : positions) {
      prefix.push_back(star[position]);
      const Rational after = capacity(program, prefix);
      x[star[position]] += weight * (after - before);
      before = after;
    }
  }
  for (Rational& each : x) each /= total;
  return x;
}

}  // namespace

AtomProgram<Rational> draw_atom_program(const ProgramBounds& bounds) {
  return draw_shown([bounds] { return build_atom_program(bounds); });
}

std::vector<Rational> draw_feasible_point(const AtomProgram<Rational>& program,
                                          const std::vector<AtomId>& star) {
  return draw_shown([=] { return as_shown(build_feasible_point(program, star)); });
}

std::vector<Rational> draw_any_point(const AtomProgram<Rational>& program) {
  return draw_shown([program] {
    std::vector<Rational> x(program.atoms.size());
    for (AtomId atom = 0; atom < x.size(); ++atom)
      x[atom] = program.atoms[atom].probability * draw_count(0, 15) / 12;
    return as_shown(x);
  });
}

}  // namespace rcrs::detail
