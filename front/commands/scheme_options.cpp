#include "front/commands/scheme_options.hpp"

#include "rcrs/exact/optimal.hpp"

namespace rcrs::front {
namespace {

/// Reads a number from 0 to 1.
auto share_parser(const char* complaint) {
  return [complaint](const std::string& text) {
    Rational share = parse_rational(text);
    if (share < 0 || share > 1) throw InputError(text + complaint);
    return share;
  };
}

}  // namespace

void SchemeOptions::declare(Flags& flags, bool offers_optimal) {
  declare_name(flags, offers_optimal);
  declare_prune(flags);
  declare_switch(flags);
  declare_padding(flags);
}

Flag& SchemeOptions::declare_name(Flags& flags, bool offers_optimal) {
  std::vector<std::pair<std::string, Name>> names{{"prune-greedy", Name::prune_greedy},
                                                  {"greedy", Name::greedy},
                                                  {"half", Name::half},
                                                  {"two-phase", Name::two_phase}};
  if (offers_optimal) names.emplace_back("optimal", Name::optimal);
  return flags.choice("--scheme", name, names, "The paper's scheme, or another");
}

Flag& SchemeOptions::declare_prune(Flags& flags) {
  supplies = &flags.supplies();
  return flags.text("--prune", pruning.pruning, "EXPR",
                    "A pruning function of x and the time t in place of 3x/(3+2x), such as 'x/(1+x*(1-t))'");
}

Flag& SchemeOptions::declare_switch(Flags& flags) {
  Flag& flag =
      flags.parsed("--switch", switch_time, share_parser(" is no time from 0 to 1; give one such as 0.1"),
                   "T", "When two-phase turns greedy; by default 0.1198");
  flag.fallback = [this] { return name == Name::two_phase ? to_string(switching_at()) : ""; };
  return flag;
}

void SchemeOptions::declare_padding(Flags& flags) {
  flags.toggle("--no-padding", pruning.padding, "Leave out Lemma 2's dummy vertices");
}

Flag& SchemeOptions::declare_claim(Flags& flags) {
  Flag& flag =
      flags.parsed("--claim", given_claim, share_parser(" is no probability; give a ratio such as 8/15"),
                   "RATIO", "The selectability to test: 8/15, or the guarantee of half or two-phase");
  flag.fallback = [this] { return claim() ? to_string(*claim()) : ""; };
  return flag;
}

std::optional<Rational> SchemeOptions::claim() const {
  if (given_claim) return given_claim;
  if (name == Name::two_phase) return two_phase({switching_at()}).guarantee();
  return make().guarantee().value_or(fraction(8, 15));
}

Scheme SchemeOptions::make(const Resources& resources) const {
  if (is_supplied() && (switch_time || pruning.pruning || !pruning.padding))
    throw InputError("a scheme of your own is taken as it is",
                     {{"drop {}", switch_time       ? "switch"
                                  : pruning.pruning ? "prune"
                                                    : "no_padding"}});
  if (is_supplied()) return supplies->schemes.front();
  if (switch_time && name != Name::two_phase)
    throw InputError("this scheme has one phase", {{"drop {}", "switch"}, {"use {}", "scheme", "two-phase"}});
  if (name == Name::prune_greedy) return prune_greedy(pruning);
  if (pruning.pruning)
    throw InputError(
        name == Name::two_phase ? "two-phase has its own pruning function" : "this scheme does not prune",
        {{"drop {}", "prune"}, {"{}", "scheme"}});
  if (name == Name::two_phase) return two_phase({switching_at(), pruning.padding});
  if (name == Name::optimal) return optimal_scheme(resources);
  return name == Name::greedy ? greedy() : half();
}

}  // namespace rcrs::front
