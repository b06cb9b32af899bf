// The table of the built-in schemes.
#include "rcrs/exact/optimal.hpp"
#include "rcrs/exact/schemes.hpp"
#include "reference/core/scheme_access.hpp"
#include "reference/schemes/policies/bipartite.hpp"

namespace rcrs {
namespace {

using GraphIfAny = std::optional<Graph>;

std::optional<Rational> guarantee_or_the_papers(const SchemeSettings& settings, const GraphIfAny& /*graph*/) {
  return make_scheme(settings).guarantee().value_or(fraction(8, 15));
}

Scheme make_prune_greedy(const SchemeSettings& settings, const Resources& /*resources*/) {
  if (settings.rounds && !settings.pruning) {
    throw InputError("the paper's scheme has no rounds",
                     {{"use {}", "scheme", "paced"}, {"add {}", "prune"}, {"drop {}", "rounds"}});
  }
  // A schedule has no dummies whatever `padding` says.
  if (settings.rounds) return in_rounds(prune_greedy({settings.pruning}), *settings.rounds);
  return prune_greedy({settings.pruning, settings.padding});
}

Scheme make_two_phase(const SchemeSettings& settings, const Resources& /*resources*/) {
  return two_phase({settings.switch_time.value_or(TwoPhaseOptions().switch_time), settings.padding});
}

PacedOptions planning(const SchemeSettings& settings, const Resources& resources) {
  return {settings.rounds.value_or(PacedOptions().rounds), resources, settings.on_sampled_plan};
}

std::optional<Rational> claim_of_paced(const SchemeSettings& settings, const GraphIfAny& /*graph*/) {
  return planning(settings, {}).rounds >= 64 ? std::optional(fraction(567, 1000)) : std::nullopt;
}

std::optional<Rational> claim_of_exact_selection(const SchemeSettings& settings,
                                                 const GraphIfAny& graph) try {
  if (!graph) return std::nullopt;
  detail::waiting_side(*graph);
  return claim_of_paced(settings, graph);
} catch (const InputError&) {
  // The graph has an odd cycle.
  return std::nullopt;
}

struct SchemeEntry {
  std::string_view name;
  Scheme (*make)(const SchemeSettings&, const Resources&);
  std::optional<Rational> (*claim)(const SchemeSettings&, const GraphIfAny&) = guarantee_or_the_papers;
  bool takes_pruning = false;
  bool takes_switch_time = false;
  bool takes_rounds = false;
};

constexpr std::array scheme_table{
    SchemeEntry{
        .name = "prune-greedy", .make = make_prune_greedy, .takes_pruning = true, .takes_rounds = true},
    SchemeEntry{"greedy", [](auto&, auto&) { return greedy(); }},
    SchemeEntry{"half", [](auto&, auto&) { return half(); }},
    SchemeEntry{
        .name = "two-phase",
        .make = make_two_phase,
        .claim = [](auto& given,
                    auto&) { return make_two_phase({.switch_time = given.switch_time}, {}).guarantee(); },
        .takes_switch_time = true},
    SchemeEntry{.name = "paced",
                .make = [](auto& given, auto& resources) { return paced(planning(given, resources)); },
                .claim = claim_of_paced,
                .takes_rounds = true},
    SchemeEntry{.name = "exact-selection",
                .make = [](auto& given,
                           auto& resources) { return exact_selection_scheme(planning(given, resources)); },
                .claim = claim_of_exact_selection,
                .takes_rounds = true},
    SchemeEntry{"optimal", [](auto&, auto& resources) { return optimal_scheme(resources); }}};

const SchemeEntry& entry_of(const SchemeSettings& settings) {
  const auto* entry = std::ranges::find(scheme_table, settings.name, &SchemeEntry::name);
  if (entry == scheme_table.end())
    throw InputError("no scheme is called '" + settings.name + "'", {{"change {}", "scheme"}});
  if (settings.switch_time && !entry->takes_switch_time)
    throw InputError("this scheme has one phase", {{"drop {}", "switch"}, {"use {}", "scheme", "two-phase"}});
  if (settings.pruning && !entry->takes_pruning)
    throw InputError(
        entry->takes_switch_time ? "two-phase has its own pruning function" : "this scheme does not prune",
        {{"drop {}", "prune"}, {"{}", "scheme"}});
  if (settings.rounds && !entry->takes_rounds)
    throw InputError("this scheme has no rounds", {{"drop {}", "rounds"}, {"use {}", "scheme", "paced"}});
  return *entry;
}

}  // namespace

std::vector<std::string> scheme_names() {
  std::vector<std::string> names(scheme_table.size());
  std::ranges::transform(scheme_table, names.begin(), &SchemeEntry::name);
  return names;
}

Scheme make_scheme(const SchemeSettings& settings, const Resources& resources) {
  const Scheme scheme = entry_of(settings).make(settings, resources);
  // A scheme without settings is known by its name.
  return detail::SchemeAccess::identified(
      scheme, scheme.identity().value_or(SchemeIdentity{{"scheme", settings.name}}));
}

std::optional<Rational> default_claim(const SchemeSettings& settings, const GraphIfAny& graph) {
  return entry_of(settings).claim(settings, graph);
}

}  // namespace rcrs
