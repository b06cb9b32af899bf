// The module rcrs._core: jobs, their input and their errors.
#include "front/python/binding/job.hpp"
#include "front/python/binding/values.hpp"

namespace rcrs::python {

// Each of these adds one part of the module. The stubs in _core.pyi say what the parts do.
void bind_reports(py::module_& module);
void bind_user_code(py::module_& module);

namespace {

void raise_in_python(std::exception_ptr thrown) {
  const auto raise = [](const char* kind, const std::exception& error) {
    PyErr_SetObject(py::module_::import("rcrs._errors").attr(kind).ptr(), to_text(error.what()).ptr());
  };
  try {
    if (thrown) std::rethrow_exception(std::move(thrown));
  } catch (UserException& user) {
    user.error.restore();
  } catch (const LimitError& error) {
    raise("LimitError", error);
  } catch (const InputError& error) {
    raise("InputError", error);
  } catch (const IllegalMove& error) {
    raise("IllegalMove", error);
  } catch (const std::logic_error& error) {
    PyErr_Format(PyExc_RuntimeError, "this is a bug in rcrs, please report it: %s", error.what());
  }
}

EdgeRows edge_rows(const std::string& kind, bool is_directed, std::vector<std::string> names,
                   const std::vector<Vertex>& ends, decltype(EdgeRows::columns) columns) {
  using enum EdgeRows::Kind;
  static const std::map<std::string, EdgeRows::Kind> kinds{
      {"table", table}, {"graph", graph}, {"multigraph", multigraph}, {"matrix", matrix}, {"cells", cells}};
  std::vector<Edge> rows;
  for (std::size_t i = 1; i < ends.size(); i += 2) rows.push_back({ends[i - 1], ends[i]});
  return {kinds.at(kind), is_directed, std::move(names), std::move(rows), std::move(columns)};
}

/// The flags outlive the options that they store into, so each keeps only its description and its default.
std::deque<front::Flag> flags_of(const std::string& command) {
  const Job job(command);
  std::deque<front::Flag> flags = job.flags().all();
  for (front::Flag& flag : flags) front::Flags::with_default(flag, flag.fallback()).read = nullptr;
  return flags;
}

void bind_declarations(py::module_& module) {
  using front::Command, front::Flag, front::Key;
  py::class_<Flag>(module, "Flag", py::is_final())
      .def_readwrite("name", &Flag::name)
      .def_readwrite("kind", &Flag::kind)
      .def_readwrite("help", &Flag::help)
      .def_readwrite("is_required", &Flag::is_required)
      .def("default", [](const Flag& flag) { return flag.fallback(); })
      .def("is_toggle", [](const Flag& flag) { return flag.takes == Flag::Takes::nothing; })
      .def("takes_many", [](const Flag& flag) { return flag.takes > Flag::Takes::word; })
      .def("is_about_format", [](const Flag& flag) { return flag.group == front::format_group; });
  py::class_<Command>(module, "Command", py::is_final())
      .def_readwrite("name", &Command::name)
      .def_readwrite("result", &Command::result)
      .def_readwrite("summary", &Command::summary)
      .def("keys", [](const Command& command) {
        constexpr std::array words{"exact", "exact list", "estimate", "count", "truth",
                                   "text",  "vertex",     "edge",     "null"};
        py::list keys;
        const Job job(command.name);
        for (const Key& key : job.flags().keys()) {
          py::list kinds;
          for (const Key::Kind kind : key.kinds) kinds.append(words.at(static_cast<std::size_t>(kind)));
          keys.append(py::make_tuple(key.names, kinds, key.meaning));
        }
        return keys;
      });
  module.def("commands", [] {
    py::list commands;
    for (front::Definition* define : front::all_commands) commands.append(define());
    return commands;
  });
  module.def("flags", flags_of, "command"_a);
}

void start_job(Job& job, Job::Words words, std::optional<std::string> bytes, EdgeRows* graph,
               std::vector<Scheme> schemes, std::optional<front::PlayerOn> player) {
  front::Supplies supplies{{}, std::move(schemes), std::move(player)};
  if (bytes) supplies.input = std::move(*bytes);
  if (graph != nullptr) supplies.input = std::move(*graph);
  job.start(std::move(words), std::move(supplies));
}

std::vector<py::str> notices_of(Job& job) {
  std::vector<py::str> notices;
  std::ranges::transform(job.take_notices(), std::back_inserter(notices), to_text);
  return notices;
}

}  // namespace

PYBIND11_MODULE(_core, module) {
  py::register_local_exception_translator(raise_in_python);
  bind_declarations(module);
  bind_reports(module);
  bind_user_code(module);
  module.def("version", front::version);
  module.def("in_decimal", [](py::handle number) { return to_string(from_fraction(number)); }, "number"_a);
  py::class_<EdgeRows>(module, "EdgeRows", py::is_final())
      .def(py::init(&edge_rows), "kind"_a, "is_directed"_a, "names"_a, "ends"_a, "columns"_a);
  py::class_<Job, std::unique_ptr<Job, Job::Delete>>(module, "Job", py::is_final())
      .def(py::init<const std::string&>(), "command"_a)
      .def("start", start_job, "words"_a, "content"_a, "rows"_a, "schemes"_a, "player"_a)
      .def("wait", &Job::wait, "seconds"_a)
      .def("send", &Job::send, "line"_a)
      .def("stop", &Job::stop)
      .def("progress", &Job::progress)
      .def("take_notices", notices_of)
      .def("take_output", [](Job& job) { return to_text(job.take_output()); })
      .def("take_reports", &Job::take_reports);
}

}  // namespace rcrs::python
