#include "properties/generators/generators.hpp"
#include "rcrs/exact/schemes.hpp"
#include "reference/core/rule.hpp"

namespace rcrs::detail {
namespace {

using PairWeights = std::map<std::pair<Vertex, Vertex>, Rational>;

Instance<Rational> instance_of(std::size_t vertices, const PairWeights& weights) {
  std::vector<Edge> edges;
  std::vector<Rational> x;
  for (const auto& [ends, weight] : weights) {
    edges.push_back({ends.first, ends.second});
    x.push_back(weight);
  }
  return {Graph(vertices, std::move(edges)), std::move(x)};
}

/// Every 1-regular instance is a mixture of covers by cycles, where a single edge counts as a cycle of two.
PairWeights mixture_of_cycle_covers(std::size_t n) {
  PairWeights weights;
  Rational total;
  const bool is_tidy = draw_count(0, 2) < 2;
  for (std::size_t cover = draw_count(1, 4); cover > 0; --cover) {
    const Rational share = is_tidy ? Rational(draw_count(1, draw_count(1, 3) == 3 ? 500 : 5)) : draw_amount();
    total += 2 * share;
    const std::vector<Vertex> order = draw_permutation(n);
    for (std::size_t start = 0; start < n;) {
      std::size_t length = draw_count(2, n - start);
      if (start + length + 1 == n) ++length;
      for (std::size_t i = 0; i < length; ++i) {
        weights[std::minmax(order[start + i], order[start + (i + 1) % length])] += share;
      }
      start += length;
    }
  }
  for (auto& entry : weights) entry.second /= total;
  return weights;
}

PairWeights cycles_with_light_chords(std::size_t n) {
  const Rational light = fraction(1, pow(Integer(10), static_cast<unsigned>(draw_count(1, 3))));
  PairWeights weights = mixture_of_cycle_covers(n);
  for (const auto [u, v] : pairs_among(n)) weights[{u, v}] = (1 - light) * weights[{u, v}] + light / (n - 1);
  return weights;
}

/// Whole numbers on the pairs, each then divided by the larger sum at its ends, plus some spare.
PairWeights scaled_whole_weights(std::size_t n, Shape shape) {
  const std::size_t split = shape == Shape::disconnected ? draw_count(1, n) : n;
  PairWeights weights;
  std::vector<Rational> sums(n);
  for (const auto [u, v] : pairs_among(n)) {
    if ((u < split) != (v < split) || (shape == Shape::sparse && draw_count(0, 2) < 2)) continue;
    if (shape == Shape::two_hubs && u > 1) continue;
    const std::size_t weight = shape == Shape::two_hubs && v == 1 ? 1 : draw_count(0, 20);
    if (weight == 0) continue;
    weights[{u, v}] = weight;
    sums[u] += weight;
    sums[v] += weight;
  }
  const std::size_t spare = shape == Shape::slack ? draw_count(0, 20) : 0;
  for (auto& [ends, weight] : weights) weight /= std::max(sums[ends.first], sums[ends.second]) + spare;
  return weights;
}

PairWeights degenerate_weights(std::size_t n) {
  const Rational tiny = fraction(1, pow(Integer(1000), static_cast<unsigned>(draw_count(1, 6))));
  const std::vector<Rational> choices{0, 1, fraction(1, 2), tiny, 1 - tiny};
  PairWeights weights;
  std::vector<Rational> room(n, 1);
  for (const auto [u, v] : pairs_among(n)) {
    const std::size_t choice = draw_count(0, choices.size() + 1);
    if (choice < 2) continue;
    const Rational x = std::min({choices[choice - 2], room[u], room[v]});
    weights[{u, v}] = x;
    room[u] -= x;
    room[v] -= x;
  }
  return weights;
}

PairWeights untidy_weights(std::size_t n) {
  PairWeights weights;
  std::vector<Rational> room(n, 1);
  Rational previous = fraction(3, 10);
  for (const auto [u, v] : pairs_among(n)) {
    const std::size_t kind = draw_count(0, 4);
    if (kind == 0) continue;
    const Rational wanted = kind == 1 ? draw_near(previous) : draw_probability();
    previous = std::min({kind == 4 ? wanted / 4 : wanted, room[u], room[v]});
    weights[{u, v}] = previous;
    room[u] -= previous;
    room[v] -= previous;
  }
  return weights;
}

PairWeights blown_up_weights(std::size_t n) {
  const std::size_t classes = draw_count(1, std::min<std::size_t>(n, 4));
  std::vector<Vertex> class_of = draw_permutation(n);
  for (Vertex& c : class_of) c = static_cast<Vertex>(c < classes ? c : draw_count(0, classes - 1));
  const bool is_tidy = draw_count(0, 2) < 2;
  PairWeights between_classes, weights;
  std::vector<Rational> sums(n);
  for (const auto [u, v] : pairs_among(n)) {
    const auto [pair, is_new] = between_classes.try_emplace(std::minmax(class_of[u], class_of[v]));
    if (is_new) pair->second = is_tidy ? Rational(draw_count(0, 4)) : draw_probability();
    if (pair->second == 0) continue;
    sums[u] += weights[{u, v}] = pair->second;
    sums[v] += pair->second;
  }
  for (auto& [ends, weight] : weights) weight /= std::max(sums[ends.first], sums[ends.second]);

  const std::size_t flaw = weights.empty() ? 0 : draw_count(0, 5);
  if (flaw < 3) return weights;
  const auto odd = std::next(weights.begin(), static_cast<std::ptrdiff_t>(draw_count(0, weights.size() - 1)));
  odd->second *= flaw == 3 ? 1 - fraction(1, pow(Integer(10), 20)) : 0;
  if (flaw == 5) weights.erase(odd);
  return weights;
}

Instance<Rational> build_instance(std::size_t max_vertices, Shape shape) {
  if (shape == Shape::any)
    shape = static_cast<Shape>(draw_count(1, static_cast<std::size_t>(Shape::degenerate)));
  if (shape == Shape::one_regular && draw_count(0, 2) == 2) shape = Shape::light_chords;
  const std::size_t least = shape == Shape::degenerate ? 1 : 2;
  const std::size_t n = std::max(draw_count(least, max_vertices), draw_count(least, max_vertices));
  return instance_of(n, shape == Shape::one_regular    ? mixture_of_cycle_covers(n)
                        : shape == Shape::light_chords ? cycles_with_light_chords(n)
                        : shape == Shape::untidy       ? untidy_weights(n)
                        : shape == Shape::twins        ? blown_up_weights(n)
                        : shape == Shape::degenerate   ? degenerate_weights(n)
                                                       : scaled_whole_weights(n, shape));
}

Shown<Instance<Rational>> as_shown(const Instance<Rational>& instance) {
  return {instance, to_table(instance)};
}

/// The instance less a vertex, less an edge, or with one x rounded down to a shorter fraction.
rc::Seq<Shown<Instance<Rational>>> simpler_instances(const Shown<Instance<Rational>>& shown) {
  const Graph& graph = shown.value.graph();
  const std::size_t n = graph.vertex_count();
  PairWeights weights;
  for (EdgeId e = 0; e < graph.edge_count(); ++e)
    weights[{graph.edge(e).u, graph.edge(e).v}] = shown.value.x(e);
  std::vector<Shown<Instance<Rational>>> simpler;
  for (Vertex gone = 0; n > 1 && gone < n; ++gone) {
    const auto renumbered = [gone](Vertex v) { return v > gone ? v - 1 : v; };
    PairWeights rest;
    for (const auto& [ends, x] : weights) {
      if (ends.first != gone && ends.second != gone)
        rest[{renumbered(ends.first), renumbered(ends.second)}] = x;
    }
    simpler.push_back(as_shown(instance_of(n - 1, rest)));
  }

  for (const auto& [ends, x] : weights) {
    PairWeights changed = weights;
    changed.erase(ends);
    simpler.push_back(as_shown(instance_of(n, changed)));
    for (const int grid : {2, 4, 10, 100}) {
      changed[ends] = fraction(numerator(x) * grid / denominator(x), grid);
      if (grid < denominator(x)) simpler.push_back(as_shown(instance_of(n, changed)));
    }
  }
  return rc::seq::fromContainer(std::move(simpler));
}

}  // namespace

Instance<Rational> draw_instance(std::size_t max_vertices, Shape shape) {
  const auto built = rc::gen::exec([=] { return as_shown(build_instance(max_vertices, shape)); });
  return (*(shape == Shape::any ? rc::gen::shrink(built, &simpler_instances) : built)).value;
}

Scheme draw_built_in_scheme() {
  return draw_shown([] {
    std::vector<Scheme> schemes{
        prune_greedy({.padding = false}),   prune_greedy({.pruning = "x/(1+x^2) - x^2/3"}),
        prune_greedy({"x/(1+x*(1-t))"}),    prune_greedy({"x*t^2", false}),
        two_phase({fraction(1, 3), false}), in_rounds(prune_greedy({"x/(1+x*(1-t))"}), 2)};
    // A scheme whose dummies must be written out, or that has no rule, is too slow for most of the
    // properties.
    for (const std::string& name : scheme_names()) {
      Scheme named = make_scheme({name});
      if (follows_a_schedule(named)) named = make_scheme({.name = name, .rounds = 3});
      if (const Rule* rule = rule_of(named); rule != nullptr && (rule->prunes() || !rule->padding))
        schemes.push_back(named);
    }
    const Scheme& scheme = schemes[draw_count(0, schemes.size() - 1)];
    return Shown<Scheme>{scheme, scheme.name()};
  });
}

}  // namespace rcrs::detail
