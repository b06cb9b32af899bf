// A program written against release 0.1.0, which uses every public name of that release. It must never need
// an edit: new releases add to it in files of their own. Expected values are worked by hand in the manual.
#include <rcrs/exact/applications.hpp>
#include <rcrs/exact/optimal.hpp>
#include <rcrs/exact/selection.hpp>
#include <rcrs/properties/gtest.hpp>
#include <rcrs/properties/suite.hpp>
#include <rcrs/reference/applications.hpp>
#include <rcrs/reference/chance.hpp>
#include <rcrs/reference/error.hpp>
#include <rcrs/reference/graph.hpp>
#include <rcrs/reference/instance.hpp>
#include <rcrs/reference/number.hpp>
#include <rcrs/reference/online.hpp>
#include <rcrs/reference/read.hpp>
#include <rcrs/reference/resources.hpp>
#include <rcrs/reference/scheme.hpp>
#include <rcrs/reference/simulate.hpp>
#include <rcrs/reference/stochastic_graph.hpp>

namespace {

using namespace rcrs;

constexpr const char* examples = RCRS_SOURCE_DIR "/docs/examples/";

Instance<Rational> halves() {
  return {Graph({"a", "b", "c"}, {{0, 1}, {1, 2}, {0, 2}}), std::vector(3, fraction(1, 2))};
}

template <Number N>
struct AlwaysFirst final : Chance<N> {
  bool coin(const N& probability) override { return probability > 0; }
  std::size_t uniform(std::size_t) override { return 0; }
  std::optional<std::size_t> pick(std::span<const N> weights) override {
    return weights.empty() ? std::nullopt : std::optional<std::size_t>(0);
  }
};

template <Number N>
struct Coin {
  Coin(const Instance<N>&, int given) : sides(given) {}
  bool accepts(const Offer& offer, const History& history, Chance<N>& chance) const {
    return history.has_arrived(offer.earlier) && !history.is_matched(offer.earlier) &&
           chance.coin(N(1) / sides);
  }
  int sides;
};

template <Number N>
struct FirstEdgeOnly {
  struct Memory {
    bool done = false;
    auto operator<=>(const Memory&) const = default;
  };
  explicit FirstEdgeOnly(const Instance<N>&) {}
  Memory start() const { return {}; }
  bool prepare(const History&, Memory&, Chance<N>&) const { return false; }
  bool accepts(const Offer&, const History&, const Memory& memory, Chance<N>&) const { return !memory.done; }
  void observe(const Resolution& resolution, const History&, Memory& memory, Chance<N>&) const {
    memory.done |= resolution.selected && resolution.active->arriving == resolution.arriving;
  }
};

static_assert(MemorylessScheme<Coin<double>, double> && SchemeWithMemory<FirstEdgeOnly<double>, double> &&
              OnlineScheme<Coin<Rational>, Rational>);
static_assert(std::derived_from<LimitError, InputError> &&
              std::derived_from<InputError, std::runtime_error> &&
              std::derived_from<IllegalMove, std::logic_error>);

TEST(Release010, NumbersGraphsAndErrors) {
  EXPECT_EQ(to_string(fraction(Integer(2), Integer(-4))), "-1/2");
  EXPECT_EQ(to_double(parse_rational("25%")), to_double(0.25));
  EXPECT_EQ(number_cast<double>(fraction(1, 2)), 0.5);
  const Graph graph(3, {Edge{.u = 0, .v = 2}});
  EXPECT_EQ(graph.vertex_count() + graph.edge_count() + graph.edges().size(), 5U);
  EXPECT_EQ(graph.name(Vertex{2}), "2");
  EXPECT_EQ(graph.edge(EdgeId{0}), (Edge{0, 2}));
  const auto [neighbor, edge] = Incidence{.neighbor = graph.incident(0)[0].neighbor, .edge = 0};
  const Instance<Rational> instance(graph, {fraction(1, 4)});
  EXPECT_EQ(instance.slack(neighbor) + instance.x(edge), instance.x().size());
  EXPECT_FALSE(instance.rounded().is_one_regular());
  EXPECT_THROW(Instance<double>(instance.graph(), {2.0}), InputError);
  EXPECT_STREQ(LimitError("a").what(), InputError(std::string("a")).what());
  EXPECT_STREQ(IllegalMove("b").what(), "b");
}

TEST(Release010, Reading) {
  std::string notices;
  const ReadOptions options{.x = "w",
                            .p = {},
                            .value = {},
                            .cost = {},
                            .normalize = true,
                            .drop_loops = true,
                            .notice = [&](const std::string& text) { notices += text; },
                            .format = InputFormat::table,
                            .encoding = "utf-8",
                            .decimal_mark = ',',
                            .delimiter = ';',
                            .header_line = 0,
                            .columns = {"u", "v", "w"},
                            .comments = false};
  EXPECT_EQ(to_table(parse_instance("a;b;2,5\nb;b;1\n", options)), "u v x\na b 1\n");
  EXPECT_NE(notices, "");
  using enum InputFormat;
  EXPECT_EQ((std::vector{automatic, networkx, graph6, graphml, node_link, dimacs, matrix_market, wmd}.back()),
            static_cast<InputFormat>(8));
  EXPECT_TRUE(read_instance(std::string(examples) + "triangle.txt").is_one_regular());
  const auto laws = parse_stochastic_graph("u v p value\na b 1/2 3\n", Problem::prophet, {});
  EXPECT_EQ(to_table(laws, Problem::prophet), "u v p value\na b 1/2 3\n");
  const EdgeLaw<double> law{.outcomes = {Outcome<double>{.probability = 0.5, .value = 3}}, .cost = 0};
  EXPECT_EQ(laws.rounded().law(0), StochasticGraph<double>(laws.graph(), {law}).law(0));
  EXPECT_THROW(floating_plan(laws, Problem::selection), InputError);
}

TEST(Release010, SchemesAndEngines) {
  double progress = 0;
  const Resources resources{.threads = 1, .max_seconds = 1e6, .progress = [&](double p) { progress = p; }};
  for (const Engine engine : {Engine::fastest, Engine::paths, Engine::orders, Engine::subsets}) {
    EXPECT_EQ(
        exact_selection(halves(), prune_greedy(), ExactOptions{.engine = engine, .resources = resources}),
        (ExactSelection{.selected = std::vector(3, fraction(9, 32)),
                        .ratio = std::vector(3, fraction(9, 16)),
                        .worst_edge = 0}));
  }
  EXPECT_GT(progress, 0);
  const auto ratio = [](const Scheme& scheme) { return exact_selection(halves(), scheme).ratio[0]; };
  EXPECT_EQ(ratio(prune_greedy(PruneGreedyOptions{.pruning = "x", .padding = false})), ratio(greedy()));
  EXPECT_EQ(ratio(greedy()), complete_graph_bound(3));
  EXPECT_EQ(ratio(half()), fraction(1, 2));
  EXPECT_EQ(ratio(Scheme::of<Coin>("coin", 3)), fraction(8, 27));
  EXPECT_EQ(ratio(Scheme::of<FirstEdgeOnly>("first")), fraction(2, 3));
  EXPECT_EQ(ratio(optimal_scheme(resources)), fraction(2, 3));
  EXPECT_EQ(prune_greedy({"x/2", false}).name(), "prune-greedy with f(x) = x/2 without padding");
  EXPECT_EQ(optimal_selection(halves(), {1, 1e6, {}}),
            (OptimalSelection{.selectability = fraction(2, 3),
                              .price = std::vector(3, fraction(1, 3)),
                              .ratio = std::vector(3, fraction(2, 3))}));
}

TEST(Release010, OnlineRunsAndSimulation) {
  AlwaysFirst<Rational> first;
  OnlineRun<Rational> run(halves(), greedy());
  const OnlineRun<Rational> fresh = run;
  run.arrive(0, first);
  EXPECT_FALSE(run.reveal(std::nullopt, first));
  const auto active = sample_active(run.instance(), run.arrive(1, first), first);
  EXPECT_EQ(run.indicator(first), std::vector{run.would_accept(0, first)});
  EXPECT_TRUE(run.reveal(active, first));
  EXPECT_EQ(run.matching().size() + run.history().arrived_count(), 3U);
  EXPECT_LT(fresh.history(), run.history());
  EXPECT_EQ((Offer{.arriving = 1, .earlier = 0, .edge = 7}.edge), 7U);

  SeededChance<double> seeded(1, 2);
  EXPECT_EQ(random_order(5, seeded), (std::vector<Vertex>{2, 0, 1, 3, 4}));
  const SimulationOptions options{.trials = 1000, .seed = 1, .confidence = 0.999, .resources = {}};
  const EdgeEstimate edge = simulate(halves().rounded(), half(), options)[0];
  // The ratio is 1/2, so a quarter of the runs select the edge. Each margin is five standard deviations.
  const EdgeEstimate exact{.ratio = Estimate{0.5, 0.5, 0.5}, .selections = 250};
  EXPECT_NEAR(edge.ratio.value, exact.ratio.value, 0.08);
  EXPECT_NEAR(static_cast<double>(edge.selections), static_cast<double>(exact.selections), 69);
  EXPECT_NE(edge, exact);
  EXPECT_TRUE(edge.ratio.low < 0.5 && 0.5 < edge.ratio.high);
}

TEST(Release010, Applications) {
  const Problem problem = Problem::price_of_information;
  const auto graph =
      read_stochastic_graph(std::string(examples) + "price-of-information-by-hand.txt", problem);
  const PlanOptions options{.grouping = 0, .lp_gap = {}, .samples = {}, .seed = 1, .resources = {}};
  const Plan<Rational> plan = exact_plan(graph, problem, options);
  EXPECT_EQ(plan.problem(), problem);
  EXPECT_EQ(plan.threshold(0), 6);
  EXPECT_EQ(plan.bound(), plan.value());
  EXPECT_EQ(plan.samples() + static_cast<std::uint64_t>(plan.sampling_loss()), 0U);
  EXPECT_EQ(exact_performance(plan, prune_greedy(), {}),
            (ExactPerformance{.value = fraction(99, 32),
                              .selection = exact_selection(plan.instance(), prune_greedy())}));
  EXPECT_EQ(best_policy(graph, problem), fraction(17, 4));
  EXPECT_EQ(greedy_policy(graph, problem), offline_optimum(graph, problem));
  EXPECT_NEAR(floating_plan(graph.rounded(), problem).value(), 5.5, 1e-4);
  EXPECT_THROW(floating_plan(graph, Problem::query_commit, options), InputError);

  const ApplicationEstimate estimate = simulate(plan.rounded(), half(), {.trials = 1000});
  // The scheme earns half of the LP's 11/2, and greedy earns the optimum.
  const ApplicationEstimate exact{.value = {2.75},
                                  .greedy = {4.25},
                                  .offline_optimum = std::nullopt,
                                  .edges = std::vector<EdgeEstimate>(3)};
  EXPECT_TRUE(estimate.value.low < exact.value.value && exact.value.value < estimate.value.high);
  EXPECT_TRUE(estimate.greedy.low < exact.greedy.value && exact.greedy.value < estimate.greedy.high);
  EXPECT_LT(estimate.value.high, estimate.greedy.low);
  EXPECT_EQ(estimate.offline_optimum, exact.offline_optimum);
  EXPECT_EQ(estimate.edges.size(), exact.edges.size());
  EXPECT_NE(estimate, exact);
  AlwaysFirst<Rational> first;
  Oracle<Rational> drawn(plan.graph(), first);
  Oracle<Rational> oracle(graph, [&](EdgeId edge) { return drawn.query(edge); });
  ApplicationRun<Rational> run(plan, greedy());
  for (const Vertex v : {0U, 1U, 2U}) run.arrive(v, oracle, first);
  ASSERT_EQ(run.matching().size(), 1U);
  EXPECT_EQ(oracle.queries().back(), (Query<Rational>{.edge = run.matching()[0], .value = run.value()}));
  EXPECT_EQ(oracle.cost(), drawn.cost());
  EXPECT_EQ(run.history().arrived_count(), 3U);
}

TEST(Release010, Properties) {
  const PropertyOptions options{.cases = 3, .seed = 1, .filter = "Theorem 1:", .resources = {}};
  const auto [name, cases, failure] = check_properties(half(), fraction(1, 2), options).at(0);
  const PropertyResult result{.name = name, .cases = cases, .failure = failure};
  EXPECT_EQ(result.cases, 3U) << result.name << result.failure.value_or("");
  EXPECT_TRUE(has_properties(half(), fraction(1, 2), options));
}

}  // namespace
