// Each fast path beside the plain version that a property ties it to.
#include <benchmark/benchmark.h>

#include "exact/engines/residues.hpp"
#include "rcrs/reference/generate.hpp"
#include "reference/fast/simulation/tally.hpp"
#include "reference/paper/theorem_1_prune_greedy.hpp"
#include "tests/bench/plain_loop.hpp"
#include "tests/bench/plain_subsets.hpp"

namespace rcrs::detail {
namespace {

/// The first argument is the number of vertices.
Pruned<Rational> dense_weights(const benchmark::State& state) {
  const auto n = static_cast<std::size_t>(state.range(0));
  const Instance<Rational> instance = generate(Family::regular, n, n * (n - 1) / 2, 1);
  return pruned<Rational>(without_twins(instance.graph()), {instance.x().begin(), instance.x().end()},
                          {pruning_of(paper::f), true});
}

void subsets_in_integers(benchmark::State& state) {
  const Pruned<Rational> weights = dense_weights(state);
  std::vector<Rational> answer;
  while (state.KeepRunning()) answer = ratios_in_integers(weights);
  if (answer != ratios_by_residues(weights)) state.SkipWithError("the baseline and the residues disagree");
}

void subsets_by_residues(benchmark::State& state) {
  const Pruned<Rational> weights = dense_weights(state);
  const Resources resources{static_cast<unsigned>(state.range(1))};
  while (state.KeepRunning()) benchmark::DoNotOptimize(ratios_by_residues(weights, resources));
}

/// Arguments: vertices, trials, and threads or 0 for the plain loop. Both count the same things, tables
/// included.
void simulator(benchmark::State& state) {
  const auto vertices = static_cast<std::size_t>(state.range(0));
  const auto trials = static_cast<std::uint64_t>(state.range(1));
  const auto threads = static_cast<unsigned>(state.range(2));
  static std::optional<Instance<double>> instance;
  if (!instance || instance->graph().vertex_count() != vertices) {
    instance = generate(Family::regular, vertices, 5 * vertices, 1).rounded();
  }
  while (state.KeepRunning()) {
    benchmark::DoNotOptimize(threads == 0 ? tally_plainly(*instance, pruning_of(paper::f), trials, 1)
                                          : tally_in_batches(*instance, {pruning_of(paper::f), true},
                                                             {trials, 1, 0.99, {threads}}));
  }
  state.SetItemsProcessed(state.iterations() * state.range(0) * state.range(1));
}

BENCHMARK(subsets_in_integers)->DenseRange(14, 20, 2)->UseRealTime()->Unit(benchmark::kMillisecond);
BENCHMARK(subsets_by_residues)
    ->ArgsProduct({{14, 16, 18, 20}, {1, 2}})
    ->UseRealTime()
    ->Unit(benchmark::kMillisecond);
BENCHMARK(simulator)
    ->Args({1000, 10'000, 0})
    ->Args({1000, 100'000, 1})
    ->Args({1000, 100'000, 2})
    ->Args({1'000'000, 20, 0})
    ->Args({1'000'000, 200, 1})
    ->Args({1'000'000, 200, 2})
    ->UseRealTime()
    ->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace rcrs::detail
