// Theorem 4: no scheme is better than (1 + e^-2)/2-selectable. The instance is the complete graph on n
// vertices, with x = 1/(n-1) on every edge.
#pragma once

#include "rcrs/reference/number.hpp"

namespace rcrs::paper {

/// The largest expected share of the n vertices that any scheme matches, which bounds its selectability. With
/// i vertices present, the next finds an active edge to an unmatched one with probability (i - n y) / (n -
/// 1), and at best matches two more. The paper prints this recurrence without its factor 1/n.
inline Rational theorem_4_bound(std::size_t n) {
  Rational y = 0;
  for (std::size_t i = 1; i < n; ++i) y += fraction(2, n) * (i - n * y) / (n - 1);
  return y;
}

}  // namespace rcrs::paper
