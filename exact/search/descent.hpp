// The two steps of a search: a descent in floating point, and then fractions short enough for a paper. Both
// work on classes of twins, and a plain graph has classes of one.
#pragma once

#include <vector>

#include "exact/engines/subsets.hpp"

namespace rcrs::detail {

/// The weights are shares: a pair's share is what its edges add to the sum of x at its busier end, from 0
/// to 1. So a step, or a rounding, means as much for a large class as for a small one.
class Shares {
 public:
  Shares(const BlowUp& classes, std::vector<std::string> names)
      : classes_(classes), names_(std::move(names)), neighbours_(neighbouring_classes(classes)) {
    for (const Edge pair : classes.pairs)
      busiest_.push_back(std::max(classes.degree(pair, pair.u), classes.degree(pair, pair.v)));
  }

  const BlowUp& classes() const { return classes_; }
  const std::vector<std::string>& names() const { return names_; }
  std::span<const Incidence> incident(Vertex c) const { return neighbours_[c]; }

  template <Number N>
  std::vector<N> to_x(std::vector<N> shares) const {
    for (std::size_t pair = 0; pair < shares.size(); ++pair) shares[pair] /= from_count<N>(busiest_[pair]);
    return shares;
  }

  /// The sum of x at a vertex of the class.
  template <Number N>
  N sum_at(Vertex c, const std::vector<N>& shares) const {
    N sum{};
    for (const auto [other, pair] : neighbours_[c])
      sum += shares[pair] * from_count<N>(classes_.degree(classes_.pairs[pair], c)) /
             from_count<N>(busiest_[pair]);
    return sum;
  }

 private:
  const BlowUp& classes_;
  std::vector<std::string> names_;
  std::vector<std::vector<Incidence>> neighbours_;
  std::vector<std::size_t> busiest_;
};

struct FloatingWeights {
  std::vector<double> shares;
  /// It may have x = 0.
  EdgeId worst_pair = 0;
  double min_ratio = 0;
};

/// The rule itself, or else a quick stand-in that serves `descend` on one thread.
Rule for_descents(const Rule& rule);

/// Makes `budget` evaluations. There is a pair.
FloatingWeights descend(const Shares& space, const Rule& rule, const SeededChance<double>& chance,
                        std::uint64_t budget);

/// Tries ever larger denominators, until the smallest ratio is within 1e-4 of the weights' own, and below the
/// claim if theirs is. The worst pair keeps a positive x; edges with x = 0 are dropped, unless the rule is a
/// table of edges.
Instance<Rational> simplest_instance_near(const Shares& space, const FloatingWeights& weights,
                                          const Rule& rule, double claim);

}  // namespace rcrs::detail
