// Section 2: the order of arrival and the sampling scheme S have the laws that the paper gives them.
#include "properties/property.hpp"

namespace rcrs::detail {
namespace {

void order_is_uniform(const Subject& subject) {
  const std::size_t n = draw_count(0, 5);
  std::map<std::vector<Vertex>, Rational> law;
  for_each_branch(Rational(1), [&](Explorer<Rational>& chance) {
    const std::vector<Vertex> drawn = subject.order(n, chance);
    law[drawn] += chance.probability();
  });
  std::vector<Vertex> vertices(n);
  std::iota(vertices.begin(), vertices.end(), Vertex{0});
  do {
    RC_ASSERT(law[vertices] == fraction(1, factorial(n)));
  } while (std::ranges::next_permutation(vertices).found);
}

void active_edges_have_the_law_of_s(const Subject& subject) {
  const Instance<Rational> instance = draw_instance(5);
  const Graph& graph = instance.graph();
  const std::vector<Vertex> order = draw_permutation(graph.vertex_count());
  std::map<std::vector<std::optional<EdgeId>>, Rational> law;
  const OnlineRun<Rational> fresh(instance, greedy());
  for_each_branch(Rational(1), [&](Explorer<Rational>& chance) {
    OnlineRun<Rational> run = fresh;
    std::vector<std::optional<EdgeId>> active(order.size());
    for (const Vertex v : order) {
      active[v] = subject.sample(instance, run.arrive(v, chance), chance);
      run.reveal(active[v], chance);
    }
    law[active] += chance.probability();
  });

  std::vector<Rational> none_active(order.size(), 1);
  for (EdgeId e = 0; e < graph.edge_count(); ++e) {
    const auto [u, v] = graph.edge(e);
    none_active[std::ranges::find(order, u) < std::ranges::find(order, v) ? v : u] -= instance.x(e);
  }
  for (const auto& [active, probability] : law) {
    Rational expected = 1;
    for (Vertex v = 0; v < active.size(); ++v)
      expected *= active[v] ? instance.x(*active[v]) : none_active[v];
    RC_ASSERT(probability == expected);
  }
}

}  // namespace

std::vector<Property> section_2_properties(const Subject&) {
  return {{"Section 2: every arrival order is equally likely", order_is_uniform},
          {"Section 2: in every order, arrivals are independent and each edge is active with probability x",
           active_edges_have_the_law_of_s}};
}

}  // namespace rcrs::detail
