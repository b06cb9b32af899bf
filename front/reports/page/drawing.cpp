// The graph as SVG: colour shows an edge's ratio, and width its x.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <ranges>

#include "front/reports/formats.hpp"
#include "front/reports/page/parts.hpp"
#include "front/system/terminal.hpp"

namespace rcrs::front {
namespace {

constexpr double drawing_width = 560;
constexpr double drawing_height = 420;
constexpr std::size_t most_labelled_vertices = 50;
constexpr std::size_t most_vertices_drawn_whole = 2000;

/// Where each vertex that is drawn goes.
std::map<Vertex, Point> place_vertices(const EdgeView& view, Point margin) {
  const Graph& graph = view.figure().graph;
  std::map<Vertex, Vertex> numbers;
  for (Vertex v = 0;
       view.is_complete() && graph.vertex_count() <= most_vertices_drawn_whole && v < graph.vertex_count();
       ++v)
    numbers[v];
  std::vector<EdgeId> shown = view.edges();
  std::ranges::sort(shown);  // so that the picture depends on the graph alone
  for (const EdgeId e : shown) numbers.insert({{graph.edge(e).u, 0}, {graph.edge(e).v, 0}});
  Vertex count = 0;
  for (auto& entry : numbers) entry.second = count++;
  std::vector<Edge> edges;
  edges.reserve(shown.size());
  for (const EdgeId e : shown) edges.push_back({numbers[graph.edge(e).u], numbers[graph.edge(e).v]});

  const std::vector<Point> points = lay_out(Graph(count, std::move(edges)));
  const Point size = far_corner(points);
  const double scale = std::min({(drawing_width - 2 * margin.x) / std::max(size.x, 0.1),
                                 (drawing_height - 2 * margin.y) / std::max(size.y, 0.1), 240.0});
  std::map<Vertex, Point> places;
  for (const auto& [v, number] : numbers) {
    places[v] = {drawing_width / 2 + scale * (points[number].x - size.x / 2),
                 drawing_height / 2 + scale * (points[number].y - size.y / 2)};
  }
  return places;
}

void write_edge_lines(const EdgeView& view, const std::map<Vertex, Point>& places, std::ostream& out) {
  const Figure& figure = view.figure();
  double largest_x = 1e-300;
  for (const EdgeId e : view.edges()) largest_x = std::max(largest_x, figure.x[e]);
  const double widest = std::clamp(36 / std::sqrt(static_cast<double>(view.edges().size() + 1)), 1.4, 5.0);
  for (const EdgeId e : std::views::reverse(view.edges())) {  // the worst on top
    const Point from = places.at(figure.graph.edge(e).u);
    const Point to = places.at(figure.graph.edge(e).v);
    const double width =
        std::max(widest * (0.3 + 0.7 * std::sqrt(figure.x[e] / largest_x)), view.fails(e) ? 0.8 * widest : 0);
    out << fmt::format(
               R"(<a {} tabindex="-1"><line class="edge{}" x1="{:.1f}" y1="{:.1f}" x2="{:.1f}" y2="{:.1f}" stroke="{}" stroke-width="{:.2f}"><title>{}</title></line></a>)",
               view.link(e),
               view.fails(e)       ? " fails"
               : view.is_judged(e) ? ""
                                   : " unused",
               from.x, from.y, to.x, to.y, view.colour(e), width, view.summary(e))
        << '\n';
  }
}

void write_vertex_marks(const Graph& graph, const std::map<Vertex, Point>& places, bool names_fit_inside,
                        std::ostream& out) {
  const bool labelled = places.size() <= most_labelled_vertices;
  const double radius = !labelled             ? (places.size() > 400 ? 1.2 : 2.2)
                        : !names_fit_inside   ? 5
                        : places.size() <= 20 ? 13
                                              : 9;
  for (const auto& [v, at] : places) {
    out << fmt::format(
               R"(<circle class="vertex{}" cx="{:.1f}" cy="{:.1f}" r="{}"><title>{}</title></circle>)",
               labelled ? "" : " dot", at.x, at.y, radius, html_text(clipped(graph.name(v), 200)))
        << '\n';
  }
  if (!labelled) return;
  for (const auto& [v, at] : places) {
    out << fmt::format(R"(<text class="name{}" x="{:.1f}" y="{:.1f}">{}</text>)",
                       names_fit_inside ? "" : " beside", at.x, at.y + (names_fit_inside ? 4 : -10),
                       html_text(clipped(graph.name(v), 16)))
        << '\n';
  }
}

void write_colour_key(const EdgeView& view, std::ostream& out) {
  out << fmt::format(
      R"html(<p class="key"><span><i style="background:#d11a2a"></i>below {0}</span><span>{6:.2f}<i class="scale" style="background:linear-gradient(90deg,{1},{2},{3},{4})"></i>{5:.2f}</span>)html",
      short_fraction(view.figure().claim), colour_on_scale(0), colour_on_scale(1.0 / 3),
      colour_on_scale(2.0 / 3), colour_on_scale(1), view.top(), view.bottom());
  if (!view.edges().empty() && !view.is_judged(view.edges().back()))
    out << R"(<span><i style="background:#8d95a3"></i>x = 0</span>)";
  out << "<span>width grows with x</span></p>\n";
}

}  // namespace

void write_drawing(const EdgeView& view, std::ostream& out) {
  const Graph& graph = view.figure().graph;
  bool names_fit_inside = true;
  for (Vertex v = 0; v < std::min(graph.vertex_count(), most_labelled_vertices); ++v) {
    if (display_width(graph.name(v)) > 2) names_fit_inside = false;
  }

  const std::map<Vertex, Point> places =
      place_vertices(view, names_fit_inside || graph.vertex_count() > most_labelled_vertices ? Point{18, 18}
                                                                                             : Point{60, 28});
  out << fmt::format(
             R"(<figure id="graph"><h2>The graph, coloured by ratio</h2><svg viewBox="0 0 {} {}" role="img" aria-label="The graph, with each edge coloured by its ratio">)",
             drawing_width, drawing_height)
      << '\n';
  write_edge_lines(view, places, out);
  write_vertex_marks(graph, places, names_fit_inside, out);
  out << "</svg>\n<figcaption>";
  write_colour_key(view, out);
  if (!view.is_complete()) {
    out << fmt::format("<p>Only the {} edges of lowest ratio, of {}.</p>", view.edges().size(),
                       graph.edge_count());
  } else if (places.size() < graph.vertex_count()) {
    out << "<p>Isolated vertices are left out.</p>";
  }
  out << "</figcaption></figure>\n";
}

}  // namespace rcrs::front
