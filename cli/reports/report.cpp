#include <fmt/core.h>

#include <algorithm>
#include <cstring>
#include <iostream>

#include "cli/reports/formats.hpp"
#include "cli/system/files.hpp"
#include "cli/system/terminal.hpp"

namespace rcrs::cli {
namespace {

void print_report(const Report& report, const Options& options) {
  switch (options.format) {
    case Format::text:
      return write_text(report, std::cout);
    case Format::json:
      return write_json(report, options, std::cout);
    case Format::latex:
      return write_latex(report, options, std::cout);
    case Format::csv:
      write_csv(report, std::cout);
      if (report.conclusion)
        notice(verdict_heading(report.conclusion->verdict) + ": " + report.conclusion->sentence);
  }
}

}  // namespace

std::string verdict_heading(Verdict verdict) {
  return verdict == Verdict::holds ? "HOLDS" : verdict == Verdict::refuted ? "REFUTED" : "NO VERDICT";
}

std::string outcome_heading(CrossCheck::Outcome outcome) {
  using enum CrossCheck::Outcome;
  return outcome == passed ? "ok" : outcome == failed ? "FAILED" : "skipped";
}

ExitStatus status_of(const Report& report) {
  const Verdict verdict = report.conclusion ? report.conclusion->verdict : Verdict::holds;
  return verdict == Verdict::holds     ? ExitStatus::holds
         : verdict == Verdict::refuted ? ExitStatus::refuted
                                       : ExitStatus::bug;
}

Conclusion disagreement(const std::string& what) {
  return {Verdict::inconsistent,
          "rcrs disagrees with itself: " + what +
              ". That is a bug in rcrs and no counterexample to the claim; please report it."};
}

void add_cross_checks(Report& report, const std::vector<CrossCheck>& checks) {
  report.checks = checks;
  report.notes.emplace_back("Sampling raises a false alarm with probability at most 1e-9.");
  const auto failed = std::ranges::find(checks, CrossCheck::Outcome::failed, &CrossCheck::outcome);
  if (failed != checks.end())
    report.conclusion = disagreement("the cross-check `" + failed->name + "` failed");
}

bool holds_exact_numbers(const Table& table, const Column& column) {
  for (std::size_t row = 0; row < table.rows; ++row) {
    const Cell cell = column.cell(row);
    if (!std::holds_alternative<std::monostate>(cell)) return std::holds_alternative<Rational>(cell);
  }
  return false;
}

Table edge_table(const Graph& graph) {
  const auto end = [&](Vertex Edge::* which) {
    return [graph, which](std::size_t row) {
      return Cell(graph.name(graph.edge(static_cast<EdgeId>(row)).*which));
    };
  };
  return {"edges", "", graph.edge_count(), {{"u", "u", end(&Edge::u)}, {"v", "v", end(&Edge::v)}}};
}

void add_estimate_columns(Table& table, const std::shared_ptr<const std::vector<EdgeEstimate>>& estimates) {
  table.columns.insert(
      table.columns.end(),
      {{"ratio", "ratio", [estimates](std::size_t e) { return Cell((*estimates)[e].ratio.value); }},
       {"ratio_low", "low", [estimates](std::size_t e) { return Cell(at_least((*estimates)[e].ratio.low)); }},
       {"ratio_high", "high",
        [estimates](std::size_t e) { return Cell(at_most((*estimates)[e].ratio.high)); }}});
}

ExitStatus publish(const Report& report, const Options& options) {
  clear_progress();
  // The page goes first, since a reader that closes the pipe ends the program. If it fails, the result is
  // still printed.
  try {
    if (options.html)
      replace_file(*options.html, [&](std::ostream& out) { write_page(report, options, out); });
  } catch (const InputError&) {
    print_report(report, options);
    throw;
  }
  print_report(report, options);
  return status_of(report);
}

}  // namespace rcrs::cli
