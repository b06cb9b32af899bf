#include <fmt/core.h>

#include <iostream>
#include <sstream>

#include "cli/choices.hpp"
#include "cli/commands/commands.hpp"
#include "cli/reports/formats.hpp"
#include "cli/system/terminal.hpp"
#include "properties/property.hpp"

namespace rcrs::cli {
namespace {

ExitStatus list_properties(const detail::Subject& subject, const Options& options) {
  std::vector<std::string> names;
  for (const detail::Property& property : detail::properties_of(subject, options.filter))
    names.push_back(property.name);
  if (options.format == Format::text) {
    for (const std::string& name : names) std::cout << name << '\n';
    return ExitStatus::holds;
  }
  const Column column{"name", "property", [&](std::size_t row) { return Cell(names[row]); }};
  return publish({"Properties", {{"properties", "", names.size(), {column}}}}, options);
}

}  // namespace

ExitStatus properties_command(const Options& options) {
  const detail::Subject subject{chosen_scheme(options), chosen_claim(options)};
  if (options.list) return list_properties(subject, options);
  const std::vector<PropertyResult> results = check_properties(
      subject.scheme, subject.claim,
      {options.cases, options.seed, options.filter, chosen_resources(options, "properties")});

  const auto failure = [&](std::size_t row) {
    return results[row].failure ? Cell(*results[row].failure) : Cell();
  };
  const Table table{
      "properties",
      "",
      results.size(),
      {{"holds", "holds", [&](std::size_t row) { return Cell(!results[row].failure); }},
       {"cases", "cases", [&](std::size_t row) { return Cell(std::uint64_t{results[row].cases}); }},
       {"name", "property", [&](std::size_t row) { return Cell(results[row].name); }},
       {"failure", "", failure}}};
  Report report{fmt::format("Properties of {}, seed {}", subject.scheme.name(), options.seed), {table}};
  const auto has_failed = [](const PropertyResult& result) { return result.failure.has_value(); };
  const auto refuted = std::ranges::count_if(results, has_failed);
  const std::string checked = counted(results.size(), "property", "properties");
  report.conclusion = {holds_if(refuted == 0),
                       refuted == 0 ? fmt::format("{}, on {} random cases each.", checked, options.cases)
                                    : fmt::format("{} of {}.", refuted, checked)};
  if (refuted == 0 || options.format != Format::text) return publish(report, options);

  // The whole output is then a file for `verify`: one counterexample, and all else as comments.
  std::ostringstream summary;
  write_text(report, summary);
  clear_progress();
  const auto first = std::ranges::find_if(results, has_failed);
  std::cout << *first->failure << '\n';
  for (auto other = std::next(first); other != results.end(); ++other) {
    if (other->failure) std::cout << detail::as_comment(*other->failure) << '\n';
  }
  std::cout << detail::as_comment(summary.str());
  return ExitStatus::refuted;
}

}  // namespace rcrs::cli
