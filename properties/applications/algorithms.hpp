// The properties of the online algorithms, around the shipped arrival or a wrong variant of it.
#pragma once

#include "exact/applications/performance.hpp"
#include "properties/property.hpp"

namespace rcrs::detail {

/// Theorems 6, 7 and 14, Lemma 18, and the value of whole runs: what a scheme has a part in.
std::vector<Property> whole_run_properties(const Subject& subject, const ArrivalRule& rule);

/// Lemmas 11, 12 and 17, and the prophet's sampling scheme: what holds whatever the scheme answers.
std::vector<Property> active_edge_properties(const ArrivalRule& rule);

/// What the yardsticks' lemmas are about. Tests swap one for a wrong variant.
struct YardstickRoutines {
  std::function<Rational(const EdgeLaw<Rational>&)> threshold = threshold_of;
  std::function<Plan<Rational>(const StochasticGraph<Rational>&, Problem, const PlanOptions&)> plan =
      exact_plan;
};

/// Lemmas 8, 13 and 15, and footnote 4.
std::vector<Property> yardstick_lemmas(const YardstickRoutines& routines);

}  // namespace rcrs::detail
