// The options that choose a scheme, and the claim to test for it.
#pragma once

#include "front/commands/command.hpp"

namespace rcrs::front {

struct SchemeOptions {
  enum class Name { prune_greedy, greedy, half, two_phase, optimal };
  Name name = Name::prune_greedy;
  PruneGreedyOptions pruning;
  std::optional<Rational> switch_time{};
  std::optional<Rational> given_claim{};
  /// The first of the front end's schemes takes the place of the named one.
  const Supplies* supplies = nullptr;

  void declare(Flags& flags, bool offers_optimal = true);
  Flag& declare_name(Flags& flags, bool offers_optimal);
  Flag& declare_prune(Flags& flags);
  Flag& declare_switch(Flags& flags);
  void declare_padding(Flags& flags);
  Flag& declare_claim(Flags& flags);

  bool is_supplied() const { return supplies != nullptr && !supplies->schemes.empty(); }
  bool can_pad() const { return !is_supplied() && (name == Name::prune_greedy || name == Name::two_phase); }
  Rational switching_at() const { return switch_time.value_or(TwoPhaseOptions().switch_time); }
  Scheme make(const Resources& resources = {}) const;
  /// As given, or else what is proved for the scheme, or else the paper's 8/15. The two-phase scheme has only
  /// its authors' claim, and so none at a late switching time.
  std::optional<Rational> claim() const;
};

inline std::string no_claim_sentence(const Invocation& invocation) {
  return "Nothing is claimed for this scheme; " + invocation.spelled("claim") + " tests a ratio.";
}

}  // namespace rcrs::front
