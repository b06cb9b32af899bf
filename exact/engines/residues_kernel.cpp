#include "exact/engines/residues_kernel.hpp"

#include "exact/engines/subset_layers.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "exact/engines/residues_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace rcrs::detail::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Doubles = hn::CappedTag<double, primes_at_once>;
using Integers = hn::Rebind<std::int32_t, Doubles>;
using Vector = hn::Vec<Doubles>;
using IntegerVector = hn::Vec<Integers>;

HWY_INLINE Vector load(const Residues& from, std::size_t lane) {
  return hn::Load(Doubles(), &from.lanes[lane]);
}
HWY_INLINE IntegerVector load(const StoredResidues& from, std::size_t lane) {
  return hn::Load(Integers(), &from.lanes[lane]);
}
HWY_INLINE void store(Vector value, Residues& to, std::size_t lane) {
  hn::Store(value, Doubles(), &to.lanes[lane]);
}
HWY_INLINE void store(IntegerVector value, StoredResidues& to, std::size_t lane) {
  hn::Store(value, Integers(), &to.lanes[lane]);
}
HWY_INLINE Vector widen(IntegerVector value) { return hn::PromoteTo(Doubles(), value); }
HWY_INLINE Vector everywhere(std::size_t value) { return hn::Set(Doubles(), static_cast<double>(value)); }

HWY_INLINE Vector reduce(Vector value, const ResidueTables& tables, std::size_t lane) {
  const Vector quotient = hn::Round(hn::Mul(value, load(tables.inverse_primes, lane)));
  return hn::NegMulAdd(quotient, load(tables.primes, lane), value);
}

struct PairCell {
  Residues weight;
  StoredResidues sum;
};

/// A member's two sums over the other members i: of B(S - i, u), and of the bracket's second term.
struct MemberSums {
  IntegerVector kept;
  Vector lost;
};

HWY_INLINE void add_pair(IntegerVector i_before_j, IntegerVector j_before_i, PairCell& pair, std::size_t lane,
                         MemberSums& i, MemberSums& j) {
  const IntegerVector either = hn::Add(i_before_j, j_before_i);
  store(hn::Add(load(pair.sum, lane), either), pair.sum, lane);
  i.kept = hn::Add(i.kept, i_before_j);
  j.kept = hn::Add(j.kept, j_before_i);
  const Vector weight = load(pair.weight, lane);
  i.lost = hn::MulAdd(weight, widen(either), i.lost);
  j.lost = hn::MulAdd(weight, widen(either), j.lost);
}

/// Pairs the Count members from `first` on with all before them and each other, summing in registers.
template <std::size_t Count>
HWY_INLINE void add_members(const Subset& subset, std::size_t first, const StoredResidues* const* parents,
                            PairCell* HWY_RESTRICT pairs, std::size_t lane, MemberSums* HWY_RESTRICT sums) {
  std::array<MemberSums, Count> block;
  std::array<PairCell*, Count> pairs_of;
#pragma GCC unroll 4
  for (std::size_t j = 0; j < Count; ++j) {
    block[j] = {hn::Zero(Integers()), hn::Zero(Doubles())};
    pairs_of[j] = pairs + pair_index(0, subset.members[first + j]);
  }
  for (std::size_t i = 0; i < first; ++i) {
    MemberSums earlier = sums[i];
    const std::size_t member = subset.members[i];
    const StoredResidues* before_i = parents[i] + first - 1;
#pragma GCC unroll 4
    for (std::size_t j = 0; j < Count; ++j) {
      add_pair(load(parents[first + j][i], lane), load(before_i[j], lane), pairs_of[j][member], lane, earlier,
               block[j]);
    }
    sums[i] = earlier;
  }
#pragma GCC unroll 4
  for (std::size_t j = 1; j < Count; ++j) {
#pragma GCC unroll 4
    for (std::size_t i = 0; i < j; ++i) {
      add_pair(load(parents[first + j][first + i], lane), load(parents[first + i][first + j - 1], lane),
               pairs_of[j][subset.members[first + i]], lane, block[i], block[j]);
    }
  }
#pragma GCC unroll 4
  for (std::size_t j = 0; j < Count; ++j) sums[first + j] = block[j];
}

/// One subset with `d` dummies. parents[i] is the row of the subset without its i-th member.
HWY_INLINE void fill_row(const ResidueTables& tables, const Subset& subset, std::size_t size, std::size_t d,
                         const StoredResidues* const* parents, const StoredResidues* before_dummy,
                         StoredResidues* HWY_RESTRICT row, PairCell* HWY_RESTRICT pairs,
                         MemberSums* HWY_RESTRICT sums) {
  for (std::size_t lane = 0; lane < tables.lanes; lane += hn::Lanes(Doubles())) {
    if (size % 4 == 1) add_members<1>(subset, 0, parents, pairs, lane, sums);
    if (size % 4 == 2) add_members<2>(subset, 0, parents, pairs, lane, sums);
    if (size % 4 == 3) add_members<3>(subset, 0, parents, pairs, lane, sums);
    for (std::size_t first = size % 4; first < size; first += 4)
      add_members<4>(subset, first, parents, pairs, lane, sums);

    const auto finish = [&](std::size_t j, Vector value) HWY_ATTR {
      store(hn::DemoteTo(Integers(), reduce(value, tables, lane)), row[j], lane);
    };
    const Vector first_term = load(tables.factorials[size + d - 1], lane);
    Vector dummy_sum = first_term;
    for (std::size_t j = 0; j < size; ++j) {
      Vector sum = hn::Add(first_term, hn::Sub(widen(sums[j].kept), sums[j].lost));
      if (d > 0) {
        const Vector j_before_dummy = widen(load(before_dummy[j], lane));
        const Vector dummy_before_j = widen(load(parents[j][size - 1], lane));
        const Vector either = hn::Add(j_before_dummy, dummy_before_j);
        const Vector weight = load(tables.to_dummy[subset.members[j]], lane);
        sum = hn::MulAdd(everywhere(d), hn::NegMulAdd(weight, either, j_before_dummy), sum);
        dummy_sum = hn::Add(dummy_sum, hn::NegMulAdd(weight, either, dummy_before_j));
      }
      finish(j, sum);
    }
    if (d > 1) {
      const Vector earlier = widen(load(before_dummy[size], lane));
      const Vector term =
          hn::NegMulAdd(load(tables.between_dummies, lane), hn::Add(earlier, earlier), earlier);
      dummy_sum = hn::MulAdd(everywhere(d - 1), term, dummy_sum);
    }
    if (d > 0) finish(size, dummy_sum);
  }
}

void fill_stretch(const ResidueTables& tables, const LayerStretch& stretch, Residues* totals) {
  const std::size_t n = tables.vertices;
  const std::size_t dummies = tables.to_dummy.size();
  const std::size_t size = stretch.size;
  const auto row_at = [&](std::size_t layer, std::size_t d, std::size_t number) {
    return (d * binomials[n][layer] + number) * row_length(layer, dummies);
  };
  std::array<Subset, max_stretch> subsets;
  SubsetWalk walk(size, stretch.first);
  for (std::size_t i = 0; i < stretch.last - stretch.first; ++i) walk.next(subsets[i]);

  std::array<PairCell, pair_count(max_subset_vertices)> pairs;
  std::array<MemberSums, max_subset_vertices> sums;
  std::array<const StoredResidues*, max_subset_vertices> parents;
  for (std::size_t d = size == 0 ? 1 : 0; d <= dummies; ++d) {
    for (std::size_t pair = 0; pair < pair_count(n); ++pair) pairs[pair] = {tables.pairs[pair], {}};
    for (std::size_t number = stretch.first; number < stretch.last; ++number) {
      const Subset& subset = subsets[number - stretch.first];
      for (std::size_t i = 0; i < size; ++i)
        parents[i] = stretch.before + row_at(size - 1, d, subset.parents[i]);
      fill_row(tables, subset, size, d, parents.data(),
               d > 0 ? stretch.now + row_at(size, d - 1, number) : nullptr,
               stretch.now + row_at(size, d, number), pairs.data(), sums.data());
    }
    for (std::size_t lane = 0; lane < tables.lanes; lane += hn::Lanes(Doubles())) {
      const Vector orders_after = load(tables.factorials[n + dummies - size - d], lane);
      const Vector futures = reduce(hn::Mul(orders_after, everywhere(binomials[dummies][d])), tables, lane);
      for (std::size_t pair = 0; pair < pair_count(n); ++pair) {
        const Vector sum = reduce(widen(load(pairs[pair].sum, lane)), tables, lane);
        store(reduce(hn::MulAdd(sum, futures, load(totals[pair], lane)), tables, lane), totals[pair], lane);
      }
    }
  }
}

}  // namespace
}  // namespace rcrs::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace rcrs::detail {

HWY_EXPORT(fill_stretch);

void fill_stretch(const ResidueTables& tables, const LayerStretch& stretch, Residues* totals) {
  HWY_DYNAMIC_DISPATCH(fill_stretch)(tables, stretch, totals);
}

}  // namespace rcrs::detail
#endif
