// A scheme of one's own: shy at first, and bolder as the vertices run out.
#pragma once

#include <rcrs/reference/scheme.hpp>

// N is double for simulation, and rcrs::Rational for exact analysis.
template <rcrs::Number N>
class EvenPace {
 public:
  static constexpr bool treats_twins_alike = true;

  explicit EvenPace(const rcrs::Instance<N>& instance) : others_(N(instance.graph().vertex_count()) - 1) {}

  // The probability of selecting this edge, if it is the active one and its earlier end is unmatched.
  N acceptance(const rcrs::Offer&, const rcrs::Arrivals<N>& arrivals) const {
    const N time = (N(arrivals.count()) - 1) / others_;
    return 1 / (2 - time);
  }

 private:
  N others_;
};

inline rcrs::Scheme even_pace() { return rcrs::Scheme::of<EvenPace>("even pace"); }
