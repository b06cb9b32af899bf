// The `paths` engine: the online code, run down every branch.
#pragma once

#include "exact/engines/engines.hpp"
#include "exact/engines/explorer.hpp"

namespace rcrs::detail {

/// The scheme that `paths` replays. Real dummies make 9^n states, so the paper's plain code is replayed up to
/// four vertices, or three if it has two phases, and its tuned version beyond. A property ties the two
/// together.
Scheme replayed(const Scheme& scheme, const Graph& graph);

/// Plays one whole arrival of a vertex, from `arrive` to `reveal`, and tallies with explorer.probability().
template <Number N>
using PlayArrival = std::function<void(OnlineRun<N>& run, Vertex arriving, Explorer<N>& explorer)>;

/// Calls `play` for every state that a run can reach in uniform order, every next vertex and every branch.
/// Throws a LimitError if the states do not fit in memory.
template <Number N>
void explore_arrivals(const OnlineRun<N>& fresh, const PlayArrival<N>& play, const Resources& resources = {});

template <Number N>
struct PathsResult {
  std::vector<N> selected;
  std::vector<N> ratio;
};

/// The scheme under the sampling scheme S.
template <Number N>
PathsResult<N> selection_by_paths(const Instance<N>& instance, const Scheme& scheme,
                                  const Resources& resources = {});

}  // namespace rcrs::detail
