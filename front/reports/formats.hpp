// One function for each output format, and the ways of showing numbers that they share.
#pragma once

#include <ostream>

#include "front/reports/report.hpp"

namespace rcrs::front {

void write_text(const Report& report, std::ostream& out);
/// One line.
void write_json(const Report& report, const Invocation& invocation, std::ostream& out);

void write_csv(const Report& report, std::ostream& out);
void write_latex(const Report& report, const Invocation& invocation, std::ostream& out);
/// Given a command line, the page says how to reproduce it.
void write_page(const Report& report, const Invocation* command_line, std::ostream& out);

std::string verdict_heading(Verdict verdict);
std::string outcome_heading(CrossCheck::Outcome outcome);

/// Goes by the first cell that is not empty.
bool holds_exact_numbers(const Table& table, const Column& column);
/// Whether people want a decimal beside the column's fractions. The input's own numbers need none.
inline bool shows_decimals(const Column& column) { return column.key != "x" && column.key != "p"; }

/// Six decimal places, or six significant digits where those would hide the number. Rounds exactly.
std::string decimal(const Rational& value);
std::string decimal(double value);
/// The same digits, rounded outward.
std::string decimal(Bound bound);
std::string decimal(Sampled number);
/// Such as "[0.55, 0.58]".
std::string interval_text(const Estimate& estimate, std::optional<double> standard_error = {});

/// The fraction, with the middle of a long numerator or denominator left out.
std::string short_fraction(const Rational& value);

/// "9/16 (0.562500)", for sentences; an integer alone.
std::string fraction_and_decimal(const Rational& value);

/// The fraction alone if it is short, and otherwise with its decimal.
std::string readable_fraction(const Rational& value);

/// Whether the cell holds words, which may be a user's.
inline bool is_text(const Cell& cell) {
  return std::holds_alternative<std::string>(cell) || std::holds_alternative<NamedEdge>(cell);
}
/// A cell of CSV, which a spreadsheet takes as text.
std::string csv_text(const std::string& text);
/// A cell for programs, with all its digits. It is empty if the cell is, or if its number is not finite.
std::string exact_text(const Cell& cell);
/// A cell for people, with an exact number as its short fraction.
std::string plain_text(const Cell& cell);

}  // namespace rcrs::front
