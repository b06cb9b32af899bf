// What the parts of the HTML page share.
#pragma once

#include <ostream>

#include "front/reports/report.hpp"

namespace rcrs::front {

/// A browser shows this many edges, or rows of a table, without strain.
inline constexpr std::size_t most_rows_on_page = 2000;
/// Up to here, every edge is labelled and tables keep the input's order.
inline constexpr std::size_t most_labelled_edges = 30;

/// Safe between tags and in a quoted attribute.
std::string html_text(const std::string& text);

/// The edges that a page shows, and how it colours them. The figure must outlive it.
class EdgeView {
 public:
  EdgeView(const Figure& figure, bool has_rows);

  const Figure& figure() const { return figure_; }
  /// By rising ratio, and those with x = 0 last.
  const std::vector<EdgeId>& edges() const { return edges_; }
  bool is_complete() const { return edges_.size() == figure_.graph.edge_count(); }
  double claim() const { return claim_; }
  /// The ends of the colour scale, which spans the ratios that meet the claim.
  double bottom() const { return bottom_; }
  double top() const { return top_; }

  /// Exact if known.
  double ratio(EdgeId e) const;
  bool is_judged(EdgeId e) const { return figure_.x[e] > 0; }
  /// An estimate fails only if its whole interval does.
  bool fails(EdgeId e) const;
  std::string colour(EdgeId e) const;
  /// The attribute that leads to its row, if it has one.
  std::string link(EdgeId e) const;
  /// For a tooltip, as HTML.
  std::string summary(EdgeId e) const;

 private:
  const Figure& figure_;
  std::vector<EdgeId> edges_;
  bool has_rows_;
  double claim_;
  double bottom_ = 1;
  double top_ = 0;
};

/// From 0 to 1.
std::string colour_on_scale(double share);

struct Point {
  double x = 0;
  double y = 0;
};

/// Places a graph's vertices so that distances on the page follow distances in the graph. Deterministic, and
/// quadratic in the largest component.
/// One point for each vertex, at coordinates of at least 0. An edge is about 1 long.
std::vector<Point> lay_out(const Graph& graph);

/// The largest coordinates.
Point far_corner(const std::vector<Point>& points);

void write_drawing(const EdgeView& view, std::ostream& out);
void write_bar_chart(const BarChart& chart, std::ostream& out);
void write_timeline(const Timeline& timeline, std::ostream& out);
void write_ratio_chart(const EdgeView& view, std::ostream& out);

}  // namespace rcrs::front
