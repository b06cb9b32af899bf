// Schemes with rounds. Every vertex gets an independent uniform round out of K, and the vertices of one round
// arrive in uniform order. A schedule gives the probability of accepting each edge in each round, if it is
// active and its earlier end is unmatched. Such a scheme needs no dummies. See docs/schemes.md.
#pragma once

#include <filesystem>

#include "rcrs/reference/scheme.hpp"

namespace rcrs {

inline constexpr std::size_t max_rounds = 1024;

/// What is known of a schedule that was planned from samples.
struct SampledPlan {
  /// The runs from which it was planned.
  std::uint64_t runs = 0;
  /// Fresh runs show, with this confidence, that no edge with x > 0 has a ratio below `least_ratio`.
  double confidence = 0;
  double least_ratio = 0;
  /// How far that lies below (1 + e^-2) / 2.
  double loss = 0;
};

template <Number N>
struct Schedule {
  std::size_t rounds = 1;
  /// Each row has a probability for each round. Edges that are treated alike may share a row.
  std::vector<std::vector<N>> rows{};
  std::vector<std::uint32_t> row_of_edge{};
  std::optional<SampledPlan> sampled{};

  const std::vector<N>& accept(EdgeId edge) const { return rows[row_of_edge[edge]]; }
};

/// The scheme that follows a table with the columns u v a1 ... aK, separated by blanks, commas or semicolons.
/// Throws an InputError that names the line if the table is malformed. The scheme throws one on an instance
/// whose edges, by the names of their ends, are not those of the table.
Scheme parse_schedule(std::string_view table);
Scheme read_schedule(const std::filesystem::path& file);
/// The table that those read.
template <Number N>
std::string to_table(const Graph& graph, const Schedule<N>& schedule);

/// The schedule that prunes as a pruned greedy scheme does, with the middle of each round for t.
Scheme in_rounds(const Scheme& pruned_greedy, std::size_t rounds);

bool follows_a_schedule(const Scheme& scheme);
/// The schedule that the scheme follows on the instance. Throws an InputError if it follows none.
template <Number N>
Schedule<N> schedule_of(const Scheme& scheme, const Instance<N>& instance);

}  // namespace rcrs
