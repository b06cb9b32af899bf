// What a command has to say, apart from how it is printed. Every output format renders this.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "cli/options.hpp"
#include "rcrs/properties/verify.hpp"
#include "rcrs/reference/graph.hpp"
#include "rcrs/reference/number.hpp"
#include "rcrs/reference/simulate.hpp"

namespace rcrs::cli {

/// An estimate that is one end of an interval. People see it rounded outward, so that it stays a bound.
struct Bound {
  double value = 0;
  bool is_upper = false;
  auto operator<=>(const Bound&) const = default;
};
inline Bound at_least(double value) { return {value, false}; }
inline Bound at_most(double value) { return {value, true}; }

/// Nothing, text that may be a user's, an exact number, an estimate, a bound, a count, or a truth value.
using Cell = std::variant<std::monostate, std::string, Rational, double, Bound, std::uint64_t, bool>;

/// `key` names it to programs and `label` to people; either may be empty to hide it from them.
struct Fact {
  std::string key;
  std::string label;
  Cell value;
};

/// Cells are made on demand, because a table may have millions of rows. Its function owns what it needs.
struct Column {
  std::string key;
  std::string label;
  std::function<Cell(std::size_t row)> cell;
};

struct Table {
  std::string key;
  /// Shown above the table, unless empty.
  std::string title;
  std::size_t rows = 0;
  std::vector<Column> columns;
  std::optional<std::size_t> worst_row{};
};

struct Conclusion {
  Verdict verdict = Verdict::inconsistent;
  std::string sentence;
};
inline Verdict holds_if(bool truth) { return truth ? Verdict::holds : Verdict::refuted; }

/// What a page draws. Each vector is empty or has one entry an edge, like the report's first table.
struct Figure {
  Graph graph;
  std::vector<double> x;
  std::vector<double> exact_ratio;
  std::vector<Estimate> simulated_ratio;
  Rational claim;
  /// For an application, its values from the algorithm's up to the LP's.
  std::vector<Fact> chain{};
};

struct Report {
  std::string title;
  /// The first is the main one, and the only one in CSV.
  std::vector<Table> tables{};
  std::vector<Fact> facts{};
  std::vector<CrossCheck> checks{};
  /// Sentences on how to read the result.
  std::vector<std::string> notes{};
  std::optional<Conclusion> conclusion{};
  /// Built only when a page is asked for.
  std::optional<Figure> figure{};
};

/// A table with one row an edge, and so far the columns u and v.
Table edge_table(const Graph& graph);

/// Adds the columns of each edge's estimated ratio and its interval.
void add_estimate_columns(Table& table, const std::shared_ptr<const std::vector<EdgeEstimate>>& estimates);

/// The conclusion when rcrs's own parts disagree, which must never read as a refutation.
Conclusion disagreement(const std::string& what);
/// A check that failed replaces the report's conclusion.
void add_cross_checks(Report& report, const std::vector<CrossCheck>& checks);
ExitStatus status_of(const Report& report);

/// Writes the report to standard output, and its page if one is asked for. The status follows the verdict.
ExitStatus publish(const Report& report, const Options& options);

}  // namespace rcrs::cli
