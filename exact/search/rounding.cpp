#include "exact/search/descent.hpp"

#include <cmath>

namespace rcrs::detail {
namespace {

/// The nearest multiples of 1/denominator. Where a sum overshoots, the shares rounded up the most give way.
std::vector<Rational> on_grid(const Shares& space, const std::vector<double>& shares, long denominator) {
  std::vector<Rational> rounded(shares.size());
  std::ranges::transform(shares, rounded.begin(), [&](double share) {
    return fraction(std::lround(share * static_cast<double>(denominator)), denominator);
  });
  const auto rounded_up_by = [&](const Incidence& at) {
    return rounded[at.edge] > 0 ? to_double(rounded[at.edge]) - shares[at.edge] : -1;
  };
  for (Vertex c = 0; c < space.classes().sizes.size(); ++c) {
    while (space.sum_at(c, rounded) > 1)
      rounded[std::ranges::max(space.incident(c), {}, rounded_up_by).edge] -= fraction(1, denominator);
  }
  return rounded;
}

/// A vanished worst pair gets `sliver`, which its neighbours give up. Other vanished pairs are dropped,
/// unless all are to be kept.
std::pair<BlowUp, std::vector<Rational>> with_worst_pair(const Shares& space, std::vector<Rational> shares,
                                                         EdgeId worst, const Rational& sliver,
                                                         bool keeps_all) {
  const BlowUp& classes = space.classes();
  if (shares[worst] == 0) {
    for (const Vertex end : {classes.pairs[worst].u, classes.pairs[worst].v}) {
      for (const Incidence& incidence : space.incident(end)) shares[incidence.edge] *= 1 - sliver;
    }
    shares[worst] = sliver;
  }
  if (keeps_all) return {classes, space.to_x(shares)};
  BlowUp used{classes.sizes, {}};
  for (EdgeId pair = 0; pair < shares.size(); ++pair) {
    if (shares[pair] > 0) used.pairs.push_back(classes.pairs[pair]);
  }
  std::vector<Rational> x = space.to_x(shares);
  std::erase(x, Rational(0));
  return {std::move(used), std::move(x)};
}

}  // namespace

Instance<Rational> simplest_instance_near(const Shares& space, const FloatingWeights& weights,
                                          const Rule& rule, double claim) {
  const double tolerated = weights.min_ratio + 1e-4;
  const double target = weights.min_ratio < claim - 1e-12 ? std::min(tolerated, claim - 1e-12) : tolerated;
  std::pair<BlowUp, std::vector<Rational>> best;
  double best_ratio = 2;
  const bool is_table = rule.reads == Rule::Reads::round && !rule.treats_twins_alike;
  for (const long denominator :
       {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 16, 20, 24, 30, 60, 100, 1000, 10'000, 1'000'000}) {
    const std::vector<Rational> shares = on_grid(space, weights.shares, denominator);
    for (long sliver = 100;
         sliver <= (shares[weights.worst_pair] == 0 ? 100'000'000 : 100) && best_ratio > target;
         sliver *= 10) {
      auto candidate = with_worst_pair(space, shares, weights.worst_pair, fraction(1, sliver), is_table);
      const double ratio = std::ranges::min(
          ratios_in_doubles(candidate.first, each_as<double>(candidate.second), rule, space.names()));
      if (ratio >= best_ratio) continue;
      best_ratio = ratio;
      best = std::move(candidate);
    }
  }
  return blown_up(best.first, best.second, space.names());
}

}  // namespace rcrs::detail
