#include "reference/fast/simulation/tally_kernel.hpp"

#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "reference/fast/simulation/tally_kernel.cpp"
#include <hwy/cache_control.h>
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace rcrs::detail::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

// Four rows at a time are interleaved by vector instructions, and those quadruples are then put in place.
template <SmallIndex Index>
HWY_INLINE void interleave(const Index* rows, std::size_t stride, std::span<VertexTimes<Index>> times) {
  constexpr std::size_t fours = 2 * group_trials<Index> / 4;
  const hn::CappedTag<Index, row_multiple> d;
  alignas(64) std::array<std::array<Index, 4 * row_multiple>, fours> quadruples;
  for (std::size_t first = 0; first < times.size(); first += row_multiple) {
    for (std::size_t four = 0; four < fours; ++four) {
      for (std::size_t at = 0; at < row_multiple; at += hn::Lanes(d)) {
        const Index* from = rows + 4 * four * stride + first + at;
        hn::StoreInterleaved4(hn::LoadU(d, from), hn::LoadU(d, from + stride),
                              hn::LoadU(d, from + 2 * stride), hn::LoadU(d, from + 3 * stride), d,
                              &quadruples[four][4 * at]);
      }
    }
    for (std::size_t at = 0; at < row_multiple; ++at) {
#pragma GCC unroll 4
      for (std::size_t four = 0; four < fours / 2; ++four) {
        std::memcpy(&times[first + at].arrived[4 * four], &quadruples[four][4 * at], 4 * sizeof(Index));
        std::memcpy(&times[first + at].until[4 * four], &quadruples[fours / 2 + four][4 * at],
                    4 * sizeof(Index));
      }
    }
  }
}

void interleave_narrow(const std::int16_t* rows, std::size_t stride,
                       std::span<VertexTimes<std::int16_t>> times) {
  interleave(rows, stride, times);
}

void interleave_wide(const std::int32_t* rows, std::size_t stride,
                     std::span<VertexTimes<std::int32_t>> times) {
  interleave(rows, stride, times);
}

template <SmallIndex Index>
HWY_INLINE void tally(std::span<const Edge> edges, const VertexTimes<Index>* times,
                      std::uint64_t* HWY_RESTRICT counters) {
  constexpr std::size_t trials = group_trials<Index>;
  constexpr std::size_t look_ahead = 32;
  const hn::CappedTag<Index, trials> d;
  for (std::size_t e = 0; e < edges.size(); ++e) {
    if (sizeof(Index) > 2 && e + look_ahead < edges.size()) {  // wide graphs do not fit in the cache
      hwy::Prefetch(times + edges[e + look_ahead].u);
      hwy::Prefetch(times + edges[e + look_ahead].v);
    }
    const VertexTimes<Index>& u = times[edges[e].u];
    const VertexTimes<Index>& v = times[edges[e].v];
    std::uint64_t misses = 0;
    for (std::size_t trial = 0; trial < trials; trial += hn::Lanes(d)) {
      const auto later = hn::Max(hn::Load(d, &u.arrived[trial]), hn::Load(d, &v.arrived[trial]));
      const auto u_until = hn::Load(d, &u.until[trial]);
      const auto v_until = hn::Load(d, &v.until[trial]);
      const auto taken = hn::Gt(later, hn::Min(u_until, v_until));
      const auto not_selected = hn::Or(taken, hn::Gt(hn::Max(u_until, v_until), later));
      misses += hn::CountTrue(d, taken) + (std::uint64_t{hn::CountTrue(d, not_selected)} << 32U);
    }
    counters[e] += misses;
  }
}

void tally_narrow(std::span<const Edge> edges, const VertexTimes<std::int16_t>* times,
                  std::uint64_t* counters) {
  tally(edges, times, counters);
}

void tally_wide(std::span<const Edge> edges, const VertexTimes<std::int32_t>* times,
                std::uint64_t* counters) {
  tally(edges, times, counters);
}

template <SmallIndex Index>
HWY_INLINE void refuse(std::span<const Edge> edges, const VertexTimes<Index>* times,
                       const Refusals<Index> refusals, std::uint64_t* HWY_RESTRICT counters) {
  const hn::CappedTag<std::int32_t, group_trials<Index>> d;
  const hn::Rebind<Index, decltype(d)> stored;
  for (std::size_t e = 0; e < edges.size(); ++e) {
    const auto [u, v] = edges[e];
    std::uint64_t refused = 0;
    for (std::size_t trial = 0; trial < group_trials<Index>; trial += hn::Lanes(d)) {
      const auto later =
          hn::Max(hn::LoadU(stored, &times[u].arrived[trial]), hn::LoadU(stored, &times[v].arrived[trial]));
      const auto until =
          hn::Min(hn::LoadU(stored, &times[u].until[trial]), hn::LoadU(stored, &times[v].until[trial]));
      const auto round =
          hn::Max(hn::LoadU(d, &refusals.rounds[u][trial]), hn::LoadU(d, &refusals.rounds[v][trial]));
      const auto is_over = hn::Gt(hn::LoadU(d, &refusals.coins[trial]),
                                  hn::GatherIndex(d, refusals.limits + refusals.first_limit[e], round));
      if constexpr (sizeof(Index) == 2) {
        refused +=
            hn::CountTrue(d, hn::AndNot(hn::Gt(hn::PromoteTo(d, later), hn::PromoteTo(d, until)), is_over));
      } else {
        refused += hn::CountTrue(d, hn::AndNot(hn::Gt(later, until), is_over));
      }
    }
    counters[e] += refused;
  }
}

void refuse_narrow(std::span<const Edge> edges, const VertexTimes<std::int16_t>* times,
                   const Refusals<std::int16_t>& refusals, std::uint64_t* counters) {
  refuse(edges, times, refusals, counters);
}

void refuse_wide(std::span<const Edge> edges, const VertexTimes<std::int32_t>* times,
                 const Refusals<std::int32_t>& refusals, std::uint64_t* counters) {
  refuse(edges, times, refusals, counters);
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
HWY_EXPORT(refuse_narrow);
HWY_EXPORT(refuse_wide);

void interleave_trials(const std::int16_t* rows, std::size_t stride,
                       std::span<VertexTimes<std::int16_t>> times) {
  HWY_DYNAMIC_DISPATCH(interleave_narrow)(rows, stride, times);
}

void interleave_trials(const std::int32_t* rows, std::size_t stride,
                       std::span<VertexTimes<std::int32_t>> times) {
  HWY_DYNAMIC_DISPATCH(interleave_wide)(rows, stride, times);
}

void tally_edges(std::span<const Edge> edges, const VertexTimes<std::int16_t>* times,
                 std::uint64_t* counters) {
  HWY_DYNAMIC_DISPATCH(tally_narrow)(edges, times, counters);
}

void tally_edges(std::span<const Edge> edges, const VertexTimes<std::int32_t>* times,
                 std::uint64_t* counters) {
  HWY_DYNAMIC_DISPATCH(tally_wide)(edges, times, counters);
}

void tally_refusals(std::span<const Edge> edges, const VertexTimes<std::int16_t>* times,
                    const Refusals<std::int16_t>& refusals, std::uint64_t* counters) {
  HWY_DYNAMIC_DISPATCH(refuse_narrow)(edges, times, refusals, counters);
}

void tally_refusals(std::span<const Edge> edges, const VertexTimes<std::int32_t>* times,
                    const Refusals<std::int32_t>& refusals, std::uint64_t* counters) {
  HWY_DYNAMIC_DISPATCH(refuse_wide)(edges, times, refusals, counters);
}

}  // namespace rcrs::detail
#endif
