// Each component minimises its stress by stochastic gradient descent (Zheng, Pawar and Goodman, 2018), and
// the components are then set in rows.
#include "front/reports/page/parts.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <random>

namespace rcrs::front {
namespace {

/// Two vertices of a component, by their positions in it, and their distance in the graph.
struct Spring {
  std::uint32_t a = 0;
  std::uint32_t b = 0;
  float length = 0;
};

struct Drawn {
  std::vector<Vertex> vertices;
  std::vector<Point> points;
};

constexpr std::uint32_t unreached = std::numeric_limits<std::uint32_t>::max();

void measure_distances(const Graph& graph, Vertex start, std::vector<std::uint32_t>& distance) {
  std::vector<Vertex> reached{start};
  distance[start] = 0;
  for (std::size_t i = 0; i < reached.size(); ++i) {
    for (const Incidence& next : graph.incident(reached[i])) {
      if (distance[next.neighbor] != unreached) continue;
      distance[next.neighbor] = distance[reached[i]] + 1;
      reached.push_back(next.neighbor);
    }
  }
}

std::vector<Spring> springs_of(const Graph& graph, const std::vector<Vertex>& vertices) {
  std::vector<Spring> springs;
  std::vector<std::uint32_t> distance(graph.vertex_count(), unreached);
  for (std::uint32_t a = 0; a < vertices.size(); ++a) {
    measure_distances(graph, vertices[a], distance);
    for (std::uint32_t b = 0; b < a; ++b)
      springs.push_back({a, b, static_cast<float>(distance[vertices[b]])});
    for (const Vertex v : vertices) distance[v] = unreached;
  }
  return springs;
}

double gap_between(Point p, Point q) {
  return std::sqrt((p.x - q.x) * (p.x - q.x) + (p.y - q.y) * (p.y - q.y));
}

std::vector<Point> on_a_circle(std::size_t count) {
  std::vector<Point> points;
  const double radius = count == 1 ? 0 : std::max(0.5, std::sqrt(static_cast<double>(count)) / 3);
  for (std::size_t i = 0; i < count; ++i) {
    const double angle = 2 * std::numbers::pi * (static_cast<double>(i) + (count % 2 == 0 ? 0.5 : 0)) /
                         static_cast<double>(count);
    points.push_back({radius * std::sin(angle), -radius * std::cos(angle)});
  }
  return points;
}

std::vector<Point> relaxed(std::size_t count, std::vector<Spring>& springs, int rounds,
                           std::mt19937& random) {
  std::vector<Point> points(count);
  for (Point& point : points)
    point = {static_cast<double>(random() % 1024) / 1024, static_cast<double>(random() % 1024) / 1024};
  const double longest = std::ranges::max(springs, {}, &Spring::length).length;
  for (int round = 0; round < rounds; ++round) {
    // A large component keeps one order, since shuffling would take most of its time.
    for (std::size_t i = 1; i < springs.size() && (round == 0 || count < 300); ++i)
      std::swap(springs[i], springs[random() % (i + 1)]);
    const double step =
        longest * longest * std::pow(0.01 / (longest * longest), static_cast<double>(round) / (rounds - 1));
    for (const auto [a, b, length] : springs) {
      const double gap = std::max(gap_between(points[a], points[b]), 1e-9);
      const double pull = std::min(1.0, step / (length * length)) * (gap - length) / (2 * gap);
      const Point move{pull * (points[a].x - points[b].x), pull * (points[a].y - points[b].y)};
      points[a] = {points[a].x - move.x, points[a].y - move.y};
      points[b] = {points[b].x + move.x, points[b].y + move.y};
    }
  }
  return points;
}

/// The stress, and a penalty for each vertex that would seem to lie on an edge.
double ugliness(const std::vector<Point>& points, const std::vector<Spring>& springs) {
  double total = 0;
  for (const auto [a, b, length] : springs) {
    const Point p = points[a];
    const Point q = points[b];
    const double gap = std::max(gap_between(p, q), 1e-9);
    total += (gap / length - 1) * (gap / length - 1);
    for (std::size_t c = 0; length == 1 && c < points.size(); ++c) {
      const double along = std::clamp(
          ((points[c].x - p.x) * (q.x - p.x) + (points[c].y - p.y) * (q.y - p.y)) / (gap * gap), 0.0, 1.0);
      if (c != a && c != b &&
          gap_between(points[c], {p.x + along * (q.x - p.x), p.y + along * (q.y - p.y)}) < 0.12)
        total += 0.5;
    }
  }
  return total;
}

/// Turns the drawing so that it is longest from left to right.
void turn_level(std::vector<Point>& points) {
  Point mean;
  for (const Point p : points)
    mean = {mean.x + p.x / static_cast<double>(points.size()),
            mean.y + p.y / static_cast<double>(points.size())};
  double skew = 0;
  double stretch = 0;
  for (Point& p : points) {
    p = {p.x - mean.x, p.y - mean.y};
    skew += 2 * p.x * p.y;
    stretch += p.x * p.x - p.y * p.y;
  }
  const double angle = std::atan2(skew, stretch) / 2;
  for (Point& p : points)
    p = {p.x * std::cos(angle) + p.y * std::sin(angle), p.y * std::cos(angle) - p.x * std::sin(angle)};
}

std::vector<Point> lay_out_component(const Graph& graph, const std::vector<Vertex>& vertices) {
  std::vector<Spring> springs = springs_of(graph, vertices);
  const auto edges = static_cast<std::size_t>(std::ranges::count(springs, 1.0F, &Spring::length));
  // Distances say little about a dense graph, and a circle hides none of its edges.
  if (10 * edges >= 7 * springs.size()) return on_a_circle(vertices.size());
  std::mt19937 random(1);
  const bool is_small = vertices.size() <= 40;
  std::vector<Point> best = relaxed(vertices.size(), springs, vertices.size() < 300 ? 60 : 20, random);
  for (int attempt = 0; is_small && attempt < 20; ++attempt) {
    std::vector<Point> other = relaxed(vertices.size(), springs, 60, random);
    if (ugliness(other, springs) < ugliness(best, springs)) best = std::move(other);
  }
  turn_level(best);
  return best;
}

void move_to_origin(std::vector<Point>& points) {
  const Point least{std::ranges::min(points, {}, &Point::x).x, std::ranges::min(points, {}, &Point::y).y};
  for (Point& p : points) p = {p.x - least.x, p.y - least.y};
}

}  // namespace

Point far_corner(const std::vector<Point>& points) {
  Point corner;
  for (const Point p : points) corner = {std::max(corner.x, p.x), std::max(corner.y, p.y)};
  return corner;
}

std::vector<Point> lay_out(const Graph& graph) {
  constexpr double spacing = 0.7;
  std::vector<Drawn> components;
  double area = 0;
  double widest = 0;
  for (const Component& part : connected_components(graph)) {
    Drawn component{part.vertices, {}};
    std::ranges::sort(component.vertices);
    component.points = lay_out_component(graph, component.vertices);
    move_to_origin(component.points);
    const Point size = far_corner(component.points);
    area += (size.x + spacing) * (size.y + spacing);
    widest = std::max(widest, size.x);
    components.push_back(std::move(component));
  }
  std::ranges::stable_sort(components, std::greater{},
                           [](const Drawn& component) { return component.vertices.size(); });

  std::vector<Point> points(graph.vertex_count());
  const double row_width = std::max(widest, 1.1 * std::sqrt(area));
  Point corner;
  double row_height = 0;
  for (const Drawn& component : components) {
    const Point size = far_corner(component.points);
    if (corner.x > 0 && corner.x + size.x > row_width) {
      corner = {0, corner.y + row_height + spacing};
      row_height = 0;
    }
    for (std::size_t i = 0; i < component.vertices.size(); ++i) {
      points[component.vertices[i]] = {corner.x + component.points[i].x, corner.y + component.points[i].y};
    }
    corner.x += size.x + spacing;
    row_height = std::max(row_height, size.y);
  }
  return points;
}

}  // namespace rcrs::front
