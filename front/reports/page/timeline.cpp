// A schedule against the time, as SVG: each edge's probability of acceptance, and the ratio that it has
// reached.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "front/reports/formats.hpp"
#include "front/reports/page/parts.hpp"
#include "front/system/terminal.hpp"
#include "rcrs/exact/paced.hpp"

namespace rcrs::front {
namespace {

/// Colours that stay apart for the colour-blind, each with its own dashes for print.
constexpr std::array<std::pair<const char*, const char*>, 6> curve_styles{{{"#d55e00", "none"},
                                                                           {"#0072b2", "8 3"},
                                                                           {"#009e73", "2 3"},
                                                                           {"#cc79a7", "8 3 2 3"},
                                                                           {"#e69f00", "14 3"},
                                                                           {"#1b2230", "4 4"}}};

/// An edge that is drawn, and how many have its x and its probabilities.
struct EdgeOfAKind {
  EdgeId edge = 0;
  std::size_t alike = 0;
};

/// By rising x. If there are too many kinds, these are evenly spread from the lightest to the heaviest.
std::pair<std::vector<EdgeOfAKind>, std::size_t> edges_to_draw(const Timeline& timeline) {
  const auto precedes = [&](EdgeId e, EdgeId f) {
    return std::tie(timeline.instance.x(e), timeline.schedule.accept(e)) <
           std::tie(timeline.instance.x(f), timeline.schedule.accept(f));
  };
  std::map<EdgeId, std::size_t, decltype(precedes)> counts(precedes);
  for (EdgeId e = 0; e < timeline.instance.graph().edge_count(); ++e) ++counts[e];
  std::vector<EdgeOfAKind> drawn;
  const std::size_t shown = std::min(counts.size(), curve_styles.size());
  for (std::size_t i = 0; i < shown; ++i) {
    const std::size_t rank = i * (counts.size() - 1) / std::max<std::size_t>(shown - 1, 1);
    const auto [edge, alike] = *std::next(counts.begin(), static_cast<std::ptrdiff_t>(rank));
    drawn.push_back({edge, alike});
  }
  return {drawn, counts.size()};
}

std::string stroke_of(std::size_t index) {
  return fmt::format(R"(class="curve" stroke="{}" stroke-dasharray="{}")", curve_styles.at(index).first,
                     curve_styles.at(index).second);
}

/// Each curve has a value for each round: a level that it keeps, or else one that it has reached at the end.
void write_curves(const std::string& id, const std::string& heading,
                  const std::vector<std::vector<double>>& curves, bool are_levels, std::ostream& out) {
  constexpr double left = 44, width = 500, top = 10, height = 280;
  double most = 0.2;
  for (const std::vector<double>& curve : curves)
    most = std::max(most, std::ceil(5 * std::ranges::max(curve)) / 5);
  const auto height_at = [&](double value) { return top + height * (1 - value / most); };
  out << fmt::format(
             R"(<figure id="{0}"><h2>{1}</h2><svg viewBox="0 0 560 330" role="img" aria-label="{1}">)", id,
             heading)
      << '\n';
  for (int fifth = 0; fifth <= 5; ++fifth) {
    const double share = fifth / 5.0;
    out << fmt::format(
               R"(<path class="grid" d="M{0} {1}v{2}M{3} {4:.1f}h{5}"/><text class="tick" x="{0}" y="{6}">{7:.1f}</text><text class="label" x="{8}" y="{9:.1f}">{10:.2f}</text>)",
               left + width * share, top, height, left, height_at(share * most), width, top + height + 16,
               share, left - 6, height_at(share * most) + 4, share * most)
        << '\n';
  }
  out << fmt::format(R"(<text class="tick" x="{}" y="{}">time</text>)", left + width / 2, top + height + 34);
  for (std::size_t i = 0; i < curves.size(); ++i) {
    out << fmt::format(R"(<path {} d="M{} {:.1f})", stroke_of(i), left,
                       height_at(are_levels ? curves[i][0] : 0));
    for (std::size_t round = 0; round < curves[i].size(); ++round) {
      const double end =
          left + width * static_cast<double>(round + 1) / static_cast<double>(curves[i].size());
      const double level = height_at(curves[i][round]);
      out << (are_levels ? fmt::format("V{:.1f}H{:.1f}", level, end)
                         : fmt::format("L{:.1f} {:.1f}", end, level));
    }
    out << "\"/>\n";
  }
  out << "</svg></figure>\n";
}

}  // namespace

void write_timeline(const Timeline& timeline, std::ostream& out) {
  const auto [drawn, kinds] = edges_to_draw(timeline);
  if (drawn.empty()) return;
  const auto reached = ratios_by_round(timeline.instance, timeline.schedule);
  std::vector<std::vector<double>> acceptance, ratios;
  for (const EdgeOfAKind& each : drawn) {
    acceptance.push_back(timeline.schedule.accept(each.edge));
    if (reached) ratios.push_back((*reached)[each.edge]);
  }
  out << R"(<div class="figures">)" << '\n';
  write_curves("acceptance", "Probability of accepting", acceptance, true, out);
  if (reached) write_curves("progress", "Ratio reached so far", ratios, false, out);
  out << R"(</div><p class="key note">)";
  const Graph& graph = timeline.instance.graph();
  for (std::size_t i = 0; i < drawn.size(); ++i) {
    const auto [edge, alike] = drawn[i];
    out << fmt::format(
        R"(<span><svg viewBox="0 0 30 8"><path {} d="M0 4h30"/></svg>{}, x = {:.3g}{}</span>)", stroke_of(i),
        html_text(clipped(graph.name(graph.edge(edge).u), 11) + " – " +
                  clipped(graph.name(graph.edge(edge).v), 11)),
        timeline.instance.x(edge), alike > 1 ? fmt::format(", and {} like it", alike - 1) : "");
  }
  if (kinds > drawn.size())
    out << fmt::format("<span>These are {} of {} curves, from the lightest edge to the heaviest.</span>",
                       drawn.size(), kinds);
  if (!reached) out << "<span>The graph is too large to follow its ratios.</span>";
  out << "</p>\n";
}

}  // namespace rcrs::front
