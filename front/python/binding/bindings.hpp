// Each of these adds one part of rcrs._core. The stubs in _core.pyi say what the parts do.
#pragma once

#include "front/python/binding/values.hpp"
#include "front/reports/report.hpp"

namespace rcrs::python {

/// A report with the options that led to it.
struct KeptReport {
  front::Report report;
  std::string command;
  decltype(front::Invocation::settings) settings;
};

void bind_reports(py::module_& module);
void bind_user_code(py::module_& module);

}  // namespace rcrs::python
