// The run of any policy, with the referee that holds it to the problem's rules.
#include <fmt/core.h>

#include "reference/applications/plan.hpp"
#include "reference/applications/policy_access.hpp"

namespace rcrs {

void Policy::require_suitable(const Graph& graph, Problem problem) const {
  const detail::PolicyTraits& traits = detail::PolicyAccess::traits(*this);
  if (std::ranges::count(traits.problems, problem) == 0) {
    std::string served;
    for (const Problem each : traits.problems) {
      served += served.empty() ? "" : " and ";
      served += each == Problem::prophet        ? "prophet"
                : each == Problem::query_commit ? "query-commit"
                                                : "price-of-information";
    }
    throw InputError(fmt::format("the policy {} is for {}", name_, served),
                     {{"choose another {}", "policy"}});
  }
  if (traits.require_graph) traits.require_graph(graph);
}

PlanOptions Policy::planning(PlanOptions options) const {
  options.prophet_by_lp = !detail::PolicyAccess::traits(*this).needs_marginals;
  return options;
}

template <Number N>
std::optional<Guarantee> Policy::guarantee(const Plan<N>& plan) const {
  const auto& find = std::get<std::function<std::optional<Guarantee>(const Plan<N>&)>>(
      detail::PolicyAccess::traits(*this).guarantee);
  return find ? find(plan) : std::nullopt;
}

template <Number N>
std::optional<Vertex> Game<N>::arriving() const {
  return run_.arriving_;
}

template <Number N>
bool Game<N>::is_free(EdgeId edge) const {
  const auto [u, v] = run_.plan_.graph().graph().edge(edge);
  return run_.status_[u] == PolicyRun<N>::Status::unmatched &&
         run_.status_[v] == PolicyRun<N>::Status::unmatched &&
         (!arriving() || arriving() == u || arriving() == v);
}

// The matching changes only in `take`, so the queries since the last one were all made under the present
// matching.
template <Number N>
void Game<N>::judge_queries(std::optional<EdgeId> taken) {
  const Plan<N>& plan = run_.plan_;
  for (; judged_ < oracle_.queries().size(); ++judged_) {
    const auto& [edge, value] = oracle_.queries()[judged_];
    const auto refuse = [&, edge = edge](const char* fault) {
      throw IllegalMove(
          fmt::format("the policy queries edge {}, {}", plan.graph().graph().edge_name(edge), fault));
    };
    const auto [u, v] = plan.graph().graph().edge(edge);
    if (arriving() && !((arriving() == u || arriving() == v) && run_.has_arrived(u) && run_.has_arrived(v)))
      refuse("which does not join the arriving vertex to an earlier one");
    if (!arriving() && !is_free(edge)) refuse("which has a matched end");
    if (plan.graph().law(edge).cost > 0 && detail::PlanAccess::data(plan).table.count(edge) == 0)
      refuse("whose cost is at least its mean value");
    if (plan.problem() == Problem::query_commit && value > 0 &&
        (taken != edge || judged_ + 1 < oracle_.queries().size()))
      refuse("finds it, and does not take it at once");
  }
}

template <Number N>
void Game<N>::take(EdgeId edge) {
  const Graph& graph = run_.plan_.graph().graph();
  if (edge >= graph.edge_count()) throw IllegalMove(fmt::format("the graph has no edge number {}", edge));
  judge_queries(edge);
  const char* fault = !is_free(edge)               ? "is not free"
                      : !oracle_.was_queried(edge) ? "it has not queried"
                      : run_.plan_.problem() == Problem::query_commit && oracle_.query(edge) == 0
                          ? "is absent"
                          : nullptr;
  if (fault != nullptr)
    throw IllegalMove(fmt::format("the policy takes edge {}, which {}", graph.edge_name(edge), fault));
  run_.status_[graph.edge(edge).u] = run_.status_[graph.edge(edge).v] = PolicyRun<N>::Status::matched;
  run_.matching_.push_back(edge);
}

template <Number N>
PolicyRun<N>::PolicyRun(Plan<N> plan, const Policy& policy)
    : plan_(std::move(plan)),
      state_((policy.require_suitable(plan_.graph().graph(), plan_.problem()),
              detail::PolicyAccess::start(policy, plan_))),
      status_(plan_.graph().graph().vertex_count(),
              plan_.problem() == Problem::prophet ? Status::absent : Status::unmatched),
      is_playing_(plan_.problem() != Problem::prophet) {}

template <Number N>
void PolicyRun<N>::arrive(Vertex v) {
  if (plan_.problem() != Problem::prophet)
    throw InputError("vertices arrive only in prophet matching; call play");
  if (arriving_) throw InputError("a vertex is still arriving; call play");
  if (v >= status_.size() || has_arrived(v))
    throw InputError(fmt::format("no absent vertex has the number {}", v));
  status_[v] = Status::unmatched;
  arriving_ = v;
  is_playing_ = true;
}

template <Number N>
bool PolicyRun<N>::step(Oracle<N>& oracle, Chance<N>& chance) {
  if (!is_playing_) return false;
  Game<N> game(*this, oracle, chance);
  is_playing_ = state_.step(game);
  game.judge_queries(std::nullopt);
  if (!is_playing_) arriving_.reset();
  return is_playing_;
}

template std::optional<Guarantee> Policy::guarantee(const Plan<double>&) const;
template std::optional<Guarantee> Policy::guarantee(const Plan<Rational>&) const;
template class Game<double>;
template class Game<Rational>;
template class PolicyRun<double>;
template class PolicyRun<Rational>;

}  // namespace rcrs
