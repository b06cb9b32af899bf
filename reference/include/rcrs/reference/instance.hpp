// An instance (G, x) of Section 2: x is non-negative and sums to at most 1 at every vertex.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "rcrs/reference/error.hpp"
#include "rcrs/reference/graph.hpp"
#include "rcrs/reference/number.hpp"

namespace rcrs {

namespace detail {
struct InstanceAccess;
}

/// Valid by construction. It never changes, and copies share their storage.
template <Number N>
class Instance {
 public:
  /// Takes one x for each edge. Throws an InputError if x is negative or sums to more than 1 at a vertex. In
  /// doubles, the sum may exceed 1 by 1e-9.
  Instance(Graph graph, std::vector<N> x);

  const Graph& graph() const { return graph_; }
  const N& x(EdgeId e) const { return data_->x[e]; }
  std::span<const N> x() const { return data_->x; }
  /// 1 minus the sum of x at v.
  const N& slack(Vertex v) const { return data_->slack[v]; }
  /// Whether x sums to 1 at every vertex.
  bool is_one_regular() const { return data_->one_regular; }

  /// The same instance in doubles. Slacks are rounded, not summed again, so 1-regularity survives. A positive
  /// number below the range of doubles becomes the least in that range.
  Instance<double> rounded() const;

 private:
  friend struct detail::InstanceAccess;
  struct Data {
    std::vector<N> x;
    std::vector<N> slack;
    bool one_regular = true;
  };
  Instance(std::shared_ptr<const Data> data, Graph graph)
      : graph_(std::move(graph)), data_(std::move(data)) {}

  Graph graph_;
  std::shared_ptr<const Data> data_;
};

extern template class Instance<double>;
extern template class Instance<Rational>;

}  // namespace rcrs
