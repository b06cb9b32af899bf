// One stretch of one layer of the recurrence, modulo eight primes at once.
//
// Residues are whole numbers of either sign, at most 2^23 in size. They are stored and added as 32-bit
// integers, and multiplied as doubles, where a sum of 60 products is still below 2^53. No operation rounds,
// so every instruction set gives the same result.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace rcrs::detail {

inline constexpr std::size_t primes_at_once = 8;

// Each is aligned to its whole size, because AVX-512 loads it as one vector and faults on anything less.
struct alignas(primes_at_once * sizeof(double)) Residues {
  std::array<double, primes_at_once> lanes;
};
struct alignas(primes_at_once * sizeof(std::int32_t)) StoredResidues {
  std::array<std::int32_t, primes_at_once> lanes;
};

/// The fields of Weights, reduced, with what the recurrence multiplies by.
struct ResidueTables {
  std::size_t vertices = 0;
  /// The primes in use. Further lanes hold zeros, which do no harm.
  std::size_t lanes = 0;
  Residues primes{};
  Residues inverse_primes{};
  std::vector<Residues> pairs;
  std::vector<Residues> to_dummy;
  Residues between_dummies{};
  std::vector<Residues> factorials;
};

struct LayerStretch {
  std::size_t size;
  std::size_t first;
  std::size_t last;
  const StoredResidues* before;
  StoredResidues* now;
};

/// A row holds a subset's members' values, then a dummy's if there is padding.
constexpr std::size_t row_length(std::size_t size, std::size_t dummies) {
  return size + (dummies > 0 ? 1 : 0);
}

/// So many sums of two residues fit in 32 bits.
inline constexpr std::size_t max_stretch = 127;

/// Fills the stretch for every number of dummies, and adds to each pair's total.
void fill_stretch(const ResidueTables& tables, const LayerStretch& stretch, Residues* totals);

}  // namespace rcrs::detail
