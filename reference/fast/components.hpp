// Optima and greedy values add up over the connected components of the edges that have atoms, so an
// exponential computation pays only for the largest.
#pragma once

#include "reference/core/arithmetic.hpp"
#include "reference/core/atoms.hpp"

namespace rcrs::detail {

/// The components that have edges, each with its edges by rising number.
std::vector<Component> components_of(const AtomTable<Rational>& table);

/// Bit j is set if edge j is edge i or shares an end with it. The component has at most 32 edges.
std::uint32_t conflicts_of(const Component& component, std::size_t i);

/// How many times slower than on small numbers the arithmetic on a component's probabilities and values runs.
double digit_slowdown(const AtomTable<Rational>& table, const Component& component);

}  // namespace rcrs::detail
