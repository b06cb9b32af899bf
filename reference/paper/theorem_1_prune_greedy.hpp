// Theorem 1: there is an 8/15-selectable scheme. Lemma 3 gives one for 1-regular instances, and Lemma 2
// carries it over to all.
#pragma once

#include "rcrs/reference/scheme.hpp"

namespace rcrs::paper {

/// The pruning function of Section 3.3. Lemma 5 is the inequality for which it was chosen.
inline constexpr auto f = [](const Number auto& x) { return 3 * x / (3 + 2 * x); };

inline Scheme prune_greedy() { return padded(pruned_greedy(f)).with_guarantee(fraction(8, 15)); }

}  // namespace rcrs::paper
