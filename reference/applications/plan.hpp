// What a Plan holds, and the steps of making one that the floating-point and the exact planner share.
#pragma once

#include "rcrs/reference/applications.hpp"
#include "reference/fast/blossom.hpp"
#include "reference/paper/lemma_13_thresholds.hpp"

namespace rcrs::detail {

template <Number N>
struct PlanData {
  Problem problem;
  StochasticGraph<N> graph;
  std::vector<N> thresholds;
  AtomTable<N> table;
  /// The most by which grouping divides the LP's value.
  N grouping_factor;

  /// Pr[the atom is active], and its sums over edges.
  std::vector<N> x{};
  std::optional<Instance<N>> instance{};
  N value{};
  std::optional<N> bound{};

  // These go with an LP. Only an exact plan has the dual.
  std::vector<OrderMixture<N>> mixtures{};
  std::vector<PricedRow> dual{};

  // The greedy policies play on the atoms before any grouping. Their ranking is fixed in exact arithmetic,
  // because values that differ can round to one double.
  std::optional<AtomTable<N>> ungrouped{};
  std::vector<AtomId> greedy_ranking{};
  /// Query-Commit: the atoms by falling x/p, and then as in `greedy_ranking`.
  std::vector<AtomId> lp_ranking{};

  // Prophet matching
  std::optional<Blossom> matcher{};
  std::uint64_t samples = 0;
  bool prophet_by_lp = false;

  bool has_lp() const { return problem != Problem::prophet || prophet_by_lp; }
  const AtomTable<N>& greedy_atoms() const { return ungrouped ? *ungrouped : table; }
};

struct PlanAccess {
  template <Number N>
  static const PlanData<N>& data(const Plan<N>& plan) {
    return *plan.data_;
  }

  template <Number N>
  static Plan<N> seal(PlanData<N> data) {
    return Plan<N>(std::make_shared<const PlanData<N>>(std::move(data)));
  }
};

/// Throws an InputError unless the problem is an application and the laws have its shape.
void require_suitable(const StochasticGraph<Rational>& graph, Problem problem);

/// Checks the input, and fills in all that does not depend on x.
PlanData<Rational> start_plan(const StochasticGraph<Rational>& graph, Problem problem,
                              const Rational& grouping, bool prophet_by_lp = false);

/// Throws a LimitError if doubles cannot hold the laws.
template <Number N>
PlanData<double> rounded_plan(const PlanData<N>& plan);

/// Sets x, the instance, the value and the ranking by the LP.
template <Number N>
void adopt_solution(PlanData<N>& plan, std::vector<N> x);

/// Sets the mixtures, from x.
template <Number N>
void decompose_solution(PlanData<N>& plan, const Resources& resources);

/// Pr[the atom is the first realised] under a vertex's mixture, for each atom that it lists, by rising atom.
template <Number N>
std::vector<std::pair<AtomId, N>> first_realised_law(const AtomTable<N>& table,
                                                     const OrderMixture<N>& mixture);

/// The largest difference, over the ends of all edges, between x and what the mixtures give the edge.
double decomposition_error(const PlanData<double>& plan);

struct ArrivalOutcome {
  std::optional<AtomId> active;
  bool selected = false;
};

/// All that follows `run.arrive(v)`, which gave `batch`: the problem's sampling scheme names the active edge,
/// and the contention resolution scheme decides.
template <Number N>
ArrivalOutcome resolve_arrival(const PlanData<N>& plan, OnlineRun<N>& run, Vertex v,
                               std::span<const Incidence> batch, Oracle<N>& oracle, Chance<N>& chance);

}  // namespace rcrs::detail
