#include "reference/fast/marginals.hpp"

#include <bit>

#include "reference/applications/blocks.hpp"
#include "reference/fast/components.hpp"

namespace rcrs::detail {
namespace {

constexpr unsigned ranked_edges = 32;

/// Each atom's value as an integer. Below it, one bit for each ranked edge, highest for the first.
std::vector<Integer> tie_free_weights(const AtomTable<Rational>& table,
                                      const std::vector<Component>& components) {
  std::vector<Integer> weights(table.size());
  for (const Component& component : components) {
    CommonDenominator scale;
    for (const EdgeId e : component.edges) {
      for (const AtomId atom : table.atoms_of(e)) scale.admit(table[atom].value);
    }
    const std::size_t ranked = std::min<std::size_t>(component.edges.size(), ranked_edges);
    for (std::size_t i = 0; i < component.edges.size(); ++i) {
      const EdgeId e = component.edges[i];
      for (const AtomId atom : table.atoms_of(e)) {
        weights[atom] = scale.scaled(table[atom].value) << ranked;
        if (i < ranked) weights[atom] += Integer(1) << (ranked - 1 - i);
      }
    }
  }
  return weights;
}

double work_of(const AtomTable<Rational>& table, const std::vector<Component>& components) {
  double work = 0;
  for (const Component& component : components) {
    double worlds = 1;
    for (const EdgeId e : component.edges) worlds *= static_cast<double>(table.count(e) + 1);
    work += worlds > max_marginals_work ? worlds : worlds * digit_slowdown(table, component);
  }
  return work;
}

/// Counts through one component's worlds, one digit per edge: 0 for no atom, else the atom's place. A world's
/// best matching takes its last realised edge or not, and either way the rest is an earlier world's.
template <class Weight>
class WorldCounter {
 public:
  WorldCounter(const AtomTable<Rational>& table, const Component& component,
               const std::vector<Integer>& weights) {
    for (std::size_t i = 0; i < component.edges.size(); ++i) {
      const EdgeId e = component.edges[i];
      CommonDenominator scale;
      for (const AtomId atom : table.atoms_of(e)) {
        scale.admit(table[atom].probability);
      }
      Wheel wheel{table.first(e), worlds_, conflicts_of(component, i), {scale.value()}, {Weight(0)}, {}, 0};
      for (const AtomId atom : table.atoms_of(e)) {
        wheel.odds.push_back(scale.scaled(table[atom].probability));
        wheel.odds.front() -= wheel.odds.back();
        wheel.weights.push_back(static_cast<Weight>(weights[atom]));
      }
      wheel.matched_odds.resize(wheel.odds.size());
      worlds_ *= wheel.odds.size();
      total_odds_ *= scale.value();
      wheels_.push_back(std::move(wheel));
    }
  }

  void write_marginals(std::vector<Rational>& marginals) {
    best_.reserve(worlds_);
    odds_so_far_.assign(wheels_.size() + 1, 1);
    turn(wheels_.size(), 0);
    for (const Wheel& wheel : wheels_) {
      for (std::size_t digit = 1; digit < wheel.odds.size(); ++digit) {
        marginals[wheel.first + digit - 1] = fraction(wheel.matched_odds[digit], total_odds_);
      }
    }
  }

 private:
  struct Wheel {
    AtomId first;
    std::size_t stride;
    std::uint32_t conflicts;
    std::vector<Integer> odds;
    std::vector<Weight> weights;
    std::vector<Integer> matched_odds;
    std::size_t digit;
  };

  void turn(std::size_t wheels_left, std::uint32_t realised) {
    if (wheels_left == 0) return visit(realised);
    const std::size_t i = wheels_left - 1;
    Wheel& wheel = wheels_[i];
    for (wheel.digit = 0; wheel.digit < wheel.odds.size(); ++wheel.digit) {
      multiply(odds_so_far_[i], odds_so_far_[i + 1], wheel.odds[wheel.digit]);
      turn(i, wheel.digit == 0 ? realised : realised | 1U << i);
    }
  }

  void visit(std::uint32_t realised) {
    if (best_.size() % 1024 == 0) checkpoint();
    if (realised == 0) return best_.push_back(0);
    const auto last = static_cast<unsigned>(std::bit_width(realised)) - 1;
    const std::uint32_t without = best_[world_less(1U << last)];
    const std::uint32_t with = best_[world_less(wheels_[last].conflicts & realised)] | 1U << last;
    advantage_ = 0;
    for_each_wheel(with & ~without, [&](Wheel& wheel) { advantage_ += wheel.weights[wheel.digit]; });
    for_each_wheel(without & ~with, [&](Wheel& wheel) { advantage_ -= wheel.weights[wheel.digit]; });
    best_.push_back(advantage_ > 0 ? with : without);
    for_each_wheel(best_.back(), [&](Wheel& wheel) { wheel.matched_odds[wheel.digit] += odds_so_far_[0]; });
  }

  /// The number of the present world with these edges taken out.
  std::size_t world_less(std::uint32_t edges) {
    std::size_t world = best_.size();
    for_each_wheel(edges, [&](Wheel& wheel) { world -= wheel.digit * wheel.stride; });
    return world;
  }

  template <std::invocable<Wheel&> Action>
  void for_each_wheel(std::uint32_t edges, const Action& action) {
    for (; edges != 0; edges &= edges - 1) action(wheels_[std::countr_zero(edges)]);
  }

  std::vector<Wheel> wheels_;
  std::size_t worlds_ = 1;
  Integer total_odds_ = 1;
  std::vector<Integer> odds_so_far_;
  std::vector<std::uint32_t> best_;
  Weight advantage_{};
};

/// What an edge can be, with the probability of each. It leaves out having no atom if that cannot happen.
std::vector<std::pair<std::optional<AtomId>, Rational>> possibilities(const AtomTable<Rational>& table,
                                                                      EdgeId e) {
  std::vector<std::pair<std::optional<AtomId>, Rational>> all;
  Rational rest = 1;
  for (const AtomId atom : table.atoms_of(e)) rest -= all.emplace_back(atom, table[atom].probability).second;
  if (rest > 0) all.emplace_back(std::nullopt, rest);
  return all;
}

/// One world needs one matching, however large, which is no more than any plan costs.
double matchings_work(const AtomTable<Rational>& table) {
  double worlds = 1;
  for (EdgeId e = 0; e < table.graph().edge_count() && worlds < max_marginals_work; ++e)
    worlds *= static_cast<double>(possibilities(table, e).size());
  return (worlds - 1) * 10 * static_cast<double>(table.graph().vertex_count() + table.size());
}

std::vector<Rational> marginals_by_matchings(const AtomTable<Rational>& table) {
  std::vector<std::pair<std::vector<AtomId>, Rational>> worlds{{{}, 1}};
  for (EdgeId e = 0; e < table.graph().edge_count(); ++e) {
    const auto ways = possibilities(table, e);
    const std::size_t before = worlds.size();
    for (std::size_t i = before; i < before * ways.size(); ++i) worlds.push_back(worlds[i % before]);
    for (std::size_t i = 0; i < worlds.size(); ++i) {
      if (const std::optional<AtomId> atom = ways[i / before].first) worlds[i].first.push_back(*atom);
      worlds[i].second *= ways[i / before].second;
    }
  }
  const Blossom matcher = prophet_matcher(table);
  std::vector<Rational> marginals(table.size());
  for (const auto& [world, probability] : worlds) {
    checkpoint();
    for (const AtomId atom : matcher.heaviest(world)) marginals[atom] += probability;
  }
  return marginals;
}

}  // namespace

Blossom prophet_matcher(const AtomTable<Rational>& table) {
  std::vector<Integer> weights = tie_free_weights(table, components_of(table));
  std::vector<Blossom::Candidate> candidates;
  for (AtomId atom = 0; atom < table.size(); ++atom) {
    const Edge ends = table.graph().edge(table[atom].edge);
    candidates.push_back({ends.u, ends.v, std::move(weights[atom])});
  }
  return {table.graph().vertex_count(), candidates};
}

double recurrence_work(const AtomTable<Rational>& table) { return work_of(table, components_of(table)); }

double marginals_work(const AtomTable<Rational>& table) {
  return std::min(recurrence_work(table), matchings_work(table));
}

std::optional<std::vector<Rational>> exact_marginals(const AtomTable<Rational>& table) {
  const std::vector<Component> components = components_of(table);
  const double work = work_of(table, components);
  if (work > quick_marginals_work && matchings_work(table) <= std::min(work, max_marginals_work))
    return marginals_by_matchings(table);
  if (work > max_marginals_work) return std::nullopt;
  const std::vector<Integer> weights = tie_free_weights(table, components);
  const bool fit_a_word =
      std::ranges::all_of(weights, [](const Integer& weight) { return msb(weight) < 58; });
  std::vector<Rational> marginals(table.size());
  for (const Component& component : components) {
    if (fit_a_word) {
      WorldCounter<std::int64_t>(table, component, weights).write_marginals(marginals);
    } else {
      WorldCounter<Integer>(table, component, weights).write_marginals(marginals);
    }
  }
  return marginals;
}

std::vector<std::uint64_t> sampled_marginals(const AtomTable<double>& table, const Blossom& matcher,
                                             std::uint64_t samples, std::uint64_t seed,
                                             const Resources& resources) {
  std::vector counts(worker_count(resources), std::vector<std::uint64_t>(table.size()));
  run_in_blocks(samples, seed, TrialPurpose::marginals, resources,
                [&](Chance<double>& chance, std::size_t, unsigned worker) {
                  for (const AtomId atom : matcher.heaviest(table.draw_all(chance))) ++counts[worker][atom];
                });
  for (std::size_t worker = 1; worker < counts.size(); ++worker) {
    std::ranges::transform(counts[0], counts[worker], counts[0].begin(), std::plus{});
  }
  return std::move(counts[0]);
}

}  // namespace rcrs::detail
