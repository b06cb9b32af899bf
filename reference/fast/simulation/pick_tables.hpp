// Each vertex picks among all its edges, arrived or not, with pruning folded in; the pick is active only if
// the other end came earlier. That has the law of S, and Walker's alias tables then never change. One more
// table serves all the dummies. Probabilities are kept to within 2^-32, and a small one is never rounded up.
#pragma once

#include <cstdint>
#include <vector>

#include "reference/core/parallel.hpp"
#include "reference/core/scheme_access.hpp"
#include "reference/fast/simulation/tally_kernel.hpp"
#include "reference/paper/lemma_2_padded.hpp"

namespace rcrs::detail {

/// In a real vertex's table, itself stands for no edge and n for some dummy. In the dummies', which is table
/// number n, n stands for some other dummy and n + 1 for no edge.
template <SmallIndex Index>
class PickTables {
 public:
  struct Column {
    /// A fraction of 2^32. Below it the pick is targets[1].
    std::uint32_t threshold;
    std::array<Index, 2> targets;
  };

  PickTables(const Instance<double>& instance, const PruneGreedyForm& form, const Resources& resources)
      : padded_(form.pads(instance)), parts_(instance.graph().vertex_count() / part_size + 1) {
    const Graph& graph = instance.graph();
    const auto n = static_cast<Vertex>(graph.vertex_count());
    std::vector<Share> to_real(padded_ ? n : 0);
    parallel_for(parts_.size(), {.threads = resources.threads, .stop = resources.stop},
                 [&](std::size_t number, unsigned) {
                   Part part;
                   std::vector<Share> shares;
                   for (auto v = static_cast<Vertex>(number * part_size); v < n && v / part_size == number;
                        ++v) {
                     // A vertex's edges lie all over x, so they are fetched while earlier vertices are at
                     // work.
                     for (const Incidence ahead : graph.incident(std::min(v + 4, n - 1)))
                       __builtin_prefetch(&instance.x(ahead.edge));
                     shares.clear();
                     for (const auto [u, edge] : graph.incident(v))
                       shares.push_back({u, form.pruning(instance.x(edge))});
                     if (padded_) {
                       to_real[v] = {v, form.pruning(x_to_dummy(instance, v))};
                       shares.push_back({n, n * to_real[v].mass});
                     }
                     add_table(part, shares, v);
                   }
                   parts_[number] = std::move(part);
                 });
    if (!padded_) return;
    to_real.push_back({n, (n - 1) * form.pruning(x_between_dummies(instance))});
    add_table(parts_.back(), to_real, n + 1);
  }

  bool padded() const { return padded_; }
  std::span<const Column> table(Vertex v) const {
    const Part& part = parts_[v / part_size];
    return {part.columns.data() + part.first[v % part_size],
            part.columns.data() + part.first[v % part_size + 1]};
  }

 private:
  struct Share {
    Vertex target;
    double mass;
  };
  /// The tables of so many vertices, which one thread builds.
  static constexpr std::size_t part_size = 1U << 16U;
  struct Part {
    std::vector<Column> columns;
    std::vector<std::uint32_t> first{0};
  };

  static void add_table(Part& part, std::vector<Share>& shares, Vertex nothing) {
    double rest = 1;
    for (const Share& share : shares) rest -= share.mass;
    shares.push_back({nothing, rest});
    std::erase_if(shares, [](const Share& share) { return share.mass <= 0; });
    for (Share& share : shares) share.mass *= static_cast<double>(shares.size());

    // Light shares lie before `heavy`. A heavy one that has given away its excess joins them.
    auto heavy =
        std::partition(shares.begin(), shares.end(), [](const Share& share) { return share.mass < 1; });
    for (auto light = shares.begin(); light != shares.end(); ++light) {
      const auto own = static_cast<Index>(light->target);
      if (light >= heavy || heavy == shares.end()) {  // full, but for rounding
        part.columns.push_back({0, {own, own}});
        continue;
      }
      part.columns.push_back(
          {static_cast<std::uint32_t>(light->mass * 0x1p32), {static_cast<Index>(heavy->target), own}});
      heavy->mass -= 1 - light->mass;
      if (heavy->mass < 1) ++heavy;
    }
    part.first.push_back(static_cast<std::uint32_t>(part.columns.size()));
  }

  bool padded_;
  std::vector<Part> parts_;
};

}  // namespace rcrs::detail
