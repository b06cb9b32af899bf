#include "reference/fast/simulation/tally_kernel.hpp"

#include <array>
#include <concepts>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "reference/fast/simulation/tally_kernel.cpp"
#include <hwy/cache_control.h>
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace rcrs::detail::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

template <std::integral Lane>
HWY_INLINE void interleave_four(const Lane* rows, std::size_t stride, std::size_t count, Lane* out) {
  const hn::CappedTag<Lane, row_multiple> d;
  for (std::size_t at = 0; at < count; at += hn::Lanes(d)) {
    hn::StoreInterleaved4(hn::LoadU(d, rows + at), hn::LoadU(d, rows + stride + at),
                          hn::LoadU(d, rows + 2 * stride + at), hn::LoadU(d, rows + 3 * stride + at), d,
                          out + 4 * at);
  }
}

// Sixteen rows are four times four: first the times of four trials, then those quadruples.
void interleave_narrow(const std::int16_t* rows, std::size_t stride, std::size_t count,
                       std::int16_t* by_vertex) {
  alignas(64) std::array<std::uint64_t, 4 * row_multiple> quadruples;
  for (std::size_t at = 0; at < count; at += row_multiple) {
    for (std::size_t quarter = 0; quarter < 4; ++quarter) {
      interleave_four(rows + 4 * quarter * stride + at, stride, row_multiple,
                      reinterpret_cast<std::int16_t*>(&quadruples[quarter * row_multiple]));
    }
    interleave_four(quadruples.data(), row_multiple, row_multiple,
                    reinterpret_cast<std::uint64_t*>(by_vertex + 16 * at));
  }
}

void interleave_wide(const std::int32_t* rows, std::size_t stride, std::size_t count,
                     std::int32_t* by_vertex) {
  interleave_four(rows, stride, count, by_vertex);
}

template <std::signed_integral Index>
HWY_INLINE void tally(std::span<const Edge> edges, const Index* arrived, const Index* until,
                      std::uint64_t* HWY_RESTRICT counters) {
  constexpr std::size_t trials = group_trials<Index>;
  constexpr std::size_t look_ahead = 16;
  const hn::CappedTag<Index, trials> d;
  for (std::size_t e = 0; e < edges.size(); ++e) {
    if (sizeof(Index) > 2 && e + look_ahead < edges.size()) {  // wide graphs do not fit in the cache
      for (const std::size_t end : {edges[e + look_ahead].u, edges[e + look_ahead].v}) {
        hwy::Prefetch(arrived + end * trials);
        hwy::Prefetch(until + end * trials);
      }
    }
    const std::size_t u = edges[e].u * trials;
    const std::size_t v = edges[e].v * trials;
    std::uint64_t misses = 0;
    for (std::size_t trial = 0; trial < trials; trial += hn::Lanes(d)) {
      const auto later = hn::Max(hn::LoadU(d, arrived + u + trial), hn::LoadU(d, arrived + v + trial));
      const auto u_until = hn::LoadU(d, until + u + trial);
      const auto v_until = hn::LoadU(d, until + v + trial);
      const auto taken = hn::Gt(later, hn::Min(u_until, v_until));
      const auto not_selected = hn::Or(taken, hn::Gt(hn::Max(u_until, v_until), later));
      misses += hn::CountTrue(d, taken) + (std::uint64_t{hn::CountTrue(d, not_selected)} << 32U);
    }
    counters[e] += misses;
  }
}

void tally_narrow(std::span<const Edge> edges, const std::int16_t* arrived, const std::int16_t* until,
                  std::uint64_t* counters) {
  tally(edges, arrived, until, counters);
}

void tally_wide(std::span<const Edge> edges, const std::int32_t* arrived, const std::int32_t* until,
                std::uint64_t* counters) {
  tally(edges, arrived, until, counters);
}

}  // namespace
}  // namespace rcrs::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace rcrs::detail {

HWY_EXPORT(interleave_narrow);
HWY_EXPORT(interleave_wide);
HWY_EXPORT(tally_narrow);
HWY_EXPORT(tally_wide);

void interleave_trials(const std::int16_t* rows, std::size_t stride, std::size_t count,
                       std::int16_t* by_vertex) {
  HWY_DYNAMIC_DISPATCH(interleave_narrow)(rows, stride, count, by_vertex);
}

void interleave_trials(const std::int32_t* rows, std::size_t stride, std::size_t count,
                       std::int32_t* by_vertex) {
  HWY_DYNAMIC_DISPATCH(interleave_wide)(rows, stride, count, by_vertex);
}

void tally_edges(std::span<const Edge> edges, const std::int16_t* arrived, const std::int16_t* until,
                 std::uint64_t* counters) {
  HWY_DYNAMIC_DISPATCH(tally_narrow)(edges, arrived, until, counters);
}

void tally_edges(std::span<const Edge> edges, const std::int32_t* arrived, const std::int32_t* until,
                 std::uint64_t* counters) {
  HWY_DYNAMIC_DISPATCH(tally_wide)(edges, arrived, until, counters);
}

}  // namespace rcrs::detail
#endif
