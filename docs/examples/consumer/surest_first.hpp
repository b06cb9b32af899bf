// A policy of one's own for Query-Commit: try the likeliest edges first.
#pragma once

#include <algorithm>
#include <numeric>
#include <rcrs/reference/policy.hpp>

template <rcrs::Number N>
class SurestFirst {
 public:
  explicit SurestFirst(const rcrs::Plan<N>& plan) : edges_(plan.graph().graph().edge_count()) {
    std::iota(edges_.begin(), edges_.end(), 0);
    const auto p = [&](rcrs::EdgeId e) { return plan.graph().law(e).outcomes.at(0).probability; };
    std::ranges::stable_sort(edges_, std::greater{}, p);
  }

  void play(rcrs::Game<N>& game) const {
    for (const rcrs::EdgeId e : edges_) {
      if (game.is_free(e) && game.oracle().query(e) > 0) game.take(e);
    }
  }

 private:
  std::vector<rcrs::EdgeId> edges_;
};

inline rcrs::Policy surest_first() { return rcrs::Policy::of<SurestFirst>("surest first"); }
