// The algorithms of Section 4: prophet matching, Query-Commit and Price of Information, over any scheme.
// A Plan is the work done before anything is known. An ApplicationRun follows it, one arrival at a time, and
// learns values only from an Oracle. docs/applications.md has examples.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "rcrs/reference/online.hpp"
#include "rcrs/reference/simulate.hpp"
#include "rcrs/reference/stochastic_graph.hpp"

namespace rcrs {

namespace detail {
template <Number N>
struct PlanData;
struct PlanAccess;
}  // namespace detail

template <Number N>
struct Query {
  EdgeId edge = 0;
  N value{};
  bool operator==(const Query&) const = default;
};

/// Stands between one run and the world. It asks about an edge at most once, and records and charges that.
template <Number N>
class Oracle {
 public:
  /// `world` gives an edge's value: one that its law lists, or 0. An absent Query-Commit edge has value 0.
  Oracle(StochasticGraph<N> graph, std::function<N(EdgeId)> world);
  /// A world that draws each value from its law when asked. `chance` must outlive the oracle.
  Oracle(const StochasticGraph<N>& graph, Chance<N>& chance);

  /// Throws an InputError if the world gives any other value.
  N query(EdgeId edge);
  /// The edge shows 0 from now on, whatever it showed before, as when one of its ends has left. If it was not
  /// queried, the world is not asked about it and nothing is charged. The world may call this as it answers.
  void give_up(EdgeId edge);
  bool was_queried(EdgeId edge) const { return position_.at(edge).has_value(); }
  /// The queries so far, in the order in which they were asked.
  std::span<const Query<N>> queries() const { return queries_; }
  /// The search costs of all the queries.
  const N& cost() const { return cost_; }

 private:
  StochasticGraph<N> graph_;
  std::function<N(EdgeId)> world_;
  std::vector<Query<N>> queries_;
  std::vector<std::optional<std::uint32_t>> position_;
  /// It is empty until the first edge is given up.
  std::vector<bool> is_given_up_;
  N cost_{};
};

/// Made by `floating_plan`, or by `exact_plan` of rcrs::exact. It never changes, and copies share storage.
template <Number N>
class Plan {
 public:
  Problem problem() const;
  const StochasticGraph<N>& graph() const;
  /// False only for the paper's prophet.
  bool has_lp() const;
  /// What the scheme is given: x is the probability that an edge is active.
  const Instance<N>& instance() const;
  /// Lemma 13's tau. For an edge that costs nothing, its largest value.
  const N& threshold(EdgeId edge) const;

  /// What the active edges are worth, of which a c-selectable scheme earns the share c. It is the LP's
  /// objective at x or, for a plan without an LP, the expected maximum-weight matching.
  const N& value() const;
  /// No policy earns more than this bound. It exceeds `value` by the LP's gap and by the loss to grouping. It
  /// is missing if the prophet's marginals were estimated.
  const std::optional<N>& bound() const;
  /// The most by which grouping has divided the LP's value. It is 1 if no values were merged.
  const N& grouping_factor() const;
  /// How many matchings were averaged to estimate x and `value`; 0 if they are not estimates.
  std::uint64_t samples() const;
  /// The most that this estimate takes off c, on average over its samples.
  double sampling_loss() const;

  /// An arriving vertex draws one of its query orders, with these probabilities. A plan without an LP has
  /// none.
  std::span<const N> order_weights(Vertex v) const;
  /// The vertex tries these edges in turn, and stops at the first that shows at least the value beside it.
  std::vector<Query<N>> order(Vertex v, std::size_t index) const;

  Plan<double> rounded() const;

 private:
  friend struct detail::PlanAccess;
  explicit Plan(std::shared_ptr<const detail::PlanData<N>> data) : data_(std::move(data)) {}
  std::shared_ptr<const detail::PlanData<N>> data_;
};

struct PlanOptions {
  /// Price of Information: values of an edge within a factor 1 + grouping of each other count as one, which
  /// divides the guarantee by at most that factor.
  Rational grouping{};
  /// The relative gap at which the floating-point LP stops. By default 1e-6 where that is quick, else 1e-4.
  std::optional<double> lp_gap{};
  /// Prophet matching in floating point: estimate the marginals from so many matchings. By default they are
  /// exact if that is quick, and otherwise the number follows from the size.
  std::optional<std::uint64_t> samples{};
  std::uint64_t seed = 1;
  Resources resources{};
  /// Prophet matching: take x from the LP of Price of Information, with all costs 0, and not from the
  /// heaviest matching.
  bool prophet_by_lp = false;
  /// Prophet matching: count the worlds of probability 0 too when deciding whether to sample, as transcripts
  /// of version 1 need.
  bool counts_impossible_worlds = false;
};

/// Takes polynomial time. Throws an InputError if the laws do not suit the problem.
Plan<double> floating_plan(const StochasticGraph<Rational>& graph, Problem problem,
                           const PlanOptions& options = {});
Plan<double> floating_plan(const StochasticGraph<double>& graph, Problem problem,
                           const PlanOptions& options = {});

/// Returns what a solver or sampling contributed to the plan, as JSON. Later releases can read it.
std::string to_json(const Plan<double>& plan);
/// Reads that JSON, given the arguments that made the plan. Throws an InputError if it does not fit them.
Plan<double> parse_plan(std::string_view json, const StochasticGraph<Rational>& graph, Problem problem,
                        const Rational& grouping = 0);

/// The guarantee needs the vertices in uniform order, as `random_order` gives them. Construction builds the
/// scheme's tables; copy a fresh run to share them.
template <Number N>
class ApplicationRun {
 public:
  ApplicationRun(Plan<N> plan, const Scheme& scheme);

  /// Queries some of v's edges to earlier vertices (a prophet sees all that can have a value), and returns
  /// the one that joins the matching, if any. If the oracle throws, the run cannot go on.
  std::optional<EdgeId> arrive(Vertex v, Oracle<N>& oracle, Chance<N>& chance);

  const History& history() const { return run_.history(); }
  std::span<const EdgeId> matching() const { return run_.matching(); }
  /// The total value of the matching. The oracle has the costs.
  const N& value() const { return value_; }

 private:
  Plan<N> plan_;
  OnlineRun<N> run_;
  N value_{};
};

extern template class Oracle<double>;
extern template class Oracle<Rational>;
extern template class Plan<double>;
extern template class Plan<Rational>;
extern template class ApplicationRun<double>;
extern template class ApplicationRun<Rational>;

struct ApplicationEstimate {
  /// The algorithm's expected value, net of costs.
  Estimate value;
  /// The same for the plain greedy policy, which uses no scheme.
  Estimate greedy;
  /// The expected maximum-weight matching, for prophet matching.
  std::optional<Estimate> offline_optimum;
  std::vector<EdgeEstimate> edges;

  bool operator==(const ApplicationEstimate&) const = default;
};

/// A number of trials that takes roughly so many seconds of one core. It depends on the plan's size alone.
std::uint64_t affordable_trials(const Plan<double>& plan, double seconds);

/// Plays whole runs in sampled worlds. A seed gives the same result on any number of threads.
ApplicationEstimate simulate(const Plan<double>& plan, const Scheme& scheme,
                             const SimulationOptions& options = {});

/// The sample's standard deviation over the root of its size. That is no proved bound, as an interval is, but
/// with many runs the mean lies within two of them about 95 times in 100. With one run it is infinite.
struct StandardErrors {
  double value = 0;
  double greedy = 0;
  double offline_optimum = 0;
};

struct EstimateWithQueries : ApplicationEstimate {
  /// The mean number of queries in a run of the algorithm, and of greedy.
  double queries = 0;
  double greedy_queries = 0;
  StandardErrors standard_errors{};
};

EstimateWithQueries simulate_with_queries(const Plan<double>& plan, const Scheme& scheme,
                                          const SimulationOptions& options = {});

}  // namespace rcrs
