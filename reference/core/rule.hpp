// All that an engine may know of a scheme: with what probability it accepts an active edge whose earlier end
// is unmatched. A scheme without a rule can only be run, or replayed down every branch.
#pragma once

#include <algorithm>

#include "rcrs/reference/schedule.hpp"

namespace rcrs::detail {

template <Number N>
using SharedSchedule = std::shared_ptr<const Schedule<N>>;
template <Number N>
using Scheduler = std::function<SharedSchedule<N>(const Instance<N>&)>;

struct Rule {
  /// What that probability depends on, beside the edge.
  enum class Reads { edge, position, round, arrived_set };

  /// For a rule that reads the edge or the position, the probability is f(x, t) / x.
  Pruning pruning{};
  /// Whether the rule is applied to the instance with Lemma 2's dummies.
  bool padding = false;
  Reads reads = pruning.knows_time ? Reads::position : Reads::edge;
  /// Whether the other connected components make no difference.
  bool is_local = reads == Reads::edge;
  bool treats_twins_alike = true;
  /// Those of its clock.
  std::size_t rounds = 1;
  /// For a rule that reads the arrived set.
  std::shared_ptr<const SchemeCodes> asked{};
  /// For a rule that reads the round.
  std::tuple<Scheduler<double>, Scheduler<Rational>> schedulers{};
  /// Whether its schedule takes long to plan. That schedule is then dyadic, and treats twins alike.
  bool is_planned = false;

  bool prunes() const { return reads == Reads::edge || reads == Reads::position; }
  /// A 1-regular instance needs no dummies.
  template <Number N>
  bool pads(const Instance<N>& instance) const {
    return padding && !instance.is_one_regular();
  }
  template <Number N>
  Acceptance<N> acceptance(const Instance<N>& instance) const {
    return std::get<SchemeCode<N>>(asked->code).acceptance(instance);
  }
  template <Number N>
  SharedSchedule<N> schedule(const Instance<N>& instance) const {
    return std::get<Scheduler<N>>(schedulers)(instance);
  }
};

/// Null if the scheme has none. It lasts as long as the scheme does.
const Rule* rule_of(const Scheme& scheme);
/// The rule that accepts whatever it can.
const Rule& greedy_rule();

/// The time t of the arrival in this position, counting from 1. The first arrival has no edge to prune, so it
/// borrows the time of the second, and a pruning function is never asked about a time that does not matter.
template <Number N>
N time_of(std::size_t position, std::size_t vertices) {
  return static_cast<N>(std::max<std::size_t>(position, 2)) / static_cast<N>(vertices + 1);
}

/// `t` is empty for a function that ignores the time.
[[noreturn]] void refuse_pruning(const std::string& text, const std::string& fault, const std::string& x,
                                 const std::string& t);

}  // namespace rcrs::detail
