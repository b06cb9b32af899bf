// Theorem 4's instance, the complete graph with x = 1/(n-1), which is one class of twins. For pruned greedy
// the recurrence then has a closed rule, which takes O(log n) multiplications where the engine takes O(n).

#include <cmath>

#include "exact/engines/engines.hpp"
#include "rcrs/reference/generate.hpp"
#include "reference/core/arithmetic.hpp"

namespace rcrs {

namespace {

/// Some arrivals in a row. They turn U unmatched vertices, in expectation, into (kept U + fresh) / scale, and
/// add (offered U + offered_fresh) / scale edges that would be selected if they were active.
struct ArrivalsInARow {
  Integer kept, fresh, offered, offered_fresh, scale;
};

/// With a pruning that knows the time there is no closed rule. Halving the positions from `first` to `last`
/// keeps the factors of every product equally long.
ArrivalsInARow arrivals_between(std::size_t first, std::size_t last, std::size_t n,
                                const detail::Pruning& pruning) {
  if (first == last) {
    const Rational x = fraction(1, n - 1);
    const Rational survival = pruning.survival(x, detail::time_of<Rational>(first, n));
    const Rational kept = 1 - 2 * x * survival;
    const detail::CommonDenominator common(std::array{survival, kept});
    return {common.scaled(kept), common.value(), common.scaled(survival), 0, common.value()};
  }
  const ArrivalsInARow a = arrivals_between(first, (first + last) / 2, n, pruning);
  const ArrivalsInARow b = arrivals_between((first + last) / 2 + 1, last, n, pruning);
  checkpoint();
  return {b.kept * a.kept, b.kept * a.fresh + b.fresh * a.scale, a.offered * b.scale + b.offered * a.kept,
          a.offered_fresh * b.scale + b.offered * a.fresh + b.offered_fresh * a.scale, a.scale * b.scale};
}

// After k arrivals, U(k) = 1 + q U(k-1) vertices are unmatched in expectation, where q = 1 - 2 f(x). The next
// arrival finds that many available edges, so an edge's availability is (U(1) + ... + U(n-1)) / (all pairs).
Rational complete_graph_ratio(std::size_t vertex_count, const detail::Pruning& pruning) {
  if (vertex_count < 2) throw InputError("a complete graph needs at least 2 vertices to have an edge");
  if (vertex_count > 1'000'000) throw LimitError("the fraction is too long past 10^6 vertices; use fewer");
  const auto degree = static_cast<unsigned>(vertex_count - 1);
  if (pruning.knows_time) {
    const ArrivalsInARow all = arrivals_between(2, vertex_count, vertex_count, pruning);
    return fraction(2 * (all.offered + all.offered_fresh), all.scale * vertex_count * degree);
  }
  const Rational x = fraction(1, degree);
  const Rational q = 1 - 2 * pruning(x);
  if (q == 1) return 0;
  const Rational power = fraction(pow(numerator(q), degree), pow(denominator(q), degree));
  checkpoint();
  const Rational available = (degree - q * (1 - power) / (1 - q)) / (1 - q);
  checkpoint();
  return pruning.survival(x) * available * fraction(2, Integer(vertex_count) * degree);
}

}  // namespace

// Theorem 4's inequalities are all tight for greedy.
Rational complete_graph_bound(std::size_t vertex_count) {
  return complete_graph_ratio(vertex_count, detail::greedy_rule().pruning);
}

std::vector<CompleteGraphRatio> hardness(std::size_t most_vertices, const Scheme& scheme,
                                         const Resources& resources) {
  const detail::Rule* rule = detail::rule_of(scheme);
  const bool prunes = rule != nullptr && rule->prunes();
  if (most_vertices < 2 || most_vertices > 1'000'000) throw InputError("give from 2 to 10^6 vertices");
  std::vector<std::size_t> sizes{2, 3, 4, 5, 6, 7, 8, 9};
  for (std::size_t power = 10; power < most_vertices; power *= 10)
    sizes.insert(sizes.end(), {power, 2 * power, 5 * power});
  std::erase_if(sizes, [&](std::size_t size) { return size >= most_vertices; });
  sizes.push_back(most_vertices);

  // The time goes to a few greatest common divisors of numbers as long as q^(n-1).
  detail::Cost cost;
  for (const std::size_t n : sizes) {
    const Rational x = fraction(1, n - 1);
    const auto bits = static_cast<double>(
        n * (msb(denominator(prunes ? rule->pruning(x, detail::time_of<Rational>(2, n)) : x)) + 1));
    cost = {cost.seconds + 0.5 * std::pow(bits / 1e6, 1.3), 4 * bits};
    // Any other scheme is given the graph itself, and builds tables of fractions on its edges.
    const double edges = prunes ? 0 : std::pow(n, 2) / 2;
    cost = {cost.seconds + 2e-6 * edges, cost.bytes + 300 * edges};
  }
  detail::require_within_reach(cost, "the exact ratio on these complete graphs", resources,
                               {"use fewer vertices or a shorter pruning function"});
  const Deadline deadline(resources);
  const auto by_engine = [&](std::size_t n) {
    const ExactSelection exact = exact_selection(generate(Family::complete, n), scheme,
                                                 {.resources = {resources.threads, resources.max_seconds}});
    return exact.ratio[*exact.worst_edge];
  };
  // The largest graph comes first, so that one past the engine's reach is refused at once.
  std::vector<CompleteGraphRatio> rows(sizes.size());
  for (std::size_t i = sizes.size(); i-- > 0;) {
    const std::size_t n = sizes[i];
    checkpoint(resources, 1 - detail::share_of(n, most_vertices));
    rows[i] = {n, 0, prunes ? complete_graph_ratio(n, rule->pruning) : by_engine(n)};
    rows[i].bound = complete_graph_bound(n);
  }
  return rows;
}

}  // namespace rcrs
