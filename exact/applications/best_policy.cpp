// The best adaptive policy, by dynamic programming over all that a policy can know, one component at a time.
// Query-Commit has 2^m states, and Price of Information the product over edges of (values + 1).
// Everything is scaled to integers. A state's value does not involve the law of an edge that is already
// queried, so dividing by that edge's denominator is exact.
#include <bit>
#include <cmath>

#include "rcrs/exact/applications.hpp"
#include "reference/applications/plan.hpp"
#include "reference/fast/components.hpp"

namespace rcrs {
namespace detail {
namespace {

constexpr double max_policy_states = 1 << 21;

/// An edge's law in integers: Pr[values[i]] = odds[i] / total_odds. Value 0 is listed too, if it can occur.
struct WholeLaw {
  std::vector<Integer> odds;
  std::vector<Integer> values;
  Integer total_odds;
  Integer cost;
};

struct WholeLaws {
  std::vector<WholeLaw> edges;
  /// Values and costs are multiplied by this.
  Integer unit;
};

std::vector<Outcome<Rational>> possible_outcomes(const EdgeLaw<Rational>& law) {
  std::vector<Outcome<Rational>> outcomes;
  Rational rest = 1;
  for (const Outcome<Rational>& outcome : law.outcomes) {
    if (outcome.probability == 0 || outcome.value == 0) continue;
    outcomes.push_back(outcome);
    rest -= outcome.probability;
  }
  if (rest > 0) outcomes.push_back({rest, 0});
  return outcomes;
}

WholeLaws whole_laws(const StochasticGraph<Rational>& graph, const Component& component) {
  WholeLaws laws;
  CommonDenominator amounts;
  Integer all_odds = 1;
  for (const EdgeId e : component.edges) {
    const auto outcomes = possible_outcomes(graph.law(e));
    CommonDenominator probabilities;
    for (const auto& [probability, value] : outcomes) {
      probabilities.admit(probability);
      amounts.admit(value);
    }
    amounts.admit(graph.law(e).cost);
    laws.edges.push_back({{}, {}, probabilities.value(), 0});
    for (const auto& outcome : outcomes)
      laws.edges.back().odds.push_back(probabilities.scaled(outcome.probability));
    all_odds *= probabilities.value();
  }

  laws.unit = amounts.value() * all_odds;
  for (std::size_t i = 0; i < component.edges.size(); ++i) {
    const EdgeLaw<Rational>& law = graph.law(component.edges[i]);
    for (const auto& outcome : possible_outcomes(law)) {
      laws.edges[i].values.push_back(amounts.scaled(outcome.value) * all_odds);
    }
    laws.edges[i].cost = amounts.scaled(law.cost) * all_odds;
  }
  return laws;
}

void divide_exactly(Integer& number, const Integer& divisor) {
  mpz_divexact(number.backend().data(), number.backend().data(), divisor.backend().data());
}

/// A state is the set of edges that can still be queried.
Integer best_query_commit(const WholeLaws& laws, const Component& component) {
  std::vector<std::uint32_t> conflicts(laws.edges.size());
  for (std::size_t i = 0; i < conflicts.size(); ++i) conflicts[i] = conflicts_of(component, i);
  std::vector<Integer> best(std::size_t{1} << laws.edges.size());
  Integer candidate;
  for (std::uint32_t open = 1; open < best.size(); ++open) {
    if (open % 256 == 0) checkpoint();
    for (std::uint32_t left = open; left != 0; left &= left - 1) {
      const int i = std::countr_zero(left);
      const WholeLaw& law = laws.edges[i];
      multiply(candidate, law.odds[0], law.values[0]);
      add_product(candidate, law.odds[0], best[open & ~conflicts[i]]);
      if (law.odds.size() > 1) add_product(candidate, law.odds[1], best[open & ~(1U << i)]);
      divide_exactly(candidate, law.total_odds);
      if (candidate > best[open]) best[open] = candidate;
    }
  }
  return best.back();
}

/// A state has one digit per edge: 0 until it is queried, then its value's place.
Integer best_price_of_information(const WholeLaws& laws, const Component& component) {
  const std::size_t m = laws.edges.size();
  std::vector<std::size_t> stride{1};
  std::vector<std::uint32_t> conflicts;
  for (std::size_t i = 0; i < m; ++i) {
    stride.push_back(stride.back() * (laws.edges[i].odds.size() + 1));
    conflicts.push_back(conflicts_of(component, i));
  }
  const auto digit = [&](std::size_t state, std::size_t i) { return state % stride[i + 1] / stride[i]; };

  // First what stopping earns: the heaviest matching of the queried edges takes the last of them or not.
  std::vector<Integer> best(stride.back());
  for (std::size_t last = 0; last < m; ++last) {
    for (std::size_t state = stride[last]; state < stride[last + 1]; ++state) {
      if (state % 256 == 0) checkpoint();
      const std::size_t without = state % stride[last];
      std::size_t apart = without;
      for (std::size_t i = 0; i < last; ++i) {
        if ((conflicts[last] >> i & 1U) != 0) apart -= digit(state, i) * stride[i];
      }
      add(best[state], best[apart], laws.edges[last].values[state / stride[last] - 1]);
      if (best[without] > best[state]) best[state] = best[without];
    }
  }
  Integer candidate;
  for (std::size_t state = best.size(); state-- > 0;) {
    if (state % 256 == 0) checkpoint();
    for (std::size_t i = 0; i < m; ++i) {
      if (digit(state, i) != 0) continue;
      const WholeLaw& law = laws.edges[i];
      candidate = 0;
      for (std::size_t k = 0; k < law.odds.size(); ++k) {
        add_product(candidate, law.odds[k], best[state + (k + 1) * stride[i]]);
      }
      divide_exactly(candidate, law.total_odds);
      candidate -= law.cost;
      if (candidate > best[state]) best[state] = candidate;
    }
  }
  return best.front();
}

double policy_states(const StochasticGraph<Rational>& graph, Problem problem, const Component& component) {
  double states = 1;
  for (const EdgeId e : component.edges) {
    // A Query-Commit state has more moves, which the first factor stands for.
    states *= problem == Problem::query_commit
                  ? (states == 1 ? 4 : 2)
                  : static_cast<double>(possible_outcomes(graph.law(e)).size() + 1);
  }
  return states;
}

}  // namespace
}  // namespace detail

// Edges without atoms are left out, since they are worth nothing or cost at least their mean.
std::optional<Rational> best_policy(const StochasticGraph<Rational>& graph, Problem problem) {
  using namespace detail;
  require_suitable(graph, problem);
  if (problem == Problem::prophet) {
    throw InputError(
        "the best policy is computed for query-commit and price-of-information, not for prophet");
  }

  const std::vector<Component> components = components_of(kappa_atoms(graph));
  std::vector<WholeLaws> laws;
  double work = 0;
  for (const Component& component : components) {
    const double states = policy_states(graph, problem, component);
    if (states > max_policy_states) return std::nullopt;
    laws.push_back(whole_laws(graph, component));
    std::size_t bits = 0;
    for (const WholeLaw& law : laws.back().edges) bits = std::max<std::size_t>(bits, msb(law.values.front()));
    work += states * std::max(1.0, std::pow(static_cast<double>(bits) / 512, 1.5));
    if (work > max_policy_states) return std::nullopt;
  }
  Rational total;
  for (std::size_t c = 0; c < components.size(); ++c) {
    total += fraction(problem == Problem::query_commit ? best_query_commit(laws[c], components[c])
                                                       : best_price_of_information(laws[c], components[c]),
                      laws[c].unit);
  }
  return total;
}

}  // namespace rcrs
