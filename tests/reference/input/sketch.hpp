// Random graphs for the properties of the readers.
#pragma once

#include <fmt/core.h>
#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include <set>

#include "tests/reference/input/reading.hpp"

namespace rcrs::test {

inline int drawn_below(int bound) { return *rc::gen::resize(100, rc::gen::inRange(0, bound)); }

inline void check_seeded(const std::function<void()>& property, int cases = 100) {
  rc::detail::TestParams parameters;
  parameters.seed = 20210712;
  parameters.maxSuccess = cases;
  rc::detail::TestListenerAdapter silent;
  const auto result = rc::detail::checkTestable(property, rc::detail::TestMetadata{}, parameters, silent);
  std::ostringstream message;
  rc::detail::printResultMessage(result, message);
  EXPECT_TRUE(result.is<rc::detail::SuccessResult>()) << message.str();
}

/// Edges come in graph6's order, and x is a whole number of thousandths from 1 to 99.
struct Sketch {
  std::vector<std::string> names;
  std::vector<Edge> edges;
  std::vector<int> thousandths;

  std::string x(std::size_t e) const { return fmt::format("0.{:03}", thousandths[e]); }

  Instance<Rational> instance() const {
    std::vector<Rational> values;
    values.reserve(thousandths.size());
    for (const int units : thousandths) values.push_back(fraction(units, 1000));
    return {Graph(names, edges), values};
  }
};

inline Sketch numbered_sketch(int first_number) {
  Sketch sketch;
  const auto count = static_cast<Vertex>(2 + drawn_below(9));
  for (Vertex v = 0; v < count; ++v) {
    sketch.names.push_back(std::to_string(first_number + v));
    for (Vertex u = 0; u < v; ++u) {
      if (v > 1 && drawn_below(3) > 0) continue;
      sketch.edges.push_back({u, v});
      sketch.thousandths.push_back(1 + drawn_below(99));
    }
  }
  return sketch;
}

inline Sketch awkward_sketch() {
  static const std::vector<std::string> pieces{
      "u", "v", "x", "p", "1", "0,5", " ",  "\t", "\n", "\r",       "\"",     "'",  "#",    ",",
      ";", "{", "}", "<", "&", "%",   "\\", "é",  "漢", "\xC2\xA0", "weight", "{'", "sep=", "\x1A"};
  Sketch sketch = numbered_sketch(0);
  std::set<std::string> used;
  for (std::string& name : sketch.names) {
    name.clear();
    for (int size = 1 + drawn_below(3); size > 0; --size)
      name += pieces[drawn_below(static_cast<int>(pieces.size()))];
    while (!used.insert(name).second) name += "_";
  }
  for (Edge& edge : sketch.edges) {
    if (drawn_below(2) == 1) std::swap(edge.u, edge.v);
  }
  return sketch;
}

/// The vertices and the edges with their x, in no particular order.
inline std::multiset<std::string> contents(const Instance<Rational>& instance) {
  const Graph& graph = instance.graph();
  std::multiset<std::string> parts;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) parts.insert(graph.name(v));
  for (EdgeId e = 0; e < graph.edge_count(); ++e) {
    const auto [u, v] = std::minmax(graph.name(graph.edge(e).u), graph.name(graph.edge(e).v));
    parts.insert(fmt::format("{} | {} | {}", u, v, to_string(instance.x(e))));
  }
  return parts;
}

inline std::string one_of(const std::vector<std::string>& choices) {
  return choices[drawn_below(static_cast<int>(choices.size()))];
}

}  // namespace rcrs::test
