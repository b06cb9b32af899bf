// How numbers, text and objects cross between C++ and Python.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "rcrs/reference/error.hpp"
#include "rcrs/reference/number.hpp"

namespace rcrs::python {

namespace py = pybind11;
using py::literals::operator""_a;

/// Integers cross in hexadecimal, which takes linear time and is exempt from Python's limit on digits.
py::object to_fraction(const Rational& number);
/// Takes any rational number of Python, such as a Fraction or an int.
Rational from_fraction(py::handle number);

/// A file's name need not be UTF-8, and so neither need a message that holds it.
py::str to_text(std::string_view text);

/// An exception of the user's code. The libraries pass an interruption on untouched, where they might report
/// any other exception as a refuted property or a skipped check.
struct UserException : Interrupted {
  // NOLINTNEXTLINE(bugprone-throw-keyword-missing): it is kept, to be raised in Python later.
  explicit UserException(py::error_already_set raised) : error(std::move(raised)) {}
  py::error_already_set error;
};

/// Lets other threads run while it lives. Python ends a daemon thread that wants the GIL back during shutdown
/// by unwinding its stack, which a destructor cannot survive. Such a thread sleeps here instead.
class WithoutGil {
 public:
  WithoutGil() = default;
  WithoutGil(const WithoutGil&) = delete;
  WithoutGil& operator=(const WithoutGil&) = delete;
  ~WithoutGil();

 private:
  PyThreadState* state_ = PyEval_SaveThread();
};

/// Runs `work` with the GIL, from any thread.
template <std::invocable Work>
auto in_python(const Work& work) {
  const py::gil_scoped_acquire gil;
  try {
    return work();
  } catch (const py::error_already_set& error) {
    throw UserException(error);
  }
}

/// An object that a thread without the GIL may copy and drop.
using Shared = std::shared_ptr<py::object>;
Shared shared(py::object object);

}  // namespace rcrs::python
