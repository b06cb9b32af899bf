// The `subsets` engine. It works on classes of twins, and gives one ratio for each pair of classes. A pruned
// greedy scheme gets the sweep, in residues or in doubles, and any other the forward pass.
#pragma once

#include <vector>

#include "exact/engines/forward_pass.hpp"
#include "reference/core/scheme_access.hpp"
#include "reference/core/twins.hpp"

namespace rcrs::detail {

/// The classes that the scheme cannot tell apart, or nothing if they are too many.
std::optional<Twins> classes_for(const Instance<Rational>& instance, const Scheme& scheme);

/// What a pruned greedy scheme makes of an instance. Lemma 2's dummies are one more class, which comes last,
/// as do its pairs.
template <Number N>
struct Pruned {
  BlowUp classes;
  /// f(x) for each pair.
  std::vector<N> weights;
  /// f(x) / x for each real pair. An active edge is selected if it survives and its earlier end is unmatched.
  std::vector<N> survival;
};

template <Number N>
Pruned<N> pruned(const BlowUp& classes, const std::vector<N>& x, const PruneGreedyForm& form);

/// For each real pair, the probability that an edge's earlier end is unmatched when its later end arrives.
std::vector<double> availability_in_doubles(const BlowUp& classes, std::span<const double> weights,
                                            std::size_t real_pairs, const Resources& resources);

/// The scheme has a formula and, if there are twins, treats them alike.
std::vector<Rational> ratios_by_subsets(const Instance<Rational>& instance, const Twins& twins,
                                        const Scheme& scheme, const Resources& resources = {});
/// The same on `blown_up(classes, x)`, on one thread and without a bound on the error.
std::vector<double> ratios_in_doubles(const BlowUp& classes, const std::vector<double>& x,
                                      const Scheme& scheme);

/// Puts the forward pass's questions to an ArrivalScheme, about particular vertices that stand for their
/// classes.
template <Number N>
class AskScheme {
 public:
  AskScheme(const Instance<N>& instance, const Twins& twins, const Scheme& scheme)
      : twins_(twins),
        acceptance_(SchemeAccess::code<N>(scheme).acceptance(instance)),
        arrivals_(instance),
        edge_from_first_(twins.members.size(), std::vector<EdgeId>(instance.graph().vertex_count())) {
    for (std::size_t c = 0; c < twins.members.size(); ++c) {
      for (const auto [v, edge] : instance.graph().incident(twins.members[c][0]))
        edge_from_first_[c][v] = edge;
    }
  }

  N operator()(const ClassOffer& offer) const {
    const Counts& counts = offer.state.counts;
    if (std::pair(offer.arrived, offer.state.number) !=
        std::exchange(state_, {offer.arrived, offer.state.number})) {
      for (std::size_t c = 0; c < twins_.members.size(); ++c) {
        while (known_[c] < counts[c]) arrivals_.set(twins_.members[c][known_[c]++], true);
        while (known_[c] > counts[c]) arrivals_.set(twins_.members[c][--known_[c]], false);
      }
    }
    const Vertex v = twins_.members[offer.arriving][counts[offer.arriving]];
    N probability =
        acceptance_({v, twins_.members[offer.earlier][0], edge_from_first_[offer.earlier][v]}, arrivals_);
    require_probability(probability);
    return probability;
  }

 private:
  const Twins& twins_;
  Acceptance<N> acceptance_;
  // The first vertices of each class have arrived, as in the state that was last asked about.
  mutable Arrivals<N> arrivals_;
  mutable Counts known_{};
  mutable std::pair<std::size_t, std::size_t> state_{};
  std::vector<std::vector<EdgeId>> edge_from_first_;
};

}  // namespace rcrs::detail
