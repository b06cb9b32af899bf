#include <fmt/core.h>

#include <sstream>

#include "front/commands/options.hpp"
#include "front/reports/formats.hpp"
#include "rcrs/properties/suite.hpp"

namespace rcrs::front {
namespace {

struct PropertiesCommand {
  bool list = false;
  PropertyOptions options;
  SchemeOptions scheme;

  void declare(Flags& flags) {
    flags.toggle("--list", list, "Print the names and stop");
    flags.text("--filter", options.filter, "TEXT", "Only the properties whose name contains this");
    flags.count("--cases", options.cases, 1, 100'000'000, "Random cases for each property");
    scheme.declare(flags);
    scheme.declare_claim(flags);
    declare_seed(flags, options.seed);
    flags.format();

    using enum Key::Kind;
    flags.key({"properties.name"}, {text}, "The property, as a sentence.");
    flags.key({"properties.cases"}, {count}, "The cases on which it was tried.");
    flags.key({"properties.holds", "holds"}, {truth}, "Whether it held, and whether all did.");
    flags.key({"properties.failure"}, {text, null}, "Its counterexample, as a file that `verify` reads.");
  }

  ExitStatus list_names(const Invocation& invocation) const {
    const std::vector<std::string> names =
        property_names(scheme.make(), scheme.claim().value_or(0), options.filter);
    if (invocation.format != Format::text)
      return publish(
          {"Properties", {{"properties", "", names.size(), {column_of("name", "property", names)}}}},
          invocation);
    for (const std::string& name : names) invocation.front_end.out() << name << '\n';
    return ExitStatus::holds;
  }

  ExitStatus run(const Invocation& invocation) const {
    if (list) return list_names(invocation);
    const auto results =
        check_properties(scheme.make(), scheme.claim().value_or(0),
                         {options.cases, options.seed, options.filter, invocation.metered({}, "properties")});
    const auto has_failed = [](const PropertyResult& result) { return result.failure.has_value(); };
    const Table table{"properties",
                      "",
                      results.size(),
                      {column_of("holds", "holds", results, std::not_fn(has_failed)),
                       column_of("cases", "cases", results, &PropertyResult::cases),
                       column_of("name", "property", results, &PropertyResult::name),
                       column_of("failure", "", results,
                                 [](const PropertyResult& result) { return if_known(result.failure); })}};
    Report report{fmt::format("Properties of {}, seed {}", scheme.make().name(), options.seed), {table}};
    if (!scheme.claim()) report.notes.push_back(no_claim_sentence(invocation));
    const auto refuted = std::ranges::count_if(results, has_failed);
    const std::string checked = counted(results.size(), "property", "properties");
    report.conclusion = {holds_if(refuted == 0),
                         refuted == 0 ? fmt::format("{}, on {} random cases each.", checked, options.cases)
                                      : fmt::format("{} of {}.", refuted, checked)};
    if (refuted > 0 && invocation.format == Format::objects)
      report.notes.emplace_back("Each property that fails has its counterexample under `failure`.");
    if (refuted == 0 || invocation.format != Format::text) return publish(report, invocation);

    // The whole output is then a file for `verify`: one counterexample, and all else as comments.
    std::ostringstream summary;
    write_text(report, summary);
    std::ostream& out = invocation.front_end.out();
    const auto first = std::ranges::find_if(results, has_failed);
    out << *first->failure << '\n';
    for (auto other = std::next(first); other != results.end(); ++other) {
      if (other->failure) out << as_comment(*other->failure) << '\n';
    }
    out << as_comment(summary.str());
    return ExitStatus::refuted;
  }
};

}  // namespace

Command properties_command() {
  return command<PropertiesCommand>(
      "properties", "Properties",
      "Check the paper's claims on hard and random instances, and shrink any counterexample",
      "  rcrs properties --list\n"
      "  rcrs properties --filter 'Lemma 5' --cases 10000 --seed 7\n"
      "  rcrs properties --prune 'x/(1+x)' --claim 1/2");
}

}  // namespace rcrs::front
