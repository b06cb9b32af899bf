// Lemma 3: prune each active edge so that it is left with probability f(x) in place of x, and select greedily
// among those that are left. With the paper's f this is 8/15-selectable on 1-regular instances.
#include "reference/core/scheme_access.hpp"

namespace rcrs::detail {
namespace {

template <Number N>
class PrunedGreedy {
 public:
  PrunedGreedy(const Instance<N>& instance, const Pruning& f) {
    for (const N& x : instance.x()) survival_.push_back(f.survival(x));
  }

  bool accepts(const Offer& offer, const History& history, Chance<N>& chance) const {
    return !history.is_matched(offer.earlier) && chance.coin(survival_[offer.edge]);
  }

 private:
  std::vector<N> survival_;
};

}  // namespace

Scheme greedy_pruned_by(const Pruning& pruning) {
  return SchemeAccess::with_structure(Scheme::of<PrunedGreedy>("pruned greedy", pruning), {Rule{pruning}});
}

}  // namespace rcrs::detail
