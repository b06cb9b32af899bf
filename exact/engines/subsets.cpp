#include "exact/engines/subsets.hpp"

#include "reference/schemes/padding.hpp"

namespace rcrs::detail {
namespace {

/// With integers, the weights are scaled by `unit`, and B over k arrivals by unit^(k-1).
/// `half` accepts with a probability that depends on the arrived set, so it keeps B times that beside B.
template <Scalar T>
class PlainRecurrence {
 public:
  PlainRecurrence(const Weights<T>& weights, T unit, bool is_half)
      : weights_(weights), unit_(std::move(unit)), is_half_(is_half), arrangements_{T(1)} {
    for (std::size_t k = 1; k <= all_; ++k) arrangements_.push_back(arrangements_.back() * unit_ * T(k));
  }

  /// Each pair's availability times (all vertices)! unit^(all vertices - 2).
  std::vector<T> run(const Resources& resources) {
    std::vector<T> totals(pair_count(n_));
    std::size_t done = 0;
    for (std::size_t size = 0; size <= n_; ++size) {
      std::swap(now_, before_);
      std::swap(offered_now_, offered_before_);
      now_.resize((weights_.dummies() + 1) * binomials[n_][size] * (size + 1));
      offered_now_.resize(is_half_ ? now_.size() : 0);
      for (std::size_t d = size == 0 ? 1 : 0; d <= weights_.dummies(); ++d) {
        pair_sums_.assign(totals.size(), T(0));
        SubsetWalk walk(size, 0);
        Subset subset{};
        for (std::size_t number = 0; number < binomials[n_][size]; ++number) {
          walk.next(subset);
          fill(subset, size, d, number);
          if (++done % (std::same_as<T, double> ? 1024 : 16) == 0) {
            checkpoint(resources, std::ldexp(static_cast<double>(done), -static_cast<int>(n_)) /
                                      static_cast<double>(weights_.dummies() + 1));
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
    const std::vector<T>& offered = is_half_ ? offered_before_ : before_;
    for (std::size_t j = 1; j < size; ++j) {
      for (std::size_t i = 0; i < j; ++i) {
        const std::size_t i_before_j = row(size - 1, d, subset.parents[j]) + i;
        const std::size_t j_before_i = row(size - 1, d, subset.parents[i]) + j - 1;
        const std::size_t pair = pair_index(subset.members[i], subset.members[j]);
        kept_[i] += before_[i_before_j];
        kept_[j] += before_[j_before_i];
        term_ = offered[i_before_j];
        term_ += offered[j_before_i];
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
    for (std::size_t i = 0; is_half_ && i < size; ++i) {
      term_ = 2;
      for (std::size_t j = 0; j < size; ++j) {
        if (j != i) term_ -= weights_.pairs[pair_index(Edge{subset.members[i], subset.members[j]})];
      }
      offered_now_[row(size, d, number) + i] = values[i] / term_;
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
  bool is_half_;
  /// k! unit^k
  std::vector<T> arrangements_;
  std::vector<T> now_, before_, offered_now_, offered_before_, pair_sums_;
  std::vector<T> kept_ = std::vector<T>(n_ + 1);
  std::vector<T> lost_ = std::vector<T>(n_ + 1);
  T term_{};
};

template <Number N>
std::vector<N> run_plain_recurrence(const Weights<N>& weights, bool is_half, const Resources& resources) {
  std::vector<N> totals = PlainRecurrence<N>(weights, 1, is_half).run(resources);
  const N orders = number_cast<N>(Rational(factorial(weights.vertices + weights.dummies())));
  for (N& total : totals) total /= orders;
  return totals;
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
  return run_plain_recurrence(weights, false, resources);
}

std::vector<Rational> availability_in_integers(const Weights<Rational>& weights) {
  if (weights.vertices < 2) return {};
  Integer unit = denominator(weights.between_dummies);
  for (const auto* group : {&weights.pairs, &weights.to_dummy}) {
    for (const Rational& w : *group) unit = lcm(unit, denominator(w));
  }
  const auto scaled = [&](const Rational& w) { return Integer(numerator(w) * (unit / denominator(w))); };
  Weights<Integer> integers{weights.vertices, {}, {}, scaled(weights.between_dummies)};
  std::ranges::transform(weights.pairs, std::back_inserter(integers.pairs), scaled);
  std::ranges::transform(weights.to_dummy, std::back_inserter(integers.to_dummy), scaled);

  const std::size_t all = weights.vertices + weights.dummies();
  const Integer scale = factorial(all) * pow(unit, static_cast<unsigned>(all - 2));
  std::vector<Rational> availability;
  for (const Integer& total : PlainRecurrence<Integer>(integers, unit, false).run({})) {
    availability.push_back(fraction(total, scale));
  }
  return availability;
}

template <Number N>
std::vector<N> ratios_by_subsets(const Instance<N>& instance, const ClosedForm& scheme,
                                 const Resources& resources) {
  const auto* prune_greedy = std::get_if<PruneGreedyForm>(&scheme.form);
  const PruneGreedyForm form =
      prune_greedy != nullptr ? *prune_greedy : PruneGreedyForm{Pruning::none(), false};
  return ratios_from_availability(
      instance, form.pruning,
      run_plain_recurrence(pruned_weights(instance, form), prune_greedy == nullptr, resources));
}

template Weights<double> pruned_weights(const Instance<double>&, const PruneGreedyForm&);
template Weights<Rational> pruned_weights(const Instance<Rational>&, const PruneGreedyForm&);
template std::vector<double> availability_by_subsets(const Weights<double>&, const Resources&);
template std::vector<Rational> availability_by_subsets(const Weights<Rational>&, const Resources&);
template std::vector<double> ratios_by_subsets(const Instance<double>&, const ClosedForm&, const Resources&);
template std::vector<Rational> ratios_by_subsets(const Instance<Rational>&, const ClosedForm&,
                                                 const Resources&);

}  // namespace rcrs::detail
