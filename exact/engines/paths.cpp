// Between arrivals, runs in the same state are merged, so the cost follows the number of states (3^n for a
// scheme without memory), and not of paths.
#include "exact/engines/paths.hpp"

#include <cmath>
#include <map>

#include "exact/engines/parts.hpp"
#include "reference/fast/counted_dummies.hpp"

namespace rcrs::detail {
namespace {

template <Number N>
struct ByFuture {
  bool operator()(const OnlineRun<N>& left, const OnlineRun<N>& right) const {
    return SchemeAccess::precedes(left, right);
  }
};

template <Number N>
using RunLaw = std::map<OnlineRun<N>, N, ByFuture<N>>;

constexpr std::size_t max_run_states = 2'000'000;
constexpr std::size_t max_preparation_passes = 10'000;
/// In one pass, from one history.
constexpr std::size_t max_preparation_steps = 200'000;

template <Number N>
void add_run(RunLaw<N>& law, OnlineRun<N>&& run, const N& probability) {
  law.try_emplace(std::move(run)).first->second += probability;
  if (law.size() > max_run_states) {
    throw LimitError(fmt::format("the scheme has more than {} states on this instance", max_run_states),
                     {simulate_instead});
  }
}

/// Steps are taken in the order of the states. A memory that rises, as that of a clock does, is then reached
/// in all its ways before it goes on. One that falls waits for the next pass.
template <Number N>
RunLaw<N> after_preparation(RunLaw<N> working) {
  RunLaw<N> ready, next_pass;
  for (std::size_t passes = 0, steps = 0; !working.empty(); ++steps) {
    if (passes == max_preparation_passes || steps == max_preparation_steps)
      throw IllegalMove("the scheme's prepare never returns false");
    const auto state = working.extract(working.begin());
    for_each_branch(state.mapped(), [&](Explorer<N>& explorer) {
      OnlineRun<N> run = state.key();
      const bool goes_on = SchemeAccess::state(run).prepare(explorer);
      RunLaw<N>& target = !goes_on ? ready : SchemeAccess::precedes(state.key(), run) ? working : next_pass;
      add_run(target, std::move(run), explorer.probability());
    });
    if (!working.empty() && working.begin()->first.history() != state.key().history()) steps = 0;
    if (!working.empty()) continue;
    std::swap(working, next_pass);
    ++passes;
    steps = 0;
  }
  return ready;
}

/// Unless the dummies are counted, each is a vertex like any other.
Cost cost_of_paths(const Job& job) {
  if (job.instance.graph().vertex_count() > max_twin_classes) return unreachable;
  const std::optional<Scheme>& unpadded = SchemeAccess::structure(job.scheme).unpadded;
  if (unpadded && !(job.rule && job.rule->prunes()))
    return cost_of_paths(
        {job.instance.is_one_regular() ? job.instance : with_dummies(job.instance), *unpadded});
  if (job.instance.graph().vertex_count() == 0) return {};
  const std::optional<Size> size = Size::of(job);
  if (!size) return unreachable;
  const double n = size->n;
  const bool is_padded = size->dummies() > 0, is_asked = job.rule && !job.rule->prunes();
  const double clocks =
      job.rule && job.rule->rounds > 1 ? static_cast<double>(job.rule->rounds - 1) * n / 3 : 1;
  const double states = is_padded ? std::pow(4, n) * n * n / 16 : std::pow(3, n) / 2 * clocks;
  const double branches = is_padded ? 3 * n * n : n / 3 * (1 + 2 * size->edges / n);
  if (states > (is_padded ? 1e6 : 4e6)) return unreachable;
  // Each memory has a probability of its own, so the fractions grow with their number too.
  const auto memories =
      static_cast<double>(SchemeAccess::codes(job.scheme).memory_count(job.instance.graph()));
  const double bits = memories * size->bits();
  return {memories * states * branches * (2e-6 * (is_asked ? n : 1) + 3 * rational_step_seconds(bits / 2)),
          memories * states / 2 * (500 + bits / 4)};
}

}  // namespace

std::optional<Work> by_paths(const Job& job) {
  return Work{
      cost_of_paths(job), [job](const Resources& resources) {
        return selection_by_paths(job.instance, replayed(job.scheme, job.instance.graph()), resources).ratio;
      }};
}

Scheme replayed(const Scheme& scheme, const Graph& graph) {
  const SchemeStructure& structure = SchemeAccess::structure(scheme);
  const bool switches = structure.rule && structure.rule->rounds > 1;
  return graph.vertex_count() <= (switches ? 3 : 4) ? structure.plain.value_or(scheme) : tuned(scheme);
}

template <Number N>
void explore_arrivals(const OnlineRun<N>& fresh, const PlayArrival<N>& play, const Resources& resources) {
  const std::size_t n = fresh.instance().graph().vertex_count();
  RunLaw<N> law;
  law.emplace(fresh, N(1));
  for (std::size_t arrived = 0; arrived < n; ++arrived) {
    const RunLaw<N> ready = after_preparation(std::exchange(law, {}));
    std::size_t done = 0;
    for (const auto& state : ready) {
      const N each = state.second / from_count<N>(n - arrived);
      for (Vertex v = 0; v < n; ++v) {
        if (state.first.history().has_arrived(v)) continue;
        for_each_branch(each, [&](Explorer<N>& explorer) {
          OnlineRun<N> run = state.first;
          play(run, v, explorer);
          if (arrived + 1 < n) add_run(law, std::move(run), explorer.probability());
        });
      }
      checkpoint(resources, share_of(arrived * ready.size() + ++done, n * ready.size()));
    }
  }
}

template <Number N>
PathsResult<N> selection_by_paths(const Instance<N>& instance, const Scheme& scheme,
                                  const Resources& resources) {
  const std::size_t m = instance.graph().edge_count();
  PathsResult<N> result{std::vector<N>(m), std::vector<N>(m)};
  const auto play = [&](OnlineRun<N>& run, Vertex v, Explorer<N>& explorer) {
    const auto batch = run.arrive(v, explorer);
    // No branch has an edge with x = 0 active, so a copy of the run is asked about it.
    std::vector<std::pair<EdgeId, N>> would_accept;
    for (const Incidence& incidence : batch) {
      if (instance.x(incidence.edge) != 0) continue;
      for_each_branch(N(1), [&](Explorer<N>& aside) {
        if (OnlineRun<N>(run).would_accept(incidence.edge, aside)) {
          would_accept.emplace_back(incidence.edge, aside.probability());
        }
      });
    }
    const auto active = sample_active(instance, batch, explorer);
    if (run.reveal(active, explorer)) result.selected[*active] += explorer.probability();
    for (const auto& [edge, probability] : would_accept)
      result.ratio[edge] += probability * explorer.probability();
  };

  explore_arrivals<N>(OnlineRun<N>(instance, scheme), play, resources);
  for (EdgeId e = 0; e < m; ++e) {
    if (instance.x(e) != 0) result.ratio[e] = result.selected[e] / instance.x(e);
  }
  return result;
}

template void explore_arrivals(const OnlineRun<double>&, const PlayArrival<double>&, const Resources&);
template void explore_arrivals(const OnlineRun<Rational>&, const PlayArrival<Rational>&, const Resources&);
template PathsResult<double> selection_by_paths(const Instance<double>&, const Scheme&, const Resources&);
template PathsResult<Rational> selection_by_paths(const Instance<Rational>&, const Scheme&, const Resources&);

}  // namespace rcrs::detail
