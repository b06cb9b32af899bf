// The comparisons by which `verify` ties an exact answer to other code. One that cannot be made on an
// instance throws an InputError that says why.
#pragma once

#include <functional>

#include "rcrs/properties/verify.hpp"

namespace rcrs::detail {

struct Comparison {
  bool agrees = false;
  std::string detail;
};

/// Makes the comparison, and records it as skipped if it cannot be made.
CrossCheck cross_check(std::string name, const std::function<Comparison()>& compare);
Verdict verdict_on(bool claim_is_met, const std::vector<CrossCheck>& checks);

/// Throws unless the scheme meets the same probabilities on the rounded instance as on the exact one.
void require_doubles_can_stand_for(const Instance<Rational>& instance, const Scheme& scheme);

/// Each edge's ratio and probability of being selected, as closely as they are known.
struct KnownSelection {
  KnownSelection(const ExactSelection& exact);
  KnownSelection(const BoundedSelection& bounds, const Instance<Rational>& instance);
  std::vector<Interval> ratio;
  std::vector<Interval> selected;
};

/// The known ratios and probabilities lie in the intervals that were sampled. `error` bounds the probability
/// of a false alarm from the counts of selections; the estimates bring their own.
Comparison compare_edges(const Graph& graph, const KnownSelection& known,
                         const std::vector<EdgeEstimate>& estimates, std::uint64_t trials, double error);

/// So many significant digits, rounded up or down, so that a bound stays one.
std::string rounded_outward(double bound, int digits, bool up);

// Selection

enum class Sampler { simulator, online_code };

/// The options' confidence is not used. The estimates are kept in `estimates`, if that is given.
Comparison compare_by_sampling(const Instance<Rational>& instance, const Scheme& scheme,
                               const KnownSelection& known, Sampler sampler, SimulationOptions options,
                               std::vector<EdgeEstimate>* estimates = nullptr);
/// Runs the `double` code down every branch.
Comparison compare_double_paths(const Instance<Rational>& instance, const Scheme& scheme,
                                const KnownSelection& known);
/// Every exact ratio lies in its interval.
Comparison compare_bounds(const Graph& graph, const ExactSelection& exact, const BoundedSelection& bounds);

/// The constant that the Coq proofs establish for the paper's own scheme.
inline Rational better_constant() { return fraction(35, 64); }

// Applications

/// algorithm and greedy <= best policy <= offline optimum <= LP, over the links that are known.
Comparison compare_chain(const PolicyAnalysis& analysis);
/// What a formula gives for the policy, or for the rounding with which it begins, comes from running every
/// branch too. The policy is greedy or has a scheme, since no other has a formula.
Comparison compare_paths(const PolicyAnalysis& analysis);
/// The independent checker accepts the plan's certificate.
Comparison compare_certificate(const Plan<Rational>& plan);
/// The floating-point LP brackets the exact one, and its orders give its x.
Comparison compare_floating_plan(const Plan<Rational>& exact, const Plan<double>& floating);
/// Every exact figure lies in its sampled interval. The arguments are as for selection.
Comparison compare_by_sampling(const PolicyAnalysis& analysis, SimulationOptions options,
                               std::vector<EdgeEstimate>* estimates = nullptr);

}  // namespace rcrs::detail
