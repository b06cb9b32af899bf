#include "exact/schemes/paced/scheme.hpp"

#include <mutex>

#include "exact/schemes/paced/exact_plan.hpp"
#include "exact/schemes/paced/sampled_plan.hpp"
#include "reference/core/parallel.hpp"
#include "reference/schemes/scheduled.hpp"

namespace rcrs {
namespace detail {
namespace {

class Planner {
 public:
  Planner(Pacing pacing, PacedOptions options, std::optional<std::uint64_t> runs)
      : pacing_(pacing), options_(std::move(options)), runs_(runs) {}

  /// A command starts its scheme several times on one instance, and must not plan each time.
  SharedSchedule<double> schedule_for(const Instance<double>& instance) {
    if (const std::scoped_lock lock(turn_); last_instance_ && is_same(*last_instance_, instance))
      return last_schedule_;
    const auto schedule = std::make_shared<const Schedule<double>>(plan(instance));
    if (schedule->sampled && options_.on_sampled_plan) options_.on_sampled_plan(*schedule->sampled);
    const std::scoped_lock lock(turn_);
    last_instance_ = instance;
    return last_schedule_ = schedule;
  }

  /// The probabilities are dyadic, so both number types follow the very same schedule.
  SharedSchedule<Rational> schedule_for(const Instance<Rational>& instance) {
    const SharedSchedule<double> planned = schedule_for(instance.rounded());
    require_room_for<Rational>(planned->rows.size(), planned->rounds);
    Schedule<Rational> exact{planned->rounds, {}, planned->row_of_edge, planned->sampled};
    for (const std::vector<double>& row : planned->rows) exact.rows.emplace_back(row.begin(), row.end());
    return std::make_shared<const Schedule<Rational>>(std::move(exact));
  }

 private:
  static bool is_same(const Instance<double>& left, const Instance<double>& right) {
    return left.graph().vertex_count() == right.graph().vertex_count() &&
           std::ranges::equal(left.x(), right.x()) &&
           std::ranges::equal(left.graph().edges(), right.graph().edges());
  }

  Schedule<double> plan(const Instance<double>& instance) const {
    const std::size_t rounds = options_.rounds;
    const auto components = plannable_components(instance, rounds);
    if (!components || (runs_ && !components->empty())) {
      return sampled_plan(instance, rounds, pacing_,
                          runs_.value_or(affordable_planning_runs(instance.graph(), rounds)),
                          options_.resources);
    }
    Schedule<double> schedule{rounds, {}, std::vector<std::uint32_t>(instance.graph().edge_count())};
    for (std::size_t i = 0; i < components->size(); ++i) {
      const TwinComponent& part = (*components)[i];
      for (EdgeId e = 0; e < part.edges.size(); ++e)
        schedule.row_of_edge[part.edges[e]] =
            static_cast<std::uint32_t>(schedule.rows.size() + part.twins.pair_of_edge[e]);
      const Resources share =
          part_of(options_.resources, share_of(i, components->size()), share_of(i + 1, components->size()));
      std::ranges::move(exactly_paced_rows(part.twins.classes, part.x, rounds, pacing_, share),
                        std::back_inserter(schedule.rows));
    }
    return schedule;
  }

  Pacing pacing_;
  PacedOptions options_;
  std::optional<std::uint64_t> runs_;
  std::mutex turn_;
  std::optional<Instance<double>> last_instance_;
  SharedSchedule<double> last_schedule_;
};

}  // namespace

Scheme paced_by(const std::string& name, Pacing pacing, const PacedOptions& options,
                std::optional<std::uint64_t> runs) {
  const auto planner = std::make_shared<Planner>(pacing, options, runs);
  Rule rule = rule_in_rounds(options.rounds,
                             [planner](const auto& instance) { return planner->schedule_for(instance); });
  rule.is_planned = true;
  const std::string rounds = std::to_string(options.rounds);
  return scheduled(options.rounds == PacedOptions().rounds
                       ? name
                       : name + " in " + rounds + (options.rounds == 1 ? " round" : " rounds"),
                   rule, SchemeIdentity{{"scheme", name}, {"rounds", rounds}});
}

}  // namespace detail

Scheme paced(const PacedOptions& options) { return detail::paced_by("paced", {}, options); }

Scheme exact_selection_scheme(const PacedOptions& options) {
  return detail::paced_by("exact-selection", {.delays = false, .advances = false}, options);
}

}  // namespace rcrs
