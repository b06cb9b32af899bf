// Lemma 5: the inequality in two variables for which the pruning function was chosen.
#include "properties/property.hpp"

namespace rcrs::detail {
namespace {

void lemma_5_holds(const Subject& subject) {
  const Rational x = draw_rational();
  // The inequality is tightest near the diagonal.
  const Rational y = draw_count(0, 1) == 0 ? draw_rational() : x * (1 + fraction(draw_count(0, 9), 100));
  RC_ASSERT(lemma_5_left_side(rule_of(subject.scheme)->pruning, x, y) <= fraction(7, 30) * (x + y));
}

}  // namespace

Rational lemma_5_left_side(const Pruning& f, const Rational& x, const Rational& y) {
  return f(x) * (fraction(7, 30) + (2 * x + y) / 20) + f(y) * (fraction(7, 30) + (2 * y + x) / 20);
}

std::vector<Property> lemma_5_properties(const Subject&) {
  return {{"Lemma 5 holds for non-negative rationals of all sizes", lemma_5_holds}};
}

}  // namespace rcrs::detail
