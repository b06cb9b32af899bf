// to_table: cells are separated by spaces, and a name is quoted unless it is plainly one word.
#include <algorithm>
#include <sstream>

#include "reference/io/table/table.hpp"

namespace rcrs {
namespace detail {

std::vector<std::string> names_as_cells(const Graph& graph) {
  const auto is_plain = [](char c) { return c > ' ' && c <= '~' && !has("\"#,;|{}", {&c, 1}); };
  NameIndex seen;
  std::vector<std::string> cells;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    const std::string& name = graph.name(v);
    if (name.empty() || name.find('\0') != npos || valid_utf8_prefix(name) < name.size() ||
        seen.add(name) != v)
      fail_at(0, "a table cannot hold the name of vertex {}; give it a name of its own, in UTF-8", v);
    if (std::ranges::all_of(name, is_plain)) {
      cells.push_back(name);
      continue;
    }
    std::string& cell = cells.emplace_back("\"");
    for (const char c : name) cell.append(c == '"' ? 2 : 1, c);
    cell += '"';
  }
  return cells;
}

namespace {

/// How many vertices must be listed above the edges so that all are first mentioned in their order.
Vertex vertices_to_declare(const Graph& graph) {
  Vertex declared = 0;
  Vertex mentioned = 0;
  for (const auto [u, v] : graph.edges()) {
    for (const Vertex end : {u, v}) {
      if (end > mentioned) declared = end;
      mentioned = std::max(mentioned, end + 1);
    }
  }
  return declared;
}

/// `write_rows(table, ends, e)` appends the rows of edge e.
template <class WriteRows>
std::string table_of(const Graph& graph, std::string table, const WriteRows& write_rows) {
  const std::vector<std::string> cells = names_as_cells(graph);
  Vertex mentioned = vertices_to_declare(graph);
  for (Vertex v = 0; v < mentioned; ++v) table += cells[v] + '\n';
  for (EdgeId e = 0; e < graph.edge_count(); ++e) {
    const auto [u, v] = graph.edge(e);
    write_rows(table, cells[u] + ' ' + cells[v] + ' ', e);
    mentioned = std::max({mentioned, u + 1, v + 1});
  }
  for (Vertex v = mentioned; v < graph.vertex_count(); ++v) table += cells[v] + '\n';
  return table;
}

}  // namespace
}  // namespace detail

std::string to_table(const Instance<Rational>& instance) {
  return detail::table_of(instance.graph(), "u v x\n",
                          [&](std::string& table, const std::string& ends, EdgeId e) {
                            table += ends + to_string(instance.x(e)) + '\n';
                          });
}

std::string to_table(const StochasticGraph<Rational>& graph, Problem problem) {
  const bool costs = problem == Problem::price_of_information;
  return detail::table_of(
      graph.graph(), costs ? "u v p value cost\n" : "u v p value\n",
      [&](std::string& table, const std::string& ends, EdgeId e) {
        const EdgeLaw<Rational>& law = graph.law(e);
        const std::string tail = costs ? ' ' + to_string(law.cost) + '\n' : "\n";
        if (law.outcomes.empty()) table += ends + "0 0" + tail;
        for (const auto& [probability, value] : law.outcomes) {
          table.append(ends).append(to_string(probability)).append(" ").append(to_string(value)).append(tail);
        }
      });
}

std::string as_comment(const std::string& text) {
  std::string comment;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    if (!line.empty()) comment += (line[0] == '#' ? "" : "# ") + line + "\n";
  }
  return comment;
}

}  // namespace rcrs
