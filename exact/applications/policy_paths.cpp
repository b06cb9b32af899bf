// The `paths` engine on any policy.
#include <cmath>
#include <map>

#include "exact/applications/performance.hpp"
#include "reference/applications/policy_access.hpp"

namespace rcrs::detail {
namespace {

constexpr std::size_t max_policy_runs = 2'000'000;
constexpr std::size_t max_policy_steps = 100'000;

/// A run between two steps, with the answers that can still matter to it.
struct KnowingRun {
  PolicyRun<Rational> run;
  std::map<EdgeId, Rational> answers;

  bool operator<(const KnowingRun& other) const {
    const auto order = PolicyAccess::future_of(run) <=> PolicyAccess::future_of(other.run);
    return std::is_neq(order) ? std::is_lt(order) : answers < other.answers;
  }
};

class PolicyPaths {
 public:
  PolicyPaths(const Plan<Rational>& plan, const Policy& policy)
      : plan_(plan), result_{policy.name(), 0, 0, std::vector<Rational>(graph_.edge_count())} {
    add({PolicyRun<Rational>(plan, policy), {}}, 1);
  }

  PolicyValue run(const Resources& resources) {
    for (std::size_t steps = 0; !law_.empty(); ++steps) {
      if (steps == max_policy_steps) throw IllegalMove("the policy's step never returns false");
      for (const auto& state : std::exchange(law_, {}))
        for_each_branch(state.second, [&](Explorer<Rational>& explorer) { step(state.first, explorer); });
      checkpoint(resources, share_of(steps, steps + graph_.vertex_count() + 1));
    }
    return std::move(result_);
  }

 private:
  /// Keeps a run that goes on. Between a prophet's arrivals, that is one for each vertex that can come next.
  void add(KnowingRun&& state, const Rational& probability) {
    if (PolicyAccess::is_playing(state.run)) {
      law_.try_emplace(std::move(state)).first->second += probability;
      if (law_.size() > max_policy_runs)
        throw LimitError(fmt::format("the policy has more than {} states on this instance", max_policy_runs),
                         {simulate_instead});
      return;
    }
    std::vector<Vertex> absent;
    for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
      if (!state.run.has_arrived(v)) absent.push_back(v);
    }
    for (const Vertex v : absent) {
      KnowingRun next{state.run, {}};
      next.run.arrive(v);
      add(std::move(next), probability / absent.size());
    }
  }

  void step(const KnowingRun& before, Explorer<Rational>& explorer) {
    Oracle<Rational> fresh(plan_.graph(), explorer);
    Oracle<Rational> oracle(plan_.graph(), [&](EdgeId e) {
      return before.answers.contains(e) ? before.answers.at(e) : fresh.query(e);
    });
    for (const auto& [edge, value] : before.answers) oracle.query(edge);
    KnowingRun after{before.run, {}};
    after.run.step(oracle, explorer);

    const Rational& probability = explorer.probability();
    Rational net = -fresh.cost();
    for (const EdgeId e : after.run.matching().subspan(before.run.matching().size())) {
      net += oracle.query(e);
      result_.selected[e] += probability;
    }
    if (net != 0) result_.value += probability * net;
    if (!fresh.queries().empty()) *result_.queries += probability * fresh.queries().size();

    // A prophet may look again at any edge of the arrival, and the others only at free edges.
    std::vector<bool> is_matched(graph_.vertex_count());
    for (const EdgeId e : after.run.matching())
      is_matched[graph_.edge(e).u] = is_matched[graph_.edge(e).v] = plan_.problem() != Problem::prophet;
    for (const auto& [edge, value] : oracle.queries()) {
      if (!is_matched[graph_.edge(edge).u] && !is_matched[graph_.edge(edge).v])
        after.answers.emplace(edge, value);
    }
    add(std::move(after), probability);
  }

  const Plan<Rational>& plan_;
  const Graph& graph_ = plan_.graph().graph();
  PolicyValue result_;
  std::map<KnowingRun, Rational> law_;
};

}  // namespace

PolicyValue value_by_paths(const Plan<Rational>& plan, const Policy& policy, const Resources& resources) {
  return PolicyPaths(plan, policy).run(resources);
}

Cost policy_paths_cost(const Plan<Rational>& plan, const Policy& policy) {
  const PlanData<Rational>& data = PlanAccess::data(plan);
  const auto n = static_cast<double>(data.graph.graph().vertex_count());
  double bits = 0;  // The logarithm of the number of worlds.
  for (EdgeId e = 0; e < data.graph.graph().edge_count(); ++e)
    bits += data.table.count(e) > 0 ? std::log2(data.graph.law(e).outcomes.size() + 1) : 0;
  const PolicyTraits& traits = PolicyAccess::traits(policy);
  if (traits.scheme) {
    const Cost rounding = whole_run_cost(plan, *traits.scheme);
    const double answers = plan.problem() == Problem::prophet ? 1 : std::exp2(bits / 2);
    return {rounding.seconds * answers, rounding.bytes * answers};
  }
  const double states = plan.problem() == Problem::prophet ? std::pow(3, n) * std::exp2(2 * bits / n)
                                                           : std::exp2(std::min(bits, bits / 2 + n / 2));
  return {states * (traits.has_arriving_side ? std::exp2(n / 2) : 1) * (bits + 1) * 1e-5, 0};
}

}  // namespace rcrs::detail
