// The `orders` engine. In a fixed order, an arrival changes each vertex's probability of being unmatched by a
// linear rule, so no law over matchings is needed. Orders share their prefixes, which makes O(n! n) in all.
#include <cmath>

#include "exact/engines/parts.hpp"
#include "reference/core/parallel.hpp"
#include "reference/paper/lemma_2_padded.hpp"

namespace rcrs::detail {
namespace {

/// Vertices from `real_vertices` up are dummies. They are alike, so we walk only the orders in
/// which their numbers rise.
/// A pruned greedy scheme keeps its probabilities as integers, in a unit that every later division divides.
/// An ArrivalScheme keeps them as fractions.
template <class Value>
  requires std::same_as<Value, Integer> || std::same_as<Value, Rational>
class OrderWalk {
 public:
  /// So many arrivals come before the switch, if the scheme has one.
  OrderWalk(const Instance<Rational>& instance, const Graph& real, const Rule& rule, std::size_t early)
      : instance_(instance),
        real_vertices_(real.vertex_count()),
        arrivals_(instance),
        unmatched_(all_ + 1, std::vector<Value>(all_)),
        sums_(all_ * (all_ - real_vertices_ + 1), std::vector<Value>(real.edge_count())),
        pruned_(pruned_edges(instance.x(), real.edge_count(), all_,
                             (asks_scheme ? greedy_rule() : rule).pruning)),
        early_(early) {
    if constexpr (asks_scheme) {
      acceptance_ = rule.acceptance(instance);
      arrivals_ = acceptance_->before_any;
    } else {
      for (std::size_t position = 1; position <= all_; ++position)
        one_ *= CommonDenominator(pruned_.weights.at(position)).value();
    }
  }

  /// `first` is a real vertex, or the first dummy.
  std::vector<Rational> ratios_starting_with(Vertex first) {
    arrive(first, 0, 0);
    const std::size_t dummies = all_ - real_vertices_;
    std::vector<Rational> ratios(sums_[0].size());
    Rational prefix = 1 / Rational(one_);
    for (std::size_t depth = 0; depth < all_; ++depth) {
      prefix /= all_ - depth;
      Rational dummy_labellings = 1;
      for (std::size_t d = 0; d <= dummies; dummy_labellings *= dummies - d, ++d) {
        for (EdgeId e = 0; e < ratios.size(); ++e) {
          ratios[e] += Rational(sums_[d * all_ + depth][e]) * prefix * dummy_labellings *
                       pruned_.survival.at(depth + 1)[e];
        }
      }
    }
    return ratios;
  }

 private:
  static constexpr bool asks_scheme = std::same_as<Value, Rational>;

  void multiply_term_by(const Rational& factor) {
    if constexpr (asks_scheme) {
      term_ *= factor;
    } else {
      mpz_ptr term = term_.backend().data();
      mpz_divexact(term, term, mpq_denref(factor.backend().data()));
      mpz_mul(term, term, mpq_numref(factor.backend().data()));
    }
  }

  void arrive(Vertex v, std::size_t depth, std::size_t dummies_before) {
    if (depth + 4 <= all_) checkpoint();
    const bool is_last = depth + 1 == all_;
    std::vector<Value>& after = unmatched_[depth + 1];
    if (!is_last) after = unmatched_[depth];
    after[v] = one_;
    std::vector<Value>& sums = sums_[dummies_before * all_ + depth];
    for (const auto [u, edge] : instance_.graph().incident(v)) {
      if (!arrivals_.has_arrived(u)) continue;
      term_ = unmatched_[depth][u];
      if constexpr (asks_scheme) {
        arrivals_.set_early(depth < early_);
        const Rational probability = acceptance_->probability({v, u, edge}, arrivals_);
        require_probability(probability);
        term_ *= probability;
      }
      if (edge < sums.size()) sums[edge] += term_;
      if (is_last) continue;
      multiply_term_by(pruned_.weights.at(depth + 1)[edge]);
      after[u] -= term_;
      after[v] -= term_;
    }

    arrivals_.set(v, true);
    const std::size_t dummies = dummies_before + (v >= real_vertices_ ? 1 : 0);
    for (Vertex next = 0; next < real_vertices_; ++next) {
      if (!arrivals_.has_arrived(next)) arrive(next, depth + 1, dummies);
    }
    if (real_vertices_ + dummies < all_)
      arrive(static_cast<Vertex>(real_vertices_ + dummies), depth + 1, dummies);
    arrivals_.set(v, false);
  }

  const Instance<Rational>& instance_;
  std::size_t all_ = instance_.graph().vertex_count();
  std::size_t real_vertices_;
  Value one_ = 1;

  Arrivals<Rational> arrivals_;
  std::optional<Acceptance<Rational>> acceptance_;
  /// By depth, then vertex.
  std::vector<std::vector<Value>> unmatched_;
  /// By the dummies arrived and the depth, which fix a prefix's probability; then by real edge.
  std::vector<std::vector<Value>> sums_;
  PrunedEdges<Rational> pruned_;
  std::size_t early_;
  Value term_;
};

/// For each number of early arrivals, its binomial probability.
std::vector<Rational> law_of_early_arrivals(const Instance<Rational>& instance, const Rule& rule) {
  if (rule.rounds == 1) return {1};
  const Rational time = rule.acceptance(instance).clock.shares[0];
  require_probability(time);
  std::vector<Rational> law{1};
  for (std::size_t v = 0; v < instance.graph().vertex_count(); ++v) {
    law.emplace_back();
    for (std::size_t k = law.size(); k-- > 0;) law[k] = law[k] * (1 - time) + (k > 0 ? law[k - 1] * time : 0);
  }
  return law;
}

/// The dummies are written out here, while `subsets` only counts them.
std::vector<Rational> ratios_by_orders(const Instance<Rational>& instance, const Rule& rule,
                                       const Resources& resources) {
  const bool padded = rule.pads(instance);
  const Instance<Rational> whole = padded ? with_dummies(instance) : instance;
  const std::vector<Rational> law = law_of_early_arrivals(instance, rule);
  std::vector<std::vector<Rational>> parts(law.size() * (instance.graph().vertex_count() + (padded ? 1 : 0)));
  parallel_for(parts.size(), resources, [&](std::size_t part, unsigned) {
    const auto first = static_cast<Vertex>(part / law.size());
    const std::size_t early = part % law.size();
    parts[part] = rule.prunes()
                      ? OrderWalk<Integer>(whole, instance.graph(), rule, early).ratios_starting_with(first)
                      : OrderWalk<Rational>(whole, instance.graph(), rule, early).ratios_starting_with(first);
  });
  std::vector<Rational> ratios(instance.graph().edge_count());
  for (std::size_t part = 0; part < parts.size(); ++part) {
    for (EdgeId e = 0; e < ratios.size(); ++e) ratios[e] += law[part % law.size()] * parts[part][e];
  }
  return ratios;
}

}  // namespace

std::optional<Work> by_orders(const Job& given) {
  if (!given.rule) return std::nullopt;
  const std::optional<Job> job = with_padding_written_out(given);
  const std::optional<Size> size = job ? Size::of(*job) : std::nullopt;
  if (!size) return Work();
  const double orders = std::tgamma(size->n + size->dummies() + 1) / std::tgamma(size->dummies() + 1);
  const double degree = 2 * size->edges / size->n + size->dummies();
  const double step =
      job->rule->prunes() ? 4e-8 + 6e-11 * size->bits() : degree * rational_step_seconds(size->bits() / 4);
  return Work{{(job->rule->rounds > 1 ? size->n : 1) * orders * (10 + 5 * degree) * step, 1e6},
              std::bind_front(ratios_by_orders, job->instance, *job->rule)};
}

}  // namespace rcrs::detail
