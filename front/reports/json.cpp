// Written as a stream: a document in memory would not hold a table of millions of rows.
#include <algorithm>
#include <nlohmann/json.hpp>

#include "front/reports/formats.hpp"

namespace rcrs::front {
namespace {

std::string json_string(const std::string& text) {
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  if (std::ranges::all_of(text, is_plain)) return '"' + text + '"';
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

std::string json_value(const Cell& cell) {
  if (const auto* list = std::get_if<std::vector<Rational>>(&cell)) {
    std::string items;
    for (const Rational& number : *list) items += (items.empty() ? "\"" : ",\"") + to_string(number) + '"';
    return '[' + items + ']';
  }
  const std::string text = exact_text(cell);
  if (is_text(cell) || std::holds_alternative<Rational>(cell)) return json_string(text);
  return text.empty() ? "null" : text;
}

/// Extends the members of an object, which lack their braces. An empty key hides its value.
void add_member(std::string& members, const std::string& key, const Cell& value) {
  if (key.empty()) return;
  if (!members.empty()) members += ',';
  members.append(json_string(key)).append(":").append(json_value(value));
}

void write_rows(const Table& table, std::ostream& out) {
  if (table.key.empty()) return;
  out << ',' << json_string(table.key) << ":[";
  for (std::size_t row = 0; row < table.rows; ++row) {
    std::string members;
    for (const Column& column : table.columns) add_member(members, column.key, column.cell(row));
    out << (row > 0 ? ",{" : "{") << members << '}';
  }
  out << ']';
}

}  // namespace

void write_json(const Report& report, const Invocation& invocation, std::ostream& out) {
  std::string settings;
  for (const auto& [name, value] : invocation.settings) {
    std::string key = name;
    std::ranges::replace(key, '-', '_');
    std::visit([&](const auto& given) { add_member(settings, key, given); }, value);
  }
  std::string top = R"("version":)" + json_string(version());
  add_member(top, "command", invocation.command);
  top += R"(,"options":{)" + settings + '}';
  for (const Fact& fact : report.facts) add_member(top, fact.key, fact.value);
  out << '{' << top;

  for (const Table& table : report.tables) write_rows(table, out);
  for (const Table& table : tables_of_checks(report)) write_rows(table, out);
  if (status_of(report) == ExitStatus::bug)
    out << ",\"inconsistent\":" << json_string(report.conclusion->sentence);
  if (report.conclusion) out << ",\"holds\":" << json_value(holds_cell(report.conclusion->verdict));
  out << "}\n";
}

}  // namespace rcrs::front
