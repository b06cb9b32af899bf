// Random inputs for the body of a property. They are valid by construction, stay valid while RapidCheck
// shrinks them, and an instance is printed as a table.
#pragma once

#include <cstdint>
#include <vector>

#include "rcrs/reference/scheme.hpp"

namespace rcrs::detail {

enum class Shape {
  /// Any of the others.
  any,
  one_regular,
  slack,
  sparse,
  disconnected,
  /// Two busy vertices, and a light edge between them: where schemes do worst.
  two_hubs,
  /// x of 17 digits, one ulp apart, and near 0 and 1.
  untidy,
  /// x = 0, x = 1, tiny x, no edges, one vertex.
  degenerate
};

/// `max_vertices` is at least 2.
Instance<Rational> draw_instance(std::size_t max_vertices, Shape shape = Shape::any);

/// From `least` to `most`, both included, at every size.
std::size_t draw_count(std::size_t least, std::size_t most);
std::uint64_t draw_seed();
std::vector<Vertex> draw_permutation(std::size_t size);
/// At least 0, with up to 60 digits above and below.
Rational draw_rational();
/// One of the built-in schemes, with and without padding, and with another pruning function.
Scheme draw_built_in_scheme();

}  // namespace rcrs::detail
