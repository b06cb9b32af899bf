#include "exact/applications/performance.hpp"

#include <cmath>

#include "reference/core/parallel.hpp"
#include "reference/core/rule.hpp"

namespace rcrs {
namespace detail {
namespace {

double values_of_edge(const PlanData<Rational>& plan, EdgeId e) {
  return static_cast<double>(plan.graph.law(e).outcomes.size()) + 1;
}

double branches_of_prophet_arrival(const PlanData<Rational>& plan) {
  double worlds = 1;
  for (EdgeId e = 0; e < plan.graph.graph().edge_count(); ++e) {
    worlds *= plan.table.count(e) > 0 ? values_of_edge(plan, e) : 1;
  }
  return worlds;
}

/// At each place in an order a branch may end. About one edge in three is queried, which splits it further.
double branches_of_search_arrival(const PlanData<Rational>& plan) {
  double branches = 0;
  for (const OrderMixture<Rational>& mixture : plan.mixtures) {
    for (const auto& order : mixture.orders) {
      double alive = 1;
      for (const AtomId atom : order) {
        const EdgeId e = plan.table[atom].edge;
        if (atom == plan.table.first(e)) alive *= (2 + values_of_edge(plan, e)) / 3;
        branches += alive;
      }
      branches += alive;
    }
  }
  return branches / static_cast<double>(std::max<std::size_t>(1, plan.mixtures.size()));
}

}  // namespace

// An edge is queried only when its later end arrives. Each arrival can therefore have an oracle of its own,
// and runs can be merged whatever they have seen.
void for_each_arrival_branch(const Plan<Rational>& plan, const Scheme& scheme, const ArrivalRule& rule,
                             const std::function<void(const ArrivalBranch&)>& visit,
                             const Resources& resources) {
  const auto play = [&](OnlineRun<Rational>& run, Vertex v, Explorer<Rational>& explorer) {
    Oracle<Rational> oracle(plan.graph(), explorer);
    const auto batch = run.arrive(v, explorer);
    const ArrivalOutcome outcome = rule(PlanAccess::data(plan), run, v, batch, oracle, explorer);
    const auto was_queried = [&](EdgeId e) {
      return std::ranges::find(oracle.queries(), e, &Query<Rational>::edge) != oracle.queries().end();
    };
    if (outcome.selected && !was_queried(run.matching().back())) {
      throw std::logic_error("an edge was selected without a query");
    }
    for (const Query<Rational>& query : oracle.queries()) {
      const Edge ends = plan.graph().graph().edge(query.edge);
      if ((ends.u != v && ends.v != v) || !run.history().has_arrived(ends.u == v ? ends.v : ends.u)) {
        throw std::logic_error("an edge outside the batch was queried");
      }
    }
    visit({explorer.probability(), outcome, oracle});
  };
  explore_arrivals<Rational>(OnlineRun<Rational>(plan.instance(), scheme), play, resources);
}

WholeRunLaw whole_run_by_paths(const Plan<Rational>& plan, const Scheme& scheme, const ArrivalRule& rule,
                               const Resources& resources) {
  WholeRunLaw law{0, std::vector<Rational>(plan.graph().graph().edge_count())};
  const auto tally = [&](const ArrivalBranch& branch) {
    if (!branch.oracle.queries().empty()) law.queries += branch.probability * branch.oracle.queries().size();
    Rational net = -branch.oracle.cost();
    if (branch.outcome.selected) {
      const EdgeId edge = PlanAccess::data(plan).table[*branch.outcome.active].edge;
      net += branch.oracle.query(edge);
      law.selected[edge] += branch.probability;
    }
    if (net != 0) law.value += branch.probability * net;
  };
  for_each_arrival_branch(plan, scheme, rule, tally, resources);
  return law;
}

Cost whole_run_cost(const Plan<Rational>& plan, const Scheme& scheme) {
  const PlanData<Rational>& data = PlanAccess::data(plan);
  const auto n = static_cast<double>(data.graph.graph().vertex_count());
  const Rule* rule = rule_of(scheme);
  const bool padded = rule != nullptr && rule->prunes() && rule->pads(plan.instance());
  const double states = padded ? std::pow(4, n) * n * n / 16 : std::pow(3, n) / 2;
  const double branches =
      data.has_lp() ? branches_of_search_arrival(data) : branches_of_prophet_arrival(data);
  Cost cost = estimate_cost(Engine::paths, plan.instance(), scheme);
  cost.seconds += states * n / 3 * branches * 2e-5;
  return cost;
}

}  // namespace detail

ExactPerformance exact_performance(const Plan<Rational>& plan, const Scheme& scheme,
                                   const ExactOptions& options) {
  using namespace detail;
  const Deadline deadline(options.resources);
  if (options.engine != Engine::paths) {
    // Acceptance is independent of the active edge's value, and values above the thresholds pay the costs.
    const PlanData<Rational>& data = PlanAccess::data(plan);
    ExactPerformance result{0, exact_selection(plan.instance(), scheme, options)};
    result.value = pairwise_sum<Rational>(0, data.x.size(), [&](AtomId atom) {
      return data.x[atom] * data.table[atom].value * result.selection.ratio[data.table[atom].edge];
    });
    return result;
  }

  require_within_reach(whole_run_cost(plan, scheme), "the exact engine `paths` on the whole algorithm",
                       options.resources);
  // No branch has an edge with x = 0 active, so the ratios come from the scheme alone.
  ExactPerformance result{
      0, exact_selection(plan.instance(), scheme, {Engine::paths, part_of(options.resources, 0, 0.1)})};
  WholeRunLaw law = whole_run_by_paths(plan, replayed(scheme, plan.graph().graph()),
                                       resolve_arrival<Rational>, part_of(options.resources, 0.1, 1));
  if (law.selected != result.selection.selected) {
    throw std::logic_error("the whole algorithm selects edges otherwise than its scheme does alone");
  }
  result.value = std::move(law.value);
  return result;
}

}  // namespace rcrs
