// `verify` for the three applications, with any policy.
#include <fmt/core.h>

#include "exact/applications/performance.hpp"
#include "properties/verify/cross_checks.hpp"
#include "rcrs/exact/checker.hpp"
#include "reference/applications/means.hpp"
#include "reference/applications/policy_access.hpp"
#include "reference/core/parallel.hpp"
#include "reference/fast/counted_dummies.hpp"
#include "reference/fast/simulation/intervals.hpp"

namespace rcrs {
namespace detail {

Comparison compare_chain(const PolicyAnalysis& analysis) {
  Comparison result{true, analysis.greedy ? "algorithm and greedy" : "algorithm"};
  Rational below = std::max(analysis.performance.value, analysis.greedy.value_or(0));
  const auto link = [&](const char* name, const std::optional<Rational>& value) {
    if (!value) return;
    result.agrees = result.agrees && below <= *value;
    result.detail += fmt::format(" {} {}", below <= *value ? "<=" : ">", name);
    below = *value;
  };
  link("best policy", analysis.best_policy);
  link("offline optimum", analysis.offline_optimum);
  if (analysis.plan.has_lp()) {
    link(analysis.plan.grouping_factor() == 1 ? "LP" : "LP with the loss to grouping", analysis.plan.bound());
  }
  return result;
}

Comparison compare_paths(const PolicyAnalysis& analysis) {
  const PolicyTraits& traits = PolicyAccess::traits(analysis.policy);
  const PolicyValue& exact = analysis.performance;
  const auto found = [](const char* what, bool same) {
    return Comparison{same, fmt::format("{}, run down every branch, gives {} fractions", what,
                                        same ? "the same" : "other")};
  };
  if (!traits.scheme)
    return found("greedy", exact.value == analysis.greedy &&
                               exact.value == value_by_paths(analysis.plan, analysis.policy).value);
  const WholeRunLaw law = whole_run_by_paths(analysis.plan, tuned(*traits.scheme));
  const PolicyValue formula =
      traits.only_rounds ? exact : exact_value(analysis.plan, Policy::paper(*traits.scheme));
  if (exact.value < formula.value)
    return {false, "the policy earns less than the rounding with which it begins"};
  return found(
      traits.only_rounds ? "the whole algorithm" : "the rounding with which it begins",
      law.value == formula.value && law.selected == formula.selected && law.queries == formula.queries);
}

Comparison compare_certificate(const Plan<Rational>& plan) {
  try {
    const CertificateVerdict verdict = check_certificate(certificate_of(plan));
    if (verdict.failure) return {false, verdict.failure->rule + ": " + verdict.failure->cause};
    return {true, "the independent checker accepts the LP's optimum and the orders"};
  } catch (const OversizedCertificate& error) {
    throw LimitError(std::string("the certificate is past the checker's limit: ") + error.what());
  }
}

Comparison compare_floating_plan(const Plan<Rational>& exact, const Plan<double>& floating) {
  const double bound = floating.bound().value() / floating.grouping_factor();
  const bool brackets = covers({floating.value(), floating.value(), bound}, to_double(exact.value()));
  const bool faithful = decomposition_error(PlanAccess::data(floating)) <= 1e-8;
  return {brackets && faithful,
          fmt::format("[{}, {}] {} the exact value, and its orders {} x within 1e-8",
                      rounded_outward(floating.value(), 6, false), rounded_outward(bound, 6, true),
                      brackets ? "holds" : "misses", faithful ? "give" : "do not give")};
}

Comparison compare_by_sampling(const PolicyAnalysis& analysis, SimulationOptions options,
                               std::vector<EdgeEstimate>* estimates) {
  const Scheme scheme = PolicyAccess::traits(analysis.policy).scheme.value_or(greedy());
  require_doubles_can_stand_for(analysis.plan.instance(), scheme);
  const Plan<double> rounded = analysis.plan.rounded();
  const Graph& graph = rounded.graph().graph();
  const PolicyValue& exact = analysis.performance;
  const double error = false_alarm_probability / 2;
  options.confidence = 1 - error;
  const auto missed = [](const std::string& what) {
    return Comparison{false, "the exact " + what + " lies outside its interval"};
  };
  const auto judged = [&](const Estimate& value) {
    if (!covers(value, to_double(exact.value))) return missed("value of the algorithm");
    return Comparison{true,
                      fmt::format("{} floating-point runs agree on the value, in [{}, {}]{}", options.trials,
                                  rounded_outward(value.low, 4, false), rounded_outward(value.high, 4, true),
                                  exact.selected.empty() ? "" : ", and on every edge")};
  };

  // The paper's algorithm alone has a simulator that measures each edge's ratio and the yardsticks too.
  if (analysis.candidates.size() == 1 && is_papers(analysis.policy)) {
    if (net_range(PlanAccess::data(rounded), true).rounding > 1e-6 * rounded.value())
      throw InputError("the values exceed the costs by so little that doubles lose the difference");
    const ApplicationEstimate sampled = simulate(rounded, scheme, options);
    if (estimates != nullptr) *estimates = sampled.edges;
    if (analysis.greedy && !covers(sampled.greedy, to_double(*analysis.greedy)))
      return missed("value of greedy");
    if (sampled.offline_optimum && !covers(*sampled.offline_optimum, rounded.value()))
      return missed("offline optimum");
    const Comparison edges = compare_edges(graph, *analysis.selection, sampled.edges, options.trials, error);
    return edges.agrees ? judged(sampled.value) : edges;
  }
  const PolicyEstimate sampled = simulate(rounded, analysis.policy, options);
  for (EdgeId e = 0; e < exact.selected.size(); ++e) {
    const Estimate share = mean_interval(sampled.selected[e], options.trials,
                                         error / static_cast<double>(exact.selected.size()));
    if (!covers(share, to_double(exact.selected[e])))
      return missed("probability of edge " + graph.edge_name(e));
  }
  return judged(sampled.value);
}

}  // namespace detail

Verdict judge(const Verification<PolicyAnalysis>& verification, const Guarantee& claim) {
  const PolicyAnalysis& exact = verification.exact;
  // A yardstick that is past its limit is at most the offline optimum, and that at most the plan's bound.
  const std::optional<Rational> yardstick = exact.value_of(claim.yardstick);
  const Rational most = yardstick.value_or(exact.offline_optimum.value_or(*exact.plan.bound()));
  const Verdict verdict =
      detail::verdict_on(exact.performance.value >= claim.share * most, verification.checks);
  return verdict == Verdict::refuted && !yardstick ? Verdict::undecided : verdict;
}

Verification<PolicyAnalysis> verify(const StochasticGraph<Rational>& graph, Problem problem,
                                    const std::vector<Policy>& candidates, const Guarantee& claim,
                                    const VerifyOptions& options) {
  using namespace detail;
  require_valid({.trials = options.trials.value_or(1)});
  const Deadline deadline(options.resources);
  Verification<PolicyAnalysis> result{analyse_policies(graph, problem, candidates, options.grouping,
                                                       {options.engine, part_of(options.resources, 0, 0.8)})};
  const PolicyAnalysis& exact = result.exact;
  const PolicyTraits& traits = PolicyAccess::traits(exact.policy);
  const auto check = [&](const char* name, const std::function<Comparison()>& compare) {
    result.checks.push_back(cross_check(name, compare));
  };

  check("chain", [&] { return compare_chain(exact); });
  if (traits.scheme ? whole_run_cost(exact.plan, *traits.scheme).seconds <= 2
                    : traits.is_plain_greedy && exact.greedy &&
                          policy_paths_cost(exact.plan, exact.policy).seconds <= 2)
    check("paths", [&] { return compare_paths(exact); });
  if (has_certificate(exact.plan)) check("certificate", [&] { return compare_certificate(exact.plan); });
  if (exact.plan.has_lp()) {
    const PlanOptions planning{.grouping = options.grouping, .resources = {options.resources.threads}};
    check("floating-point LP", [&] {
      return compare_floating_plan(exact.plan,
                                   floating_plan(graph, problem, exact.policy.planning(planning)));
    });
  }
  check("simulation", [&] {
    result.trials = options.trials ? *options.trials : affordable_trials(exact.plan.rounded(), 1);
    return compare_by_sampling(exact, {result.trials, options.seed, 0, part_of(options.resources, 0.8, 1)},
                               &result.estimates);
  });
  result.verdict = judge(result, claim);
  return result;
}

// The yardstick `lp` is the plan's value, which for the paper's prophet is the offline optimum.
Verification<ApplicationAnalysis> verify(const StochasticGraph<Rational>& graph, Problem problem,
                                         const Scheme& scheme, const Rational& claim,
                                         const VerifyOptions& options) {
  const auto result = verify(graph, problem, std::vector{Policy::paper(scheme)}, Guarantee{claim}, options);
  return {detail::as_application(result.exact), result.verdict, result.checks, result.trials,
          result.estimates};
}

}  // namespace rcrs
