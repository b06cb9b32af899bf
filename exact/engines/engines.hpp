// What an exact engine is, and how one is chosen. Each has a file of its own, and a row in engines.cpp.
#pragma once

#include <functional>
#include <limits>
#include <variant>
#include <vector>

#include "rcrs/exact/selection.hpp"
#include "reference/core/scheme_access.hpp"

namespace rcrs::detail {

struct Cost {
  /// On one core of about 2.5 GHz. Good to a factor of three or so.
  double seconds = 0;
  double bytes = 0;
};

/// The cost where an engine's own bounds on classes or digits are passed.
inline constexpr Cost unreachable{std::numeric_limits<double>::infinity(), 0};

struct Job {
  Instance<Rational> instance;
  /// Only `paths` looks at this. The other engines know the rule alone.
  Scheme scheme;
  std::optional<Rule> rule = SchemeAccess::structure(scheme).rule;
};

/// A fraction or an interval for each edge. Those of dummy edges may follow.
using Ratios = std::variant<std::vector<Rational>, std::vector<Interval>>;

/// What an engine would do for a job. It may be solved only if its cost is finite.
struct Work {
  Cost cost = unreachable;
  std::function<Ratios(const Resources&)> solve{};
};

/// An engine returns nothing if it does not apply to the job.
using Prepare = std::optional<Work>(const Job&);

/// The cheapest work of the engine for the job. Throws an InputError if the engine does not apply, and a
/// LimitError if the work is past reach.
Work choose_work(Engine engine, const Job& job, const Resources& resources);
/// What the engine would cost if the instance had no twins and could not be split.
Cost estimate_cost(Engine engine, const Instance<Rational>& instance, const Scheme& scheme);

/// Fractions if they are within reach. If they are not, or need longer than `patience` seconds, and
/// `Engine::fastest` is asked for, these are the intervals of `bounds` instead, if that can take the
/// instance.
std::variant<ExactSelection, BoundedSelection> fractions_or_bounds(const Instance<Rational>& instance,
                                                                   const Scheme& scheme,
                                                                   const ExactOptions& options,
                                                                   double patience);

/// Throws an InputError for the engine `bounds`.
void require_fractions(Engine engine);

inline const Remedy simulate_instead{"use {}, which works at any size", "simulate"};

/// Throws a LimitError with the remedy unless the cost fits the resources and the machine.
void require_within_reach(const Cost& cost, const std::string& work, const Resources& resources,
                          const Remedy& remedy = simulate_instead);

}  // namespace rcrs::detail
