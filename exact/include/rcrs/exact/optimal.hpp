// The best selectability that any online scheme has on one instance, and a scheme that attains it.
// docs/notes/methods.md has the method, and docs/schemes.md its reach.
#pragma once

#include <vector>

#include "rcrs/reference/resources.hpp"
#include "rcrs/reference/scheme.hpp"

namespace rcrs {

struct OptimalSelection {
  /// The largest c such that some scheme selects every edge with probability at least c x; 1 if all x are 0.
  Rational selectability;
  /// One price for each edge; together they prove the upper bound. They sum to 1, and for no scheme does the
  /// sum of price * ratio exceed `selectability`.
  std::vector<Rational> price;
  /// For each edge, Pr[selected | active] under `optimal_scheme`. Where x = 0, this and the price are 0.
  std::vector<Rational> ratio;
  bool operator==(const OptimalSelection&) const = default;
};

/// Throws a LimitError, before it starts, if the instance is past its reach.
OptimalSelection optimal_selection(const Instance<Rational>& instance, const Resources& resources = {});

/// The best scheme for whichever instance it is given. It first solves that instance, with the same limits.
Scheme optimal_scheme(const Resources& resources = {});
/// An equally good scheme that is found without counting twins, and so more slowly. A best scheme need not be
/// unique, and this is the one that version 1 of the transcripts records.
Scheme optimal_scheme_without_twins(const Resources& resources = {});

}  // namespace rcrs
