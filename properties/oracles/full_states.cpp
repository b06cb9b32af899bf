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

class BackwardInduction {
 public:
  BackwardInduction(const Instance<Rational>& instance, const std::vector<Rational>& prices)
      : instance_(instance), prices_(prices) {}

  Rational still_to_earn(const FullState& state) {
    const auto absent = std::ranges::count(state, Presence::absent);
    if (absent == 0) return 0;
    if (const auto known = known_.find(state); known != known_.end()) return known->second;
    Rational sum;
    for (Vertex v = 0; v < state.size(); ++v) {
      if (state[v] != Presence::absent) continue;
      const Rational refusing = still_to_earn(after_arrival(state, v));
      sum += refusing;
      for (const auto [u, edge] : instance_.graph().incident(v)) {
        if (state[u] != Presence::unmatched || instance_.x(edge) == 0) continue;
        const Rational accepting =
            prices_[edge] / instance_.x(edge) + still_to_earn(after_selection(state, v, u));
        sum += instance_.x(edge) * (std::max(accepting, refusing) - refusing);
      }
    }
    return known_[state] = sum / absent;
  }

 private:
  const Instance<Rational>& instance_;
  const std::vector<Rational>& prices_;
  std::map<FullState, Rational> known_;
};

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
  return BackwardInduction(instance, prices).still_to_earn(FullState(instance.graph().vertex_count()));
}

}  // namespace rcrs::detail
