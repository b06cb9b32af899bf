// The tuned twin of padded(pruned_greedy(f)). The dummies are interchangeable, so a run only counts them, and
// a dummy's arrival costs O(1). Transcripts repeat this class's calls to its Chance, so keep their order.
#pragma once

#include <array>
#include <vector>

#include "reference/core/scheme_access.hpp"
#include "reference/paper/lemma_2_padded.hpp"

namespace rcrs::detail {

template <Number N>
class CountedDummies {
 public:
  struct Memory {
    std::size_t dummies_arrived = 0;
    std::size_t dummies_unmatched = 0;
    std::vector<std::uint8_t> matched_to_dummy;
    auto operator<=>(const Memory&) const = default;
  };

  CountedDummies(const Instance<N>& instance, const PruneGreedyForm& form)
      : instance_(instance), dummies_(form.pads(instance) ? instance.graph().vertex_count() : 0) {
    survival_.reserve(instance.x().size());
    for (const N& x : instance.x()) survival_.push_back(form.pruning.survival(x));
    pruned_to_dummy_.reserve(dummies_);
    for (Vertex u = 0; u < dummies_; ++u) pruned_to_dummy_.push_back(form.pruning(x_to_dummy(instance, u)));
    if (const N between = dummies_ > 0 ? x_between_dummies(instance) : N(0); between > 0) {
      survival_between_dummies_ = form.pruning.survival(between);
    }
  }

  Memory start() const { return {0, 0, std::vector<std::uint8_t>(dummies_)}; }

  /// Gives the next time slot to a dummy or to the real world, which interleaves them uniformly.
  bool prepare(const History& history, Memory& memory, Chance<N>& chance) const {
    const std::size_t dummies_left = dummies_ - memory.dummies_arrived;
    if (dummies_left == 0) return false;
    const std::size_t slots_left = dummies_left + dummies_ - history.arrived_count();
    if (!chance.coin(from_count<N>(dummies_left) / from_count<N>(slots_left))) return false;
    dummy_arrives(history, memory, chance);
    return true;
  }

  bool accepts(const Offer& offer, const History& history, const Memory& memory, Chance<N>& chance) const {
    return is_available(offer.earlier, history, memory) && chance.coin(survival_[offer.edge]);
  }

  /// A dummy edge can be active only if no real edge is, so its probability is conditioned on that.
  void observe(const Resolution& resolution, const History& history, Memory& memory,
               Chance<N>& chance) const {
    const Vertex v = resolution.arriving;
    if (resolution.active || memory.dummies_unmatched == 0 || pruned_to_dummy_[v] == 0) return;
    N no_real_edge = instance_.slack(v);  // a sum of positive terms: 1 - (x to earlier vertices) would cancel
    for (const auto [neighbor, edge] : instance_.graph().incident(v)) {
      if (!history.has_arrived(neighbor)) no_real_edge += instance_.x(edge);
    }
    if (chance.coin(from_count<N>(memory.dummies_unmatched) * pruned_to_dummy_[v] / no_real_edge)) {
      memory.matched_to_dummy[v] = 1;
      --memory.dummies_unmatched;
    }
  }

 private:
  bool is_available(Vertex u, const History& history, const Memory& memory) const {
    return history.has_arrived(u) && !history.is_matched(u) &&
           (dummies_ == 0 || memory.matched_to_dummy[u] == 0);
  }

  // The dummy looks at a uniform real vertex u. With probability slack(u) its edge goes there, which is
  // slack(u) / n in all; otherwise it goes to a uniform other dummy.
  void dummy_arrives(const History& history, Memory& memory, Chance<N>& chance) const {
    const auto u = static_cast<Vertex>(chance.uniform(dummies_));
    std::array<N, 2> matches{};
    if (is_available(u, history, memory)) matches[0] = from_count<N>(dummies_) * pruned_to_dummy_[u];
    if (memory.dummies_unmatched > 0) {
      matches[1] = (1 - instance_.slack(u)) * survival_between_dummies_ *
                   from_count<N>(memory.dummies_unmatched) / from_count<N>(dummies_ - 1);
    }
    const auto match = chance.pick(matches);
    ++memory.dummies_arrived;
    if (!match) {
      ++memory.dummies_unmatched;
    } else if (*match == 0) {
      memory.matched_to_dummy[u] = 1;
    } else {
      --memory.dummies_unmatched;
    }
  }

  Instance<N> instance_;
  std::size_t dummies_;
  std::vector<N> survival_;
  std::vector<N> pruned_to_dummy_;
  N survival_between_dummies_{};
};

/// The same scheme, with its tuned twin's code if it has a twin.
inline Scheme tuned(const Scheme& scheme) {
  const SchemeStructure& structure = SchemeAccess::structure(scheme);
  if (!structure.form || !structure.unpadded) return scheme;
  return SchemeAccess::with_structure(Scheme::of<CountedDummies>(scheme.name(), *structure.form),
                                      {.form = structure.form, .plain = scheme})
      .with_guarantee(scheme.guarantee());
}

}  // namespace rcrs::detail
