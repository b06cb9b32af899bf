// From a listing to a graph, an instance or an application's input. Each takes linear time, except for the
// arithmetic on long numbers, and frees the listing as it goes.
#pragma once

#include "rcrs/reference/read.hpp"
#include "reference/io/listing.hpp"

namespace rcrs::detail {

Graph interpret_as_graph(Listing listing, const ReadOptions& options);
Instance<Rational> interpret_as_instance(Listing listing, const ReadOptions& options);
StochasticGraph<Rational> interpret_as_stochastic_graph(Listing listing, Problem problem,
                                                        const ReadOptions& options);

/// The simple graph that a listing's rows describe, with edges in the order of their first rows.
struct EdgesOfRows {
  static constexpr EdgeId loop = ~EdgeId{0};
  std::vector<EdgeId> edge_of_row;
  std::vector<RowId> first_row;
  /// Rows that are neither an edge's first nor a loop.
  std::size_t repeats = 0;
};

/// Says what it did with arcs and loops.
EdgesOfRows group_rows(const Listing& listing, const ReadOptions& options);
void announce_repeats(std::size_t repeats, const ReadOptions& options);
/// Takes the listing's names.
Graph build_graph(Listing& listing, const std::vector<RowId>& first_row);

/// "7/6 (1.16667)", cut short if very long.
std::string spelled_out(const Rational& value);
/// Whether a sum above 1 is close enough to be put down to rounding.
bool is_rounding_excess(const Rational& sum);

/// Refuses divisions whose results would fill the memory: each is as long as the divisor.
class ScalingBudget {
 public:
  void spend(const Rational& divisor, std::size_t numbers);

 private:
  std::size_t digits_ = 0;
};

}  // namespace rcrs::detail
