// The `subsets` engine. It works on classes of twins, and gives one ratio for each pair of classes. A pruned
// greedy scheme gets the sweep, in residues or in doubles, and any other the forward pass.
#pragma once

#include <vector>

#include "exact/engines/by_position.hpp"
#include "exact/engines/forward_pass.hpp"
#include "reference/core/twins.hpp"

namespace rcrs::detail {

/// What a pruned greedy scheme makes of an instance, pair by pair. Lemma 2's dummies are one more class,
/// which comes last, as do its pairs.
template <Number N>
struct Pruned : PrunedEdges<N> {
  BlowUp classes;
};

template <Number N>
Pruned<N> pruned(const BlowUp& classes, const std::vector<N>& x, const Rule& rule);

/// The ratio of each real pair.
std::vector<double> ratios_by_sweep(const Pruned<double>& instance, const Resources& resources);

/// The ratio of each pair of `blown_up(classes, x, names)`, on one thread and without a bound on the error.
/// If there are twins or dummies, the rule treats twins alike.
std::vector<double> ratios_in_doubles(const BlowUp& classes, const std::vector<double>& x, const Rule& rule,
                                      const std::vector<std::string>& names);

/// The number K of early arrivals is binomial. For each k below `vertices`, this is Pr[K = k | K >= k].
template <Number N>
std::vector<N> chances_of_switching(std::size_t vertices, const N& switch_time) {
  require_probability(switch_time);
  std::vector<N> chances(vertices);
  N inverse = 1;
  for (std::size_t k = vertices; k-- > 0 && switch_time < 1;) {
    inverse = 1 + inverse * (from_count<N>(vertices - k) * switch_time /
                             (from_count<N>(k + 1) * (1 - switch_time)));
    chances[k] = 1 / inverse;
  }
  return chances;
}

/// Puts the forward pass's questions to an ArrivalScheme, about particular vertices that stand for their
/// classes.
template <Number N>
class AskScheme {
 public:
  AskScheme(const Instance<N>& instance, const Twins& twins, const Rule& rule)
      : twins_(twins),
        acceptance_(rule.acceptance(instance)),
        arrivals_(acceptance_.before_any),
        edge_from_first_(twins.members.size(), std::vector<EdgeId>(instance.graph().vertex_count())) {
    for (std::size_t c = 0; c < twins.members.size(); ++c) {
      for (const auto [v, edge] : instance.graph().incident(twins.members[c][0]))
        edge_from_first_[c][v] = edge;
    }
  }

  /// What the forward pass needs if the scheme has two phases, and otherwise nothing.
  template <Scalar T>
  std::vector<Switch<T>> switches() const {
    if (acceptance_.clock.rounds() == 1) return {};
    const auto as_scalar = [](const N& number) -> T {
      if constexpr (std::floating_point<T>)
        return to_double(number);
      else
        return number;
    };
    std::vector<Switch<T>> all;
    for (const N& now : chances_of_switching(twins_.classes.vertex_count(), acceptance_.clock.shares[0]))
      all.push_back({as_scalar(now), as_scalar(1 - now)});
    return all;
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
    arrivals_.set_early(offer.is_early);
    N probability = acceptance_.probability(
        {v, twins_.members[offer.earlier][0], edge_from_first_[offer.earlier][v]}, arrivals_);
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
