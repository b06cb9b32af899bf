// Each wrong arrival must be refuted by the property that guards against it.
#include <gtest/gtest.h>

#include "tests/properties/refutation.hpp"

namespace rcrs::detail {
namespace {

using Batch = std::span<const Incidence>;

bool is_in_batch(Batch batch, EdgeId edge) { return std::ranges::count(batch, edge, &Incidence::edge) > 0; }

ArrivalOutcome reveal_if_in_batch(const PlanData<Rational>& plan, OnlineRun<Rational>& run, Batch batch,
                                  std::optional<AtomId> atom, Chance<Rational>& chance) {
  if (!atom || !is_in_batch(batch, plan.table[*atom].edge))
    return {std::nullopt, run.reveal(std::nullopt, chance)};
  return {atom, run.reveal(plan.table[*atom].edge, chance)};
}

ArrivalOutcome queries_where_refused(const PlanData<Rational>& plan, OnlineRun<Rational>& run, Vertex v,
                                     Batch batch, Oracle<Rational>& oracle, Chance<Rational>& chance) {
  const auto drawn = chance.pick(plan.mixtures[v].weights);
  const std::vector<AtomId>& order = plan.mixtures[v].orders.at(drawn.value());
  const auto found = std::ranges::find_if(order, [&](AtomId atom) {
    const EdgeId edge = plan.table[atom].edge;
    return is_in_batch(batch, edge) ? oracle.query(edge) >= plan.table.least(atom)
                                    : chance.coin(plan.table.hazard(atom));
  });
  return reveal_if_in_batch(plan, run, batch, found == order.end() ? std::nullopt : std::optional(*found),
                            chance);
}

ArrivalOutcome skips_the_private_coins(const PlanData<Rational>& plan, OnlineRun<Rational>& run, Vertex v,
                                       Batch batch, Oracle<Rational>& oracle, Chance<Rational>& chance) {
  PlanData<Rational> shortened = plan;
  for (auto& order : shortened.mixtures[v].orders) {
    std::erase_if(order, [&](AtomId atom) {
      return !is_in_batch(batch, plan.table[atom].edge) || !run.would_accept(plan.table[atom].edge, chance);
    });
  }
  return resolve_arrival(shortened, run, v, batch, oracle, chance);
}

ArrivalOutcome tries_low_values_first(const PlanData<Rational>& plan, OnlineRun<Rational>& run, Vertex v,
                                      Batch batch, Oracle<Rational>& oracle, Chance<Rational>& chance) {
  PlanData<Rational> reversed = plan;
  for (auto& order : reversed.mixtures[v].orders) std::ranges::reverse(order);
  return resolve_arrival(reversed, run, v, batch, oracle, chance);
}

ArrivalOutcome ignores_the_other_edges(const PlanData<Rational>& plan, OnlineRun<Rational>& run, Vertex,
                                       Batch batch, Oracle<Rational>& oracle, Chance<Rational>& chance) {
  std::vector<AtomId> seen;
  for (const auto [neighbor, edge] : batch) {
    if (const auto atom = plan.table.atom_of(edge, oracle.query(edge))) seen.push_back(*atom);
  }
  const std::vector<AtomId> matching = plan.matcher->heaviest(seen);
  return reveal_if_in_batch(plan, run, batch, matching.empty() ? std::nullopt : std::optional(matching[0]),
                            chance);
}

/// Hands the matcher the batch's atoms after all the others, and not in the order of the edges.
ArrivalOutcome lists_the_batch_last(const PlanData<Rational>& plan, OnlineRun<Rational>& run, Vertex,
                                    Batch batch, Oracle<Rational>&, Chance<Rational>& chance) {
  const auto is_seen = [&](AtomId atom) { return is_in_batch(batch, plan.table[atom].edge); };
  std::vector<AtomId> world = plan.table.draw_all(chance);
  std::ranges::stable_partition(world, std::not_fn(is_seen));
  const std::vector<AtomId> matching = plan.matcher->heaviest(world);
  const auto chosen = std::ranges::find_if(matching, is_seen);
  return reveal_if_in_batch(plan, run, batch,
                            chosen == matching.end() ? std::nullopt : std::optional(*chosen), chance);
}

ArrivalOutcome finds_nothing(const PlanData<Rational>&, OnlineRun<Rational>& run, Vertex, Batch,
                             Oracle<Rational>&, Chance<Rational>& chance) {
  return {std::nullopt, run.reveal(std::nullopt, chance)};
}

bool refutes(const std::string& name, const std::string& assertion, const ArrivalRule& rule,
             const Rational& claim = fraction(1, 2)) {
  return test::is_refuted({.scheme = half(), .claim = claim, .arrival = rule}, name, assertion);
}

TEST(WrongApplications, ARealQueryWhereTheIndicatorIsZero) {
  EXPECT_TRUE(refutes("Query-Commit: a successful query", "leaving_a_find", queries_where_refused));
  EXPECT_TRUE(refutes("Lemma 18", "leaving_a_find", queries_where_refused));
  EXPECT_TRUE(refutes("Price of Information: paths", "by_paths.value", queries_where_refused));
}

TEST(WrongApplications, NoPrivateCoins) {
  for (const char* name : {"Lemma 11", "Lemma 12", "Lemma 17", "the active edge's law"}) {
    EXPECT_TRUE(refutes(name, "active_law", skips_the_private_coins)) << name;
  }
  EXPECT_TRUE(refutes("Query-Commit: paths", "by_paths", skips_the_private_coins));
}

TEST(WrongApplications, LowValuesFirst) {
  EXPECT_TRUE(refutes("Lemma 17", "active_law", tries_low_values_first));
}

TEST(WrongApplications, AProphetThatDoesNotResample) {
  EXPECT_TRUE(refutes("prophet matching: resampling", "x_in_batch", ignores_the_other_edges));
  EXPECT_TRUE(refutes("prophet matching: paths", "by_paths", ignores_the_other_edges));
}

TEST(WrongApplications, AProphetWhoseTiesDependOnTheBatch) {
  EXPECT_TRUE(refutes("prophet matching: an arrival settles ties", "x_in_batch", lists_the_batch_last));
}

TEST(WrongApplications, TheTheoremsJudgeTheClaimAndTheCode) {
  for (const char* name : {"Theorem 6", "Theorem 7", "Theorem 14"}) {
    EXPECT_TRUE(refutes(name, "subject.claim", resolve_arrival<Rational>, fraction(8, 15))) << name;
    EXPECT_TRUE(refutes(name, "subject.claim", finds_nothing)) << name;
  }
}

/// A planner that sees each law changed.
Subject planning_on(const std::function<void(EdgeLaw<Rational>&)>& change) {
  return {
      .plan = [change](const StochasticGraph<Rational>& graph, Problem problem, const PlanOptions& options) {
        std::vector<EdgeLaw<Rational>> laws;
        for (EdgeId e = 0; e < graph.graph().edge_count(); ++e) change(laws.emplace_back(graph.law(e)));
        return exact_plan({graph.graph(), laws}, problem, options);
      }};
}

TEST(WrongYardsticks, AnLpWithCapacitiesThatAreTooSmall) {
  const auto squared =
      planning_on([](EdgeLaw<Rational>& law) { law.outcomes[0].probability *= law.outcomes[0].probability; });
  EXPECT_TRUE(test::is_refuted(squared, "Lemma 8", "offline <= subject.plan"));
}

TEST(WrongYardsticks, AnLpOverEachEdgesHighestValueAlone) {
  const auto highest = planning_on([](EdgeLaw<Rational>& law) { law.outcomes.resize(1); });
  EXPECT_TRUE(test::is_refuted(highest, "Lemma 15", "offline <= subject.plan"));
}

TEST(WrongYardsticks, TheMeanLessTheCostAsTheThreshold) {
  const auto net_mean = [](const EdgeLaw<Rational>& law) {
    Rational net = -law.cost;
    for (const auto& [probability, value] : law.outcomes) net += probability * value;
    return net;
  };
  EXPECT_TRUE(test::is_refuted({.threshold = net_mean}, "Lemma 13", "excess_over(threshold) =="));
}

TEST(WrongYardsticks, GroupsThatAreWiderThanStated) {
  const auto wide = [](const StochasticGraph<Rational>& graph, Problem problem, PlanOptions options) {
    options.grouping *= 10;
    return exact_plan(graph, problem, options);
  };
  EXPECT_TRUE(test::is_refuted({.plan = wide}, "footnote 4", "1 + options.grouping"));
}

}  // namespace
}  // namespace rcrs::detail
