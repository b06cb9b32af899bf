#include <fmt/core.h>
#include <rapidcheck.h>

#include <algorithm>
#include <cctype>
#include <sstream>

#include "properties/groups.hpp"
#include "rapidcheck/detail/TestListenerAdapter.h"
#include "reference/core/parallel.hpp"
#include "reference/schemes/access.hpp"

namespace rcrs {
namespace detail {
namespace {

std::string describe(const Property& property, const rc::detail::FailureResult& failure, std::uint64_t seed) {
  std::string comments =
      as_comment(fmt::format("Refuted with seed {}: {}\n{}", seed, property.name, failure.description));
  std::string table;
  for (const auto& [type, value] : failure.counterExample) {
    if (table.empty() && value.starts_with("u v ")) {
      table = value;
    } else {
      comments += as_comment("drawn: " + value);
    }
  }
  return comments + table;
}

std::string in_lower_case(std::string text) {
  for (char& c : text) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return text;
}

}  // namespace

std::string as_comment(const std::string& text) {
  std::string comment;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    if (!line.empty()) comment += (line[0] == '#' ? "" : "# ") + line + "\n";
  }
  return comment;
}

// RapidCheck's public entry point reads its seed from the environment and prints; this one does neither.
PropertyResult check(const Property& property, const PropertyOptions& options) {
  rc::detail::TestParams parameters;
  parameters.seed = options.seed;
  parameters.maxSuccess = static_cast<int>(options.cases);
  rc::detail::TestListenerAdapter silent;
  // Input that the scheme cannot take, a limit or a request to stop refutes nothing, so it ends the whole
  // check.
  std::exception_ptr refusal;
  const auto body = [&] {
    try {
      if (!refusal) property.body();
    } catch (const InputError&) {
      refusal = std::current_exception();
    } catch (const Interrupted&) {
      refusal = std::current_exception();
    }
  };
  const rc::detail::TestResult result =
      rc::detail::checkTestable(body, rc::detail::TestMetadata{}, parameters, silent,
                                std::unordered_map<std::string, rc::detail::Reproduce>{});
  if (refusal) std::rethrow_exception(refusal);
  if (rc::detail::SuccessResult success; result.match(success)) {
    return {property.name, static_cast<std::size_t>(success.numSuccess), std::nullopt};
  }
  if (rc::detail::FailureResult failure; result.match(failure)) {
    return {property.name, static_cast<std::size_t>(failure.numSuccess),
            describe(property, failure, options.seed)};
  }
  std::ostringstream message;
  rc::detail::printResultMessage(result, message);
  throw std::logic_error(property.name + ": " + message.str());
}

std::vector<Property> properties_of(const Subject& subject, const std::string& filter) {
  std::vector<std::vector<Property>> groups{scheme_properties(subject),
                                            application_scheme_properties(subject)};
  const PruneGreedyForm* form = SchemeAccess::prune_greedy_form(subject.scheme);
  if (form != nullptr && form->pruning.is_papers() && form->padding) {
    groups.push_back(sampling_properties());
    groups.push_back(padding_properties());
    groups.push_back(analysis_properties());
    groups.push_back(engine_properties());
    groups.push_back(polytope_properties());
    groups.push_back(application_properties());
    groups.push_back(optimal_properties());
    groups.push_back(verify_properties());
  }
  std::vector<Property> chosen;
  for (auto& group : groups) {
    std::ranges::copy_if(group, std::back_inserter(chosen), [&](const Property& property) {
      return in_lower_case(property.name).find(in_lower_case(filter)) != std::string::npos;
    });
  }
  if (chosen.empty())
    throw InputError(fmt::format("no property's name contains '{}'", filter), {{"see {}", "list"}});
  return chosen;
}

}  // namespace detail

std::vector<PropertyResult> check_properties(const Scheme& scheme, const Rational& claim,
                                             const PropertyOptions& options) {
  if (options.cases == 0 || options.cases > 100'000'000) throw InputError("a property takes 1 to 10^8 cases");
  const auto properties = detail::properties_of({scheme, claim}, options.filter);
  std::vector<PropertyResult> results;
  const Deadline stoppable(detail::Watch{.stop = options.resources.stop});
  // One at a time: RapidCheck keeps the running property in global state.
  Resources resources = options.resources;
  resources.threads = 1;
  detail::parallel_for(properties.size(), resources, [&](std::size_t index, unsigned) {
    results.push_back(detail::check(properties[index], options));
  });
  return results;
}

}  // namespace rcrs
