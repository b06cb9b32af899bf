// A check that cannot fail checks nothing. Each variant here is wrong in one way, and must be caught.
#include <gmock/gmock.h>

#include <numeric>
#include <set>

#include "rcrs/properties/conform.hpp"
#include "reference/fast/counted_dummies.hpp"
#include "tests/properties/refutation.hpp"

namespace rcrs::detail {
namespace {

using test::failure_of;
using test::is_refuted;

/// Wrong code that passes itself off as the paper's scheme.
template <template <class> class Wrong>
Scheme posing_as_the_papers() {
  const Rule rule{pruning_of(paper::f), true};
  return SchemeAccess::with_structure(Scheme::of<Wrong>("wrong", rule), {rule});
}

template <Number N>
struct DummyWithoutConditioning : CountedDummies<N> {
  DummyWithoutConditioning(const Instance<N>& given, const Rule& rule)
      : CountedDummies<N>(given, rule), instance(given) {}
  void observe(const Resolution& resolution, const History&, typename CountedDummies<N>::Memory& memory,
               Chance<N>& chance) const {
    const N each = paper::f(x_to_dummy(instance, resolution.arriving));
    if (resolution.active || !chance.coin(each * from_count<N>(memory.dummies_unmatched))) return;
    memory.matched_to_dummy[resolution.arriving] = 1;
    --memory.dummies_unmatched;
  }
  Instance<N> instance;
};

template <Number N>
struct NeverAccepts {
  NeverAccepts(const Instance<N>&, const Rule&) {}
  bool accepts(const Offer&, const History&, Chance<N>&) const { return false; }
};

template <Number N>
struct ReusesMatchedVertices {
  explicit ReusesMatchedVertices(const Instance<N>&) {}
  bool accepts(const Offer&, const History&, Chance<N>& chance) const { return chance.coin(N(3) / 5); }
};

/// Favours low numbers, and is bolder in doubles.
template <Number N>
struct Lopsided {
  explicit Lopsided(const Instance<N>&) {}
  bool accepts(const Offer& offer, const History& history, Chance<N>& chance) const {
    const N bold = std::same_as<N, double> ? N(1) : N(1) / 2;
    return !history.is_matched(offer.earlier) && chance.coin(offer.earlier == 0 ? bold : N(1) / 4);
  }
};

TEST(WrongVariant, AnotherPruningFunction) {
  EXPECT_TRUE(is_refuted({prune_greedy({"x/(1+x)"})}, "Lemma 3", ">= subject.claim"));
  EXPECT_TRUE(is_refuted({prune_greedy({"x/(1+x/2)"})}, "Lemma 5", "lemma_5_left_side"));
  EXPECT_TRUE(is_refuted({prune_greedy({"x/(1+x/2)"})}, "Section 3.3", "after_"));
  EXPECT_TRUE(is_refuted({.greedy = prune_greedy()}, "Theorem 4: the bound", "ratio[0] == matched_share"));
  EXPECT_TRUE(is_refuted({.half = greedy()}, "The scheme `half`", "instance.x(e) / 2"));
}

TEST(WrongVariant, AConstantAboveTheTightOneOrAnotherFunctionBreaksTheChain) {
  const std::string chain = "Beyond the paper: each step";
  EXPECT_TRUE(is_refuted({.tight_constant = fraction(11, 20)}, chain, "both_sides"));
  EXPECT_TRUE(is_refuted({prune_greedy({"x"})}, chain, "floor"));
}

TEST(WrongVariant, NoPadding) {
  const Scheme unpadded = prune_greedy({.padding = false});
  EXPECT_TRUE(is_refuted({unpadded}, "Lemma 2: the online code", "written_out"));
  EXPECT_TRUE(is_refuted({unpadded}, "The batch simulator", "outside the sampled"));
  // This pruning moves no ratio by more than 0.03.
  EXPECT_TRUE(is_refuted({prune_greedy({"x/(1+0.75*x)"})}, "The batch simulator", "outside the sampled"));
  EXPECT_TRUE(is_refuted({.pad = std::identity{}}, "Lemma 2: the padded instance", "sum == 1"));
  EXPECT_TRUE(is_refuted({.pad_scheme = std::identity{}}, "Lemma 2: a padded scheme", "written_out"));

  // The failure is a file that shows the fault again.
  const std::string failure = failure_of({unpadded}, "Theorem 1:").value();
  EXPECT_THAT(failure, ::testing::HasSubstr("seed 1"));
  const ExactSelection again = exact_selection(parse_instance(failure), unpadded);
  EXPECT_LT(again.ratio[again.worst_edge.value()], fraction(8, 15));
}

TEST(WrongVariant, ABiasedOrder) {
  const auto biased = [](std::size_t n, Chance<Rational>& chance) {
    std::vector<Vertex> order(n);
    std::iota(order.begin(), order.end(), Vertex{0});
    for (Vertex& v : order) std::swap(v, order[chance.uniform(n)]);
    return order;
  };
  EXPECT_TRUE(is_refuted({.order = biased}, "Section 2: every", "law[vertices]"));
}

TEST(WrongVariant, TheFirstOfIndependentCoinsAsTheActiveEdge) {
  const auto first_coin = [](const Instance<Rational>& instance, std::span<const Incidence> batch,
                             Chance<Rational>& chance) {
    const auto hit =
        std::ranges::find_if(batch, [&](Incidence at) { return chance.coin(instance.x(at.edge)); });
    return hit == batch.end() ? std::nullopt : std::optional(hit->edge);
  };
  EXPECT_TRUE(is_refuted({.sample = first_coin}, "Section 2: in every order", "probability == expected"));
}

TEST(WrongVariant, ADummyDrawnWithoutConditioning) {
  const Subject wrong{.scheme = posing_as_the_papers<DummyWithoutConditioning>(),
                      .draw_scheme = posing_as_the_papers<DummyWithoutConditioning>};
  EXPECT_TRUE(is_refuted(wrong, "Lemma 2: the online code", "written_out"));
  EXPECT_TRUE(is_refuted(wrong, "The engines", "Engine::paths"));
  EXPECT_TRUE(is_refuted(wrong, "The double code", "in doubles"));
  EXPECT_TRUE(is_refuted(wrong, "Asking for the whole indicator", "selected =="));
}

TEST(WrongVariant, CodeThatIsNotItsFormulaFailsTheTheorems) {
  for (const char* name : {"Theorem 1:", "Lemma 3", "Theorem 6", "Theorem 7", "Theorem 14"}) {
    EXPECT_TRUE(is_refuted({posing_as_the_papers<NeverAccepts>()}, name, "subject.claim")) << name;
  }
}

TEST(WrongVariant, AnExceptionIsNoRefutation) {
  EXPECT_FALSE(test::fails_on(
      check({"", [](const Subject&) { throw std::logic_error("claim"); }}, {}, {}).failure, "claim"));
  EXPECT_THROW(check_properties(prune_greedy({"2x"}), 0), InputError);
}

TEST(WrongVariant, VerifyNoticesDoublesThatDifferOnEveryProblem) {
  const Subject wrong{.draw_scheme = [] { return Scheme::of<Lopsided>("wrong"); }};
  for (const std::string problem : {"selection", "prophet", "Query-Commit", "Price"}) {
    EXPECT_TRUE(is_refuted(wrong, "verify, on " + problem, "cross-check")) << problem;
  }
  // The claim is false too, but code that disagrees with itself refutes nothing.
  EXPECT_EQ(verify(generate(Family::cycle, 3), wrong.draw_scheme(), 1).verdict, Verdict::inconsistent);
}

TEST(WrongVariant, AMatchedVertexReused) {
  const std::string failure = failure_of({Scheme::of<ReusesMatchedVertices>("wrong")}, "Every run").value();
  EXPECT_THAT(failure, ::testing::HasSubstr("already matched"));
  EXPECT_LE(parse_instance(failure).graph().edge_count(), 3U) << "it shrinks:\n" << failure;
}

TEST(WrongVariant, CodeThatDependsOnLabelsOrOnTheNumberType) {
  const Subject wrong{Scheme::of<Lopsided>("wrong")};
  EXPECT_TRUE(is_refuted(wrong, "Relabelling", "ratios =="));
  EXPECT_TRUE(is_refuted(wrong, "Simulation agrees", "outside the sampled"));
}

TEST(WrongVariant, AnExactAnswerThatIsSlightlyOff) {
  const Instance<Rational> instance = generate(Family::cycle, 5);
  const ExactSelection right = exact_selection(instance, prune_greedy());
  const auto alarm = [&](const ExactSelection& exact) {
    return !compare_by_sampling(instance, prune_greedy(), exact, Sampler::simulator, {400'000}).agrees;
  };
  EXPECT_FALSE(alarm(right));
  for (const auto field : {&ExactSelection::ratio, &ExactSelection::selected}) {
    ExactSelection wrong = right;
    (wrong.*field)[3] += fraction(1, 100);
    EXPECT_TRUE(alarm(wrong));
  }
  ExactSelection wrong = right;
  wrong.ratio[0] += fraction(1, 100'000'000'000);
  EXPECT_FALSE(compare_double_paths(instance, prune_greedy(), wrong).agrees);
}

TEST(Conformance, AClaimIsOneSidedAndAnExactRatioTwoSided) {
  // The one edge is active in every run, and this player selects it seven times in ten.
  int run = 0;
  const Player player{[&] { ++run; },
                      [&](Vertex, std::optional<Vertex> active) { return active && run % 10 < 7; }};
  const auto against = [&](const std::variant<Scheme, Rational>& standard) {
    return conform(generate(Family::complete, 2), player, standard, {10'000});
  };
  EXPECT_TRUE(against(fraction(1, 2)).holds);
  EXPECT_FALSE(against(half()).holds);
  const double detectable = against(half()).edges[0].detectable;
  EXPECT_NEAR(detectable, 0.0421, 1e-4);
  EXPECT_FALSE(against(Rational(0.7 + detectable)).holds);
}

TEST(Generators, ReachEveryKindOfInstance) {
  std::set<std::string> seen;
  const auto look = [&](const Subject&) {
    RC_ASSERT(draw_instance(9, Shape::one_regular).is_one_regular());
    const Instance<Rational> instance = draw_instance(5);
    seen.insert(instance.is_one_regular() ? "1-regular" : "slack");
    if (instance.graph().vertex_count() == 1) seen.insert("one vertex");
    if (instance.graph().vertex_count() == 5) seen.insert(instance.x().empty() ? "no edges" : "largest");
    for (const Rational& x : instance.x())
      seen.insert(x == 0 ? "0" : x == 1 ? "1" : x < fraction(1, 100'000) ? "tiny" : "other");
  };
  EXPECT_FALSE(check({"", look}, {}, {.cases = 2000}).failure);
  EXPECT_THAT(seen, ::testing::UnorderedElementsAre("1-regular", "slack", "one vertex", "no edges", "largest",
                                                    "0", "1", "tiny", "other"));
}

TEST(Generators, ReachTheNumbersThatUsersBring) {
  std::set<std::string> seen;
  const auto note = [&](bool condition, const char* kind) {
    if (condition) seen.insert(kind);
  };
  const auto look = [&](const Subject&) {
    const auto graph = draw_stochastic_graph(Problem::price_of_information, {4, 4, 1});
    const Rational first = graph.law(0).outcomes[0].value;
    for (EdgeId e = 0; e < graph.graph().edge_count(); ++e) {
      const auto [p, value] = graph.law(e).outcomes[0];
      note(value > 0 && value < Rational(1e-11), "tiny value");
      note(value > Rational(1e11), "huge value");
      note(denominator(p) > Integer(1e16) && p > Rational(0.1) && p < Rational(0.9), "17 digits");
      note(e > 0 && value == first && denominator(value) > 100, "tie");
      note(value != first && abs(value - first) < first * Rational(3e-16), "one ulp");
      note(p > 0 && p < Rational(1e-12), "p near 0");
      note(p < 1 && 1 - p < Rational(1e-12), "p near 1");
      note(graph.law(e).cost != p * value && abs(graph.law(e).cost - p * value) < p * value * Rational(1e-15),
           "cost near the mean");
    }
  };
  EXPECT_FALSE(check({"", look}, {}, {.cases = 1000}).failure);
  EXPECT_THAT(seen, ::testing::UnorderedElementsAre("tiny value", "huge value", "17 digits", "tie", "one ulp",
                                                    "p near 0", "p near 1", "cost near the mean"));
}

}  // namespace
}  // namespace rcrs::detail
