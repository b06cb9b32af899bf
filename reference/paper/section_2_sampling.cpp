// Section 2: the random order in which the vertices arrive, and the sampling scheme S, which makes at most
// one edge of each arrival active.
#include <numeric>

#include "rcrs/reference/online.hpp"

namespace rcrs {

template <Number N>
std::vector<Vertex> random_order(std::size_t vertex_count, Chance<N>& chance) {
  std::vector<Vertex> order(vertex_count);
  std::iota(order.begin(), order.end(), Vertex{0});
  for (std::size_t left = vertex_count; left > 1; --left)
    std::swap(order[left - 1], order[chance.uniform(left)]);
  return order;
}

template <Number N>
std::optional<EdgeId> sample_active(const Instance<N>& instance, std::span<const Incidence> batch,
                                    Chance<N>& chance) {
  std::vector<N> weights;
  weights.reserve(batch.size());
  for (const Incidence& incidence : batch) weights.push_back(instance.x(incidence.edge));
  const auto picked = chance.pick(weights);
  return picked ? std::optional(batch[*picked].edge) : std::nullopt;
}

template std::vector<Vertex> random_order(std::size_t, Chance<double>&);
template std::vector<Vertex> random_order(std::size_t, Chance<Rational>&);
template std::optional<EdgeId> sample_active(const Instance<double>&, std::span<const Incidence>,
                                             Chance<double>&);
template std::optional<EdgeId> sample_active(const Instance<Rational>&, std::span<const Incidence>,
                                             Chance<Rational>&);

}  // namespace rcrs
