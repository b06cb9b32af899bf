// Twins are interchangeable, so a state says only how many vertices of each class have arrived. Without twins
// it is a subset. The states with one total form a layer, and are numbered there in the order of their
// counts, the last class being the most significant. A state's neighbours are found by arithmetic, with no
// table of states.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "rcrs/reference/twins.hpp"

namespace rcrs::detail {

/// The dummies are one more class.
inline constexpr std::size_t max_classes = max_twin_classes + 1;

/// How many of each class have arrived.
using Counts = std::array<std::size_t, max_classes>;

/// The number of states, however large.
inline double states_of(const BlowUp& classes) {
  double states = 1;
  for (const std::size_t size : classes.sizes) states *= static_cast<double>(size + 1);
  return states;
}

/// The number of states must fit in 63 bits.
class Layers {
 public:
  explicit Layers(const BlowUp& classes)
      : sizes_(classes.sizes),
        vertices_(classes.vertex_count()),
        ways_((sizes_.size() + 1) * (vertices_ + 1)) {
    ways_[0] = 1;
    for (std::size_t c = 0; c < sizes_.size(); ++c) {
      room_below_[c + 1] = room_below_[c] + sizes_[c];
      std::size_t window = 0;
      for (std::size_t total = 0; total <= vertices_; ++total) {
        window += ways(c, total) - (total > sizes_[c] ? ways(c, total - sizes_[c] - 1) : 0);
        ways_[(c + 1) * (vertices_ + 1) + total] = window;
      }
    }
  }

  std::size_t classes() const { return sizes_.size(); }
  std::size_t vertices() const { return vertices_; }
  std::size_t class_size(std::size_t c) const { return sizes_[c]; }
  /// The vertices in the classes below c.
  std::size_t room_below(std::size_t c) const { return room_below_[c]; }
  /// The ways in which the classes below c can make up the total.
  std::size_t ways(std::size_t c, std::size_t total) const { return ways_[c * (vertices_ + 1) + total]; }
  /// The states in a layer.
  std::size_t size(std::size_t arrived) const { return ways(classes(), arrived); }

  std::size_t number_of(const Counts& counts) const {
    std::size_t number = 0;
    for (std::size_t c = 0, total = 0; c < classes(); ++c) {
      for (std::size_t i = 0; i < counts[c]; ++i) number += ways(c, ++total);
    }
    return number;
  }

 private:
  std::vector<std::size_t> sizes_;
  std::size_t vertices_;
  std::vector<std::size_t> ways_;
  std::array<std::size_t, max_classes + 1> room_below_{};
};

/// A class of which some vertex has arrived.
struct Present {
  std::size_t twin_class;
  std::size_t count;
  /// The arrivals in the classes below it.
  std::size_t below;
  /// The state with one fewer of this class has, in its own layer, a number so much lower, modulo 2^64.
  std::size_t lag;
};

/// Visits a layer from a given number onwards. A step changes only the lowest classes, in O(1) on average.
class LayerWalk {
 public:
  LayerWalk(const Layers& layers, std::size_t arrived, std::size_t number) : layers_(layers) {
    for (std::size_t c = layers.classes(); c-- > 0;) {
      std::size_t count = 0;
      for (; number >= layers.ways(c, arrived); --arrived, ++count) number -= layers.ways(c, arrived);
      if (count > 0) push(c, count, arrived);
    }
  }

  /// By falling class.
  std::span<const Present> present() const { return {present_.data(), size_}; }

  /// The state is not the last of its layer.
  void next() {
    // The lowest class that has room, above some class that is present, takes one more, and those below start
    // afresh.
    std::size_t c = present_[size_ - 1].twin_class;
    std::size_t freed = 0;
    std::size_t count = present_[--size_].count;
    do {
      freed += count;
      ++c;
      count = size_ > 0 && present_[size_ - 1].twin_class == c ? present_[--size_].count : 0;
    } while (count == layers_.class_size(c));
    push(c, count + 1, --freed);
    while (freed > 0) {
      if (layers_.room_below(--c) >= freed) continue;
      push(c, freed - layers_.room_below(c), layers_.room_below(c));
      freed = layers_.room_below(c);
    }
  }

 private:
  void push(std::size_t c, std::size_t count, std::size_t below) {
    std::size_t lag = layers_.ways(c, below + count);
    if (size_ > 0) {
      const Present& above = present_[size_ - 1];
      lag += above.lag - layers_.ways(above.twin_class, above.below);
    }
    present_[size_++] = {c, count, below, lag};
  }

  const Layers& layers_;
  std::array<Present, max_classes> present_{};
  std::size_t size_ = 0;
};

struct State {
  std::size_t number = 0;
  std::span<const Present> present;
  Counts counts{};
  /// For each class that has room, the number of the state in which one more of it has arrived.
  Counts next{};
};

template <std::invocable<const State&> Visit>
void for_each_state(const Layers& layers, std::size_t arrived, const Visit& visit) {
  LayerWalk walk(layers, arrived, 0);
  for (State state; state.number < layers.size(arrived); ++state.number) {
    if (state.number > 0) walk.next();
    state.present = walk.present();
    auto present = state.present.begin();
    std::size_t number = state.number;
    for (std::size_t c = layers.classes(), total = arrived + 1; c-- > 0;) {
      state.counts[c] = present != state.present.end() && present->twin_class == c ? present++->count : 0;
      state.next[c] = number + layers.ways(c, total);
      total -= state.counts[c];
      number = state.next[c] - layers.ways(c, total);
    }
    visit(state);
  }
}

}  // namespace rcrs::detail
