// The report's main table as RFC 4180 CSV, under its JSON keys. Spreadsheets take fractions for dates, so
// each exact column comes again at the end as a decimal.
#include <fmt/core.h>

#include <algorithm>

#include "front/reports/formats.hpp"

namespace rcrs::front {
namespace {

/// A spreadsheet would evaluate it, even in quotes and after blanks.
bool could_be_formula(std::string_view text) {
  if (text.starts_with('\t') || text.starts_with('\r')) return true;
  text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n'"), text.size()));
  return text.find_first_of("=+-@") == 0;
}

}  // namespace

std::string csv_text(const std::string& text) {
  const bool guarded = could_be_formula(text);
  const bool padded = text.starts_with(' ') || text.ends_with(' ');
  if (!guarded && !padded && text.find_first_of(",;\"#\t\r\n") == std::string::npos) return text;
  std::string quoted = guarded ? "\"'" : "\"";
  for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

void write_csv(const Report& report, std::ostream& out) {
  if (!report.verbatim.empty()) return void(out << report.verbatim);
  const Table& table = report.tables.at(0);
  std::vector<std::pair<const Column*, bool>> columns;
  std::string line;
  std::string decimals;
  for (const Column& column : table.columns) {
    if (column.key.empty()) continue;
    columns.emplace_back(&column, holds_exact_numbers(table, column));
    line += ',' + column.key;
    if (columns.back().second) decimals += ',' + column.key + "_decimal";
  }

  if (columns.empty()) return;
  out << std::string_view(line).substr(1) << decimals << '\n';
  for (std::size_t row = 0; row < table.rows && out; ++row) {
    line.clear();
    decimals.clear();
    for (const auto& [column, is_exact] : columns) {
      const Cell cell = column->cell(row);
      line.append(",").append(is_text(cell) ? csv_text(exact_text(cell)) : exact_text(cell));
      const auto* exact = std::get_if<Rational>(&cell);
      // Fifteen digits are what a spreadsheet keeps, and they hide that to_double rounds towards zero.
      if (is_exact) decimals += exact != nullptr ? fmt::format(",{:.15g}", to_double(*exact)) : ",";
    }
    out << std::string_view(line).substr(1) << decimals << '\n';
  }
}

}  // namespace rcrs::front
