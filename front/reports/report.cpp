#include "front/reports/formats.hpp"

namespace rcrs::front {

std::string verdict_heading(Verdict verdict) {
  return verdict == Verdict::holds ? "HOLDS" : verdict == Verdict::refuted ? "REFUTED" : "NO VERDICT";
}

std::string outcome_heading(CrossCheck::Outcome outcome) {
  using enum CrossCheck::Outcome;
  return outcome == passed ? "ok" : outcome == failed ? "FAILED" : "skipped";
}

Sampled sampled(const Estimate& estimate, Sampled::Part part, std::optional<double> standard_error) {
  return {std::array{estimate.value, estimate.low, estimate.high}.at(static_cast<std::size_t>(part)),
          standard_error.value_or((estimate.high - estimate.low) / 2), part};
}

Cell edge_cell(const Graph& graph, std::optional<EdgeId> edge) {
  return edge ? NamedEdge{graph.name(graph.edge(*edge).u), graph.name(graph.edge(*edge).v)} : Cell();
}

void declare_edge_keys(Flags& flags, const std::vector<Key::Kind>& x) {
  flags.key({"edges.u", "edges.v"}, {Key::Kind::vertex}, "The ends of the edge.");
  flags.key({"edges.x"}, x, "The probability that the edge is active.");
}

std::optional<double> number_in(const Cell& cell) {
  if (const auto* exact = std::get_if<Rational>(&cell)) return to_double(*exact);
  if (const auto* bound = std::get_if<Bound>(&cell)) return bound->value;
  if (const auto* estimate = std::get_if<Sampled>(&cell)) return estimate->value;
  return std::holds_alternative<double>(cell) ? std::optional(std::get<double>(cell)) : std::nullopt;
}

std::vector<Column> ratio_columns(const std::function<Estimate(std::size_t row)>& ratio) {
  using enum Sampled::Part;
  const auto cells = [&](Sampled::Part part) {
    return [ratio, part](std::size_t row) { return Cell(sampled(ratio(row), part)); };
  };
  return {{"ratio", "ratio", cells(estimate)},
          {"ratio_low", "low", cells(low_end)},
          {"ratio_high", "high", cells(high_end)}};
}

std::vector<Table> tables_of_checks(const Report& report) {
  using enum CrossCheck::Outcome;
  if (report.checks.empty()) return {};
  std::vector<CrossCheck> made, left;
  for (const CrossCheck& check : report.checks) (check.outcome == skipped ? left : made).push_back(check);
  return {
      {"checks",
       "",
       made.size(),
       {column_of("name", "", made, &CrossCheck::name),
        column_of("passed", "", made, [](const CrossCheck& check) { return check.outcome == passed; }),
        column_of("detail", "", made, &CrossCheck::detail)}},
      {"skipped_checks",
       "",
       left.size(),
       {column_of("name", "", left, &CrossCheck::name), column_of("detail", "", left, &CrossCheck::detail)}}};
}

ExitStatus status_of(const Report& report) {
  const Verdict verdict = report.conclusion ? report.conclusion->verdict : Verdict::holds;
  return verdict == Verdict::holds       ? ExitStatus::holds
         : verdict == Verdict::refuted   ? ExitStatus::refuted
         : verdict == Verdict::undecided ? ExitStatus::bad_input
                                         : ExitStatus::bug;
}

Conclusion disagreement(const std::string& what) {
  return {Verdict::inconsistent,
          "rcrs disagrees with itself: " + what +
              ". That is a bug in rcrs and no counterexample to the claim; please report it."};
}

bool holds_exact_numbers(const Table& table, const Column& column) {
  for (std::size_t row = 0; row < table.rows; ++row) {
    const Cell cell = column.cell(row);
    if (!std::holds_alternative<std::monostate>(cell)) return std::holds_alternative<Rational>(cell);
  }
  return false;
}

ExitStatus publish(const Report& report, const Invocation& invocation) {
  const auto require_declared = [&](const std::string& table, const std::string& key) {
    const auto declares = [name = table + key](const Key& each) {
      return std::ranges::count(each.names, name) > 0;
    };
    if (!key.empty() && std::ranges::none_of(invocation.keys, declares))
      throw std::logic_error(invocation.command + " does not declare the key " + table + key);
  };
  for (const Fact& fact : report.facts) require_declared("", fact.key);
  for (const Table& table : report.tables) {
    for (const Column& column : table.columns) require_declared(table.key + ".", column.key);
  }
  invocation.front_end.show(report, invocation);
  return status_of(report);
}

}  // namespace rcrs::front
