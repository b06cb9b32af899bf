#include "reference/fast/components.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace rcrs::detail {

std::uint32_t conflicts_of(const Component& component, std::size_t i) {
  const std::vector<Edge>& ends = component.ends;
  const auto touches = [&](Vertex v) { return v == ends[i].u || v == ends[i].v; };
  std::uint32_t mask = 0;
  for (std::size_t j = 0; j < ends.size(); ++j) {
    if (touches(ends[j].u) || touches(ends[j].v)) mask |= 1U << j;
  }
  return mask;
}

std::vector<Component> components_of(const AtomTable<Rational>& table) {
  auto components = connected_components(table.graph(), [&](EdgeId e) { return table.count(e) > 0; });
  std::erase_if(components, [](const Component& component) { return component.edges.empty(); });
  for (Component& component : components) {
    std::map<EdgeId, Edge> by_number;
    for (std::size_t i = 0; i < component.edges.size(); ++i)
      by_number[component.edges[i]] = component.ends[i];
    std::ranges::sort(component.edges);
    for (std::size_t i = 0; i < component.edges.size(); ++i)
      component.ends[i] = by_number[component.edges[i]];
  }
  return components;
}

double digit_slowdown(const AtomTable<Rational>& table, const Component& component) {
  std::size_t bits = 0;
  std::size_t largest_value_bits = 0;
  CommonDenominator values;
  for (const EdgeId e : component.edges) {
    CommonDenominator probabilities;
    for (const AtomId atom : table.atoms_of(e)) {
      probabilities.admit(table[atom].probability);
      values.admit(table[atom].value);
      largest_value_bits = std::max<std::size_t>(largest_value_bits, msb(numerator(table[atom].value)));
    }
    bits += msb(probabilities.value()) + 1;
  }
  const auto total = static_cast<double>(bits + largest_value_bits + msb(values.value()));
  return std::max(1.0, std::pow(total / 1024, 1.5));
}

}  // namespace rcrs::detail
