#include "rcrs/properties/conform.hpp"

#include <fmt/core.h>

#include <cmath>

#include "rcrs/exact/selection.hpp"
#include "rcrs/reference/online.hpp"
#include "reference/core/arithmetic.hpp"
#include "reference/fast/simulation/intervals.hpp"

namespace rcrs {
namespace {

/// Returns the player's first illegal move, if it makes one.
std::optional<std::string> play_one_run(const Instance<double>& instance, const Player& player,
                                        Chance<double>& chance, std::vector<EdgeConformance>& edges,
                                        std::vector<std::uint64_t>& selected) {
  const Graph& graph = instance.graph();
  player.start_run();
  std::vector<bool> arrived(graph.vertex_count());
  std::vector<bool> matched(graph.vertex_count());
  for (const Vertex v : random_order(graph.vertex_count(), chance)) {
    std::vector<Incidence> batch;
    std::ranges::copy_if(graph.incident(v), std::back_inserter(batch),
                         [&](Incidence at) { return arrived[at.neighbor]; });
    arrived[v] = true;
    const auto active = sample_active(instance, batch, chance);
    const auto earlier =
        active ? std::optional(std::ranges::find(batch, *active, &Incidence::edge)->neighbor) : std::nullopt;
    if (active) ++edges[*active].active;
    if (!player.decide(v, earlier)) continue;
    if (!earlier) return fmt::format("it selected when {} arrived with no active edge", graph.name(v));
    if (matched[*earlier])
      return fmt::format("it selected edge {0} {1}, but {1} is already matched", graph.name(v),
                         graph.name(*earlier));
    matched[v] = matched[*earlier] = true;
    ++selected[*active];
  }
  return std::nullopt;
}

}  // namespace

Conformance conform(const Instance<Rational>& instance, const Player& player,
                    const std::variant<Scheme, Rational>& standard, const ConformOptions& options) {
  const std::uint64_t trials = options.trials.value_or(
      std::clamp<std::uint64_t>(200'000 / (instance.graph().vertex_count() + 1), 100, 20'000));
  detail::require_valid({.trials = trials, .confidence = 1 - options.false_alarm});
  const Rational* claim = std::get_if<Rational>(&standard);
  Conformance result;
  for (const Rational& ratio :
       claim != nullptr
           ? std::vector(instance.x().size(), *claim)
           : exact_selection(instance, std::get<Scheme>(standard), {.resources = options.resources}).ratio)
    result.edges.push_back({ratio});

  // The player may be `rcrs run` with the same seed, so the world takes a stream that no run uses.
  SeededChance<double> chance(options.seed, std::uint64_t{1} << 63U);
  const Instance<double> rounded = instance.rounded();
  std::vector<std::uint64_t> selected(result.edges.size());
  for (; result.trials < trials; ++result.trials) {
    result.illegal_move = play_one_run(rounded, player, chance, result.edges, selected);
    if (result.illegal_move) return result;
    checkpoint(options.resources, detail::share_of(result.trials + 1, trials));
  }
  const double error = options.false_alarm / static_cast<double>(selected.size());
  for (EdgeId e = 0; e < selected.size(); ++e) {
    EdgeConformance& edge = result.edges[e];
    if (edge.active == 0) continue;
    edge.ratio = detail::count_interval(selected[e], edge.active, error);
    edge.holds = detail::covers(edge.ratio, to_double(edge.expected)) ||
                 (claim != nullptr && edge.ratio.low > to_double(*claim));
    // The interval lies within Hoeffding's, and Hoeffding's bound also gives the power.
    edge.detectable = std::min(1.0, (std::sqrt(std::log(2 / error)) + std::sqrt(std::log(100.0))) /
                                        std::sqrt(2 * static_cast<double>(edge.active)));
  }
  result.holds = std::ranges::all_of(result.edges, &EdgeConformance::holds);
  return result;
}

}  // namespace rcrs
