// A policy is a whole algorithm for an application: it decides what to query and what to take. It learns
// values only from an Oracle and tosses coins only with a Chance, so the same code is run, simulated and
// analysed exactly. You write a class template like this one, and pass on Policy::of<FirstEdge>("first"):
//
//     template <rcrs::Number N>
//     struct FirstEdge {
//       explicit FirstEdge(const rcrs::Plan<N>&) {}
//       void play(rcrs::Game<N>& game) const {
//         if (game.is_free(0) && game.oracle().query(0) > 0) game.take(0);
//       }
//     };
#pragma once

#include "rcrs/reference/applications.hpp"
#include "rcrs/reference/detail/policy_state.hpp"

namespace rcrs {

template <Number N>
class PolicyRun;

/// What a policy plays with. A move against the problem's rules throws an IllegalMove:
/// - It may query, and take, only an edge whose ends are both unmatched, and take only one that it has
/// queried.
/// - It may not pay for an edge whose cost is at least its mean value, which can never be worth it.
/// - In Query-Commit, it takes an edge that it finds before it queries another, and no edge that is absent.
/// - A prophet takes only edges from the arriving vertex to earlier ones, and may look at all of those.
template <Number N>
class Game {
 public:
  Oracle<N>& oracle() { return oracle_; }
  Chance<N>& chance() { return chance_; }
  /// Whether the edge could be taken now.
  bool is_free(EdgeId edge) const;
  void take(EdgeId edge);
  /// The vertex that is arriving in prophet matching. In the other problems all are there from the start.
  std::optional<Vertex> arriving() const;

 private:
  friend class PolicyRun<N>;
  Game(PolicyRun<N>& run, Oracle<N>& oracle, Chance<N>& chance)
      : run_(run), oracle_(oracle), chance_(chance) {}
  void judge_queries(std::optional<EdgeId> taken);

  PolicyRun<N>& run_;
  Oracle<N>& oracle_;
  Chance<N>& chance_;
  std::size_t judged_ = oracle_.queries().size();
};

/// A policy that plays a whole run, or a prophet's whole arrival, in one call.
template <class P, class N>
concept WholePolicy = Number<N> && requires(const P policy, Game<N>& game) { policy.play(game); };

/// A policy that plays in steps, until `step` returns false. Between steps, exact analysis merges runs that
/// have the same Memory, the same matched vertices and the same answers on free edges, and it forgets all
/// other answers.
template <class P, class N>
concept SteppingPolicy =
    Number<N> && std::copyable<typename P::Memory> && std::totally_ordered<typename P::Memory> &&
    requires(const P policy, Game<N>& game, typename P::Memory& memory) {
      { policy.start() } -> std::same_as<typename P::Memory>;
      { policy.step(game, memory) } -> std::same_as<bool>;
    };

template <class P, class N>
concept PolicyCode = WholePolicy<P, N> || SteppingPolicy<P, N>;

/// A policy is proved to earn at least this share of the yardstick, in expectation.
struct Guarantee {
  enum class Yardstick { lp, offline_optimum, best_policy };
  Rational share;
  Yardstick yardstick = Yardstick::lp;
  bool operator==(const Guarantee&) const = default;
};

/// Any policy, for every plan and both number types.
class Policy {
 public:
  /// Wraps the class template P. For each plan it builds P<N>(plan, arguments...).
  template <template <class> class P, std::copyable... Arguments>
    requires PolicyCode<P<double>, double> && PolicyCode<P<Rational>, Rational>
  static Policy of(std::string name, Arguments... arguments) {
    const auto start = [=]<Number N>(const Plan<N>& plan) {
      if constexpr (SteppingPolicy<P<N>, N>) {
        return detail::PolicyState<N>(std::in_place, P<N>(plan, arguments...));
      } else {
        return detail::PolicyState<N>(std::in_place, detail::InOneStep<P<N>>{P<N>(plan, arguments...)});
      }
    };
    return {std::move(name), start, start};
  }

  /// The algorithms of Theorems 6, 7 and 14.
  static Policy paper(const Scheme& scheme);
  /// The paper's algorithm, and then greedy on the vertices that it left free. It keeps the scheme's
  /// guarantee.
  static Policy finish(const Scheme& scheme);
  /// The algorithm of Gamlath, Kale and Svensson (SODA 2019) for bipartite graphs, and then greedy.
  static Policy bipartite();
  /// Query-Commit greedy, by falling x/p. No guarantee is known for it.
  static Policy lp_order();
  /// A prophet that follows the LP of Price of Information, and so needs no matchings.
  static Policy lp(const Scheme& scheme);
  /// Greedy by value, or by Lemma 13's capped value.
  static Policy greedy();

  const std::string& name() const { return name_; }
  /// Throws an InputError if the policy is for other problems or other graphs.
  void require_suitable(const Graph& graph, Problem problem) const;
  /// The options that give it the kind of plan it needs.
  PlanOptions planning(PlanOptions options = {}) const;
  /// What is proved for it on this plan, if anything.
  template <Number N>
  std::optional<Guarantee> guarantee(const Plan<N>& plan) const;

 private:
  friend struct detail::PolicyAccess;
  Policy(std::string name, detail::StartPolicy<double> in_doubles, detail::StartPolicy<Rational> in_rationals)
      : name_(std::move(name)), start_(std::move(in_doubles), std::move(in_rationals)) {}

  std::string name_;
  std::tuple<detail::StartPolicy<double>, detail::StartPolicy<Rational>> start_;
  std::shared_ptr<const detail::PolicyTraits> traits_;
};

/// The built-in policies that suit the instance, from which `--policy best` chooses. The paper's prophet is
/// among them only if it need not sample its marginals.
std::vector<Policy> candidate_policies(const StochasticGraph<Rational>& graph, Problem problem,
                                       const Scheme& scheme);

/// One run of a policy. Construction builds the policy's tables; copy a fresh run to share them.
template <Number N>
class PolicyRun {
 public:
  PolicyRun(Plan<N> plan, const Policy& policy);

  /// In prophet matching, this begins an arrival. The guarantee needs the vertices in uniform order.
  void arrive(Vertex v);
  /// Plays on a little, and returns whether more remains of the run, or of a prophet's arrival. If the oracle
  /// throws, the run cannot go on.
  bool step(Oracle<N>& oracle, Chance<N>& chance);
  /// Plays all that remains of it.
  void play(Oracle<N>& oracle, Chance<N>& chance) {
    while (step(oracle, chance)) {
    }
  }

  bool has_arrived(Vertex v) const { return status_[v] != Status::absent; }
  /// The edges that were taken, in that order. The oracle has their values, and the costs.
  std::span<const EdgeId> matching() const { return matching_; }

 private:
  friend class Game<N>;
  friend struct detail::PolicyAccess;
  enum class Status : std::uint8_t { absent, unmatched, matched };

  Plan<N> plan_;
  detail::PolicyState<N> state_;
  std::vector<Status> status_;
  std::optional<Vertex> arriving_;
  bool is_playing_ = false;
  std::vector<EdgeId> matching_;
};

extern template class Game<double>;
extern template class Game<Rational>;
extern template class PolicyRun<double>;
extern template class PolicyRun<Rational>;

struct PolicyEstimate {
  std::string policy;
  /// The expected value, net of costs.
  Estimate value;
  /// The mean number of queries in a run, and for each edge the share of runs that took it.
  double queries = 0;
  std::vector<double> selected{};
};

/// Plays whole runs in sampled worlds. Two policies meet the same worlds if the seed is the same.
PolicyEstimate simulate(const Plan<double>& plan, const Policy& policy,
                        const SimulationOptions& options = {});

struct PolicyOptions {
  /// Its seed and resources serve the simulation too.
  PlanOptions planning{};
  /// The runs of each policy. By default their number follows from the instance's size.
  std::optional<std::uint64_t> trials{};
  /// With at least this probability, all the intervals and the error of the choice hold together.
  double confidence = 0.99;
};

struct PolicyChoice {
  Policy policy;
  Plan<double> plan;
  /// These come from fresh worlds, so the choice does not flatter them.
  PolicyEstimate estimate{};
  PolicyEstimate greedy{};
  /// For prophet matching.
  std::optional<Estimate> offline_optimum{};
  /// The estimates on which the choice was made, if there was more than one candidate.
  std::vector<PolicyEstimate> candidates{};
  /// No candidate earns more than the chosen one by over this.
  double error = 0;
  /// The best of the candidates' guarantees, less what the choice may have lost against that candidate.
  std::optional<Guarantee> guarantee{};
  std::uint64_t trials = 0;
};

/// Plans, plays the candidates on the same sampled worlds, and measures the one that earned most. With one
/// candidate it only measures that.
PolicyChoice choose_policy(const StochasticGraph<Rational>& graph, Problem problem,
                           const std::vector<Policy>& candidates, const PolicyOptions& options = {});

struct ChoiceWithErrors : PolicyChoice {
  StandardErrors standard_errors{};
  /// For each of `candidates`, the standard error of its value, and of its difference from the chosen one's.
  std::vector<double> candidate_errors{};
  std::vector<double> difference_errors{};
};

/// The same choice, with the standard errors of its estimates.
ChoiceWithErrors choose_policy_with_errors(const StochasticGraph<Rational>& graph, Problem problem,
                                           const std::vector<Policy>& candidates,
                                           const PolicyOptions& options = {});

}  // namespace rcrs
