// A certificate as the checker reads it. Reading checks its shape, and that every index is in range.
#pragma once

#include <boost/multiprecision/cpp_int.hpp>
#include <boost/rational.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace rcrs::detail::certificate {

// Compare a Fraction only with a Fraction: under C++20, Boost 1.74's `fraction == 1` recurses for ever.
using Whole =
    boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;
using Fraction = boost::rational<Whole>;

struct Outcome {
  Fraction p;
  Fraction value;
};

struct Edge {
  std::size_t u = 0;
  std::size_t v = 0;
  std::vector<Outcome> outcomes;
  Fraction cost;
  Fraction threshold;
};

struct Atom {
  std::size_t edge = 0;
  Fraction p;
  Fraction value;
  Fraction x;
};

/// A row of the LP with its price, or an order with its weight.
struct AtomList {
  std::size_t vertex = 0;
  std::vector<std::size_t> atoms;
  Fraction amount;
};

struct Document {
  std::string problem;
  Fraction lp_value;
  std::vector<std::string> vertices;
  std::vector<Edge> edges;
  std::vector<Atom> atoms;
  std::vector<AtomList> rows;
  std::vector<AtomList> orders;
};

/// Throws a MalformedCertificate that gives the place and the cause.
Document read_document(std::string_view text);

}  // namespace rcrs::detail::certificate
