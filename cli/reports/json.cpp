// Written as a stream: a document in memory would not hold a table of millions of rows.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "cli/reports/formats.hpp"

namespace rcrs::cli {
namespace {

std::string json_string(const std::string& text) {
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  if (std::ranges::all_of(text, is_plain)) return '"' + text + '"';
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

struct JsonValue {
  std::string operator()(std::monostate) const { return "null"; }
  std::string operator()(const std::string& text) const { return json_string(text); }
  std::string operator()(const Rational& value) const { return '"' + to_string(value) + '"'; }
  std::string operator()(double value) const {
    return std::isfinite(value) ? fmt::format("{}", value) : "null";
  }
  std::string operator()(Bound bound) const { return (*this)(bound.value); }
  std::string operator()(std::uint64_t count) const { return std::to_string(count); }
  std::string operator()(bool truth) const { return truth ? "true" : "false"; }
};

class JsonObject {
 public:
  void add(const std::string& key, const std::string& value) {
    if (key.empty()) return;
    if (text_.size() > 1) text_ += ',';
    text_ += json_string(key);
    text_ += ':';
    text_ += value;
  }
  const std::string& unclosed() const { return text_; }
  std::string closed() const { return text_ + '}'; }

 private:
  std::string text_ = "{";
};

void write_array(const std::string& key, std::size_t size,
                 const std::function<std::string(std::size_t)>& element, std::ostream& out) {
  out << ',' << json_string(key) << ":[";
  for (std::size_t i = 0; i < size; ++i) out << (i > 0 ? "," : "") << element(i);
  out << ']';
}

}  // namespace

void write_json(const Report& report, const Invocation& invocation, std::ostream& out) {
  JsonObject settings;
  for (const auto& [name, value] : invocation.settings) {
    std::string key = name;
    std::ranges::replace(key, '-', '_');
    settings.add(key, std::visit(JsonValue{}, value));
  }
  JsonObject top;
  top.add("version", json_string(version()));
  top.add("command", json_string(invocation.command));
  top.add("options", settings.closed());
  for (const Fact& fact : report.facts) top.add(fact.key, std::visit(JsonValue{}, fact.value));
  out << top.unclosed();

  for (const Table& table : report.tables) {
    if (table.key.empty()) continue;
    write_array(
        table.key, table.rows,
        [&](std::size_t row) {
          JsonObject object;
          for (const Column& column : table.columns)
            object.add(column.key, std::visit(JsonValue{}, column.cell(row)));
          return object.closed();
        },
        out);
  }
  // A skipped check has neither passed nor failed, so it has a list of its own.
  for (const bool skipped : {false, true}) {
    std::vector<std::string> objects;
    for (const CrossCheck& check : report.checks) {
      if ((check.outcome == CrossCheck::Outcome::skipped) != skipped) continue;
      JsonObject object;
      object.add("name", json_string(check.name));
      if (!skipped) object.add("passed", JsonValue{}(check.outcome == CrossCheck::Outcome::passed));
      object.add("detail", json_string(check.detail));
      objects.push_back(object.closed());
    }
    if (report.checks.empty()) continue;
    write_array(
        skipped ? "skipped_checks" : "checks", objects.size(), [&](std::size_t i) { return objects[i]; },
        out);
  }
  if (status_of(report) == ExitStatus::bug)
    out << ",\"inconsistent\":" << json_string(report.conclusion->sentence);
  if (report.conclusion) out << ",\"holds\":" << JsonValue{}(report.conclusion->verdict == Verdict::holds);
  out << "}\n";
}

}  // namespace rcrs::cli
