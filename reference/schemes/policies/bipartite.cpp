#include "reference/schemes/policies/bipartite.hpp"

#include "rcrs/reference/resources.hpp"
#include "reference/core/arithmetic.hpp"

namespace rcrs::detail {
namespace {

/// The ends of the edge are equally far from the root of a breadth-first search, so their paths to it close
/// an odd cycle.
[[noreturn]] void refuse_odd_cycle(const Graph& graph, const std::vector<Vertex>& parent, Edge edge) {
  std::vector<Vertex> cycle, way_back;
  for (; edge.u != edge.v; edge = {parent[edge.u], parent[edge.v]}) {
    cycle.push_back(edge.u);
    way_back.push_back(edge.v);
  }
  cycle.push_back(edge.u);
  cycle.insert(cycle.end(), way_back.rbegin(), way_back.rend());
  constexpr std::size_t most_shown = 51;
  std::string names;
  for (const Vertex v : std::span(cycle).first(std::min(cycle.size(), most_shown)))
    names += (names.empty() ? "" : ", ") + graph.name(v);
  if (cycle.size() > most_shown) names += fmt::format(" and {} more", cycle.size() - most_shown);
  throw InputError("the graph is not bipartite, since it has the odd cycle " + names,
                   {{"use {}", "policy", "finish"}});
}

}  // namespace

std::vector<bool> waiting_side(const Graph& graph) {
  std::vector<bool> waits(graph.vertex_count()), is_seen(graph.vertex_count());
  std::vector<Vertex> parent(graph.vertex_count());
  for (const Component& component : connected_components(graph)) {
    waits[component.vertices[0]] = is_seen[component.vertices[0]] = true;
    for (const Vertex v : component.vertices) {
      for (const auto [u, edge] : graph.incident(v)) {
        if (is_seen[u] && waits[u] == waits[v]) refuse_odd_cycle(graph, parent, {v, u});
        if (is_seen[u]) continue;
        is_seen[u] = true;
        waits[u] = !waits[v];
        parent[u] = v;
      }
    }
    if (2 * std::ranges::count_if(component.vertices, [&](Vertex v) { return waits[v]; }) >=
        std::ssize(component.vertices))
      continue;
    for (const Vertex v : component.vertices) waits[v].flip();
  }
  return waits;
}

template <Number N>
N least_bipartite_ratio(const Instance<N>& instance) {
  // The w at a vertex sum to at most 1, so the product's k-th coefficient is at most 1/k!, and doubles need
  // only 25.
  constexpr std::size_t most_terms = std::same_as<N, double> ? 25 : SIZE_MAX;
  const std::vector<bool> waits = waiting_side(instance.graph());
  N least = 1;
  for (Vertex u = 0; u < waits.size(); ++u) {
    if (!waits[u]) continue;
    std::vector<N> product{1};
    for (const auto [v, edge] : instance.graph().incident(u)) {
      if (instance.x(edge) == 0) continue;
      if (product.size() < most_terms) product.emplace_back(0);
      const N w = bipartite_pruning(instance.x(edge));
      for (std::size_t k = product.size() - 1; k > 0; --k) product[k] -= w * product[k - 1];
    }
    for (const auto [v, edge] : instance.graph().incident(u)) {
      if (instance.x(edge) == 0) continue;
      checkpoint();
      // Dividing by the edge's own factor, term by term, leaves the product over the others.
      const N w = bipartite_pruning(instance.x(edge));
      N coefficient{}, integral{};
      for (std::size_t k = 0; k < product.size(); ++k) {
        coefficient = product[k] + w * coefficient;
        integral += coefficient / from_count<N>(k + 1);
      }
      least = std::min<N>(least, w / instance.x(edge) * integral);
    }
  }
  return least;
}

template double least_bipartite_ratio(const Instance<double>&);
template Rational least_bipartite_ratio(const Instance<Rational>&);

}  // namespace rcrs::detail
