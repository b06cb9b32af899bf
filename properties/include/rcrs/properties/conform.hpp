// Plays the world to somebody else's implementation, and judges its frequencies. Runs are independent, so
// given how often an edge was active, its selections are binomial, with the edge's ratio as the probability.
#pragma once

#include <functional>
#include <variant>

#include "rcrs/reference/simulate.hpp"

namespace rcrs {

struct Player {
  std::function<void()> start_run;
  /// Whether it selects, when the vertex arrives with an active edge to that earlier vertex, or with none.
  std::function<bool(Vertex arriving, std::optional<Vertex> active)> decide;
};

struct ConformOptions {
  /// By default the number of runs follows from the instance's size.
  std::optional<std::uint64_t> trials{};
  std::uint64_t seed = 1;
  /// A correct player fails with at most this probability.
  double false_alarm = 1e-6;
  Resources resources{};
};

struct EdgeConformance {
  Rational expected;
  /// The runs in which the edge was active, and the share of those in which it was selected.
  std::uint64_t active = 0;
  Estimate ratio{0, 0, 1};
  /// A deviation this large is caught with probability at least 0.99.
  double detectable = 1;
  bool holds = true;
};

struct Conformance {
  /// The runs that were played to their end.
  std::uint64_t trials = 0;
  /// The first move that broke the rules. Play stops there, and no edge is judged.
  std::optional<std::string> illegal_move;
  std::vector<EdgeConformance> edges;
  bool holds = false;
};

/// Against a scheme, the player's ratios must equal its exact ones. Against a claim, they need only reach it.
Conformance conform(const Instance<Rational>& instance, const Player& player,
                    const std::variant<Scheme, Rational>& standard, const ConformOptions& options = {});

}  // namespace rcrs
