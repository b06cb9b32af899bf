// The instances on which schemes are known to do worst, which random ones seldom come near.
#pragma once

#include <algorithm>

#include "rcrs/reference/generate.hpp"
#include "rcrs/reference/twins.hpp"

namespace rcrs::detail {

/// A spine of this x, whose ends share the rest among the pages. With one page it is a triangle.
inline Instance<Rational> hard_book(std::size_t pages, const Rational& light) {
  return blown_up<Rational>({{2, pages}, {{0, 0}, {0, 1}}},
                            {light, std::min<Rational>((1 - light) / pages, fraction(1, 2))});
}

/// Two pages that are joined like the spine.
inline Instance<Rational> hard_diamond(const Rational& light) {
  return blown_up<Rational>({{2, 2}, {{0, 0}, {0, 1}, {1, 1}}}, {light, (1 - light) / 2, light});
}

/// A light edge between two heavy ones. A second light edge closes the path to a square.
inline Instance<Rational> light_between_heavy(const Rational& light, bool is_closed) {
  std::vector<Edge> edges{{0, 1}, {1, 2}, {2, 3}, {0, 3}};
  std::vector<Rational> x{1 - light, light, 1 - light, light};
  edges.resize(is_closed ? 4 : 3);
  x.resize(edges.size());
  return {Graph(4, std::move(edges)), std::move(x)};
}

/// Each vertex has light chords to the two that are two steps away.
inline Instance<Rational> cycle_with_chords(Vertex length, const Rational& light) {
  std::vector<Edge> edges;
  std::vector<Rational> x;
  for (Vertex v = 0; v < length; ++v) {
    edges.insert(edges.end(), {{v, (v + 1) % length}, {v, (v + 2) % length}});
    x.insert(x.end(), {(1 - light) / 2, light / 2});
  }
  return {Graph(length, std::move(edges)), std::move(x)};
}

/// Each family at several weights, by rising number of vertices up to the given one.
inline std::vector<Instance<Rational>> hard_instances(std::size_t most_vertices) {
  std::vector<Instance<Rational>> all;
  // The first two cliques are the full edge and the triangle.
  for (std::size_t n = 2; n <= most_vertices; ++n) {
    all.push_back(generate(Family::complete, n));
    all.push_back(blown_up<Rational>({{n}, {{0, 0}}}, {fraction(3, 4 * (n - 1))}));
  }
  for (const Rational& light : {fraction(1, 10), fraction(1, 100), fraction(1, 10'000)}) {
    all.insert(all.end(),
               {hard_diamond(light), light_between_heavy(light, false), light_between_heavy(light, true)});
    for (std::size_t pages = 1; pages + 2 <= most_vertices; ++pages) all.push_back(hard_book(pages, light));
    for (Vertex length = 5; length <= most_vertices; length += 2)
      all.push_back(cycle_with_chords(length, light));
  }
  const auto size = [](const Instance<Rational>& instance) { return instance.graph().vertex_count(); };
  std::erase_if(all, [&](const auto& instance) { return size(instance) > most_vertices; });
  std::ranges::stable_sort(all, {}, size);
  return all;
}

}  // namespace rcrs::detail
