// Each of these adds one part of rcrs._core. The stubs in _core.pyi say what the parts do.
#pragma once

#include "front/commands/command.hpp"
#include "front/python/binding/values.hpp"

namespace rcrs::python {

void bind_reports(py::module_& module);
void bind_user_code(py::module_& module);

}  // namespace rcrs::python
