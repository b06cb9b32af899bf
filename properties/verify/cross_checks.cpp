// What the cross-checks of selection and of the applications share.
#include "properties/verify/cross_checks.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cmath>
#include <set>

#include "reference/core/rule.hpp"
#include "reference/fast/simulation/intervals.hpp"
#include "reference/paper/lemma_2_padded.hpp"

namespace rcrs::detail {

CrossCheck cross_check(std::string name, const std::function<Comparison()>& compare) {
  using enum CrossCheck::Outcome;
  try {
    checkpoint();
    const Comparison comparison = compare();
    return {std::move(name), comparison.agrees ? passed : failed, comparison.detail};
  } catch (const InputError& error) {
    return {std::move(name), skipped, error.cause()};
  }
}

// Code that disagrees with itself can refute nothing.
Verdict verdict_on(bool claim_is_met, const std::vector<CrossCheck>& checks) {
  if (std::ranges::count(checks, CrossCheck::Outcome::failed, &CrossCheck::outcome) > 0)
    return Verdict::inconsistent;
  return claim_is_met ? Verdict::holds : Verdict::refuted;
}

void require_doubles_can_stand_for(const Instance<Rational>& instance, const Scheme& scheme) {
  const Graph& graph = instance.graph();
  const Instance<double> rounded = instance.rounded();
  const Rule* rule = rule_of(scheme);
  if (rule != nullptr && !rule->prunes()) rule = nullptr;
  const std::size_t vertices = graph.vertex_count() * (rule != nullptr && rule->pads(instance) ? 2 : 1);
  std::set<Rational> known;
  const auto require = [&](const Rational& x, double near, const std::string& edge) {
    // Below this, products of probabilities leave the range in which a double keeps its precision.
    if (x > 0 && near < 1e-200)
      throw InputError(edge + " has an x below 1e-200, too small to work with in doubles");
    if (rule == nullptr || !known.insert(x).second) return;
    for (std::size_t position = rule->pruning.knows_time ? 2 : vertices; position <= vertices; ++position) {
      const Rational exact = rule->pruning.survival(x, time_of<Rational>(position, vertices));
      if (std::abs(rule->pruning.survival(near, time_of<double>(position, vertices)) - to_double(exact)) <=
          1e-13)
        continue;
      throw InputError("the pruning function changes so fast at the x of " + edge +
                       " that rounding x changes it");
    }
  };

  for (EdgeId e = 0; e < graph.edge_count(); ++e)
    require(instance.x(e), rounded.x(e), "edge " + graph.edge_name(e));
  if (rule == nullptr || !rule->pads(instance)) return;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (instance.slack(v) > 0)
      require(x_to_dummy(instance, v), x_to_dummy(rounded, v),
              "the edge from " + graph.name(v) + " to a dummy");
  }
  if (const Rational between = x_between_dummies(instance); between > 0)
    require(between, to_double(between), "the edge between two dummies");
}

KnownSelection::KnownSelection(const ExactSelection& exact) {
  const auto point = [](const Rational& number) { return Interval{to_double(number), to_double(number)}; };
  std::ranges::transform(exact.ratio, std::back_inserter(ratio), point);
  std::ranges::transform(exact.selected, std::back_inserter(selected), point);
}

KnownSelection::KnownSelection(const BoundedSelection& bounds, const Instance<Rational>& instance)
    : ratio(bounds.ratio) {
  for (EdgeId e = 0; e < ratio.size(); ++e)
    selected.push_back({ratio[e].low * to_double(instance.x(e)), ratio[e].high * to_double(instance.x(e))});
}

Comparison compare_edges(const Graph& graph, const KnownSelection& known,
                         const std::vector<EdgeEstimate>& estimates, std::uint64_t trials, double error) {
  const auto meet = [](const Estimate& sampled, const Interval& interval) {
    return covers(sampled, std::clamp(sampled.value, interval.low, interval.high));
  };
  double reach = 0;
  for (EdgeId e = 0; e < estimates.size(); ++e) {
    const auto& [ratio, selections] = estimates[e];
    if (!meet(ratio, known.ratio[e])) {
      return {false, fmt::format("edge {} has ratio {:.6g}, outside the sampled [{}, {}]", graph.edge_name(e),
                                 known.ratio[e].low, rounded_outward(ratio.low, 6, false),
                                 rounded_outward(ratio.high, 6, true))};
    }
    if (!meet(count_interval(selections, trials, error / static_cast<double>(estimates.size())),
              known.selected[e])) {
      return {false, fmt::format("edge {} has probability {:.6g}, but was selected in {} of {} runs",
                                 graph.edge_name(e), known.selected[e].low, selections, trials)};
    }
    reach = std::max({reach, ratio.high - ratio.value, ratio.value - ratio.low});
  }
  return {true, fmt::format("{} runs agree, to within {}", trials, rounded_outward(reach, 2, true))};
}

std::string rounded_outward(double bound, int digits, bool up) {
  const std::string nearest = fmt::format("{:.{}g}", bound, digits);
  double shown = 0;
  std::from_chars(nearest.data(), nearest.data() + nearest.size(), shown);
  if (up ? shown < bound : shown > bound) {
    shown += (up ? 1 : -1) * std::pow(10, std::floor(std::log10(std::abs(bound))) + 1 - digits);
  }
  return fmt::format("{:.{}g}", shown, digits);
}

}  // namespace rcrs::detail
