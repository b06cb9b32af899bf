// Runs the kernel over all the layers, of which two are alive at a time.
#pragma once

#include <memory>

#include "exact/engines/by_position.hpp"
#include "exact/engines/sweep_kernel.hpp"
#include "reference/core/arithmetic.hpp"
#include "reference/core/parallel.hpp"

namespace rcrs::detail {

template <Arithmetic A>
class Sweep {
 public:
  using Totals = std::vector<typename A::Total>;

  /// The layers are left uninitialised, since every value is written before it is read.
  explicit Sweep(const BlowUp& classes) : classes_(classes), layers_(classes) {
    for (std::size_t parity = 0; parity < 2; ++parity) {
      std::size_t largest = 0;
      for (std::size_t k = parity; k <= layers_.vertices(); k += 2)
        largest = std::max(largest, layers_.size(k) * row_length(layers_, k));
      rows_[parity] = std::make_unique_for_overwrite<typename A::Stored[]>(largest);
    }
  }

  /// Returns each worker's share of the totals of the real pairs, which are those that have a survival.
  std::vector<Totals> run(const A& arithmetic, const ByPosition<typename A::Factor>& weights,
                          const ByPosition<typename A::Factor>& survival, const Resources& resources) {
    std::vector totals(worker_count(resources), Totals(survival.width()));
    rows_[0][0] = A::one();
    std::size_t done = 1;
    for (std::size_t k = 1; k <= layers_.vertices(); done += layers_.size(k++)) {
      const std::size_t size = layers_.size(k);
      const auto fill = [&](std::size_t task, unsigned worker) {
        const std::size_t end = std::min(size, (task + 1) * states_in_a_task);
        for (std::size_t first = task * states_in_a_task; first < end; first += max_stretch) {
          fill_stretch(arithmetic, {classes_, layers_, weights.at(k), survival.at(k), k, first,
                                    std::min(end, first + max_stretch), rows_[(k + 1) % 2].get(),
                                    rows_[k % 2].get(), totals[worker]});
        }
      };
      if (size <= states_in_a_task) {
        if (k % 64 == 1) checkpoint();
        fill(0, 0);
        continue;
      }
      const auto all = static_cast<std::size_t>(states_of(classes_));
      parallel_for((size - 1) / states_in_a_task + 1,
                   part_of(resources, share_of(done, all), share_of(done + size, all)), fill);
    }
    return totals;
  }

 private:
  /// Waking a thread costs more than a smaller task does.
  static constexpr std::size_t states_in_a_task = 16 * max_stretch;

  const BlowUp& classes_;
  Layers layers_;
  std::array<std::unique_ptr<typename A::Stored[]>, 2> rows_;
};

}  // namespace rcrs::detail
