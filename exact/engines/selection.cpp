#include "rcrs/exact/selection.hpp"

#include "exact/engines/bounds.hpp"
#include "exact/engines/engines.hpp"
#include "reference/core/parallel.hpp"
#include "reference/paper/lemma_2_padded.hpp"

namespace rcrs {
namespace detail {
namespace {

/// An instance and a scheme as an engine gets them.
struct Work {
  Instance<Rational> instance;
  Scheme scheme;
  bool includes_dummies = false;

  std::string by(const std::string& engine) const {
    const PruneGreedyForm* form = form_of(scheme);
    const bool pads = includes_dummies || (form != nullptr && form->pads(instance));
    return fmt::format("the {} on {} vertices{}", engine,
                       instance.graph().vertex_count() / (includes_dummies ? 2 : 1),
                       pads ? " and as many dummies" : "");
  }
};

/// By Lemma 2, the real edges fare under padded(inner) as they do under `inner` on the padded instance. That
/// has n^2 edges, so it is written out only where an engine might take it.
Work with_padding_written_out(const Instance<Rational>& instance, const Scheme& scheme) {
  const auto& inner = SchemeAccess::structure(scheme).unpadded;
  if (!inner || has_formula(scheme)) return {instance, scheme};
  if (instance.is_one_regular()) return with_padding_written_out(instance, *inner);
  if (instance.graph().vertex_count() > 1000)
    throw LimitError("padding a scheme of this kind takes at most 1000 vertices", {simulate_instead});
  Work work = with_padding_written_out(with_dummies(instance), *inner);
  work.includes_dummies = true;
  return work;
}

void require_formula(const Scheme& scheme) {
  if (has_formula(scheme)) return;
  throw InputError(scheme.name() + " is no ArrivalScheme, so only its code can be analysed",
                   {{"use {}", "engine", "paths"}});
}

/// The parts of an instance that the engine `subsets` or `bounds` solves one at a time. Making them throws a
/// LimitError unless all are within its reach.
class Parts {
 public:
  Parts(Engine engine, const Work& work, const Resources& resources)
      : scheme_(work.scheme), edge_count_(work.instance.graph().edge_count()) {
    const Instance<Rational>& instance = work.instance;
    require_formula(scheme_);
    Cost total;
    const auto add = [&](const Instance<Rational>& part, std::vector<EdgeId> edges) {
      std::optional<Twins> twins = classes_for(part, scheme_);
      const Cost cost = estimate_cost(engine, part, twins, scheme_);
      total = {total.seconds + cost.seconds, std::max(total.bytes, cost.bytes)};
      parts_.push_back({part, std::move(twins), std::move(edges), total.seconds});
    };
    // Dummies join the components, and so do the positions that make up the time.
    const PruneGreedyForm* form = form_of(scheme_);
    if (form != nullptr ? form->pads(instance) || form->pruning.knows_time
                        : !SchemeAccess::is_local(scheme_)) {
      add(instance, {});
    } else {
      for (const Component& component : connected_components(instance.graph())) {
        if (!component.edges.empty()) add(restricted_to(component, instance), component.edges);
      }
    }
    const char* name = engine == Engine::bounds ? "engine `bounds`" : "exact engine `subsets`";
    require_within_reach(total, work.by(name), resources);
  }

  /// `solve` gives an answer for each pair of classes of a part, and this gives one for each edge.
  template <std::invocable<const Instance<Rational>&, const Twins&, const Scheme&, const Resources&> Solve>
  auto answers(const Solve& solve, const Resources& resources) const {
    decltype(solve(parts_[0].instance, *parts_[0].twins, scheme_, resources)) all(edge_count_);
    double done = 0;
    for (const Part& part : parts_) {
      const double before = std::exchange(done, part.seconds_until_done / parts_.back().seconds_until_done);
      const auto of_pair = solve(part.instance, *part.twins, scheme_, part_of(resources, before, done));
      for (EdgeId e = 0; e < part.twins->pair_of_edge.size(); ++e) {
        checkpoint_at(e);
        all[part.edges.empty() ? e : part.edges[e]] = of_pair[part.twins->pair_of_edge[e]];
      }
    }
    return all;
  }

 private:
  struct Part {
    Instance<Rational> instance;
    std::optional<Twins> twins;
    /// The whole instance's numbers for its edges, unless it is the whole.
    std::vector<EdgeId> edges;
    double seconds_until_done;
  };
  Scheme scheme_;
  std::size_t edge_count_;
  std::vector<Part> parts_;
};

std::vector<Rational> exact_ratios(const Instance<Rational>& given, const Scheme& given_scheme,
                                   const ExactOptions& options) {
  const Work work = options.engine == Engine::paths ? Work{given, given_scheme}
                                                    : with_padding_written_out(given, given_scheme);
  const Instance<Rational>& instance = work.instance;
  const Scheme& scheme = work.scheme;
  if (options.engine == Engine::paths || (options.engine == Engine::fastest && !has_formula(scheme))) {
    require_within_reach(estimate_cost(Engine::paths, instance, scheme), work.by("exact engine `paths`"),
                         options.resources);
    return selection_by_paths(instance, replayed(scheme, instance.graph()), options.resources).ratio;
  }
  if (options.engine != Engine::orders)
    return Parts(Engine::subsets, work, options.resources).answers(ratios_by_subsets, options.resources);
  require_formula(scheme);
  require_within_reach(estimate_cost(Engine::orders, instance, scheme), work.by("exact engine `orders`"),
                       options.resources);
  return ratios_by_orders(instance, scheme, options.resources);
}

}  // namespace

void require_fractions(Engine engine) {
  if (engine != Engine::bounds) return;
  throw InputError("the engine `bounds` gives intervals for the selection problem, and this needs fractions",
                   {{"choose another {}", "engine"}});
}

}  // namespace detail

ExactSelection exact_selection(const Instance<Rational>& instance, const Scheme& scheme,
                               const ExactOptions& options) {
  detail::require_fractions(options.engine);
  const Deadline deadline(options.resources);
  ExactSelection result;
  if (instance.graph().edge_count() > 0) result.ratio = detail::exact_ratios(instance, scheme, options);
  result.ratio.resize(instance.graph().edge_count());
  for (EdgeId e = 0; e < result.ratio.size(); ++e) {
    detail::checkpoint_at(e);
    result.selected.push_back(result.ratio[e] * instance.x(e));
    if (instance.x(e) > 0 && (!result.worst_edge || result.ratio[e] < result.ratio[*result.worst_edge])) {
      result.worst_edge = e;
    }
  }
  return result;
}

BoundedSelection bounded_selection(const Instance<Rational>& instance, const Scheme& scheme,
                                   const Resources& resources) {
  if (instance.graph().edge_count() == 0) return {};
  const Deadline deadline(resources);
  BoundedSelection result;
  result.ratio = detail::Parts(Engine::bounds, detail::with_padding_written_out(instance, scheme), resources)
                     .answers(detail::ratios_within_bounds, resources);
  result.ratio.resize(instance.graph().edge_count());
  for (EdgeId e = 0; e < result.ratio.size(); ++e) {
    if (instance.x(e) == 0) continue;
    const auto [low, high] = result.ratio[e];
    if (!result.worst_edge || low < result.min_ratio.low) result.worst_edge = e;
    result.min_ratio = {std::min(low, result.min_ratio.low), std::min(high, result.min_ratio.high)};
  }
  return result;
}

bool is_within_reach_of_bounds(const Instance<Rational>& instance, const Scheme& scheme,
                               const Resources& resources) try {
  const Deadline deadline(resources);
  static_cast<void>(detail::Parts(Engine::bounds, detail::with_padding_written_out(instance, scheme),
                                  {.max_seconds = resources.max_seconds}));
  return true;
} catch (const InputError&) {
  return false;
}

}  // namespace rcrs
