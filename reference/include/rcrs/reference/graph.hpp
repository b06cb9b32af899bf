// A simple undirected graph with named vertices. It never changes, and copies share their storage.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace rcrs {

using Vertex = std::uint32_t;
using EdgeId = std::uint32_t;

struct Edge {
  Vertex u = 0;
  Vertex v = 0;
  bool operator==(const Edge&) const = default;
};

/// An edge as one of its ends sees it.
struct Incidence {
  Vertex neighbor = 0;
  EdgeId edge = 0;
};

class Graph {
 public:
  /// Throws an InputError on a loop, a repeated edge or an end that is no vertex. O(n + m).
  Graph(std::vector<std::string> names, std::vector<Edge> edges);
  /// Names the vertices "0", "1", ...
  Graph(std::size_t vertex_count, std::vector<Edge> edges);

  std::size_t vertex_count() const { return data_->names.size(); }
  std::size_t edge_count() const { return data_->edges.size(); }
  const std::string& name(Vertex v) const { return data_->names[v]; }
  /// The names of the edge's ends, with a space between them.
  std::string edge_name(EdgeId e) const { return name(edge(e).u) + " " + name(edge(e).v); }
  Edge edge(EdgeId e) const { return data_->edges[e]; }
  std::span<const Edge> edges() const { return data_->edges; }

  /// The edges at v, by rising edge number.
  std::span<const Incidence> incident(Vertex v) const {
    return std::span(data_->incidences).subspan(data_->first[v], data_->first[v + 1] - data_->first[v]);
  }

 private:
  struct Data {
    std::vector<std::string> names;
    std::vector<Edge> edges;
    std::vector<std::size_t> first;
    std::vector<Incidence> incidences;
  };
  std::shared_ptr<const Data> data_;
};

/// A connected part of a graph. Its own vertices are numbered from 0, in the order of a breadth-first search.
struct Component {
  /// The graph's numbers for the component's vertices and edges.
  std::vector<Vertex> vertices;
  std::vector<EdgeId> edges;
  /// The ends of those edges, in the component's own numbers.
  std::vector<Edge> ends;
};

/// If `joins` is given, only the edges for which it is true count. An isolated vertex is a component too.
std::vector<Component> connected_components(const Graph& graph,
                                            const std::function<bool(EdgeId)>& joins = {});

}  // namespace rcrs
