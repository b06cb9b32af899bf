// The two projections that the floating-point LP alternates between.
//
// Some optimum has x / probability falling along each edge's atoms. For such points a vertex's rows are those
// of independent coins, one per atom, whose hazard is Pr[realised | no higher atom of the edge is]. So the LP
// splits into a polymatroid per vertex and a cone per edge. Both are projected on in the norm sum x^2 / mass.
// Points are held as densities, x / mass.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "reference/core/atoms.hpp"

namespace rcrs::detail {

struct AtomCoin {
  double hazard = 0;
  /// -ln(1 - hazard), which makes capacity a concave function of total mass. A sure coin gets a finite one.
  double mass = 0;

  bool is_sure() const { return hazard == 1; }
};

/// One for each atom.
std::vector<AtomCoin> coins_of(const AtomProgram<double>& program);

/// Holds scratch space, so each thread needs its own.
class Projector {
 public:
  /// The nearest point of the coins' polymatroid: one sort and one pass of pooling. O(d log d).
  void onto_vertex(std::span<const AtomCoin> coins, std::span<const double> point, std::span<double> nearest);

  /// The nearest point, in place, that is non-negative with x / probability falling. O(k) for k atoms.
  void onto_edge(std::span<const Atom<double>> atoms, std::span<const AtomCoin> coins,
                 std::span<double> point);

  /// The largest sum of price * x over the coins' polymatroid, by the greedy rule. O(d log d).
  double best_revenue(std::span<const AtomCoin> coins, std::span<const double> prices);

 private:
  struct Ranked {
    double key;
    std::uint32_t index;
  };
  struct Pool {
    double sum;
    double weight;
    std::size_t end;
  };
  void rank_positive(std::span<const double> keys);
  void push_pooled(Pool pool);
  double level_of_unit_total(std::span<const AtomCoin> coins) const;

  std::vector<Ranked> ranked_;
  std::vector<Pool> pools_;
};

}  // namespace rcrs::detail
