#include "reference/fast/blossom.hpp"

#define LEMON_ONLY_TEMPLATES  // no need to link LEMON's library
#include <lemon/matching.h>
#include <lemon/smart_graph.h>

#include <algorithm>
#include <limits>
#include <utility>
#include <variant>

namespace rcrs::detail {

using UnboundedDigits = decltype(Blossom::Candidate::weight);

/// An integer of any size, or infinity. LEMON compares with its type's maximum, which GMP types lack.
class UnboundedWeight {
 public:
  UnboundedWeight(int small = 0) : digits_(small) {}
  explicit UnboundedWeight(UnboundedDigits digits) : digits_(std::move(digits)) {}
  static UnboundedWeight infinity() {
    UnboundedWeight weight;
    weight.infinite_ = true;
    return weight;
  }

  using Self = UnboundedWeight;
  Self& operator+=(const Self& other) { return digits_ += other.digits_, *this; }
  Self& operator-=(const Self& other) { return digits_ -= other.digits_, *this; }
  Self operator-() const { return Self(-digits_); }
  friend Self operator+(Self left, const Self& right) { return left += right; }
  friend Self operator-(Self left, const Self& right) { return left -= right; }
  friend Self operator*(const Self& left, const Self& right) { return Self(left.digits_ * right.digits_); }
  friend Self operator/(const Self& left, const Self& right) { return Self(left.digits_ / right.digits_); }
  friend bool operator<(const Self& left, const Self& right) {
    return !left.infinite_ && (right.infinite_ || left.digits_ < right.digits_);
  }
  friend bool operator>(const Self& left, const Self& right) { return right < left; }
  friend bool operator!=(const Self& left, const Self& right) { return left < right || right < left; }
  friend bool operator==(const Self& left, const Self& right) { return !(left != right); }

 private:
  UnboundedDigits digits_;
  bool infinite_ = false;
};

}  // namespace rcrs::detail

template <>
struct std::numeric_limits<rcrs::detail::UnboundedWeight> : numeric_limits<rcrs::detail::UnboundedDigits> {
  static rcrs::detail::UnboundedWeight max() { return rcrs::detail::UnboundedWeight::infinity(); }
};

namespace rcrs::detail {
namespace {

__extension__ using MachineWeight = __int128;
static_assert(std::numeric_limits<MachineWeight>::is_integer);

/// LEMON scales weights by 4 and adds a few of them, so some bits stay free.
constexpr unsigned machine_weight_bits = 118;

MachineWeight machine_weight(const UnboundedDigits& digits) {
  const auto high = (digits >> 64U).convert_to<std::uint64_t>();
  const auto low = (digits & std::numeric_limits<std::uint64_t>::max()).convert_to<std::uint64_t>();
  return (static_cast<MachineWeight>(high) << 64U) + low;
}

using Ends = std::pair<int, int>;

template <class Weight>
struct PresentWeights {
  using Key = lemon::SmartGraph::Edge;
  using Value = Weight;
  const Weight& operator[](Key edge) const { return weights[present[lemon::SmartGraph::id(edge)]]; }
  const std::vector<Weight>& weights;
  const std::vector<std::size_t>& present;
};

template <class Weight>
std::vector<std::size_t> run_lemon(int vertex_count, const std::vector<Ends>& ends,
                                   const std::vector<Weight>& weights,
                                   const std::vector<std::size_t>& present) {
  using lemon::SmartGraph;
  SmartGraph graph;
  graph.reserveNode(vertex_count);
  graph.reserveEdge(static_cast<int>(present.size()));
  for (int v = 0; v < vertex_count; ++v) graph.addNode();
  for (const std::size_t candidate : present) {
    graph.addEdge(SmartGraph::nodeFromId(ends[candidate].first),
                  SmartGraph::nodeFromId(ends[candidate].second));
  }

  const PresentWeights<Weight> map{weights, present};
  lemon::MaxWeightedMatching<SmartGraph, PresentWeights<Weight>> solver(graph, map);
  solver.run();
  std::vector<std::size_t> matching;
  for (std::size_t i = 0; i < present.size(); ++i) {
    if (solver.matching(SmartGraph::edgeFromId(static_cast<int>(i)))) matching.push_back(present[i]);
  }
  return matching;
}

}  // namespace

struct Blossom::Weights {
  int vertex_count = 0;
  std::vector<Ends> ends;
  std::variant<std::vector<MachineWeight>, std::vector<UnboundedWeight>> values;
};

Blossom::Blossom(std::size_t vertex_count, const std::vector<Candidate>& candidates) {
  const bool fits = std::all_of(candidates.begin(), candidates.end(), [](const Candidate& candidate) {
    return msb(candidate.weight) < machine_weight_bits;
  });
  Weights weights{static_cast<int>(vertex_count), {}, {}};
  if (!fits) weights.values.emplace<1>();
  for (const Candidate& candidate : candidates) {
    weights.ends.emplace_back(candidate.u, candidate.v);
    if (fits) {
      std::get<0>(weights.values).push_back(machine_weight(candidate.weight));
    } else {
      std::get<1>(weights.values).emplace_back(candidate.weight);
    }
  }
  weights_ = std::make_shared<const Weights>(std::move(weights));
}

std::vector<std::size_t> Blossom::heaviest(const std::vector<std::size_t>& present) const {
  if (present.size() < 2) return present;
  return std::visit(
      [&](const auto& values) { return run_lemon(weights_->vertex_count, weights_->ends, values, present); },
      weights_->values);
}

}  // namespace rcrs::detail
