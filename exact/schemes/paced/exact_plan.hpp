// Planning by the recurrence of rounds.hpp, one connected component at a time, with twins only counted.
#pragma once

#include "exact/engines/forward_pass.hpp"
#include "exact/engines/rounds.hpp"
#include "exact/schemes/paced/profile.hpp"

namespace rcrs::detail {

struct TwinComponent {
  Twins twins;
  /// The instance's numbers for the component's edges, and for one edge of each pair of classes.
  std::vector<EdgeId> edges;
  std::vector<EdgeId> first_edges{};
  std::vector<double> x{};
};

/// Nothing if the recurrence would take too long in doubles. That limit is the same on every machine. If a
/// schedule is given, it must treat twins alike too.
std::optional<std::vector<TwinComponent>> plannable_components(const Instance<double>& instance,
                                                               std::size_t rounds,
                                                               const Schedule<double>* schedule = nullptr);

/// The odd weight of an edge of each pair.
template <Number N>
std::vector<N> odd_weights(const BlowUp& classes, const std::vector<N>& x, std::size_t rounds) {
  const auto neighbours = neighbouring_classes(classes);
  std::vector<N> weights(x.size());
  for (Vertex start = 0; start < neighbours.size(); ++start) {
    // The walks from one vertex of this class, back to itself and to any other one vertex of each class.
    N home = 1;
    std::vector<N> away(neighbours.size());
    const auto step_into = [&](Vertex to, bool is_home) {
      N sum{};
      for (const auto [from, pair] : neighbours[to]) {
        const N others =
            from_count<N>(classes.sizes[from]) - (from == start ? 1 : 0) - (from == to && !is_home ? 1 : 0);
        sum += x[pair] * (others * away[from] + (from == start && !is_home ? home : N(0)));
      }
      return sum;
    };
    for (const N& factor : factors_of_even_walks<N>(rounds)) {
      for (int step = 0; step < 2; ++step) {
        std::vector<N> next(away.size());
        for (Vertex to = 0; to < away.size(); ++to) next[to] = step_into(to, false);
        home = step_into(start, true);
        away = std::move(next);
      }
      for (const auto [end, pair] : neighbours[start]) {
        if (end >= start) weights[pair] += factor * away[end];
      }
    }
  }
  return weights;
}

/// The paced schedule's row for each pair of classes. In fractions this is `paced` of PacedModel.v.
template <Number N>
std::vector<std::vector<N>> exactly_paced_rows(const BlowUp& classes, const std::vector<N>& x,
                                               std::size_t rounds, Pacing pacing,
                                               const Resources& resources = {}) {
  Rounds<N> forecast(classes, x, rounds, resources);
  return paced_rows<N>(forecast, x, odd_weights(classes, x, rounds), rounds, pacing);
}

/// Whether the schedule is so close to the profiles that `paced_with_error` gives it the ratio of
/// `paced_selectable`. This is false where the recurrence is out of reach.
bool is_on_pace(const Instance<double>& instance, const Schedule<double>& schedule);

}  // namespace rcrs::detail
