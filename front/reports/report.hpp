// What a command has to say, apart from how it is printed. Every output format renders this.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "front/commands/command.hpp"
#include "rcrs/properties/verify.hpp"
#include "rcrs/reference/graph.hpp"
#include "rcrs/reference/number.hpp"
#include "rcrs/reference/schedule.hpp"
#include "rcrs/reference/simulate.hpp"

namespace rcrs::front {

/// An estimate that is one end of an interval. People see it rounded outward, so that it stays a bound.
struct Bound {
  double value = 0;
  bool is_upper = false;
  /// The decimal places that people see.
  unsigned places = 6;
  auto operator<=>(const Bound&) const = default;
};
inline Bound at_least(double value, unsigned places = 6) { return {value, false, places}; }
inline Bound at_most(double value, unsigned places = 6) { return {value, true, places}; }

/// A number from a sample. People see it down to the second digit of its error, and no further.
struct Sampled {
  enum class Part { estimate, low_end, high_end };
  double value = 0;
  double error = 0;
  /// An interval's ends are rounded outward.
  Part part = Part::estimate;
  auto operator<=>(const Sampled&) const = default;
};

/// A part of an estimate. Without a standard error, its error is half the width of its interval.
Sampled sampled(const Estimate& estimate, Sampled::Part part, std::optional<double> standard_error = {});

/// An edge, by the names of its ends.
struct NamedEdge {
  std::string u;
  std::string v;
  auto operator<=>(const NamedEdge&) const = default;
};

/// Nothing, text that may be a user's, an exact number, a double, a bound, a sampled number, a count, a truth
/// value, an edge, or a list of exact numbers.
using Cell = std::variant<std::monostate, std::string, Rational, double, Bound, Sampled, std::uint64_t, bool,
                          NamedEdge, std::vector<Rational>>;

Cell edge_cell(const Graph& graph, std::optional<EdgeId> edge);

/// The cell as a double, unless it is no number or a count.
std::optional<double> number_in(const Cell& cell);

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

/// A column that shows each of the rows, or a part of each.
template <class Row, std::invocable<const Row&> Part = std::identity>
Column column_of(std::string key, std::string label, std::vector<Row> rows, Part part = {}) {
  return {std::move(key), std::move(label),
          [rows = std::make_shared<const std::vector<Row>>(std::move(rows)), part](std::size_t row) {
            return row < rows->size() ? Cell(std::invoke(part, (*rows)[row])) : Cell();
          }};
}

template <class Value>
Cell if_known(const std::optional<Value>& value) {
  return value ? Cell(*value) : Cell();
}

struct Table {
  std::string key;
  /// Shown above the table, unless empty.
  std::string title;
  std::size_t rows = 0;
  std::vector<Column> columns;
  std::optional<std::size_t> worst_row{};
  /// The graph whose vertices the cells name.
  std::optional<Graph> graph{};
};

struct Conclusion {
  Verdict verdict = Verdict::inconsistent;
  /// If it is empty, people see no verdict.
  std::string sentence;
};
inline Verdict holds_if(bool truth) { return truth ? Verdict::holds : Verdict::refuted; }

inline Cell holds_cell(Verdict verdict) {
  return verdict == Verdict::undecided ? Cell() : Cell(verdict == Verdict::holds);
}

/// What a page draws. Each vector is empty or has one entry per edge, like the report's first table.
struct Figure {
  Graph graph;
  std::vector<double> x;
  std::vector<double> exact_ratio;
  std::vector<Estimate> simulated_ratio;
  Rational claim;
  /// For an application, its values from the algorithm's up to the LP's.
  std::vector<Fact> chain{};
  /// Whether `exact_ratio` is only the upper end of a proved interval.
  bool is_bounded = false;
};

/// What a page draws of several policies, or several schemes, side by side.
struct BarChart {
  struct Row {
    std::string name;
    Estimate value;
    std::optional<double> queries;
    bool is_chosen = false;
  };
  std::vector<Row> rows;
  /// No row's value can be higher.
  std::optional<double> bound;
  std::string heading = "What each policy earns";
  std::string bound_name = "LP's bound";
};

/// What a page draws against the time.
struct Timeline {
  Instance<double> instance;
  Schedule<double> schedule;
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
  std::optional<BarChart> bars{};
  /// If present, people see this in place of the first table, and programs do not.
  std::optional<Table> digest{};
  /// What the figures come to, where there is no verdict. People see it first.
  std::string lead{};
  std::optional<Timeline> timeline{};
  /// If present, this is all that the format `text` or `csv` prints: a file that rcrs can read back.
  std::string verbatim{};

  const Table& shown(const Table& table) const {
    return digest && &table == &tables.front() ? *digest : table;
  }
};

/// A table with one row for each edge, and so far the columns u, v and x.
template <Number N>
Table edge_table(const Instance<N>& instance) {
  const auto end = [&](Vertex Edge::* which) {
    return [graph = instance.graph(), which](std::size_t e) {
      return Cell(graph.name(graph.edges()[e].*which));
    };
  };
  return {"edges",
          "",
          instance.x().size(),
          {{"u", "u", end(&Edge::u)},
           {"v", "v", end(&Edge::v)},
           {"x", "x", [instance](std::size_t e) { return Cell(instance.x()[e]); }}},
          {},
          instance.graph()};
}

/// Those three keys, with x of these kinds.
void declare_edge_keys(Flags& flags, const std::vector<Key::Kind>& x = {Key::Kind::exact});

/// The columns ratio, ratio_low and ratio_high.
std::vector<Column> ratio_columns(const std::function<Estimate(std::size_t row)>& ratio);

/// The table of edges with one row for each pair of classes of twins, if the edges are many and that loses
/// nothing.
std::optional<Table> by_classes(const Table& edges, const Instance<Rational>& instance,
                                const Invocation& invocation);

/// Cuts each table of over `most_rows` rows down to `kept`. The worst row and those that fail come first, and
/// then the edges with the lowest ratios. `advice` says where the rest is.
void abridge(Report& report, std::size_t most_rows, std::size_t kept, const std::string& advice = "");

/// The conclusion when rcrs's own parts disagree, which must never read as a refutation.
Conclusion disagreement(const std::string& what);

/// The cross-checks for programs. One that was skipped has neither passed nor failed, so it is listed apart.
std::vector<Table> tables_of_checks(const Report& report);

ExitStatus status_of(const Report& report);

/// Hands the report to the front end. The status follows the verdict. An undeclared key is a bug.
ExitStatus publish(const Report& report, const Invocation& invocation);

}  // namespace rcrs::front
