// The options that choose a scheme, and the claim to test for it.
#pragma once

#include "front/commands/command.hpp"
#include "front/dialogue/json_lines.hpp"
#include "rcrs/exact/schemes.hpp"

namespace rcrs::front {

struct SchemeOptions : SchemeSettings {
  std::optional<Rational> given_claim{};
  /// The scheme that the table of --schedule describes, and that table's file.
  std::optional<std::pair<Scheme, std::string>> table{};
  /// The first of the front end's schemes takes the place of the named one.
  const Supplies* supplies = nullptr;

  void declare(Flags& flags, bool offers_optimal = true);
  Flag& declare_name(Flags& flags, bool offers_optimal);
  Flag& declare_prune(Flags& flags);
  Flag& declare_switch(Flags& flags);
  Flag& declare_rounds(Flags& flags);
  Flag& declare_schedule(Flags& flags);
  void declare_padding(Flags& flags);
  Flag& declare_claim(Flags& flags);

  bool is_supplied() const { return supplies != nullptr && !supplies->schemes.empty(); }
  Scheme make(const Resources& resources = {}) const;
  /// The made scheme's value for an option, with its default filled in. It is empty if the scheme has none.
  std::string own(const std::string& option) const;
  bool has_dummies() const;
  /// Whether the scheme plans a schedule of its own.
  bool plans() const { return follows_a_schedule(make_scheme({name})); }
  /// What transcripts and logs record of the scheme.
  Message record() const;
  /// As given, or else the library's default.
  std::optional<Rational> claim(const std::optional<Graph>& graph = {}) const;
};

inline std::string no_claim_sentence(const Invocation& invocation) {
  return "Nothing is claimed for this scheme; " + invocation.spelled("claim") + " tests a ratio.";
}

}  // namespace rcrs::front
