// Each edge's exact ratio and simulated interval against the claim, as SVG: one row per edge, the lowest on
// top. Rows are labelled while there is room, and ranked after that.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "front/reports/formats.hpp"
#include "front/reports/page/parts.hpp"
#include "front/system/terminal.hpp"

namespace rcrs::front {
namespace {

constexpr double chart_width = 560;
constexpr double chart_height = 420;
constexpr double chart_top = 24;
constexpr double chart_bottom = chart_height - 24;

/// The ratios that the chart spans, in round steps.
struct RatioAxis {
  double low = 0;
  double high = 1;
  double step = 0.1;
  double left = 0;

  double place(double ratio) const { return left + (chart_width - 20 - left) * (ratio - low) / (high - low); }
};

RatioAxis axis_for(const EdgeView& view, double left) {
  double low = view.claim();
  double high = view.claim();
  for (const EdgeId e : view.edges()) {
    const Estimate span = view.figure().simulated_ratio.empty() ? Estimate{0, view.ratio(e), view.ratio(e)}
                                                                : view.figure().simulated_ratio[e];
    low = std::min({low, span.low, view.ratio(e)});
    high = std::max({high, span.high, view.ratio(e)});
  }
  double step = 0.2;
  for (const double finer : {0.1, 0.05, 0.02, 0.01}) {
    if (high - low <= 7 * finer) step = finer;
  }
  return {std::max(0.0, std::floor(low / step - 0.25) * step),
          std::max(high, std::min(1.0, std::ceil(high / step + 0.25) * step)), step, left};
}

void write_chart_frame(const EdgeView& view, const RatioAxis& axis, std::ostream& out) {
  const double claim = axis.place(view.claim());
  out << fmt::format(R"(<rect class="short" x="{:.1f}" y="{}" width="{:.1f}" height="{}"/>)", axis.left,
                     chart_top, claim - axis.left, chart_bottom - chart_top);
  for (int i = 0; axis.low + i * axis.step <= axis.high + 1e-9; ++i) {
    const double ratio = axis.low + i * axis.step;
    out << fmt::format(
               R"(<line class="grid" x1="{0:.1f}" x2="{0:.1f}" y1="{1}" y2="{2}"/><text class="tick" x="{0:.1f}" y="{3}">{4:.2f}</text>)",
               axis.place(ratio), chart_top, chart_bottom, chart_bottom + 16, ratio)
        << '\n';
  }
  out << fmt::format(
             R"(<line class="claim" x1="{0:.1f}" x2="{0:.1f}" y1="{1}" y2="{2}"/><text class="tick claim" x="{0:.1f}" y="{3}">{4}</text>)",
             claim, chart_top - 4, chart_bottom, chart_top - 9, short_fraction(view.figure().claim))
      << '\n';
}

std::string chart_label(const Graph& graph, EdgeId e) {
  return clipped(graph.name(graph.edge(e).u), 11) + " – " + clipped(graph.name(graph.edge(e).v), 11);
}

}  // namespace

void write_ratio_chart(const EdgeView& view, std::ostream& out) {
  const Figure& figure = view.figure();
  const std::size_t rows = view.edges().size();
  const bool labelled = rows <= most_labelled_edges;
  std::size_t label_width = 5;
  for (std::size_t i = 0; labelled && i < rows; ++i)
    label_width = std::max(label_width, display_width(chart_label(figure.graph, view.edges()[i])));
  const RatioAxis axis = axis_for(view, 14 + 7 * static_cast<double>(std::min<std::size_t>(label_width, 30)));
  const double pitch = (chart_bottom - chart_top) / static_cast<double>(std::max<std::size_t>(rows, 1));
  const auto height_of = [&](std::size_t rank) {
    return chart_top + pitch * (static_cast<double>(rank) + 0.5);
  };

  out << fmt::format(
             R"(<figure id="ratios"><h2>Pr[selected | active], {}</h2><svg viewBox="0 0 {} {}" role="img" aria-label="Each edge's ratio against the claim">)",
             labelled ? "lowest first" : "edges by rank", chart_width, chart_height)
      << '\n';
  write_chart_frame(view, axis, out);
  for (std::size_t rank = 0; rank < rows && !figure.simulated_ratio.empty(); ++rank) {
    const Estimate& estimate = figure.simulated_ratio[view.edges()[rank]];
    const double thickness = labelled ? std::min(0.8 * pitch, 14.0) : pitch;
    out << fmt::format(R"(<rect class="interval" x="{:.1f}" y="{:.2f}" width="{:.1f}" height="{:.2f}"/>)",
                       axis.place(estimate.low), height_of(rank) - thickness / 2,
                       std::max(1.0, axis.place(estimate.high) - axis.place(estimate.low)), thickness)
        << '\n';
  }
  for (std::size_t rank = rows; rank-- > 0;) {
    const EdgeId e = view.edges()[rank];
    out << fmt::format(
        R"(<a {} tabindex="-1"><circle class="ratio" cx="{:.1f}" cy="{:.2f}" r="{}" fill="{}"><title>{}</title></circle></a>)",
        view.link(e), axis.place(view.ratio(e)), height_of(rank), labelled || view.fails(e) ? 4 : 2,
        view.colour(e), view.summary(e));
    const std::size_t stride = rows > 500 ? 200 : rows > 100 ? 50 : 10;
    if (labelled || rank == 0 || (rank + 1) % stride == 0) {
      out << fmt::format(R"(<text class="label" x="{:.1f}" y="{:.1f}">{}</text>)", axis.left - 8,
                         height_of(rank) + 4,
                         labelled ? html_text(chart_label(figure.graph, e)) : std::to_string(rank + 1));
    }

    out << '\n';
  }
  out << R"(</svg><figcaption><p class="key"><span><i class="point"></i>)"
      << (figure.exact_ratio.empty() ? "estimate" : "exact value") << "</span>";
  if (!figure.simulated_ratio.empty()) out << R"(<span><i class="band"></i>simulated interval</span>)";
  out << R"(<span><i class="dash"></i>the claim</span></p></figcaption></figure>)" << '\n';
}

}  // namespace rcrs::front
