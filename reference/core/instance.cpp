#include "rcrs/reference/instance.hpp"

#include "reference/core/arithmetic.hpp"
#include "reference/core/slacks.hpp"

namespace rcrs {

template <Number N>
Instance<N>::Instance(Graph graph, std::vector<N> x) : graph_(std::move(graph)) {
  if (x.size() != graph_.edge_count()) {
    throw InputError(fmt::format("{} values of x for {} edges", x.size(), graph_.edge_count()));
  }
  for (EdgeId e = 0; e < x.size(); ++e) {
    if (x[e] < 0) {
      throw InputError(fmt::format("edge {} has x = {}, below 0", graph_.edge_name(e), detail::show(x[e])));
    }
  }

  std::vector<N> slacks = detail::slacks_of(graph_, x);
  for (Vertex v = 0; v < slacks.size(); ++v) {
    if (slacks[v] >= 0) continue;
    if (const N sum = 1 - slacks[v]; detail::exceeds_one(sum)) {
      throw InputError(fmt::format("x sums to {} at vertex {}, above 1", detail::show(sum), graph_.name(v)));
    }
    slacks[v] = 0;
  }
  data_ = detail::InstanceAccess::with_slacks(graph_, std::move(x), std::move(slacks)).data_;
}

template <Number N>
Instance<double> Instance<N>::rounded() const {
  const auto round_all = [](const std::vector<N>& values) {
    std::vector<double> result(values.size());
    std::ranges::transform(values, result.begin(), detail::rounded_probability<N>);
    return result;
  };
  return detail::InstanceAccess::with_slacks(graph_, round_all(data_->x), round_all(data_->slack));
}

template class Instance<double>;
template class Instance<Rational>;

}  // namespace rcrs
