// The prophet's matching, and for each atom the probability that it is in it. One rule settles ties: of two
// heaviest matchings, prefer the one that has the first edge on which they differ. It ranks the first 32
// edges of each component; past those LEMON's fixed choice decides.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "rcrs/reference/resources.hpp"
#include "reference/fast/blossom.hpp"
#include "reference/paper/lemma_13_thresholds.hpp"

namespace rcrs::detail {

/// Its candidates are the atoms, with exact weights that hold the rule for ties.
Blossom prophet_matcher(const AtomTable<Rational>& table);

/// The work of a recurrence over all worlds: their number, summed over components and weighted by digits.
double recurrence_work(const AtomTable<Rational>& table);
/// The work of `exact_marginals`, which is less if most values are certain.
double marginals_work(const AtomTable<Rational>& table);
inline constexpr double quick_marginals_work = 1 << 21;
inline constexpr double max_marginals_work = 1 << 24;

/// By that recurrence, which does not use LEMON, or else by one matching for each world that can occur.
/// Nothing, at once, past `max_marginals_work`.
std::optional<std::vector<Rational>> exact_marginals(const AtomTable<Rational>& table);

/// In how many of `samples` worlds each atom was matched. The same on any number of threads.
std::vector<std::uint64_t> sampled_marginals(const AtomTable<double>& table, const Blossom& matcher,
                                             std::uint64_t samples, std::uint64_t seed,
                                             const Resources& resources);

}  // namespace rcrs::detail
