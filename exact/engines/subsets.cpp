#include "exact/engines/subsets.hpp"

#include "exact/engines/parts.hpp"
#include "exact/engines/rounds.hpp"
#include "exact/engines/sweep.hpp"

namespace rcrs::detail {
namespace {

/// Adds the dummies of lemma_2_padded.hpp as one more class, unless the instance is 1-regular. Doubles that
/// stand for such an instance may sum to a little less than 1.
template <Number N>
void add_dummy_class(BlowUp& classes, std::vector<N>& x) {
  const std::vector<N> sums = vertex_sums(classes, x);
  if (std::ranges::min(sums) >= N(std::same_as<N, double> ? 1 - 1e-12 : 1)) return;
  const std::size_t n = classes.vertex_count();
  const auto dummies = static_cast<Vertex>(classes.sizes.size());
  classes.sizes.push_back(n);
  N load{};
  for (Vertex c = 0; c < dummies; ++c) {
    classes.pairs.push_back({c, dummies});
    x.push_back(sums[c] < 1 ? N((1 - sums[c]) / from_count<N>(n)) : N(0));
    load += sums[c] * from_count<N>(classes.sizes[c]);
  }
  if (n < 2) return;
  classes.pairs.push_back({dummies, dummies});
  x.push_back(load / from_count<N>(n * (n - 1)));
}

}  // namespace

template <Number N>
Pruned<N> pruned(const BlowUp& classes, const std::vector<N>& x, const Rule& rule) {
  BlowUp whole = classes;
  std::vector<N> whole_x = x;
  if (rule.padding) add_dummy_class(whole, whole_x);
  return {pruned_edges<N>(whole_x, x.size(), whole.vertex_count(), rule.pruning), std::move(whole)};
}

std::vector<double> ratios_by_sweep(const Pruned<double>& instance, const Resources& resources) {
  const auto shares =
      Sweep<Rounded>(instance.classes).run({}, instance.weights, instance.survival, resources);
  std::vector<double> ratios;
  for (std::size_t pair = 0; pair < instance.survival.width(); ++pair) {
    Rounded::Total total = 0;
    for (const auto& share : shares) total += share[pair];
    ratios.push_back(static_cast<double>(total) * Rounded::unit);
  }
  return ratios;
}

std::optional<Work> by_forward_pass(const Job& job) {
  if (!job.rule || job.rule->reads != Rule::Reads::arrived_set) return std::nullopt;
  return by_parts(job, [](const Part& part) -> Work {
    const std::optional<Size> size = Size::of(part.instance, part.twins, part.rule);
    if (!size) return {};
    // The rule's fractions are supposed to cancel, as those of `half` and of two-phase do.
    const double bits = size->bits() + 4 * size->n;
    return {size->forward_pass(part.rule, 5e-7 + 2.5e-10 * bits, 100 + bits / 4),
            [part](const Resources& resources) {
              const BlowUp& classes = part.twins.classes;
              const std::vector<Rational> x = x_of_pairs(part.twins, part.instance);
              const AskScheme<Rational> ask(part.instance, part.twins, part.rule);
              const auto switches = ask.switches<Rational>();
              if (const auto whole = forward_pass(classes, over_one_denominator(x), ask, resources, switches))
                return mean_ratios<Rational>(classes, *whole);
              return mean_ratios<Rational>(
                  classes, *forward_pass<Rational>(classes, {x, 1}, ask, resources, switches));
            }};
  });
}

std::vector<double> ratios_in_doubles(const BlowUp& classes, const std::vector<double>& x, const Rule& rule,
                                      const std::vector<std::string>& names) {
  if (rule.prunes()) return ratios_by_sweep(pruned(classes, x, rule), {.threads = 1});
  BlowUp whole = classes;
  std::vector<double> whole_x = x;
  if (rule.padding) add_dummy_class(whole, whole_x);
  const Twins twins = twins_in(whole);
  const Instance<double> instance =
      rule.treats_twins_alike ? blown_up(whole, whole_x) : blown_up(whole, whole_x, names);
  std::vector<double> ratios;
  if (rule.reads == Rule::Reads::round) {
    const SharedSchedule<double> schedule = rule.schedule(instance);
    Rounds<double> rounds(whole, whole_x, rule.rounds, {.threads = 1});
    for (std::size_t round = 0; round < rule.rounds; ++round)
      rounds.play_round(accepted_in<double>(*schedule, round, twins.first_edge));
    for (std::size_t pair = 0; pair < x.size(); ++pair) ratios.push_back(rounds.reached(pair));
  } else {
    const AskScheme<double> ask(instance, twins, rule);
    ratios = mean_ratios<double>(whole,
                                 *forward_pass<double>(whole, {whole_x, 1}, ask, {}, ask.switches<double>()));
  }
  ratios.resize(x.size());
  return ratios;
}

template Pruned<double> pruned(const BlowUp&, const std::vector<double>&, const Rule&);
template Pruned<Rational> pruned(const BlowUp&, const std::vector<Rational>&, const Rule&);

}  // namespace rcrs::detail
