// `verify` for the three applications.
#include <fmt/core.h>

#include "exact/applications/performance.hpp"
#include "properties/verify/cross_checks.hpp"
#include "rcrs/exact/applications.hpp"
#include "rcrs/exact/checker.hpp"
#include "reference/applications/means.hpp"
#include "reference/core/parallel.hpp"
#include "reference/fast/counted_dummies.hpp"
#include "reference/fast/simulation/intervals.hpp"

namespace rcrs {
namespace detail {

template <ApplicationAnswer Analysis>
Comparison compare_chain(const Analysis& analysis) {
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

template Comparison compare_chain(const ApplicationAnalysis&);
template Comparison compare_chain(const PolicyAnalysis&);

Comparison compare_paths(const ApplicationAnalysis& analysis, const Scheme& scheme) {
  const WholeRunLaw law = whole_run_by_paths(analysis.plan, tuned(scheme));
  const bool same =
      law.value == analysis.performance.value && law.selected == analysis.performance.selection.selected;
  return {same, fmt::format("the whole algorithm, run down every branch, gives {} fractions",
                            same ? "the same" : "other")};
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

Comparison compare_by_sampling(const ApplicationAnalysis& analysis, const Scheme& scheme,
                               SimulationOptions options, std::vector<EdgeEstimate>* estimates) {
  require_doubles_can_stand_for(analysis.plan.instance(), scheme);
  const Plan<double> rounded = analysis.plan.rounded();
  if (net_range(PlanAccess::data(rounded), true).rounding > 1e-6 * rounded.value()) {
    throw InputError("the values exceed the costs by so little that doubles lose the difference");
  }
  options.confidence = 1 - false_alarm_probability / 2;
  const ApplicationEstimate sampled = simulate(rounded, scheme, options);
  if (estimates != nullptr) *estimates = sampled.edges;
  const auto missed = [](const std::string& what) {
    return Comparison{false, "the exact " + what + " lies outside its interval"};
  };

  if (!covers(sampled.value, to_double(analysis.performance.value))) return missed("value of the algorithm");
  if (analysis.greedy && !covers(sampled.greedy, to_double(*analysis.greedy)))
    return missed("value of greedy");
  if (sampled.offline_optimum && !covers(*sampled.offline_optimum, rounded.value()))
    return missed("offline optimum");
  Comparison edges = compare_edges(rounded.graph().graph(), analysis.performance.selection, sampled.edges,
                                   options.trials, false_alarm_probability / 2);
  if (!edges.agrees) return edges;
  return {true, fmt::format("{} floating-point runs agree on the value, in [{}, {}], and on every edge",
                            options.trials, rounded_outward(sampled.value.low, 4, false),
                            rounded_outward(sampled.value.high, 4, true))};
}

}  // namespace detail

Verification<ApplicationAnalysis> verify(const StochasticGraph<Rational>& graph, Problem problem,
                                         const Scheme& scheme, const Rational& claim,
                                         const VerifyOptions& options) {
  using namespace detail;
  require_valid({.trials = options.trials.value_or(1)});
  const Deadline deadline(options.resources);
  Verification<ApplicationAnalysis> result{analyse_application(
      graph, problem, scheme, options.grouping, {options.engine, part_of(options.resources, 0, 0.8)})};
  const ApplicationAnalysis& exact = result.exact;
  const auto check = [&](const char* name, const std::function<Comparison()>& compare) {
    result.checks.push_back(cross_check(name, compare));
  };

  check("chain", [&] { return compare_chain(exact); });
  if (whole_run_cost(exact.plan, scheme).seconds <= 2)
    check("paths", [&] { return compare_paths(exact, scheme); });
  if (has_certificate(exact.plan)) check("certificate", [&] { return compare_certificate(exact.plan); });
  if (problem != Problem::prophet) {
    check("floating-point LP", [&] {
      return compare_floating_plan(exact.plan, floating_plan(graph, problem,
                                                             {.grouping = options.grouping,
                                                              .resources = {options.resources.threads}}));
    });
  }
  check("simulation", [&] {
    result.trials = options.trials ? *options.trials : affordable_trials(exact.plan.rounded(), 1);
    return compare_by_sampling(exact, scheme,
                               {result.trials, options.seed, 0, part_of(options.resources, 0.8, 1)},
                               &result.estimates);
  });
  result.verdict = verdict_on(exact.performance.value >= claim * exact.plan.value(), result.checks);
  return result;
}

}  // namespace rcrs
