// The exact value of each algorithm of Section 4 with any scheme, and what to compare it with.
#pragma once

#include <optional>

#include "rcrs/exact/selection.hpp"
#include "rcrs/reference/applications.hpp"

namespace rcrs {

/// An optimal solution of the LP with its orders, or the prophet's exact marginals. Of the options it reads
/// the grouping and the resources. Throws a LimitError past the exact LP's reach, or past 2^24 worlds.
Plan<Rational> exact_plan(const StochasticGraph<Rational>& graph, Problem problem,
                          const PlanOptions& options = {});

/// Only a plan that solves an LP over ungrouped values has a certificate.
bool has_certificate(const Plan<Rational>& plan);
/// Returns the text that `check_certificate` reads. Throws a LimitError if it is too long for the checker.
std::string certificate_of(const Plan<Rational>& plan);

struct ExactPerformance {
  /// The algorithm's expected value, net of costs.
  Rational value;
  ExactSelection selection;
  bool operator==(const ExactPerformance&) const = default;
};

/// Weighs the scheme's exact ratios by what each active edge is worth. Engine::paths instead runs the whole
/// algorithm, with its oracle, down every branch. Throws a LimitError past the engine's reach.
ExactPerformance exact_performance(const Plan<Rational>& plan, const Scheme& scheme,
                                   const ExactOptions& options = {});

// Each of the next three takes a few seconds at most. Past its limit it gives nothing, at once.

/// E[maximum-weight matching]. For Price of Information the weights are kappa, which is Lemma 13's bound.
std::optional<Rational> offline_optimum(const StochasticGraph<Rational>& graph, Problem problem);
/// The value of the best adaptive policy. Throws an InputError for prophet matching, which has no queries.
std::optional<Rational> best_policy(const StochasticGraph<Rational>& graph, Problem problem);
/// The value of the plain greedy policy of docs/applications.md.
std::optional<Rational> greedy_policy(const StochasticGraph<Rational>& graph, Problem problem);

/// The PolicyAnalysis of the paper's algorithm, without what only a choice of policies needs.
struct ApplicationAnalysis {
  Plan<Rational> plan;
  ExactPerformance performance;
  /// Each of these three is missing past its limit. Prophet matching has no best policy.
  std::optional<Rational> greedy;
  std::optional<Rational> best_policy;
  std::optional<Rational> offline_optimum;

  /// The algorithm's share of the plan's value, or nothing if that value is 0.
  std::optional<Rational> achieved_ratio() const;
};

/// Makes the plan, and computes the algorithm's value and what to compare it with. `grouping` is as in
/// PlanOptions. An instance with too many vertices for the engine is refused before anything is planned.
ApplicationAnalysis analyse_application(const StochasticGraph<Rational>& graph, Problem problem,
                                        const Scheme& scheme, const Rational& grouping = 0,
                                        const ExactOptions& options = {});

}  // namespace rcrs
