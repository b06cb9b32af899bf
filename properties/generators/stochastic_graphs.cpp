#include "properties/generators/generators.hpp"

namespace rcrs::detail {
namespace {

Problem draw_problem_among(std::size_t count) {
  static const std::array<Shown<Problem>, 3> problems{
      {{Problem::query_commit, "the problem query-commit"},
       {Problem::price_of_information, "the problem price-of-information"},
       {Problem::prophet, "the problem prophet"}}};
  return draw_shown([count] { return problems[draw_count(0, count - 1)]; });
}

Rational draw_edge_value() {
  const std::size_t kind = draw_count(0, 15);
  if (kind == 15) return 0;
  if (kind == 14) return 100 * draw_count(1, 9);
  return kind < 8 ? Rational(draw_count(1, 4)) : fraction(draw_count(1, 30), draw_count(1, 4));
}

EdgeLaw<Rational> draw_edge_law(Problem problem, std::size_t most_values) {
  constexpr std::array<std::size_t, 5> denominators{2, 3, 4, 10, 100};
  const std::size_t whole = denominators[draw_count(0, denominators.size() - 1)];
  EdgeLaw<Rational> law;
  Rational mean;
  std::size_t left = whole;
  for (std::size_t k = problem == Problem::query_commit ? 1 : draw_count(1, most_values); k > 0 && left > 0;
       --k) {
    const std::size_t share = draw_count(0, 15) == 15 ? 0 : draw_count(1, k > 1 ? (left + 1) / 2 : left);
    left -= share;
    law.outcomes.push_back({fraction(share, whole), draw_edge_value()});
    mean += law.outcomes.back().probability * law.outcomes.back().value;
  }
  if (problem == Problem::price_of_information) {
    constexpr std::array<std::size_t, 10> twentieths{0, 0, 1, 2, 3, 5, 10, 15, 20, 25};
    law.cost = mean * fraction(twentieths[draw_count(0, twentieths.size() - 1)], 20);
  }
  return law;
}

/// Values are often equal to, or an ulp from, the `anchor` that all the edges share.
EdgeLaw<Rational> draw_untidy_law(Problem problem, std::size_t most_values, const Rational& anchor) {
  EdgeLaw<Rational> law;
  Rational mean;
  Rational left = 1;
  for (std::size_t k = problem == Problem::query_commit ? 1 : draw_count(1, most_values); k > 0 && left > 0;
       --k) {
    const Rational probability = std::min(left, draw_probability());
    law.outcomes.push_back({probability, draw_count(0, 1) == 0 ? draw_near(anchor) : draw_amount()});
    mean += probability * law.outcomes.back().value;
    left -= probability;
  }
  if (problem != Problem::price_of_information) return law;
  const std::size_t kind = draw_count(0, 3);
  law.cost = kind == 0 ? draw_near(mean) : kind == 1 ? draw_amount() : mean * draw_probability();
  return law;
}

Shown<StochasticGraph<Rational>> build_stochastic_graph(Problem problem, const GraphBounds& bounds) {
  const std::size_t n = std::max(draw_count(2, bounds.vertices), draw_count(2, bounds.vertices));
  std::vector<Edge> pairs = pairs_among(n);

  const std::size_t most = std::min(pairs.size(), bounds.edges);
  std::vector<Edge> edges;
  std::vector<EdgeLaw<Rational>> laws;
  const std::optional<Rational> anchor = draw_count(0, 1) == 0 ? std::nullopt : std::optional(draw_amount());
  for (std::size_t m = std::max(draw_count(1, most), draw_count(1, most)); m > 0; --m) {
    const auto chosen = pairs.begin() + static_cast<std::ptrdiff_t>(draw_count(0, pairs.size() - 1));
    edges.push_back(*chosen);
    pairs.erase(chosen);
    laws.push_back(*rc::gen::exec([=] {
      return anchor ? draw_untidy_law(problem, bounds.values, *anchor)
                    : draw_edge_law(problem, bounds.values);
    }));
  }
  const StochasticGraph<Rational> graph(Graph(n, std::move(edges)), std::move(laws));
  return {graph, to_table(graph, problem)};
}

}  // namespace

StochasticGraph<Rational> draw_stochastic_graph(Problem problem, const GraphBounds& bounds) {
  return draw_shown([=] { return build_stochastic_graph(problem, bounds); });
}

Problem draw_search_problem() { return draw_problem_among(2); }
Problem draw_application() { return draw_problem_among(3); }

}  // namespace rcrs::detail
