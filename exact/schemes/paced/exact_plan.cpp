#include "exact/schemes/paced/exact_plan.hpp"

#include "rcrs/exact/paced.hpp"

namespace rcrs {
namespace detail {

std::optional<std::vector<TwinComponent>> plannable_components(const Instance<double>& instance,
                                                               std::size_t rounds,
                                                               const Schedule<double>* schedule) {
  // At 64 rounds these admit 18 dense vertices, which take 0.5 GB and about half a minute of one core.
  constexpr double most_links = 2.5e7, most_steps = 1.2e10;
  std::vector<TwinComponent> all;
  double steps = 0;
  for (Component& component : connected_components(instance.graph())) {
    const std::vector<EdgeId>& edges = component.edges;
    if (edges.empty()) continue;
    std::optional<Twins> twins =
        twins_by(Graph(component.vertices.size(), component.ends), [&](EdgeId e, EdgeId f) {
          return instance.x(edges[e]) == instance.x(edges[f]) &&
                 (schedule == nullptr || schedule->accept(edges[e]) == schedule->accept(edges[f]));
        });
    if (!twins || links_of(twins->classes) > most_links) return std::nullopt;
    steps += steps_in_doubles(twins->classes, rounds);
    if (steps > most_steps) return std::nullopt;
    TwinComponent& part = all.emplace_back(TwinComponent{std::move(*twins), std::move(component.edges)});
    for (const EdgeId e : part.twins.first_edge)
      part.x.push_back(instance.x(part.first_edges.emplace_back(part.edges[e])));
  }
  return all;
}

bool is_on_pace(const Instance<double>& instance, const Schedule<double>& schedule) {
  const std::size_t rounds = schedule.rounds;
  const auto components = plannable_components(instance, rounds, &schedule);
  if (!components) return false;
  // The theorem loses 5 eps + 206 / (7 K^2) + 1 / (174 * 42^D), and that must not exceed 30 / K^2.
  const double tail =
      factors_of_even_walks<double>(rounds).size() == 3 ? 1.0 / (174 * 42 * 42) : 1.0 / (174 * 42 * 42 * 42);
  const double allowed = (share_of(4, 7 * rounds * rounds) - tail) / 5;
  bool is_close = true;
  for (const TwinComponent& part : *components) {
    const BlowUp& classes = part.twins.classes;
    // A profile in doubles is right to 1e-9, nearly all of which is for the K^2 factors of its decay.
    const double eps = allowed - 3 * error_in_doubles(classes, rounds) - 1e-9;
    Rounds<double> forecast(classes, part.x, rounds);
    follow_profiles<double>(forecast, part.x, odd_weights(classes, part.x, rounds), rounds, {},
                            [&](std::size_t pair, std::size_t round, double need, double space) {
                              const double accept = schedule.accept(part.first_edges[pair])[round];
                              const double excess = accept * space - need;
                              const bool strays =
                                  (accept > 0 && excess > eps) || (accept < 1 && excess < -eps);
                              is_close = is_close && !(strays && part.x[pair] > 0);
                              return accept;
                            });
  }
  return is_close;
}

}  // namespace detail

std::optional<std::vector<std::vector<double>>> ratios_by_round(const Instance<double>& instance,
                                                                const Schedule<double>& schedule) {
  using namespace detail;
  const auto components = plannable_components(instance, schedule.rounds, &schedule);
  if (!components) return std::nullopt;
  std::vector<std::vector<double>> curves(instance.graph().edge_count());
  for (const TwinComponent& part : *components) {
    Rounds<double> rounds(part.twins.classes, part.x, schedule.rounds);
    for (std::size_t round = 0; round < schedule.rounds; ++round) {
      rounds.play_round(accepted_in<double>(schedule, round, part.first_edges));
      for (EdgeId e = 0; e < part.edges.size(); ++e)
        curves[part.edges[e]].push_back(rounds.reached(part.twins.pair_of_edge[e]));
    }
  }
  return curves;
}

}  // namespace rcrs
