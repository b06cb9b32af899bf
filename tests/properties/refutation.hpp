// A wrong variant counts as caught only if the intended assertion of the intended property fails. An
// exception does not count.
#pragma once

#include <stdexcept>

#include "properties/property.hpp"

namespace rcrs::test {

/// Whether the property fails on an assertion whose text contains `assertion`.
inline bool is_refuted(const detail::Property& property, const std::string& assertion,
                       std::size_t cases = 100) {
  const std::string failure = detail::check(property, {.cases = cases}).failure.value_or("");
  const std::size_t macro = std::min(failure.find("RC_ASSERT"), failure.find("RC_FAIL"));
  return macro != std::string::npos && failure.find(assertion, macro) != std::string::npos;
}

/// The same for the first property whose name starts with `name`.
inline bool is_refuted(const std::vector<detail::Property>& properties, const std::string& name,
                       const std::string& assertion, std::size_t cases = 100) {
  for (const detail::Property& property : properties) {
    if (property.name.starts_with(name)) return is_refuted(property, assertion, cases);
  }
  throw std::logic_error("no property's name starts with " + name);
}

}  // namespace rcrs::test
