// The engines `subsets` and `bounds` for a rule that reads the round.
#include <cmath>

#include "exact/engines/parts.hpp"
#include "exact/engines/rounds.hpp"

namespace rcrs::detail {
namespace {

double length_of(const Integer& denominator) { return static_cast<double>(msb(denominator) + 1); }

/// Without a schedule, this supposes the dyadic one that will be planned.
Cost rounds_in_fractions_cost(const Part& part, const Size& size, const Schedule<Rational>* schedule) {
  const auto rounds = static_cast<double>(part.rule.rounds);
  double longest = std::log2(64 * rounds), in_one_round = longest;
  CommonDenominator all;
  for (std::size_t round = 0; schedule != nullptr && round < schedule->rounds; ++round) {
    checkpoint();
    const std::vector<Rational> accept = accepted_in<Rational>(*schedule, round, part.first_edges);
    const CommonDenominator common(accept);
    for (const Rational& probability : accept)
      longest = std::max(longest, length_of(denominator(probability)));
    in_one_round = std::max(in_one_round, length_of(common.value()));
    all.admit(fraction(1, common.value()));
  }
  const double words = (size.bits() + length_of(all.value()) + size.n * (longest + std::log2(rounds))) / 64;
  const double weight_words =
      (in_one_round + length_of(CommonDenominator(x_of_pairs(part.twins, part.instance)).value())) / 64;
  const BlowUp& classes = part.twins.classes;
  const double values = states_of(classes) * static_cast<double>(classes.sizes.size()) / 2;
  return {rounds * size.n * (links_of(classes) + 3 * values) * (3e-8 + 4e-10 * words * (2 + weight_words)),
          16 * links_of(classes) + 3 * values * (48 + 8 * words)};
}

Cost rounds_in_doubles_cost(const BlowUp& classes, std::size_t rounds) {
  return {1e-6 + 2e-9 * steps_in_doubles(classes, rounds),
          16 * links_of(classes) + 20 * states_of(classes) * static_cast<double>(classes.sizes.size())};
}

template <Number N>
Ratios ratios_after_rounds(const Part& part, const SharedSchedule<Rational>& schedule,
                           const Resources& resources) {
  const BlowUp& classes = part.twins.classes;
  Rounds<N> rounds(classes, each_as<N>(x_of_pairs(part.twins, part.instance)), schedule->rounds, resources);
  for (std::size_t round = 0; round < schedule->rounds; ++round)
    rounds.play_round(accepted_in<N>(*schedule, round, part.first_edges));
  std::vector<std::conditional_t<std::same_as<N, double>, Interval, Rational>> ratios(classes.pairs.size());
  for (std::size_t pair = 0; pair < ratios.size(); ++pair) {
    if constexpr (std::same_as<N, double>) {
      ratios[pair] = within(rounds.reached(pair), error_in_doubles(classes, schedule->rounds));
    } else {
      ratios[pair] = rounds.reached(pair);
    }
  }
  return ratios;
}

/// Without a schedule, the work has only a cost, which includes that of planning.
template <Number N>
Work work_in_rounds(Job job, const SharedSchedule<Rational>& schedule) {
  const auto work_on = [&](const Part& part) -> Work {
    const std::optional<Size> size = Size::of(part.instance, part.twins, part.rule);
    if (!size || links_of(part.twins.classes) > 1e9) return {};
    const Cost pass = rounds_in_doubles_cost(part.twins.classes, part.rule.rounds);
    Cost cost = std::same_as<N, double> ? pass : rounds_in_fractions_cost(part, *size, schedule.get());
    if (!schedule) cost.seconds += pass.seconds;
    return {cost, std::bind_front(ratios_after_rounds<N>, part, schedule)};
  };
  if (!schedule) return by_parts(job, work_on);
  job.rule->treats_twins_alike = true;
  return by_parts(job, work_on, [&](EdgeId e, EdgeId f) {
    return schedule->row_of_edge[e] == schedule->row_of_edge[f] || schedule->accept(e) == schedule->accept(f);
  });
}

template <Number N>
std::optional<Work> prepare_rounds(const Job& given) {
  if (!given.rule || given.rule->reads != Rule::Reads::round) return std::nullopt;
  const std::optional<Job> job = with_padding_written_out(given);
  if (!job) return Work();
  const auto with_schedule = [job] { return work_in_rounds<N>(*job, job->rule->schedule(job->instance)); };
  if (!job->rule->is_planned) return with_schedule();
  // What is past reach must be refused before anything is planned.
  return Work{work_in_rounds<N>(*job, nullptr).cost, [=](const Resources& resources) {
                // A plan from samples may tell twins apart, if the whole graph has too many classes.
                const Work work = with_schedule();
                require_within_reach(work.cost, "the recurrence for this plan",
                                     {.max_seconds = resources.max_seconds});
                return work.solve(resources);
              }};
}

}  // namespace

std::optional<Work> by_rounds(const Job& job) { return prepare_rounds<Rational>(job); }
std::optional<Work> by_rounded_rounds(const Job& job) { return prepare_rounds<double>(job); }

}  // namespace rcrs::detail
