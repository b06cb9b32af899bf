// The `orders` engine. In a fixed order, an arrival changes each vertex's probability of being unmatched by a
// linear rule, so no law over matchings is needed. Orders share their prefixes, which makes O(n! n) in all.
#include "exact/engines/engines.hpp"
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
  OrderWalk(const Instance<Rational>& instance, const Graph& real, const Scheme& scheme)
      : instance_(instance),
        real_vertices_(real.vertex_count()),
        arrivals_(instance),
        unmatched_(all_ + 1, std::vector<Value>(all_)),
        sums_(all_ * (all_ - real_vertices_ + 1), std::vector<Value>(real.edge_count())) {
    for (const Rational& x : instance.x()) {
      survival_.push_back(asks_scheme ? Rational(1) : form_of(scheme)->pruning.survival(x));
      pruned_.push_back(survival_.back() * x);
    }

    if constexpr (asks_scheme) {
      acceptance_ = SchemeAccess::code<Rational>(scheme).acceptance(instance);
    } else {
      one_ = pow(CommonDenominator(pruned_).value(), static_cast<unsigned>(all_));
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
          ratios[e] += Rational(sums_[d * all_ + depth][e]) * prefix * dummy_labellings * survival_[e];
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
        const Rational probability = acceptance_({v, u, edge}, arrivals_);
        require_probability(probability);
        term_ *= probability;
      }
      if (edge < sums.size()) sums[edge] += term_;
      if (is_last) continue;
      multiply_term_by(pruned_[edge]);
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
  std::vector<Rational> survival_, pruned_;
  Arrivals<Rational> arrivals_;
  Acceptance<Rational> acceptance_;
  /// By depth, then vertex.
  std::vector<std::vector<Value>> unmatched_;
  /// By the dummies arrived and the depth, which fix a prefix's probability; then by real edge.
  std::vector<std::vector<Value>> sums_;
  Value term_;
};

}  // namespace

std::vector<Rational> ratios_by_orders(const Instance<Rational>& instance, const Scheme& scheme,
                                       const Resources& resources) {
  const PruneGreedyForm* form = form_of(scheme);
  const bool padded = form != nullptr && form->pads(instance);
  const Instance<Rational> whole = padded ? with_dummies(instance) : instance;
  std::vector<std::vector<Rational>> parts(instance.graph().vertex_count() + (padded ? 1 : 0));
  parallel_for(parts.size(), resources, [&](std::size_t first, unsigned) {
    const auto v = static_cast<Vertex>(first);
    parts[v] = form != nullptr ? OrderWalk<Integer>(whole, instance.graph(), scheme).ratios_starting_with(v)
                               : OrderWalk<Rational>(whole, instance.graph(), scheme).ratios_starting_with(v);
  });
  std::vector<Rational> ratios(instance.graph().edge_count());
  for (const auto& part : parts) {
    for (EdgeId e = 0; e < ratios.size(); ++e) ratios[e] += part[e];
  }
  return ratios;
}

}  // namespace rcrs::detail
