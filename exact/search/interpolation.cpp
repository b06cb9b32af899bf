// A descent meets a new x at almost every step. A slow pruning function is therefore asked only on a grid,
// and interpolated in between. That only steers the descent: the function itself judges what it finds.
#include <cmath>
#include <map>
#include <unordered_map>

#include "exact/search/descent.hpp"

namespace rcrs::detail {
namespace {

/// A cell at x is about sqrt(x) / 256 wide, and never wider than x. That makes about 600 cells.
class SurvivalGrid {
 public:
  explicit SurvivalGrid(Pruning f) : f_(std::move(f)) {}

  double at(double x, double t) {
    const int exponent = std::min(std::ilogb(x), std::ilogb(x) / 2 - 8);
    const double steps = std::scalbn(x, -exponent), below = std::floor(steps);
    const auto [cell, is_new] = cells_[t].try_emplace(std::scalbn(below, exponent));
    if (is_new) cell->second = {survival(cell->first, t), survival(std::scalbn(below + 1, exponent), t)};
    const auto [first, last] = cell->second;
    return first + (steps - below) * (last - first);
  }

  const Rational& at_zero(const Rational& t) {
    const auto [known, is_new] = at_zero_.try_emplace(t);
    if (is_new) known->second = f_.survival_at_zero(t);
    return known->second;
  }

 private:
  double survival(double x, double t) const {
    return to_double(f_.survival(Rational(std::min(x, 1.0)), likely_fraction(t)));
  }

  Pruning f_;
  std::map<double, std::unordered_map<double, std::pair<double, double>>> cells_;
  std::map<Rational, Rational> at_zero_;
};

}  // namespace

Rule for_descents(const Rule& rule) {
  Rule quick = rule;
  if (!rule.pruning.is_slow) return quick;
  const auto grid = std::make_shared<SurvivalGrid>(rule.pruning);
  quick.pruning.in_doubles = [grid](double x, double t) { return x * grid->at(x, t); };
  quick.pruning.survival_at_zero = std::bind_front(&SurvivalGrid::at_zero, grid);
  return quick;
}

}  // namespace rcrs::detail
