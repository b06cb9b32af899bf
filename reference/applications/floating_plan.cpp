// Plans in floating point. Thresholds, atoms and the prophet's weights are computed exactly and then rounded,
// so that ties fall as they do in an exact plan.
#include <cmath>

#include "reference/applications/plan.hpp"
#include "reference/core/parallel.hpp"
#include "reference/fast/floating_lp.hpp"
#include "reference/fast/marginals.hpp"

namespace rcrs {
namespace detail {
namespace {

/// Enough for a sampling loss of 0.005, or what takes some seconds if that is less.
std::uint64_t default_marginal_samples(const Graph& graph) {
  const std::uint64_t affordable = 25'000'000 / (1 + graph.vertex_count() + graph.edge_count());
  return std::max<std::uint64_t>(16, std::min<std::uint64_t>(affordable, 10'000 * graph.edge_count()));
}

PlanData<double> floating_prophet_plan(PlanData<Rational> exact, const PlanOptions& options) {
  const double work =
      options.counts_impossible_worlds ? recurrence_work(exact.table) : marginals_work(exact.table);
  if (!options.samples && work <= quick_marginals_work) {
    adopt_solution(exact, exact_marginals(exact.table).value());
    exact.bound = exact.value;
    return rounded_plan(exact);
  }
  exact.samples = options.samples.value_or(default_marginal_samples(exact.graph.graph()));
  const auto counts = sampled_marginals(rounded_plan(exact).table, *exact.matcher, exact.samples,
                                        options.seed, options.resources);
  // An average of matchings, taken exactly, is a fractional matching.
  std::vector<Rational> x;
  x.reserve(counts.size());
  for (const std::uint64_t count : counts) x.push_back(fraction(count, exact.samples));
  adopt_solution(exact, std::move(x));
  return rounded_plan(exact);
}

double default_lp_gap(const AtomTable<double>& table) { return table.size() <= 10'000 ? 1e-6 : 1e-4; }

PlanData<double> floating_search_plan(PlanData<double> plan, const PlanOptions& options) {
  FloatingLpSolution solution =
      solve_floating_lp(plan.table.program(), options.lp_gap.value_or(default_lp_gap(plan.table)),
                        part_of(options.resources, 0, 0.8));
  adopt_solution(plan, std::move(solution.x));
  plan.bound = std::max(plan.value, solution.bound) * plan.grouping_factor;
  decompose_solution(plan, part_of(options.resources, 0.8, 1));
  return plan;
}

/// The doubles as they are, except that probabilities which rounding carried past 1 are scaled back.
StochasticGraph<Rational> read_exactly(const StochasticGraph<double>& graph) {
  std::vector<EdgeLaw<Rational>> laws;
  for (EdgeId e = 0; e < graph.graph().edge_count(); ++e) {
    EdgeLaw<Rational> law{{}, Rational(graph.law(e).cost)};
    Rational total;
    for (const auto& [probability, value] : graph.law(e).outcomes) {
      law.outcomes.push_back({Rational(probability), Rational(value)});
      total += law.outcomes.back().probability;
    }
    if (total > 1) {
      for (Outcome<Rational>& outcome : law.outcomes) outcome.probability /= total;
    }
    laws.push_back(std::move(law));
  }
  return {graph.graph(), std::move(laws)};
}

}  // namespace
}  // namespace detail

Plan<double> floating_plan(const StochasticGraph<Rational>& graph, Problem problem,
                           const PlanOptions& options) {
  if (options.lp_gap && !(*options.lp_gap > 0 && *options.lp_gap < 1)) {
    throw InputError("the LP's gap must lie strictly between 0 and 1, as 1e-6 does");
  }
  if (options.samples == 0U) throw InputError("an estimate of the marginals needs at least one sample");
  const bool has_lp = problem != Problem::prophet || options.prophet_by_lp;
  if (options.samples && has_lp) {
    throw InputError(
        "only prophet matching by the paper's algorithm samples its marginals; leave the number of samples "
        "out");
  }
  if (options.lp_gap && !has_lp) {
    throw InputError("the paper's prophet solves no LP; leave the gap out");
  }
  detail::PlanData<Rational> start =
      detail::start_plan(graph, problem, options.grouping, options.prophet_by_lp);
  return detail::PlanAccess::seal(!has_lp
                                      ? detail::floating_prophet_plan(std::move(start), options)
                                      : detail::floating_search_plan(detail::rounded_plan(start), options));
}

Plan<double> floating_plan(const StochasticGraph<double>& graph, Problem problem,
                           const PlanOptions& options) {
  return floating_plan(detail::read_exactly(graph), problem, options);
}

}  // namespace rcrs
