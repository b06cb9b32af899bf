// Counts, for every edge and a group of trials at once, when it was available and when it was selected.
// A trial leaves two times at each vertex: when it arrived, and until when it stayed unmatched. An edge was
// available if both ends stayed unmatched until the later arrival, and selected if that arrival ended both.
#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <span>

#include "rcrs/reference/graph.hpp"

namespace rcrs::detail {

/// Holds a vertex or an arrival time. The narrow one halves the memory traffic of small graphs.
template <class T>
concept SmallIndex = std::same_as<T, std::int16_t> || std::same_as<T, std::int32_t>;

/// A vertex's times in a group of trials fill one cache line, so on a large graph those trials share each
/// miss.
template <SmallIndex Index>
inline constexpr std::size_t group_trials = 32 / sizeof(Index);

template <SmallIndex Index>
struct alignas(64) VertexTimes {
  std::array<Index, group_trials<Index>> arrived, until;
};

/// The time of the first arrival. Times are negative, so that the last of them is all ones.
template <SmallIndex Index>
inline constexpr std::int32_t first_time = std::numeric_limits<Index>::min() + 1;

/// Rows are padded to a multiple of this.
inline constexpr std::size_t row_multiple = 32;

/// From rows that lie `stride` apart, first each trial's `arrived` and then each trial's `until`, to the
/// times of each vertex, whose number is a multiple of `row_multiple`.
void interleave_trials(const std::int16_t* rows, std::size_t stride,
                       std::span<VertexTimes<std::int16_t>> times);
void interleave_trials(const std::int32_t* rows, std::size_t stride,
                       std::span<VertexTimes<std::int32_t>> times);

/// Adds to the low half of each edge's counter the trials where it was not available, and to the high half
/// those where it was not selected.
void tally_edges(std::span<const Edge> edges, const VertexTimes<std::int16_t>* times,
                 std::uint64_t* counters);
void tally_edges(std::span<const Edge> edges, const VertexTimes<std::int32_t>* times,
                 std::uint64_t* counters);

/// A schedule of at most 256 rounds refuses the edge e if the trial's coin exceeds limits[first_limit[e] +
/// round]. Each edge's limits are padded to a multiple of 16.
struct CoarseRefusals {
  using PerTrial = std::array<std::int16_t, group_trials<std::int16_t>>;
  const PerTrial* round_of_vertex;
  PerTrial coins;
  const std::uint8_t* limits;
  const std::uint32_t* first_limit;
  std::size_t rounds;
};

/// Adds to the low half of each edge's counter the trials where it was available and would have been refused.
/// If a coin equals its limit, the whole edge is left to `count_exactly`.
void tally_refusals(std::span<const Edge> edges, const VertexTimes<std::int16_t>* times,
                    const CoarseRefusals& refusals, std::uint64_t* counters,
                    const std::function<void(std::size_t edge)>& count_exactly);

}  // namespace rcrs::detail
