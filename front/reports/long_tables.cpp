// The two ways of making a long table short for people.
#include <fmt/core.h>

#include <cmath>

#include "front/reports/report.hpp"
#include "rcrs/reference/twins.hpp"

namespace rcrs::front {

std::optional<Table> by_classes(const Table& edges, const Instance<Rational>& instance,
                                const Invocation& invocation) {
  constexpr std::size_t most_edges_listed = 50;
  const std::optional<Twins> twins = edges.rows > most_edges_listed ? twins_of(instance) : std::nullopt;
  if (!twins || 2 * twins->first_edge.size() > edges.rows) return std::nullopt;
  // The first two columns are the ends. A scheme may tell twins apart, and then each edge keeps its row.
  const auto values = std::span(edges.columns).subspan(2);
  for (const Column& column : values) {
    std::vector<Cell> firsts;
    std::ranges::transform(twins->first_edge, std::back_inserter(firsts), column.cell);
    for (std::size_t e = 0; e < edges.rows; ++e) {
      if (column.cell(e) != firsts[twins->pair_of_edge[e]]) return std::nullopt;
    }
  }

  const auto name_of = [&](Vertex c) {
    const std::vector<Vertex>& members = twins->members[c];
    const std::string& first = instance.graph().name(members[0]);
    if (members.size() == 1) return first;
    return fmt::format("{} and {} {}", first, members.size() - 1, members.size() == 2 ? "twin" : "twins");
  };
  std::vector<std::tuple<std::string, std::string, std::uint64_t>> rows;
  for (const Edge pair : twins->classes.pairs)
    rows.emplace_back(name_of(pair.u), name_of(pair.v), twins->classes.edge_count(pair));
  Table table{"classes",
              "Each row stands for all the edges between two classes of twins",
              rows.size(),
              {column_of("u", "u", rows, [](const auto& row) { return std::get<0>(row); }),
               column_of("v", "v", rows, [](const auto& row) { return std::get<1>(row); }),
               column_of("edges", "edges", rows, [](const auto& row) { return std::get<2>(row); })}};
  if (!invocation.is_for_programs()) table.title += "; CSV and JSON list every edge";
  for (const Column& column : values)
    table.columns.push_back(column_of(column.key, column.label, twins->first_edge, column.cell));
  if (edges.worst_row) table.worst_row = twins->pair_of_edge[*edges.worst_row];
  return table;
}

void abridge(Report& report, std::size_t most_rows, std::size_t kept, const std::string& advice) {
  const auto cut = [&](Table& table) {
    if (table.rows <= most_rows) return;
    const auto cell = [&](const char* key, std::size_t row) {
      const auto column = std::ranges::find(table.columns, key, &Column::key);
      return column == table.columns.end() ? Cell() : column->cell(row);
    };
    std::vector<std::tuple<bool, bool, double, std::size_t>> ranks(table.rows);
    for (std::size_t row = 0; row < table.rows; ++row) {
      const double ratio = table.key == "edges" ? number_in(cell("ratio", row)).value_or(HUGE_VAL) : 0;
      ranks[row] = {row != table.worst_row, cell("holds", row) != Cell(false), ratio, row};
    }
    std::ranges::partial_sort(ranks, ranks.begin() + static_cast<std::ptrdiff_t>(kept));
    ranks.resize(kept);
    for (Column& column : table.columns)
      column = column_of(column.key, column.label, ranks,
                         [all = column.cell](const auto& rank) { return all(std::get<3>(rank)); });
    if (table.worst_row) table.worst_row = 0;
    table.title +=
        fmt::format("{}({} of {} rows{})", table.title.empty() ? "" : " ", kept, table.rows, advice);
    table.rows = kept;
  };
  std::ranges::for_each(report.tables, cut);
  if (report.digest) cut(*report.digest);
}

}  // namespace rcrs::front
