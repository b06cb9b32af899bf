#include "rcrs/exact/selection.hpp"

#include "exact/engines/orders.hpp"
#include "exact/engines/paths.hpp"
#include "exact/engines/reach.hpp"
#include "exact/engines/residues.hpp"
#include "reference/core/parallel.hpp"

namespace rcrs {
namespace detail {
namespace {

/// A part of an instance that the scheme treats on its own, and its edges' numbers in the whole.
struct IndependentPart {
  Instance<Rational> instance;
  std::vector<EdgeId> edges;
};

std::vector<IndependentPart> connected_components(const Instance<Rational>& instance) {
  const Graph& graph = instance.graph();
  std::vector<std::optional<Vertex>> place(graph.vertex_count());
  std::vector<IndependentPart> parts;
  for (Vertex root = 0; root < graph.vertex_count(); ++root) {
    if (place[root] || graph.incident(root).empty()) continue;
    std::vector<Vertex> found{root};
    place[root] = 0;
    std::vector<Edge> edges;
    std::vector<EdgeId> numbers;
    std::vector<Rational> x;
    for (Vertex at = 0; at < found.size() && at <= max_subset_vertices; ++at) {
      for (const auto [neighbor, edge] : graph.incident(found[at])) {
        if (!place[neighbor]) {
          place[neighbor] = static_cast<Vertex>(found.size());
          found.push_back(neighbor);
        }
        if (*place[neighbor] < at) continue;
        edges.push_back({at, *place[neighbor]});
        numbers.push_back(edge);
        x.push_back(instance.x(edge));
      }
    }
    if (found.size() > max_subset_vertices) return {{instance, {}}};  // which is then refused
    parts.push_back({{Graph(found.size(), std::move(edges)), std::move(x)}, std::move(numbers)});
  }
  return parts;
}

std::string describe_work(const std::string& engine, const Instance<Rational>& instance,
                          const Scheme& scheme) {
  const PruneGreedyForm* form = SchemeAccess::prune_greedy_form(scheme);
  return fmt::format("the exact engine `{}` on {} vertices{}", engine, instance.graph().vertex_count(),
                     form != nullptr && form->pads(instance) ? " and as many dummies" : "");
}

std::vector<Rational> ratios_by_fast_subsets(const Instance<Rational>& instance, const Scheme& scheme,
                                             const Resources& resources) {
  const PruneGreedyForm* form = SchemeAccess::prune_greedy_form(scheme);
  const std::string work = describe_work("subsets", instance, scheme);
  const auto solve = [&](const Instance<Rational>& part, const Resources& share) {
    if (form == nullptr) return ratios_by_subsets(part, *SchemeAccess::closed_form(scheme), share);
    return ratios_from_availability(part, form->pruning,
                                    availability_by_residues(pruned_weights(part, *form), share));
  };
  if (form != nullptr && form->pads(instance)) {  // dummies join the components
    require_within_reach(estimate_cost(Engine::subsets, instance, scheme), work, resources);
    return solve(instance, resources);
  }
  const std::vector<IndependentPart> parts = connected_components(instance);
  Cost total;
  std::vector<double> seconds_until{0};
  for (const IndependentPart& part : parts) {
    const Cost cost = estimate_cost(Engine::subsets, part.instance, scheme);
    total = {total.seconds + cost.seconds, std::max(total.bytes, cost.bytes)};
    seconds_until.push_back(total.seconds);
  }
  require_within_reach(total, work, resources);
  std::vector<Rational> ratios(instance.graph().edge_count());
  for (std::size_t i = 0; i < parts.size(); ++i) {
    std::vector<Rational> found =
        solve(parts[i].instance,
              part_of(resources, seconds_until[i] / total.seconds, seconds_until[i + 1] / total.seconds));
    for (std::size_t e = 0; e < found.size(); ++e) ratios[parts[i].edges[e]] = std::move(found[e]);
  }
  return ratios;
}

std::vector<Rational> exact_ratios(const Instance<Rational>& instance, const Scheme& scheme,
                                   const ExactOptions& options) {
  const ClosedForm* closed_form = SchemeAccess::closed_form(scheme);
  if (options.engine == Engine::paths || (options.engine == Engine::fastest && closed_form == nullptr)) {
    require_within_reach(estimate_cost(Engine::paths, instance, scheme),
                         describe_work("paths", instance, scheme), options.resources);
    return selection_by_paths(instance, scheme, options.resources).ratio;
  }
  if (closed_form == nullptr)
    throw InputError(scheme.name() + " has no closed form", {{"use {}", "engine", "paths"}});
  if (options.engine != Engine::orders) return ratios_by_fast_subsets(instance, scheme, options.resources);
  require_within_reach(estimate_cost(Engine::orders, instance, scheme),
                       describe_work("orders", instance, scheme), options.resources);
  return ratios_by_orders(instance, *closed_form, options.resources);
}

}  // namespace
}  // namespace detail

ExactSelection exact_selection(const Instance<Rational>& instance, const Scheme& scheme,
                               const ExactOptions& options) {
  const Deadline deadline(options.resources);
  ExactSelection result;
  if (instance.graph().edge_count() > 0) result.ratio = detail::exact_ratios(instance, scheme, options);
  for (EdgeId e = 0; e < result.ratio.size(); ++e) {
    result.selected.push_back(result.ratio[e] * instance.x(e));
    if (instance.x(e) > 0 && (!result.worst_edge || result.ratio[e] < result.ratio[*result.worst_edge])) {
      result.worst_edge = e;
    }
  }
  return result;
}

}  // namespace rcrs
