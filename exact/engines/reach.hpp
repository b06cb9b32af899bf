// What an exact engine would cost, worked out before it starts from the vertices and the size of the numbers.
#pragma once

#include <string>

#include "rcrs/exact/selection.hpp"

namespace rcrs::detail {

struct Cost {
  /// On one core of about 2.5 GHz. Good to a factor of three or so.
  double seconds = 0;
  double bytes = 0;
};

/// Infinite where the engine's own bounds on vertices or digits are passed. The engine is not `fastest`.
Cost estimate_cost(Engine engine, const Instance<Rational>& instance, const Scheme& scheme);

inline const Remedy simulate_instead{"use {}, which works at any size", "simulate"};

/// Throws a LimitError with the remedy unless the cost fits the resources and the machine.
void require_within_reach(const Cost& cost, const std::string& work, const Resources& resources,
                          const Remedy& remedy = simulate_instead);

}  // namespace rcrs::detail
