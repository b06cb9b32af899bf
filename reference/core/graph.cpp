#include "rcrs/reference/graph.hpp"

#include <fmt/core.h>

#include <limits>
#include <numeric>
#include <optional>

#include "rcrs/reference/error.hpp"
#include "rcrs/reference/resources.hpp"
#include "reference/core/arithmetic.hpp"

namespace rcrs {

Graph::Graph(std::size_t vertex_count, std::vector<Edge> edges)
    : Graph(detail::numbers_as_names(vertex_count, 0), std::move(edges)) {}

Graph::Graph(std::vector<std::string> names, std::vector<Edge> edges) {
  const std::size_t n = names.size();
  // Padding doubles the vertices, and their numbers must still fit.
  if (std::max(n, edges.size()) >= std::size_t{1} << 29U) {
    throw LimitError("a graph has fewer than 2^29 vertices and 2^29 edges");
  }
  std::vector<std::size_t> first(n + 1);
  for (const auto [u, v] : edges) {
    if (u >= n || v >= n) throw InputError(fmt::format("edge {} {} leaves a graph of {} vertices", u, v, n));
    if (u == v) throw InputError(fmt::format("vertex {} has a loop; remove it", names[u]));
    ++first[u];
    ++first[v];
  }

  std::partial_sum(first.begin(), first.end(), first.begin());
  std::vector<Incidence> incidences(2 * edges.size());
  for (auto e = static_cast<EdgeId>(edges.size()); e-- > 0;) {
    detail::checkpoint_at(e);
    incidences[--first[edges[e].u]] = {edges[e].v, e};
    incidences[--first[edges[e].v]] = {edges[e].u, e};
  }
  data_ = std::make_shared<const Data>(
      Data{std::move(names), std::move(edges), std::move(first), std::move(incidences)});

  std::vector<Vertex> last_seen_from(n, std::numeric_limits<Vertex>::max());
  for (Vertex v = 0; v < n; ++v) {
    for (const Incidence& incidence : incident(v)) {
      if (last_seen_from[incidence.neighbor] == v) {
        throw InputError(fmt::format("edge {} {} is repeated; keep one", name(v), name(incidence.neighbor)));
      }
      last_seen_from[incidence.neighbor] = v;
    }
  }
}

std::vector<Component> connected_components(const Graph& graph, const std::function<bool(EdgeId)>& joins) {
  std::vector<std::optional<Vertex>> number(graph.vertex_count());
  std::vector<Component> components;
  for (Vertex root = 0; root < graph.vertex_count(); ++root) {
    if (number[root]) continue;
    number[root] = 0;
    Component& part = components.emplace_back(Component{{root}, {}, {}});
    for (Vertex at = 0; at < part.vertices.size(); ++at) {
      for (const auto [neighbor, edge] : graph.incident(part.vertices[at])) {
        detail::checkpoint_at(edge);
        if (joins && !joins(edge)) continue;
        if (!number[neighbor]) {
          number[neighbor] = static_cast<Vertex>(part.vertices.size());
          part.vertices.push_back(neighbor);
        }
        if (*number[neighbor] < at) continue;
        part.edges.push_back(edge);
        part.ends.push_back({at, *number[neighbor]});
      }
    }
  }
  return components;
}

}  // namespace rcrs
