// Orders list an edge's atoms from the top, so reaching an atom and finding it realised is a coin with a
// fixed hazard. A sure pseudo-atom, "stop", takes what x leaves of 1, and ends an order. Time runs from 0 to
// 1; the order in force at time t is spent from x, until a set becomes tight or two blocks of an edge tie. A
// tight set splits its layer into two independent ones, and a tie merges two blocks. Either removes a
// dimension, so d atoms see at most d events. An event costs a few Newton steps (at most O(d^2)) of O(d log
// d) each.
#include <algorithm>
#include <limits>
#include <numeric>
#include <optional>

#include "rcrs/reference/resources.hpp"
#include "reference/paper/lemma_10_lemma_16_decomposition.hpp"

namespace rcrs::detail {
namespace {

constexpr EdgeId stop_edge = std::numeric_limits<EdgeId>::max();

bool is_real_excess(double excess) { return excess > 1e-14; }
bool is_real_excess(const Rational& excess) { return excess > 0; }

/// Consecutive atoms of one edge that stay together in every order.
template <Number N>
struct AtomBlock {
  EdgeId edge = stop_edge;
  AtomId first = 0;
  AtomId last = 0;
  N probability = 1;
  /// Pr[realised | no higher atom of the edge is].
  N hazard = 1;
  /// The part of x that is still to be spent.
  N rest{};

  void absorb(const AtomBlock& lower) {
    last = lower.last;
    probability += lower.probability;
    hazard += (1 - hazard) * lower.hazard;
    rest += lower.rest;
  }
};

/// Pools an edge's atoms until x / probability falls with the value, which keeps x(edge) and loses no value.
template <Number N>
std::vector<AtomBlock<N>> pooled_blocks(const AtomProgram<N>& program, std::span<const AtomId> star,
                                        std::span<const N> x) {
  std::vector<AtomBlock<N>> blocks;
  AtomBlock<N> stop{.rest = 1};
  N unspent{};
  for (const AtomId id : star) {
    const Atom<N>& atom = program.atoms[id];
    const auto continues_edge = [&] { return !blocks.empty() && blocks.back().edge == atom.edge; };
    unspent = std::max(continues_edge() ? unspent : N(1), atom.probability);
    AtomBlock<N> block{
        atom.edge, id, id, atom.probability, atom.probability / unspent, std::max(x[id], N(0))};
    unspent -= atom.probability;
    stop.rest -= block.rest;
    while (continues_edge() &&
           blocks.back().rest / blocks.back().probability <= block.rest / block.probability) {
      blocks.back().absorb(block);
      block = std::move(blocks.back());
      blocks.pop_back();
    }
    blocks.push_back(std::move(block));
  }
  std::erase_if(blocks, [](const AtomBlock<N>& block) { return block.rest == 0; });
  blocks.push_back(std::move(stop));
  return blocks;
}

/// The blocks between two consecutive tight sets, with the order that they follow until their next event.
template <Number N>
class TightLayer {
 public:
  /// `reach` is Pr[no earlier layer has a realised atom]. An edge's blocks come by falling value.
  TightLayer(std::vector<AtomBlock<N>> blocks, N reach, N start)
      : blocks_(std::move(blocks)), reach_(std::move(reach)), start_(std::move(start)), step_(1 - start_) {
    std::ranges::stable_sort(blocks_, {}, &AtomBlock<N>::edge);
    std::vector<N> rest;
    rest.reserve(blocks_.size());
    for (const AtomBlock<N>& block : blocks_) rest.push_back(block.rest);
    order_ = by_falling_key(rest);
    share_.resize(blocks_.size());
    N none_so_far = reach_;
    for (const std::size_t i : order_) {
      share_[i] = none_so_far * blocks_[i].hazard;
      none_so_far *= 1 - blocks_[i].hazard;
    }
    if (reach_ > 0) {
      stop_at_first_tie();
      stop_at_first_tight_set();
    }
    end_ = tie_ || !tight_.empty() ? start_ + step_ : N(1);
  }

  const N& end() const { return end_; }

  /// Returns whether a later atom can still be the first realised.
  bool append_order(std::vector<AtomId>& atoms) const {
    for (const std::size_t i : order_) {
      if (blocks_[i].edge == stop_edge) return false;
      for (AtomId atom = blocks_[i].first; atom <= blocks_[i].last; ++atom) atoms.push_back(atom);
      if (blocks_[i].hazard >= 1) return false;
    }
    return true;
  }

  /// The one or two layers that take over at end(), which must be below 1.
  std::vector<TightLayer> successors() && {
    for (std::size_t i = 0; i < blocks_.size(); ++i) blocks_[i].rest -= step_ * share_[i];
    std::vector<TightLayer> next;
    if (tight_.empty()) {
      blocks_[*tie_].absorb(blocks_[*tie_ + 1]);
      blocks_.erase(blocks_.begin() + static_cast<std::ptrdiff_t>(*tie_ + 1));
      next.emplace_back(std::move(blocks_), reach_, end_);
      return next;
    }

    std::ranges::sort(tight_);
    std::vector<AtomBlock<N>> inside;
    std::vector<AtomBlock<N>> outside;
    N outside_reach = reach_;
    for (std::size_t i = 0; i < blocks_.size(); ++i) {
      const bool is_inside = std::ranges::binary_search(tight_, i);
      if (is_inside) outside_reach *= 1 - blocks_[i].hazard;
      (is_inside ? inside : outside).push_back(std::move(blocks_[i]));
    }
    next.emplace_back(std::move(inside), reach_, end_);
    next.emplace_back(std::move(outside), std::move(outside_reach), end_);
    return next;
  }

 private:
  bool continues_edge(std::size_t i) const { return i > 0 && blocks_[i].edge == blocks_[i - 1].edge; }

  /// By falling x / hazard. Some prefix of this order is the set whose row the point violates most.
  std::vector<std::size_t> by_falling_key(const std::vector<N>& point) const {
    std::vector<N> key;
    key.reserve(point.size());
    for (std::size_t i = 0; i < point.size(); ++i) {
      key.push_back(point[i] / blocks_[i].hazard);
      if (continues_edge(i)) key[i] = std::min(key[i], key[i - 1]);
    }
    std::vector<std::size_t> order(point.size());
    std::iota(order.begin(), order.end(), std::size_t{0});
    std::ranges::stable_sort(order, [&](std::size_t i, std::size_t j) { return key[i] > key[j]; });
    return order;
  }

  void stop_at_first_tie() {
    for (std::size_t i = 1; i < blocks_.size(); ++i) {
      if (!continues_edge(i)) continue;
      const AtomBlock<N>& upper = blocks_[i - 1];
      const AtomBlock<N>& lower = blocks_[i];
      const N lead = std::max(N(upper.rest / upper.probability - lower.rest / lower.probability), N(0));
      const N closing = share_[i - 1] / upper.probability - share_[i] / lower.probability;
      if (lead < step_ * closing) {
        step_ = std::min(step_, N(lead / closing));
        tie_ = i - 1;
      }
    }
  }

  /// Newton's method from above: shorten the step until the set that it violates most is just tight.
  void stop_at_first_tight_set() {
    std::vector<N> point(blocks_.size());
    while (true) {
      for (std::size_t i = 0; i < point.size(); ++i) point[i] = blocks_[i].rest - step_ * share_[i];
      std::vector<std::size_t> chain = by_falling_key(point);
      const N time_left = 1 - start_ - step_;
      N none_so_far = reach_;
      N excess{}, growth{}, worst_excess{}, worst_growth{};
      std::size_t length = 0;
      for (std::size_t k = 0; k + 1 < chain.size(); ++k) {
        const N increment = none_so_far * blocks_[chain[k]].hazard;
        none_so_far -= increment;
        excess += point[chain[k]] - time_left * increment;
        growth += increment - share_[chain[k]];
        if (excess > worst_excess) {
          worst_excess = excess;
          worst_growth = growth;
          length = k + 1;
        }
      }
      if (!is_real_excess(worst_excess)) return;
      chain.resize(length);
      tight_ = std::move(chain);
      N shorter = worst_excess < step_ * worst_growth ? N(step_ - worst_excess / worst_growth) : N(0);
      if (!(shorter < step_)) return;
      step_ = std::move(shorter);
    }
  }

  std::vector<AtomBlock<N>> blocks_;
  N reach_;
  N start_;
  N step_;
  N end_{};
  std::vector<std::size_t> order_;
  /// Pr[a block is the first realised] under order_.
  std::vector<N> share_;
  /// The event at end_: this set of blocks is tight or, if it is empty, block tie_ ties with the next.
  std::vector<std::size_t> tight_;
  std::optional<std::size_t> tie_;
};

}  // namespace

template <Number N>
std::vector<WeightedOrder<N>> decompose(const AtomProgram<N>& program, std::span<const AtomId> star,
                                        std::span<const N> x) {
  std::vector<TightLayer<N>> layers;
  layers.emplace_back(pooled_blocks(program, star, x), N(1), N(0));
  std::vector<WeightedOrder<N>> mixture;
  for (N now{};;) {
    checkpoint();
    auto next = std::ranges::min_element(layers, {}, &TightLayer<N>::end);
    const N until = std::min(next->end(), N(1));
    if (until > now) {
      std::vector<AtomId> atoms;
      for (const TightLayer<N>& layer : layers) {
        if (!layer.append_order(atoms)) break;
      }
      if (mixture.empty() || mixture.back().atoms != atoms) mixture.push_back({N(0), std::move(atoms)});
      mixture.back().weight += until - now;
      now = until;
    }
    if (now == 1) return mixture;
    auto successors = std::move(*next).successors();
    next = layers.erase(next);
    layers.insert(next, std::make_move_iterator(successors.begin()),
                  std::make_move_iterator(successors.end()));
  }
}

template std::vector<WeightedOrder<double>> decompose(const AtomProgram<double>&, std::span<const AtomId>,
                                                      std::span<const double>);
template std::vector<WeightedOrder<Rational>> decompose(const AtomProgram<Rational>&, std::span<const AtomId>,
                                                        std::span<const Rational>);

}  // namespace rcrs::detail
