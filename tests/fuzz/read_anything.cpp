// In every format, any bytes are read or refused with an InputError, and what is read survives to_table.
#include <cstdint>
#include <stdexcept>

#include "rcrs/reference/read.hpp"

namespace rcrs::test {
namespace {

/// A few bytes may declare millions of vertices, which is legal and would only slow the search.
bool may_declare_many_vertices(std::string_view bytes) {
  if (bytes.find(":~") != std::string_view::npos) return true;  // This opens a large graph in sparse6.
  std::size_t digits = 0;
  char before = 0;
  for (const char c : bytes) {
    if (c >= '0' && c <= '9') {
      ++digits;
    } else if (c != '\0') {
      if (digits >= 5 && digits <= 8 && before != '.') return true;
      digits = 0;
      before = c;
    }
  }
  return digits >= 5 && digits <= 8;
}

/// Empty if the bytes are refused.
std::string table_from(std::string_view bytes, const ReadOptions& options, Problem problem) {
  std::optional<Instance<Rational>> instance;
  std::optional<StochasticGraph<Rational>> laws;
  try {
    Catalogue catalogue(bytes, options, std::in_place);
    if (problem == Problem::selection) {
      instance = catalogue.take_instance(catalogue.size() - 1);
    } else {
      laws = catalogue.take_stochastic_graph(0, problem);
    }
  } catch (const InputError&) {
    return "";
  }
  return instance ? to_table(*instance) : to_table(*laws, problem);
}

void read_anything(InputFormat format, std::string_view bytes) {
  const std::size_t size = bytes.size();
  // The length picks the options, so that every seed stays a real file.
  const Problem problem = size % 2 == 0 ? Problem::selection : static_cast<Problem>(size / 2 % 4);
  ReadOptions options;
  options.format = format;
  options.normalize = problem == Problem::selection && size % 3 == 0;
  options.comments = size % 7 != 0;
  options.two_sided = size % 11 < 3;
  if (size % 5 == 0) options.arcs = Arcs::mutual;
  if (problem != Problem::selection && size % 3 == 0) options.p = "0.3";
  const std::string table = table_from(bytes, options, problem);
  const bool is_within_digit_limit = table.size() < 10'000;
  if (!table.empty() && is_within_digit_limit && table_from(table, {}, problem) != table) {
    throw std::logic_error("this table does not read back:\n" + table);
  }
}

}  // namespace
}  // namespace rcrs::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  if (rcrs::test::may_declare_many_vertices(bytes)) return 0;
  rcrs::test::read_anything(rcrs::InputFormat::automatic, bytes);
  for (const auto& [name, format] : rcrs::input_formats()) rcrs::test::read_anything(format, bytes);
  return 0;
}
