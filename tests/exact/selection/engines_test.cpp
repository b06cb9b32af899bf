#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <numeric>

#include "exact/engines/paths.hpp"
#include "exact/engines/residues.hpp"
#include "rcrs/exact/selection.hpp"
#include "rcrs/reference/generate.hpp"
#include "rcrs/reference/read.hpp"
#include "reference/paper/theorem_1_prune_greedy.hpp"
#include "tests/support/files.hpp"
#include "tests/support/instruction_sets.hpp"

namespace rcrs::detail {
namespace {

Scheme scheme_in(const std::string& arguments) {
  if (arguments.ends_with("--scheme greedy")) return greedy();
  if (arguments.ends_with("--scheme two-phase")) return two_phase();
  if (arguments.find("--schedule") != std::string::npos)
    return read_schedule(test::case_path(arguments.substr(arguments.rfind(' ') + 1)));
  if (arguments.find("--prune") != std::string::npos)
    return prune_greedy({arguments.substr(arguments.rfind(' ') + 1)});
  return prune_greedy({.padding = !arguments.ends_with("--no-padding")});
}

/// Returns how many cases the engine reaches. The answers come from a separate program, and some from PRISM.
std::size_t check_known_answers(Engine engine) {
  const auto known = nlohmann::json::parse(test::contents_of(test::case_path("expected.json")));
  std::size_t reached = 0;
  for (const auto& [arguments, answer] : known["exact"].items()) {
    if (!answer.contains("selected")) continue;
    const Instance<Rational> instance =
        read_instance(test::case_path(arguments.substr(0, arguments.find(' '))));
    const Scheme scheme = scheme_in(arguments);
    try {
      if (engine == Engine::bounds) {
        const Interval found = bounded_selection(instance, scheme).min_ratio;
        const Rational least = parse_rational(answer["min_ratio"].get<std::string>());
        reached += Rational(found.low) <= least && least <= Rational(found.high) ? 1 : 0;
        continue;
      }
      const ExactSelection exact = exact_selection(instance, scheme, {engine});
      const Graph& graph = instance.graph();
      EXPECT_EQ(graph.edge_count(), answer["selected"].size());
      for (EdgeId e = 0; e < graph.edge_count(); ++e) {
        const std::string edge = graph.name(graph.edge(e).u) + " " + graph.name(graph.edge(e).v);
        EXPECT_EQ(to_string(exact.selected[e]), answer["selected"].at(edge).get<std::string>())
            << arguments << ", edge " << edge;
      }
      EXPECT_EQ(to_string(exact.ratio[*exact.worst_edge]), answer["min_ratio"].get<std::string>())
          << arguments;
      ++reached;
    } catch (const LimitError&) {
      EXPECT_EQ(arguments, "book7.txt");  // 9 vertices and 9 dummies
    }
  }
  return reached;
}

TEST(KnownAnswers, Bounds) { EXPECT_EQ(check_known_answers(Engine::bounds), 20U); }
TEST(KnownAnswers, Subsets) { EXPECT_EQ(check_known_answers(Engine::subsets), 20U); }
TEST(KnownAnswers, OrdersExhaustively) { EXPECT_EQ(check_known_answers(Engine::orders), 19U); }
TEST(KnownAnswers, PathsExhaustively) { EXPECT_EQ(check_known_answers(Engine::paths), 19U); }

TEST(CompleteGraphBound, HasTheKnownValues) {
  EXPECT_EQ(complete_graph_bound(2), 1);
  EXPECT_EQ(complete_graph_bound(3), fraction(2, 3));
  EXPECT_EQ(complete_graph_bound(4), fraction(17, 27));
  EXPECT_EQ(complete_graph_bound(5), fraction(49, 80));
  EXPECT_EQ(complete_graph_bound(6), fraction(5651, 9375));
  EXPECT_NEAR(to_double(complete_graph_bound(10'000)), (1 + std::exp(-2.0)) / 2, 2e-5);
  EXPECT_THROW(complete_graph_bound(1), InputError);
}

TEST(Sweep, GivesOneAnswerOnEveryInstructionSetAndThreadCount) {
  const Scheme scheme = prune_greedy();
  for (const Instance<Rational>& instance :
       {generate(Family::regular, 15, 105, 1), generate(Family::random, 11, 55, 1)}) {
    const Twins twins = *twins_of(instance);
    const Pruned<Rational> left = pruned(twins.classes, x_of_pairs(twins, instance), *rule_of(scheme));
    const auto greedily = [](const ClassOffer& offer) { return offer.state.counts[offer.earlier] > 0; };
    auto expected = mean_ratios<Rational>(
        left.classes, *forward_pass(left.classes, over_one_denominator(left.weights.at(1)), greedily));
    expected.resize(left.survival.width());
    std::ranges::transform(expected, left.survival.at(1), expected.begin(), std::multiplies());
    EXPECT_TRUE(ratios_by_residues(left, {1}) == expected);
    const BoundedSelection bounds = bounded_selection(instance, scheme, {1});
    test::with_each_instruction_set([&] {
      EXPECT_TRUE(ratios_by_residues(left, {2}) == expected);
      EXPECT_TRUE(bounded_selection(instance, scheme, {2}) == bounds);
    });
  }
}

TEST(Sweep, ThreadsThatShareLargeLayersAgreeWithTheBoundsExhaustively) {
  const Instance<Rational> instance = generate(Family::cycle, 21);
  const BoundedSelection bounds = bounded_selection(instance, greedy(), {1});
  const ExactSelection exact = exact_selection(instance, greedy(), {.resources = {2}});
  EXPECT_THAT(exact.ratio, ::testing::Each(exact.ratio[0]));
  EXPECT_GE(exact.ratio[0], Rational(bounds.min_ratio.low));
  EXPECT_LE(exact.ratio[0], Rational(bounds.min_ratio.high));
}

// 2^24 - 3 is the first prime that the engine would use.
TEST(Residues, SkipAPrimeThatDividesADenominator) {
  const Rational x = fraction(1'000'000, 16'777'213);
  const Instance<Rational> instance(Graph(3, {{0, 1}, {1, 2}}), {fraction(1, 2), x});
  EXPECT_EQ(exact_selection(instance, greedy()).ratio[0], 1 - x / 3);
}

TEST(Subsets, TreatsComponentsApartWhenThereAreNoDummies) {
  std::vector<Edge> edges;
  edges.reserve(300);
  for (Vertex v = 0; v < 300; ++v) edges.push_back({v, (v + 100) % 300});
  const Instance<Rational> triangles(Graph(300, edges), std::vector(300, fraction(1, 2)));
  EXPECT_THAT(exact_selection(triangles, prune_greedy()).selected, ::testing::Each(fraction(9, 32)));
}

TEST(Engines, GiveAnEdgeWithZeroXTheProbabilityOfAcceptance) {
  const Instance<Rational> instance(Graph(3, {{0, 1}, {1, 2}}), {0, 1});
  for (const Engine engine : {Engine::paths, Engine::orders, Engine::subsets}) {
    const ExactSelection exact = exact_selection(instance, greedy(), {engine});
    EXPECT_EQ(exact.ratio[0], fraction(2, 3));
    EXPECT_EQ(exact.selected[0], 0);
    EXPECT_EQ(exact.worst_edge, 1U);
  }
}

TEST(Engines, RefuseWhatIsPastTheirReach) {
  const auto refuses = ::testing::ThrowsMessage<LimitError>(::testing::HasSubstr("simulate"));
  EXPECT_THAT([] { exact_selection(generate(Family::cycle, 1000), prune_greedy()); }, refuses);
  EXPECT_THAT([] { exact_selection(generate(Family::path, 29), prune_greedy()); }, refuses);
  EXPECT_THAT([] { exact_selection(generate(Family::cycle, 14), half(), {Engine::orders}); }, refuses);
  EXPECT_THAT([] { exact_selection(generate(Family::path, 12), prune_greedy(), {Engine::paths}); }, refuses);

  // The same graph is within reach with short numbers.
  const Graph graph = generate(Family::complete, 20).graph();
  std::vector<Rational> x;
  x.reserve(graph.edge_count());
  for (EdgeId e = 0; e < graph.edge_count(); ++e) x.push_back(fraction(1, pow(Integer(10), 3000) + e));
  EXPECT_THAT([&] { exact_selection({graph, x}, greedy()); }, refuses);
}

/// Every assignment of the five values to the pairs of n vertices that is an instance. The flag marks one of
/// each class of relabellings.
std::vector<std::pair<Instance<Rational>, bool>> small_world(std::size_t n) {
  const Graph graph = generate(Family::complete, n).graph();
  std::vector<std::pair<Instance<Rational>, bool>> world;
  for (auto code = static_cast<std::size_t>(std::pow(5, graph.edge_count())); code-- > 0;) {
    std::vector twelfths(n, std::vector<int>(n));
    std::vector<Rational> x;
    std::size_t digits = code;
    for (const auto [u, v] : graph.edges()) {
      twelfths[u][v] = twelfths[v][u] = std::array{0, 3, 4, 6, 12}[digits % 5];
      digits /= 5;
    }
    if (std::ranges::any_of(twelfths,
                            [](const auto& row) { return std::accumulate(row.begin(), row.end(), 0) > 12; }))
      continue;
    for (const auto [u, v] : graph.edges()) x.push_back(fraction(twelfths[u][v], 12));
    std::vector<std::size_t> label(n);
    std::iota(label.begin(), label.end(), 0U);
    bool is_first = true;
    while (is_first && std::ranges::next_permutation(label).found) {
      auto relabelled = twelfths;
      for (std::size_t cell = 0; cell < n * n; ++cell)
        relabelled[cell / n][cell % n] = twelfths[label[cell / n]][label[cell % n]];
      is_first = twelfths <= relabelled;
    }
    world.emplace_back(Instance<Rational>(graph, x), is_first);
  }
  return world;
}

// The counts of instances come from a separate enumeration.
TEST(SmallWorld, EveryInstanceMeetsTheGuarantees) {
  for (const auto& [n, count] : {std::pair<std::size_t, std::size_t>{1, 1}, {2, 5}, {3, 67}, {4, 1693}}) {
    const auto world = small_world(n);
    EXPECT_EQ(world.size(), count);
    for (const auto& entry : world) {
      for (const Rational& ratio : exact_selection(entry.first, prune_greedy()).ratio)
        ASSERT_GE(ratio, fraction(35, 64)) << to_table(entry.first);
      for (const Rational& ratio : exact_selection(entry.first, half()).ratio)
        ASSERT_EQ(ratio, fraction(1, 2)) << to_table(entry.first);
    }
  }
}

TEST(SmallWorld, TheEnginesAgreeExhaustively) {
  for (std::size_t n = 2; n <= 4; ++n) {
    for (const auto& [instance, is_first] : small_world(n)) {
      if (!is_first) continue;
      for (const Scheme& scheme : {prune_greedy(), greedy(), half()}) {
        const ExactSelection expected = exact_selection(instance, scheme, {Engine::subsets});
        ASSERT_TRUE(exact_selection(instance, scheme, {Engine::orders}) == expected) << to_table(instance);
        ASSERT_TRUE(selection_by_paths(instance, scheme).ratio == expected.ratio) << to_table(instance);
        // That was the tuned code. This is the paper's, whose real dummies take a second on four vertices.
        ASSERT_TRUE(n == 4 || exact_selection(instance, scheme, {Engine::paths}) == expected)
            << to_table(instance);
      }
    }
  }
}

}  // namespace
}  // namespace rcrs::detail
