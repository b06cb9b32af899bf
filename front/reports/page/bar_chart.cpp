// A bar for each policy or scheme, with its interval and its queries, against a bound, as SVG.
#include <fmt/core.h>

#include "front/reports/formats.hpp"
#include "front/reports/page/parts.hpp"
#include "front/system/terminal.hpp"

namespace rcrs::front {

void write_bar_chart(const BarChart& chart, std::ostream& out) {
  constexpr double right = 600, top = 30, row_height = 30;
  constexpr std::size_t longest_name = 50;
  double left = 90;
  for (const BarChart::Row& row : chart.rows)
    left = std::max(left, 20 + 7 * static_cast<double>(std::min(row.name.size(), longest_name)));
  const bool has_queries =
      std::ranges::any_of(chart.rows, [](const auto& row) { return row.queries.has_value(); });
  double most = chart.bound.value_or(0);
  for (const BarChart::Row& row : chart.rows) most = std::max(most, row.value.high);
  const auto place = [&](double value) {
    return left + (most > 0 ? std::max(value, 0.0) / most : 0) * (right - left);
  };
  const double bottom = top + row_height * static_cast<double>(chart.rows.size());
  out << fmt::format(
             R"(<h2>{0}</h2><figure id="bar-chart"><svg viewBox="0 0 800 {1}" role="img" aria-label="{0}">)",
             chart.heading, bottom + 6)
      << R"(<text class="end" x="700" y="20">value</text>)"
      << (has_queries ? R"(<text class="end" x="790" y="20">queries</text>)" : "") << '\n';
  double middle = top - row_height / 2;
  for (const auto& [name, value, queries, is_chosen] : chart.rows) {
    middle += row_height;
    out << fmt::format(R"(<text class="end" x="{}" y="{}">{}</text>)", left - 10, middle + 4,
                       html_text(clipped(name, longest_name)))
        << fmt::format(
               R"(<rect class="{}" x="{}" y="{}" width="{:.1f}" height="18"><title>from {} to {}</title></rect>)",
               is_chosen ? "chosen" : "rival", left, middle - 9, place(value.value) - left,
               decimal(sampled(value, Sampled::Part::low_end)),
               decimal(sampled(value, Sampled::Part::high_end)))
        << fmt::format(R"(<path class="whisker" d="M{0:.1f} {2}v12m0 -6H{1:.1f}m0 -6v12"/>)",
                       place(value.low), place(value.high), middle - 6)
        << fmt::format(
               R"(<text class="end" x="700" y="{0}">{1:.6g}</text><text class="end" x="790" y="{0}">{2}</text>)",
               middle + 4, value.value,
               queries       ? fmt::format("{:.1f}", *queries)
               : has_queries ? "-"
                             : "")
        << '\n';
  }
  if (chart.bound) {
    out << fmt::format(
        R"(<line class="claim" x1="{0:.1f}" x2="{0:.1f}" y1="{1}" y2="{2}"/><text class="end claim" x="{0:.1f}" y="20">{4}, {3}</text>)",
        place(*chart.bound), top - 4, bottom, decimal(at_most(*chart.bound)), chart.bound_name);
  }
  out << "</svg></figure>\n";
}

}  // namespace rcrs::front
