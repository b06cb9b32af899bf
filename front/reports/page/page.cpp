// The report as one HTML file. Its content security policy forbids scripts and loading anything.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "front/reports/formats.hpp"
#include "front/reports/page/parts.hpp"
#include "front/system/terminal.hpp"

namespace rcrs::front {
namespace {

constexpr std::string_view page_style =
#include "style.css.inc"
    ;

/// A long fraction opens on a click.
std::string html_fraction(const Rational& value) {
  const std::string whole = to_string(value);
  const std::string brief = short_fraction(value);
  return whole == brief ? whole : fmt::format("<details><summary>{}</summary>{}</details>", brief, whole);
}

std::string html_cell(const Cell& cell, bool with_decimal = true) {
  const auto* exact = std::get_if<Rational>(&cell);
  if (exact == nullptr) return plain_text(cell).empty() ? "-" : html_text(plain_text(cell));
  if (denominator(*exact) == 1 || (!with_decimal && to_string(*exact).size() <= 12))
    return html_fraction(*exact);
  return fmt::format(R"({} <span class="fraction">{}</span>)", decimal(*exact), html_fraction(*exact));
}

void write_page_facts(const Report& report, std::ostream& out) {
  const auto in_chain = [&](const Fact& fact) {
    return report.figure && !fact.key.empty() &&
           std::ranges::count(report.figure->chain, fact.key, &Fact::key) > 0;
  };
  out << "<dl>\n";
  for (const Fact& fact : report.facts) {
    if (fact.label.empty() || in_chain(fact)) continue;
    out << "<div><dt>" << html_text(fact.label) << "</dt><dd>" << html_cell(fact.value) << "</dd></div>\n";
  }
  out << "</dl>\n";
}

void write_chain(const std::vector<Fact>& chain, std::ostream& out) {
  const auto size_of = [](const Fact& fact) { return number_in(fact.value).value_or(0); };
  const double largest = size_of(*std::ranges::max_element(chain, {}, size_of));
  out << R"(<h2>The chain of values</h2><div class="scroll"><table id="chain">)" << '\n';
  for (const Fact& fact : chain) {
    const bool known = !std::holds_alternative<std::monostate>(fact.value);
    out << fmt::format(
               R"(<tr><th>{}</th><td class="number">{}</td><td><div class="bar" style="width:{:.1f}%"></div></td></tr>)",
               html_text(fact.label), known ? html_cell(fact.value) : "past its limit",
               largest > 0 ? std::max(0.0, size_of(fact) / largest) * 100 : 0.0)
        << '\n';
  }
  out << "</table></div>\n";
}

/// `view` is given for the table that has a row for each edge.
void write_page_table(const Table& table, const EdgeView* view, std::ostream& out) {
  const bool ranked = view != nullptr && table.rows > most_labelled_edges;
  const bool adds_interval =
      view != nullptr && !view->figure().exact_ratio.empty() && !view->figure().simulated_ratio.empty();
  const std::size_t shown = std::min(table.rows, most_rows_on_page);
  const std::string title = !table.title.empty() ? table.title
                            : ranked             ? "Edges, lowest ratio first"
                            : view != nullptr    ? "Edges"
                                                 : "Results";
  out << "<h2>" << html_text(title) << R"(</h2><div class="scroll" tabindex="0"><table id=")"
      << html_text(table.key) << R"("><thead><tr>)";
  for (const Column& column : table.columns) {
    if (!column.label.empty()) out << "<th>" << html_text(column.label) << "</th>";
  }

  out << (adds_interval ? "<th>simulated interval</th>" : "") << "<th></th></tr></thead><tbody>\n";
  for (std::size_t i = 0; i < shown; ++i) {
    const std::size_t row = ranked ? view->edges()[i] : i;
    const bool fails = view != nullptr && view->fails(static_cast<EdgeId>(row));
    const bool worst = table.worst_row == row;
    out << "<tr" << (view != nullptr ? fmt::format(R"( id="edge-{}")", row) : "")
        << (fails   ? R"( class="fails")"
            : worst ? R"( class="worst")"
                    : "")
        << '>';
    for (const Column& column : table.columns) {
      if (column.label.empty()) continue;
      const Cell cell = column.cell(row);
      out << (is_text(cell) ? "<td>" : R"(<td class="number">)") << html_cell(cell, shows_decimals(column))
          << "</td>";
    }
    if (adds_interval) {
      const Estimate& estimate = view->figure().simulated_ratio[row];
      out << fmt::format(R"(<td class="number">{} to {}</td>)",
                         decimal(sampled(estimate, Sampled::Part::low_end)),
                         decimal(sampled(estimate, Sampled::Part::high_end)));
    }
    out << R"(<td class="number">)" << (worst ? "worst" : fails ? "fails" : "") << "</td></tr>\n";
  }
  out << "</tbody></table></div>\n";
  if (shown < table.rows) {
    out << fmt::format(R"(<p class="note">The first {} rows of {}; the other formats have all.</p>)", shown,
                       table.rows)
        << '\n';
  }
}

void write_page_checks(const Report& report, std::ostream& out) {
  if (!report.checks.empty()) out << R"(<h2>Cross-checks</h2><ul id="checks">)" << '\n';
  for (const CrossCheck& check : report.checks) {
    out << fmt::format(R"(<li><b class="{}">{}</b> )",
                       std::array{"passed", "failed", "skipped"}[static_cast<std::size_t>(check.outcome)],
                       outcome_heading(check.outcome))
        << html_text(check.name + ": " + check.detail) << "</li>\n";
  }
  if (!report.checks.empty()) out << "</ul>\n";
  for (const std::string& note : report.notes) out << R"(<p class="note">)" << html_text(note) << "</p>\n";
}

void write_reproduction(const Invocation& invocation, std::ostream& out) {
  std::vector<std::string> with_page = invocation.reproduction;
  with_page.insert(with_page.end(), {"--html", invocation.html.value()});
  out << R"(<h2>To reproduce</h2><pre id="command">)" << html_text(shell_words(with_page)) << "</pre>\n";
  if (invocation.setting("file") == "-")
    out << R"(<p class="note">Give it the same standard input.</p>)" << '\n';
}

}  // namespace

std::string html_text(const std::string& text) {
  static const std::map<char, std::string> entities{
      {'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}, {'"', "&quot;"}};
  std::string escaped;
  for (const char c : printable(text)) escaped += entities.contains(c) ? entities.at(c) : std::string{c};
  return escaped;
}

void write_page(const Report& report, const Invocation* command_line, std::ostream& out) {
  out << R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>)"
      << html_text(report.title) << "</title>\n<style>" << page_style << "</style></head><body>\n<h1>"
      << html_text(report.title) << "</h1>\n";
  if (report.conclusion && !report.conclusion->sentence.empty()) {
    out << (status_of(report) == ExitStatus::holds ? R"(<p id="verdict"><b>)"
                                                   : R"(<p id="verdict" class="refuted"><b>)")
        << verdict_heading(report.conclusion->verdict) << ":</b> " << html_text(report.conclusion->sentence)
        << "</p>\n";
  }
  if (!report.lead.empty()) out << R"(<p id="lead">)" << html_text(report.lead) << "</p>\n";

  write_page_facts(report, out);
  if (report.bars) write_bar_chart(*report.bars, out);
  std::optional<EdgeView> view;
  if (report.figure) {
    view.emplace(*report.figure, !report.digest);
    if (!report.figure->chain.empty()) write_chain(report.figure->chain, out);
    out << R"(<div class="figures">)" << '\n';
    write_drawing(*view, out);
    if (!view->edges().empty()) write_ratio_chart(*view, out);
    out << "</div>\n";
  }
  if (report.timeline) write_timeline(*report.timeline, out);
  for (const Table& table : report.tables) {
    const bool lists_edges = view && !report.digest && &table == &report.tables.front() &&
                             table.rows == report.figure->graph.edge_count();
    if (table.rows > 0) write_page_table(report.shown(table), lists_edges ? &*view : nullptr, out);
  }
  write_page_checks(report, out);
  if (command_line != nullptr) write_reproduction(*command_line, out);
  out << "<footer>rcrs " << html_text(version())
      << ", after Fu, Tang, Wu, Wu and Zhang, ICALP 2021, "
         "doi:10.4230/LIPIcs.ICALP.2021.68.</footer>\n</body></html>\n";
}

}  // namespace rcrs::front
