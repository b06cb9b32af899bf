#include "exact/search/descent.hpp"

#include <cmath>

namespace rcrs::detail {
namespace {

/// Only additions, multiplications and divisions touch the weights, so every machine takes the same steps.
class Descent {
 public:
  Descent(const Shares& space, const Rule& rule, const SeededChance<double>& chance)
      : space_(space), rule_(rule), chance_(chance) {}

  FloatingWeights run(std::uint64_t budget) {
    std::vector<double> start(pairs_.size());
    const std::size_t sharpness = 1 + chance_.uniform(6);  // higher powers give sparser starts
    for (double& share : start) {
      const double base = unit();
      share = 1;
      for (std::size_t i = 0; i < sharpness; ++i) share *= base;
    }
    tighten(start);
    FloatingWeights best = evaluate(std::move(start));
    for (std::uint64_t used = 1; used < budget; ++used) {
      checkpoint();
      FloatingWeights next = evaluate(neighbour_of(best.shares));
      if (next.min_ratio <= best.min_ratio) best = std::move(next);
    }
    return best;
  }

 private:
  double unit() { return static_cast<double>(1 + chance_.uniform(1U << 20U)) * 0x1p-20; }

  /// An edge with x = 0 counts, as the limit of one with a tiny x.
  FloatingWeights evaluate(std::vector<double> shares) const {
    const std::vector<double> ratios =
        ratios_in_doubles(space_.classes(), space_.to_x(shares), rule_, space_.names());
    const auto worst = std::ranges::min_element(ratios);
    return {std::move(shares), static_cast<EdgeId>(worst - ratios.begin()), *worst};
  }

  /// Scales each edge until one of its ends is nearly full. The result is feasible whatever came in.
  void tighten(std::vector<double>& shares) const {
    std::vector<double> sums(space_.classes().sizes.size());
    for (int pass = 0; pass < 3; ++pass) {
      for (Vertex v = 0; v < sums.size(); ++v) sums[v] = space_.sum_at(v, shares);
      for (EdgeId e = 0; e < shares.size(); ++e) {
        if (shares[e] > 0) shares[e] /= std::max(sums[pairs_[e].u], sums[pairs_[e].v]);
      }
    }
  }

  /// Adds and subtracts in turn along a short walk, which leaves the sums inside it alone.
  std::vector<double> neighbour_of(std::vector<double> shares) {
    // Compilers evaluate arguments in different orders, so each draw has a statement of its own.
    const auto halvings = static_cast<int>(chance_.uniform(9));
    double step = std::ldexp(chance_.coin(0.5) ? unit() : -unit(), -halvings);
    auto edge = static_cast<EdgeId>(chance_.uniform(shares.size()));
    Vertex at = chance_.coin(0.5) ? pairs_[edge].u : pairs_[edge].v;
    for (std::size_t length = 1 + chance_.uniform(4); length > 0; --length, step = -step) {
      shares[edge] += step;
      if (shares[edge] < 1e-6) shares[edge] = 0;
      const Incidence next = space_.incident(at)[chance_.uniform(space_.incident(at).size())];
      if (next.edge == edge) break;
      edge = next.edge;
      at = next.neighbor;
    }

    if (chance_.coin(0.5)) {
      tighten(shares);
      return shares;
    }
    for (Vertex v = 0; v < space_.classes().sizes.size(); ++v) {
      const double sum = std::max(1.0, space_.sum_at(v, shares));
      for (const Incidence& incidence : space_.incident(v)) shares[incidence.edge] /= sum;
    }
    return shares;
  }

  const Shares& space_;
  std::span<const Edge> pairs_ = space_.classes().pairs;
  const Rule& rule_;
  SeededChance<double> chance_;
};

}  // namespace

FloatingWeights descend(const Shares& space, const Rule& rule, const SeededChance<double>& chance,
                        std::uint64_t budget) {
  return Descent(space, rule, chance).run(budget);
}

}  // namespace rcrs::detail
