// parse_rational. Numbers that fit a machine word, which is nearly all of them, bypass GMP's own parser.
#include <algorithm>
#include <limits>
#include <numeric>

#include "rcrs/reference/number.hpp"
#include "reference/io/text.hpp"

namespace rcrs {
namespace detail {
namespace {

using GmpWord = unsigned long;
constexpr std::size_t gmp_word_digits = std::numeric_limits<GmpWord>::digits10;

/// The number (whole, then decimals, as one integer) * 10^exponent / divisor.
struct Numeral {
  bool negative = false;
  std::string_view whole;
  std::string_view decimals;
  std::string_view divisor = "1";
  long exponent = 0;
};

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits(text.begin(), std::ranges::find_if_not(text, is_digit));
  text.remove_prefix(digits.size());
  return digits;
}

bool take_mark(std::string_view& text, char mark) {
  if (!text.starts_with(mark)) return false;
  text.remove_prefix(1);
  return true;
}

/// Whether the sign is a minus.
bool take_sign(std::string_view& text) { return !take_mark(text, '+') && take_mark(text, '-'); }

Numeral scan_numeral(std::string_view text) {
  const auto require = [&](bool well_formed) {
    if (!well_formed) fail_at(0, "{} is not a number; write one like 1/3, 0.25, 1e-3 or 25%", excerpt(text));
  };
  std::string_view rest = trimmed(text);
  Numeral numeral;
  if (rest.ends_with('%')) {
    rest = trimmed(rest.substr(0, rest.size() - 1));
    numeral.exponent = -2;
  }

  numeral.negative = take_sign(rest);
  numeral.whole = take_digits(rest);
  if (std::string_view after = trimmed(rest); take_mark(after, '/')) {
    numeral.divisor = trimmed(after);
    require(!numeral.whole.empty() && is_digits(numeral.divisor));
  } else {
    if (take_mark(rest, '.')) numeral.decimals = take_digits(rest);
    require(!numeral.whole.empty() || !numeral.decimals.empty());
    if (take_mark(rest, 'e') || take_mark(rest, 'E')) {
      const bool down = take_sign(rest);
      const auto size = parse_count(take_digits(rest));
      require(size && rest.empty());
      if (*size > max_number_exponent)
        fail_at<LimitError>(0, "the exponent of {} is past the limit of {}; round the number", excerpt(text),
                            max_number_exponent);
      numeral.exponent += down ? -static_cast<long>(*size) : static_cast<long>(*size);
    }
    require(rest.empty());
  }
  if (std::max(numeral.whole.size() + numeral.decimals.size(), numeral.divisor.size()) > max_number_digits)
    fail_at<LimitError>(0, "{} is past the limit of {} digits; round it", excerpt(text), max_number_digits);
  if (numeral.divisor.find_first_not_of('0') == npos)
    fail_at(0, "the denominator of {} is zero; correct the fraction", excerpt(text));
  numeral.exponent -= static_cast<long>(numeral.decimals.size());
  return numeral;
}

GmpWord append_digits(GmpWord value, std::string_view digits) {
  for (const char digit : digits) value = 10 * value + static_cast<GmpWord>(digit - '0');
  return value;
}

Integer integer_of_digits(const std::string& digits) {
  Integer value;
  mpz_set_str(value.backend().data(), digits.c_str(), 10);
  return value;
}

Rational magnitude_of(const Numeral& numeral) {
  const auto zeros_above = static_cast<std::size_t>(std::max(numeral.exponent, 0L));
  const auto zeros_below = static_cast<std::size_t>(std::max(-numeral.exponent, 0L));
  if (numeral.whole.size() + numeral.decimals.size() + zeros_above > gmp_word_digits ||
      numeral.divisor.size() + zeros_below > gmp_word_digits)
    return fraction(
        integer_of_digits(std::string(numeral.whole).append(numeral.decimals).append(zeros_above, '0')),
        integer_of_digits(std::string(numeral.divisor).append(zeros_below, '0')));

  GmpWord above = append_digits(append_digits(0, numeral.whole), numeral.decimals);
  GmpWord below = append_digits(0, numeral.divisor);
  for (std::size_t i = 0; i < zeros_above; ++i) above *= 10;
  for (std::size_t i = 0; i < zeros_below; ++i) below *= 10;
  if (numeral.divisor == "1") {
    // A power of ten has two prime factors, and trying them is much quicker than a gcd.
    for (; above % 2 == 0 && below % 2 == 0; below /= 2) above /= 2;
    for (; above % 5 == 0 && below % 5 == 0; below /= 5) above /= 5;
  } else {
    const GmpWord common = std::gcd(above, below);
    above /= common;
    below /= common;
  }
  Rational value;
  mpq_set_ui(value.backend().data(), above, below);
  return value;
}

}  // namespace
}  // namespace detail

Rational parse_rational(std::string_view text) {
  const detail::Numeral numeral = detail::scan_numeral(text);
  Rational value = detail::magnitude_of(numeral);
  if (numeral.negative) value.backend().negate();
  return value;
}

}  // namespace rcrs
