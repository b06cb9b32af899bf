#include "reference/applications/arrival.hpp"

#include <algorithm>

namespace rcrs {
namespace detail {
namespace {

/// Theorem 6: keeps the batch's real values, draws all the others afresh, and looks the batch up in the
/// heaviest matching of that world. Values seen earlier are redrawn too, which makes arrivals independent.
template <Number N>
std::optional<AtomId> prophets_choice(const PlanData<N>& plan, std::span<const Incidence> batch,
                                      Oracle<N>& oracle, Chance<N>& chance) {
  const AtomTable<N>& table = plan.table;
  std::vector<AtomId> seen;
  for (const auto [neighbor, edge] : batch) {
    if (table.count(edge) == 0) continue;
    if (const auto atom = table.atom_of(edge, oracle.query(edge))) seen.push_back(*atom);
  }
  if (seen.empty()) return std::nullopt;

  std::vector<AtomId> world;
  auto next_in_batch = batch.begin();
  for (EdgeId e = 0; e < table.graph().edge_count(); ++e) {
    if (next_in_batch != batch.end() && next_in_batch->edge == e) {
      ++next_in_batch;
    } else if (const auto atom = table.draw(e, chance)) {
      world.push_back(*atom);
    }
  }
  // The matcher's choice is a function of the world only if the atoms always come in one order.
  const auto first_seen = world.insert(world.end(), seen.begin(), seen.end());
  std::inplace_merge(world.begin(), first_seen, world.end());
  const std::vector<AtomId> matching = plan.matcher->heaviest(world);
  const auto chosen = std::ranges::find_first_of(matching, seen);
  return chosen == matching.end() ? std::nullopt : std::optional(*chosen);
}

/// S_QC and S_PoI. An edge whose other end has not arrived keeps its place in the order, as a private coin,
/// so that one mixture serves every batch.
template <Number N>
std::optional<AtomId> searchers_choice(const PlanData<N>& plan, OnlineRun<N>& run, Vertex v,
                                       std::span<const Incidence> batch, Oracle<N>& oracle,
                                       Chance<N>& chance) {
  if (batch.empty()) return std::nullopt;
  const auto indicator = [&](EdgeId e) { return is_in_batch(batch, e) && run.would_accept(e, chance); };
  const auto atom = first_realised_atom<N>(plan, v, indicator, oracle, chance);
  return atom && is_in_batch(batch, plan.table[*atom].edge) ? atom : std::nullopt;
}

}  // namespace

bool is_in_batch(std::span<const Incidence> batch, EdgeId edge) {
  return std::ranges::binary_search(batch, edge, {}, &Incidence::edge);
}

template <Number N>
std::optional<AtomId> first_realised_atom(const PlanData<N>& plan, Vertex v,
                                          const std::function<bool(EdgeId)>& may_query, Oracle<N>& oracle,
                                          Chance<N>& chance) {
  const OrderMixture<N>& mixture = plan.mixtures[v];
  const auto picked = chance.pick(mixture.weights);
  if (!picked) return std::nullopt;
  for (const AtomId atom : mixture.orders[*picked]) {
    const EdgeId edge = plan.table[atom].edge;
    // The edge's higher atoms came earlier and missed, so only this one is left to reach its least value, and
    // the coin is conditioned on that.
    const bool realised =
        may_query(edge) ? oracle.query(edge) >= plan.table.least(atom) : chance.coin(plan.table.hazard(atom));
    if (realised) return atom;
  }
  return std::nullopt;
}

template <Number N>
ArrivalOutcome resolve_arrival(const PlanData<N>& plan, OnlineRun<N>& run, Vertex v,
                               std::span<const Incidence> batch, Oracle<N>& oracle, Chance<N>& chance) {
  const auto active = plan.problem == Problem::prophet
                          ? prophets_choice(plan, batch, oracle, chance)
                          : searchers_choice(plan, run, v, batch, oracle, chance);
  return {active, run.reveal(active ? std::optional(plan.table[*active].edge) : std::nullopt, chance)};
}

template std::optional<AtomId> first_realised_atom(const PlanData<Rational>&, Vertex,
                                                   const std::function<bool(EdgeId)>&, Oracle<Rational>&,
                                                   Chance<Rational>&);
template ArrivalOutcome resolve_arrival(const PlanData<double>&, OnlineRun<double>&, Vertex,
                                        std::span<const Incidence>, Oracle<double>&, Chance<double>&);
template ArrivalOutcome resolve_arrival(const PlanData<Rational>&, OnlineRun<Rational>&, Vertex,
                                        std::span<const Incidence>, Oracle<Rational>&, Chance<Rational>&);

}  // namespace detail

template <Number N>
ApplicationRun<N>::ApplicationRun(Plan<N> plan, const Scheme& scheme)
    : plan_(std::move(plan)), run_(plan_.instance(), scheme) {}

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
