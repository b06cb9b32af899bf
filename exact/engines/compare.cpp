#include "rcrs/exact/compare.hpp"

#include "rcrs/exact/optimal.hpp"
#include "reference/core/arithmetic.hpp"
#include "reference/core/parallel.hpp"

namespace rcrs {
namespace detail {
namespace {

Resources for_a_minute(Resources resources) {
  resources.max_seconds = std::min(resources.max_seconds, 60.0);
  return resources;
}

Standing standing_of(const Instance<Rational>& instance, const Scheme& scheme, const ExactOptions& options) {
  const bool may_bound =
      options.engine == Engine::fastest && is_within_reach_of_bounds(instance, scheme, options.resources);
  if (options.engine != Engine::bounds) {
    try {
      const ExactSelection exact =
          exact_selection(instance, scheme,
                          {options.engine, may_bound ? for_a_minute(options.resources) : options.resources});
      if (!exact.worst_edge) return {scheme.name()};
      const Rational& least = exact.ratio[*exact.worst_edge];
      return {scheme.name(), exact.worst_edge, least, Interval::around(least)};
    } catch (const LimitError&) {
      if (!may_bound) throw;
    }
  }
  const BoundedSelection bounded = bounded_selection(instance, scheme, options.resources);
  return {scheme.name(),
          bounded.worst_edge,
          {},
          bounded.worst_edge ? std::optional(bounded.min_ratio) : std::nullopt};
}

std::optional<Rational> selectability_if_quick(const Instance<Rational>& instance,
                                               const Resources& resources) try {
  return optimal_selection(instance, for_a_minute(resources)).selectability;
} catch (const LimitError&) {
  return std::nullopt;
}

}  // namespace
}  // namespace detail

SchemeComparison compare(const Instance<Rational>& instance, const std::vector<Scheme>& schemes,
                         const ExactOptions& options) {
  using namespace detail;
  const auto step = [&](std::size_t i) {
    return part_of(options.resources, share_of(i, schemes.size() + 1), share_of(i + 1, schemes.size() + 1));
  };
  SchemeComparison result;
  std::size_t past_reach = 0;
  for (const Scheme& scheme : schemes) {
    try {
      result.standings.push_back(
          standing_of(instance, scheme, {options.engine, step(result.standings.size())}));
    } catch (const LimitError& error) {
      if (++past_reach == schemes.size()) throw;
      result.standings.push_back({.scheme = scheme.name(), .limit = error.cause()});
    }
  }
  result.selectability = selectability_if_quick(instance, step(schemes.size()));
  return result;
}

}  // namespace rcrs
