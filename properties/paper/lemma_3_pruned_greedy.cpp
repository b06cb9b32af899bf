// Lemma 3, and each inequality of its proof in Section 3.3.
#include "properties/property.hpp"

namespace rcrs::detail {
namespace {

/// The bound for v selecting u, once the three expansions are integrated.
Rational integrated(const Pruning& f, const EdgeMatrix& matrix, Vertex u, Vertex v) {
  const auto innermost = [&](const Rational& x) { return f(x) * (fraction(1, 20) + x / 30); };
  Rational bound = fraction(1, 2);
  for (Vertex i = 0; i < matrix.size(); ++i) {
    if (i == u || i == v) continue;
    Rational u_meets_i = fraction(1, 3);
    for (Vertex j = 0; j < matrix.size(); ++j) {
      if (j != i && j != u && j != v) u_meets_i -= innermost(matrix[i][j]) + innermost(matrix[u][j]);
    }
    bound -= f(matrix[u][i]) * u_meets_i;
  }
  return bound;
}

/// The successive lower bounds of Section 3.3 on Pr[uv selected] / f(x_uv).
void check_chain_of_bounds(const Pruning& f, const EdgeMatrix& matrix, Vertex u, Vertex v,
                           const Rational& exact_ratio) {
  const Rational& z = matrix[u][v];
  const Rational after_integration = integrated(f, matrix, u, v) + integrated(f, matrix, v, u);
  Rational after_regularity = 1;
  Rational before_lemma_5 = 1 - z / 10;
  Rational after_lemma_5 = before_lemma_5;
  for (Vertex i = 0; i < matrix.size(); ++i) {
    if (i == u || i == v) continue;
    const Rational& x = matrix[u][i];
    const Rational& y = matrix[v][i];
    after_regularity -= lemma_5_left_side(f, x, y) + (f(x) + f(y)) * z / 20;
    before_lemma_5 -= lemma_5_left_side(f, x, y);
    after_lemma_5 -= fraction(7, 30) * (x + y);
  }

  const Rational closed_form = fraction(8, 15) + fraction(11, 30) * z;
  RC_ASSERT(exact_ratio >= f.survival(z) * after_integration);
  RC_ASSERT(after_integration == after_regularity);
  RC_ASSERT(after_regularity >= before_lemma_5);
  RC_ASSERT(before_lemma_5 >= after_lemma_5);
  RC_ASSERT(after_lemma_5 == closed_form);
  RC_ASSERT(f.survival(z) * closed_form >= fraction(8, 15));
}

void section_3_3_chain_holds(const Subject& subject) {
  const Instance<Rational> instance = draw_instance(8, Shape::one_regular);
  const auto exact = exact_selection(instance, subject.scheme);
  for (EdgeId e = 0; e < exact.ratio.size(); ++e) {
    const auto [u, v] = instance.graph().edge(e);
    check_chain_of_bounds(rule_of(subject.scheme)->pruning, matrix_of(instance), u, v, exact.ratio[e]);
  }
}

}  // namespace

EdgeMatrix matrix_of(const Instance<Rational>& instance) {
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
