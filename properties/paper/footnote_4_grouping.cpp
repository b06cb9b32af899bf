// Footnote 4: merging values that lie close together loses little.
#include "properties/property.hpp"

namespace rcrs::detail {
namespace {

void grouping_loses_at_most_its_factor(const Subject& subject) {
  const auto graph = draw_stochastic_graph(Problem::price_of_information, {4, 4, 5});
  PlanOptions options;
  options.grouping = fraction(draw_count(1, 20), 10);
  const Plan<Rational> grouped = subject.plan(graph, Problem::price_of_information, options);
  const Rational ungrouped = exact_plan(graph, Problem::price_of_information).value();
  RC_ASSERT(grouped.value() <= ungrouped);
  RC_ASSERT(ungrouped <= grouped.bound().value());
  RC_ASSERT(grouped.bound().value() <= (1 + options.grouping) * grouped.value());
}

}  // namespace

std::vector<Property> footnote_4_properties(const Subject&) {
  return {{"footnote 4: grouping divides LP_PoI by at most the stated factor",
           grouping_loses_at_most_its_factor}};
}

}  // namespace rcrs::detail
