// What x leaves of 1 at each vertex, and the way to make an instance whose slacks are known already.
#pragma once

#include <algorithm>

#include "rcrs/reference/instance.hpp"

namespace rcrs::detail {

/// A slack is negative where x sums to more than 1. No x is negative.
std::vector<Rational> slacks_of(const Graph& graph, const std::vector<Rational>& x);
std::vector<double> slacks_of(const Graph& graph, const std::vector<double>& x);

struct InstanceAccess {
  /// Nothing is checked.
  template <Number N>
  static Instance<N> with_slacks(const Graph& graph, std::vector<N> x, std::vector<N> slacks) {
    using Data = typename Instance<N>::Data;
    const bool is_regular = std::ranges::all_of(slacks, [](const N& slack) { return slack == 0; });
    return {std::make_shared<const Data>(Data{std::move(x), std::move(slacks), is_regular}), graph};
  }
};

}  // namespace rcrs::detail
