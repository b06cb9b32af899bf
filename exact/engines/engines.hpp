// The engines `paths` and `orders`, and what any engine would cost. subsets.hpp and bounds.hpp have the
// others.
#pragma once

#include <functional>
#include <vector>

#include "exact/engines/explorer.hpp"
#include "rcrs/exact/selection.hpp"
#include "rcrs/reference/twins.hpp"
#include "reference/core/scheme_access.hpp"

namespace rcrs::detail {

/// The scheme that `paths` replays. Real dummies make 9^n states, so the paper's plain code is replayed up to
/// four vertices, or three if it has two phases, and its tuned twin beyond. A property ties the two together.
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

/// Returns each edge's ratio. The dummies are written out here, while `subsets` only counts them.
std::vector<Rational> ratios_by_orders(const Instance<Rational>& instance, const Scheme& scheme,
                                       const Resources& resources);

inline Instance<Rational> restricted_to(const Component& component, const Instance<Rational>& instance) {
  std::vector<Rational> x(component.edges.size());
  for (std::size_t i = 0; i < x.size(); ++i) {
    checkpoint_at(i);
    x[i] = instance.x(component.edges[i]);
  }
  return {Graph(component.vertices.size(), component.ends), std::move(x)};
}

struct Cost {
  /// On one core of about 2.5 GHz. Good to a factor of three or so.
  double seconds = 0;
  double bytes = 0;
};

/// Infinite where the engine's own bounds on classes or digits are passed, as when `twins` is empty. The
/// engine is not `fastest`.
Cost estimate_cost(Engine engine, const Instance<Rational>& instance, const std::optional<Twins>& twins,
                   const Scheme& scheme);
/// The same without twins, of which `paths` and `orders` know nothing.
Cost estimate_cost(Engine engine, const Instance<Rational>& instance, const Scheme& scheme);

/// Throws an InputError for the engine `bounds`.
void require_fractions(Engine engine);

inline const Remedy simulate_instead{"use {}, which works at any size", "simulate"};

/// Throws a LimitError with the remedy unless the cost fits the resources and the machine.
void require_within_reach(const Cost& cost, const std::string& work, const Resources& resources,
                          const Remedy& remedy = simulate_instead);

}  // namespace rcrs::detail
