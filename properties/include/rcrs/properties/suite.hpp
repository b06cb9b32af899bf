// The property suite, on any scheme.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "rcrs/reference/resources.hpp"
#include "rcrs/reference/scheme.hpp"

namespace rcrs {

struct PropertyOptions {
  /// Random cases for each property.
  std::size_t cases = 100;
  std::uint64_t seed = 1;
  /// Runs only the properties whose name contains this text, in any letter case.
  std::string filter{};
  Resources resources{};
};

struct PropertyResult {
  std::string name;
  /// The cases that passed.
  std::size_t cases = 0;
  /// The seed, the cause and the shrunk counterexample. As a file, it is an instance table with comments.
  std::optional<std::string> failure;
};

/// The properties that `check_properties` would check.
std::vector<std::string> property_names(const Scheme& scheme, const Rational& claim,
                                        const std::string& filter = {});

/// Checks every property that applies to the scheme, which is claimed to be `claim`-selectable.
/// Throws an InputError if the filter matches none, or if the scheme refuses an instance as bad input.
std::vector<PropertyResult> check_properties(const Scheme& scheme, const Rational& claim,
                                             const PropertyOptions& options = {});

}  // namespace rcrs
