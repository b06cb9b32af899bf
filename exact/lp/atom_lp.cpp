// Ties make row generation wander over an optimal face, so the primal comes from a slightly tilted objective,
// and the dual from the true one. The floating-point LP proposes the first rows, and usually all that matter.
#include "exact/lp/atom_lp.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "exact/engines/engines.hpp"
#include "exact/lp/simplex.hpp"
#include "reference/core/seeds.hpp"
#include "reference/fast/floating_lp.hpp"
#include "reference/fast/separation.hpp"
#include "reference/paper/lemma_8_lemma_15_relaxation.hpp"

namespace rcrs::detail {
namespace {

constexpr std::size_t most_exact_atoms = 250;

/// Each value, raised by an irregular share of itself that is below 2^-bits.
std::vector<Rational> tilted_values(const AtomProgram<Rational>& program, unsigned bits) {
  std::vector<Rational> values;
  for (AtomId atom = 0; atom < program.atoms.size(); ++atom) {
    const Rational tilt = fraction(scramble(atom) >> 44U, Integer(1) << (bits + 20));
    values.push_back(program.atoms[atom].value * (1 + tilt));
  }
  return values;
}

/// Fitted on irregular two-decimal programs. Long numbers enter only the bounds and the objective.
double atom_lp_seconds(const AtomProgram<Rational>& program) {
  double bits = 0;
  for (const Atom<Rational>& atom : program.atoms) {
    bits += static_cast<double>(msb(denominator(atom.probability)) + msb(denominator(atom.value)) +
                                msb(numerator(atom.value)));
  }
  return 1.2 * std::pow(static_cast<double>(program.atoms.size()) / 100, 4) * (1 + bits / 20'000);
}

class GeneratedRows {
 public:
  explicit GeneratedRows(const AtomProgram<Rational>& program)
      : program_(program), stars_(atoms_by_vertex(program)) {
    for (Vertex v = 0; v < stars_.size(); ++v) {
      if (!stars_[v].empty()) add(v, stars_[v]);
    }
  }

  /// Adds the rows that are nearly tight at the floating-point optimum.
  void propose() {
    const std::vector<Rational> values = tilted_values(program_, 10);
    const Rational unit = std::ranges::max(values);
    const auto positive = [](const Rational& number) { return std::max(to_double(number), 1e-100); };
    AtomProgram<double> rounded{program_.graph, {}};
    for (AtomId atom = 0; atom < values.size(); ++atom) {
      rounded.atoms.push_back({program_.atoms[atom].edge, positive(program_.atoms[atom].probability),
                               positive(values[atom] / unit)});
    }
    const std::vector<double> x = solve_floating_lp(rounded, 1e-11).x;
    add_prefixes<double>(rounded, x,
                         [](const Link<double>& link) { return link.load > (1 - 1e-6) * link.capacity; });
  }

  /// Returns whether x violates any row.
  bool add_violated(const std::vector<Rational>& x) {
    return add_prefixes<Rational>(program_, x,
                                  [](const Link<Rational>& link) { return link.load > link.capacity; });
  }

  LinearOptimum solve(const std::vector<Rational>& objective) {
    relaxation_.objective = objective;
    return maximize(relaxation_);
  }

  std::vector<PricedRow> priced(const std::vector<Rational>& prices) const {
    std::vector<PricedRow> rows;
    for (std::size_t i = 0; i < prices.size(); ++i) {
      if (prices[i] > 0) rows.push_back({rows_[i].vertex, rows_[i].set, prices[i]});
    }
    return rows;
  }

 private:
  template <Number N, std::predicate<const Link<N>&> Wanted>
  bool add_prefixes(const AtomProgram<N>& program, std::span<const N> x, const Wanted& wanted) {
    bool found = false;
    for (Vertex v = 0; v < stars_.size(); ++v) {
      std::vector<AtomId> prefix;
      for (const Link<N>& link : critical_chain<N>(program, stars_[v], x)) {
        prefix.insert(std::ranges::lower_bound(prefix, link.atom), link.atom);
        if (!wanted(link)) continue;
        found = true;
        add(v, prefix);
      }
    }
    return found;
  }

  void add(Vertex v, const std::vector<AtomId>& set) {
    if (!known_.insert(set).second) return;
    LinearRow row{std::vector<Rational>(program_.atoms.size()), capacity(program_, set)};
    for (const AtomId atom : set) row.coefficients[atom] = 1;
    relaxation_.rows.push_back(std::move(row));
    rows_.push_back({v, set, 0});
  }

  const AtomProgram<Rational>& program_;
  std::vector<std::vector<AtomId>> stars_;
  LinearProgram relaxation_;
  std::vector<PricedRow> rows_;
  std::set<std::vector<AtomId>> known_;
};

}  // namespace

ExactLpSolution solve_exact_lp(const AtomProgram<Rational>& program, const Resources& resources) {
  if (program.atoms.empty()) return {};
  if (program.atoms.size() > most_exact_atoms) {
    throw LimitError(
        fmt::format("the exact LP takes at most {} positive edge values, and this instance has {}",
                    most_exact_atoms, program.atoms.size()),
        {{"use {}, which brackets the LP in floating point", "simulate"}});
  }
  require_within_reach({atom_lp_seconds(program)}, "the exact LP", resources);
  GeneratedRows rows(program);
  rows.propose();

  const std::vector<Rational> tilted = tilted_values(program, 40);
  ExactLpSolution solution;
  do {
    solution.x = rows.solve(tilted).x;
  } while (rows.add_violated(solution.x));

  std::vector<Rational> values;
  for (AtomId atom = 0; atom < program.atoms.size(); ++atom) {
    values.push_back(program.atoms[atom].value);
    solution.value += values.back() * solution.x[atom];
  }
  while (true) {
    LinearOptimum optimum = rows.solve(values);
    // The values differ only where the tilt outweighed a true difference.
    if (optimum.value != solution.value) {
      if (rows.add_violated(optimum.x)) continue;
      solution.x = std::move(optimum.x);
      solution.value = std::move(optimum.value);
    }
    solution.rows = rows.priced(optimum.prices);
    return solution;
  }
}

}  // namespace rcrs::detail
