// The policies that have a name in the library, and what is proved for each.
#include <cmath>

#include "reference/fast/marginals.hpp"
#include "reference/schemes/policies/bipartite.hpp"
#include "reference/schemes/policies/greedy.hpp"
#include "reference/schemes/policies/rounding.hpp"

namespace rcrs {
namespace {

using detail::PolicyAccess, detail::PolicyTraits;
using Waiting = std::function<std::vector<bool>(const Graph&)>;

const std::vector<Problem>& search_problems() {
  static const std::vector problems{Problem::query_commit, Problem::price_of_information};
  return problems;
}

/// A share that was computed in doubles is rounded down, by far more than their error.
Rational safe_share(const Rational& share) { return share; }
Rational safe_share(double share) {
  return fraction(std::lround(std::max(0.0, std::floor(share * 1e6 - 1e-3))), 1'000'000);
}

PolicyTraits rounding_with(const Scheme& scheme) {
  const auto guarantee = [share = scheme.guarantee()](const auto& plan) -> std::optional<Guarantee> {
    if (!share) return std::nullopt;
    using enum Guarantee::Yardstick;
    return Guarantee{plan.samples() > 0 ? safe_share(to_double(*share) - plan.sampling_loss()) : *share,
                     plan.problem() == Problem::prophet ? offline_optimum : lp};
  };
  return {.guarantee = {guarantee, guarantee}, .scheme = scheme};
}

}  // namespace

Policy Policy::paper(const Scheme& scheme) {
  PolicyTraits traits = rounding_with(scheme);
  traits.only_rounds = traits.needs_marginals = true;
  return PolicyAccess::with_traits(of<detail::Rounding>("paper", scheme, Waiting()), traits);
}

// With all costs 0, the algorithm of Theorem 14 looks only at the arriving vertex's edges and commits at
// once, so it is a prophet. Its LP is at least the offline optimum. The plan alone tells the two prophets
// apart.
Policy Policy::lp(const Scheme& scheme) {
  PolicyTraits traits = rounding_with(scheme);
  traits.problems = {Problem::prophet};
  traits.only_rounds = true;
  return PolicyAccess::with_traits(of<detail::Rounding>("lp", scheme, Waiting()), traits);
}

Policy Policy::finish(const Scheme& scheme) {
  PolicyTraits traits = rounding_with(scheme);
  traits.problems = search_problems();
  return PolicyAccess::with_traits(of<detail::Finished>("finish", paper(scheme)), traits);
}

Policy Policy::bipartite() {
  const Policy one_side_waits =
      of<detail::Rounding>("", pruned_greedy(detail::bipartite_pruning), Waiting(detail::waiting_side));
  const auto guarantee = [](const auto& plan) {
    return Guarantee{safe_share(detail::least_bipartite_ratio(plan.instance()))};
  };
  return PolicyAccess::with_traits(of<detail::Finished>("bipartite", one_side_waits),
                                   {.problems = search_problems(),
                                    .require_graph = detail::waiting_side,
                                    .guarantee = {guarantee, guarantee},
                                    .has_arriving_side = true});
}

Policy Policy::lp_order() {
  return PolicyAccess::with_traits(of<detail::GreedyByRank>("lp-order", true), {{Problem::query_commit}});
}

// In every world it takes the greedy matching on the capped values, which is half of the heaviest, and so of
// Lemma 13's bound.
Policy Policy::greedy() {
  const auto guarantee = [](const auto& plan) -> std::optional<Guarantee> {
    if (plan.problem() == Problem::prophet) return std::nullopt;
    return Guarantee{fraction(1, 2), Guarantee::Yardstick::best_policy};
  };
  return PolicyAccess::with_traits(of<detail::PlainGreedy>("greedy"),
                                   {.guarantee = {guarantee, guarantee}, .is_plain_greedy = true});
}

// Of equally good candidates the first is chosen, so those with a guarantee come first.
std::vector<Policy> candidate_policies(const StochasticGraph<Rational>& graph, Problem problem,
                                       const Scheme& scheme) {
  detail::require_suitable(graph, problem);
  if (problem == Problem::prophet) {
    std::vector candidates{Policy::lp(scheme), Policy::paper(scheme), Policy::greedy()};
    if (detail::marginals_work(detail::kappa_atoms(graph)) > detail::quick_marginals_work)
      candidates.erase(candidates.begin() + 1);
    return candidates;
  }
  std::vector<Policy> candidates{Policy::bipartite(), Policy::finish(scheme), Policy::paper(scheme),
                                 Policy::greedy()};
  try {
    candidates[0].require_suitable(graph.graph(), problem);
  } catch (const InputError&) {
    candidates.erase(candidates.begin());
  }
  if (problem == Problem::query_commit) candidates.push_back(Policy::lp_order());
  return candidates;
}

}  // namespace rcrs
