// What the batch simulator needs for a pruning function that knows the time. A coin is a uniform number below
// 1, and an edge survives if its coin lies below f(x, t) / x. Most coins lie below that at every t, and need
// no further look.
#pragma once

#include <numeric>

#include "rcrs/reference/simulate.hpp"
#include "reference/core/parallel.hpp"
#include "reference/fast/simulation/tally_kernel.hpp"
#include "reference/fast/survivals.hpp"

namespace rcrs::detail {

class TimedPruning {
 public:
  using Row = Survivals<double>::Row;

  /// Finding each row's least survival changes no result, so it is left out if it would cost more than the
  /// trials.
  TimedPruning(const Instance<double>& instance, const Rule& rule, const SimulationOptions& options)
      : edges_(instance.graph().edges()), survivals_(instance, rule), least_(survivals_.row_count()) {
    least_[Survivals<double>::no_edge] = 1;  // Whether nothing survives makes no difference.
    if (least_.size() > 2 * options.trials) return;
    parallel_for(least_.size() - 1, {.threads = options.resources.threads, .stop = options.resources.stop},
                 [&](std::size_t i, unsigned) { least_[i + 1] = survivals_.least(static_cast<Row>(i + 1)); });
  }

  const Survivals<double>& survivals() const { return survivals_; }
  static double coin_from(std::uint64_t bits) {
    return static_cast<double>(static_cast<std::int64_t>(bits >> 11U)) * 0x1p-53;
  }
  bool may_prune(Row row, double coin) const { return coin >= least_[row]; }

  /// Collects the coins that need a look, and decides many at a time.
  template <std::invocable<std::size_t, bool> Decided>
  class Tosses {
   public:
    Tosses(const TimedPruning& timed, Decided decided) : survivals_(timed.survivals_), decided_(decided) {}

    /// It takes no branch on `matters`, which would be unpredictable.
    void add(bool matters, Row row, std::size_t position, double coin, std::size_t owner) {
      rows_[size_] = row;
      positions_[size_] = position;
      coins_[size_] = coin;
      owners_[size_] = owner;
      size_ += matters ? 1 : 0;
      if (size_ == block) decide();
    }

    /// Tells each coin's owner whether it prunes.
    void decide() {
      std::array<double, block> survival;
      survivals_.look_up({rows_.data(), size_}, positions_, survival);
      for (std::size_t i = 0; i < size_; ++i) decided_(owners_[i], coins_[i] >= survival[i]);
      size_ = 0;
    }

   private:
    static constexpr std::size_t block = Survivals<double>::block;
    const Survivals<double>& survivals_;
    Decided decided_;
    std::size_t size_ = 0;
    std::array<Row, block> rows_;
    std::array<std::size_t, block> positions_, owners_;
    std::array<double, block> coins_;
  };

  /// Adds to each edge's counter the trials in which it was available and would have been pruned. Intervals
  /// are stated edge by edge, so all the edges may share a trial's coin.
  template <SmallIndex Index>
  void count_pruned(const VertexTimes<Index>* times, const std::array<double, group_trials<Index>>& coins,
                    std::uint64_t* counters) const {
    std::array<std::size_t, group_trials<Index>> by_falling_coin{};
    std::iota(by_falling_coin.begin(), by_falling_coin.end(), 0);
    std::ranges::sort(by_falling_coin, std::greater(), [&](std::size_t trial) { return coins[trial]; });
    Tosses tosses(*this, [=](std::size_t e, bool is_pruned) { counters[e] += is_pruned ? 1 : 0; });
    for (EdgeId e = 0; e < edges_.size(); ++e) {
      if (const EdgeId ahead = e + 32; sizeof(Index) > 2 && ahead < edges_.size()) {
        __builtin_prefetch(times + edges_[ahead].u);
        __builtin_prefetch(times + edges_[ahead].v);
      }
      const Row row = survivals_.real(e);
      const VertexTimes<Index>& u = times[edges_[e].u];
      const VertexTimes<Index>& v = times[edges_[e].v];
      for (const std::size_t trial : by_falling_coin) {
        if (!may_prune(row, coins[trial])) break;
        const Index later = std::max(u.arrived[trial], v.arrived[trial]);
        tosses.add(later <= std::min(u.until[trial], v.until[trial]), row, later - first_time<Index> + 1,
                   coins[trial], e);
      }
    }
    tosses.decide();
  }

 private:
  std::span<const Edge> edges_;
  Survivals<double> survivals_;
  std::vector<double> least_;
};

}  // namespace rcrs::detail
