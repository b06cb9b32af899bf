// A function on fractions alone, as a Pruning that serves doubles too and remembers every answer.
#pragma once

#include "rcrs/reference/pruning.hpp"

namespace rcrs::detail {

Pruning remembered(const FractionPruning& pruning);

}  // namespace rcrs::detail
