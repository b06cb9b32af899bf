#include "rcrs/exact/selection.hpp"

#include "exact/engines/engines.hpp"
#include "exact/engines/residues.hpp"
#include "reference/core/parallel.hpp"
#include "reference/paper/lemma_2_padded.hpp"

namespace rcrs {
namespace detail {
namespace {

std::string describe_work(const std::string& engine, const Instance<Rational>& instance,
                          const Scheme& scheme) {
  const PruneGreedyForm* form = form_of(scheme);
  return fmt::format("the exact engine `{}` on {} vertices{}", engine, instance.graph().vertex_count(),
                     form != nullptr && form->pads(instance) ? " and as many dummies" : "");
}

std::vector<Rational> ratios_by_fast_subsets(const Instance<Rational>& instance, const Scheme& scheme,
                                             const Resources& resources) {
  const PruneGreedyForm* form = form_of(scheme);
  const std::string work = describe_work("subsets", instance, scheme);
  const auto solve = [&](const Instance<Rational>& part, const Resources& share) {
    if (form == nullptr) return ratios_by_subsets(part, scheme, share);
    return ratios_from_availability(part, form->pruning,
                                    availability_by_residues(pruned_weights(part, *form), share));
  };
  if (form != nullptr ? form->pads(instance)
                      : !SchemeAccess::is_local(scheme)) {  // Dummies join the components.
    require_within_reach(estimate_cost(Engine::subsets, instance, scheme), work, resources);
    return solve(instance, resources);
  }

  std::vector<Component> components = connected_components(instance.graph());
  std::erase_if(components, [](const Component& component) { return component.edges.empty(); });
  std::vector<Instance<Rational>> parts;
  Cost total;
  std::vector<double> seconds_until{0};
  for (const Component& component : components) {
    const Cost cost =
        estimate_cost(Engine::subsets, parts.emplace_back(restricted_to(component, instance)), scheme);
    total = {total.seconds + cost.seconds, std::max(total.bytes, cost.bytes)};
    seconds_until.push_back(total.seconds);
  }
  require_within_reach(total, work, resources);
  std::vector<Rational> ratios(instance.graph().edge_count());
  for (std::size_t i = 0; i < parts.size(); ++i) {
    std::vector<Rational> found = solve(
        parts[i], part_of(resources, seconds_until[i] / total.seconds, seconds_until[i + 1] / total.seconds));
    for (std::size_t e = 0; e < found.size(); ++e) ratios[components[i].edges[e]] = std::move(found[e]);
  }
  return ratios;
}

std::vector<Rational> exact_ratios(const Instance<Rational>& instance, const Scheme& scheme,
                                   const ExactOptions& options) {
  const auto& unpadded = SchemeAccess::structure(scheme).unpadded;
  if (unpadded && !has_formula(scheme) && options.engine != Engine::paths &&
      instance.graph().vertex_count() <= max_subset_vertices) {
    // By Lemma 2, the real edges fare as they do under the inner scheme on the padded instance.
    auto ratios =
        exact_ratios(instance.is_one_regular() ? instance : with_dummies(instance), *unpadded, options);
    ratios.resize(instance.graph().edge_count());
    return ratios;
  }

  if (options.engine == Engine::paths || (options.engine == Engine::fastest && !has_formula(scheme))) {
    require_within_reach(estimate_cost(Engine::paths, instance, scheme),
                         describe_work("paths", instance, scheme), options.resources);
    return selection_by_paths(instance, replayed(scheme, instance.graph()), options.resources).ratio;
  }
  if (!has_formula(scheme))
    throw InputError(scheme.name() + " is no ArrivalScheme, so only its code can be analysed",
                     {{"use {}", "engine", "paths"}});
  if (options.engine != Engine::orders) return ratios_by_fast_subsets(instance, scheme, options.resources);
  require_within_reach(estimate_cost(Engine::orders, instance, scheme),
                       describe_work("orders", instance, scheme), options.resources);
  return ratios_by_orders(instance, scheme, options.resources);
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
