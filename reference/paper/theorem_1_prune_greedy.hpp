// Theorem 1: there is an 8/15-selectable scheme. Lemma 3 gives one for 1-regular instances, and Lemma 2
// carries it over to all.
#pragma once

#include "rcrs/reference/scheme.hpp"

namespace rcrs::paper {

/// The pruning function of Section 3.3. Lemma 5 is the inequality for which it was chosen.
inline constexpr auto f = [](const Number auto& x) { return 3 * x / (3 + 2 * x); };

inline Scheme prune_greedy() { return padded(pruned_greedy(f)).with_guarantee(fraction(8, 15)); }

/// Whether a scheme prunes by this very function, so that the proofs apply to it.
inline bool is_f(const detail::Pruning& pruning) {
  return pruning.in_rationals.target<detail::IgnoringTime<std::remove_const_t<decltype(f)>>>() != nullptr;
}

}  // namespace rcrs::paper
