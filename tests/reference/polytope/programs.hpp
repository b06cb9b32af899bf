// Seeded programs of any size, for the tests and benchmarks of the linear programs.
#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <random>
#include <set>
#include <utility>

#include "reference/core/atoms.hpp"

namespace rcrs::detail::sample {

inline Graph random_graph(std::size_t vertices, std::size_t edges, std::mt19937_64& random) {
  std::set<std::pair<Vertex, Vertex>> pairs;
  while (pairs.size() < edges) {
    const auto u = static_cast<Vertex>(random() % vertices);
    const auto v = static_cast<Vertex>(random() % vertices);
    if (u < v) pairs.emplace(u, v);
  }
  std::vector<Edge> list;
  list.reserve(edges);
  for (const auto& [u, v] : pairs) list.push_back({u, v});
  return {vertices, list};
}

/// An x for each edge, for degrees up to 50.
inline std::vector<Rational> two_decimal_weights(const Graph& graph, std::mt19937_64& random) {
  std::vector<Rational> x;
  for (const auto [u, v] : graph.edges()) {
    const std::size_t most = 100 / std::max(graph.incident(u).size(), graph.incident(v).size());
    x.push_back(fraction(most - random() % (most / 2), 100));
  }
  return x;
}

/// Two-decimal probabilities, one edge in ten sure to have a value, and values from 1 to `top_value`.
template <Number N>
AtomProgram<N> irregular_program(std::size_t vertices, std::size_t edges, std::size_t values_an_edge,
                                 std::uint64_t seed, std::uint64_t top_value = 1000) {
  std::mt19937_64 random(seed);
  AtomProgram<N> program{random_graph(vertices, edges, random), {}};
  for (EdgeId e = 0; e < edges; ++e) {
    std::set<std::uint64_t, std::greater<>> values;
    while (values.size() < values_an_edge) values.insert(1 + random() % top_value);
    const bool sure = random() % 10 == 0;
    std::uint64_t percent_left = 100;
    for (const std::uint64_t value : values) {
      const std::uint64_t percent =
          sure && value == *values.rbegin() ? percent_left : 1 + random() % (99 / values_an_edge);
      percent_left -= percent;
      program.atoms.push_back({e, static_cast<N>(percent) / 100, static_cast<N>(value)});
    }
  }
  return program;
}

/// Caps each edge's values at the threshold of a random cost, up to half its mean, as Lemma 13 does.
inline AtomProgram<double> with_costs(const AtomProgram<double>& free, std::uint64_t seed) {
  std::mt19937_64 random(seed);
  AtomProgram<double> program{free.graph, {}};
  for (auto atom = free.atoms.begin(); atom != free.atoms.end();) {
    const auto end =
        std::find_if(atom, free.atoms.end(), [&](auto& other) { return other.edge != atom->edge; });
    double mean = 0;
    for (auto each = atom; each != end; ++each) mean += each->probability * each->value;
    double surplus = -mean * static_cast<double>(random() % 51) / 100;
    Atom<double> top{atom->edge, 0, 0};
    do {
      surplus += atom->probability * atom->value;
      top.probability += atom->probability;
      top.value = surplus / top.probability;
      ++atom;
    } while (atom != end && atom->value >= top.value);
    program.atoms.push_back(top);
    for (; atom != end; ++atom) program.atoms.push_back(*atom);
  }
  return program;
}

/// Incompatible patient-donor pairs, joined where they can swap. Every edge has p = 0.3 and value 2.
inline AtomProgram<double> kidney_pool(std::size_t pairs, std::uint64_t seed) {
  std::mt19937_64 random(seed);
  const auto blood = [&] {  // antigens A and B as bits
    const std::uint64_t percent = random() % 100;
    return percent < 48 ? 0U : percent < 82 ? 1U : percent < 96 ? 2U : 3U;
  };
  struct Pair {
    unsigned patient, donor, crossmatch_percent;
  };
  const auto can_give = [&](const Pair& from, const Pair& to) {
    return (from.donor & ~to.patient) == 0 && random() % 100 >= to.crossmatch_percent;
  };
  constexpr std::array<unsigned, 10> crossmatch{10, 10, 10, 10, 10, 10, 10, 45, 45, 90};
  std::vector<Pair> pool;
  while (pool.size() < pairs) {
    const Pair pair{blood(), blood(), crossmatch[random() % crossmatch.size()]};
    if (!can_give(pair, pair)) pool.push_back(pair);
  }
  std::vector<Edge> edges;
  std::vector<Atom<double>> atoms;
  for (Vertex v = 0; v < pairs; ++v) {
    for (Vertex u = 0; u < v; ++u) {
      if (!can_give(pool[u], pool[v]) || !can_give(pool[v], pool[u])) continue;
      atoms.push_back({static_cast<EdgeId>(edges.size()), 0.3, 2});
      edges.push_back({u, v});
    }
  }
  return {Graph(pairs, edges), atoms};
}

}  // namespace rcrs::detail::sample
