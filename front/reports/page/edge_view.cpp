#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "front/reports/formats.hpp"
#include "front/reports/page/parts.hpp"
#include "front/system/terminal.hpp"

namespace rcrs::front {

EdgeView::EdgeView(const Figure& figure, bool has_rows)
    : figure_(figure),
      edges_(figure.graph.edge_count()),
      has_rows_(has_rows),
      claim_(to_double(figure.claim)) {
  std::iota(edges_.begin(), edges_.end(), EdgeId{0});
  const auto shown = edges_.begin() + static_cast<std::ptrdiff_t>(std::min(edges_.size(), most_rows_on_page));
  std::ranges::partial_sort(edges_, shown, {},
                            [&](EdgeId e) { return std::tuple(!is_judged(e), ratio(e), e); });
  edges_.erase(shown, edges_.end());
  for (const EdgeId e : edges_) {
    if (!is_judged(e) || fails(e)) continue;
    bottom_ = std::min(bottom_, ratio(e));
    top_ = std::max(top_, ratio(e));
  }
  if (bottom_ > top_) bottom_ = top_ = claim_;
  bottom_ = std::min(0.99, std::floor(bottom_ * 100) / 100);
  top_ = std::max(bottom_ + 0.01, std::ceil(top_ * 100) / 100);
}

double EdgeView::ratio(EdgeId e) const {
  if (!figure_.exact_ratio.empty()) return figure_.exact_ratio[e];
  return figure_.simulated_ratio.empty() ? claim_ : figure_.simulated_ratio[e].value;
}

bool EdgeView::fails(EdgeId e) const {
  const bool estimated = figure_.exact_ratio.empty() && !figure_.simulated_ratio.empty();
  return is_judged(e) && (estimated ? figure_.simulated_ratio[e].high : ratio(e)) < claim_;
}

std::string EdgeView::colour(EdgeId e) const {
  if (!is_judged(e)) return "#8d95a3";
  return fails(e) ? "#d11a2a" : colour_on_scale((ratio(e) - bottom_) / (top_ - bottom_));
}

std::string EdgeView::link(EdgeId e) const { return has_rows_ ? fmt::format(R"(href="#edge-{}")", e) : ""; }

std::string EdgeView::summary(EdgeId e) const {
  const auto [u, v] = figure_.graph.edge(e);
  std::string text = fmt::format("{} – {}: x = {:.6g}", clipped(figure_.graph.name(u), 60),
                                 clipped(figure_.graph.name(v), 60), figure_.x[e]);
  if (!figure_.exact_ratio.empty())
    text += (figure_.is_bounded ? ", ratio " : ", exact ratio ") + decimal(figure_.exact_ratio[e]);
  if (!figure_.simulated_ratio.empty()) {
    text += fmt::format(", simulated {} to {}",
                        decimal(sampled(figure_.simulated_ratio[e], Sampled::Part::low_end)),
                        decimal(sampled(figure_.simulated_ratio[e], Sampled::Part::high_end)));
  }
  return html_text(text);
}

std::string colour_on_scale(double share) {
  // It darkens steadily, so it survives colour blindness and a grey print. Red is kept for failures.
  static constexpr std::array<std::array<double, 3>, 4> stops{
      {{232, 176, 30}, {74, 168, 108}, {32, 116, 156}, {44, 42, 118}}};
  const double place = std::clamp(share, 0.0, 1.0) * 3;
  const std::size_t below = std::min<std::size_t>(static_cast<std::size_t>(place), 2);
  std::string colour = "#";
  for (std::size_t i = 0; i < 3; ++i) {
    colour += fmt::format("{:02x}", std::lround(std::lerp(stops[below][i], stops[below + 1][i],
                                                          place - static_cast<double>(below))));
  }
  return colour;
}

}  // namespace rcrs::front
