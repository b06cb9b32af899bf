#include "front/commands/scheme_options.hpp"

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
  std::vector<std::pair<std::string, std::string>> names;
  for (const std::string& each : scheme_names()) {
    if (offers_optimal || each != "optimal") names.emplace_back(each, each);
  }
  return flags.choice("--scheme", name, names, "The paper's scheme, or another");
}

Flag& SchemeOptions::declare_prune(Flags& flags) {
  supplies = &flags.supplies();
  return flags.text("--prune", pruning, "EXPR",
                    "A pruning function of x and the stage t in place of 3x/(3+2x), such as 'x/(1+x*(1-t))'");
}

Flag& SchemeOptions::declare_switch(Flags& flags) {
  Flag& flag =
      flags.parsed("--switch", switch_time, share_parser(" is no time from 0 to 1; give one such as 0.1"),
                   "T", "When two-phase turns greedy; by default 0.1198");
  flag.fallback = [this] { return own("switch"); };
  return flag;
}

void SchemeOptions::declare_padding(Flags& flags) {
  flags.toggle("--no-padding", padding, "Leave out Lemma 2's dummy vertices");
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
  if (is_supplied()) return make().guarantee().value_or(fraction(8, 15));
  return default_claim(*this);
}

Scheme SchemeOptions::make(const Resources& resources) const {
  if (!is_supplied()) return make_scheme(*this, resources);
  if (switch_time || pruning || !padding)
    throw InputError("a scheme of your own is taken as it is", {{"drop {}", switch_time ? "switch"
                                                                            : pruning   ? "prune"
                                                                                        : "no_padding"}});
  return supplies->schemes.front();
}

std::string SchemeOptions::own(const std::string& option) const { return record().value(option, ""); }

bool SchemeOptions::has_dummies() const {
  return !is_supplied() && padding && make().identity().value().contains("no_padding");
}

Message SchemeOptions::record() const {
  Message work{{"scheme", name}, {"prune", ""}, {"no_padding", !padding}};
  for (const auto& [option, value] : is_supplied() ? SchemeIdentity() : make().identity().value())
    work[option] = std::visit([](const auto& given) { return Message(given); }, value);
  return work;
}

}  // namespace rcrs::front
