// The `paths` engine: the online code, run down every branch. Between arrivals, runs in the same state are
// merged, so the cost follows the number of states (3^n for a scheme without memory), and not of paths.

#include <map>

#include "exact/engines/engines.hpp"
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
constexpr std::size_t max_preparation_steps = 10'000;

template <Number N>
void add_run(RunLaw<N>& law, OnlineRun<N>&& run, const N& probability) {
  law.try_emplace(std::move(run)).first->second += probability;
  if (law.size() > max_run_states) {
    throw LimitError(fmt::format("the scheme has more than {} states on this instance", max_run_states),
                     {simulate_instead});
  }
}

template <Number N>
RunLaw<N> after_preparation(RunLaw<N> working) {
  RunLaw<N> ready;
  for (std::size_t step = 0; !working.empty(); ++step) {
    if (step == max_preparation_steps) throw IllegalMove("the scheme's prepare never returns false");
    RunLaw<N> still_working;
    for (const auto& state : working) {
      for_each_branch(state.second, [&](Explorer<N>& explorer) {
        OnlineRun<N> run = state.first;
        RunLaw<N>& target = SchemeAccess::state(run).prepare(explorer) ? still_working : ready;
        add_run(target, std::move(run), explorer.probability());
      });
    }
    working = std::move(still_working);
  }
  return ready;
}

}  // namespace

Scheme replayed(const Scheme& scheme, const Graph& graph) {
  const SchemeStructure& structure = SchemeAccess::structure(scheme);
  const bool switches = structure.unpadded && SchemeAccess::code<Rational>(*structure.unpadded).switches;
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
