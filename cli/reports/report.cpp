#include <algorithm>
#include <cstring>
#include <iostream>

#include "cli/reports/formats.hpp"
#include "cli/system/files.hpp"
#include "cli/system/terminal.hpp"

namespace rcrs::cli {
namespace {

void print_report(const Report& report, const Invocation& invocation) {
  switch (invocation.format) {
    case Format::text:
      return write_text(report, std::cout);
    case Format::json:
      return write_json(report, invocation, std::cout);
    case Format::latex:
      return write_latex(report, invocation, std::cout);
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
  clear_progress();
  // The page goes first, since a closed pipe ends the program. If it fails, the result is still printed.
  try {
    if (invocation.html)
      replace_file(*invocation.html, [&](std::ostream& out) { write_page(report, invocation, out); });
  } catch (const InputError&) {
    print_report(report, invocation);
    throw;
  }
  print_report(report, invocation);
  return status_of(report);
}

}  // namespace rcrs::cli
