#include <fmt/core.h>

#include "properties/generators/generators.hpp"

namespace rcrs::detail {
namespace {

Rational power_of_ten(std::size_t exponent) { return pow(Integer(10), static_cast<unsigned>(exponent)); }

/// From 0 up to 1.
Rational draw_seventeen_digits() {
  const Rational high = draw_count(0, 99'999'999) / power_of_ten(8);
  return high + draw_count(0, 999'999'999) / power_of_ten(17);
}

Integer draw_digits() {
  Integer value = draw_count(0, 9);
  for (std::size_t groups = draw_count(0, 1) * draw_count(0, 20); groups > 0; --groups) {
    value = 1000 * value + draw_count(0, 999);
  }
  return value;
}

}  // namespace

std::size_t draw_count(std::size_t least, std::size_t most) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(least, most + 1));
}

std::uint64_t draw_seed() {
  return *rc::gen::noShrink(rc::gen::resize(rc::kNominalSize, rc::gen::inRange<std::size_t>(0, 1U << 30U)));
}

std::vector<Vertex> draw_permutation(std::size_t size) {
  return *rc::gen::exec([size] {
    std::vector<Vertex> order(size);
    std::iota(order.begin(), order.end(), Vertex{0});
    for (std::size_t i = 1; i < size; ++i) std::swap(order[i], order[i - draw_count(0, i)]);
    return order;
  });
}

Rational draw_rational() {
  return draw_shown([] {
    const Integer top = draw_digits();
    const Rational value = fraction(top, 1 + draw_digits());
    return Shown<Rational>{value, to_string(value)};
  });
}

Rational draw_amount() {
  const std::size_t kind = draw_count(0, 3);
  if (kind == 0) return fraction(draw_count(1, 99'999'999), 100);
  const Rational leading = kind == 1 ? 1 + 9 * draw_seventeen_digits() : Rational(draw_count(1, 10));
  return leading * power_of_ten(draw_count(0, 23)) / power_of_ten(12);
}

Rational draw_probability() {
  const std::size_t kind = draw_count(0, 9);
  if (kind < 3) return kind == 2 ? 0 : 1;
  if (kind > 6) return draw_seventeen_digits();
  const Rational small = 1 / power_of_ten(draw_count(3, 17));
  return kind == 3 ? small : kind == 4 ? small * draw_seventeen_digits() : 1 - small;
}

Rational draw_near(const Rational& number) {
  const std::size_t kind = draw_count(0, 3);
  if (kind == 0 || number == 0) return number;
  if (kind == 3) return number * (1 - 1 / power_of_ten(20));
  // to_double rounds towards zero, so the double below it is certainly another.
  return parse_rational(fmt::format("{}", std::nextafter(to_double(number), kind == 1 ? HUGE_VAL : 0)));
}

}  // namespace rcrs::detail
