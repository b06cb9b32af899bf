// A property is a sentence, and a body that draws its input from RapidCheck and asserts with RC_ASSERT.
#pragma once

#include <rapidcheck.h>

#include "exact/applications/performance.hpp"
#include "exact/lp/atom_lp.hpp"
#include "properties/generators/generators.hpp"
#include "properties/verify/cross_checks.hpp"
#include "rcrs/exact/optimal.hpp"
#include "rcrs/exact/paced.hpp"
#include "rcrs/properties/suite.hpp"
#include "rcrs/reference/generate.hpp"
#include "rcrs/reference/twins.hpp"
#include "reference/fast/floating_lp.hpp"
#include "reference/fast/separation.hpp"
#include "reference/paper/lemma_10_lemma_16_decomposition.hpp"
#include "reference/paper/lemma_2_padded.hpp"
#include "reference/paper/theorem_1_prune_greedy.hpp"

namespace rcrs::detail {

template <Number N>
using Decomposer = std::function<decltype(decompose<N>)>;

/// The scheme under test with its claimed selectability, and then the parts of the library that the
/// properties are about. The tests replace each part by a wrong variant, to show that its property can fail.
struct Subject {
  Scheme scheme = prune_greedy();
  Rational claim = fraction(8, 15);

  Rational tight_constant = better_constant();
  Rational bipartite_constant = fraction(632, 1000);
  Scheme greedy = rcrs::greedy();
  Scheme half = rcrs::half();
  std::function<Scheme(const TwoPhaseOptions&)> two_phase = rcrs::two_phase;
  Scheme timed = prune_greedy({"x/(1+x*(1-t))"});
  std::function<Scheme(std::size_t rounds)> paced = [](std::size_t rounds) { return rcrs::paced({rounds}); };
  Scheme bipartite_scheme = exact_selection_scheme();
  std::function<decltype(rcrs::in_rounds)> in_rounds = rcrs::in_rounds;
  /// Stands in for each drawn schedule.
  std::function<Scheme(const Scheme&)> as_played = std::identity{};
  std::function<Scheme()> draw_scheme = draw_built_in_scheme;
  std::function<Scheme()> best_scheme = [] { return optimal_scheme(); };
  std::function<OptimalSelection(const Instance<Rational>&)> solve_optimally = [](const auto& instance) {
    return optimal_selection(instance);
  };
  std::function<decltype(random_order<Rational>)> order = random_order<Rational>;
  std::function<decltype(sample_active<Rational>)> sample = sample_active<Rational>;
  std::function<decltype(with_dummies<Rational>)> pad = with_dummies<Rational>;
  std::function<decltype(padded)> pad_scheme = padded;
  std::function<decltype(twins_of)> find_twins = twins_of;
  std::function<decltype(bounded_selection)> bound = bounded_selection;
  std::function<decltype(best_policy)> best_adaptive = best_policy;
  /// Stands in for each built-in policy.
  std::function<Policy(const Policy&)> policy = std::identity{};
  ArrivalRule arrival = resolve_arrival<Rational>;
  std::function<decltype(threshold_of)> threshold = threshold_of;
  std::function<decltype(exact_plan)> plan = exact_plan;
  std::function<decltype(most_violated_set<Rational>)> separate = most_violated_set<Rational>;
  std::function<ExactLpSolution(const AtomProgram<Rational>&)> solve_exactly = [](const auto& program) {
    return solve_exact_lp(program);
  };
  std::function<FloatingLpSolution(const AtomProgram<double>&, double)> solve_floating =
      [](const auto& program, double gap) { return solve_floating_lp(program, gap); };
  std::tuple<Decomposer<Rational>, Decomposer<double>> decomposers{decompose<Rational>, decompose<double>};
};

struct Property {
  std::string name;
  std::function<void(const Subject&)> body;
  /// Any other property is a fact about the paper or this library, and needs the paper's scheme.
  bool is_for_any_scheme = false;
  /// If present, this is run once before the random cases, and so under every seed.
  std::function<void(const Subject&)> fixed_cases{};
};
inline constexpr bool any_scheme = true;

/// A drawn value that prints as an instance table is shown as such, and any other becomes a comment.
PropertyResult check(const Property& property, const Subject& subject, const PropertyOptions& options);

/// Every property, in the order of the paper. Each file of properties defines one of the functions below.
std::vector<Property> all_properties(const Subject& subject);
using PropertyFile = std::vector<Property>(const Subject&);
PropertyFile section_2_properties, theorem_1_properties, lemma_2_properties, lemma_3_properties,
    theorem_4_properties, lemma_5_properties, theorem_6_properties, theorem_7_properties, lemma_8_properties,
    lemma_9_properties, lemma_10_properties, lemma_13_properties, theorem_14_properties,
    footnote_4_properties, tight_constant_properties, other_schemes_properties, time_properties,
    schedules_properties, policies_properties, engines_properties, twins_properties, verdicts_properties;

// What several of those files share.

inline auto on(Problem problem, void (*body)(const Subject&, Problem)) {
  return [=](const Subject& subject) { body(subject, problem); };
}

/// It is 1 if no edge has x > 0.
inline Rational least_ratio(const ExactSelection& exact) {
  return exact.worst_edge ? exact.ratio[*exact.worst_edge] : 1;
}

inline void assert_agrees(const Comparison& comparison) {
  if (!comparison.agrees) RC_FAIL(comparison.detail);
}

template <class Answer>
void assert_holds(const Verification<Answer>& result) {
  for (const CrossCheck& check : result.checks) {
    if (check.outcome == CrossCheck::Outcome::failed)
      RC_FAIL("cross-check " + check.name + ": " + check.detail);
  }
  RC_ASSERT(result.verdict == Verdict::holds);
}

/// Discards the case if doubles cannot stand for it, as when two values of an edge round alike.
template <std::invocable Work>
auto unless_doubles_cannot_hold(const Work& work) {
  try {
    return work();
  } catch (const InputError& error) {
    RC_DISCARD(error.what());
  }
}

/// Only `paths` can analyse a scheme that has no rule, and its cost grows faster.
std::size_t affordable_vertices(const Scheme& scheme);
/// The simulator and the online code, sampled, against the exact answer.
void assert_simulation_agrees(const Scheme& scheme);
/// Every edge has a ratio of at least the claim, exactly: on the hard instances of the shape, and then on
/// drawn ones. `claimed` gives the scheme and the claim, if they are not the subject's own.
Property selectability(std::string name, Shape shape,
                       const std::function<Subject(const Subject&)>& claimed = {});
using EdgeMatrix = std::vector<std::vector<Rational>>;
EdgeMatrix matrix_of(const Instance<Rational>& instance);
Rational lemma_5_left_side(const Pruning& f, const Rational& x, const Rational& y);

Plan<Rational> draw_plan(Problem problem, const GraphBounds& bounds);
void assert_theorem(const Subject& subject, Problem problem);
void assert_paths_agree(const Subject& subject, Problem problem);
void assert_finds_are_kept(const Subject& subject, Problem problem);
void assert_valid_sampling_scheme(const Subject& subject, Problem problem);
void assert_active_with_x(const Plan<Rational>& plan, const ArrivalRule& rule);
void assert_independent_of_indicator(const Plan<Rational>& plan, const ArrivalRule& rule);

}  // namespace rcrs::detail
