// Numbers of the kinds that users bring: money, the output of solvers, and sums such as 0.1 + 0.2.
#pragma once

#include "rcrs/reference/number.hpp"

namespace rcrs::detail {

/// A positive amount from 1e-12 to 1e12, of one digit, in cents, or of 17 digits.
Rational draw_amount();
/// A probability: 0, 1, within 1e-3 to 1e-17 of one of those, or any decimal of 17 digits.
Rational draw_probability();
/// The number itself, the double on either side of it as a program would print that, or a number closer than
/// an ulp.
Rational draw_near(const Rational& number);

}  // namespace rcrs::detail
