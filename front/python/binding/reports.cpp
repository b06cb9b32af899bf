// A report as Python values under its JSON keys, as a short text, and as a page.
#include <cmath>
#include <sstream>

#include "front/python/binding/job.hpp"
#include "front/python/binding/values.hpp"
#include "front/reports/formats.hpp"
#include "front/system/files.hpp"

namespace rcrs::python {
namespace {

using namespace front;

py::object value_of(const Cell& cell) {
  struct Convert {
    py::object operator()(std::monostate) const { return py::none(); }
    py::object operator()(const std::string& text) const { return to_text(text); }
    py::object operator()(const Rational& exact) const { return to_fraction(exact); }
    py::object operator()(double estimate) const {
      return std::isfinite(estimate) ? py::cast(estimate) : py::none();
    }
    py::object operator()(Bound bound) const { return (*this)(bound.value); }
    py::object operator()(Sampled number) const { return (*this)(number.value); }
    py::object operator()(std::uint64_t count) const { return py::int_(count); }
    py::object operator()(bool truth) const { return py::bool_(truth); }
    py::object operator()(const NamedEdge& edge) const {
      return py::make_tuple(to_text(edge.u), to_text(edge.v));
    }
    py::object operator()(const std::vector<Rational>& numbers) const {
      py::list list;
      for (const Rational& number : numbers) list.append(to_fraction(number));
      return list;
    }
  };
  return std::visit(Convert{}, cell);
}

py::dict facts_of(const KeptReport& kept) {
  const Report& report = kept.report;
  py::dict facts;
  facts["version"] = version();
  facts["command"] = kept.command;
  for (const Fact& fact : report.facts) {
    if (!fact.key.empty()) facts[fact.key.c_str()] = value_of(fact.value);
  }
  if (!report.conclusion) return facts;
  // The program has an exit status to tell a bug from a refutation. Here only `holds` can.
  const bool is_bug = status_of(report) == ExitStatus::bug;
  facts["holds"] = value_of(is_bug ? Cell() : holds_cell(report.conclusion->verdict));
  if (is_bug) facts["inconsistent"] = to_text(report.conclusion->sentence);
  return facts;
}

py::dict settings_of(const KeptReport& kept) {
  py::dict settings;
  for (const auto& [name, value] : kept.settings)
    settings[name.c_str()] = std::visit([](const auto& given) { return value_of(given); }, value);
  return settings;
}

py::dict tables_of(const KeptReport& kept) {
  std::vector<Table> all = kept.report.tables;
  std::ranges::move(tables_of_checks(kept.report), std::back_inserter(all));
  py::dict tables;
  for (const Table& table : all) {
    py::dict columns;
    for (const Column& column : table.columns) {
      if (column.key.empty()) continue;
      py::list cells(table.rows);
      for (std::size_t row = 0; row < table.rows; ++row) {
        if (PyErr_CheckSignals() != 0) throw py::error_already_set();
        cells[row] = value_of(column.cell(row));
      }
      columns[column.key.c_str()] = cells;
    }
    tables[table.key.c_str()] = columns;
  }
  return tables;
}

py::list names_of(const KeptReport& kept) {
  py::list names;
  if (kept.report.tables.empty() || !kept.report.tables[0].graph) return names;
  const Graph& graph = *kept.report.tables[0].graph;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) names.append(to_text(graph.name(v)));
  return names;
}

py::str text_of(const KeptReport& kept) {
  Report report = kept.report;
  abridge(report, 20, 10);
  std::ostringstream text;
  write_text(report, text);
  return to_text(text.view());
}

py::str page_of(const KeptReport& kept) {
  std::ostringstream page;
  {
    const WithoutGil others_may_run;
    write_page(kept.report, nullptr, page);
  }
  return to_text(page.view());
}

}  // namespace

void bind_reports(py::module_& module) {
  py::class_<KeptReport>(module, "Report", py::is_final())
      .def("facts", facts_of)
      .def("settings", settings_of)
      .def("tables", tables_of)
      .def("names", names_of)
      .def("worst_row",
           [](const KeptReport& kept) {
             return kept.report.tables.empty() ? std::nullopt : kept.report.tables[0].worst_row;
           })
      .def("text", text_of)
      .def("page", page_of);
  module.def(
      "replace_file",
      [](const std::string& file, const std::string& text) {
        replace_file(file, [&](std::ostream& out) { out << text; });
      },
      "file"_a, "text"_a);
}

}  // namespace rcrs::python
