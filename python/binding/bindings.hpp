// Each of these adds one part of rcrs._core. The stubs in _core.pyi say what the parts do.
#pragma once

#include "cli/reports/report.hpp"
#include "python/binding/values.hpp"

namespace rcrs::python {

/// A report with the options that led to it.
struct KeptReport {
  cli::Report report;
  std::string command;
  decltype(cli::Invocation::settings) settings;
};

void bind_reports(py::module_& module);
void bind_user_code(py::module_& module);

}  // namespace rcrs::python
