// The obvious simulator of pruned greedy, without padding: the baseline of `tally_in_batches`.
#pragma once

#include <algorithm>
#include <numeric>
#include <random>

#include "reference/fast/simulation/tally.hpp"

namespace rcrs::detail {

inline std::vector<EdgeTally> tally_plainly(const Instance<double>& instance, const Pruning& pruning,
                                            std::uint64_t trials, std::uint64_t seed) {
  const Graph& graph = instance.graph();
  std::vector<double> pruned;
  for (const double x : instance.x()) pruned.push_back(pruning(x));
  std::mt19937_64 generator(seed);
  std::uniform_real_distribution<double> unit;
  std::vector<Vertex> order(graph.vertex_count());
  std::iota(order.begin(), order.end(), Vertex{0});
  std::vector<char> arrived;
  std::vector<char> matched;
  std::vector<EdgeTally> tallies(graph.edge_count());
  for (std::uint64_t trial = 0; trial < trials; ++trial) {
    std::shuffle(order.begin(), order.end(), generator);
    arrived.assign(order.size(), 0);
    matched.assign(order.size(), 0);
    for (const Vertex v : order) {
      double draw = unit(generator);
      for (const auto [u, edge] : graph.incident(v)) {
        if (arrived[u] == 0) continue;
        const bool is_active = draw >= 0 && draw < pruned[edge];
        draw -= pruned[edge];
        if (matched[u] != 0) continue;
        ++tallies[edge].open;
        if (is_active) {
          matched[u] = matched[v] = 1;
          ++tallies[edge].selected;
        }
      }
      arrived[v] = 1;
    }
  }
  return tallies;
}

}  // namespace rcrs::detail
