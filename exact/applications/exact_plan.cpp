// Plans in rationals, and the offline optimum, which is the prophet's plan on kappa.
#include "exact/lp/atom_lp.hpp"
#include "rcrs/exact/applications.hpp"
#include "reference/applications/plan.hpp"
#include "reference/core/arithmetic.hpp"
#include "reference/core/parallel.hpp"
#include "reference/fast/marginals.hpp"

namespace rcrs {
namespace detail {
namespace {

// Lemma 16 lets a mixture move an edge's mass to higher values. At an optimum there is none to move, so each
// atom gets exactly its x from both ends. The analytic value and the certificate rest on that.
void require_exact_mixtures(const PlanData<Rational>& plan) {
  std::vector<int> ends_that_agree(plan.x.size());
  for (const OrderMixture<Rational>& mixture : plan.mixtures) {
    for (const auto& [atom, probability] : first_realised_law(plan.table, mixture)) {
      if (probability != plan.x[atom])
        throw std::logic_error("a mixture of orders does not give an atom its x");
      ++ends_that_agree[atom];
    }
  }
  for (AtomId atom = 0; atom < plan.x.size(); ++atom) {
    if (plan.x[atom] != 0 && ends_that_agree[atom] != 2) {
      throw std::logic_error("a mixture of orders leaves out an atom");
    }
  }
}

}  // namespace
}  // namespace detail

Plan<Rational> exact_plan(const StochasticGraph<Rational>& graph, Problem problem,
                          const PlanOptions& options) {
  using namespace detail;
  const Deadline deadline(options.resources);
  PlanData<Rational> plan = start_plan(graph, problem, options.grouping, options.prophet_by_lp);
  if (plan.has_lp()) {
    ExactLpSolution solution = solve_exact_lp(plan.table.program(), part_of(options.resources, 0, 0.9));
    plan.dual = std::move(solution.rows);
    adopt_solution(plan, std::move(solution.x));
    decompose_solution(plan, part_of(options.resources, 0.9, 1));
    require_exact_mixtures(plan);
  } else if (auto marginals = exact_marginals(plan.table)) {
    adopt_solution(plan, std::move(*marginals));
  } else {
    throw LimitError(
        "the prophet's exact marginals need every combination of values, and this instance has more than the "
        "limit of 2^24 (fewer if the numbers are long)",
        {{"use {}, which estimates them", "simulate"}});
  }
  plan.bound = plan.value * plan.grouping_factor;
  return PlanAccess::seal(std::move(plan));
}

std::optional<Rational> offline_optimum(const StochasticGraph<Rational>& graph, Problem problem) {
  detail::require_suitable(graph, problem);
  const detail::AtomTable<Rational> table = detail::kappa_atoms(graph);
  const auto marginals = detail::exact_marginals(table);
  if (!marginals) return std::nullopt;
  return detail::pairwise_sum<Rational>(
      0, table.size(), [&](std::size_t atom) { return (*marginals)[atom] * table[atom].value; });
}

}  // namespace rcrs
