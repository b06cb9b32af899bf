#include "reference/fast/simulation/tally_kernel.hpp"

#include <cstring>
#include <tuple>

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

// A gather would be several times as slow as looking the limits up 16 bytes at a time.
void refuse(std::span<const Edge> edges, const VertexTimes<std::int16_t>* times,
            const CoarseRefusals& refusals, std::uint64_t* counters,
            const std::function<void(std::size_t)>& count_exactly) {
#if HWY_TARGET == HWY_SCALAR
  std::ignore = std::tie(times, refusals, counters);
  for (std::size_t e = 0; e < edges.size(); ++e) count_exactly(e);
#else
  const hn::CappedTag<std::int16_t, group_trials<std::int16_t>> d;
  const hn::Rebind<std::uint8_t, decltype(d)> bytes;
  const CoarseRefusals given = refusals;
  for (std::size_t e = 0; e < edges.size(); ++e) {
    const auto [u, v] = edges[e];
    std::uint64_t refused = 0;
    bool is_sure = true;
    for (std::size_t trial = 0; trial < given.coins.size(); trial += hn::Lanes(d)) {
      const auto round = hn::DemoteTo(bytes, hn::Max(hn::LoadU(d, &given.round_of_vertex[u][trial]),
                                                     hn::LoadU(d, &given.round_of_vertex[v][trial])));
      const auto within = hn::And(round, hn::Set(bytes, 15)), first = hn::Xor(round, within);
      auto limit = hn::Zero(bytes);
      for (std::size_t part = 0; part < given.rounds; part += 16) {
        const auto sixteen =
            hn::LoadU(hn::Full128<std::uint8_t>(), given.limits + given.first_limit[e] + part);
        limit = hn::IfThenElse(hn::Eq(first, hn::Set(bytes, static_cast<std::uint8_t>(part))),
                               hn::TableLookupBytes(sixteen, within), limit);
      }
      const auto taken =
          hn::Gt(hn::Max(hn::Load(d, &times[u].arrived[trial]), hn::Load(d, &times[v].arrived[trial])),
                 hn::Min(hn::Load(d, &times[u].until[trial]), hn::Load(d, &times[v].until[trial])));
      const auto excess = hn::Sub(hn::LoadU(d, &given.coins[trial]), hn::PromoteTo(d, limit));
      refused += hn::CountTrue(d, hn::AndNot(taken, hn::Gt(excess, hn::Zero(d))));
      is_sure = is_sure && hn::AllFalse(d, hn::AndNot(taken, hn::Eq(excess, hn::Zero(d))));
    }
    if (is_sure) {
      counters[e] += refused;
    } else {
      count_exactly(e);
    }
  }
#endif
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
HWY_EXPORT(refuse);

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
                    const CoarseRefusals& refusals, std::uint64_t* counters,
                    const std::function<void(std::size_t)>& count_exactly) {
  HWY_DYNAMIC_DISPATCH(refuse)(edges, times, refusals, counters, count_exactly);
}

}  // namespace rcrs::detail
#endif
