// Lemma 3, and each inequality of its proof in Section 3.3.
#include "properties/property.hpp"

namespace rcrs::detail {
namespace {

/// The successive lower bounds of Section 3.3 on Pr[uv selected] / f(x_uv).
class ChainOfBounds {
 public:
  ChainOfBounds(const Instance<Rational>& instance, Pruning f) : f_(std::move(f)), x_(matrix_of(instance)) {}

  void check(Vertex u, Vertex v, const Rational& exact_ratio) const {
    const Rational& z = x_[u][v];
    const Rational after_integration = integrated(u, v) + integrated(v, u);
    Rational after_regularity = 1;
    Rational before_lemma_5 = 1 - z / 10;
    Rational after_lemma_5 = before_lemma_5;
    for (Vertex i = 0; i < x_.size(); ++i) {
      if (i == u || i == v) continue;
      const Rational& x = x_[u][i];
      const Rational& y = x_[v][i];
      after_regularity -= lemma_5_left_side(f_, x, y) + (f_(x) + f_(y)) * z / 20;
      before_lemma_5 -= lemma_5_left_side(f_, x, y);
      after_lemma_5 -= fraction(7, 30) * (x + y);
    }

    const Rational closed_form = fraction(8, 15) + fraction(11, 30) * z;
    RC_ASSERT(exact_ratio >= f_.survival(z) * after_integration);
    RC_ASSERT(after_integration == after_regularity);
    RC_ASSERT(after_regularity >= before_lemma_5);
    RC_ASSERT(before_lemma_5 >= after_lemma_5);
    RC_ASSERT(after_lemma_5 == closed_form);
    RC_ASSERT(f_.survival(z) * closed_form >= fraction(8, 15));
  }

 private:
  /// The bound for v selecting u, once the three expansions are integrated.
  Rational integrated(Vertex u, Vertex v) const {
    const auto innermost = [&](const Rational& x) { return f_(x) * (fraction(1, 20) + x / 30); };
    Rational bound = fraction(1, 2);
    for (Vertex i = 0; i < x_.size(); ++i) {
      if (i == u || i == v) continue;
      Rational u_meets_i = fraction(1, 3);
      for (Vertex j = 0; j < x_.size(); ++j) {
        if (j != i && j != u && j != v) u_meets_i -= innermost(x_[i][j]) + innermost(x_[u][j]);
      }
      bound -= f_(x_[u][i]) * u_meets_i;
    }
    return bound;
  }

  Pruning f_;
  std::vector<std::vector<Rational>> x_;
};

void section_3_3_chain_holds(const Subject& subject) {
  const Instance<Rational> instance = draw_instance(8, Shape::one_regular);
  const auto exact = exact_selection(instance, subject.scheme);
  const ChainOfBounds chain(instance, rule_of(subject.scheme)->pruning);
  for (EdgeId e = 0; e < exact.ratio.size(); ++e)
    chain.check(instance.graph().edge(e).u, instance.graph().edge(e).v, exact.ratio[e]);
}

}  // namespace

std::vector<std::vector<Rational>> matrix_of(const Instance<Rational>& instance) {
  std::vector x(instance.graph().vertex_count(), std::vector<Rational>(instance.graph().vertex_count()));
  for (EdgeId e = 0; e < instance.graph().edge_count(); ++e) {
    const auto [u, v] = instance.graph().edge(e);
    x[u][v] = x[v][u] = instance.x(e);
  }
  return x;
}

std::vector<Property> lemma_3_properties(const Subject& subject) {
  return {selectability(
              "Lemma 3: the scheme is " + to_string(subject.claim) + "-selectable on 1-regular instances",
              Shape::one_regular),
          {"Section 3.3: each step holds, from the exact probability down to 8/15", section_3_3_chain_holds}};
}

}  // namespace rcrs::detail
