#include "reference/core/atoms.hpp"

#include <algorithm>
#include <numeric>

namespace rcrs::detail {

template <Number N>
AtomTable<N>::AtomTable(AtomProgram<N> program, std::vector<N> least)
    : program_(std::move(program)), least_(std::move(least)), first_(program_.graph.edge_count() + 1) {
  N left = 1;
  for (const Atom<N>& atom : program_.atoms) {
    if (first_[atom.edge + 1]++ == 0) left = 1;
    probability_.push_back(atom.probability);
    hazard_.push_back(atom.probability < left ? N(atom.probability / left) : N(1));
    left -= atom.probability;
  }
  std::partial_sum(first_.begin(), first_.end(), first_.begin());
}

template <Number N>
std::optional<AtomId> AtomTable<N>::atom_of(EdgeId edge, const N& value) const {
  const auto ranges = std::span(least_).subspan(first(edge), count(edge));
  const auto found = std::ranges::partition_point(ranges, [&](const N& least) { return least > value; });
  if (found == ranges.end()) return std::nullopt;
  return first(edge) + static_cast<std::size_t>(found - ranges.begin());
}

template <Number N>
std::optional<AtomId> AtomTable<N>::draw(EdgeId edge, Chance<N>& chance) const {
  if (count(edge) == 0) return std::nullopt;
  const auto picked = chance.pick(std::span(probability_).subspan(first(edge), count(edge)));
  return picked ? std::optional(first(edge) + *picked) : std::nullopt;
}

template <Number N>
std::vector<AtomId> AtomTable<N>::draw_all(Chance<N>& chance) const {
  std::vector<AtomId> realised;
  for (EdgeId e = 0; e < graph().edge_count(); ++e) {
    if (const auto atom = draw(e, chance)) realised.push_back(*atom);
  }
  return realised;
}

template <Number N>
AtomTable<double> AtomTable<N>::rounded() const {
  AtomProgram<double> program{graph(), {}};
  std::vector<double> least;
  for (AtomId atom = 0; atom < size(); ++atom) {
    const auto& [edge, probability, value] = program_.atoms[atom];
    program.atoms.push_back({edge, to_double(probability), to_double(value)});
    least.push_back(to_double(least_[atom]));
  }
  return {std::move(program), std::move(least)};
}

template class AtomTable<double>;
template class AtomTable<Rational>;

}  // namespace rcrs::detail
