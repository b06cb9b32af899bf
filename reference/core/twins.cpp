#include "reference/core/twins.hpp"

#include <numeric>
#include <unordered_set>

#include "rcrs/reference/resources.hpp"
#include "reference/core/arithmetic.hpp"

namespace rcrs {
namespace detail {
namespace {

/// Tells which later vertices are twins of one vertex.
auto twin_test(const Graph& graph, const EdgesAlike& alike, Vertex first) {
  std::vector<std::optional<EdgeId>> edge_to(graph.vertex_count());
  for (const auto [u, edge] : graph.incident(first)) edge_to[u] = edge;
  return [&graph, &alike, first, edge_to = std::move(edge_to)](Vertex v) {
    const auto has_its_like = [&](const Incidence& at) {
      checkpoint_at(at.edge);
      return at.neighbor == first || (edge_to[at.neighbor] && alike(*edge_to[at.neighbor], at.edge));
    };
    return graph.incident(v).size() == graph.incident(first).size() &&
           std::ranges::all_of(graph.incident(v), has_its_like);
  };
}

std::vector<std::string> member_names(const BlowUp& classes, const std::vector<std::string>& names) {
  if (names.empty()) return numbers_as_names(classes.vertex_count(), 0);
  if (names.size() != classes.sizes.size()) throw InputError("give one name for each class, or none");
  std::vector<std::string> members;
  std::unordered_set<std::string> taken;
  for (std::size_t c = 0; c < names.size(); ++c) {
    for (std::size_t i = 1; i <= classes.sizes[c]; ++i) {
      members.push_back(classes.sizes[c] == 1 ? names[c] : fmt::format("{}.{}", names[c], i));
      if (!taken.insert(members.back()).second)
        throw InputError(fmt::format("two vertices would be named '{}'; rename a class", members.back()));
    }
  }
  return members;
}

}  // namespace

Twins grouped(const Graph& graph, const std::vector<Vertex>& class_of) {
  const std::size_t count = class_of.empty() ? 0 : std::ranges::max(class_of) + 1;
  Twins twins{{std::vector<std::size_t>(count), {}}, std::vector<std::vector<Vertex>>(count), {}, {}};
  for (Vertex v = 0; v < class_of.size(); ++v) {
    ++twins.classes.sizes[class_of[v]];
    twins.members[class_of[v]].push_back(v);
  }
  std::vector<std::optional<EdgeId>> pair_of(count * count);
  for (EdgeId e = 0; e < graph.edge_count(); ++e) {
    checkpoint_at(e);
    const Edge ends{class_of[graph.edge(e).u], class_of[graph.edge(e).v]};
    std::optional<EdgeId>& pair = pair_of[std::min(ends.u, ends.v) * count + std::max(ends.u, ends.v)];
    if (!pair) {
      pair = twins.first_edge.size();
      twins.first_edge.push_back(e);
      twins.classes.pairs.push_back(ends);
    }
    twins.pair_of_edge.push_back(*pair);
  }
  return twins;
}

std::optional<Twins> twins_by(const Graph& graph, const EdgesAlike& alike) {
  std::vector<decltype(twin_test(graph, alike, 0))> tests;
  std::vector<Vertex> class_of;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    const auto found = std::ranges::find_if(tests, [v](const auto& is_twin) { return is_twin(v); });
    class_of.push_back(static_cast<Vertex>(found - tests.begin()));
    if (found != tests.end()) continue;
    if (tests.size() == max_twin_classes) return std::nullopt;
    tests.push_back(twin_test(graph, alike, v));
  }
  return grouped(graph, class_of);
}

Twins ungrouped(const Graph& graph) { return twins_in(without_twins(graph)); }

Twins twins_in(const BlowUp& classes) {
  Twins twins{classes, {}, {}, {}};
  Vertex next = 0;
  for (const std::size_t size : classes.sizes) {
    std::vector<Vertex>& members = twins.members.emplace_back(size);
    for (Vertex& v : members) v = next++;
  }
  for (EdgeId pair = 0; pair < classes.pairs.size(); ++pair) {
    twins.first_edge.push_back(static_cast<EdgeId>(twins.pair_of_edge.size()));
    twins.pair_of_edge.insert(twins.pair_of_edge.end(), classes.edge_count(classes.pairs[pair]), pair);
  }
  return twins;
}

}  // namespace detail

std::size_t BlowUp::vertex_count() const { return std::reduce(sizes.begin(), sizes.end()); }

std::size_t BlowUp::edge_count(Edge pair) const {
  return sizes[pair.u] * degree(pair, pair.u) / (pair.u == pair.v ? 2 : 1);
}

std::size_t BlowUp::degree(Edge pair, Vertex end) const {
  return pair.u == pair.v ? sizes[end] - 1 : sizes[pair.u == end ? pair.v : pair.u];
}

BlowUp without_twins(const Graph& graph) {
  return {std::vector<std::size_t>(graph.vertex_count(), 1), {graph.edges().begin(), graph.edges().end()}};
}

Graph blown_up(const BlowUp& classes, const std::vector<std::string>& names) {
  static constexpr std::size_t most = 10'000'000;
  const auto require_at_most = [](std::size_t count, const char* what) {
    if (count > most)
      throw LimitError(fmt::format("that is past the limit of {} {}; ask for fewer", most, what));
  };
  std::vector<Vertex> first{0};
  for (const std::size_t size : classes.sizes) {
    if (size == 0) throw InputError("a class has no vertex; give it at least one");
    require_at_most(std::max(size, first.back() + size), "vertices");
    first.push_back(first.back() + static_cast<Vertex>(size));
  }
  std::size_t edge_count = 0;
  for (const Edge pair : classes.pairs) {
    if (std::max(pair.u, pair.v) >= classes.sizes.size())
      throw InputError("a pair has a class without a size");
    if (classes.edge_count(pair) == 0)
      throw InputError("a class of one vertex has no edges inside it; enlarge it");
    require_at_most(edge_count += classes.edge_count(pair), "edges");
  }

  std::vector<Edge> edges;
  edges.reserve(edge_count);
  for (const auto [a, b] : classes.pairs) {
    for (Vertex u = first[a]; u < first[a + 1]; ++u) {
      for (Vertex v = a == b ? u + 1 : first[b]; v < first[b + 1]; ++v) edges.push_back({u, v});
    }
  }
  return {detail::member_names(classes, names), std::move(edges)};
}

template <Number N>
Instance<N> blown_up(const BlowUp& classes, const std::vector<N>& x, const std::vector<std::string>& names) {
  if (x.size() != classes.pairs.size()) throw InputError("give one x for each pair of classes");
  Graph graph = blown_up(classes, names);
  return {std::move(graph), detail::for_each_edge(detail::twins_in(classes), x)};
}

template <Number N>
std::vector<N> vertex_sums(const BlowUp& classes, const std::vector<N>& x) {
  std::vector<N> sums(classes.sizes.size());
  for (std::size_t i = 0; i < x.size(); ++i) {
    const Edge pair = classes.pairs[i];
    sums[pair.u] += x[i] * detail::from_count<N>(classes.degree(pair, pair.u));
    if (pair.u != pair.v) sums[pair.v] += x[i] * detail::from_count<N>(classes.degree(pair, pair.v));
  }
  return sums;
}

std::optional<Twins> twins_of(const Instance<Rational>& instance) {
  return detail::twins_by(instance.graph(),
                          [&](EdgeId e, EdgeId f) { return instance.x(e) == instance.x(f); });
}

template Instance<double> blown_up(const BlowUp&, const std::vector<double>&,
                                   const std::vector<std::string>&);
template Instance<Rational> blown_up(const BlowUp&, const std::vector<Rational>&,
                                     const std::vector<std::string>&);
template std::vector<double> vertex_sums(const BlowUp&, const std::vector<double>&);
template std::vector<Rational> vertex_sums(const BlowUp&, const std::vector<Rational>&);

}  // namespace rcrs
