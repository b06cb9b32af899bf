// An atom is one positive value that one edge can take. The applications are written over atoms.
#pragma once

#include <cstddef>
#include <optional>
#include <ranges>
#include <span>
#include <vector>

#include "rcrs/reference/chance.hpp"
#include "rcrs/reference/graph.hpp"
#include "rcrs/reference/number.hpp"

namespace rcrs::detail {

using AtomId = std::size_t;

/// Probability and value are both positive.
template <Number N>
struct Atom {
  EdgeId edge = 0;
  N probability{};
  N value{};
};

/// Atoms come by rising edge and, within an edge, by falling value. An edge may have none.
template <Number N>
struct AtomProgram {
  Graph graph;
  std::vector<Atom<N>> atoms;
};

/// The atoms at each vertex, by rising number.
template <Number N>
std::vector<std::vector<AtomId>> atoms_by_vertex(const AtomProgram<N>& program) {
  std::vector<std::vector<AtomId>> result(program.graph.vertex_count());
  for (AtomId atom = 0; atom < program.atoms.size(); ++atom) {
    const Edge ends = program.graph.edge(program.atoms[atom].edge);
    result[ends.u].push_back(atom);
    result[ends.v].push_back(atom);
  }
  return result;
}

/// Each atom stands for a range of its edge's values, and is worth the mean of kappa over that range.
template <Number N>
class AtomTable {
 public:
  /// `least` has the lowest value in each atom's range.
  AtomTable(AtomProgram<N> program, std::vector<N> least);

  const AtomProgram<N>& program() const { return program_; }
  const Graph& graph() const { return program_.graph; }
  std::size_t size() const { return program_.atoms.size(); }
  const Atom<N>& operator[](AtomId atom) const { return program_.atoms[atom]; }
  /// The edge's atoms are first(edge), ..., first(edge + 1) - 1.
  AtomId first(EdgeId edge) const { return first_[edge]; }
  auto atoms_of(EdgeId edge) const { return std::views::iota(first(edge), first(edge + 1)); }
  std::size_t count(EdgeId edge) const { return first_[edge + 1] - first_[edge]; }
  const N& least(AtomId atom) const { return least_[atom]; }
  /// Pr[the atom is realised | no higher atom of its edge is].
  const N& hazard(AtomId atom) const { return hazard_[atom]; }

  std::optional<AtomId> atom_of(EdgeId edge, const N& value) const;
  std::optional<AtomId> draw(EdgeId edge, Chance<N>& chance) const;
  /// The realised atoms of one sampled world, by rising number.
  std::vector<AtomId> draw_all(Chance<N>& chance) const;

  AtomTable<double> rounded() const;

 private:
  AtomProgram<N> program_;
  std::vector<N> least_;
  std::vector<N> probability_;
  std::vector<N> hazard_;
  std::vector<AtomId> first_;
};

/// The row x(set) <= capacity(set) of one vertex in the LP, with its dual price.
struct PricedRow {
  Vertex vertex = 0;
  /// By rising number.
  std::vector<AtomId> set;
  Rational price;
};

/// The distribution D_u of Lemmas 10 and 16.
template <Number N>
struct OrderMixture {
  std::vector<N> weights;
  std::vector<std::vector<AtomId>> orders;
};

}  // namespace rcrs::detail

namespace rcrs::paper {
using detail::AtomId, detail::AtomTable, detail::OrderMixture;
}
