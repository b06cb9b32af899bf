// What the batch simulator needs for a schedule. A coin has 31 bits, and an edge is accepted unless its coin
// exceeds the limit for the edge and the round.
#pragma once

#include "rcrs/reference/schedule.hpp"
#include "reference/fast/simulation/random_bits.hpp"
#include "reference/fast/simulation/tally_kernel.hpp"

namespace rcrs::detail {

/// An arrival has its vertex in the high half and its pick in the low. To pick oneself is to pick no edge.
template <std::unsigned_integral Arrival>
void drop_pick_if(bool is_dropped, Arrival& arrival) {
  constexpr unsigned half_bits = 4 * sizeof(Arrival);
  arrival ^= (arrival ^ (arrival >> half_bits)) & ((Arrival{is_dropped} << half_bits) - Arrival{is_dropped});
}

struct ScheduleLimits {
  explicit ScheduleLimits(const Schedule<double>& schedule)
      : rounds(static_cast<std::uint32_t>(schedule.rounds)) {
    for (const std::vector<double>& row : schedule.rows) {
      for (const double probability : row)
        limits.push_back(static_cast<std::int32_t>(static_cast<std::int64_t>(probability * 0x1p31) - 1));
    }
    for (const std::uint32_t row : schedule.row_of_edge) first_limit.push_back(row * rounds);
  }

  std::uint32_t rounds;
  std::vector<std::int32_t> limits;
  /// For each edge.
  std::vector<std::uint32_t> first_limit;
};

/// One thread's part, for one group of trials at a time.
template <SmallIndex Index>
class ScheduledPruning {
 public:
  ScheduledPruning(const ScheduleLimits& schedule, std::size_t vertices)
      : schedule_(schedule), arrivals_in_(schedule.rounds), rounds_(vertices) {}

  /// Gives the arrivals of one trial their rounds, and drops the picks that the schedule refuses.
  template <std::unsigned_integral Arrival>
  [[gnu::noinline]] void prune(std::size_t trial, Arrival* order, const EdgeId* picked_edges,
                               CounterBits random) {
    const std::uint32_t rounds = schedule_.rounds;
    std::uint32_t* const arrivals_in = arrivals_in_.data();
    for (std::size_t drawn = 0, all = rounds_.size(); drawn < all; drawn += 3) {
      std::uint64_t bits = random();
      for (std::size_t i = 0; i < 3; ++i) arrivals_in[take_index(bits, rounds)] += drawn + i < all ? 1 : 0;
    }
    // Intervals are stated edge by edge, so all the edges may share one coin for what would have happened.
    coins_[trial] = coin_from(random());

    const std::int32_t* limits = schedule_.limits.data();
    const std::uint32_t* const first_limit = schedule_.first_limit.data();
    TrialNumbers<Index>* const round_of = rounds_.data();
    for (std::uint32_t round = 0; round < rounds; ++round, ++limits) {
      for (const Arrival* const end = order + std::exchange(arrivals_in[round], 0); order != end; ++order) {
        const std::size_t v = *order >> (4 * sizeof(Arrival));
        round_of[v][trial] = static_cast<std::int32_t>(round);
        drop_pick_if(coin_from(random()) > limits[first_limit[picked_edges[v]]], *order);
      }
    }
  }

  /// Adds to each edge's counter the trials in which it was available and would have been refused.
  void count_refused(std::span<const Edge> edges, const VertexTimes<Index>* times,
                     std::uint64_t* counters) const {
    tally_refusals(edges, times,
                   {rounds_.data(), coins_, schedule_.limits.data(), schedule_.first_limit.data()}, counters);
  }

 private:
  static std::int32_t coin_from(std::uint64_t bits) { return static_cast<std::int32_t>(bits >> 33U); }

  const ScheduleLimits& schedule_;
  std::vector<std::uint32_t> arrivals_in_;
  std::vector<TrialNumbers<Index>> rounds_;
  TrialNumbers<Index> coins_{};
};

}  // namespace rcrs::detail
