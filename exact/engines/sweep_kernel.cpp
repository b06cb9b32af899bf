#include "exact/engines/sweep_kernel.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "exact/engines/sweep_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace rcrs::detail::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

/// The operations of an arithmetic, on the lanes that one vector holds. Sums of stored values are `Narrow`,
/// and products are `Wide`.
template <Arithmetic A>
struct Operations;

template <>
struct Operations<Residues> {
  using WideTag = hn::CappedTag<double, primes_at_once>;
  using NarrowTag = hn::Rebind<std::int32_t, WideTag>;
  using Wide = hn::Vec<WideTag>;
  using Narrow = hn::Vec<NarrowTag>;

  const Residues& residues;
  std::size_t vertices_left;
  std::size_t lane = 0;

  HWY_INLINE bool next_lanes() { return (lane += hn::Lanes(WideTag())) < residues.lanes; }
  HWY_INLINE Wide load(const Residues::Factor& from) const { return hn::Load(WideTag(), &from.lanes[lane]); }
  HWY_INLINE Narrow load(const Residues::Stored& from) const {
    return hn::Load(NarrowTag(), &from.lanes[lane]);
  }
  HWY_INLINE void store(Narrow value, Residues::Stored& to) const {
    hn::Store(value, NarrowTag(), &to.lanes[lane]);
  }
  static HWY_INLINE Wide constant(double value) { return hn::Set(WideTag(), value); }
  static HWY_INLINE Wide widen(Narrow value) { return hn::PromoteTo(WideTag(), value); }
  static HWY_INLINE Narrow add(Narrow left, Narrow right) { return hn::Add(left, right); }
  static HWY_INLINE Wide add_product(Wide sum, Wide left, Wide right) { return hn::MulAdd(left, right, sum); }
  HWY_INLINE Wide reduce(Wide value) const {
    return hn::NegMulAdd(hn::Round(hn::Mul(value, load(residues.inverse_primes))), load(residues.primes),
                         value);
  }
  HWY_INLINE Narrow times(Narrow value, double count) const {
    return hn::DemoteTo(NarrowTag(), reduce(hn::Mul(widen(value), constant(count))));
  }
  HWY_INLINE Narrow finish(Narrow kept, Wide lost) const {
    return hn::DemoteTo(NarrowTag(), reduce(hn::Sub(widen(kept), lost)));
  }
  HWY_INLINE void collect(Narrow sum, const Residues::Factor& survival, std::size_t /*edges*/,
                          Residues::Total& total) const {
    const Wide surviving = reduce(hn::Mul(reduce(widen(sum)), load(survival)));
    const Wide later_orders = load(residues.factorials[vertices_left]);
    hn::Store(reduce(add_product(load(total), surviving, later_orders)), WideTag(), &total.lanes[lane]);
  }
};

// No product is fused with a sum, so every instruction set rounds alike.
template <>
struct Operations<Rounded> {
  using Wide = double;
  using Narrow = double;

  const Rounded& doubles;
  std::size_t vertices_left;
  double one_arrival = 1 / static_cast<double>(vertices_left + 1);

  static HWY_INLINE bool next_lanes() { return false; }
  static HWY_INLINE double load(double from) { return from; }
  static HWY_INLINE void store(double value, double& to) { to = value; }
  static HWY_INLINE double constant(double value) { return value; }
  static HWY_INLINE double widen(double value) { return value; }
  static HWY_INLINE double add(double left, double right) { return left + right; }
  static HWY_INLINE double add_product(double sum, double left, double right) { return sum + left * right; }
  static HWY_INLINE double times(double value, double count) { return value * count; }
  HWY_INLINE double finish(double kept, double lost) const { return (kept - lost) * one_arrival; }
  HWY_INLINE void collect(double sum, double survival, std::size_t edges, Rounded::Total& total) const {
    total += static_cast<Rounded::Total>(sum * survival * one_arrival / static_cast<double>(edges) /
                                         Rounded::unit);
  }
};

template <Arithmetic A>
class RowFiller {
 public:
  using Stored = typename A::Stored;
  using Ops = Operations<A>;
  using Narrow = typename Ops::Narrow;

  explicit HWY_INLINE RowFiller(const Stretch<A>& stretch) : stretch_(stretch) {
    for (std::size_t a = 0; a < classes_; ++a) {
      for (std::size_t b = a; b < classes_; ++b) cells_[a * classes_ + b] = {};
    }
    for (std::size_t pair = 0; pair < stretch.weights.size(); ++pair)
      cell_of(pair).weight = stretch.weights[pair];
  }

  HWY_INLINE void fill(const Ops& ops, std::span<const Present> present, std::size_t number) {
    const std::size_t size = present.size();
    for (std::size_t i = 0; i < size; ++i) {
      const Stored* row = stretch_.before + (number - present[i].lag) * length_before_;
      const std::size_t own_place = present[i].count > 1 ? 1 : 0;
      // Any of the class's absent vertices may be the one that arrives.
      if (const std::size_t absent = stretch_.layers.class_size(present[i].twin_class) + 1 - present[i].count;
          absent > 1) {
        for (std::size_t j = 0; j < size + own_place; ++j)
          ops.store(ops.times(ops.load(row[j]), static_cast<double>(absent)), scaled_[i][j]);
        row = scaled_[i].data();
      }
      parents_[i] = {row + 1, row + own_place};
    }

    if (size % 4 == 1) add_members<1>(ops, present, 0);
    if (size % 4 == 2) add_members<2>(ops, present, 0);
    if (size % 4 == 3) add_members<3>(ops, present, 0);
    for (std::size_t first = size % 4; first < size; first += 4) add_members<4>(ops, present, first);

    Stored* const row = stretch_.now + number * length_now_;
    Narrow orders = ops.load(Stored{});
    for (std::size_t i = 0; i < size; ++i) {
      orders = ops.add(orders, ops.load(parents_[i].earlier[-1]));
      Sums sums = sums_[i];
      if (present[i].count > 1) {
        const Narrow twins = ops.load(parents_[i].earlier[i]);
        Cell& cell = cells_[present[i].twin_class * (classes_ + 1)];
        ops.store(ops.add(ops.load(cell.sum), twins), cell.sum);
        sums = {ops.add(sums.kept, twins),
                ops.add_product(sums.lost, ops.load(cell.weight), ops.widen(ops.add(twins, twins)))};
      }
      ops.store(ops.finish(sums.kept, sums.lost), row[1 + i]);
    }
    ops.store(ops.finish(orders, ops.constant(0)), row[0]);
  }

  HWY_INLINE void collect(const Ops& ops) {
    for (std::size_t pair = 0; pair < stretch_.totals.size(); ++pair) {
      ops.collect(ops.load(cell_of(pair).sum), stretch_.survival[pair],
                  stretch_.classes.edge_count(stretch_.classes.pairs[pair]), stretch_.totals[pair]);
    }
  }

 private:
  /// What belongs to a pair of classes: its weight, and the sum of its available edges over the stretch.
  struct Cell {
    typename A::Factor weight;
    Stored sum;
  };
  /// What a class would have unmatched if no edge were active, and what the active ones take from that.
  struct Sums {
    Narrow kept;
    typename Ops::Wide lost;
  };
  /// The row before the i-th class's last vertex arrived. It has the j-th class at earlier[j] or later[j], as
  /// j is below or above i, since it lacks the i-th if that vertex was the only one.
  struct Parent {
    const Stored* earlier;
    const Stored* later;
  };

  HWY_INLINE Cell& cell_of(std::size_t pair) {
    const auto [a, b] = stretch_.classes.pairs[pair];
    return cells_[std::min(a, b) * classes_ + std::max(a, b)];
  }

  /// Returns the cell's new sum.
  static HWY_INLINE Narrow add_pair(const Ops& ops, Narrow i_before_j, Narrow j_before_i, Cell& cell, Sums& i,
                                    Sums& j) {
    const Narrow either = ops.add(i_before_j, j_before_i);

    i.kept = ops.add(i.kept, i_before_j);
    j.kept = ops.add(j.kept, j_before_i);
    const auto weight = ops.load(cell.weight);
    i.lost = ops.add_product(i.lost, weight, ops.widen(either));
    j.lost = ops.add_product(j.lost, weight, ops.widen(either));
    return ops.add(ops.load(cell.sum), either);
  }

  /// Pairs the Count classes from `first` on with all before them and each other, summing in registers.
  template <std::size_t Count>
  HWY_INLINE void add_members(const Ops ops, std::span<const Present> present, std::size_t first) {
    std::array<Sums, Count> block;
    std::array<Cell*, Count> cells;
    std::array<const Stored*, Count> rows;
#pragma GCC unroll 4
    for (std::size_t j = 0; j < Count; ++j) {
      rows[j] = parents_[first + j].earlier;
      block[j] = {ops.load(rows[j][-1]),
                  ops.constant(0)};  // In each order, the arriving vertex is unmatched.
      cells[j] = &cells_[present[first + j].twin_class * classes_];
    }
    for (std::size_t i = 0; i < first; ++i) {
      Sums earlier = sums_[i];
      const std::size_t twin_class = present[i].twin_class;
      const Stored* before_i = parents_[i].later + first;
      std::array<Narrow, Count> available;
#pragma GCC unroll 4
      for (std::size_t j = 0; j < Count; ++j)
        available[j] = add_pair(ops, ops.load(rows[j][i]), ops.load(before_i[j]), cells[j][twin_class],
                                earlier, block[j]);
      // A processor may make loads wait for the addresses of earlier stores, so the stores come last.
#pragma GCC unroll 4
      for (std::size_t j = 0; j < Count; ++j) ops.store(available[j], cells[j][twin_class].sum);
      sums_[i] = earlier;
    }
#pragma GCC unroll 4
    for (std::size_t j = 1; j < Count; ++j) {
#pragma GCC unroll 4
      for (std::size_t i = 0; i < j; ++i) {
        Cell& cell = cells[j][present[first + i].twin_class];
        ops.store(add_pair(ops, ops.load(rows[j][first + i]), ops.load(parents_[first + i].later[first + j]),
                           cell, block[i], block[j]),
                  cell.sum);
      }
    }
#pragma GCC unroll 4
    for (std::size_t j = 0; j < Count; ++j) sums_[first + j] = block[j];
  }

  const Stretch<A> stretch_;
  std::size_t classes_ = stretch_.layers.classes();
  std::size_t length_before_ = row_length(stretch_.layers, stretch_.arrived - 1);
  std::size_t length_now_ = row_length(stretch_.layers, stretch_.arrived);
  std::array<Parent, max_classes> parents_;
  std::array<Sums, max_classes> sums_;
  std::array<Cell, max_classes * max_classes> cells_;
  std::array<std::array<Stored, max_classes + 1>, max_classes> scaled_;
};

template <Arithmetic A>
HWY_INLINE void fill_any(const A& arithmetic, const Stretch<A>& stretch) {
  const Operations<A> first_lanes{arithmetic, stretch.layers.vertices() - stretch.arrived};
  RowFiller<A> filler(stretch);
  LayerWalk walk(stretch.layers, stretch.arrived, stretch.first);
  for (std::size_t number = stretch.first; number < stretch.last; ++number) {
    if (number > stretch.first) walk.next();
    Operations<A> ops = first_lanes;
    do {
      filler.fill(ops, walk.present(), number);
    } while (ops.next_lanes());
  }
  Operations<A> ops = first_lanes;
  do {
    filler.collect(ops);
  } while (ops.next_lanes());
}

void fill_residues(const Residues& residues, const Stretch<Residues>& stretch) {
  fill_any(residues, stretch);
}
void fill_doubles(const Rounded& doubles, const Stretch<Rounded>& stretch) { fill_any(doubles, stretch); }

}  // namespace
}  // namespace rcrs::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace rcrs::detail {

HWY_EXPORT(fill_residues);
HWY_EXPORT(fill_doubles);

void fill_stretch(const Residues& arithmetic, const Stretch<Residues>& stretch) {
  HWY_DYNAMIC_DISPATCH(fill_residues)(arithmetic, stretch);
}

void fill_stretch(const Rounded& arithmetic, const Stretch<Rounded>& stretch) {
  HWY_DYNAMIC_DISPATCH(fill_doubles)(arithmetic, stretch);
}

}  // namespace rcrs::detail
#endif
