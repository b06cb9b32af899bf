// What the schemes that follow a schedule are built from.
#pragma once

#include "reference/core/rule.hpp"

namespace rcrs::detail {

/// A rule of so many equal rounds. `scheduler` makes the schedule of an instance, in either number type.
template <std::invocable<const Instance<Rational>&> Make>
Rule rule_in_rounds(std::size_t rounds, const Make& scheduler) {
  if (rounds == 0 || rounds > max_rounds)
    throw InputError("a schedule has from 1 to " + std::to_string(max_rounds) + " rounds",
                     {{"change {}", "rounds"}});
  return {
      .reads = Rule::Reads::round, .is_local = true, .rounds = rounds, .schedulers = {scheduler, scheduler}};
}

/// The online scheme for such a rule.
Scheme scheduled(std::string name, const Rule& rule, std::optional<SchemeIdentity> identity);

/// Throws a LimitError if a schedule would have too many numbers to hold.
template <Number N>
void require_room_for(std::size_t rows, std::size_t rounds) {
  const std::size_t most = std::same_as<N, double> ? 400'000'000 : 40'000'000;
  if (rows * rounds <= most) return;
  throw LimitError("the schedule would have over " + std::to_string(most) + " probabilities",
                   {{"lower {}", "rounds"}});
}

}  // namespace rcrs::detail
