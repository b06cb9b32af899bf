// Each vertex picks among all its edges, arrived or not, with pruning folded in; the pick is active only if
// the other end came earlier. That has the law of S, and Walker's alias tables then never change. One more
// table serves all the dummies. Probabilities are kept to within 2^-32, and a small one is never rounded up.
// A rule that reads the position or the round cannot be folded in. The tables then hold x, and each pick's
// row of survivals or its edge.
#pragma once

#include <cstdint>
#include <vector>

#include "reference/core/parallel.hpp"
#include "reference/fast/simulation/random_bits.hpp"
#include "reference/fast/simulation/tally_kernel.hpp"
#include "reference/fast/survivals.hpp"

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

  using Row = Survivals<double>::Row;

  /// `timed` is given if the rule reads the position.
  PickTables(const Instance<double>& instance, const Rule& rule, const Resources& resources,
             const Survivals<double>* timed = nullptr)
      : padded_(rule.pads(instance)),
        keeps_rows_(rule.reads != Rule::Reads::edge),
        parts_(instance.graph().vertex_count() / part_size + 1) {
    const Graph& graph = instance.graph();
    const auto n = static_cast<Vertex>(graph.vertex_count());
    const auto real_share = [&](Vertex u, EdgeId e) {
      return keeps_rows_ ? Share{u, instance.x(e), timed != nullptr ? timed->real(e) : e}
                         : Share{u, rule.pruning(instance.x(e))};
    };
    const auto dummy_share = [&](Vertex v) {
      const double x = x_to_dummy(instance, v);
      return keeps_rows_ ? Share{v, x, timed->to_dummy(v)} : Share{v, rule.pruning(x)};
    };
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
                     for (const auto [u, edge] : graph.incident(v)) shares.push_back(real_share(u, edge));
                     if (padded_) {
                       to_real[v] = dummy_share(v);
                       shares.push_back({n, n * to_real[v].mass, to_real[v].row});
                     }
                     add_table(part, shares, v);
                   }
                   parts_[number] = std::move(part);
                 });
    if (!padded_) return;
    const double between = x_between_dummies(instance);
    to_real.push_back(keeps_rows_ ? Share{n, (n - 1) * between, timed->between_dummies()}
                                  : Share{n, (n - 1) * rule.pruning(between)});
    add_table(parts_.back(), to_real, n + 1);
  }

  bool padded() const { return padded_; }
  std::span<const Column> table(Vertex v) const {
    const Part& part = parts_[v / part_size];
    return {part.columns.data() + part.first[v % part_size],
            part.columns.data() + part.first[v % part_size + 1]};
  }

  /// Beside each column of the table, the rows of its two targets.
  const std::array<Row, 2>* rows(Vertex v) const {
    const Part& part = parts_[v / part_size];
    return part.rows.data() + part.first[v % part_size];
  }

  /// A function from random bits to one pick of a real vertex, with its row.
  auto picker(Vertex v) const {
    return [columns = table(v), rows = rows(v)](std::uint64_t bits) {
      const std::size_t column = take_index(bits, static_cast<std::uint32_t>(columns.size()));
      const bool side = (bits >> 32U) < columns[column].threshold;
      return std::pair(static_cast<Vertex>(columns[column].targets[side]), rows[column][side]);
    };
  }

 private:
  struct Share {
    Vertex target;
    double mass;
    Row row = Survivals<double>::no_edge;
  };
  /// The tables of so many vertices, which one thread builds.
  static constexpr std::size_t part_size = 1U << 16U;
  struct Part {
    std::vector<Column> columns;
    std::vector<std::array<Row, 2>> rows;
    std::vector<std::uint32_t> first{0};
  };

  void add_table(Part& part, std::vector<Share>& shares, Vertex nothing) const {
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
      const bool is_full = light >= heavy || heavy == shares.end();  // but for rounding
      if (keeps_rows_) part.rows.push_back({(is_full ? light : heavy)->row, light->row});
      if (is_full) {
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
  bool keeps_rows_;
  std::vector<Part> parts_;
};

}  // namespace rcrs::detail
