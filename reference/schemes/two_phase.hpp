// The two-phase scheme of MacRury and Ma (arXiv:2310.10101, Algorithm 2), for 1-regular instances; `padded`
// carries it over to all. It prunes every edge. Until the switching time T it treats what is left as `half`
// does, and after that greedily. It uses nothing but the public headers.
#pragma once

#include "rcrs/reference/resources.hpp"
#include "rcrs/reference/scheme.hpp"

namespace rcrs::detail {

/// f(x) / x. At T = 0 it is the paper's, and at T = 1 nothing is pruned.
template <Number N>
N two_phase_survival(const N& x, const Rational& switch_time) {
  const N t = number_cast<N>(switch_time);
  const N p = 3 + 6 * t + 4 * t * t + 2 * t * t * t;
  return p / (p + 2 * x * (1 - t) * (1 + 3 * t + t * t));
}

/// Their proof covers the switching times up to 0.11982.
inline std::optional<Rational> two_phase_guarantee(const Rational& t) {
  if (t > fraction(11982, 100000)) return std::nullopt;
  return (16 + t * t * (5 - 10 * t + 4 * t * t * t)) / 30;
}

template <Number N>
class TwoPhase {
 public:
  static constexpr bool is_local = true;
  static constexpr bool treats_twins_alike = true;

  TwoPhase(const Instance<N>& instance, const Rational& switch_time)
      : switch_time_(number_cast<N>(switch_time)), pruned_(instance) {
    std::vector<N> left;
    for (const N& x : instance.x()) {
      checkpoint_at(left.size());
      survival_.push_back(two_phase_survival(x, switch_time));
      left.push_back(x * survival_.back());
    }
    pruned_ = {instance.graph(), std::move(left)};
  }

  N switch_time() const { return switch_time_; }
  const Instance<N>& pruned() const { return pruned_; }
  N acceptance(const Offer& offer, const Arrivals<N>& arrivals) const {
    const N& survival = survival_[offer.edge];
    return arrivals.is_early() ? N(survival / (2 - arrivals.load(offer.earlier))) : survival;
  }

 private:
  N switch_time_;
  Instance<N> pruned_;
  std::vector<N> survival_;
};

}  // namespace rcrs::detail
