// Each vertex picks among all its edges, arrived or not, with pruning folded in; the pick is active only if
// the other end came earlier. That has the law of S, and Walker's alias tables then never change. One more
// table serves all the dummies. Probabilities are kept to within 2^-32, and a small one is never rounded up.
#pragma once

#include <concepts>
#include <cstdint>
#include <vector>

#include "reference/core/scheme_access.hpp"
#include "reference/paper/lemma_2_padded.hpp"

namespace rcrs::detail {

/// Holds a vertex or an arrival time. The narrow one halves the memory traffic of small graphs.
template <class T>
concept SmallIndex = std::same_as<T, std::int16_t> || std::same_as<T, std::int32_t>;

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

  PickTables(const Instance<double>& instance, const PruneGreedyForm& form) : padded_(form.pads(instance)) {
    const auto n = static_cast<Vertex>(instance.graph().vertex_count());
    columns_.reserve(2 * instance.graph().edge_count() + std::size_t{padded_ ? 3U : 1U} * n + 2);
    std::vector<Share> to_real;
    std::vector<Share> shares;
    for (Vertex v = 0; v < n; ++v) {
      // A vertex's edges lie all over x, so they are fetched while earlier vertices are at work.
      for (const Incidence ahead : instance.graph().incident(std::min(v + 4, n - 1)))
        __builtin_prefetch(&instance.x(ahead.edge));
      shares.clear();
      for (const auto [u, edge] : instance.graph().incident(v))
        shares.push_back({u, form.pruning(instance.x(edge))});
      if (padded_) {
        to_real.push_back({v, form.pruning(x_to_dummy(instance, v))});
        shares.push_back({n, n * to_real.back().mass});
      }
      add_table(shares, v);
    }
    if (!padded_) return;
    to_real.push_back({n, (n - 1) * form.pruning(x_between_dummies(instance))});
    add_table(to_real, n + 1);
  }

  bool padded() const { return padded_; }
  const Column* columns() const { return columns_.data(); }
  /// Table v is the columns from first()[v] up to first()[v + 1].
  const std::uint32_t* first() const { return first_.data(); }

 private:
  struct Share {
    Vertex target;
    double mass;
  };

  void add_table(std::vector<Share>& shares, Vertex nothing) {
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
        columns_.push_back({0, {own, own}});
        continue;
      }
      columns_.push_back(
          {static_cast<std::uint32_t>(light->mass * 0x1p32), {static_cast<Index>(heavy->target), own}});
      heavy->mass -= 1 - light->mass;
      if (heavy->mass < 1) ++heavy;
    }
    first_.push_back(static_cast<std::uint32_t>(columns_.size()));
  }

  bool padded_;
  std::vector<Column> columns_;
  std::vector<std::uint32_t> first_{0};
};

}  // namespace rcrs::detail
