// The greedy policies. One run costs O(atoms).
#pragma once

#include "reference/applications/plan.hpp"
#include "reference/applications/policy_access.hpp"

namespace rcrs::detail {

/// Goes down a ranking of the atoms, and takes a free edge if its query shows at least the atom's value. An
/// edge's first atom is worth its threshold, so by value this is the index rule of Price of Information: the
/// index is the threshold until the edge is queried, and the capped value after. It never expects a loss, by
/// Lemma 13.
template <Number N>
class GreedyByRank {
 public:
  /// The place in the ranking.
  using Memory = std::size_t;

  GreedyByRank(const Plan<N>& plan, bool follows_lp)
      : plan_(plan), ranking_(follows_lp ? data_.lp_ranking : data_.greedy_ranking) {}

  Memory start() const { return 0; }

  bool step(Game<N>& game, Memory& place) const {
    const AtomTable<N>& atoms = data_.greedy_atoms();
    while (place < ranking_.size() && !game.is_free(atoms[ranking_[place]].edge)) ++place;
    if (place == ranking_.size()) return false;
    const AtomId atom = ranking_[place++];
    if (game.oracle().query(atoms[atom].edge) >= atoms.least(atom)) game.take(atoms[atom].edge);
    return true;
  }

 private:
  Plan<N> plan_;
  const PlanData<N>& data_ = PlanAccess::data(plan_);
  const std::vector<AtomId>& ranking_;
};

/// Plain greedy for each problem. An arriving vertex of a prophet takes its most valuable free edge.
template <Number N>
class PlainGreedy : public GreedyByRank<N> {
 public:
  explicit PlainGreedy(const Plan<N>& plan) : GreedyByRank<N>(plan, false), plan_(plan) {
    const std::vector<AtomId>& ranking = PlanAccess::data(plan).greedy_ranking;
    place_.resize(ranking.size());
    for (std::size_t i = 0; i < ranking.size(); ++i) place_[ranking[i]] = i;
  }

  bool step(Game<N>& game, std::size_t& place) const {
    if (!game.arriving()) return GreedyByRank<N>::step(game, place);
    const AtomTable<N>& atoms = PlanAccess::data(plan_).greedy_atoms();
    const auto shown = [&](EdgeId edge) {
      return game.is_free(edge) && atoms.count(edge) > 0 ? atoms.atom_of(edge, game.oracle().query(edge))
                                                         : std::nullopt;
    };
    // All are seen before any is chosen, since a live run may give one up in between.
    const auto edges = atoms.graph().incident(*game.arriving());
    for (const auto [neighbor, edge] : edges) shown(edge);
    std::optional<AtomId> best;
    for (const auto [neighbor, edge] : edges) {
      const std::optional<AtomId> atom = shown(edge);
      if (atom && (!best || place_[*atom] < place_[*best])) best = atom;
    }
    if (best) game.take(atoms[*best].edge);
    return false;
  }

 private:
  Plan<N> plan_;
  std::vector<std::size_t> place_;
};

/// Plays another policy to its end, and then greedy on the edges whose ends are still free. An edge that got
/// only a private coin is still unqueried. This can only add in expectation, so the first policy's guarantee
/// stays.
template <Number N>
class Finished {
 public:
  struct Memory {
    std::optional<PolicyState<N>> first;
    std::size_t place = 0;
    auto operator<=>(const Memory&) const = default;
  };

  Finished(const Plan<N>& plan, const Policy& first)
      : first_(PolicyAccess::start(first, plan)), greedy_(plan, plan.problem() == Problem::query_commit) {}

  Memory start() const { return {first_}; }

  bool step(Game<N>& game, Memory& memory) const {
    if (!memory.first) return greedy_.step(game, memory.place);
    if (!memory.first->step(game)) memory.first.reset();
    return true;
  }

 private:
  PolicyState<N> first_;
  GreedyByRank<N> greedy_;
};

}  // namespace rcrs::detail
