// The batch simulator of prunings and schedules. A group's random bits depend on the seed and its number
// alone, and counts are integers, so neither threads nor the instruction set can change a result.
#include <limits>

#include "reference/core/parallel.hpp"
#include "reference/fast/simulation/pick_tables.hpp"
#include "reference/fast/simulation/scheduled_pruning.hpp"
#include "reference/fast/simulation/tally.hpp"
#include "reference/fast/simulation/timed_pruning.hpp"

namespace rcrs::detail {
namespace {

/// Calls visit(position, value) along the values. Each few are loaded before any is visited, so that a
/// processor which makes loads wait for the addresses of earlier stores can still overlap the visits.
template <std::integral Value, std::invocable<std::size_t, Value> Visit>
inline void visit_in_order(const Value* values, std::size_t count, const Visit& visit) {
  std::size_t at = 0;
  for (; at + 4 <= count; at += 4) {
    const Value first = values[at], second = values[at + 1], third = values[at + 2], fourth = values[at + 3];
    visit(at, first);
    visit(at + 1, second);
    visit(at + 2, third);
    visit(at + 3, fourth);
  }
  for (; at < count; ++at) visit(at, values[at]);
}

/// One thread's buffers.
template <SmallIndex Index>
class BatchWorker {
 public:
  /// `timed` is given if the rule reads the position, and `schedule` if it reads the round.
  BatchWorker(const Graph& graph, const PickTables<Index>& tables, const TimedPruning* timed,
              const ScheduleLimits* schedule)
      : graph_(graph),
        tables_(tables),
        timed_(timed),
        order_(all_),
        draws_(drawn_together * stride_),
        picked_rows_(timed != nullptr ? draws_.size() : 0),
        rows_(2 * trials * stride_),
        times_((n_ / row_multiple + 1) * row_multiple),
        counters_(graph.edge_count()) {
    if (schedule != nullptr) scheduled_.emplace(*schedule, n_);
  }

  /// Rows past `count` are filled so that every edge misses in them.
  void run_group(std::uint64_t seed, std::uint64_t first_trial, std::size_t count) {
    std::array<double, trials> coins{};
    if (scheduled_) scheduled_->draw(tables_, CounterBits(seed, first_trial * (2 * n_ + 1)));
    for (std::size_t row = 0; row < trials; ++row) {
      Index* arrived = &rows_[row * stride_];
      Index* until = &rows_[(trials + row) * stride_];
      std::ranges::copy(nobody_arrived_, until);
      if (row >= count) {
        std::fill_n(arrived, n_, never);
        continue;
      }
      if (scheduled_) {
        scheduled_->arrange(row, order_.data(), CounterBits(~seed, (first_trial + row) * n_));
      } else {
        arrange(seed, first_trial, row, coins[row]);
      }
      select_greedily(arrived, until);
    }
    interleave_trials(rows_.data(), stride_, times_);
    tally_edges(graph_.edges(), times_.data(), counters_.data());
    if (timed_ != nullptr) timed_->count_pruned(times_.data(), coins, counters_.data());
    if (scheduled_) scheduled_->count_refused(graph_.edges(), times_.data(), counters_.data());
    rows_counted_ += trials;
  }

  /// Due before 2^32 rows, which a counter's halves hold.
  void flush(std::vector<EdgeTally>& tallies) {
    for (std::size_t e = 0; e < counters_.size(); ++e) {
      tallies[e].open += rows_counted_ - static_cast<std::uint32_t>(counters_[e]);
      tallies[e].selected += rows_counted_ - (std::exchange(counters_[e], 0) >> 32U);
    }
    rows_counted_ = 0;
  }

 private:
  static constexpr std::size_t trials = group_trials<Index>;
  /// What a seed gives depends on this number.
  static constexpr std::size_t drawn_together = sizeof(Index) == 2 ? 16 : 4;
  static constexpr Index not_yet = first_time<Index> - 1;
  static constexpr Index never = -1;
  using Unsigned = std::make_unsigned_t<Index>;
  /// A vertex, or before the shuffle its place, in the high half; its pick in the low.
  using Arrival = std::conditional_t<sizeof(Index) == 2, std::uint32_t, std::uint64_t>;
  static constexpr unsigned half_bits = 8 * sizeof(Index);

  /// Puts the arrivals of one trial into `order_`, each with the pick that survived the pruning.
  void arrange(std::uint64_t seed, std::uint64_t first_trial, std::size_t row, double& coin) {
    if (row % drawn_together == 0) {
      const CounterBits random(seed, (first_trial + row) * 2 * all_);
      if (timed_ != nullptr) {
        tables_.padded() ? draw<true, true>(random) : draw<false, true>(random);
      } else {
        tables_.padded() ? draw<true, false>(random) : draw<false, false>(random);
      }
    }
    shuffle(&draws_[row % drawn_together * stride_]);
    if (timed_ != nullptr) {
      // The coins come from a second stream, in which a trial has one for each arrival and one for its
      // tally.
      CounterBits random(~seed, (first_trial + row) * (all_ + 1));
      coin = TimedPruning::coin_from(random());
      prune(&picked_rows_[row % drawn_together * stride_], random);
    }
  }

  /// Each vertex's place in the shuffle and its pick, for several trials while its table is at hand.
  template <bool Padded, bool Timed>
  [[gnu::noinline]] void draw(CounterBits random) {
    const auto n = static_cast<std::uint32_t>(n_);
    const std::size_t stride = stride_;
    const auto draw_for = [&](std::uint32_t v, std::uint32_t table, const auto& resolve) {
      const auto columns = tables_.table(table);
      const auto width = static_cast<std::uint32_t>(columns.size());
      Arrival* out = &draws_[v];
      const auto* const rows = Timed ? tables_.rows(table) : nullptr;
#pragma GCC unroll 4
      for (std::size_t row = 0; row < drawn_together; ++row, out += stride) {
        std::uint64_t bits = random();
        const std::size_t place = take_index(bits, v + 1);
        const std::size_t column = take_index(bits, width);
        const bool side = (bits >> 32U) < columns[column].threshold;
        const std::size_t pick = static_cast<Unsigned>(columns[column].targets[side]);
        if constexpr (Timed) picked_rows_[row * stride + v] = rows[column][side];
        *out = static_cast<Arrival>(place << half_bits | resolve(pick));
      }
    };

    const auto uniform = [&](std::uint32_t count) { return multiply(random(), count).high; };
    const auto all_ones_if = [](bool condition) { return std::size_t{0} - condition; };
    for (std::uint32_t v = 0; v < n; ++v) {
      draw_for(v, v, [&](std::size_t pick) {
        return Padded ? pick + (uniform(n) & all_ones_if(pick == n)) : pick;
      });
    }
    for (std::uint32_t v = n; Padded && v < 2 * n; ++v) {
      draw_for(v, n, [&](std::size_t pick) {
        std::size_t other = uniform(n - 1);
        other += other + n >= v;
        return pick + (other & all_ones_if(pick == n)) + ((v - pick) & all_ones_if(pick > n));
      });
    }
  }

  /// Fisher and Yates's shuffle, inside out: each vertex in turn takes a uniform place among those so far.
  [[gnu::noinline]] void shuffle(const Arrival* draws) {
    visit_in_order(draws, all_, [order = order_.data()](std::size_t v, Arrival drawn) {
      order[v] = order[drawn >> half_bits];
      order[drawn >> half_bits] = static_cast<Arrival>(v << half_bits | static_cast<Unsigned>(drawn));
    });
  }

  /// A vertex whose pick is pruned picks itself, which stands for no edge.
  [[gnu::noinline]] void prune(const TimedPruning::Row* rows, CounterBits random) {
    Arrival* const order = order_.data();
    TimedPruning::Tosses tosses(*timed_, [=](std::size_t place, bool is_pruned) {
      order[place] ^=
          static_cast<Unsigned>(order[place] ^ (order[place] >> half_bits)) & (0 - Arrival{is_pruned});
    });
    for (std::size_t place = 0, all = all_; place < all; ++place) {
      const TimedPruning::Row row = rows[order[place] >> half_bits];
      const double coin = TimedPruning::coin_from(random());
      tosses.add(timed_->may_prune(row, coin), row, place + 1, coin, place);
    }
    tosses.decide();
  }

  /// `until` is `not_yet` before a vertex arrives, `never` while it is unmatched, and then its match's time.
  [[gnu::noinline]] void select_greedily(Index* arrived, Index* until) const {
    visit_in_order(order_.data(), all_, [=](std::size_t position, Arrival arrival) {
      const std::int32_t time = first_time<Index> + static_cast<std::int32_t>(position);
      const std::size_t v = arrival >> half_bits;
      const std::size_t pick = static_cast<Unsigned>(arrival);
      const std::int32_t time_left = until[pick] - time;
      // No branch, which would be unpredictable: all ones if the pick is not there or already matched.
      const std::int32_t unavailable = time_left >> 31;
      until[pick] = static_cast<Index>(time + (time_left & unavailable));
      until[v] = static_cast<Index>(time | unavailable);
      arrived[v] = static_cast<Index>(time);
    });
  }

  const Graph& graph_;
  const PickTables<Index>& tables_;
  const TimedPruning* timed_;
  std::optional<ScheduledPruning<Index, Arrival>> scheduled_;
  std::size_t n_ = graph_.vertex_count();
  std::size_t all_ = tables_.padded() ? 2 * n_ : n_;
  /// An odd multiple, or all the rows could fall into one set of the cache.
  std::size_t stride_ = ((all_ / row_multiple + 1) | 1U) * row_multiple;
  std::vector<Arrival> order_, draws_;
  std::vector<TimedPruning::Row> picked_rows_;
  std::vector<Index> rows_;
  std::vector<VertexTimes<Index>> times_;
  std::vector<Index> nobody_arrived_ = std::vector<Index>(all_, not_yet);
  std::vector<std::uint64_t> counters_;
  std::uint64_t rows_counted_ = 0;
};

template <SmallIndex Index>
std::vector<EdgeTally> run_batches(const Instance<double>& instance, const Rule& rule,
                                   const SimulationOptions& options) {
  const Graph& graph = instance.graph();
  const auto timed =
      rule.pruning.knows_time ? std::make_unique<const TimedPruning>(instance, rule, options) : nullptr;
  const auto schedule = rule.reads == Rule::Reads::round
                            ? std::make_unique<const ScheduleLimits>(*rule.schedule(instance))
                            : nullptr;
  const PickTables<Index> tables(instance, rule, options.resources, timed ? &timed->survivals() : nullptr);
  constexpr std::uint64_t group = group_trials<Index>;
  constexpr std::uint64_t round = std::uint64_t{1} << 31U;
  const std::uint64_t block = group * (1 + 10'000 / graph.vertex_count());
  std::vector<std::optional<BatchWorker<Index>>> workers(worker_count(options.resources));
  std::vector<EdgeTally> tallies(graph.edge_count());
  for (std::uint64_t start = 0; start < options.trials; start += round) {
    const std::uint64_t stop = std::min(options.trials, start + round);
    const Resources part =
        part_of(options.resources, share_of(start, options.trials), share_of(stop, options.trials));

    parallel_for((stop - start - 1) / block + 1, part, [&](std::size_t index, unsigned worker) {
      if (!workers[worker]) workers[worker].emplace(graph, tables, timed.get(), schedule.get());
      const std::uint64_t last = std::min(stop, start + (index + 1) * block);
      for (std::uint64_t trial = start + index * block; trial < last; trial += group) {
        workers[worker]->run_group(options.seed, trial, std::min(group, last - trial));
      }
    });
    for (auto& worker : workers) {
      if (worker) worker->flush(tallies);
    }
  }
  return tallies;
}

}  // namespace

std::vector<EdgeTally> tally_in_batches(const Instance<double>& instance, const Rule& rule,
                                        const SimulationOptions& options) {
  const std::size_t all = instance.graph().vertex_count() * (rule.pads(instance) ? 2 : 1);
  return all < std::numeric_limits<std::int16_t>::max() ? run_batches<std::int16_t>(instance, rule, options)
                                                        : run_batches<std::int32_t>(instance, rule, options);
}

}  // namespace rcrs::detail
