#include "reference/fast/projection.hpp"

#include <algorithm>
#include <cmath>

namespace rcrs::detail {

std::vector<AtomCoin> coins_of(const AtomProgram<double>& program) {
  constexpr double sure_mass = 2;
  std::vector<AtomCoin> coins;
  double unspent = 1;
  for (AtomId id = 0; id < program.atoms.size(); ++id) {
    const Atom<double>& atom = program.atoms[id];
    if (id == 0 || program.atoms[id - 1].edge != atom.edge) unspent = 1;
    // Probabilities that sum to 1 may miss it by rounding. A larger hazard keeps the bound valid.
    if (unspent - atom.probability <= 1e-14) {
      coins.push_back({1, sure_mass});
    } else {
      const double hazard = atom.probability / unspent;
      coins.push_back({hazard, -std::log1p(-hazard)});
    }
    unspent -= atom.probability;
  }
  return coins;
}

void Projector::rank_positive(std::span<const double> keys) {
  ranked_.clear();
  for (std::uint32_t i = 0; i < keys.size(); ++i) {
    if (keys[i] > 0) ranked_.push_back({keys[i], i});
  }
  std::ranges::sort(ranked_, [](const Ranked& left, const Ranked& right) {
    return left.key != right.key ? left.key > right.key : left.index < right.index;
  });
}

// Keeps the pools' means, sum / weight, falling.
void Projector::push_pooled(Pool pool) {
  while (!pools_.empty() && pools_.back().sum / pools_.back().weight <= pool.sum / pool.weight) {
    pool.sum += pools_.back().sum;
    pool.weight += pools_.back().weight;
    pools_.pop_back();
  }
  pools_.push_back(pool);
}

// A set with a sure coin has capacity 1, so sure coins add the single row "total <= 1". Its multiplier is a
// floor under every pool's level. As the floor sinks, a coin starts to fill at its key and stops at its
// level.
double Projector::level_of_unit_total(std::span<const AtomCoin> coins) const {
  double level = ranked_.front().key;
  double total = 0;
  double slope = 0;
  auto coin = ranked_.begin();
  auto pool = pools_.begin();
  while (level > 0) {
    const double starts = coin != ranked_.end() ? coin->key : 0;
    const double stops = pool != pools_.end() ? pool->sum / pool->weight : 0;
    const double next = std::max(starts, stops);
    const double gain = slope * (level - next);
    if (total + gain > 1) return level - (1 - total) / slope;
    total += gain;
    level = next;
    if (level <= 0) break;
    slope += starts >= stops ? coins[(coin++)->index].mass : -(pool++)->weight;
  }
  return 0;
}

void Projector::onto_vertex(std::span<const AtomCoin> coins, std::span<const double> point,
                            std::span<double> nearest) {
  rank_positive(point);
  pools_.clear();
  double none_so_far = 1;
  bool has_sure_coin = false;
  for (std::size_t k = 0; k < ranked_.size(); ++k) {
    const AtomCoin& coin = coins[ranked_[k].index];
    if (coin.is_sure()) {
      has_sure_coin = true;
      continue;
    }
    push_pooled({coin.mass * ranked_[k].key - none_so_far * coin.hazard, coin.mass, k + 1});
    none_so_far *= 1 - coin.hazard;
  }
  const double floor = has_sure_coin ? level_of_unit_total(coins) : 0;

  std::ranges::fill(nearest, 0.0);
  auto pool = pools_.begin();
  for (std::size_t k = 0; k < ranked_.size(); ++k) {
    const auto [key, index] = ranked_[k];
    double level = floor;
    if (!coins[index].is_sure()) {
      if (k >= pool->end) ++pool;
      level = std::max(level, pool->sum / pool->weight);
    }
    nearest[index] = std::max(key - level, 0.0);
  }
}

void Projector::onto_edge(std::span<const Atom<double>> atoms, std::span<const AtomCoin> coins,
                          std::span<double> point) {
  if (atoms.size() == 1) {
    point[0] = std::max(point[0], 0.0);
    return;
  }
  pools_.clear();
  for (std::size_t i = 0; i < atoms.size(); ++i) {
    const double probability = atoms[i].probability;
    push_pooled({probability * point[i], probability * (probability / coins[i].mass), i + 1});
  }
  std::size_t i = 0;
  for (const Pool& pool : pools_) {
    const double ratio = std::max(pool.sum / pool.weight, 0.0);
    for (; i < pool.end; ++i) point[i] = ratio * (atoms[i].probability / coins[i].mass);
  }
}

double Projector::best_revenue(std::span<const AtomCoin> coins, std::span<const double> prices) {
  rank_positive(prices);
  double revenue = 0;
  double none_so_far = 1;
  for (const auto [price, index] : ranked_) {
    revenue += price * none_so_far * coins[index].hazard;
    none_so_far *= 1 - coins[index].hazard;
  }
  return revenue;
}

}  // namespace rcrs::detail
