#include "reference/applications/means.hpp"

#include <cmath>
#include <limits>
#include <numeric>

#include "reference/applications/plan.hpp"
#include "reference/fast/simulation/intervals.hpp"

namespace rcrs::detail {
namespace {

/// No matching is worth more than all the edges, or than half of each vertex's best edge.
double matching_ceiling(const Graph& graph, const std::function<double(EdgeId)>& most) {
  std::vector<double> best(graph.vertex_count());
  double all_edges = 0;
  for (EdgeId e = 0; e < graph.edge_count(); ++e) {
    const double worth = most(e);
    all_edges += worth;
    for (const Vertex end : {graph.edge(e).u, graph.edge(e).v}) best[end] = std::max(best[end], worth);
  }
  return std::min(all_edges, std::accumulate(best.begin(), best.end(), 0.0) / 2);
}

// A gambler who stakes the share s of a fortune on each X / mu has a fair game if mu is the mean, so by
// Markov's inequality it grows by a factor 1 / error with probability at most `error`. The fortune falls as
// mu rises. With y = X / mu - 1 and psi = -ln(1 - s) - s, ln(1 + s y) >= s y - psi y^2, so the last mu that
// is refuted in this way solves a quadratic. The error is shared among a few stakes, fixed by the count.
double least_mean_by_betting(double count, const Moments& sample, double error) {
  const double sum = std::clamp(sample.sum, 0.0, count);
  // A square below the range of doubles was counted as 0, and the bound needs no less than the truth.
  const double sum_of_squares = sample.sum_of_squares + count * std::numeric_limits<double>::min();
  const int stakes = 1 + std::ilogb(count) / 2;
  double least = 0;
  for (int halvings = 0; halvings < stakes; ++halvings) {
    const double stake = std::ldexp(0.9, -halvings);
    const double psi = -std::log1p(-stake) - stake;
    const double linear = (stake + 2 * psi) * sum;
    const double constant = (stake + psi) * count + std::log(stakes / error);
    const double discriminant = linear * linear - 4 * psi * sum_of_squares * constant;
    if (discriminant > 0) least = std::max(least, (linear + std::sqrt(discriminant)) / (2 * constant));
  }
  return least;
}

}  // namespace

Estimate unit_mean_interval(const UnitSample& sample, double error) {
  const auto count = static_cast<double>(sample.count);
  const Estimate chernoff =
      mean_interval(std::clamp(sample.above_zero.sum / count, 0.0, 1.0), sample.count, error / 2);
  const double low = least_mean_by_betting(count, sample.above_zero, error / 4);
  const double high = 1 - least_mean_by_betting(count, sample.below_one, error / 4);
  return {chernoff.value, std::max(chernoff.low, low), std::min(chernoff.high, high)};
}

ValueRange kappa_range(const AtomTable<double>& table) {
  return {0, matching_ceiling(table.graph(), [&](EdgeId e) {
            return table.count(e) > 0 ? table[table.first(e)].value : 0;
          })};
}

ValueRange net_range(const PlanData<double>& plan, bool keeps_to_orders) {
  const Graph& graph = plan.graph.graph();
  if (plan.problem == Problem::prophet) return kappa_range(plan.table);
  std::vector<bool> reachable(graph.edge_count());
  for (EdgeId e = 0; e < graph.edge_count(); ++e) reachable[e] = !keeps_to_orders && plan.table.count(e) > 0;
  for (const OrderMixture<double>& mixture : plan.mixtures) {
    for (const auto& order : mixture.orders) {
      for (const AtomId atom : order) reachable[plan.table[atom].edge] = true;
    }
  }
  double costs = 0;
  for (EdgeId e = 0; e < graph.edge_count(); ++e) costs += reachable[e] ? plan.graph.law(e).cost : 0;
  return {-costs,
          matching_ceiling(graph,
                           [&](EdgeId e) {
                             const EdgeLaw<double>& law = plan.graph.law(e);
                             return reachable[e] ? std::max(0.0, law.outcomes.front().value - law.cost) : 0;
                           }),
          costs * 4 * std::numeric_limits<double>::epsilon() * static_cast<double>(graph.edge_count() + 1)};
}

double matching_sensitivity(const AtomTable<double>& table) {
  double root = 0;
  for (EdgeId e = 0; e < table.graph().edge_count(); ++e) {
    if (table.count(e) > 0) root = std::hypot(root, table[table.first(e)].value);
  }
  return root;
}

void RangeSample::add(double value) {
  const double width = range_.high - range_.low;
  const double above = width > 0 ? (value - range_.low) / width : 0;
  const double below = width > 0 ? (range_.high - value) / width : 1;
  if (!(std::min(above, below) > -1e-6)) throw std::logic_error("a run left its range of values");
  ++unit_.count;
  unit_.above_zero.add({above, above * above});
  unit_.below_one.add({below, below * below});
}

void RangeSample::add(const RangeSample& more) {
  unit_.count += more.unit_.count;
  unit_.above_zero.add(more.unit_.above_zero);
  unit_.below_one.add(more.unit_.below_one);
}

Mean RangeSample::mean(double error) const {
  const double width = range_.high - range_.low;
  const auto count = static_cast<double>(unit_.count);
  Estimate unit = unit_mean_interval(unit_, error);
  // McDiarmid's inequality takes the place of that interval where it beats the width that even a sample
  // without variance would get. The sample has no say in this, so the error need not be shared.
  const double nats = std::log(2 / error);
  const double radius = range_.sensitivity.value_or(HUGE_VAL) * std::sqrt(nats / 2 / count) / width;
  if (radius < nats / 2 / count)
    unit = {unit.value, std::max(0.0, unit.value - radius), std::min(1.0, unit.value + radius)};

  const auto [sum, squares] = unit.value < 0.5 ? unit_.above_zero : unit_.below_one;
  const double variance = std::max(0.0, squares - sum * sum / count) / (count - 1);
  return {{range_.low + width * unit.value, range_.low + width * unit.low - range_.rounding,
           range_.low + width * unit.high + range_.rounding},
          count > 1 ? width * std::sqrt(variance / count) : HUGE_VAL};
}

Mean estimate_mean(const ValueRange& range, const SimulationOptions& options, TrialPurpose purpose,
                   const std::function<double(Chance<double>&, std::size_t, unsigned)>& play) {
  RangeSample all(range);
  std::vector blocks(max_trial_blocks, all);
  run_in_blocks(options.trials, options.seed, purpose, options.resources,
                [&](Chance<double>& chance, std::size_t block, unsigned worker) {
                  blocks[block].add(play(chance, block, worker));
                });
  for (const RangeSample& block : blocks) all.add(block);
  return all.mean(1 - options.confidence);
}

}  // namespace rcrs::detail
