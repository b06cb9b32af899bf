#include "properties/conformance.hpp"

#include <fmt/core.h>

#include <cmath>

#include "rcrs/reference/online.hpp"
#include "reference/simulation/intervals.hpp"

namespace rcrs::detail {

MatchRecord play_against(const Instance<double>& instance, const Player& player,
                         const SimulationOptions& options) {
  const Graph& graph = instance.graph();
  // The player may be `rcrs run` with the same seed, so the world takes a stream that no run uses.
  SeededChance<double> chance(options.seed, std::uint64_t{1} << 63U);
  MatchRecord record{std::vector<EdgeRecord>(graph.edge_count()), 0, std::nullopt};
  for (; record.runs < options.trials; ++record.runs) {
    player.start_run();
    std::vector<bool> arrived(graph.vertex_count());
    std::vector<bool> matched(graph.vertex_count());
    for (const Vertex v : random_order(graph.vertex_count(), chance)) {
      std::vector<Incidence> batch;
      std::ranges::copy_if(graph.incident(v), std::back_inserter(batch),
                           [&](Incidence at) { return arrived[at.neighbor]; });
      arrived[v] = true;
      std::optional<Vertex> earlier;
      const auto active = sample_active(instance, batch, chance);
      if (active) {
        earlier = std::ranges::find(batch, *active, &Incidence::edge)->neighbor;
        ++record.edges[*active].active;
      }
      if (!player.decide(v, earlier)) continue;
      if (!earlier || matched[*earlier]) {
        record.illegal_move =
            earlier ? fmt::format("it selected edge {0} {1}, but {1} is already matched", graph.name(v),
                                  graph.name(*earlier))
                    : fmt::format("it selected when {} arrived with no active edge", graph.name(v));
        return record;
      }
      matched[v] = matched[*earlier] = true;
      ++record.edges[*active].selected;
    }
    checkpoint(options.resources, static_cast<double>(record.runs + 1) / static_cast<double>(options.trials));
  }
  return record;
}

// The interval lies within Hoeffding's, and Hoeffding's bound also gives the power.
EdgeJudgement judge_edge(const EdgeRecord& record, double expected_ratio, Expectation expectation,
                         double error) {
  if (record.active == 0) return {};
  const Estimate ratio = count_interval(record.selected, record.active, error);
  const bool passed =
      covers(ratio, expected_ratio) || (expectation == Expectation::at_least && ratio.low > expected_ratio);
  const double detectable = (std::sqrt(std::log(2 / error)) + std::sqrt(std::log(100.0))) /
                            std::sqrt(2 * static_cast<double>(record.active));
  return {ratio, passed, std::min(1.0, detectable)};
}

}  // namespace rcrs::detail
