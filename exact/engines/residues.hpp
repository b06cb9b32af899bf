// The sweep modulo many primes, lifted to fractions by the Chinese remainder theorem.
#pragma once

#include "exact/engines/subsets.hpp"

namespace rcrs::detail {

/// Times a pair's number of edges and the denominators of its survival, this is a multiple of the denominator
/// of its ratio. A ratio lies in [0, 1], so that also bounds the numerators, and fixes the number of primes
/// in advance.
Integer common_denominator(const Pruned<Rational>& instance);

/// The primes lie between 2^23 and 2^24, and there are over 500,000 of those. None may divide the number of
/// orders.
inline constexpr std::size_t max_denominator_bits = 5'000'000;
inline constexpr std::size_t max_sweep_vertices = 1'000'000;

/// The ratio of each real pair.
std::vector<Rational> ratios_by_residues(const Pruned<Rational>& instance, const Resources& resources = {});

}  // namespace rcrs::detail
