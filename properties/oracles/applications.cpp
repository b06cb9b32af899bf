#include "properties/oracles/definitions.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <optional>

#include "reference/paper/lemma_13_thresholds.hpp"

namespace rcrs::detail::by_definition {
namespace {

Rational over_edge(const EdgeLaw<Rational>& law, const std::function<Rational(const Rational&)>& of) {
  Rational mean;
  Rational unlisted = 1;
  for (const auto& [probability, value] : law.outcomes) {
    if (probability > 0) mean += probability * of(value);
    unlisted -= probability;
  }
  return unlisted > 0 ? mean + unlisted * of(0) : mean;
}

bool fits_beside(const Graph& graph, const std::vector<EdgeId>& matching, EdgeId e) {
  return std::ranges::none_of(matching, [&, ends = graph.edge(e)](EdgeId other) {
    const auto [u, v] = graph.edge(other);
    return u == ends.u || u == ends.v || v == ends.u || v == ends.v;
  });
}

Rational weight_of(const std::vector<EdgeId>& matching, const World& weights) {
  Rational total;
  for (const EdgeId e : matching) total += weights[e];
  return total;
}

/// The values seen so far.
using Knowledge = std::vector<std::optional<Rational>>;

Rational best_from(const StochasticGraph<Rational>& graph, Problem problem, Knowledge seen,
                   std::map<Knowledge, Rational>& memo) {
  if (const auto known = memo.find(seen); known != memo.end()) return known->second;
  World weights;
  std::vector<EdgeId> successes;
  for (EdgeId e = 0; e < seen.size(); ++e) {
    weights.push_back(seen[e].value_or(0));
    if (weights[e] > 0) successes.push_back(e);
  }
  Rational best = heaviest_weight(graph.graph(), weights);
  for (EdgeId e = 0; e < seen.size(); ++e) {
    if (seen[e] || (problem == Problem::query_commit && !fits_beside(graph.graph(), successes, e))) continue;
    const Rational gross = over_edge(graph.law(e), [&](const Rational& value) {
      seen[e] = value;
      return best_from(graph, problem, seen, memo);
    });
    seen[e].reset();
    best = std::max(best, gross - graph.law(e).cost);
  }
  return memo[seen] = best;
}

Rational net_of_index_policy(const StochasticGraph<Rational>& graph, const World& world) {
  World index(world.size());
  for (EdgeId e = 0; e < world.size(); ++e) index[e] = threshold_of(graph.law(e));
  std::vector<bool> queried(world.size());
  std::vector<EdgeId> matching;
  Rational net;
  while (true) {
    std::optional<EdgeId> top;
    for (EdgeId e = 0; e < world.size(); ++e) {
      if (index[e] > (top ? index[*top] : 0) && fits_beside(graph.graph(), matching, e)) top = e;
    }
    if (!top) return net;
    if (queried[*top]) {
      matching.push_back(*top);
      net += world[*top];
    } else {
      queried[*top] = true;
      index[*top] = std::min(index[*top], world[*top]);
      net -= graph.law(*top).cost;
    }
  }
}

Rational mean_over_arrival_orders(const Graph& graph, const World& world) {
  std::vector<Vertex> order(graph.vertex_count());
  std::iota(order.begin(), order.end(), Vertex{0});
  Rational total;
  std::size_t orders = 0;
  do {
    std::vector<EdgeId> matching;
    for (auto arriving = order.begin(); arriving != order.end(); ++arriving) {
      std::optional<EdgeId> top;
      for (const auto [neighbor, e] : graph.incident(*arriving)) {
        const bool is_earlier = std::find(order.begin(), arriving, neighbor) != arriving;
        if (is_earlier && world[e] > (top ? world[*top] : 0) && fits_beside(graph, matching, e)) top = e;
      }
      if (top) matching.push_back(*top);
    }
    total += weight_of(matching, world);
    ++orders;
  } while (std::ranges::next_permutation(order).found);
  return total / orders;
}

}  // namespace

Rational expectation(const StochasticGraph<Rational>& graph,
                     const std::function<Rational(const World&)>& of) {
  World world(graph.graph().edge_count());
  const std::function<Rational(EdgeId)> from = [&](EdgeId e) {
    if (e == world.size()) return of(world);
    return over_edge(graph.law(e), [&](const Rational& value) {
      world[e] = value;
      return from(e + 1);
    });
  };
  return from(0);
}

// Matchings with an edge are listed before those without it, and only a heavier one displaces the best.
std::vector<EdgeId> heaviest_matching(const Graph& graph, const World& weights) {
  std::vector<EdgeId> best;
  Rational best_weight;
  std::vector<EdgeId> matching;
  const std::function<void(EdgeId, const Rational&)> from = [&](EdgeId e, const Rational& weight) {
    if (e == weights.size()) {
      if (weight > best_weight) std::tie(best, best_weight) = std::tie(matching, weight);
      return;
    }
    if (weights[e] > 0 && fits_beside(graph, matching, e)) {
      matching.push_back(e);
      from(e + 1, weight + weights[e]);
      matching.pop_back();
    }
    from(e + 1, weight);
  };
  from(0, 0);
  return best;
}

Rational heaviest_weight(const Graph& graph, const World& weights) {
  return weight_of(heaviest_matching(graph, weights), weights);
}

Rational best_policy(const StochasticGraph<Rational>& graph, Problem problem) {
  std::map<Knowledge, Rational> memo;
  return best_from(graph, problem, Knowledge(graph.graph().edge_count()), memo);
}

Rational greedy_policy(const StochasticGraph<Rational>& graph, Problem problem) {
  return expectation(graph, [&](const World& world) {
    return problem == Problem::prophet ? mean_over_arrival_orders(graph.graph(), world)
                                       : net_of_index_policy(graph, world);
  });
}

}  // namespace rcrs::detail::by_definition
