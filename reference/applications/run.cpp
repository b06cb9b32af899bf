// Joins each sampling scheme of Section 4 to a contention resolution scheme.
#include "reference/applications/plan.hpp"
#include "reference/fast/counted_dummies.hpp"
#include "reference/paper/theorem_14_lemma_17_lemma_18_price_of_information.hpp"
#include "reference/paper/theorem_6_prophet.hpp"
#include "reference/paper/theorem_7_lemma_11_lemma_12_query_commit.hpp"

namespace rcrs {
namespace detail {

template <Number N>
ArrivalOutcome resolve_arrival(const PlanData<N>& plan, OnlineRun<N>& run, Vertex v,
                               std::span<const Incidence> batch, Oracle<N>& oracle, Chance<N>& chance) {
  if (batch.empty()) return {std::nullopt, run.reveal(std::nullopt, chance)};
  std::optional<AtomId> active;
  if (!plan.has_lp()) {
    const auto heaviest = [&](const std::vector<AtomId>& world) { return plan.matcher->heaviest(world); };
    active = paper::prophets_active_atom(plan.table, heaviest, run, batch, oracle, chance);
  } else if (plan.problem == Problem::query_commit) {
    active = paper::query_commits_active_atom(plan.table, plan.mixtures[v], run, oracle, chance);
  } else {
    active = paper::price_of_informations_active_atom(plan.table, plan.mixtures[v], run, oracle, chance);
  }
  return {active, run.reveal(active ? std::optional(plan.table[*active].edge) : std::nullopt, chance)};
}

template ArrivalOutcome resolve_arrival(const PlanData<double>&, OnlineRun<double>&, Vertex,
                                        std::span<const Incidence>, Oracle<double>&, Chance<double>&);
template ArrivalOutcome resolve_arrival(const PlanData<Rational>&, OnlineRun<Rational>&, Vertex,
                                        std::span<const Incidence>, Oracle<Rational>&, Chance<Rational>&);

}  // namespace detail

template <Number N>
ApplicationRun<N>::ApplicationRun(Plan<N> plan, const Scheme& scheme)
    : plan_(std::move(plan)), run_(plan_.instance(), detail::tuned(scheme)) {}

template <Number N>
std::optional<EdgeId> ApplicationRun<N>::arrive(Vertex v, Oracle<N>& oracle, Chance<N>& chance) {
  const auto batch = run_.arrive(v, chance);
  if (!detail::resolve_arrival(detail::PlanAccess::data(plan_), run_, v, batch, oracle, chance).selected) {
    return std::nullopt;
  }
  const EdgeId edge = run_.matching().back();
  value_ += oracle.query(edge);
  return edge;
}

template class ApplicationRun<double>;
template class ApplicationRun<Rational>;

}  // namespace rcrs
