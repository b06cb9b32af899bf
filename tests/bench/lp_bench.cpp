// The linear programs: each routine beside its plain version where that can finish, then at full size.
// RCRS_BENCH_POOL may name a PrefLib kidney pool, which is solved with p = 0.3.
#include <benchmark/benchmark.h>

#include <cstdlib>

#include "exact/lp/atom_lp.hpp"
#include "exact/lp/every_row.hpp"
#include "rcrs/exact/optimal.hpp"
#include "rcrs/reference/read.hpp"
#include "reference/core/parallel.hpp"
#include "reference/fast/floating_lp.hpp"
#include "reference/fast/separation.hpp"
#include "reference/paper/lemma_10_lemma_16_decomposition.hpp"
#include "tests/reference/polytope/programs.hpp"

namespace rcrs::detail {
namespace {

/// The argument is the number of threads.
void solve_and_decompose(benchmark::State& state, const AtomProgram<double>& program, double gap) {
  const Resources resources{.threads = static_cast<unsigned>(state.range(0))};
  FloatingLpSolution solution;
  for ([[maybe_unused]] auto iteration : state) {
    solution = solve_floating_lp(program, gap, resources);
    const auto stars = atoms_by_vertex(program);
    parallel_for(stars.size(), resources, [&](std::size_t v, unsigned) {
      benchmark::DoNotOptimize(decompose<double>(program, stars[v], solution.x));
    });
  }
  state.counters["edges"] = static_cast<double>(program.graph.edge_count());
  state.counters["value"] = solution.value;
  state.counters["gap"] = 1 - solution.value / solution.bound;
}

void lp_pool_generated(benchmark::State& state) {
  solve_and_decompose(state, sample::kidney_pool(528, 1), 1e-6);
}

void lp_pool_file(benchmark::State& state) {
  ReadOptions options;
  options.p = "0.3";
  const auto pool =
      read_stochastic_graph(std::getenv("RCRS_BENCH_POOL"), Problem::query_commit, options).rounded();
  AtomProgram<double> program{pool.graph(), {}};
  for (EdgeId e = 0; e < pool.graph().edge_count(); ++e) {
    for (const auto [probability, value] : pool.law(e).outcomes) {
      if (value > 0) program.atoms.push_back({e, probability, value});
    }
  }
  solve_and_decompose(state, program, 1e-6);
}

void lp_sure_edges(benchmark::State& state) {
  solve_and_decompose(state, sample::irregular_program<double>(1000, 10'000, 1, 1), 1e-4);
}

void lp_four_values_and_costs(benchmark::State& state) {
  solve_and_decompose(state, sample::with_costs(sample::irregular_program<double>(1000, 10'000, 4, 1), 1),
                      1e-4);
}

/// Small enough for every row to be written out.
template <Number N>
AtomProgram<N> small_lp() {
  return sample::irregular_program<N>(8, 14, 2, 1);
}

void lp_small_plain(benchmark::State& state) {
  const auto program = small_lp<Rational>();
  for ([[maybe_unused]] auto iteration : state) benchmark::DoNotOptimize(maximize(with_every_row(program)));
}

void lp_small_exact(benchmark::State& state) {
  const auto program = small_lp<Rational>();
  for ([[maybe_unused]] auto iteration : state) benchmark::DoNotOptimize(solve_exact_lp(program));
}

void lp_small_floating(benchmark::State& state) { solve_and_decompose(state, small_lp<double>(), 1e-9); }

/// The arguments are the vertices and the edges. Each x has two decimals.
void best_scheme(benchmark::State& state) {
  std::mt19937_64 random(1);
  const Graph graph = sample::random_graph(state.range(0), state.range(1), random);
  const Instance<Rational> instance(graph, sample::two_decimal_weights(graph, random));
  for ([[maybe_unused]] auto iteration : state) benchmark::DoNotOptimize(optimal_selection(instance));
}

void on_one_thread_and_two(benchmark::internal::Benchmark* benchmark) {
  benchmark->ArgName("threads")->Arg(1)->Arg(2)->UseRealTime()->Unit(benchmark::kSecond);
}

BENCHMARK(lp_pool_generated)->Apply(on_one_thread_and_two);
[[maybe_unused]] const auto* const pool_file_benchmark =
    std::getenv("RCRS_BENCH_POOL") == nullptr
        ? nullptr
        : benchmark::RegisterBenchmark("lp_pool_file", lp_pool_file)->Apply(on_one_thread_and_two);
BENCHMARK(lp_sure_edges)->Apply(on_one_thread_and_two);
BENCHMARK(lp_four_values_and_costs)->Apply(on_one_thread_and_two);
BENCHMARK(lp_small_plain)->Unit(benchmark::kMillisecond);
BENCHMARK(lp_small_exact)->Unit(benchmark::kMillisecond);
BENCHMARK(lp_small_floating)->ArgName("threads")->Arg(1)->Unit(benchmark::kMillisecond);
BENCHMARK(best_scheme)
    ->ArgNames({"vertices", "edges"})
    ->Args({8, 28})
    ->Args({12, 20})
    ->Unit(benchmark::kSecond);

}  // namespace
}  // namespace rcrs::detail
