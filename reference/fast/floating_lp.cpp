// Each vertex keeps its own copy of its atoms' x, in one slot per atom. Peaceman-Rachford splitting
// alternates between the vertices, which project their copies, and the edges, which reconcile them and pull
// towards value. Halpern's anchor and restarts speed it up. The smaller copy is feasible and the multipliers
// give a bound, so the bracket never rests on convergence. An iteration costs O(atoms log degree).
#include "reference/fast/floating_lp.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "reference/core/arithmetic.hpp"
#include "reference/core/parallel.hpp"
#include "reference/fast/projection.hpp"
#include "reference/fast/separation.hpp"

namespace rcrs::detail {
namespace {

/// Consecutive ranges: number i is [first[i], first[i + 1]).
struct IndexRanges {
  std::vector<std::size_t> first{0};

  std::size_t count() const { return first.size() - 1; }
  template <class Vector>
  auto slice(Vector& entries, std::size_t i) const {
    return std::span(entries).subspan(first[i], first[i + 1] - first[i]);
  }
};

class VertexSplitting {
 public:
  VertexSplitting(const AtomProgram<double>& program, const std::vector<std::vector<AtomId>>& stars,
                  const Resources& resources)
      : atoms_(program.atoms), coins_(coins_of(program)), slots_(atoms_.size()) {
    // Waking a thread costs more than an iteration on a small program.
    resources_.threads = atoms_.size() < 4096 ? 1 : resources.threads;
    projectors_.resize(worker_count(resources_));
    unit_ = std::ranges::max(atoms_, {}, &Atom<double>::value).value;
    for (Vertex v = 0; v < stars.size(); ++v) {
      if (stars[v].empty()) continue;
      for (const AtomId atom : stars[v]) {
        slots_[atom][program.graph.edge(atoms_[atom].edge).u == v ? 0 : 1] = slot_coins_.size();
        slot_coins_.push_back(coins_[atom]);
      }
      vertices_.first.push_back(slot_coins_.size());
    }
    for (AtomId atom = 1; atom <= atoms_.size(); ++atom) {
      if (atom == atoms_.size() || atoms_[atom].edge != atoms_[atom - 1].edge) edges_.first.push_back(atom);
    }
    for (auto* slots : {&point_, &anchor_, &copy_, &anchor_copy_, &price_}) slots->resize(slot_coins_.size());
    agreed_.resize(atoms_.size());
    stiffness_.assign(slot_coins_.size(), 1);
  }

  /// Sets the copies from the point, and the edges' answer to them. Returns their distance.
  double project() {
    sum_over(vertices_, [&](std::size_t v, Projector& projector) {
      projector.onto_vertex(vertices_.slice(slot_coins_, v), vertices_.slice(point_, v),
                            vertices_.slice(copy_, v));
      return 0.0;
    });
    return std::sqrt(
        sum_over(edges_, [&](std::size_t e, Projector& projector) { return reconcile(e, projector); }));
  }

  /// Reflects the point, and draws it towards the anchor by the given share.
  void advance(double pull) {
    for (AtomId atom = 0; atom < atoms_.size(); ++atom) {
      for (const std::size_t slot : slots_[atom]) {
        const double reflected = point_[slot] + 2 * (agreed_[atom] - copy_[slot]);
        point_[slot] = reflected + pull * (anchor_[slot] - reflected);
      }
    }
  }

  /// Anchors at half a reflection, and balances each vertex's stiffness between how far its copies and its
  /// prices have moved. Prices drift along nearly flat directions, so balance alone would freeze the copies.
  void restart(double most_stiffness) {
    for (AtomId atom = 0; atom < atoms_.size(); ++atom) {
      for (const std::size_t slot : slots_[atom]) point_[slot] += agreed_[atom] - copy_[slot];
    }

    project();
    const Movement whole = movement(0, point_.size());
    common_stiffness_ = std::min(common_stiffness_ * whole.correction(0), most_stiffness);
    const double noise = 1e-3 * (whole.copies + whole.prices) / static_cast<double>(vertices_.count());
    for (std::size_t v = 0; v < vertices_.count(); ++v) {
      const std::size_t first = vertices_.first[v];
      const std::size_t last = vertices_.first[v + 1];
      const double own = stiffness_[first] * movement(first, last).correction(noise);
      // An eighth of the way towards the common stiffness, on a logarithmic scale.
      const double stiffness =
          std::min(own * std::sqrt(std::sqrt(std::sqrt(common_stiffness_ / own))), most_stiffness);
      for (std::size_t slot = first; slot < last; ++slot) {
        point_[slot] = copy_[slot] + (point_[slot] - copy_[slot]) * stiffness_[slot] / stiffness;
        stiffness_[slot] = stiffness;
      }
    }
    anchor_ = point_;
    anchor_copy_ = copy_;
  }

  /// Writes a feasible point below both copies, and returns its value.
  double feasible_point(std::vector<double>& x) {
    return sum_over(edges_, [&](std::size_t e, Projector&) {
      double value = 0;
      double ratio = 1;
      for (AtomId atom = edges_.first[e]; atom < edges_.first[e + 1]; ++atom) {
        const double density = std::min(copy_[slots_[atom][0]], copy_[slots_[atom][1]]);
        ratio = std::min(ratio, density * (coins_[atom].mass / atoms_[atom].probability));
        x[atom] = ratio * atoms_[atom].probability;
        value += x[atom] * atoms_[atom].value;
      }
      return value;
    });
  }

  /// Weak duality, for any prices: what the vertices can earn, plus the value that is left uncovered.
  double upper_bound() {
    const double uncovered = sum_over(edges_, [&](std::size_t e, Projector&) {
      double best = 0;
      double sum = 0;
      for (AtomId atom = edges_.first[e]; atom < edges_.first[e + 1]; ++atom) {
        double left = atoms_[atom].value / unit_;
        for (const std::size_t slot : slots_[atom]) {
          price_[slot] = stiffness_[slot] * (point_[slot] - 2 * copy_[slot] + agreed_[atom]);
          left -= price_[slot];
        }
        sum += atoms_[atom].probability * left;
        best = std::max(best, sum);
      }
      return best;
    });
    const double earned = sum_over(vertices_, [&](std::size_t v, Projector& projector) {
      return projector.best_revenue(vertices_.slice(slot_coins_, v), vertices_.slice(price_, v));
    });
    return unit_ * (earned + uncovered);
  }

 private:
  /// Squared distances from the anchor.
  struct Movement {
    double copies = 0;
    double prices = 0;

    double correction(double noise) const {
      if (copies + noise == 0 || prices + noise == 0) return 1;
      return std::clamp(std::sqrt(std::sqrt((prices + noise) / (copies + noise))), 0.25, 4.0);
    }
  };

  Movement movement(std::size_t first_slot, std::size_t last_slot) const {
    Movement moved;
    for (std::size_t slot = first_slot; slot < last_slot; ++slot) {
      const double copy_move = copy_[slot] - anchor_copy_[slot];
      const double price_move = point_[slot] - anchor_[slot] - copy_move;
      moved.copies += stiffness_[slot] * slot_coins_[slot].mass * copy_move * copy_move;
      moved.prices += stiffness_[slot] * slot_coins_[slot].mass * price_move * price_move;
    }
    return moved;
  }

  /// Parts are fixed by the program alone, so the sum does not depend on the threads.
  template <std::invocable<std::size_t, Projector&> Term>
  double sum_over(const IndexRanges& ranges, const Term& term) {
    const std::size_t parts = std::min(ranges.count(), 1 + atoms_.size() / 512);
    std::vector<double> sums(parts);
    parallel_for(parts, resources_, [&](std::size_t part, unsigned worker) {
      sums[part] = pairwise_sum<double>(ranges.count() * part / parts, ranges.count() * (part + 1) / parts,
                                        [&](std::size_t i) { return term(i, projectors_[worker]); });
    });
    return pairwise_sum<double>(0, parts, [&](std::size_t part) { return sums[part]; });
  }

  double reconcile(std::size_t e, Projector& projector) {
    for (AtomId atom = edges_.first[e]; atom < edges_.first[e + 1]; ++atom) {
      double force = atoms_[atom].value / unit_;
      double stiffness = 0;
      for (const std::size_t slot : slots_[atom]) {
        force += stiffness_[slot] * (2 * copy_[slot] - point_[slot]);
        stiffness += stiffness_[slot];
      }
      agreed_[atom] = force / stiffness;
    }
    projector.onto_edge(edges_.slice(atoms_, e), edges_.slice(coins_, e), edges_.slice(agreed_, e));
    double distance = 0;
    for (AtomId atom = edges_.first[e]; atom < edges_.first[e + 1]; ++atom) {
      for (const std::size_t slot : slots_[atom]) {
        const double difference = agreed_[atom] - copy_[slot];
        distance += stiffness_[slot] * coins_[atom].mass * difference * difference;
      }
    }
    return distance;
  }

  Resources resources_;
  std::vector<Projector> projectors_;
  /// Values are divided by the largest.
  double unit_ = 1;
  double common_stiffness_ = 1;
  // By atom, in the ranges edges_.
  IndexRanges edges_;
  std::span<const Atom<double>> atoms_;
  std::vector<AtomCoin> coins_;
  std::vector<std::array<std::size_t, 2>> slots_;
  std::vector<double> agreed_;
  // By slot, in the ranges vertices_. The point is the copy plus the price divided by the stiffness.
  IndexRanges vertices_;
  std::vector<AtomCoin> slot_coins_;
  std::vector<double> point_, anchor_, copy_, anchor_copy_, price_, stiffness_;
};

/// Gives up when four times the iterations have not halved the gap, or after a fixed amount of work.
class Patience {
 public:
  explicit Patience(std::size_t atoms)
      : limit_(std::clamp<std::size_t>(200'000'000 / atoms, 2'000, 200'000)) {}

  bool is_exhausted(std::size_t iteration, double gap) {
    if (iteration >= checkpoint_) {
      if (gap > gap_at_checkpoint_ / 2) return true;
      gap_at_checkpoint_ = gap;
      checkpoint_ *= 4;
    }
    return iteration >= limit_;
  }

 private:
  std::size_t limit_;
  std::size_t checkpoint_ = 2'500;
  double gap_at_checkpoint_ = 2;
};

/// Scales away what rounding left above a capacity, as judged by the separation routine.
void shrink_to_fit(const AtomProgram<double>& program, const std::vector<std::vector<AtomId>>& stars,
                   std::vector<double>& x) {
  for (const std::vector<AtomId>& star : stars) {
    double factor = 1;
    for (const Link<double>& link : critical_chain<double>(program, star, x)) {
      factor = std::min(factor, link.capacity / link.load);
    }
    for (const AtomId atom : star) x[atom] *= factor;
  }
}

}  // namespace

FloatingLpSolution solve_floating_lp(const AtomProgram<double>& program, double relative_gap,
                                     const Resources& resources) {
  if (program.atoms.empty()) return {};
  const auto stars = atoms_by_vertex(program);
  // Both ends of the bracket move outwards by more than the rounding of a vertex's sums.
  const std::size_t degree = std::ranges::max_element(stars, {}, &std::vector<AtomId>::size)->size();
  const double margin = 4 * std::numeric_limits<double>::epsilon() * static_cast<double>(degree + 16);
  const double target = std::max(relative_gap - 10 * margin, margin);

  VertexSplitting splitting(program, stars, resources);
  Patience patience(program.atoms.size());
  std::vector<double> x(program.atoms.size());
  FloatingLpSolution best{x, 0, std::numeric_limits<double>::infinity()};
  double at_restart = 0;
  double previous = 0;
  for (std::size_t iteration = 0, age = 0;; ++iteration) {
    const double distance = splitting.project();
    if (age == 0) at_restart = distance;
    if (age % 10 == 9) {
      if (const double value = splitting.feasible_point(x); value > best.value) {
        best.value = value;
        best.x.swap(x);
      }
      best.bound = std::min(best.bound, splitting.upper_bound());
      const double gap = 1 - best.value / best.bound;
      if (!(gap > target) || patience.is_exhausted(iteration, gap)) break;
      checkpoint(resources, std::pow(std::log(gap) / std::log(target), 2));
      const bool has_turned = distance <= 0.6 * at_restart && distance > previous;
      if (distance <= 0.2 * at_restart || has_turned || 20 * age >= iteration) {
        splitting.restart(1 / std::sqrt(gap));
        age = 0;
        continue;
      }
    }

    previous = distance;
    splitting.advance(1 / static_cast<double>(++age + 1));
  }
  shrink_to_fit(program, stars, best.x);
  const auto earned = [&](AtomId atom) { return best.x[atom] * program.atoms[atom].value; };
  best.value = (1 - margin) * pairwise_sum<double>(0, x.size(), earned);
  best.bound *= 1 + margin;
  if (resources.progress) resources.progress(1);
  return best;
}

}  // namespace rcrs::detail
