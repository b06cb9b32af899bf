// Random inputs for the body of a property. They are valid by construction and stay valid while RapidCheck
// shrinks them. Ties, zeros, ones, and numbers of the kinds that users bring are all common.
#pragma once

#include <rapidcheck.h>

#include "rcrs/reference/read.hpp"
#include "rcrs/reference/scheme.hpp"
#include "reference/core/arithmetic.hpp"
#include "reference/core/atoms.hpp"

namespace rcrs::detail {

/// A value that prints as the given text in a counterexample.
template <std::copy_constructible T>
struct Shown {
  T value;
  std::string text;
};

template <std::copy_constructible T>
void showValue(const Shown<T>& shown, std::ostream& out) {
  out << shown.text;
}

/// Draws what `build` builds as one value, so that a counterexample shows it whole and not its parts.
template <std::invocable Build>
auto draw_shown(const Build& build) {
  return (*rc::gen::exec(build)).value;
}

enum class Shape {
  /// Any of the others.
  any,
  one_regular,
  slack,
  sparse,
  disconnected,
  /// Two busy vertices, and a light edge between them: where schemes do worst.
  two_hubs,
  /// Heavy cycles, and a light edge on every pair. It is 1-regular.
  light_chords,
  /// x of 17 digits, one ulp apart, and near 0 and 1.
  untidy,
  /// A shuffled blow-up, in which one edge may be a little lighter than its like, or missing.
  twins,
  /// x = 0, x = 1, tiny x, no edges, one vertex.
  degenerate
};

/// `max_vertices` is at least 2.
Instance<Rational> draw_instance(std::size_t max_vertices, Shape shape = Shape::any);

/// Every pair of so many vertices, by rising later end.
inline std::vector<Edge> pairs_among(std::size_t vertices) {
  std::vector<Edge> pairs;
  for (Vertex v = 1; v < vertices; ++v) {
    for (Vertex u = 0; u < v; ++u) pairs.push_back({u, v});
  }
  return pairs;
}

/// From `least` to `most`, both included, at every size.
std::size_t draw_count(std::size_t least, std::size_t most);
std::uint64_t draw_seed();
std::vector<Vertex> draw_permutation(std::size_t size);
/// At least 0, with up to 60 digits above and below.
Rational draw_rational();
/// One of the built-in schemes, with and without padding, and with other pruning functions.
Scheme draw_built_in_scheme();

/// A positive amount from 1e-12 to 1e12, of one digit, in cents, or of 17 digits.
Rational draw_amount();
/// A probability: 0, 1, within 1e-3 to 1e-17 of one of those, or any decimal of 17 digits.
Rational draw_probability();
/// The number itself, a neighbouring double as a program would print it, or a number closer than an ulp.
Rational draw_near(const Rational& number);

struct GraphBounds {
  /// At least 2.
  std::size_t vertices = 2;
  std::size_t edges = 1;
  /// The most values that one edge lists. A Query-Commit edge has one.
  std::size_t values = 3;
};

StochasticGraph<Rational> draw_stochastic_graph(Problem problem, const GraphBounds& bounds);

/// Query-Commit or Price of Information.
Problem draw_search_problem();
Problem draw_application();

struct ProgramBounds {
  std::size_t vertices = 5;
  std::size_t values_an_edge = 3;
  std::size_t atoms_a_vertex = 6;
};

/// Ties, sure edges, tiny probabilities and edges without atoms are all common. Vertex 0 is the busiest.
AtomProgram<Rational> draw_atom_program(const ProgramBounds& bounds);

/// A point of the star's polytope, often on a face: a mixture of orders that pay no heed to the values.
std::vector<Rational> draw_feasible_point(const AtomProgram<Rational>& program,
                                          const std::vector<AtomId>& star);

/// x / probability is anywhere from 0 to 5/4.
std::vector<Rational> draw_any_point(const AtomProgram<Rational>& program);

template <Number N>
AtomProgram<N> program_in(const AtomProgram<Rational>& program) {
  AtomProgram<N> result{program.graph, {}};
  for (const auto& [edge, probability, value] : program.atoms) {
    result.atoms.push_back({edge, number_cast<N>(probability), number_cast<N>(value)});
  }
  return result;
}

}  // namespace rcrs::detail
