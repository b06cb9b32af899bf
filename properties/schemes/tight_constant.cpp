// The numbered steps of docs/notes/better-constant.md, from the exact probability of an edge down to 35/64.
// The letters are those of that page.
#include "properties/property.hpp"

namespace rcrs::detail {
namespace {

class TightChain {
 public:
  TightChain(const Instance<Rational>& instance, Pruning pruning)
      : f(std::move(pruning)), x_(matrix_of(instance)) {}

  void check(Vertex u, Vertex v, const Rational& exact_ratio, const Rational& constant) {
    const Set others = without(without((1U << x_.size()) - 1, u), v);
    const Rational z = x_[u][v];
    const Rational at_u = marked(1, others | 1U << u, u);
    const Rational at_v = marked(1, others | 1U << v, v);
    RC_ASSERT(exact_ratio == f.survival(z) * (at_u + at_v));  // (2)
    for (const Vertex j : members(others)) {
      check_levels_3_and_2(others, j, x_[u][j] + x_[v][j]);
      const Rational &x = x_[u][j], &y = x_[v][j];
      const Rational both_sides = side(x, y, z) + side(y, x, z);
      RC_ASSERT((1 - z) * both_sides <= (x + y) / 2 * (1 - constant / f.survival(z)));  // (12)
    }
    const Rational sides = check_level_1(others, u, v) + check_level_1(others, v, u);
    if (z <= fraction(3, 4)) RC_ASSERT(sides <= 1 - constant / f.survival(z));  // (13)
    if (z >= fraction(3, 4)) RC_ASSERT(f.survival(z) * (1 - 2 * (1 - z) / 3) >= constant);
    RC_ASSERT(exact_ratio >= constant);
  }

 private:
  using Set = std::uint32_t;
  static Set without(Set set, Vertex v) { return set & ~(1U << v); }
  static std::vector<Vertex> members(Set set) {
    std::vector<Vertex> found;
    for (; set != 0; set &= set - 1) found.push_back(static_cast<Vertex>(std::countr_zero(set)));
    return found;
  }

  static Rational phi(const Rational& x) { return fraction(1, 24) - x / 60 + x * x / 504; }
  static Rational low(const Rational& r) { return (1 - r) * (fraction(1, 20) + r / 100); }
  static Rational mu(const Rational& r) { return (91 + 34 * r) / 3000; }
  Rational psi(const Rational& x, const Rational& y, const Rational& z) const {
    const Rational sigma = f.survival(x);
    const Rational alpha = sigma - fraction(3, 4);
    const Rational beta = sigma * mu(x + y) - fraction(1, 32);
    return sigma * sigma * phi(1 - z - 2 * x) + fraction(3, 128) + alpha / 32 + 3 * beta / 4 -
           alpha * alpha / 256 - 64 * beta * beta;
  }
  Rational side(const Rational& x, const Rational& y, const Rational& z) const {
    return f(x) * (fraction(1, 3) - low(x + y)) - x * (1 - z - x) * psi(x, y, z);
  }

  /// M_m(S, u), by (1).
  Rational marked(std::size_t m, Set set, Vertex u) {
    const std::tuple key{m, set, u};
    if (const auto known = marked_.find(key); known != marked_.end()) return known->second;
    Rational value = fraction(1, factorial(m + 1));
    for (const Vertex i : members(without(set, u))) {
      if (x_[u][i] > 0)
        value -= f(x_[u][i]) * (marked(m + 1, without(set, u), i) + marked(m + 1, without(set, i), u));
    }
    return marked_[key] = value;
  }

  /// The vertex j has lost r in the set.
  void check_levels_3_and_2(Set set, Vertex j, const Rational& r) {
    Rational sum, squares, pairs;
    for (const Vertex k : members(without(set, j))) {
      const Rational& s = x_[j][k];
      sum += f(s);
      squares += f(s) * f(s);
      pairs += f(s) * (phi(1 - s) + phi(1 - s - r));
    }
    const Rational floor = fraction(1, 24) - sum / 60 + (sum * sum - squares) / 504;
    RC_ASSERT(marked(3, set, j) >= floor && floor >= phi(1 - r));  // (3)
    for (const Vertex i : members(without(set, j))) RC_ASSERT(marked(3, without(set, i), j) >= floor);
    RC_ASSERT(marked(2, set, j) <= fraction(1, 6) - pairs);  // (4)
    RC_ASSERT(pairs >= low(r));                              // (5)
    RC_ASSERT(pairs + floor >= low(r) + mu(r));              // (6), and with (5) it gives (8)
  }

  /// Returns the sum of side(x_i, y_i) at the end u.
  Rational check_level_1(Set others, Vertex u, Vertex v) {
    const Rational z = x_[u][v];
    Rational expanded = fraction(1, 2), single = fraction(1, 2), cross, split, sides;
    for (const Vertex j : members(others)) {
      const Rational &x = x_[u][j], &y = x_[v][j];
      expanded -= f(x) * (fraction(1, 6) + marked(2, others, j));
      single -= f(x) * (fraction(1, 3) - low(x + y));
      split += x * (1 - z - x) * psi(x, y, z);
      sides += side(x, y, z);
      for (const Vertex i : members(without(others, j))) {
        expanded += f(x_[u][i]) * f(x) * (marked(3, without(others, i), j) + phi(1 - z - x_[u][i] - x));
        cross += f(x_[u][i]) * f(x) * (mu(x + y) + phi(1 - z - x_[u][i] - x));
      }
    }

    const Rational exact = marked(1, others | 1U << u, u);
    RC_ASSERT(exact >= expanded);                                                           // (7)
    RC_ASSERT(expanded >= single + cross);                                                  // (9)
    if (z <= fraction(3, 4)) RC_ASSERT(cross >= split && exact >= fraction(1, 2) - sides);  // (10) and (11)
    RC_ASSERT(exact >= fraction(1, 2) - (1 - z) / 3);                                       // (14)
    return sides;
  }

  Pruning f;
  std::vector<std::vector<Rational>> x_;
  std::map<std::tuple<std::size_t, Set, Vertex>, Rational> marked_;
};

void tight_chain_holds(const Subject& subject) {
  const Instance<Rational> instance = draw_instance(6, Shape::one_regular);
  const auto exact = exact_selection(instance, subject.scheme);
  TightChain chain(instance, rule_of(subject.scheme)->pruning);
  for (EdgeId e = 0; e < exact.ratio.size(); ++e)
    chain.check(instance.graph().edge(e).u, instance.graph().edge(e).v, exact.ratio[e],
                subject.tight_constant);
}

}  // namespace

std::vector<Property> tight_constant_properties(const Subject&) {
  return {selectability("Beyond the paper: the same scheme is 27/50-selectable, and even 35/64-selectable",
                        Shape::any, [](const Subject& s) { return Subject{s.scheme, s.tight_constant}; }),
          {"Beyond the paper: each step holds, from the exact probability down to 35/64", tight_chain_holds}};
}

}  // namespace rcrs::detail
