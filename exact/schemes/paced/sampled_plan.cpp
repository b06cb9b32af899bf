// Many runs go side by side, a round at a time, with one bit for each run. To delete v from the graph is to
// know that v comes later, so the room of uv is read off the runs in which one end is unmatched and the other
// is still absent.
#include "exact/schemes/paced/sampled_plan.hpp"

#include <numeric>

#include "rcrs/reference/simulate.hpp"
#include "reference/core/twins.hpp"
#include "reference/fast/simulation/pick_tables.hpp"
#include "reference/schemes/scheduled.hpp"

namespace rcrs::detail {
namespace {

using Picks = PickTables<std::int32_t>;
/// One bit for each run of a block.
using RunBits = std::uint64_t;
constexpr std::size_t runs_in_a_block = 64;

/// Each stream has room for 2^36 draws.
CounterBits planning_stream(std::uint64_t purpose, std::uint64_t number) { return {purpose, number << 36U}; }

/// Keeps each bit with probability 1 / divisor, by comparing random digits with those of that fraction.
RunBits thinned(RunBits open, std::size_t divisor, CounterBits& random) {
  RunBits kept = 0;
  for (std::size_t rest = 2; open != 0; rest *= 2) {
    const RunBits digit = rest >= divisor ? ~RunBits{0} : 0, drawn = random();
    rest -= divisor & digit;
    kept |= open & digit & ~drawn;
    open &= ~(digit ^ drawn);
  }
  return kept;
}

class SampledRounds {
 public:
  /// All is given for each row of the schedule, whose edges are measured together.
  SampledRounds(const Graph& graph, const Picks& picks, const Schedule<double>& schedule, std::size_t rows,
                std::size_t blocks, const Resources& resources)
      : graph_(graph),
        picks_(picks),
        row_of_edge_(schedule.row_of_edge),
        rounds_(schedule.rounds),
        resources_(resources),
        blocks_(blocks, std::vector<Marks>(graph.vertex_count())),
        reached_(rows),
        room_(rows) {}

  double reached(std::size_t row) const { return reached_[row]; }
  double room(std::size_t row) const { return room_[row]; }

  void play_round(const std::vector<double>& accept) {
    std::vector tallies(worker_count(resources_), Tally{std::vector<std::uint32_t>(graph_.vertex_count()),
                                                        std::vector<std::uint32_t>(graph_.edge_count())});
    parallel_for(blocks_.size(),
                 part_of(resources_, share_of(round_, rounds_), share_of(round_ + 1, rounds_)),
                 [&](std::size_t block, unsigned worker) {
                   play_block(blocks_[block], accept, planning_stream(1, block * rounds_ + round_));
                   count(blocks_[block], tallies[worker]);
                 });
    ++round_;
    std::vector<std::uint64_t> open(accept.size()), absent(accept.size());
    for (const Tally& tally : tallies) {
      for (EdgeId e = 0; e < graph_.edge_count(); ++e) {
        open[row_of_edge_[e]] += tally.open[e];
        absent[row_of_edge_[e]] += tally.absent[graph_.edge(e).u] + tally.absent[graph_.edge(e).v];
      }
    }
    for (std::size_t row = 0; row < accept.size(); ++row) {
      const double before = room_[row];
      if (absent[row] > 0) room_[row] = share_of(2 * open[row], absent[row]);
      reached_[row] += accept[row] * (before + room_[row]) / static_cast<double>(2 * rounds_);
    }
  }

 private:
  struct Marks {
    RunBits absent = ~RunBits{0};
    /// The vertex has arrived and is unmatched.
    RunBits free = 0;
  };
  struct Tally {
    std::vector<std::uint32_t> absent;
    std::vector<std::uint32_t> open;
  };

  /// A vertex in one run of a block, and its pick. That is the vertex itself if the schedule refused the
  /// edge.
  struct Arrival {
    Vertex vertex;
    Vertex pick;
    int run;
  };

  // The picks are made in the order of the vertices, which suits the cache. One shuffle of all the arrivals
  // then gives each run its own uniform order.
  void play_block(std::vector<Marks>& marks, const std::vector<double>& accept, CounterBits random) const {
    std::vector<Arrival> arrivals;
    arrivals.reserve(runs_in_a_block + 2 * marks.size() * runs_in_a_block / rounds_);
    for (Vertex v = 0; v < marks.size(); ++v) {
      RunBits now = thinned(marks[v].absent, rounds_ - round_, random);
      for (marks[v].absent &= ~now; now != 0; now &= now - 1)
        arrivals.push_back({v, v, std::countr_zero(now)});
    }
    // This loop has no branch to mispredict, so its misses of the cache overlap.
    for (Arrival& arrival : arrivals) {
      const auto [u, edge] = picks_.picker(arrival.vertex)(random());
      const bool is_accepted =
          static_cast<double>(static_cast<std::uint32_t>(random())) * 0x1p-32 < accept[row_of_edge_[edge]];
      arrival.pick ^= (u ^ arrival.vertex) & (0 - Vertex{is_accepted});
    }
    for (std::size_t i = 1; i < arrivals.size(); ++i)
      std::swap(arrivals[i], arrivals[multiply(random(), i + 1).high]);
    for (const Arrival arrival : arrivals) {
      const RunBits run = RunBits{1} << arrival.run;
      const RunBits matched = marks[arrival.pick].free & run;
      marks[arrival.pick].free ^= matched;
      marks[arrival.vertex].free |= run ^ matched;
    }
  }

  void count(const std::vector<Marks>& marks, Tally& tally) const {
    for (Vertex v = 0; v < marks.size(); ++v) tally.absent[v] += std::popcount(marks[v].absent);
    std::uint32_t* open = tally.open.data();
    for (const auto [u, v] : graph_.edges())
      *open++ += std::popcount((marks[u].free & marks[v].absent) | (marks[v].free & marks[u].absent));
  }

  const Graph& graph_;
  const Picks& picks_;
  const std::vector<std::uint32_t>& row_of_edge_;
  std::size_t rounds_;
  std::size_t round_ = 0;
  Resources resources_;
  std::vector<std::vector<Marks>> blocks_;
  std::vector<double> reached_, room_;
};

/// The entry uv of X^k is the probability that a walk of k picks leads from u to v. An error here only moves
/// a profile a little between its ends, so few walks are enough.
std::vector<double> sampled_odd_weights(const Graph& graph, const Picks& picks, std::size_t rounds,
                                        std::uint64_t walks, const Resources& resources) {
  const std::vector<double> factors = factors_of_even_walks<double>(rounds);
  std::vector<std::array<double, 2>> from_each_end(graph.edge_count());
  std::vector visits(worker_count(resources), std::vector<double>(graph.vertex_count()));
  parallel_for(graph.vertex_count(), resources, [&](std::size_t index, unsigned worker) {
    const auto start = static_cast<Vertex>(index);
    CounterBits random = planning_stream(2, start);
    for (const Incidence& at : graph.incident(start)) visits[worker][at.neighbor] = 0;
    for (std::uint64_t walk = 0; walk < walks; ++walk) {
      for (Vertex at = start, steps = 1; steps <= 2 * factors.size(); ++steps) {
        const Vertex next = picks.picker(at)(random()).first;
        if (next == std::exchange(at, next)) break;
        if (steps % 2 == 0) visits[worker][at] += factors[steps / 2 - 1];
      }
    }
    for (const auto [v, edge] : graph.incident(start))
      from_each_end[edge][v < start ? 1 : 0] = visits[worker][v];
  });
  std::vector<double> weights;
  weights.reserve(from_each_end.size());
  for (const auto [one, other] : from_each_end)
    weights.push_back((one + other) / static_cast<double>(2 * walks));
  return weights;
}

SampledPlan measured(const Instance<double>& instance, const Schedule<double>& schedule, std::uint64_t runs,
                     const Resources& resources) {
  Rule rule{.reads = Rule::Reads::round, .rounds = schedule.rounds};
  std::get<Scheduler<double>>(rule.schedulers) = [&](const Instance<double>&) {
    return SharedSchedule<double>(SharedSchedule<double>(), &schedule);
  };
  // Users are unlikely to give this seed, so that their own simulation is a further fresh one.
  const SimulationOptions options{runs, 0x706c616e6e6564U, 0.99, resources};
  const std::vector<EdgeEstimate> estimates = simulate(instance, scheduled("", rule, {}), options);
  double least = 1;
  for (EdgeId e = 0; e < estimates.size(); ++e) {
    if (instance.x(e) > 0) least = std::min(least, estimates[e].ratio.low);
  }
  constexpr double best_constant = 0.56766764161830641;
  return {runs, options.confidence, least, std::max(best_constant - least, 0.0)};
}

}  // namespace

std::uint64_t affordable_planning_runs(const Graph& graph, std::size_t rounds) {
  const std::size_t nanoseconds =
      graph.vertex_count() * (80 + rounds / 4) + graph.edge_count() * (2 + rounds / 12);
  return std::clamp<std::uint64_t>(60'000'000'000 / nanoseconds, 1024, 1U << 19U) / runs_in_a_block *
         runs_in_a_block;
}

Schedule<double> sampled_plan(const Instance<double>& instance, std::size_t rounds, Pacing pacing,
                              std::uint64_t runs, const Resources& resources) {
  const Graph& graph = instance.graph();
  // The edges between two classes of twins share a row, so that the engines can still count them.
  const std::optional<Twins> twins =
      twins_by(graph, [&](EdgeId e, EdgeId f) { return instance.x(e) == instance.x(f); });
  std::vector<EdgeId> first_edges(twins ? 0 : graph.edge_count());
  std::iota(first_edges.begin(), first_edges.end(), 0);
  Schedule<double> schedule{rounds, {}, twins ? twins->pair_of_edge : first_edges};
  if (twins) first_edges = twins->first_edge;
  require_room_for<double>(first_edges.size(), rounds);
  {
    const Picks picks(instance, {.reads = Rule::Reads::round}, resources);
    const std::vector<double> odd_of_edge =
        sampled_odd_weights(graph, picks, rounds, 256 + runs / 32, part_of(resources, 0, 0.05));
    std::vector<double> x, odd;
    for (const EdgeId e : first_edges) {
      x.push_back(instance.x(e));
      odd.push_back(odd_of_edge[e]);
    }
    SampledRounds forecast(graph, picks, schedule, x.size(), (runs - 1) / runs_in_a_block + 1,
                           part_of(resources, 0.05, 0.7));
    schedule.rows = paced_rows<double>(forecast, x, odd, rounds, pacing);
  }
  schedule.sampled = measured(instance, schedule, runs, part_of(resources, 0.7, 1));
  return schedule;
}

}  // namespace rcrs::detail
