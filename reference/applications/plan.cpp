#include "reference/applications/plan.hpp"

#include <cmath>
#include <map>
#include <numeric>

#include "reference/core/arithmetic.hpp"
#include "reference/core/parallel.hpp"
#include "reference/fast/marginals.hpp"
#include "reference/fast/separation.hpp"
#include "reference/paper/footnote_4_grouping.hpp"
#include "reference/paper/lemma_10_lemma_16_decomposition.hpp"

namespace rcrs {
namespace detail {
namespace {

/// Doubles must keep an edge's outcomes apart, and sums of their products must stay finite and non-zero.
template <Number N>
void require_roundable(const PlanData<N>& plan, const PlanData<double>& rounded) {
  const auto in_range = [](double number) { return number >= 1e-100 && number <= 1e100; };
  const Graph& graph = plan.graph.graph();
  for (EdgeId e = 0; e < graph.edge_count(); ++e) {
    bool fits = plan.graph.law(e).outcomes.size() == rounded.graph.law(e).outcomes.size();
    for (const AtomId atom : plan.table.atoms_of(e)) {
      fits = fits && in_range(rounded.table[atom].probability) && in_range(rounded.table[atom].value) &&
             in_range(rounded.graph.law(e).outcomes.front().value);
    }
    if (fits) continue;
    throw LimitError("edge " + graph.edge_name(e) +
                         " does not fit floating point, where numbers must lie between 1e-100 and 1e100 "
                         "and values must differ within 15 digits",
                     {{"rescale or merge them"}, {"use {}", "exact"}});
  }
}

/// A floating-point LP stops short of its optimum, so shares that it leaves within 1e-3 of each other count
/// as a tie.
double comparable(double share) { return std::round(share * 1e3); }
Rational comparable(const Rational& share) { return share; }

std::vector<AtomId> by_falling_value(const AtomTable<Rational>& table) {
  std::vector<AtomId> atoms(table.size());
  std::iota(atoms.begin(), atoms.end(), AtomId{0});
  std::ranges::stable_sort(atoms, std::greater{},
                           [&](AtomId atom) -> const Rational& { return table[atom].value; });
  return atoms;
}

}  // namespace

void require_suitable(const StochasticGraph<Rational>& graph, Problem problem) {
  if (problem == Problem::selection) {
    throw InputError("selection is no application; choose prophet, query-commit or price-of-information");
  }
  if (problem == Problem::price_of_information) return;
  for (EdgeId e = 0; e < graph.graph().edge_count(); ++e) {
    const auto refuse = [&](const char* fault) {
      throw InputError("edge " + graph.graph().edge_name(e) + " has " + fault);
    };
    if (graph.law(e).cost != 0) refuse("a search cost, which only price-of-information allows");
    if (problem == Problem::query_commit && graph.law(e).outcomes.size() > 1) {
      refuse("several values, but a query-commit edge has one; use prophet or price-of-information");
    }
  }
}

PlanData<Rational> start_plan(const StochasticGraph<Rational>& graph, Problem problem,
                              const Rational& grouping, bool prophet_by_lp) {
  require_suitable(graph, problem);
  if (grouping < 0) throw InputError("the grouping is negative; give a width such as 1/10");
  if (grouping != 0 && problem != Problem::price_of_information) {
    throw InputError("only price-of-information groups values; leave the grouping out");
  }
  std::vector<Rational> thresholds(graph.graph().edge_count());
  for (EdgeId e = 0; e < thresholds.size(); ++e) thresholds[e] = threshold_of(graph.law(e));
  AtomTable<Rational> kappa = kappa_atoms(graph);
  GroupedAtoms atoms = group_geometrically(kappa, grouping);
  PlanData<Rational> plan{problem, graph, std::move(thresholds), std::move(atoms.table), atoms.factor};
  plan.greedy_ranking = by_falling_value(kappa);
  if (grouping != 0) plan.ungrouped = std::move(kappa);
  plan.prophet_by_lp = prophet_by_lp && problem == Problem::prophet;
  if (problem == Problem::prophet) plan.matcher = prophet_matcher(plan.table);
  return plan;
}

template <Number N>
PlanData<double> rounded_plan(const PlanData<N>& plan) {
  PlanData<double> result{plan.problem,
                          plan.graph.rounded(),
                          each_as<double>(plan.thresholds),
                          plan.table.rounded(),
                          to_double(plan.grouping_factor),
                          each_as<double>(plan.x)};
  require_roundable(plan, result);
  if (plan.instance) result.instance = plan.instance->rounded();
  result.value = to_double(plan.value);
  if (plan.bound) result.bound = to_double(*plan.bound);
  for (const auto& [weights, orders] : plan.mixtures)
    result.mixtures.push_back({each_as<double>(weights), orders});
  if (plan.ungrouped) result.ungrouped = plan.ungrouped->rounded();
  result.greedy_ranking = plan.greedy_ranking;
  result.lp_ranking = plan.lp_ranking;
  result.prophet_by_lp = plan.prophet_by_lp;
  result.matcher = plan.matcher;
  result.samples = plan.samples;
  return result;
}

template <Number N>
void adopt_solution(PlanData<N>& plan, std::vector<N> x) {
  plan.x = std::move(x);
  std::vector<N> by_edge(plan.graph.graph().edge_count());
  for (AtomId atom = 0; atom < plan.x.size(); ++atom) by_edge[plan.table[atom].edge] += plan.x[atom];
  plan.instance.emplace(plan.graph.graph(), std::move(by_edge));
  plan.value = pairwise_sum<N>(0, plan.x.size(),
                               [&](AtomId atom) { return N(plan.x[atom] * plan.table[atom].value); });
  if (plan.problem != Problem::query_commit) return;
  std::vector<N> shares(plan.x.size());
  for (AtomId atom = 0; atom < shares.size(); ++atom)
    shares[atom] = comparable(plan.x[atom] / plan.table[atom].probability);
  plan.lp_ranking = plan.greedy_ranking;
  std::ranges::stable_sort(plan.lp_ranking, std::greater{},
                           [&](AtomId atom) -> const N& { return shares[atom]; });
}

template <Number N>
void decompose_solution(PlanData<N>& plan, const Resources& resources) {
  const auto stars = atoms_by_vertex(plan.table.program());
  plan.mixtures.assign(stars.size(), {});
  parallel_for(stars.size(), resources, [&](std::size_t v, unsigned) {
    if (const N excess = most_violated_set<N>(plan.table.program(), stars[v], plan.x).excess;
        exceeds_one(N(1 + excess))) {
      throw std::logic_error("the LP's solution exceeds a capacity by " + show(excess));
    }
    for (WeightedOrder<N>& order : decompose<N>(plan.table.program(), stars[v], plan.x)) {
      plan.mixtures[v].weights.push_back(std::move(order.weight));
      plan.mixtures[v].orders.push_back(std::move(order.atoms));
    }
  });
}

template <Number N>
std::vector<std::pair<AtomId, N>> first_realised_law(const AtomTable<N>& table,
                                                     const OrderMixture<N>& mixture) {
  std::map<AtomId, N> law;
  for (std::size_t i = 0; i < mixture.orders.size(); ++i) {
    N reached = mixture.weights[i];
    for (const AtomId atom : mixture.orders[i]) {
      const N stops = reached * table.hazard(atom);
      law[atom] += stops;
      reached -= stops;
    }
  }
  return {law.begin(), law.end()};
}

double decomposition_error(const PlanData<double>& plan) {
  const Graph& graph = plan.graph.graph();
  std::vector<double> given(graph.edge_count());
  double error = 0;
  for (Vertex v = 0; v < plan.mixtures.size(); ++v) {
    for (const auto& [atom, probability] : first_realised_law(plan.table, plan.mixtures[v])) {
      given[plan.table[atom].edge] += probability;
    }
    for (const auto [neighbor, edge] : graph.incident(v)) {
      error = std::max(error, std::abs(std::exchange(given[edge], 0) - plan.instance->x(edge)));
    }
  }
  return error;
}

template PlanData<double> rounded_plan(const PlanData<Rational>&);
template void adopt_solution(PlanData<double>&, std::vector<double>);
template void adopt_solution(PlanData<Rational>&, std::vector<Rational>);
template void decompose_solution(PlanData<double>&, const Resources&);
template void decompose_solution(PlanData<Rational>&, const Resources&);
template std::vector<std::pair<AtomId, Rational>> first_realised_law(const AtomTable<Rational>&,
                                                                     const OrderMixture<Rational>&);

}  // namespace detail

template <Number N>
Problem Plan<N>::problem() const {
  return data_->problem;
}

template <Number N>
bool Plan<N>::has_lp() const {
  return data_->has_lp();
}

template <Number N>
const StochasticGraph<N>& Plan<N>::graph() const {
  return data_->graph;
}

template <Number N>
const Instance<N>& Plan<N>::instance() const {
  return *data_->instance;
}

template <Number N>
const N& Plan<N>::threshold(EdgeId edge) const {
  return data_->thresholds[edge];
}

template <Number N>
const N& Plan<N>::value() const {
  return data_->value;
}

template <Number N>
const std::optional<N>& Plan<N>::bound() const {
  return data_->bound;
}

template <Number N>
const N& Plan<N>::grouping_factor() const {
  return data_->grouping_factor;
}

template <Number N>
std::uint64_t Plan<N>::samples() const {
  return data_->samples;
}

// Pinsker's inequality, applied to the arrivals before an edge's; docs/notes/methods.md has the argument.
template <Number N>
double Plan<N>::sampling_loss() const {
  if (data_->samples == 0) return 0;
  double edges = 0;
  for (EdgeId e = 0; e < graph().graph().edge_count(); ++e) edges += data_->table.count(e) > 0 ? 1 : 0;
  return std::sqrt(edges / static_cast<double>(data_->samples)) / 2;
}

template <Number N>
std::span<const N> Plan<N>::order_weights(Vertex v) const {
  return data_->mixtures.empty() ? std::span<const N>() : data_->mixtures[v].weights;
}

template <Number N>
std::vector<Query<N>> Plan<N>::order(Vertex v, std::size_t index) const {
  std::vector<Query<N>> steps;
  for (const detail::AtomId atom : data_->mixtures.at(v).orders.at(index))
    steps.push_back({data_->table[atom].edge, data_->table.least(atom)});
  return steps;
}

template <Number N>
Plan<double> Plan<N>::rounded() const {
  return detail::PlanAccess::seal(detail::rounded_plan(*data_));
}

template class Plan<double>;
template class Plan<Rational>;

}  // namespace rcrs
