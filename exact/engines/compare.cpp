#include "rcrs/exact/compare.hpp"

#include "exact/engines/engines.hpp"
#include "rcrs/exact/optimal.hpp"
#include "reference/core/arithmetic.hpp"
#include "reference/core/parallel.hpp"

namespace rcrs {
namespace detail {
namespace {

constexpr double a_minute = 60;

Standing standing_of(const Instance<Rational>& instance, const Scheme& scheme, const ExactOptions& options) {
  const auto answer = fractions_or_bounds(instance, scheme, options, a_minute);
  if (const auto* exact = std::get_if<ExactSelection>(&answer)) {
    if (!exact->worst_edge) return {scheme.name()};
    const Rational& least = exact->ratio[*exact->worst_edge];
    return {scheme.name(), exact->worst_edge, least, Interval::around(least)};
  }
  const auto& bounded = std::get<BoundedSelection>(answer);
  return {scheme.name(),
          bounded.worst_edge,
          {},
          bounded.worst_edge ? std::optional(bounded.min_ratio) : std::nullopt};
}

std::optional<Rational> selectability_if_quick(const Instance<Rational>& instance, Resources resources) try {
  resources.max_seconds = std::min(resources.max_seconds, a_minute);
  return optimal_selection(instance, resources).selectability;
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
