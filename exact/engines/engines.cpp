// The table of the engines, and the choice among them.
#include "exact/engines/engines.hpp"

#include <fmt/core.h>

#include <cmath>

#include "exact/engines/memory.hpp"

namespace rcrs {
namespace detail {

Prepare by_paths, by_orders, by_residues, by_forward_pass, by_rounds, by_rounded_sweep,
    by_rounded_forward_pass, by_rounded_rounds;

namespace {

struct EngineEntry {
  /// When `Engine::fastest` takes it. That gives fractions, so it never takes an engine of intervals.
  enum class Chosen { if_cheapest, as_last_resort, on_request };

  Engine engine;
  std::string_view name;
  Chosen chosen;
  Prepare* prepare;
};

/// An engine has a row for each kind of rule that it treats in its own way.
constexpr std::array engine_table{
    EngineEntry{Engine::paths, "paths", EngineEntry::Chosen::as_last_resort, by_paths},
    EngineEntry{Engine::orders, "orders", EngineEntry::Chosen::on_request, by_orders},
    EngineEntry{Engine::subsets, "subsets", EngineEntry::Chosen::if_cheapest, by_residues},
    EngineEntry{Engine::subsets, "subsets", EngineEntry::Chosen::if_cheapest, by_forward_pass},
    EngineEntry{Engine::subsets, "subsets", EngineEntry::Chosen::if_cheapest, by_rounds},
    EngineEntry{Engine::bounds, "bounds", EngineEntry::Chosen::on_request, by_rounded_sweep},
    EngineEntry{Engine::bounds, "bounds", EngineEntry::Chosen::on_request, by_rounded_forward_pass},
    EngineEntry{Engine::bounds, "bounds", EngineEntry::Chosen::on_request, by_rounded_rounds}};

std::pair<std::string_view, Work> cheapest_work(Engine engine, const Job& job) {
  for (const auto turn : {EngineEntry::Chosen::if_cheapest, EngineEntry::Chosen::as_last_resort}) {
    std::optional<std::pair<std::string_view, Work>> best;
    for (const EngineEntry& entry : engine_table) {
      if (engine == Engine::fastest ? entry.chosen != turn : entry.engine != engine) continue;
      std::optional<Work> work = entry.prepare(job);
      if (work && (!best || work->cost.seconds < best->second.cost.seconds))
        best = {entry.name, std::move(*work)};
    }
    if (best) return std::move(*best);
  }
  throw InputError(job.scheme.name() + " is no ArrivalScheme, so only its code can be analysed",
                   {{"use {}", "engine", "paths"}});
}

}  // namespace

Work choose_work(Engine engine, const Job& job, const Resources& resources) {
  auto [name, work] = cheapest_work(engine, job);
  require_within_reach(
      work.cost,
      fmt::format("the {}engine `{}` on {} vertices{}", engine == Engine::bounds ? "" : "exact ", name,
                  job.instance.graph().vertex_count(),
                  job.rule && job.rule->pads(job.instance) ? " and as many dummies" : ""),
      resources);
  return work;
}

Cost estimate_cost(Engine engine, const Instance<Rational>& instance, const Scheme& scheme) {
  Job job{instance, scheme};
  if (job.rule) job.rule->is_local = job.rule->treats_twins_alike = false;
  return cheapest_work(engine, job).second.cost;
}

void require_within_reach(const Cost& cost, const std::string& work, const Resources& resources,
                          const Remedy& remedy) {
  if (!std::isfinite(cost.seconds)) throw LimitError(work + " is past its reach", {remedy});
  if (cost.bytes > 1e8 && cost.bytes > usable_memory()) {
    throw LimitError(fmt::format("{} needs about {:.1f} GB, and {:.1f} GB can be used here", work,
                                 cost.bytes / 1e9, usable_memory() / 1e9),
                     {remedy});
  }
  if (cost.seconds > resources.max_seconds) {
    throw LimitError(fmt::format("{} needs about {:.2g} s of processor time, past the limit of {:g} s", work,
                                 cost.seconds, resources.max_seconds),
                     {remedy, {"raise {}", "max_seconds"}});
  }
  if (resources.estimate) resources.estimate(cost.seconds);
}

}  // namespace detail

std::vector<std::pair<std::string, Engine>> engine_names() {
  std::vector<std::pair<std::string, Engine>> names{{"fastest", Engine::fastest}};
  for (const detail::EngineEntry& entry : detail::engine_table) {
    if (entry.engine != names.back().second) names.emplace_back(entry.name, entry.engine);
  }
  return names;
}

}  // namespace rcrs
