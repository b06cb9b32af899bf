// A program written against release 0.2.0, which uses the public names that the release added. It must never
// need an edit. Expected values are worked by hand, in the comments or in the manual.
#include <gtest/gtest.h>

#include <rcrs/exact/checker.hpp>
#include <rcrs/exact/compare.hpp>
#include <rcrs/exact/optimal.hpp>
#include <rcrs/exact/policies.hpp>
#include <rcrs/exact/search.hpp>
#include <rcrs/properties/conform.hpp>
#include <rcrs/properties/verify.hpp>
#include <rcrs/reference/generate.hpp>
#include <rcrs/reference/policy.hpp>
#include <rcrs/reference/pruning.hpp>
#include <rcrs/reference/twins.hpp>

namespace release_0_2 {
namespace {

using namespace rcrs;

Instance<Rational> full_edge() { return parse_instance("a b 1"); }
Instance<Rational> triangle() { return generate(Family::complete, 3); }
StochasticGraph<Rational> coin_edge(Problem problem = Problem::query_commit) {
  return parse_stochastic_graph("u v p value\na b 1/2 6\n", problem);
}

template <Number N>
struct EarlyOnly {
  static constexpr bool is_local = true;
  static constexpr bool treats_twins_alike = true;
  explicit EarlyOnly(const Instance<N>&) {}
  N switch_time() const { return N(1) / 2; }
  N acceptance(const Offer& offer, const Arrivals<N>& arrivals) const {
    const bool is_first = arrivals.count() == 1 && arrivals.load(offer.earlier) == 0;
    return is_first && arrivals.has_arrived(offer.earlier) && arrivals.is_early() ? 1 : 0;
  }
};

template <Number N>
struct FirstEdge {
  explicit FirstEdge(const Plan<N>&) {}
  void play(Game<N>& game) const {
    if (!game.arriving() && game.is_free(0) && game.chance().coin(1) && game.oracle().query(0) > 0)
      game.take(0);
  }
};

template <Number N>
struct Idle {
  using Memory = int;
  Idle(const Plan<N>&, int given) : steps(given) {}
  Memory start() const { return steps; }
  bool step(Game<N>&, Memory& left) const { return --left > 0; }
  int steps;
};

static_assert(SwitchingScheme<EarlyOnly<double>, double> && ArrivalScheme<EarlyOnly<double>, double>);
static_assert(WholePolicy<FirstEdge<double>, double> && SteppingPolicy<Idle<double>, double>);
static_assert(PolicyCode<Idle<Rational>, Rational>);

TEST(Release020, Schemes) {
  const auto ratio = [](const Scheme& scheme) { return exact_selection(full_edge(), scheme).ratio[0]; };
  // Both ends are early with probability 1/4, and the second of two arrivals has t = 2/3.
  EXPECT_EQ(ratio(Scheme::of<EarlyOnly>("early")), fraction(1, 4));
  const auto timed = [](auto x, auto t) { return x * t; };
  static_assert(TimedPruningFunction<decltype(timed)> && !PruningFunction<decltype(timed)>);
  EXPECT_EQ(ratio(pruned_greedy(timed)), fraction(2, 3));
  const FractionPruning halving{.f = [](const Rational& x, const Rational&) { return x / 2; },
                                .knows_time = false};
  EXPECT_EQ(ratio(prune_greedy_by(halving, false)), fraction(1, 2));
  EXPECT_EQ(ratio(two_phase({.switch_time = 0, .padding = true})), fraction(3, 5));
  EXPECT_EQ(ratio(optimal_scheme_without_twins()), 1);
  EXPECT_EQ(greedy().named("plain").with_guarantee(fraction(1, 3)).guarantee(), fraction(1, 3));
}

TEST(Release020, BoundsHardnessAndComparison) {
  const auto [ratio, worst_edge, min_ratio] = bounded_selection(triangle(), prune_greedy());
  EXPECT_TRUE(is_within_reach_of_bounds(triangle(), prune_greedy()) && worst_edge && ratio.size() == 3);
  EXPECT_TRUE(min_ratio.low <= 0.5625 && 0.5625 <= min_ratio.high);
  EXPECT_EQ(Interval::around(fraction(1, 2)), (Interval{0.5, 0.5}));
  const auto [vertex_count, bound, reached] = hardness(3, prune_greedy()).back();
  EXPECT_EQ(std::tuple(vertex_count, bound, reached),
            std::tuple(3U, complete_graph_bound(3), fraction(9, 16)));

  const auto [standings, selectability] = compare(full_edge(), {half()}, {.engine = Engine::fastest});
  const auto& [scheme, edge, least, bounds, limit] = standings.at(0);
  EXPECT_EQ(std::tuple(scheme, edge, least, limit), std::tuple("half", 0U, fraction(1, 2), ""));
  EXPECT_EQ(selectability, 1);
}

TEST(Release020, GraphsAndTwins) {
  const BlowUp sides{.sizes = {2, 3}, .pairs = {{0, 1}}};
  EXPECT_EQ(std::tuple(sides.vertex_count(), sides.edge_count({0, 1}), sides.degree({0, 1}, 0)),
            std::tuple(5U, 6U, 3U));
  const std::vector x{fraction(1, 3)};
  EXPECT_EQ(vertex_sums(sides, x), (std::vector<Rational>{1, fraction(2, 3)}));
  EXPECT_EQ(blown_up(sides, {"a", "b"}).edge_name(0), "a.1 b.1");
  const auto [classes, members, first_edge, pair_of_edge] = twins_of(blown_up(sides, x)).value_or(Twins());
  EXPECT_EQ(classes.sizes, sides.sizes);
  EXPECT_LE(without_twins(triangle().graph()).sizes.size(), max_twin_classes);
  const auto [vertices, edges, ends] = connected_components(triangle().graph()).at(0);
  EXPECT_EQ(ends.size(), 3U);
  for (const Family family : {Family::cycle, Family::path, Family::star, Family::book, Family::random,
                              Family::regular, Family::bipartite})
    EXPECT_GE(generate(family, 5, std::nullopt, 2).graph().vertex_count(), 5U);
  EXPECT_EQ(with_random_outcomes(triangle().graph(), Problem::prophet, 2).graph().edge_count(), 3U);
  EXPECT_EQ(likely_fraction(1.0 / 3), fraction(1, 3));
}

TEST(Release020, ReadersErrorsAndResources) {
  const ReadOptions options{.arcs = Arcs::undirected, .tolerance = 0, .spelling = {}};
  const EdgeRows rows{EdgeRows::Kind::table, false, {"a", "b"}, {{0, 1}}, {{"x", {"1/4"}}}};
  EXPECT_EQ(Catalogue(rows, options).take_instance(0).x(0), fraction(1, 4));
  EXPECT_EQ(Catalogue("Bw\n", options, std::in_place).take_graph(0).edge_count(), 3U);
  Catalogue two("Bw\nC~\n", options, std::in_place);
  std::size_t edges = 0;
  two.for_each_instance([&](std::size_t, const Instance<Rational>& instance) {
    return [&edges, count = instance.graph().edge_count()] { edges += count; };
  });
  EXPECT_EQ(edges, 9U);
  EXPECT_EQ(columns_of_ends({"x", "u", "v"}).first, 1U);
  EXPECT_EQ(as_comment("note"), "# note\n");

  InputError error("cause", {Remedy{"give {}", "x", "1"}});
  error.extend("line 3: ");
  EXPECT_EQ(error.cause(), "line 3: cause");
  const Spelling spell = [](const Remedy& remedy) { return remedy.setting + "=" + remedy.argument; };
  EXPECT_EQ(error.message(spell), with_remedies("line 3: cause", {{"give x=1"}}));
  const std::stop_source stopper;
  stopper.request_stop();
  const Deadline deadline({.max_seconds = 900, .stop = stopper.get_token(), .estimate = {}});
  EXPECT_THROW(checkpoint(), Interrupted);
  EXPECT_THROW(checkpoint({}, 0.5), Interrupted);
}

TEST(Release020, Policies) {
  const Plan<double> plan = floating_plan(coin_edge(), Problem::query_commit, Policy::greedy().planning());
  const Policy first = Policy::of<FirstEdge>("first");
  first.require_suitable(plan.graph().graph(), plan.problem());
  PolicyRun<double> run(parse_plan(to_json(plan), coin_edge(), Problem::query_commit), first);
  Oracle<double> oracle(plan.graph(), [](EdgeId) { return 6.0; });
  SeededChance<double> chance(1);
  run.play(oracle, chance);
  EXPECT_TRUE(run.has_arrived(0) && run.matching().size() == 1 && !run.step(oracle, chance));
  EXPECT_THROW(run.arrive(0), InputError);
  EXPECT_EQ(Policy::greedy().guarantee(plan), (Guarantee{fraction(1, 2), Guarantee::Yardstick::best_policy}));

  const auto [name, value, queries, selected] = simulate(plan, first, {.trials = 1000});
  const auto [mean, low, high] = value;
  EXPECT_TRUE(name == first.name() && low <= 3 && 3 <= high && queries == 1 && selected.size() == 1);
  EXPECT_EQ(simulate_with_queries(plan, greedy(), {.trials = 10}).greedy_queries, 1);
  const auto [policy, its_plan, estimate, baseline, optimum, candidates, error, guarantee, trials] =
      choose_policy(coin_edge(), Problem::query_commit, {Policy::of<Idle>("idle", 2), first},
                    {.planning = {.prophet_by_lp = false}, .trials = 500, .confidence = 0.9});
  EXPECT_EQ(std::tuple(policy.name(), candidates.size(), trials), std::tuple("first", 2U, 500U));

  const Plan<Rational> exact = exact_plan(coin_edge(), Problem::query_commit);
  for (const Policy& each : {Policy::finish(half()), Policy::bipartite(), Policy::lp_order(), first})
    EXPECT_EQ(exact_value(exact, each).value, 3);
  const auto [what, earned, asked, taken] = exact_value(exact, Policy::paper(half()));
  EXPECT_EQ(earned, fraction(3, 2));
  const PolicyAnalysis prophet =
      analyse_policies(coin_edge(Problem::prophet), Problem::prophet, {Policy::lp(half())});
  EXPECT_EQ(prophet.performance.value, fraction(3, 2));
  EXPECT_EQ(prophet.value_of(Guarantee::Yardstick::offline_optimum), prophet.offline_optimum);
  EXPECT_TRUE(prophet.left_out.empty() && prophet.candidates.size() == 1 && prophet.guarantee);
}

TEST(Release020, VerdictsAndCertificates) {
  const VerifyOptions options{Engine::fastest, 100, 2, true, 0, {}, false};
  const auto [exact, verdict, checks, trials, estimates, proved_ratio, bounds] =
      verify(triangle(), prune_greedy(), fraction(9, 16), options);
  EXPECT_EQ(verdict, Verdict::holds);
  const auto& [name, outcome, detail] = checks.at(0);
  EXPECT_NE(outcome, CrossCheck::Outcome::failed);
  const auto application = verify(coin_edge(), Problem::query_commit, half(), fraction(3, 5), options);
  EXPECT_EQ(application.verdict, Verdict::refuted);
  EXPECT_EQ(application.exact.achieved_ratio(), fraction(1, 2));
  const auto policies = candidate_policies(coin_edge(), Problem::query_commit, half());
  EXPECT_EQ(verify(coin_edge(), Problem::query_commit, policies, Guarantee{1}, options).verdict,
            Verdict::holds);

  const auto [plan, performance, by_greedy, best_policy, offline_optimum] =
      analyse_application(coin_edge(), Problem::query_commit, half());
  ASSERT_TRUE(has_certificate(plan));
  const auto [problem, vertex_count, edge_count, lp_value, failure] = check_certificate(certificate_of(plan));
  EXPECT_EQ(std::tuple(lp_value, failure.has_value()), std::tuple("3", false));
  EXPECT_THROW(check_certificate("{}"), MalformedCertificate);
  static_assert(std::derived_from<OversizedCertificate, MalformedCertificate>);
  static_assert(max_certificate_bytes > max_certificate_digits);
  static_assert(std::same_as<decltype(BrokenRule::rule), decltype(BrokenRule::cause)>);
}

TEST(Release020, ConformAndSearch) {
  const Player eager{[] {}, [](Vertex, std::optional<Vertex> active) { return active.has_value(); }};
  const auto [trials, illegal_move, edges, holds] =
      conform(full_edge(), eager, greedy(), {.trials = 100, .seed = 2, .false_alarm = 1e-3, .resources = {}});
  const auto& [expected, active, ratio, detectable, edge_holds] = edges.at(0);
  EXPECT_TRUE(holds && edge_holds && !illegal_move && expected == 1 && active == trials);

  std::size_t told = 0;
  const SearchOptions options{2, 50, 1, 0, 0, 1, [&](const SearchTask&) { ++told; }, {}, {}, false};
  SearchResults found = search(triangle().graph(), half(), options);
  const auto& [ratios, worst, exact] = found;
  const auto& [number, instance, min_ratio] = worst;
  EXPECT_EQ(std::tuple(ratios.size(), told, min_ratio), std::tuple(2U, 2U, fraction(1, 2)));
  EXPECT_FALSE(found.add(worst));
  Catalogue graphs("Bw\n", {}, std::in_place);
  EXPECT_EQ(search(graphs, half(), options).worst.min_ratio, fraction(1, 2));
}

}  // namespace
}  // namespace release_0_2
