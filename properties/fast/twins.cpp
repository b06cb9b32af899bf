// Counting twins against telling every vertex apart, on shuffled blow-ups and on instances that just miss
// being one.
#include "exact/schemes/optimal/mixture.hpp"
#include "properties/property.hpp"

namespace rcrs::detail {
namespace {

void classes_are_those_of_the_definition(const Subject& subject) {
  const Instance<Rational> instance = draw_instance(9, Shape::twins);
  const Graph& graph = instance.graph();
  const std::size_t n = graph.vertex_count();
  std::vector x(n, std::vector<std::optional<Rational>>(n));
  for (EdgeId e = 0; e < graph.edge_count(); ++e)
    x[graph.edge(e).u][graph.edge(e).v] = x[graph.edge(e).v][graph.edge(e).u] = instance.x(e);
  const Twins twins = *subject.find_twins(instance);
  for (const std::vector<Vertex>& members : twins.members) {
    for (Vertex v = 0; v < n; ++v) {
      bool are_twins = true;
      for (Vertex third = 0; third < n; ++third)
        are_twins = are_twins && (third == v || third == members[0] || x[v][third] == x[members[0]][third]);
      RC_ASSERT(are_twins == std::ranges::binary_search(members, v));
    }
  }
}

void counting_twins_changes_no_ratio(const Subject& subject) {
  const Scheme scheme = subject.draw_scheme();
  Rule rule = *rule_of(scheme);
  const Instance<Rational> instance = draw_instance(rule.padding ? 6 : rule.rounds > 2 ? 7 : 9, Shape::twins);
  std::vector<Rational> counted = exact_selection(instance, scheme).ratio;
  const Twins twins = *subject.find_twins(instance);
  for (EdgeId e = 0; e < counted.size(); ++e) counted[e] = counted[twins.first_edge[twins.pair_of_edge[e]]];

  // The dummies are twins too, so here they are written out.
  const Instance<Rational> whole = rule.pads(instance) ? with_dummies(instance) : instance;
  rule.padding = rule.treats_twins_alike = false;
  std::vector<Rational> plain = exact_selection(whole, SchemeAccess::with_structure(scheme, {rule})).ratio;
  plain.resize(counted.size());
  RC_ASSERT(counted == plain);
}

void counting_twins_keeps_the_best_selectability(const Subject& subject) {
  const Instance<Rational> instance = draw_instance(5, Shape::twins);
  Rational plain = 1;
  for (const ComponentMixture& mixture : best_mixtures(instance, Symmetry::ignore_twins, {}))
    plain = std::min(plain, mixture.selectability);
  RC_ASSERT(subject.solve_optimally(instance).selectability == plain);
}

}  // namespace

std::vector<Property> twins_properties(const Subject&) {
  return {
      {"Twins: the classes that are found are those of the definition", classes_are_those_of_the_definition},
      {"Twins: counting them changes no ratio, on shuffled blow-ups and near-twins",
       counting_twins_changes_no_ratio},
      {"Twins: counting them keeps the best selectability", counting_twins_keeps_the_best_selectability}};
}

}  // namespace rcrs::detail
