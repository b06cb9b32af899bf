// Two vertices are twins if each other vertex is joined to both, with the same x, or to neither. That splits
// the vertices into classes, and all the edges between two classes, or inside one, are alike.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "rcrs/reference/instance.hpp"

namespace rcrs {

/// A graph whose vertices come in classes. K_n,n is two classes of n and one pair.
struct BlowUp {
  /// The number of vertices in each class, at least 1.
  std::vector<std::size_t> sizes;
  /// The pairs of classes whose vertices are all joined. A class that is paired with itself is a clique.
  std::vector<Edge> pairs;

  std::size_t vertex_count() const;
  /// The number of edges that the pair stands for.
  std::size_t edge_count(Edge pair) const;
  /// The number of those at each vertex of the class `end`, which is one of the pair.
  std::size_t degree(Edge pair, Vertex end) const;
};

/// The graph in which each vertex is a class of its own.
BlowUp without_twins(const Graph& graph);

/// Writes out the graph, class by class and pair by pair. The vertices of a class named a are a.1, a.2 and so
/// on, or a if it has only one. Without names they are numbered. Throws an InputError on an empty class, a
/// pair that is repeated or has no edge, or two vertices of one name, and a LimitError past 10^7 edges or
/// vertices.
Graph blown_up(const BlowUp& classes, const std::vector<std::string>& names = {});

/// The same, with one x for each pair, which all its edges get.
template <Number N>
Instance<N> blown_up(const BlowUp& classes, const std::vector<N>& x,
                     const std::vector<std::string>& names = {});

/// The sum of x at a vertex of each class.
template <Number N>
std::vector<N> vertex_sums(const BlowUp& classes, const std::vector<N>& x);

/// An instance seen as a blow-up. Classes and pairs are numbered by their first vertices and edges.
struct Twins {
  BlowUp classes;
  /// The vertices of each class, rising.
  std::vector<std::vector<Vertex>> members;
  /// The first edge of each pair, and the pair of each edge.
  std::vector<EdgeId> first_edge;
  std::vector<EdgeId> pair_of_edge;
};

/// No engine can take more classes than this.
inline constexpr std::size_t max_twin_classes = 30;

/// Finds the classes in linear time, or gives nothing if there are more than `max_twin_classes`.
std::optional<Twins> twins_of(const Instance<Rational>& instance);

}  // namespace rcrs
