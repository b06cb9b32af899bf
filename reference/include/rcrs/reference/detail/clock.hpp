// The time of a scheme that has rounds. Each vertex arrives at an independent uniform time in [0, 1], and a
// clock cuts that interval into rounds. The order of the arrivals does not depend on how many fall into each
// round, so a run only draws those numbers.
#pragma once

#include <compare>
#include <vector>

#include "rcrs/reference/chance.hpp"

namespace rcrs::detail {

template <Number N>
struct Clock {
  /// For each round but the last, its share of the time that is left when it begins.
  std::vector<N> shares{};

  static Clock of_equal_rounds(std::size_t rounds) {
    Clock clock;
    for (; rounds > 1; --rounds) clock.shares.push_back(1 / static_cast<N>(rounds));
    return clock;
  }
  std::size_t rounds() const { return shares.size() + 1; }
};

/// When a round begins, each absent vertex tosses a coin for whether it comes in that round.
struct RoundDraws {
  std::size_t round = 0;
  /// The absent vertices whose coins have put them after this round, and in it.
  std::size_t passed = 0;
  std::size_t to_come = 0;

  /// Tosses the next coin, and returns false once `round` is that of the next arrival.
  template <Number N>
  bool draw(const Clock<N>& clock, std::size_t absent, Chance<N>& chance) {
    if (passed == absent) *this = {round + 1};
    if (round + 1 == clock.rounds() || passed + to_come == absent) return false;
    ++(chance.coin(clock.shares[round]) ? to_come : passed);
    return true;
  }
  void count_an_arrival() { to_come -= to_come > 0 ? 1 : 0; }
  /// Whether the next arrival comes before the last round.
  bool is_early() const { return to_come > 0; }
  auto operator<=>(const RoundDraws&) const = default;
};

}  // namespace rcrs::detail
