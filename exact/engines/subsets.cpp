#include "exact/engines/subsets.hpp"

#include "reference/paper/lemma_2_padded.hpp"

namespace rcrs::detail {
namespace {

/// With integers, the weights are scaled by `unit`, and B over k arrivals by unit^(k-1).
template <Scalar T>
class PlainRecurrence {
 public:
  PlainRecurrence(const Weights<T>& weights, T unit)
      : weights_(weights), unit_(std::move(unit)), arrangements_{T(1)} {
    for (std::size_t k = 1; k <= all_; ++k) arrangements_.push_back(arrangements_.back() * unit_ * T(k));
  }

  /// Each pair's availability times (all vertices)! unit^(all vertices - 2).
  std::vector<T> run(const Resources& resources) {
    std::vector<T> totals(pair_count(n_));
    std::size_t done = 0;
    for (std::size_t size = 0; size <= n_; ++size) {
      std::swap(now_, before_);
      now_.resize((weights_.dummies() + 1) * binomials[n_][size] * (size + 1));
      for (std::size_t d = size == 0 ? 1 : 0; d <= weights_.dummies(); ++d) {
        pair_sums_.assign(totals.size(), T(0));
        SubsetWalk walk(size, 0);
        Subset subset{};
        for (std::size_t number = 0; number < binomials[n_][size]; ++number) {
          walk.next(subset);
          fill(subset, size, d, number);
          if (++done % (std::same_as<T, double> ? 1024 : 16) == 0) {
            checkpoint(resources, share_of(done, (weights_.dummies() + 1) << n_));
          }
        }
        const T futures = arrangements_[all_ - size - d] * T(binomials[weights_.dummies()][d]);
        for (std::size_t pair = 0; pair < totals.size(); ++pair) totals[pair] += pair_sums_[pair] * futures;
      }
    }
    return totals;
  }

 private:
  /// A subset's row holds its members' values and then a dummy's.
  std::size_t row(std::size_t size, std::size_t d, std::size_t number) const {
    return (d * binomials[n_][size] + number) * (size + 1);
  }

  void fill(const Subset& subset, std::size_t size, std::size_t d, std::size_t number) {
    for (std::size_t i = 0; i <= size; ++i) kept_[i] = lost_[i] = 0;
    for (std::size_t j = 1; j < size; ++j) {
      for (std::size_t i = 0; i < j; ++i) {
        const std::size_t i_before_j = row(size - 1, d, subset.parents[j]) + i;
        const std::size_t j_before_i = row(size - 1, d, subset.parents[i]) + j - 1;
        const std::size_t pair = pair_index(subset.members[i], subset.members[j]);
        kept_[i] += before_[i_before_j];
        kept_[j] += before_[j_before_i];
        term_ = before_[i_before_j];
        term_ += before_[j_before_i];
        pair_sums_[pair] += term_;
        term_ *= weights_.pairs[pair];
        lost_[i] += term_;
        lost_[j] += term_;
      }
    }

    if (d > 0) add_dummy_terms(subset, size, d, number);
    T* values = &now_[row(size, d, number)];
    for (std::size_t i = 0; i < size + (d > 0 ? 1 : 0); ++i) {
      values[i] = kept_[i];
      values[i] *= unit_;
      values[i] += arrangements_[size + d - 1];
      values[i] -= lost_[i];
    }
  }

  void add_dummy_terms(const Subset& subset, std::size_t size, std::size_t d, std::size_t number) {
    const T* before_dummy = &now_[row(size, d - 1, number)];
    for (std::size_t i = 0; i < size; ++i) {
      const T& dummy_before_i = before_[row(size - 1, d, subset.parents[i]) + size - 1];
      term_ = (before_dummy[i] + dummy_before_i) * weights_.to_dummy[subset.members[i]];
      kept_[i] += before_dummy[i] * T(d);
      lost_[i] += term_ * T(d);
      kept_[size] += dummy_before_i;
      lost_[size] += term_;
    }
    if (d == 1) return;
    kept_[size] += before_dummy[size] * T(d - 1);
    lost_[size] += before_dummy[size] * weights_.between_dummies * T(2 * (d - 1));
  }

  const Weights<T>& weights_;
  std::size_t n_ = weights_.vertices;
  std::size_t all_ = n_ + weights_.dummies();
  T unit_;
  /// k! unit^k
  std::vector<T> arrangements_;
  std::vector<T> now_, before_, pair_sums_;
  std::vector<T> kept_ = std::vector<T>(n_ + 1);
  std::vector<T> lost_ = std::vector<T>(n_ + 1);
  T term_{};
};

/// The instance is handed to the scheme in N, and the sums are taken in T.
template <Scalar T, Number N>
std::optional<OverDenominator<T>> accept_forward(const Instance<N>& instance, const OverDenominator<T>& x,
                                                 const Scheme& scheme, const Resources& resources) {
  const Acceptance<N> acceptance = SchemeAccess::code<N>(scheme).acceptance(instance);
  Arrivals<N> arrivals(instance);
  VertexBits known = 0;
  const auto accept = [&](VertexBits arrived, const Offer& offer) {
    for (VertexBits changed = std::exchange(known, arrived) ^ arrived; changed != 0; changed &= changed - 1) {
      const auto v = static_cast<Vertex>(std::countr_zero(changed));
      arrivals.set(v, has_vertex(arrived, v));
    }
    N probability = acceptance(offer, arrivals);
    require_probability(probability);
    return probability;
  };
  return forward_pass(instance.graph(), x, accept, resources);
}

}  // namespace

Integer factorial(std::size_t n) {
  Integer result;
  mpz_fac_ui(result.backend().data(), n);
  return result;
}

template <Number N>
Weights<N> pruned_weights(const Instance<N>& instance, const PruneGreedyForm& form) {
  const Graph& graph = instance.graph();
  Weights<N> weights{graph.vertex_count(), std::vector<N>(pair_count(graph.vertex_count())), {}, N(0)};
  for (EdgeId e = 0; e < graph.edge_count(); ++e)
    weights.pairs[pair_index(graph.edge(e))] = form.pruning(instance.x(e));
  if (!form.pads(instance)) return weights;
  for (Vertex u = 0; u < graph.vertex_count(); ++u)
    weights.to_dummy.push_back(form.pruning(x_to_dummy(instance, u)));
  weights.between_dummies = form.pruning(x_between_dummies(instance));
  return weights;
}

template <Number N>
std::vector<N> availability_by_subsets(const Weights<N>& weights, const Resources& resources) {
  std::vector<N> totals = PlainRecurrence<N>(weights, 1).run(resources);
  const N orders = number_cast<N>(Rational(factorial(weights.vertices + weights.dummies())));
  for (N& total : totals) total /= orders;
  return totals;
}

std::vector<Rational> availability_in_integers(const Weights<Rational>& weights) {
  if (weights.vertices < 2) return {};
  CommonDenominator common(weights.pairs);
  for (const Rational& w : weights.to_dummy) common.admit(w);
  common.admit(weights.between_dummies);
  const Integer& unit = common.value();
  const Weights<Integer> integers{weights.vertices, common.scaled(weights.pairs),
                                  common.scaled(weights.to_dummy), common.scaled(weights.between_dummies)};

  const std::size_t all = weights.vertices + weights.dummies();
  const Integer scale = factorial(all) * pow(unit, static_cast<unsigned>(all - 2));
  std::vector<Rational> availability;
  for (const Integer& total : PlainRecurrence<Integer>(integers, unit).run({})) {
    availability.push_back(fraction(total, scale));
  }
  return availability;
}

template <Number N>
std::vector<N> ratios_by_subsets(const Instance<N>& instance, const Scheme& scheme,
                                 const Resources& resources) {
  if (const PruneGreedyForm* form = form_of(scheme)) {
    return ratios_from_availability(instance, form->pruning,
                                    availability_by_subsets(pruned_weights(instance, *form), resources));
  }
  std::vector<N> ratios;
  if constexpr (std::same_as<N, Rational>) {
    if (const auto whole = accept_forward(instance, over_one_denominator(instance.x()), scheme, resources)) {
      for (const Integer& ratio : whole->numerators) ratios.push_back(fraction(ratio, whole->denominator));
      return ratios;
    }
  }
  const auto found =
      accept_forward<N>(instance, {{instance.x().begin(), instance.x().end()}, 1}, scheme, resources);
  for (const N& ratio : found->numerators) ratios.push_back(ratio / found->denominator);
  return ratios;
}

template Weights<double> pruned_weights(const Instance<double>&, const PruneGreedyForm&);
template Weights<Rational> pruned_weights(const Instance<Rational>&, const PruneGreedyForm&);
template std::vector<double> availability_by_subsets(const Weights<double>&, const Resources&);
template std::vector<Rational> availability_by_subsets(const Weights<Rational>&, const Resources&);
template std::vector<double> ratios_by_subsets(const Instance<double>&, const Scheme&, const Resources&);
template std::vector<Rational> ratios_by_subsets(const Instance<Rational>&, const Scheme&, const Resources&);

}  // namespace rcrs::detail
