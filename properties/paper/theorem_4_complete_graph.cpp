// Theorem 4: on complete graphs no scheme beats the bound, and greedy attains it.
#include "reference/paper/theorem_4_complete_graph.hpp"

#include "properties/property.hpp"

namespace rcrs::detail {
namespace {

void stays_within_theorem_4(const Subject& subject) {
  const std::size_t n = draw_count(2, affordable_vertices(subject.scheme) - 1);
  const auto exact = exact_selection(generate(Family::complete, n), subject.scheme);
  RC_ASSERT(exact.ratio[*exact.worst_edge] <= complete_graph_bound(n));
}

void greedy_attains_the_bound(const Subject& subject) {
  const std::size_t n = draw_count(0, 1) == 0 ? draw_count(2, 10) : draw_count(2, 200);
  const Rational matched_share = paper::theorem_4_bound(n);
  RC_ASSERT(complete_graph_bound(n) == matched_share);
  RC_ASSERT(to_double(matched_share) > (1 + std::exp(-2.0)) / 2);
  if (n <= 10)
    RC_ASSERT(exact_selection(generate(Family::complete, n), subject.greedy).ratio[0] == matched_share);
}

void best_equals_the_bound(const Subject& subject) {
  const std::size_t n = draw_count(2, 7);
  RC_ASSERT(subject.solve_optimally(generate(Family::complete, n)).selectability == complete_graph_bound(n));
}

void symmetry_agrees_with_subsets(const Subject& subject) {
  const std::size_t n = draw_count(2, 11);
  RC_ASSERT(hardness(n, subject.scheme).back().ratio ==
            exact_selection(generate(Family::complete, n), subject.scheme).ratio[0]);
}

}  // namespace

std::vector<Property> theorem_4_properties(const Subject&) {
  return {
      {"Theorem 4: the scheme does not beat the bound on complete graphs", stays_within_theorem_4,
       any_scheme},
      {"Theorem 4: the bound follows its recurrence, stays above (1 + e^-2)/2, and greedy attains it",
       greedy_attains_the_bound},
      {"Theorem 4: the best selectability on K_n equals its bound", best_equals_the_bound},
      {"The formula for complete graphs agrees with the subset recurrence", symmetry_agrees_with_subsets}};
}

}  // namespace rcrs::detail
