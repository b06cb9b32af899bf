// The schemes that have a name in the library.
#include "reference/fast/counted_dummies.hpp"
#include "reference/paper/theorem_1_prune_greedy.hpp"
#include "reference/schemes/expression.hpp"
#include "reference/schemes/remembered_pruning.hpp"
#include "reference/schemes/two_phase.hpp"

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

/// Lemma 3's scheme with a pruning function that knows the time. Components share the positions of the
/// arrivals, so it is not local.
template <Number N>
class GreedyPrunedInTime {
 public:
  GreedyPrunedInTime(const Instance<N>& instance, const detail::Pruning& f) : survival_(instance, {f}) {}
  bool accepts(const Offer& offer, const History& history, Chance<N>& chance) const {
    return !history.is_matched(offer.earlier) &&
           chance.coin(survival_(survival_.real(offer.edge), history.arrived_count() + 1));
  }

 private:
  detail::Survivals<N> survival_;
};

Scheme pruned_by(const detail::Pruning& f) {
  const std::string formula =
      std::string(f.knows_time ? "f(x, t)" : "f(x)") + (f.text.empty() ? "" : " = ") + f.text;
  return (f.knows_time ? detail::greedy_pruned_in_time_by(f) : detail::greedy_pruned_by(f))
      .named("prune-greedy with " + formula);
}

Scheme padded_if(bool padding, const Scheme& pruned) {
  return padding ? detail::tuned(padded(pruned).named(pruned.name()))
                 : pruned.named(pruned.name() + " without padding");
}

}  // namespace

Scheme detail::greedy_pruned_in_time_by(const Pruning& pruning) {
  return SchemeAccess::with_structure(Scheme::of<GreedyPrunedInTime>("pruned greedy", pruning),
                                      {Rule{pruning}});
}

Scheme prune_greedy(const PruneGreedyOptions& options) {
  const Scheme scheme =
      padded_if(options.padding, options.pruning ? pruned_by(detail::parse_pruning(*options.pruning))
                                                 : pruned_greedy(paper::f).named("prune-greedy"));
  return detail::SchemeAccess::identified(
      options.pruning || !options.padding ? scheme : scheme.with_guarantee(paper::prune_greedy().guarantee()),
      {{{"scheme", "prune-greedy"},
        {"prune", options.pruning.value_or("")},
        {"no_padding", !options.padding}}});
}

Scheme prune_greedy_by(const FractionPruning& pruning, bool padding) {
  return padded_if(padding, pruned_by(detail::remembered(pruning)));
}

Scheme greedy() {
  const Scheme scheme = detail::greedy_pruned_by(detail::greedy_rule().pruning).named("greedy");
  return detail::SchemeAccess::identified(scheme, SchemeIdentity{{"scheme", "greedy"}});
}

Scheme half() {
  const Scheme scheme = Scheme::of<Half>("half").with_guarantee(fraction(1, 2));
  return detail::SchemeAccess::identified(scheme, SchemeIdentity{{"scheme", "half"}});
}

Scheme two_phase(const TwoPhaseOptions& options) {
  using namespace detail;
  const Rational& time = options.switch_time;
  if (time < 0 || time > 1)
    throw InputError("a switching time lies from 0 to 1, and " + to_string(time) + " does not",
                     {{"change {}", "switch"}});
  const std::string name =
      "two-phase" + (time == TwoPhaseOptions().switch_time ? "" : " switching at " + to_string(time));
  const SchemeIdentity identity{
      {"scheme", "two-phase"}, {"switch", to_string(time)}, {"no_padding", !options.padding}};
  const Scheme unpadded = Scheme::of<TwoPhase>(name + " without padding", time);
  if (!options.padding) return SchemeAccess::identified(unpadded, identity);
  const Rule pruning{pruning_of([time](const auto& x) { return x * two_phase_survival(x, time); }), true};
  const Scheme plain = padded(unpadded);
  const Scheme counted = SchemeAccess::with_structure(Scheme::of<CountedDummies>(name, pruning, time),
                                                      {*rule_of(plain), unpadded, plain});
  return SchemeAccess::identified(counted.with_guarantee(two_phase_guarantee(time)), identity);
}

}  // namespace rcrs
