// Places a graph's vertices so that distances on the page follow distances in the graph. Deterministic, and
// quadratic in the largest component.
#pragma once

#include <vector>

#include "rcrs/reference/graph.hpp"

namespace rcrs::front {

struct Point {
  double x = 0;
  double y = 0;
};

/// One point for each vertex, at coordinates of at least 0. An edge is about 1 long.
std::vector<Point> lay_out(const Graph& graph);

/// The largest coordinates.
Point far_corner(const std::vector<Point>& points);

}  // namespace rcrs::front
