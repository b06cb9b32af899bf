#include "rcrs/reference/instance.hpp"

#include "reference/core/arithmetic.hpp"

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

  Data data{std::move(x), {}, true};
  data.slack.reserve(graph_.vertex_count());
  for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
    const N sum = detail::x_around(graph_, data.x, v);
    if (detail::exceeds_one(sum)) {
      throw InputError(fmt::format("x sums to {} at vertex {}, above 1", detail::show(sum), graph_.name(v)));
    }
    data.slack.push_back(sum < 1 ? N(1 - sum) : N(0));
    if (sum < 1) data.one_regular = false;
  }
  data_ = std::make_shared<const Data>(std::move(data));
}

template <Number N>
Instance<double> Instance<N>::rounded() const {
  const auto round_all = [](const std::vector<N>& values) {
    std::vector<double> result(values.size());
    std::ranges::transform(values, result.begin(), detail::rounded_probability<N>);
    return result;
  };
  using Rounded = Instance<double>::Data;
  return {std::make_shared<const Rounded>(
              Rounded{round_all(data_->x), round_all(data_->slack), data_->one_regular}),
          graph_};
}

template class Instance<double>;
template class Instance<Rational>;

}  // namespace rcrs
