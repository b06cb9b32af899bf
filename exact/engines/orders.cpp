// The `orders` engine. In a fixed order, an arrival changes each vertex's probability of being unmatched by a
// linear rule, so no law over matchings is needed. Orders share their prefixes, which makes O(n! n) in all.
#include <cmath>

#include "exact/engines/parts.hpp"
#include "reference/core/parallel.hpp"
#include "reference/paper/lemma_2_padded.hpp"

namespace rcrs::detail {
namespace {

/// One way for the arrivals to fall into the rounds.
struct Timing {
  std::vector<std::size_t> round_at;
  Rational probability;
};

/// Vertices from `real_vertices` up are dummies. They are alike, so we walk only the orders in
/// which their numbers rise.
/// A pruning or a schedule keeps its probabilities as integers, in a unit that every later division divides.
/// An ArrivalScheme keeps them as fractions.
template <class Value>
  requires std::same_as<Value, Integer> || std::same_as<Value, Rational>
class OrderWalk {
 public:
  OrderWalk(const Instance<Rational>& instance, const Graph& real, const Rule& rule, const Timing& timing,
            PrunedEdges<Rational> pruned)
      : instance_(instance),
        real_vertices_(real.vertex_count()),
        arrivals_(instance),
        unmatched_(all_ + 1, std::vector<Value>(all_)),
        sums_(all_ * (all_ - real_vertices_ + 1), std::vector<Value>(real.edge_count())),
        pruned_(std::move(pruned)),
        early_(rule.rounds > 1 ? std::ranges::count(timing.round_at, 0) : 0) {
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

/// Extends a timing in every way, given that the arrivals which it lacks come in this round or later.
void list_timings(const Clock<Rational>& clock, std::size_t round, std::size_t absent, Timing timing,
                  std::vector<Timing>& all) {
  checkpoint_at(all.size());
  if (absent == 0 || round + 1 == clock.rounds()) {
    timing.round_at.insert(timing.round_at.end(), absent, round);
    return all.push_back(std::move(timing));
  }
  const Rational& share = clock.shares[round];
  require_probability(share);
  for (std::size_t count = 0; count <= absent; ++count) {
    Timing later = timing;
    for (std::size_t i = count; i < absent; ++i) later.probability *= 1 - share;
    list_timings(clock, round + 1, absent - count, std::move(later), all);
    timing.round_at.push_back(round);
    timing.probability *= share * (absent - count) / (count + 1);
  }
}

/// Once the rounds are fixed, a schedule is a pruning by position.
PrunedEdges<Rational> scheduled_edges(const Instance<Rational>& instance, const Schedule<Rational>& schedule,
                                      const Timing& timing) {
  PrunedEdges<Rational> edges;
  for (const std::size_t round : timing.round_at) {
    std::vector<Rational>& survival = edges.survival.rows.emplace_back();
    std::vector<Rational>& weights = edges.weights.rows.emplace_back();
    for (EdgeId e = 0; e < instance.graph().edge_count(); ++e)
      weights.push_back(instance.x(e) * survival.emplace_back(schedule.accept(e)[round]));
  }
  return edges;
}

/// The dummies are written out here, while `subsets` only counts them.
std::vector<Rational> ratios_by_orders(const Instance<Rational>& instance, const Rule& rule,
                                       const Resources& resources) {
  const bool padded = rule.pads(instance);
  const Instance<Rational> whole = padded ? with_dummies(instance) : instance;
  const Graph& real = instance.graph();
  const std::size_t all = whole.graph().vertex_count();
  const bool is_asked = rule.reads == Rule::Reads::arrived_set;
  const auto schedule = rule.reads == Rule::Reads::round ? rule.schedule(instance) : nullptr;
  std::vector<Timing> timings;
  list_timings(is_asked ? rule.acceptance(instance).clock : Clock<Rational>::of_equal_rounds(rule.rounds), 0,
               all, {{}, 1}, timings);

  std::vector sums(worker_count(resources), std::vector<Rational>(real.edge_count()));
  parallel_for(timings.size() * (real.vertex_count() + (padded ? 1 : 0)), resources,
               [&](std::size_t task, unsigned worker) {
                 const auto first = static_cast<Vertex>(task / timings.size());
                 const Timing& timing = timings[task % timings.size()];
                 const PrunedEdges<Rational> pruned =
                     schedule ? scheduled_edges(whole, *schedule, timing)
                              : pruned_edges(whole.x(), real.edge_count(), all,
                                             (is_asked ? greedy_rule() : rule).pruning);
                 const std::vector<Rational> ratios =
                     is_asked
                         ? OrderWalk<Rational>(whole, real, rule, timing, pruned).ratios_starting_with(first)
                         : OrderWalk<Integer>(whole, real, rule, timing, pruned).ratios_starting_with(first);
                 for (EdgeId e = 0; e < ratios.size(); ++e) sums[worker][e] += timing.probability * ratios[e];
               });
  for (const std::vector<Rational>& more : std::span(sums).subspan(1))
    std::ranges::transform(sums[0], more, sums[0].begin(), std::plus());
  return sums[0];
}

}  // namespace

std::optional<Work> by_orders(const Job& given) {
  if (!given.rule) return std::nullopt;
  const std::optional<Job> job = with_padding_written_out(given);
  const std::optional<Size> size = job ? Size::of(*job) : std::nullopt;
  if (!size) return Work();
  const double orders = std::tgamma(size->n + size->dummies() + 1) / std::tgamma(size->dummies() + 1);
  const double degree = 2 * size->edges / size->n + size->dummies();
  const double step = job->rule->reads == Rule::Reads::arrived_set
                          ? degree * rational_step_seconds(size->bits() / 4)
                          : 4e-8 + 6e-11 * size->bits();
  double timings = 1;
  for (std::size_t round = 1; round < job->rule->rounds; ++round)
    timings *= 1 + size->n / static_cast<double>(round);
  return Work{{timings * (orders * (10 + 5 * degree) * step + 1e-6 * size->n * size->n * size->edges),
               1e6 + 300 * timings},
              std::bind_front(ratios_by_orders, job->instance, *job->rule)};
}

}  // namespace rcrs::detail
