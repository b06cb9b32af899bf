// The tuned version of the forward pass, for pruned greedy schemes: one stretch of one layer, in either of
// two arithmetics. Each row is pulled from the rows of the states with one vertex fewer, so stretches are
// independent. A row holds the number of orders, and then only the classes that are present.
#pragma once

#include "exact/engines/layers.hpp"

namespace rcrs::detail {

inline constexpr std::size_t primes_at_once = 8;

/// Arithmetic modulo eight primes at once. Residues are whole numbers of either sign, at most 2^23 in size.
/// They are stored and added as 32-bit integers, and multiplied as doubles, where a sum of 60 products is
/// still below 2^53. No operation rounds, so every instruction set gives the same result.
struct Residues {
  // Each is aligned to its whole size, because AVX-512 loads it as one vector and faults on anything less.
  struct alignas(primes_at_once * sizeof(double)) Factor {
    std::array<double, primes_at_once> lanes;
  };
  struct alignas(primes_at_once * sizeof(std::int32_t)) Stored {
    std::array<std::int32_t, primes_at_once> lanes;
  };
  /// A pair's edges that would be selected if they were active, summed over all orders.
  using Total = Factor;

  /// The primes in use. Further lanes hold zeros, which do no harm.
  std::size_t lanes = 0;
  Factor primes{};
  Factor inverse_primes{};
  /// 0! to (all vertices)!.
  std::vector<Factor> factorials;

  static Stored one() { return {{1, 1, 1, 1, 1, 1, 1, 1}}; }
};

/// Arithmetic in doubles. Each layer is divided by its number of orders, so that rows hold probabilities.
struct Rounded {
  using Factor = double;
  using Stored = double;
  /// The ratio of an edge of the pair, as a multiple of `unit`. Sums of integers lose
  /// nothing, and do not depend on which thread adds what.
  using Total = std::int64_t;
  static constexpr double unit = 0x1p-62;

  static Stored one() { return 1; }
};

template <class A>
concept Arithmetic = std::same_as<A, Residues> || std::same_as<A, Rounded>;

inline std::size_t row_length(const Layers& layers, std::size_t arrived) {
  return 1 + std::min(arrived, layers.classes());
}

/// So many sums of two residues fit in 32 bits.
inline constexpr std::size_t max_stretch = 127;

template <Arithmetic A>
struct Stretch {
  const BlowUp& classes;
  const Layers& layers;
  /// The pruned x of each pair.
  std::span<const typename A::Factor> weights;
  /// For each real pair, which come first.
  std::span<const typename A::Factor> survival;
  std::size_t arrived;
  std::size_t first;
  std::size_t last;
  const typename A::Stored* before;
  typename A::Stored* now;
  /// The stretch adds to these, which belong to the real pairs.
  std::span<typename A::Total> totals;
};

void fill_stretch(const Residues& arithmetic, const Stretch<Residues>& stretch);
void fill_stretch(const Rounded& arithmetic, const Stretch<Rounded>& stretch);

}  // namespace rcrs::detail
