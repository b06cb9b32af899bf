#include "rcrs/exact/selection.hpp"

#include "exact/engines/engines.hpp"

namespace rcrs {
namespace detail {
namespace {

template <class Answer>
std::vector<Answer> solved(Engine engine, const Job& job, const Resources& resources) {
  if (job.instance.graph().edge_count() == 0) return {};
  auto ratios = std::get<std::vector<Answer>>(choose_work(engine, job, resources).solve(resources));
  ratios.resize(job.instance.graph().edge_count());
  return ratios;
}

}  // namespace

std::variant<ExactSelection, BoundedSelection> fractions_or_bounds(const Instance<Rational>& instance,
                                                                   const Scheme& scheme,
                                                                   const ExactOptions& options,
                                                                   double patience) {
  const auto may_bound = [&] {
    return options.engine == Engine::fastest &&
           is_within_reach_of_bounds(instance, scheme, options.resources);
  };
  ExactOptions patient = options;
  if (patience < options.resources.max_seconds && may_bound()) patient.resources.max_seconds = patience;
  try {
    if (options.engine != Engine::bounds) return exact_selection(instance, scheme, patient);
  } catch (const LimitError&) {
    if (!may_bound()) throw;
  }
  return bounded_selection(instance, scheme, options.resources);
}

void require_fractions(Engine engine) {
  if (engine != Engine::bounds) return;
  throw InputError("the engine `bounds` gives intervals for the selection problem, and this needs fractions",
                   {{"choose another {}", "engine"}});
}

}  // namespace detail

ExactSelection exact_selection(const Instance<Rational>& instance, const Scheme& scheme,
                               const ExactOptions& options) {
  detail::require_fractions(options.engine);
  const Deadline deadline(options.resources);
  ExactSelection result;
  result.ratio = detail::solved<Rational>(options.engine, {instance, scheme}, options.resources);
  for (EdgeId e = 0; e < result.ratio.size(); ++e) {
    detail::checkpoint_at(e);
    result.selected.push_back(result.ratio[e] * instance.x(e));
    if (instance.x(e) > 0 && (!result.worst_edge || result.ratio[e] < result.ratio[*result.worst_edge])) {
      result.worst_edge = e;
    }
  }
  return result;
}

BoundedSelection bounded_selection(const Instance<Rational>& instance, const Scheme& scheme,
                                   const Resources& resources) {
  const Deadline deadline(resources);
  BoundedSelection result;
  result.ratio = detail::solved<Interval>(Engine::bounds, {instance, scheme}, resources);
  for (EdgeId e = 0; e < result.ratio.size(); ++e) {
    if (instance.x(e) == 0) continue;
    const auto [low, high] = result.ratio[e];
    if (!result.worst_edge || low < result.min_ratio.low) result.worst_edge = e;
    result.min_ratio = {std::min(low, result.min_ratio.low), std::min(high, result.min_ratio.high)};
  }
  return result;
}

bool is_within_reach_of_bounds(const Instance<Rational>& instance, const Scheme& scheme,
                               const Resources& resources) try {
  const Deadline deadline(resources);
  detail::choose_work(Engine::bounds, {instance, scheme}, {.max_seconds = resources.max_seconds});
  return true;
} catch (const InputError&) {
  return false;
}

}  // namespace rcrs
