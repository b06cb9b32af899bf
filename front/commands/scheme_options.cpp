#include "front/commands/scheme_options.hpp"

#include <fmt/core.h>

#include "front/reports/formats.hpp"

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
  declare_rounds(flags);
  declare_schedule(flags);
  declare_padding(flags);
}

Flag& SchemeOptions::declare_name(Flags& flags, bool offers_optimal) {
  std::vector<std::pair<std::string, std::string>> names;
  for (const std::string& each : scheme_names()) {
    if (offers_optimal || each != "optimal") names.emplace_back(each, each);
  }
  Flag& flag = flags.choice("--scheme", name, names, "The paper's scheme, or another");
  flag.fallback = [this] { return table ? "" : name; };
  return flag;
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

Flag& SchemeOptions::declare_rounds(Flags& flags) {
  on_sampled_plan = [&front_end = flags.front_end()](const SampledPlan& plan) {
    front_end.notice(fmt::format(
        "the graph is too large to plan exactly, so the schedule rests on {} sampled runs. Fresh runs show, "
        "with "
        "confidence {}, that every ratio is at least {}: a loss of at most {} against (1 + e^-2)/2",
        plan.runs, plan.confidence, decimal(at_least(plan.least_ratio, 4)), decimal(at_most(plan.loss, 4))));
  };
  Flag& flag =
      flags.count("--rounds", rounds, 1, max_rounds,
                  "The rounds of paced or exact-selection, by default 64; with a pruning function, t "
                  "is then the middle of the round");
  flag.fallback = [this] { return own("rounds"); };
  return flag;
}

Flag& SchemeOptions::declare_schedule(Flags& flags) {
  const auto read = [](const std::string& file) { return std::pair(read_schedule(file), file); };
  return flags.parsed("--schedule", table, read, "TABLE",
                      "Follow this table, with the columns u v a1 ... aK");
}

void SchemeOptions::declare_padding(Flags& flags) {
  flags.toggle("--no-padding", padding, "Leave out Lemma 2's dummy vertices");
}

Flag& SchemeOptions::declare_claim(Flags& flags) {
  Flag& flag = flags.parsed(
      "--claim", given_claim, share_parser(" is no probability; give a ratio such as 8/15"), "RATIO",
      "The selectability to test: 8/15, the guarantee of half or two-phase, or 0.567 for paced");
  flag.fallback = [this] { return claim() ? to_string(*claim()) : ""; };
  return flag;
}

std::optional<Rational> SchemeOptions::claim(const std::optional<Graph>& graph) const {
  if (given_claim) return given_claim;
  if (is_supplied()) return make().guarantee().value_or(fraction(8, 15));
  return default_claim(*this, graph);
}

Scheme SchemeOptions::make(const Resources& resources) const {
  if (!is_supplied() && !table) return make_scheme(*this, resources);
  const bool is_table = table || follows_a_schedule(supplies->schemes.front());
  const std::map<std::string, bool> is_stray{
      {"switch", switch_time.has_value()},
      {"prune", pruning.has_value()},
      {"no_padding", !padding && !is_table},
      {"rounds", rounds && is_table},
      {"scheme", table && (is_supplied() || name != SchemeSettings().name)}};
  for (const auto& [option, strays] : is_stray) {
    if (strays)
      throw InputError(is_table ? "a schedule is taken as it is" : "a scheme of your own is taken as it is",
                       {{"drop {}", option}});
  }
  if (table) return table->first;
  return rounds ? in_rounds(supplies->schemes.front(), *rounds) : supplies->schemes.front();
}

std::string SchemeOptions::own(const std::string& option) const { return record().value(option, ""); }

bool SchemeOptions::has_dummies() const {
  return !is_supplied() && padding && make().identity().value().contains("no_padding");
}

Message SchemeOptions::record() const {
  Message work{{"scheme", is_supplied() ? supplies->schemes.front().name() : name},
               {"prune", ""},
               {"no_padding", !padding}};
  if (rounds) work["rounds"] = std::to_string(*rounds);
  for (const auto& [option, value] : is_supplied() ? SchemeIdentity() : make().identity().value())
    work[option] = std::visit([](const auto& given) { return Message(given); }, value);
  return work;
}

}  // namespace rcrs::front
