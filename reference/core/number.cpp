#include "rcrs/reference/number.hpp"

#include <bit>
#include <cmath>
#include <utility>

#include "reference/core/arithmetic.hpp"

namespace rcrs {

Rational fraction(const Integer& numerator, const Integer& denominator) {
  if (denominator == 0) throw InputError("the denominator is zero");
  Rational result;
  mpq_set_num(result.backend().data(), numerator.backend().data());
  mpq_set_den(result.backend().data(), denominator.backend().data());
  mpq_canonicalize(result.backend().data());
  return result;
}

std::string to_string(const Rational& value) { return value.str(); }

double to_double(const Rational& value) {
  const mpq_srcptr parts = value.backend().data();
  const auto fits = [](mpz_srcptr part) { return mpz_fits_ulong_p(part) && mpz_get_ui(part) >> 53U == 0; };
  if (!fits(mpq_numref(parts)) || !fits(mpq_denref(parts))) return mpq_get_d(parts);
  // One division is much quicker than GMP's, and the exact remainder shows whether it rounded up.
  const auto above = static_cast<double>(mpz_get_ui(mpq_numref(parts))),
             below = static_cast<double>(mpz_get_ui(mpq_denref(parts)));
  const double nearest = above / below;
  const bool is_too_large = std::fma(nearest, below, -above) > 0;
  return std::bit_cast<double>(std::bit_cast<std::uint64_t>(nearest) - (is_too_large ? 1 : 0));
}

// Such a fraction lies so near the number that it is one of its continued fraction's convergents.
std::optional<Rational> detail::short_fraction_near(const Rational& number, unsigned bits) {
  Integer dividend = numerator(number), divisor = denominator(number);
  Integer top = 1, bottom = 0, earlier_top = 0, earlier_bottom = 1;
  while (divisor != 0) {
    const Integer term = dividend / divisor;
    dividend = std::exchange(divisor, dividend % divisor);
    earlier_top = std::exchange(top, term * top + earlier_top);
    earlier_bottom = std::exchange(bottom, term * bottom + earlier_bottom);
    if (top * bottom >= Integer(1) << (bits - 6)) break;
    if (Rational near = fraction(top, bottom); abs(near - number) * (Integer(1) << bits) <= number)
      return near;
  }
  return std::nullopt;
}

Rational likely_fraction(double value) {
  return detail::short_fraction_near(Rational(value), 50).value_or(Rational(value));
}

Interval Interval::around(const Rational& number) {
  const double below = to_double(number);
  return {below, Rational(below) == number ? below : std::nextafter(below, HUGE_VAL)};
}

}  // namespace rcrs
