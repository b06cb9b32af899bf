// From a listing to a graph, an instance or an application's input. Each takes linear time, except for the
// arithmetic on long numbers, and frees the listing as it goes.
#pragma once

#include "reference/io/quantities.hpp"

namespace rcrs::detail {

Graph interpret_as_graph(Listing listing, const ReadOptions& options);
Instance<Rational> interpret_as_instance(Listing listing, const ReadOptions& options);
StochasticGraph<Rational> interpret_as_stochastic_graph(Listing listing, Problem problem,
                                                        const ReadOptions& options);

/// Replaces the rows by one for each pair of opposite arcs.
Listing with_mutual_arcs(Listing listing, const ReadOptions& options);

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
void announce_loops(std::size_t loops, const ReadOptions& options);
void announce_repeats(std::size_t repeats, const ReadOptions& options);
/// The remedies for a repeat with other numbers, led by its other readings if it goes the other way.
std::vector<Remedy> remedies_for_repeat(const Listing& listing, RowId row, RowId first,
                                        std::vector<Remedy> others);
/// Whether the attribute numbers each pair's edges from 0, as networkx's keys do.
bool holds_keys(const Attribute& attribute, const std::vector<RowId>& first_row);
/// Takes the listing's names.
Graph build_graph(Listing& listing, const std::vector<RowId>& first_row);

/// "7/6 (1.16667)", cut short if very long.
std::string spelled_out(const Rational& value);

/// Refuses divisions whose results would fill the memory: each is as long as the divisor.
class ScalingBudget {
 public:
  void spend(const Rational& divisor, std::size_t numbers);

 private:
  std::size_t digits_ = 0;
};

}  // namespace rcrs::detail
