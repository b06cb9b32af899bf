// What the batch simulator needs for a schedule. Each vertex draws its round with its pick, so the pick can
// be refused at once, and the arrivals are then shuffled within their rounds. A coin has 31 bits, and an edge
// is accepted if its coin lies below the limit for the edge and the round. The first 8 bits nearly always
// decide that, and their table is small enough for the cache.
#pragma once

#include "reference/fast/simulation/pick_tables.hpp"

namespace rcrs::detail {

struct ScheduleLimits {
  explicit ScheduleLimits(const Schedule<double>& schedule)
      : rounds(static_cast<std::uint32_t>(schedule.rounds)) {
    const std::uint32_t stride = (rounds + 15) / 16 * 16;
    for (const std::vector<double>& row : schedule.rows) {
      for (std::size_t round = 0; round < stride; ++round) {
        limits.push_back(round < rounds ? static_cast<std::uint32_t>(row[round] * 0x1p31) : 0);
        coarse.push_back(static_cast<std::uint8_t>(std::min(first_bits(limits.back()), 255U)));
      }
    }
    for (const std::uint32_t row : schedule.row_of_edge) first_limit.push_back(row * stride);
  }
  static std::uint32_t first_bits(std::uint32_t number) { return number >> 23U; }

  std::uint32_t rounds;
  std::vector<std::uint32_t> limits;
  std::vector<std::uint8_t> coarse;
  /// For each edge.
  std::vector<std::uint32_t> first_limit;
};

/// One thread's part, for one group of trials at a time. An Arrival has a pick in its low half.
template <SmallIndex Index, std::unsigned_integral Arrival>
class ScheduledPruning {
 public:
  ScheduledPruning(const ScheduleLimits& schedule, std::size_t vertices)
      : schedule_(schedule),
        arrivals_in_(schedule.rounds),
        rounds_(vertices),
        picks_(vertices),
        places_(schedule.rounds) {}

  /// Takes two draws for each vertex and trial, and one more for each trial.
  [[gnu::noinline]] void draw(const PickTables<Index>& tables, CounterBits random) {
    const std::uint32_t rounds = schedule_.rounds;
    const std::uint8_t* const coarse = schedule_.coarse.data();
    const std::uint32_t* const first_limit = schedule_.first_limit.data();
    std::ranges::fill(arrivals_in_, PerTrial<std::uint32_t>{});
    PerTrial<std::uint32_t>* const arrivals_in = arrivals_in_.data();
    for (Vertex v = 0; v < picks_.size(); ++v) {
      const auto pick = tables.picker(v);
      PerTrial<Index> picks, round_of;
      PerTrial<std::uint32_t> place, coin;
#pragma GCC unroll 4
      for (std::size_t trial = 0; trial < trials; ++trial) {
        const auto [u, edge] = pick(random());
        std::uint64_t bits = random();
        const auto round = static_cast<std::uint32_t>(take_index(bits, rounds));
        picks[trial] = static_cast<Index>(u);
        round_of[trial] = static_cast<Index>(round);
        place[trial] = first_limit[edge] + round;
        coin[trial] = coin_from(bits);
      }
      PerTrial<Index> excess;
#pragma GCC unroll 16
      for (std::size_t trial = 0; trial < trials; ++trial) {
        excess[trial] = static_cast<Index>(ScheduleLimits::first_bits(coin[trial]) - coarse[place[trial]]);
        if (excess[trial] == 0) [[unlikely]]
          excess[trial] = coin[trial] >= schedule_.limits[place[trial]] ? 1 : 0;
      }
      // To pick oneself is to pick no edge.
      for (std::size_t trial = 0; trial < trials; ++trial)
        picks[trial] = excess[trial] > 0 ? static_cast<Index>(v) : picks[trial];
      // A processor may make loads wait for the addresses of earlier stores, so these come last.
#pragma GCC unroll 16
      for (std::size_t trial = 0; trial < trials; ++trial) ++arrivals_in[round_of[trial]][trial];
      picks_[v] = picks;
      rounds_[v] = round_of;
    }
    // Intervals are stated edge by edge, so all the edges may share one coin for what would have happened.
    for (std::uint32_t& coin : coins_) coin = coin_from(random());
  }

  /// Writes a trial's arrivals, with their vertices in the high half. It takes one draw for each vertex.
  [[gnu::noinline]] void arrange(std::size_t trial, Arrival* order, CounterBits random) {
    Places* const places = places_.data();
    for (std::uint32_t round = 0, first = 0; round < schedule_.rounds; first += arrivals_in_[round++][trial])
      places[round] = {first, 0};
    const PerTrial<Index>*picks = picks_.data(), *round_of = rounds_.data();
    for (std::size_t v = 0, all = picks_.size(); v < all; ++v) {
      Places& round = places[round_of[v][trial]];
      Arrival* const first = order + round.first;
      const std::uint32_t taken = round.taken++;
      const std::size_t place = multiply(random(), taken + 1).high;
      first[taken] = first[place];
      first[place] =
          static_cast<Arrival>(v << (4 * sizeof(Arrival)) | static_cast<std::size_t>(picks[v][trial]));
    }
  }

  /// Adds to each edge's counter the trials in which it was available and would have been refused.
  void count_refused(std::span<const Edge> edges, const VertexTimes<Index>* times,
                     std::uint64_t* counters) const {
    const auto count_exactly = [&](std::size_t e) {
      const auto [u, v] = edges[e];
      const std::uint32_t* const limits = &schedule_.limits[schedule_.first_limit[e]];
      std::uint64_t refused = 0;
      for (std::size_t trial = 0; trial < trials; ++trial) {
        // Branches here would be unpredictable.
        const auto holds = [](bool condition) { return static_cast<unsigned>(condition); };
        const Index one = rounds_[u][trial], other = rounds_[v][trial];
        refused += holds(times[u].arrived[trial] <= times[v].until[trial]) &
                   holds(times[v].arrived[trial] <= times[u].until[trial]) &
                   holds(coins_[trial] >= limits[one > other ? one : other]);
      }
      counters[e] += refused;
    };
    if constexpr (sizeof(Index) == 2) {
      CoarseRefusals refusals{
          rounds_.data(), {}, schedule_.coarse.data(), schedule_.first_limit.data(), schedule_.rounds};
      std::ranges::transform(coins_, refusals.coins.begin(), [](std::uint32_t coin) {
        return static_cast<Index>(ScheduleLimits::first_bits(coin));
      });
      if (schedule_.rounds <= 256) return tally_refusals(edges, times, refusals, counters, count_exactly);
    }
    for (std::size_t e = 0; e < edges.size(); ++e) count_exactly(e);
  }

 private:
  static constexpr std::size_t trials = group_trials<Index>;
  template <std::integral Value>
  using PerTrial = std::array<Value, trials>;
  /// A round's part of the order, and how much of that is filled.
  struct Places {
    std::uint32_t first;
    std::uint32_t taken;
  };

  static std::uint32_t coin_from(std::uint64_t bits) { return static_cast<std::uint32_t>(bits >> 33U); }

  const ScheduleLimits& schedule_;
  std::vector<PerTrial<std::uint32_t>> arrivals_in_;
  std::vector<PerTrial<Index>> rounds_, picks_;
  std::vector<Places> places_;
  PerTrial<std::uint32_t> coins_{};
};

}  // namespace rcrs::detail
