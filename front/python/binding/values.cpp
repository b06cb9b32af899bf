#include "front/python/binding/values.hpp"

#include <unistd.h>

namespace rcrs::python {
namespace {

py::object to_int(mpz_srcptr integer) {
  if (mpz_fits_slong_p(integer)) return py::int_(mpz_get_si(integer));
  std::string digits(mpz_sizeinbase(integer, 16) + 2, '\0');
  PyObject* result = PyLong_FromString(mpz_get_str(digits.data(), 16, integer), nullptr, 16);
  if (result == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::object>(result);
}

Integer from_int(const py::object& integer) {
  const auto digits = py::reinterpret_steal<py::object>(PyNumber_ToBase(integer.ptr(), 16));
  if (!digits) throw py::error_already_set();
  Integer result;
  mpz_set_str(result.backend().data(), digits.cast<std::string>().c_str(), 0);
  return result;
}

}  // namespace

py::object to_fraction(const Rational& number) {
  // The GIL guards this. A static that was initialised by the import could deadlock.
  static py::handle in_lowest_terms;
  if (!in_lowest_terms)
    in_lowest_terms = py::object(py::module_::import("rcrs._numbers").attr("in_lowest_terms")).release();
  const mpq_srcptr parts = number.backend().data();
  return in_lowest_terms(to_int(mpq_numref(parts)), to_int(mpq_denref(parts)));
}

Rational from_fraction(py::handle number) {
  return fraction(from_int(number.attr("numerator")), from_int(number.attr("denominator")));
}

py::str to_text(std::string_view text) {
  PyObject* result =
      PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "backslashreplace");
  if (result == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::str>(result);
}

WithoutGil::~WithoutGil() {
  try {
    PyEval_RestoreThread(state_);
  } catch (...) {
    while (true) pause();
  }
}

Shared shared(py::object object) {
  return {new py::object(std::move(object)), [](py::object* held) {
            const py::gil_scoped_acquire gil;
            delete held;
          }};
}

}  // namespace rcrs::python
