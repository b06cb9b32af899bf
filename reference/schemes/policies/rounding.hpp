// The paper's algorithms as a policy: vertices arrive, the problem's sampling scheme names an active edge,
// and a contention resolution scheme decides.
#pragma once

#include "rcrs/reference/policy.hpp"
#include "reference/applications/plan.hpp"
#include "reference/fast/counted_dummies.hpp"

namespace rcrs::detail {

template <Number N>
class Rounding {
 public:
  struct Memory {
    OnlineRun<N> run;
    /// The run's history determines these, in some order that does not matter.
    std::vector<Vertex> absent;

    std::weak_ordering operator<=>(const Memory& other) const {
      return SchemeAccess::precedes(other.run, run) <=> SchemeAccess::precedes(run, other.run);
    }
    bool operator==(const Memory& other) const { return std::is_eq(*this <=> other); }
  };

  /// `waiting` names the vertices that are there from the start. No two of them are joined, and the scheme
  /// tosses no coin for them.
  Rounding(const Plan<N>& plan, const Scheme& scheme,
           const std::function<std::vector<bool>(const Graph&)>& waiting)
      : plan_(plan), fresh_{OnlineRun<N>(plan.instance(), tuned(scheme)), {}} {
    const Graph& graph = plan.graph().graph();
    const std::vector<bool> waits = waiting ? waiting(graph) : std::vector<bool>(graph.vertex_count());
    SeededChance<N> unused(0);
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      if (waits[v]) {
        fresh_.run.arrive(v, unused);
        fresh_.run.reveal(std::nullopt, unused);
      } else if (plan.problem() != Problem::prophet) {
        fresh_.absent.push_back(v);
      }
    }
  }

  Memory start() const { return fresh_; }

  /// A step is one arrival, of a real vertex or of a dummy.
  bool step(Game<N>& game, Memory& memory) const {
    auto& [run, absent] = memory;
    if (!game.arriving() && absent.empty()) return false;
    if (SchemeAccess::state(run).prepare(game.chance())) return true;
    // A prophet's vertices come from outside. The other two algorithms choose the order themselves.
    if (!game.arriving()) std::swap(absent[game.chance().uniform(absent.size())], absent.back());
    const Vertex v = game.arriving() ? *game.arriving() : absent.back();
    if (!game.arriving()) absent.pop_back();
    const auto batch = run.arrive(v, game.chance());
    if (resolve_arrival(PlanAccess::data(plan_), run, v, batch, game.oracle(), game.chance()).selected)
      game.take(run.matching().back());
    return !absent.empty();
  }

 private:
  Plan<N> plan_;
  Memory fresh_;
};

}  // namespace rcrs::detail
