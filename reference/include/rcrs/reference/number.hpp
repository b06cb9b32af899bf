// The two number types that every algorithm takes, and the safe ways to make a rational.
#pragma once

#include <boost/multiprecision/gmp.hpp>
#include <concepts>
#include <string>
#include <string_view>

namespace rcrs {

// Expression templates are off, so that `auto` never holds a dangling one.
using Integer = boost::multiprecision::number<boost::multiprecision::gmp_int, boost::multiprecision::et_off>;
using Rational =
    boost::multiprecision::number<boost::multiprecision::gmp_rational, boost::multiprecision::et_off>;

template <class T>
concept Number = std::same_as<T, double> || std::same_as<T, Rational>;

/// Returns the fraction in lowest terms. Boost's own two-argument constructor misreads a negative
/// denominator.
Rational fraction(const Integer& numerator, const Integer& denominator);

/// Reads "1/3", "0.1", "1e-3" or "25%" exactly. Throws an InputError that names the cause.
Rational parse_rational(std::string_view text);

/// "9/32", or "1" for an integer.
std::string to_string(const Rational& value);

/// Rounds towards zero.
double to_double(const Rational& value);
inline double to_double(double value) { return value; }

/// What a double that is not negative most likely stands for: a short fraction that differs from it only in
/// the last few bits, such as 1/3, or else its own exact value.
Rational likely_fraction(double value);

/// The numbers from `low` to `high`, both included.
struct Interval {
  double low = 0;
  double high = 0;

  /// The narrowest that holds the number, which lies from 0 to 1.
  static Interval around(const Rational& number);
  bool operator==(const Interval&) const = default;
};

template <Number N>
N number_cast(const Rational& value) {
  if constexpr (std::same_as<N, double>) {
    return to_double(value);
  } else {
    return value;
  }
}

}  // namespace rcrs
