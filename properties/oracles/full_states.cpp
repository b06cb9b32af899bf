#include "properties/oracles/definitions.hpp"

#include <algorithm>
#include <map>

#include "exact/lp/simplex.hpp"

namespace rcrs::detail {
namespace {

enum class Presence { absent, unmatched, matched };
using FullState = std::vector<Presence>;

FullState after_arrival(FullState state, Vertex arriving) {
  state[arriving] = Presence::unmatched;
  return state;
}

FullState after_selection(FullState state, Vertex arriving, Vertex earlier) {
  state[arriving] = state[earlier] = Presence::matched;
  return state;
}

/// A constant plus a multiple of each variable.
struct AffineForm {
  Rational constant;
  std::map<std::size_t, Rational> terms;

  void add(const AffineForm& other, const Rational& factor) {
    constant += factor * other.constant;
    for (const auto& [variable, coefficient] : other.terms) terms[variable] += factor * coefficient;
  }
};

Rational still_to_earn(const Instance<Rational>& instance, const std::vector<Rational>& prices,
                       const FullState& state, std::map<FullState, Rational>& memo) {
  const auto absent = std::ranges::count(state, Presence::absent);
  if (absent == 0) return 0;
  if (const auto known = memo.find(state); known != memo.end()) return known->second;
  Rational sum;
  for (Vertex v = 0; v < state.size(); ++v) {
    if (state[v] != Presence::absent) continue;
    const Rational refusing = still_to_earn(instance, prices, after_arrival(state, v), memo);
    sum += refusing;
    for (const auto [u, edge] : instance.graph().incident(v)) {
      if (state[u] != Presence::unmatched || instance.x(edge) == 0) continue;
      const Rational accepting = prices[edge] / instance.x(edge) +
                                 still_to_earn(instance, prices, after_selection(state, v, u), memo);
      sum += instance.x(edge) * (std::max(accepting, refusing) - refusing);
    }
  }
  return memo[state] = sum / absent;
}

}  // namespace

// Variable 0 is the selectability. Each other is Pr[this state, this arrival, and the edge is accepted].
Rational selectability_over_full_states(const Instance<Rational>& instance) {
  const Graph& graph = instance.graph();
  const std::size_t n = graph.vertex_count();
  std::vector<AffineForm> non_negative{{1, {{0, -1}}}};
  std::vector<AffineForm> surplus(graph.edge_count(), {0, {{0, -1}}});
  std::size_t variables = 1;
  std::map<FullState, AffineForm> law{{FullState(n), {1, {}}}};
  for (std::size_t absent = n; absent > 0; --absent) {
    std::map<FullState, AffineForm> next;
    for (const auto& [state, probability] : law) {
      for (Vertex v = 0; v < n; ++v) {
        if (state[v] != Presence::absent) continue;
        next[after_arrival(state, v)].add(probability, fraction(1, absent));
        for (const auto [u, edge] : graph.incident(v)) {
          if (state[u] != Presence::unmatched || instance.x(edge) == 0) continue;
          const std::size_t accepted = variables++;
          non_negative.push_back({0, {{accepted, -1}}});
          non_negative.back().add(probability, fraction(1, absent));
          surplus[edge].terms[accepted] = 1;
          next[after_arrival(state, v)].terms[accepted] = -instance.x(edge);
          next[after_selection(state, v, u)].terms[accepted] = instance.x(edge);
        }
      }
    }
    law = std::move(next);
  }

  for (EdgeId e = 0; e < graph.edge_count(); ++e) {
    if (instance.x(e) > 0) non_negative.push_back(surplus[e]);
  }
  LinearProgram program{std::vector<Rational>(variables), {}};
  program.objective[0] = 1;
  for (const AffineForm& form : non_negative) {
    program.rows.push_back({std::vector<Rational>(variables), form.constant});
    for (const auto& [variable, coefficient] : form.terms)
      program.rows.back().coefficients[variable] = -coefficient;
  }
  return maximize(program).value;
}

Rational earnings_over_full_states(const Instance<Rational>& instance, const std::vector<Rational>& prices) {
  std::map<FullState, Rational> memo;
  return still_to_earn(instance, prices, FullState(instance.graph().vertex_count()), memo);
}

}  // namespace rcrs::detail
