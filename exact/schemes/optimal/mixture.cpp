// Exact column generation. The master's dual gives edge prices, and the best policy for them either earns
// more than the master's value, and joins it, or proves that no online scheme does.
#include "exact/schemes/optimal/mixture.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>

#include "exact/engines/engines.hpp"
#include "exact/lp/simplex.hpp"
#include "rcrs/exact/optimal.hpp"
#include "reference/core/parallel.hpp"
#include "reference/core/twins.hpp"

namespace rcrs {
namespace detail {
namespace {

constexpr std::size_t most_class_pairs = 66;

/// Fitted on irregular instances: the floating-point rounds, the exact passes, and CGAL on determinants.
Cost mixture_cost(const Instance<Rational>& part, const Twins& twins) {
  const auto n = static_cast<double>(part.graph().vertex_count());
  const auto classes = static_cast<double>(twins.members.size());
  const auto m = static_cast<double>(twins.classes.pairs.size());
  const auto x_bits = static_cast<double>(msb(CommonDenominator(x_of_pairs(twins, part)).value()) + 1);
  const double ratio_words = 1 + n * (x_bits + std::max(2.0, std::log2(n) - 2)) / 64;
  const double states = states_of(twins.classes);
  const double pass = states * (classes * classes / 4 + m + (classes < n ? 4 * classes : 0));
  return {1.3e-8 * pass * m * m + 2e-8 * pass * m * ratio_words * (1 + x_bits / 64) +
              1e-8 * std::pow(m, 3) * std::pow(m * ratio_words, 1.5),
          states * classes * (4 * m + 50 * ratio_words / n) +
              static_cast<double>(part.graph().edge_count()) * ratio_words * m * 100};
}

/// Whether the mixture leaves the prices open: it has fewer policies than there are edges at the least ratio.
bool is_degenerate(const LinearProgram& master, const LinearOptimum& optimum) {
  std::vector<Rational> covered(optimum.x.size());
  std::ptrdiff_t used = 0;
  for (std::size_t i = 0; i < master.rows.size(); ++i) {
    if (optimum.prices[i] == 0) continue;
    ++used;
    for (std::size_t e = 0; e < covered.size(); ++e)
      covered[e] += optimum.prices[i] * master.rows[i].coefficients[e];
  }
  return used < std::ranges::count(covered, Rational(1));
}

/// Symmetric instances have many optimal prices, and the master's corners among them prove nothing for
/// hundreds of rounds. This takes those that rise least above the proposed ones.
std::vector<Rational> nearest_optimal_prices(LinearProgram master, const Rational& total,
                                             const std::vector<double>& proposed) {
  const std::size_t edges = proposed.size();
  for (LinearRow& row : master.rows) row.coefficients.emplace_back(0);
  master.rows.push_back({std::vector<Rational>(edges, -1), -total});
  master.rows.back().coefficients.emplace_back(0);
  constexpr std::int64_t grid = 1'000'000'000'000;
  for (std::size_t e = 0; e < edges; ++e) {
    LinearRow row{std::vector<Rational>(edges + 1),
                  total * fraction(static_cast<std::int64_t>(proposed[e] * grid), grid)};
    row.coefficients[e] = 1;
    row.coefficients[edges] = -1;
    master.rows.push_back(std::move(row));
  }

  master.objective.assign(edges, 0);
  master.objective.emplace_back(-1);
  std::vector<Rational> prices = maximize(master).x;
  prices.pop_back();
  return prices;
}

ComponentMixture best_mixture(const Component& part, const Instance<Rational>& instance, const Twins& twins,
                              const Resources& resources) {
  const BlowUp& classes = twins.classes;
  const OverDenominator<Integer> x = over_one_denominator(x_of_pairs(twins, instance));
  auto [policies, proposed_prices] =
      propose_mixture(classes, x_of_pairs(twins, instance.rounded()), [&](double gap) {
        checkpoint(resources, std::clamp(-std::log10(std::max(gap, 1e-13)) / 26, 0.0, 0.5));
      });

  // The game's dual form: maximise the total price while no known policy earns more than 1.
  LinearProgram master{std::vector<Rational>(classes.pairs.size(), 1), {}};
  while (true) {
    while (master.rows.size() < policies.size())
      master.rows.push_back({policy_ratios<Rational>(classes, x, policies[master.rows.size()]), 1});
    checkpoint(resources, 0.5);
    const LinearOptimum optimum = maximize(master);
    std::vector<Rational> prices =
        price_of_one_edge(classes, is_degenerate(master, optimum)
                                       ? nearest_optimal_prices(master, optimum.value, proposed_prices)
                                       : optimum.x);
    BestPolicy<Integer> best = best_policy_for(classes, x, over_one_denominator(prices));
    if (best.earned < best.denominator) throw std::logic_error("the best policy earns less than a known one");
    if (best.earned > best.denominator) {
      policies.push_back(std::move(best.policy));
      continue;
    }

    for (Rational& price : prices) price /= optimum.value;
    ComponentMixture mixture{
        part.vertices, part.edges, twins, {}, {}, 1 / optimum.value, for_each_edge(twins, prices), {}};
    std::vector<Rational> ratios(classes.pairs.size());
    for (std::size_t i = 0; i < policies.size(); ++i) {
      if (optimum.prices[i] == 0) continue;
      mixture.policies.push_back(std::move(policies[i]));
      mixture.weights.push_back(optimum.prices[i] / optimum.value);
      for (std::size_t pair = 0; pair < ratios.size(); ++pair)
        ratios[pair] += mixture.weights.back() * master.rows[i].coefficients[pair];
    }
    mixture.ratio = for_each_edge(twins, ratios);
    return mixture;
  }
}

}  // namespace

std::vector<ComponentMixture> best_mixtures(const Instance<Rational>& instance, Symmetry symmetry,
                                            const Resources& resources) {
  auto components = connected_components(instance.graph(), [&](EdgeId e) { return instance.x(e) > 0; });
  std::erase_if(components, [](const Component& part) { return part.edges.empty(); });
  std::vector<double> seconds_before{0};
  std::vector<std::pair<Instance<Rational>, Twins>> parts;
  double bytes = 0;
  for (const Component& component : components) {
    const Instance<Rational> part = restricted_to(component, instance);
    std::optional<Twins> twins = symmetry == Symmetry::use_twins ? twins_of(part) : ungrouped(part.graph());
    if (!twins || twins->members.size() > ClassPolicy::most_classes ||
        twins->classes.pairs.size() > most_class_pairs) {
      throw LimitError(fmt::format(
          "the best scheme is computed for at most {} vertices and {} edges in a connected "
          "component, where twins count as "
          "one, and that of vertex '{}' has more; use a smaller instance",
          ClassPolicy::most_classes, most_class_pairs, instance.graph().name(component.vertices[0])));
    }
    const Cost cost = mixture_cost(part, *twins);
    seconds_before.push_back(seconds_before.back() + cost.seconds);
    bytes = std::max(bytes, cost.bytes);
    parts.emplace_back(part, std::move(*twins));
  }

  const double seconds = seconds_before.back();
  require_within_reach({seconds, bytes}, "the best scheme", resources,
                       {"use a smaller instance or shorter numbers"});
  const Deadline deadline(resources);
  std::vector<ComponentMixture> mixtures;
  for (std::size_t i = 0; i < components.size(); ++i) {
    const Resources share = part_of(resources, seconds_before[i] / seconds, seconds_before[i + 1] / seconds);
    mixtures.push_back(best_mixture(components[i], parts[i].first, parts[i].second, share));
  }
  if (resources.progress) resources.progress(1);
  return mixtures;
}

}  // namespace detail

OptimalSelection optimal_selection(const Instance<Rational>& instance, const Resources& resources) {
  const auto mixtures = detail::best_mixtures(instance, detail::Symmetry::use_twins, resources);
  const std::vector<Rational> zeros(instance.graph().edge_count());
  OptimalSelection result{1, zeros, zeros};
  const auto worst = std::ranges::min_element(mixtures, {}, &detail::ComponentMixture::selectability);
  for (const detail::ComponentMixture& mixture : mixtures) {
    for (std::size_t e = 0; e < mixture.edges.size(); ++e) {
      result.ratio[mixture.edges[e]] = mixture.ratio[e];
      if (&mixture == &*worst) result.price[mixture.edges[e]] = mixture.price[e];
    }
  }
  if (!mixtures.empty()) result.selectability = worst->selectability;
  return result;
}

}  // namespace rcrs
