// The master program is a matrix game: minimise the total amount of policies so that each pair of classes'
// ratios add up to at least 1. Its optimum is 1 / selectability. Near the end its columns agree to many
// digits, so each pivot solves the small dense basis afresh. CGAL's simplex is exact only: with it alone, the
// benchmark on 8 vertices had not ended after 60 s, and with this one in doubles it takes 0.2 s.
#include "exact/schemes/optimal/mixture.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

#include "reference/core/seeds.hpp"

namespace rcrs::detail {
namespace {

using Doubles = std::vector<double>;

constexpr double pricing_tolerance = 1e-13;

double inner(const Doubles& left, const Doubles& right) {
  return std::inner_product(left.begin(), left.end(), right.begin(), 0.0);
}

/// Gaussian elimination with partial pivoting.
Doubles solve_square(std::vector<Doubles> rows, Doubles right) {
  const std::size_t size = right.size();
  for (std::size_t j = 0; j < size; ++j) {
    std::size_t pivot = j;
    for (std::size_t i = j; i < size; ++i) {
      if (std::abs(rows[i][j]) > std::abs(rows[pivot][j])) pivot = i;
    }
    std::swap(rows[j], rows[pivot]);
    std::swap(right[j], right[pivot]);
    for (std::size_t i = j + 1; i < size; ++i) {
      const double factor = rows[i][j] / rows[j][j];
      if (factor == 0) continue;
      for (std::size_t k = j; k < size; ++k) rows[i][k] -= factor * rows[j][k];
      right[i] -= factor * right[j];
    }
  }

  for (std::size_t i = size; i-- > 0;) {
    for (std::size_t k = i + 1; k < size; ++k) right[i] -= rows[i][k] * right[k];
    right[i] /= rows[i][i];
  }
  return right;
}

class FloatingMaster {
 public:
  /// A policy is kept as the prices that it answers. Without them, the column is an edge's surplus.
  struct Column {
    Doubles ratios;
    Doubles answered_prices;

    double cost() const { return answered_prices.empty() ? 0 : 1; }
  };

  explicit FloatingMaster(Column first) : edges_(first.ratios.size()), basis_(edges_) {
    for (std::size_t e = 0; e < edges_; ++e) {
      columns_.push_back({Doubles(edges_), {}});
      columns_.back().ratios[e] = -1;
      basis_[e] = e;
    }
    basis_[std::ranges::min_element(first.ratios) - first.ratios.begin()] = edges_;
    columns_.push_back(std::move(first));
  }

  void add(Column column) { columns_.push_back(std::move(column)); }

  /// The optimal dual, or nothing if rounding has stalled the simplex method.
  std::optional<Doubles> optimize() {
    Doubles demand(edges_, 1);
    for (std::size_t pivots = 0; pivots < 50 * edges_; ++pivots) {
      if (pivots == edges_ / 2 + 1) break_ties(demand);
      std::vector<Doubles> transposed;
      Doubles costs;
      for (const std::size_t j : basis_) {
        transposed.push_back(columns_[j].ratios);
        costs.push_back(columns_[j].cost());
      }
      Doubles dual = solve_square(std::move(transposed), std::move(costs));
      if (!std::isfinite(inner(dual, dual))) break;
      std::optional<std::size_t> entering;
      double best_gain = pricing_tolerance / 2;
      for (std::size_t j = 0; j < columns_.size(); ++j) {
        const double gain = inner(dual, columns_[j].ratios) - columns_[j].cost();
        if (gain <= best_gain) continue;
        best_gain = gain;
        entering = j;
      }
      if (!entering) return dual;
      if (!enter(*entering, demand)) break;
    }
    return std::nullopt;
  }

  std::vector<Doubles> basic_policies() const {
    std::vector<Doubles> policies;
    for (const std::size_t j : basis_) {
      if (j >= edges_) policies.push_back(columns_[j].answered_prices);
    }
    return policies;
  }

 private:
  /// Symmetric instances leave most basic amounts at 0, where pivots gain nothing. This raises each a little.
  void break_ties(Doubles& demand) const {
    for (const std::size_t j : basis_) {
      const double raise = 1e-12 * static_cast<double>(1024 + scramble(j) % 1024);
      for (std::size_t e = 0; e < edges_; ++e) demand[e] += raise * columns_[j].ratios[e];
    }
  }

  /// Harris's ratio test: of the columns that run out about first, the one with the largest pivot leaves.
  bool enter(std::size_t column, const Doubles& demand) {
    std::vector<Doubles> rows(edges_, Doubles(edges_));
    for (std::size_t i = 0; i < edges_; ++i) {
      for (std::size_t e = 0; e < edges_; ++e) rows[e][i] = columns_[basis_[i]].ratios[e];
    }
    const Doubles amounts = solve_square(rows, demand);
    const Doubles rates = solve_square(std::move(rows), columns_[column].ratios);
    double longest = HUGE_VAL;
    for (std::size_t i = 0; i < edges_; ++i) {
      if (rates[i] > 1e-9) longest = std::min(longest, (std::max(amounts[i], 0.0) + 1e-12) / rates[i]);
    }
    std::optional<std::size_t> leaving;
    for (std::size_t i = 0; i < edges_; ++i) {
      if (rates[i] > (leaving ? rates[*leaving] : 1e-9) && amounts[i] <= longest * rates[i]) leaving = i;
    }
    if (leaving) basis_[*leaving] = column;
    return leaving.has_value();
  }

  std::size_t edges_;
  std::vector<Column> columns_;
  std::vector<std::size_t> basis_;
};

}  // namespace

MixtureProposal propose_mixture(const BlowUp& classes, const std::vector<double>& x,
                                const std::function<void(double)>& report) {
  const OverDenominator<double> weights{x, 1};
  const auto answer = [&](const Doubles& prices) {
    return best_policy_for<double>(classes, weights, {price_of_one_edge(classes, prices), 1}).policy;
  };
  const auto column_for = [&](const Doubles& prices) -> FloatingMaster::Column {
    return {policy_ratios<double>(classes, weights, answer(prices)), prices};
  };
  // At zero prices every edge is accepted, which makes the master feasible.
  const Doubles free(x.size());
  FloatingMaster master(column_for(free));

  // The master's prices swing wildly, so we ask between them and the best ones so far, as Wentges does.
  Doubles centre(x.size(), 1 / static_cast<double>(x.size()));
  FloatingMaster::Column even = column_for(centre);
  double bound = inner(centre, even.ratios);
  master.add(std::move(even));
  bool improved = true;
  for (std::size_t round = 0; improved && round < 200 * x.size(); ++round) {
    const std::optional<Doubles> dual = master.optimize();
    if (!dual) break;
    const double total = std::accumulate(dual->begin(), dual->end(), 0.0);
    report(bound - 1 / total);
    if (bound - 1 / total < pricing_tolerance / 10) break;
    for (const double caution : {0.9, 0.7, 0.4, 0.0}) {
      Doubles prices(x.size());
      for (std::size_t e = 0; e < x.size(); ++e) {
        prices[e] = caution * centre[e] + (1 - caution) * std::max((*dual)[e], 0.0) / total;
      }
      FloatingMaster::Column column = column_for(prices);
      if (const double earned = inner(prices, column.ratios); earned < bound) {
        bound = earned;
        centre = prices;
      }
      improved = inner(*dual, column.ratios) > 1 + pricing_tolerance;
      if (!improved) continue;
      master.add(std::move(column));
      break;
    }
  }
  std::vector<ClassPolicy> policies{answer(free)};
  for (const Doubles& prices : master.basic_policies()) policies.push_back(answer(prices));
  return {std::move(policies), std::move(centre)};
}

}  // namespace rcrs::detail
