// The table of the built-in schemes.
#include "rcrs/exact/optimal.hpp"
#include "rcrs/exact/schemes.hpp"

namespace rcrs {
namespace {

std::optional<Rational> guarantee_or_the_papers(const SchemeSettings& settings) {
  return make_scheme(settings).guarantee().value_or(fraction(8, 15));
}

Scheme make_two_phase(const SchemeSettings& settings, const Resources& /*resources*/) {
  return two_phase({settings.switch_time.value_or(TwoPhaseOptions().switch_time), settings.padding});
}

struct SchemeEntry {
  std::string_view name;
  Scheme (*make)(const SchemeSettings&, const Resources&);
  std::optional<Rational> (*claim)(const SchemeSettings&) = guarantee_or_the_papers;
  bool takes_pruning = false;
  bool takes_switch_time = false;
};

constexpr std::array scheme_table{
    SchemeEntry{.name = "prune-greedy",
                .make = [](auto& given, auto&) { return prune_greedy({given.pruning, given.padding}); },
                .takes_pruning = true},
    SchemeEntry{"greedy", [](auto&, auto&) { return greedy(); }},
    SchemeEntry{"half", [](auto&, auto&) { return half(); }},
    SchemeEntry{
        .name = "two-phase",
        .make = make_two_phase,
        .claim =
            [](auto& given) { return make_two_phase({.switch_time = given.switch_time}, {}).guarantee(); },
        .takes_switch_time = true},
    SchemeEntry{"optimal", [](auto&, auto& resources) { return optimal_scheme(resources); }}};

const SchemeEntry& entry_of(const SchemeSettings& settings) {
  const auto* entry = std::ranges::find(scheme_table, settings.name, &SchemeEntry::name);
  if (entry == scheme_table.end())
    throw InputError("no scheme is called '" + settings.name + "'", {{"change {}", "scheme"}});
  if (settings.switch_time && !entry->takes_switch_time)
    throw InputError("this scheme has one phase", {{"drop {}", "switch"}, {"use {}", "scheme", "two-phase"}});
  if (settings.pruning && !entry->takes_pruning)
    throw InputError("this scheme takes no pruning function", {{"drop {}", "prune"}, {"drop {}", "scheme"}});
  return *entry;
}

}  // namespace

std::vector<std::string> scheme_names() {
  std::vector<std::string> names(scheme_table.size());
  std::ranges::transform(scheme_table, names.begin(), &SchemeEntry::name);
  return names;
}

Scheme make_scheme(const SchemeSettings& settings, const Resources& resources) {
  return entry_of(settings).make(settings, resources);
}

std::optional<Rational> default_claim(const SchemeSettings& settings) {
  return entry_of(settings).claim(settings);
}

}  // namespace rcrs
