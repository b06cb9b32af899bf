// A schedule as a table with the columns u v a1 ... aK. It knows its edges by the names of their ends.
#include <map>

#include "rcrs/reference/resources.hpp"
#include "reference/core/arithmetic.hpp"
#include "reference/core/seeds.hpp"
#include "reference/io/table/table.hpp"
#include "reference/schemes/scheduled.hpp"

namespace rcrs {
namespace detail {
namespace {

class ScheduleTable {
 public:
  /// `place` goes in front of every error.
  ScheduleTable(std::string_view text, std::string place)
      : place_(std::move(place)), delimiter_(delimiter_of(text)) {
    Records records(text, delimiter_, true);
    for (Record record; records.next(record);) {
      checkpoint_at(record.line);
      if (!record.fault.empty()) fail(record.line, std::string(record.fault) + "; mend the quotes");
      if (!record.cells.empty()) read_row(record);
    }
    if (rounds_ == 0) fail(0, "the schedule is empty; give it the columns u v a1 a2 and so on");
  }

  std::size_t rounds() const { return rounds_; }

  template <Number N>
  SharedSchedule<N> on(const Instance<N>& instance) const {
    const Graph& graph = instance.graph();
    Schedule<N> schedule{rounds_};
    std::vector<bool> is_used(rows_.size());
    std::optional<EdgeId> missing;
    for (EdgeId e = 0; e < graph.edge_count(); ++e) {
      const auto found =
          row_of_ends_.find(std::minmax(graph.name(graph.edge(e).u), graph.name(graph.edge(e).v)));
      if (found != row_of_ends_.end()) {
        is_used[schedule.row_of_edge.emplace_back(found->second)] = true;
      } else if (!missing) {
        missing = e;
      }
    }
    // A misspelt name gives an unknown edge and a missing one, and only the former has a line.
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      if (!is_used[row])
        fail(rows_[row].line, "the instance has no edge " + rows_[row].edge + "; remove the row");
      schedule.rows.push_back(each_as<N>(rows_[row].accept));
    }
    if (missing)
      fail(last_line_,
           "the schedule ends without a row for the edge " + graph.edge_name(*missing) + "; add one");
    return std::make_shared<const Schedule<N>>(std::move(schedule));
  }

  /// It stays the same if the rows are reordered or the numbers are spelled otherwise.
  std::string fingerprint() const {
    std::uint64_t bits = 0;
    const auto add = [&](const std::string& word) {
      for (const char c : word + '\0') bits = scramble(bits ^ static_cast<unsigned char>(c));
    };
    for (const auto& [ends, row] : row_of_ends_) {
      add(ends.first);
      add(ends.second);
      for (const Rational& probability : rows_[row].accept) add(to_string(probability));
    }
    return fmt::format("{:016x}", bits);
  }

 private:
  struct Row {
    LineNumber line;
    std::string edge;
    std::vector<Rational> accept;
  };

  [[noreturn]] void fail(LineNumber line, const std::string& message) const {
    throw InputError(place_ + at_line(line, message));
  }

  /// The first that splits the first row into at least three cells.
  static char delimiter_of(std::string_view text) {
    for (const char delimiter : {',', ';'}) {
      Records records(text, delimiter, true);
      Record first;
      while (records.next(first) && first.cells.empty()) {
      }
      if (first.fault.empty() && first.cells.size() >= 3) return delimiter;
    }
    return any_blanks;
  }

  /// Our CSV puts an apostrophe before a name that a spreadsheet would take for a formula.
  std::string name_in(const TableCell& cell) const {
    if (delimiter_ != ',' || !cell.quoted || !cell.text.starts_with('\'')) return std::string(cell.text);
    const std::string_view rest = cell.text.substr(1);
    const bool is_guarded =
        rest.find_first_of("\t\r") == 0 || (rest.find_first_of("=+-@") != std::string_view::npos &&
                                            rest.find_first_of("=+-@") == rest.find_first_not_of(" \t\r\n'"));
    return std::string(is_guarded ? rest : cell.text);
  }

  void read_row(const Record& record) {
    const std::vector<TableCell>& cells = record.cells;
    last_line_ = record.line;
    if (rounds_ == 0) {
      if (cells.size() < 3 || cells.size() > max_rounds + 2)
        fail(record.line,
             fmt::format("a row has two ends and from 1 to {} probabilities; check its cells", max_rounds));
      rounds_ = cells.size() - 2;
      if (!cells[2].text.empty() && is_letter(cells[2].text[0])) return require_header(record);
    }
    if (cells.size() != rounds_ + 2) {
      fail(record.line,
           fmt::format("the row has {}, and the first has {}; give two ends and a probability for each round",
                       count_of(cells.size(), "cell"), rounds_ + 2));
    }
    require_room_for<Rational>(rows_.size() + 1, rounds_);
    const std::string u = name_in(cells[0]), v = name_in(cells[1]);
    const auto [known, is_new] =
        row_of_ends_.try_emplace(std::minmax(u, v), static_cast<std::uint32_t>(rows_.size()));
    if (!is_new)
      fail(record.line, fmt::format("the edge {} {} is on {} too; keep one row", u, v,
                                    line_name(rows_[known->second].line)));
    Row& row = rows_.emplace_back(Row{record.line, u + " " + v, {}});
    for (const TableCell& cell : std::span(cells).subspan(2))
      row.accept.push_back(probability_in(cell, record.line));
  }

  void require_header(const Record& record) const {
    for (std::size_t column = 0; column < record.cells.size(); ++column) {
      const std::string due = column == 0 ? "u" : column == 1 ? "v" : fmt::format("a{}", column - 1);
      if (const std::string_view name = record.cells[column].text; lower_case(name) != due)
        fail(record.line, fmt::format("the column {} stands where {} is due; give u v a1 a2 and so on",
                                      excerpt(name), due));
    }
  }

  Rational probability_in(const TableCell& cell, LineNumber line) const {
    Rational probability;
    try {
      probability = parse_rational(cell.text);
    } catch (const InputError& error) {
      fail(line, error.what());
    }
    if (probability < 0 || probability > 1)
      fail(line, excerpt(cell.text) + " is no probability; give a number from 0 to 1");
    return probability;
  }

  std::string place_;
  char delimiter_;
  std::size_t rounds_ = 0;
  LineNumber last_line_ = 0;
  std::vector<Row> rows_;
  std::map<std::pair<std::string, std::string>, std::uint32_t> row_of_ends_;
};

Scheme following(std::string_view text, const std::string& place) {
  const auto table = std::make_shared<const ScheduleTable>(text, place);
  Rule rule = rule_in_rounds(table->rounds(), [table](const auto& instance) { return table->on(instance); });
  rule.treats_twins_alike = false;
  return scheduled("a schedule of " + count_of(table->rounds(), "round"), rule,
                   SchemeIdentity{{"schedule", table->fingerprint()}});
}

}  // namespace
}  // namespace detail

Scheme parse_schedule(std::string_view table) { return detail::following(table, "the schedule: "); }

Scheme read_schedule(const std::filesystem::path& file) {
  using namespace detail;
  const std::string place = (file == "-" ? "standard input" : file.string()) + ": ";
  std::string text;
  try {
    text = decode_text(read_bytes(file), {});
  } catch (const InputError& error) {
    // The remedies name options of the instance's file, which do not apply to this one.
    throw InputError(place + error.cause() + "; give the schedule as a readable file in UTF-8");
  }
  return following(text, place);
}

template <Number N>
std::string to_table(const Graph& graph, const Schedule<N>& schedule) {
  const std::vector<std::string> names = detail::names_as_cells(graph);
  std::string table = "u v";
  for (std::size_t round = 1; round <= schedule.rounds; ++round) table += fmt::format(" a{}", round);
  for (EdgeId e = 0; e < graph.edge_count(); ++e) {
    table += '\n' + names[graph.edge(e).u] + ' ' + names[graph.edge(e).v];
    for (const N& probability : schedule.accept(e)) table += ' ' + to_string(Rational(probability));
  }
  return table + '\n';
}

template std::string to_table(const Graph&, const Schedule<double>&);
template std::string to_table(const Graph&, const Schedule<Rational>&);

}  // namespace rcrs
