// A pruning function from text: numbers, x, t, + - * /, whole powers, brackets and products like 3x.
#pragma once

#include "rcrs/reference/scheme.hpp"

namespace rcrs::detail {

/// Throws an InputError that points at the offending character.
Pruning parse_pruning(const std::string& text);

}  // namespace rcrs::detail
