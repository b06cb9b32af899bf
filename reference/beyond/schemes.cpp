// The schemes that have a name in the library.
#include "reference/beyond/expression.hpp"
#include "reference/fast/counted_dummies.hpp"
#include "reference/paper/theorem_1_prune_greedy.hpp"

namespace rcrs {
namespace {

/// By induction u is unmatched with probability 1 - s/2, where s is its x to the vertices that have arrived.
/// Accepting with probability 1 / (2 - s) therefore selects an active edge half the time.
template <Number N>
struct Half {
  static constexpr bool is_local = true;
  static constexpr bool treats_twins_alike = true;
  explicit Half(const Instance<N>&) {}
  N acceptance(const Offer& offer, const Arrivals<N>& arrivals) const {
    return 1 / (2 - arrivals.load(offer.earlier));
  }
};

}  // namespace

Scheme prune_greedy(const PruneGreedyOptions& options) {
  if (!options.pruning && options.padding) return detail::tuned(paper::prune_greedy().named("prune-greedy"));
  const Scheme pruned = options.pruning ? detail::greedy_pruned_by(detail::parse_pruning(*options.pruning))
                                        : pruned_greedy(paper::f);
  const std::string name = "prune-greedy" + (options.pruning ? " with f(x) = " + *options.pruning : "");
  return options.padding ? detail::tuned(padded(pruned).named(name))
                         : pruned.named(name + " without padding");
}

Scheme greedy() {
  return pruned_greedy([](const auto& x) { return x; }).named("greedy");
}

Scheme half() { return Scheme::of<Half>("half").with_guarantee(fraction(1, 2)); }

}  // namespace rcrs
