#include <fmt/core.h>

#include <algorithm>
#include <mutex>
#include <sstream>

#include "properties/property.hpp"
#include "rapidcheck/detail/TestListenerAdapter.h"
#include "rcrs/exact/schemes.hpp"
#include "rcrs/reference/read.hpp"
#include "reference/io/text.hpp"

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

}  // namespace

// RapidCheck's public rc::check takes its seed and number of cases from an environment variable, once for the
// whole process, and returns only a truth value. Seeds for each call and counterexamples as values need
// rc::detail.
PropertyResult check(const Property& property, const Subject& subject, const PropertyOptions& options) {
  // RapidCheck keeps the running property in global state, so threads take turns.
  static std::recursive_mutex turn;
  const std::scoped_lock lock(turn);
  if (property.fixed_cases) {
    const PropertyResult fixed = check({property.name, property.fixed_cases}, subject, {1, options.seed});
    return fixed.failure ? fixed : check({property.name, property.body}, subject, options);
  }
  rc::detail::TestParams parameters;
  parameters.seed = options.seed;
  parameters.maxSuccess = static_cast<int>(options.cases);
  rc::detail::TestListenerAdapter silent;
  // Input that the scheme cannot take, a limit or a request to stop refutes nothing, so it ends the check.
  // RapidCheck is told of it as a failure, or it would go on through all its cases.
  std::exception_ptr refusal;
  const auto body = [&] {
    try {
      if (refusal) return;
      checkpoint();
      property.body(subject);
    } catch (const InputError&) {
      refusal = std::current_exception();
      throw;
    } catch (const Interrupted&) {
      refusal = std::current_exception();
      throw;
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

std::vector<Property> all_properties(const Subject& subject) {
  std::vector<Property> all;
  for (PropertyFile* file :
       {section_2_properties,  theorem_1_properties,  lemma_2_properties,        lemma_3_properties,
        theorem_4_properties,  lemma_5_properties,    theorem_6_properties,      theorem_7_properties,
        lemma_8_properties,    lemma_9_properties,    lemma_10_properties,       lemma_13_properties,
        theorem_14_properties, footnote_4_properties, tight_constant_properties, other_schemes_properties,
        time_properties,       schedules_properties,  policies_properties,       engines_properties,
        twins_properties,      verdicts_properties})
    std::ranges::move(file(subject), std::back_inserter(all));
  return all;
}

/// Whether the scheme is the paper's, as far as two 17-digit values of x can tell.
static bool seems_the_papers(const Scheme& scheme) {
  const Instance<Rational> path = parse_instance("a b 0.31415926535897932\nb c 0.57721566490153286\n");
  return proved_ratio(scheme, path) == better_constant();
}

static std::vector<Property> chosen_properties(const Subject& subject, const std::string& filter) {
  const Rule* rule = rule_of(subject.scheme);
  const bool is_papers = rule != nullptr && rule->prunes() && seems_the_papers(subject.scheme);
  std::vector<Property> chosen = all_properties(subject);
  std::erase_if(chosen, [&](const Property& property) {
    return !(is_papers || property.is_for_any_scheme) || !has(lower_case(property.name), lower_case(filter));
  });
  if (chosen.empty())
    throw InputError(fmt::format("no property's name contains '{}'", filter), {{"see {}", "list"}});
  return chosen;
}

}  // namespace detail

std::vector<std::string> property_names(const Scheme& scheme, const Rational& claim,
                                        const std::string& filter) {
  std::vector<std::string> names;
  for (const detail::Property& property : detail::chosen_properties({scheme, claim}, filter))
    names.push_back(property.name);
  return names;
}

std::vector<PropertyResult> check_properties(const Scheme& scheme, const Rational& claim,
                                             const PropertyOptions& options) {
  if (options.cases == 0 || options.cases > 100'000'000) throw InputError("a property takes 1 to 10^8 cases");
  const detail::Subject subject{scheme, claim};
  const auto properties = detail::chosen_properties(subject, options.filter);
  std::vector<PropertyResult> results;
  const Deadline stoppable(detail::Watch{.stop = options.resources.stop});
  for (const detail::Property& property : properties) {
    results.push_back(detail::check(property, subject, options));
    checkpoint(options.resources, detail::share_of(results.size(), properties.size()));
  }
  return results;
}

}  // namespace rcrs
