// The paced scheme, as docs/notes/optimal-constant.md and PacedModel.v define it. Each edge has a profile:
// the ratio that it should have reached by the time t. All profiles end at (1 + e^-2)/2, but heavy edges are
// delayed, and edges on short odd cycles are advanced. In each round an edge is accepted with the probability
// that would just bring it to its profile.
#pragma once

#include <bit>
#include <cmath>

#include "reference/core/arithmetic.hpp"

namespace rcrs::detail {

/// The sum of c[i] t^(lowest + i) s^(7 - lowest - i) / 1000, where s = 1 - t.
template <Number N>
N curve(const N& t, int lowest, std::initializer_list<int> thousandths) {
  N sum{};
  for (const int coefficient : thousandths) {
    N term = N(coefficient) / 1000;
    for (int factor = 0; factor < 7; ++factor) term *= factor < lowest ? t : N(1 - t);
    sum += term;
    ++lowest;
  }
  return sum;
}

/// Without both parts, every edge has MacRury and Ma's profile.
struct Pacing {
  bool delays = true;
  bool advances = true;
};

/// The profiles at one time. A linear program chose the coefficients, with a margin of only 2%.
template <Number N>
struct Profiles {
  N baseline;
  N light_delay;
  N heavy_delay;
  N advance;

  /// `decay` is (1 + 2h)^(-t/h) with h = 1/K^2, which stands in for e^(-2t).
  static Profiles at(const N& t, const N& decay, Pacing pacing) {
    return {t - (1 - decay) / 2, pacing.delays ? curve(t, 2, {3550, 15400, 6100, 4240, 632}) : N(0),
            pacing.delays ? curve(t, 2, {130, 4800, 7900, 6400, 1090}) : N(0),
            pacing.advances ? curve(t, 3, {1080, 4750, 2170, 518}) : N(0)};
  }
  N operator()(const N& x, const N& odd_weight) const {
    return baseline + odd_weight * advance - (x * (1 - x) * light_delay + x * x * heavy_delay);
  }
};

/// The odd weight of an edge uv sums the entries uv of X^2, X^4 and so on, each times its factor here. The
/// theorem needs K^2 <= 45 * 42^D, where D counts the powers after the first.
template <Number N>
std::vector<N> factors_of_even_walks(std::size_t rounds) {
  std::vector<N> factors{N(1), N(29) / (30 * 14), N(29) / (30 * 14 * 42)};
  if (rounds * rounds > std::size_t{45} * 42 * 42) factors.push_back(factors.back() / 42);
  return factors;
}

/// A forecast knows how the schedule so far has done. An edge's ratio grows at its room times its acceptance.
template <class F, class N>
concept Forecast = Number<N> && requires(F forecast, std::size_t edge, const std::vector<N>& accept) {
  { forecast.reached(edge) } -> std::same_as<N>;
  { forecast.room(edge) } -> std::same_as<N>;
  forecast.play_round(accept);
};

/// Goes through the rounds. `choose(edge, round, need, space)` gives an edge's probability, from what it must
/// gain in this round, and what it would gain at the present rate if it were always accepted.
template <Number N, Forecast<N> F, std::invocable<std::size_t, std::size_t, N, N> Choose>
void follow_profiles(F& forecast, std::span<const N> x, const std::vector<N>& odd_weights, std::size_t rounds,
                     Pacing pacing, const Choose& choose) {
  const N k = from_count<N>(rounds);
  N decay = 1, decay_in_a_round = 1;
  for (std::size_t step = 0; step < rounds; ++step) decay_in_a_round /= 1 + 2 / (k * k);
  std::vector<N> accept(x.size());
  for (std::size_t round = 0; round < rounds; ++round) {
    if (round > 0) forecast.play_round(accept);
    const auto profile = Profiles<N>::at(from_count<N>(round + 1) / k, decay *= decay_in_a_round, pacing);
    for (std::size_t e = 0; e < x.size(); ++e)
      accept[e] = choose(e, round, profile(x[e], odd_weights[e]) - forecast.reached(e), forecast.room(e) / k);
  }
}

/// need / space, cut to [0, 1] and rounded down to a multiple of 1 / (32 K). A K that is no power of two is
/// raised to one here, so that the result is dyadic and a double holds it exactly.
template <Number N>
N acceptance_for(const N& need, const N& space, std::size_t rounds) {
  if (need < 0) return N(0);
  if (space <= need) return N(1);
  const N grain = from_count<N>(32 * std::bit_ceil(rounds));
  return from_count<N>(static_cast<std::size_t>(to_double(grain * need / space))) / grain;
}

/// Each edge's probability in each round.
template <Number N, Forecast<N> F>
std::vector<std::vector<N>> paced_rows(F& forecast, std::span<const N> x, const std::vector<N>& odd_weights,
                                       std::size_t rounds, Pacing pacing) {
  std::vector rows(x.size(), std::vector<N>(rounds));
  follow_profiles(forecast, x, odd_weights, rounds, pacing,
                  [&](std::size_t e, std::size_t round, const N& need, const N& space) {
                    return rows[e][round] = acceptance_for(need, space, rounds);
                  });
  return rows;
}

}  // namespace rcrs::detail
