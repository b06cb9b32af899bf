// Everything that is computed exactly about one application.
#include <fmt/core.h>

#include "exact/engines/engines.hpp"
#include "rcrs/exact/applications.hpp"
#include "reference/applications/plan.hpp"
#include "reference/core/parallel.hpp"
#include "reference/core/scheme_access.hpp"
#include "reference/fast/components.hpp"

namespace rcrs {
namespace detail {
namespace {

/// x can sum to 1 at a vertex only if one of its edges always has an atom.
bool may_be_one_regular(const AtomTable<Rational>& table) {
  const auto is_sure = [&](const Incidence& incidence) {
    return table.count(incidence.edge) > 0 && table.hazard(table.first(incidence.edge + 1) - 1) == 1;
  };
  for (Vertex v = 0; v < table.graph().vertex_count(); ++v) {
    if (std::ranges::none_of(table.graph().incident(v), is_sure)) return false;
  }
  return true;
}

/// The engine's cost depends on x. This is the least it can be without twins, which an LP's solution seldom
/// has, so that no LP is solved in vain.
void require_few_enough_vertices(const StochasticGraph<Rational>& graph, const Scheme& scheme,
                                 const ExactOptions& options) {
  if (graph.graph().edge_count() == 0) return;
  const AtomTable<Rational> table = kappa_atoms(graph);
  const PruneGreedyForm* form = form_of(scheme);
  const bool padded = form != nullptr && form->padding && !may_be_one_regular(table);
  std::size_t together = padded ? graph.graph().vertex_count() : 0;
  for (const Component& component : components_of(table))
    together = std::max(together, component.vertices.size());
  const Engine engine = options.engine == Engine::fastest ? Engine::subsets : options.engine;
  require_within_reach(
      estimate_cost(engine, {Graph(together, {}), {}}, padded ? prune_greedy() : greedy()),
      fmt::format("the exact engine on {} vertices{}", together, padded ? " and as many dummies" : ""),
      options.resources);
}

}  // namespace
}  // namespace detail

std::optional<Rational> ApplicationAnalysis::achieved_ratio() const {
  return plan.value() > 0 ? std::optional(performance.value / plan.value()) : std::nullopt;
}

ApplicationAnalysis analyse_application(const StochasticGraph<Rational>& graph, Problem problem,
                                        const Scheme& scheme, const Rational& grouping,
                                        const ExactOptions& options) {
  using namespace detail;
  require_fractions(options.engine);
  const Deadline deadline(options.resources);
  require_few_enough_vertices(graph, scheme, options);
  PlanOptions planning;
  planning.grouping = grouping;
  planning.resources = part_of(options.resources, 0, 0.3);
  const Plan<Rational> plan = exact_plan(graph, problem, planning);
  ExactPerformance performance =
      exact_performance(plan, scheme, {options.engine, part_of(options.resources, 0.3, 1)});
  const bool is_prophet = problem == Problem::prophet;
  return {plan, std::move(performance), greedy_policy(graph, problem),
          is_prophet ? std::nullopt : best_policy(graph, problem),
          is_prophet ? plan.value() : offline_optimum(graph, problem)};
}

}  // namespace rcrs
