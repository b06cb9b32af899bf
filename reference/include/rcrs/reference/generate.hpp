// Named families of instances, as `rcrs generate` prints them. A random one depends on its seed alone.
#pragma once

#include <cstdint>
#include <optional>

#include "rcrs/reference/instance.hpp"
#include "rcrs/reference/stochastic_graph.hpp"

namespace rcrs {

enum class Family {
  /// In the first four, every edge has x = 1 / the largest degree.
  complete,
  cycle,
  path,
  star,
  /// An edge of x = 1/100, the spine, whose two ends share the rest of their x among common neighbours, the
  /// pages. Without padding the spine has a low ratio.
  book,
  /// Uniformly random edges. Their x are irregular, with two decimals, or more where a degree passes 50.
  random,
  /// Irregular x too, but 1-regular, on a shuffled circulant graph. The number of edges must be a multiple of
  /// the number of vertices, or that of all pairs.
  regular,
  /// K_n,n with x = 1/n, where n is the size.
  bipartite
};

/// `size` counts the vertices, or the pages of a book, or one side of a bipartite graph. Only the random
/// families take `edges`, by default 5 for each vertex.
Instance<Rational> generate(Family family, std::size_t size, std::optional<std::size_t> edges = {},
                            std::uint64_t seed = 1);

/// Gives each edge random outcomes that suit the application.
StochasticGraph<Rational> with_random_outcomes(const Graph& graph, Problem problem, std::uint64_t seed = 1);

}  // namespace rcrs
