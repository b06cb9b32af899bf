// The tuned version of padded(pruned_greedy(f)) and, given a switching time, of the two-phase scheme. The
// dummies are interchangeable, so a run only counts them, and a dummy's arrival costs O(1). Transcripts
// repeat this class's calls to its Chance, so keep their order.
#pragma once

#include <array>
#include <vector>

#include "reference/core/scheme_access.hpp"
#include "reference/fast/survivals.hpp"

namespace rcrs::detail {

template <Number N>
class CountedDummies {
 public:
  struct Memory {
    std::size_t dummies_arrived = 0;
    std::size_t dummies_unmatched = 0;
    std::vector<std::uint8_t> matched_to_dummy;
    RoundDraws rounds;
    /// In the first phase, the sum of f(x) to the real arrivals, at each real vertex and then at any dummy.
    Derived<std::vector<N>> loads;
    auto operator<=>(const Memory&) const = default;
  };

  CountedDummies(const Instance<N>& instance, const Rule& rule,
                 const std::optional<Rational>& switch_time = {})
      : instance_(instance), dummies_(rule.pads(instance) ? any_dummy_ : 0), survival_(instance, rule) {
    if (switch_time) clock_.shares = {number_cast<N>(*switch_time)};
  }

  Memory start() const {
    return {0,
            0,
            std::vector<std::uint8_t>(dummies_),
            {},
            {std::vector<N>(clock_.rounds() > 1 ? any_dummy_ + 1 : 0)}};
  }

  /// Gives the next time slot to a dummy or to the real world, which interleaves them uniformly.
  bool prepare(const History& history, Memory& memory, Chance<N>& chance) const {
    const std::size_t dummies_left = dummies_ - memory.dummies_arrived;
    const std::size_t slots_left = dummies_left + any_dummy_ - history.arrived_count();
    if (memory.rounds.draw(clock_, slots_left, chance)) return true;
    if (dummies_left == 0) return false;
    if (!chance.coin(from_count<N>(dummies_left) / from_count<N>(slots_left))) return false;
    dummy_arrives(history, memory, chance);
    return true;
  }

  bool accepts(const Offer& offer, const History& history, const Memory& memory, Chance<N>& chance) const {
    return is_available(offer.earlier, history, memory) &&
           chance.coin(
               acceptance(survival_.real(offer.edge), offer.earlier, history.arrived_count(), memory));
  }

  void observe(const Resolution& resolution, const History& history, Memory& memory,
               Chance<N>& chance) const {
    const Vertex v = resolution.arriving;
    if (!resolution.active && memory.dummies_unmatched > 0) try_a_dummy_edge(v, history, memory, chance);
    if (!memory.rounds.is_early()) return;
    memory.rounds.count_an_arrival();
    for (const auto [u, edge] : instance_.graph().incident(v))
      memory.loads.value[u] += pruned(survival_.real(edge));
    if (dummies_ > 0) memory.loads.value[any_dummy_] += pruned(survival_.to_dummy(v));
  }

 private:
  using Row = typename Survivals<N>::Row;

  /// A scheme that has a first phase prunes by x alone.
  N pruned(Row row) const { return survival_.x(row) * survival_(row, 1); }

  /// The probability of selecting an active edge whose earlier end is unmatched.
  N acceptance(Row row, Vertex earlier, std::size_t real_before, const Memory& memory) const {
    N survival = survival_(row, real_before + memory.dummies_arrived + 1);
    if (!memory.rounds.is_early()) return survival;
    N load = memory.loads.value[earlier];
    if (earlier == any_dummy_) {
      load += from_count<N>(memory.dummies_arrived - 1) * pruned(survival_.between_dummies());
    } else if (dummies_ > 0) {
      load += from_count<N>(memory.dummies_arrived) * pruned(survival_.to_dummy(earlier));
    }
    return survival / (2 - load);
  }

  /// A dummy edge can be active only if no real edge is, so its probability is conditioned on that.
  void try_a_dummy_edge(Vertex v, const History& history, Memory& memory, Chance<N>& chance) const {
    const Row row = survival_.to_dummy(v);
    const N each = survival_.x(row) * acceptance(row, any_dummy_, history.arrived_count() - 1, memory);
    if (each == 0) return;
    N no_real_edge = instance_.slack(v);  // a sum of positive terms: 1 - (x to earlier vertices) would cancel
    for (const auto [neighbor, edge] : instance_.graph().incident(v)) {
      if (!history.has_arrived(neighbor)) no_real_edge += instance_.x(edge);
    }
    if (chance.coin(from_count<N>(memory.dummies_unmatched) * each / no_real_edge)) {
      memory.matched_to_dummy[v] = 1;
      --memory.dummies_unmatched;
    }
  }

  bool is_available(Vertex u, const History& history, const Memory& memory) const {
    return history.has_arrived(u) && !history.is_matched(u) &&
           (dummies_ == 0 || memory.matched_to_dummy[u] == 0);
  }

  // The dummy looks at a uniform real vertex u. With probability slack(u) its edge goes there, which is
  // slack(u) / n in all; otherwise it goes to a uniform other dummy.
  void dummy_arrives(const History& history, Memory& memory, Chance<N>& chance) const {
    const auto u = static_cast<Vertex>(chance.uniform(dummies_));
    std::array<N, 2> matches{};
    if (is_available(u, history, memory)) {
      const Row row = survival_.to_dummy(u);
      matches[0] =
          from_count<N>(dummies_) * (survival_.x(row) * acceptance(row, u, history.arrived_count(), memory));
    }
    if (memory.dummies_unmatched > 0) {
      matches[1] = (1 - instance_.slack(u)) *
                   acceptance(survival_.between_dummies(), any_dummy_, history.arrived_count(), memory) *
                   from_count<N>(memory.dummies_unmatched) / from_count<N>(dummies_ - 1);
    }
    const auto match = chance.pick(matches);
    ++memory.dummies_arrived;
    memory.rounds.count_an_arrival();
    if (!match) {
      ++memory.dummies_unmatched;
    } else if (*match == 0) {
      memory.matched_to_dummy[u] = 1;
    } else {
      --memory.dummies_unmatched;
    }
  }

  Instance<N> instance_;
  /// The number of real vertices, which is the first that is free to stand for a dummy.
  Vertex any_dummy_ = static_cast<Vertex>(instance_.graph().vertex_count());
  std::size_t dummies_;
  Survivals<N> survival_;
  Clock<N> clock_;
};

/// The same scheme, with the code of its tuned version if it has one.
inline Scheme tuned(const Scheme& scheme) {
  const auto& [rule, unpadded, plain] = SchemeAccess::structure(scheme);
  if (!rule || !rule->prunes() || !unpadded || plain) return scheme;
  return SchemeAccess::with_structure(Scheme::of<CountedDummies>(scheme.name(), *rule),
                                      {rule, unpadded, scheme})
      .with_guarantee(scheme.guarantee());
}

}  // namespace rcrs::detail
