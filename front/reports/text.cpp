#include <fmt/core.h>

#include <algorithm>

#include "front/reports/formats.hpp"
#include "front/system/terminal.hpp"

namespace rcrs::front {
namespace {

/// One long name must not widen every row of a large table.
constexpr std::size_t max_column_width = 110;

/// A place of width 0 is left out.
void write_aligned(const std::vector<std::string>& cells, const std::vector<std::size_t>& widths,
                   std::ostream& out) {
  std::string line;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (widths[i] == 0) continue;
    line += cells[i];
    line.append(2 + widths[i] - std::min(widths[i], display_width(cells[i])), ' ');
  }
  line.erase(line.find_last_not_of(' ') + 1);
  out << line << '\n';
}

/// Each column has two places: its text and, for an exact number, its decimal.
std::vector<std::string> text_row(const Table& table, std::size_t row) {
  std::vector<std::string> cells;
  for (const Column& column : table.columns) {
    if (column.label.empty()) continue;
    const Cell cell = column.cell(row);
    const auto* exact = std::get_if<Rational>(&cell);
    cells.push_back(printable(plain_text(cell)));
    cells.push_back(exact != nullptr && shows_decimals(column) ? decimal(*exact) : "");
  }
  cells.emplace_back(table.worst_row == row ? "<- worst" : "");
  return cells;
}

void write_table(const Table& table, std::ostream& out) {
  std::vector<std::string> header;
  for (const Column& column : table.columns) {
    if (!column.label.empty()) header.insert(header.end(), {column.label, ""});
  }
  header.emplace_back();
  std::vector<std::size_t> widths(header.size());
  const auto widen = [&](const std::vector<std::string>& cells) {
    for (std::size_t i = 0; i < cells.size(); ++i) {
      widths[i] = std::max(widths[i], std::min(display_width(cells[i]), max_column_width));
    }
  };
  widen(header);
  for (std::size_t row = 0; row < table.rows; ++row) widen(text_row(table, row));

  out << '\n';
  if (!table.title.empty()) out << printable(table.title) << '\n';
  write_aligned(header, widths, out);
  for (std::size_t row = 0; row < table.rows; ++row) write_aligned(text_row(table, row), widths, out);
}

void write_facts(const std::vector<Fact>& facts, std::ostream& out) {
  std::size_t width = 0;
  for (const Fact& fact : facts) width = std::max(width, display_width(fact.label));
  if (width > 0) out << '\n';
  for (const Fact& fact : facts) {
    if (fact.label.empty()) continue;
    const auto* exact = std::get_if<Rational>(&fact.value);
    write_aligned(
        {fact.label, exact != nullptr ? fraction_and_decimal(*exact) : printable(plain_text(fact.value))},
        {width, 1}, out);
  }
}

}  // namespace

void write_text(const Report& report, std::ostream& out) {
  if (!report.verbatim.empty()) return void(out << report.verbatim);
  out << printable(report.title) << '\n';
  if (!report.lead.empty()) out << printable(report.lead) << '\n';
  for (const Table& table : report.tables) {
    if (table.rows > 0) write_table(report.shown(table), out);
  }
  write_facts(report.facts, out);
  if (!report.checks.empty() || !report.notes.empty()) out << '\n';
  for (const CrossCheck& check : report.checks) {
    out << fmt::format("{:8}", outcome_heading(check.outcome)) << printable(check.name + ": " + check.detail)
        << '\n';
  }
  for (const std::string& note : report.notes) out << printable(note) << '\n';
  if (report.conclusion && !report.conclusion->sentence.empty()) {
    out << '\n'
        << verdict_heading(report.conclusion->verdict) << ": " << printable(report.conclusion->sentence)
        << '\n';
  }
}

}  // namespace rcrs::front
