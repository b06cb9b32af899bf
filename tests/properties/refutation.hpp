// A wrong variant counts as caught only if the intended assertion of the intended property fails. An
// exception does not count.
#pragma once

#include "properties/property.hpp"

namespace rcrs::test {

inline bool fails_on(const std::optional<std::string>& failure, const std::string& assertion) {
  const std::size_t macro =
      failure ? std::min(failure->find("RC_ASSERT"), failure->find("RC_FAIL")) : std::string::npos;
  return macro != std::string::npos && failure->find(assertion, macro) != std::string::npos;
}

/// Checks the first property whose name starts with `name`.
inline std::optional<std::string> failure_of(const detail::Subject& subject, const std::string& name) {
  for (const detail::Property& property : detail::all_properties(subject)) {
    if (property.name.starts_with(name)) return detail::check(property, subject, {.cases = 1000}).failure;
  }
  throw std::logic_error("no property's name starts with " + name);
}

/// Whether that property fails on an assertion whose text contains `assertion`.
inline bool is_refuted(const detail::Subject& wrong, const std::string& name, const std::string& assertion) {
  return fails_on(failure_of(wrong, name), assertion);
}

}  // namespace rcrs::test
