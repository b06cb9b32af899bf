// What the engines need to go between a graph, its components and its classes of twins.
#pragma once

#include "rcrs/reference/resources.hpp"
#include "rcrs/reference/twins.hpp"

namespace rcrs::detail {

/// The view of a graph in which the vertices have these classes, which must be classes of twins.
Twins grouped(const Graph& graph, const std::vector<Vertex>& class_of);
using EdgesAlike = std::function<bool(EdgeId, EdgeId)>;
/// `twins_of`, with another test in place of equal x.
std::optional<Twins> twins_by(const Graph& graph, const EdgesAlike& alike);
/// The view in which each vertex is alone.
Twins ungrouped(const Graph& graph);
/// The view of `blown_up(classes)`, with the classes and pairs numbered as they are given.
Twins twins_in(const BlowUp& classes);

/// From one value for each pair of classes to one for each edge, and back.
template <std::copyable Value>
std::vector<Value> for_each_edge(const Twins& twins, const std::vector<Value>& of_pair) {
  std::vector<Value> values;
  values.reserve(twins.pair_of_edge.size());
  for (const EdgeId pair : twins.pair_of_edge) {
    checkpoint_at(values.size());
    values.push_back(of_pair[pair]);
  }
  return values;
}

template <Number N>
std::vector<N> x_of_pairs(const Twins& twins, const Instance<N>& instance) {
  std::vector<N> x;
  x.reserve(twins.first_edge.size());
  for (const EdgeId e : twins.first_edge) x.push_back(instance.x(e));
  return x;
}

template <Number N>
Instance<N> restricted_to(const Component& component, const Instance<N>& instance) {
  std::vector<N> x(component.edges.size());
  for (std::size_t i = 0; i < x.size(); ++i) {
    checkpoint_at(i);
    x[i] = instance.x(component.edges[i]);
  }
  return {Graph(component.vertices.size(), component.ends), std::move(x)};
}

}  // namespace rcrs::detail
