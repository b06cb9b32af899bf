// Counts, for every edge and a group of trials at once, when it was available and when it was selected.
// A trial leaves two times at each vertex: when it arrived, and until when it stayed unmatched. An edge was
// available if both ends stayed unmatched until the later arrival, and selected if that arrival ended both.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "rcrs/reference/graph.hpp"

namespace rcrs::detail {

/// Narrow times go 16 trials to a group, and wide ones 4.
template <class Index>
inline constexpr std::size_t group_trials = sizeof(Index) == 2 ? 16 : 4;

/// Rows are padded to a multiple of this.
inline constexpr std::size_t row_multiple = 32;

/// From one row per trial, `stride` apart, to the trials of each of `count` vertices side by side.
void interleave_trials(const std::int16_t* rows, std::size_t stride, std::size_t count,
                       std::int16_t* by_vertex);
void interleave_trials(const std::int32_t* rows, std::size_t stride, std::size_t count,
                       std::int32_t* by_vertex);

/// Adds to the low half of each edge's counter the trials where it was not available, and to the high half
/// those where it was not selected.
void tally_edges(std::span<const Edge> edges, const std::int16_t* arrived, const std::int16_t* until,
                 std::uint64_t* counters);
void tally_edges(std::span<const Edge> edges, const std::int32_t* arrived, const std::int32_t* until,
                 std::uint64_t* counters);

}  // namespace rcrs::detail
