// The exact values of plain greedy, a tuned version of running reference/schemes/policies/greedy.hpp down
// every branch. They go one component at a time. Each follows the law of a set of vertices, and forgets a
// vertex once it can no longer matter.
#include <bit>
#include <cmath>
#include <map>

#include "rcrs/exact/applications.hpp"
#include "reference/applications/plan.hpp"

#include "reference/fast/components.hpp"

namespace rcrs {
namespace detail {
namespace {

constexpr double max_greedy_steps = 5e6;

using GreedySet = std::uint64_t;

struct RankedAtom {
  AtomId atom = 0;
  Edge ends;
  GreedySet both_ends() const { return GreedySet{1} << ends.u | GreedySet{1} << ends.v; }
};

/// The component's atoms by falling value, then by edge.
std::vector<RankedAtom> ranked_atoms(const AtomTable<Rational>& table, const Component& component) {
  std::vector<RankedAtom> ranked;
  for (std::size_t i = 0; i < component.edges.size(); ++i) {
    const EdgeId e = component.edges[i];
    for (const AtomId atom : table.atoms_of(e)) ranked.push_back({atom, component.ends[i]});
  }
  std::ranges::stable_sort(ranked, std::greater{}, [&](const RankedAtom& entry) -> const Rational& {
    return table[entry.atom].value;
  });
  return ranked;
}

/// For each place in the ranking, the vertices that have an atom after it.
std::vector<GreedySet> vertices_still_ahead(const std::vector<RankedAtom>& ranked) {
  std::vector<GreedySet> ahead(ranked.size());
  for (std::size_t i = ranked.size() - 1; i > 0; --i) ahead[i - 1] = ahead[i] | ranked[i].both_ends();
  return ahead;
}

double greedy_search_steps(const std::vector<RankedAtom>& ranked) {
  const std::vector<GreedySet> ahead = vertices_still_ahead(ranked);
  GreedySet behind = 0;
  double states = 1;
  double steps = 0;
  for (std::size_t i = 0; i < ranked.size(); ++i) {
    steps += states;
    behind |= ranked[i].both_ends();
    states = std::min(2 * states, std::exp2(std::popcount(behind & ahead[i])));
  }
  return steps;
}

Rational greedy_search_value(const AtomTable<Rational>& table, const std::vector<RankedAtom>& ranked) {
  const std::vector<GreedySet> ahead = vertices_still_ahead(ranked);
  std::map<GreedySet, Rational> law{{0, 1}};
  Rational value;
  for (std::size_t i = 0; i < ranked.size(); ++i) {
    std::map<GreedySet, Rational> next;
    Rational taken;
    for (auto& [matched, probability] : law) {
      checkpoint();
      if ((matched & ranked[i].both_ends()) == 0) {
        const Rational hit = probability * table.hazard(ranked[i].atom);
        next[(matched | ranked[i].both_ends()) & ahead[i]] += hit;
        taken += hit;
        probability -= hit;
      }
      if (probability != 0) next[matched & ahead[i]] += probability;
    }
    value += taken * table[ranked[i].atom].value;
    law = std::move(next);
  }
  return value;
}

Rational greedy_arrivals_value(const AtomTable<Rational>& table, const std::vector<RankedAtom>& ranked,
                               std::size_t n) {
  std::vector<GreedySet> neighbors(n);
  for (const RankedAtom& entry : ranked) {
    for (const Vertex end : {entry.ends.u, entry.ends.v}) neighbors[end] |= entry.both_ends();
  }

  // A state is the vertices that have arrived, and those of them that are unmatched.
  using Law = std::map<std::pair<GreedySet, GreedySet>, Rational>;
  Law law{{{0, 0}, 1}};
  std::vector<Rational> taken(ranked.size());
  for (std::size_t absent = n; absent > 0; --absent) {
    Law next;
    for (const auto& [state, probability] : law) {
      checkpoint();
      const Rational each = probability / absent;
      for (Vertex v = 0; v < n; ++v) {
        const GreedySet arriving = GreedySet{1} << v;
        if ((state.first & arriving) != 0) continue;
        const GreedySet arrived = state.first | arriving;
        GreedySet wanted = 0;
        for (Vertex later = 0; later < n; ++later)
          wanted |= (arrived >> later & 1U) == 0 ? neighbors[later] : 0;
        Rational left = each;
        for (std::size_t i = 0; i < ranked.size() && left != 0; ++i) {
          const GreedySet ends = ranked[i].both_ends();
          if ((ends & arriving) == 0 || (ends & state.second) == 0) continue;
          const Rational hit = left * table.hazard(ranked[i].atom);
          next[{arrived, state.second & ~ends & wanted}] += hit;
          taken[i] += hit;
          left -= hit;
        }
        if (left != 0) next[{arrived, (state.second | arriving) & wanted}] += left;
      }
    }
    law = std::move(next);
  }
  Rational value;
  for (std::size_t i = 0; i < ranked.size(); ++i) value += taken[i] * table[ranked[i].atom].value;
  return value;
}

}  // namespace
}  // namespace detail

std::optional<Rational> greedy_policy(const StochasticGraph<Rational>& graph, Problem problem) {
  using namespace detail;
  require_suitable(graph, problem);
  const AtomTable<Rational> table = kappa_atoms(graph);
  const std::vector<Component> components = components_of(table);
  double steps = 0;
  for (const Component& component : components) {
    if (component.vertices.size() > 64) return std::nullopt;
    const std::vector<RankedAtom> ranked = ranked_atoms(table, component);
    steps += digit_slowdown(table, component) *
             (problem == Problem::prophet
                  ? std::pow(3, component.vertices.size()) * static_cast<double>(ranked.size()) / 4
                  : greedy_search_steps(ranked));
    if (steps > max_greedy_steps) return std::nullopt;
  }

  Rational total;
  for (const Component& component : components) {
    const std::vector<RankedAtom> ranked = ranked_atoms(table, component);
    total += problem == Problem::prophet ? greedy_arrivals_value(table, ranked, component.vertices.size())
                                         : greedy_search_value(table, ranked);
  }
  return total;
}

}  // namespace rcrs
