// The inequalities of Section 3, one by one, and the baselines whose answers are known.
#include <rapidcheck.h>

#include "exact/engines/complete_graph.hpp"
#include "exact/engines/explorer.hpp"
#include "properties/groups.hpp"
#include "properties/selection/replaceable.hpp"
#include "properties/verify/cross_checks.hpp"
#include "rcrs/reference/online.hpp"
#include "reference/families/families.hpp"

namespace rcrs::detail {
namespace {

Pruning pruning_under_test(const std::optional<std::string>& text) {
  return text ? Pruning::parse(*text) : Pruning::paper();
}

Rational lemma_5_left_side(const Pruning& f, const Rational& x, const Rational& y) {
  return f(x) * (fraction(7, 30) + (2 * x + y) / 20) + f(y) * (fraction(7, 30) + (2 * y + x) / 20);
}

/// The successive lower bounds of Section 3.3 on Pr[uv selected] / f(x_uv).
class ChainOfBounds {
 public:
  ChainOfBounds(const Instance<Rational>& instance, Pruning f)
      : f_(std::move(f)),
        x_(instance.graph().vertex_count(), std::vector<Rational>(instance.graph().vertex_count())) {
    for (EdgeId e = 0; e < instance.graph().edge_count(); ++e) {
      const auto [u, v] = instance.graph().edge(e);
      x_[u][v] = x_[v][u] = instance.x(e);
    }
  }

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

}  // namespace

Property lemma_5_holds(const std::optional<std::string>& pruning) {
  return {"Lemma 5 holds for non-negative rationals of all sizes", [f = pruning_under_test(pruning)] {
            const Rational x = draw_rational();
            // The inequality is tightest near the diagonal.
            const Rational y =
                draw_count(0, 1) == 0 ? draw_rational() : x * (1 + fraction(draw_count(0, 9), 100));
            RC_ASSERT(lemma_5_left_side(f, x, y) <= fraction(7, 30) * (x + y));
          }};
}

Property section_3_3_chain_holds(const std::optional<std::string>& pruning) {
  return {"Section 3.3: each step holds, from the exact probability down to 8/15", [pruning] {
            const Instance<Rational> instance = draw_instance(8, Shape::one_regular);
            const auto exact = exact_selection(instance, prune_greedy({.pruning = pruning}));
            const ChainOfBounds chain(instance, pruning_under_test(pruning));
            for (EdgeId e = 0; e < exact.ratio.size(); ++e) {
              chain.check(instance.graph().edge(e).u, instance.graph().edge(e).v, exact.ratio[e]);
            }
          }};
}

Property gives_exactly_half_in_every_order(Scheme scheme) {
  return {"The scheme `half` selects each edge with probability exactly x/2, in every order",
          [scheme = std::move(scheme)] {
            const Instance<Rational> instance = draw_instance(5);
            const std::vector<Vertex> order = draw_permutation(instance.graph().vertex_count());
            const OnlineRun<Rational> fresh(instance, scheme);
            std::vector<Rational> selected(instance.graph().edge_count());
            for_each_branch(Rational(1), [&](Explorer<Rational>& chance) {
              OnlineRun<Rational> run = fresh;
              for (const Vertex v : order)
                run.reveal(sample_active(instance, run.arrive(v, chance), chance), chance);
              for (const EdgeId e : run.matching()) selected[e] += chance.probability();
            });
            for (EdgeId e = 0; e < selected.size(); ++e) RC_ASSERT(selected[e] == instance.x(e) / 2);
          }};
}

Property attains_theorem_4(Scheme scheme) {
  return {"Theorem 4: the bound follows its recurrence, stays above (1 + e^-2)/2, and greedy attains it",
          [scheme = std::move(scheme)] {
            const std::size_t n = draw_count(0, 1) == 0 ? draw_count(2, 10) : draw_count(2, 200);
            Rational matched_share = 0;
            for (std::size_t i = 1; i < n; ++i)
              matched_share += fraction(2, n) * (i - n * matched_share) / (n - 1);
            RC_ASSERT(complete_graph_bound(n) == matched_share);
            RC_ASSERT(to_double(matched_share) > (1 + std::exp(-2.0)) / 2);
            if (n <= 10) RC_ASSERT(exact_selection(complete_instance(n), scheme).ratio[0] == matched_share);
          }};
}

std::vector<Property> analysis_properties() {
  const Subject better{prune_greedy(), better_constant()};
  return {lemma_5_holds(std::nullopt),
          section_3_3_chain_holds(std::nullopt),
          is_selectable("Beyond the paper: the same scheme is 27/50-selectable, and even 35/64-selectable",
                        better, Shape::any),
          tight_chain_holds(better_constant(), std::nullopt),
          gives_exactly_half_in_every_order(half()),
          attains_theorem_4(greedy())};
}

}  // namespace rcrs::detail
