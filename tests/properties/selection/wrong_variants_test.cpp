// A check that cannot fail checks nothing. Each variant here is wrong in one way, and must be caught.
#include <gmock/gmock.h>
#include <rapidcheck.h>

#include <numeric>
#include <set>

#include "properties/applications/stochastic_graphs.hpp"
#include "properties/conformance.hpp"
#include "properties/selection/replaceable.hpp"
#include "properties/verify/cross_checks.hpp"
#include "properties/verify/verify_properties.hpp"
#include "rcrs/reference/read.hpp"
#include "reference/families/families.hpp"
#include "reference/schemes/prune_greedy.hpp"
#include "tests/properties/refutation.hpp"

namespace rcrs::detail {
namespace {

using test::is_refuted;

bool refutes_scheme(const Scheme& scheme, const std::string& name, const std::string& assertion) {
  return is_refuted(properties_of({scheme, fraction(8, 15)}), name, assertion, 300);
}

std::optional<std::string> failure_of(const Scheme& scheme, const std::string& filter) {
  return check(properties_of({scheme, fraction(8, 15)}, filter).at(0), {}).failure;
}

/// Wrong code that passes itself off as the paper's scheme.
template <template <class> class Wrong>
Scheme posing_as_the_papers() {
  const PruneGreedyForm form{Pruning::paper(), true};
  return SchemeAccess::with_closed_form(Scheme::of<Wrong>("wrong", form), {form});
}

template <Number N>
struct DummyWithoutConditioning : PruneGreedy<N> {
  DummyWithoutConditioning(const Instance<N>& given, const PruneGreedyForm& form)
      : PruneGreedy<N>(given, form), instance(given) {}
  void observe(const Resolution& resolution, const History&, typename PruneGreedy<N>::Memory& memory,
               Chance<N>& chance) const {
    const N each = Pruning::paper()(x_to_dummy(instance, resolution.arriving));
    if (resolution.active || !chance.coin(each * from_count<N>(memory.dummies_unmatched))) return;
    memory.matched_to_dummy[resolution.arriving] = 1;
    --memory.dummies_unmatched;
  }
  Instance<N> instance;
};

template <Number N>
struct NeverAccepts {
  NeverAccepts(const Instance<N>&, const PruneGreedyForm&) {}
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
  EXPECT_TRUE(refutes_scheme(prune_greedy({.pruning = "x/(1+x)"}), "Lemma 3", ">= subject.claim"));
  EXPECT_TRUE(is_refuted(lemma_5_holds("x/(1+x/2)"), "lemma_5_left_side"));
  EXPECT_TRUE(is_refuted(section_3_3_chain_holds("x/(1+x/2)"), "after_"));
  EXPECT_TRUE(is_refuted(attains_theorem_4(prune_greedy()), "ratio[0] == matched_share"));
  EXPECT_TRUE(is_refuted(gives_exactly_half_in_every_order(greedy()), "instance.x(e) / 2"));
}

TEST(WrongVariant, AConstantAboveTheTightOneOrAnotherFunctionBreaksTheChain) {
  EXPECT_TRUE(is_refuted(tight_chain_holds(fraction(11, 20), std::nullopt), "both_sides"));
  EXPECT_TRUE(is_refuted(tight_chain_holds(fraction(35, 64), "x"), "floor"));
  EXPECT_TRUE(is_refuted(tight_chain_holds(fraction(35, 64), "x/(1+x)"), "pairs"));
}

TEST(WrongVariant, NoPadding) {
  const Scheme unpadded = prune_greedy({.padding = false});
  EXPECT_TRUE(is_refuted(implicit_padding_equals_explicit(unpadded), "written_out"));
  EXPECT_TRUE(is_refuted(batches_agree_with_the_papers_plain_loop(unpadded), "expected.low"));
  EXPECT_TRUE(is_refuted(padding_is_one_regular([](const Instance<Rational>& instance) { return instance; }),
                         "sum == 1"));

  // The failure is a file that shows the fault again.
  const std::string failure = failure_of(unpadded, "Theorem 1:").value();
  EXPECT_THAT(failure, ::testing::HasSubstr("seed 1"));
  const ExactSelection again = exact_selection(parse_instance(failure), unpadded);
  EXPECT_LT(again.ratio[again.worst_edge.value()], fraction(8, 15));
}

TEST(WrongVariant, ABiasedOrder) {
  EXPECT_TRUE(is_refuted(order_is_uniform([](std::size_t n, Chance<Rational>& chance) {
                           std::vector<Vertex> order(n);
                           std::iota(order.begin(), order.end(), Vertex{0});
                           for (Vertex& v : order) std::swap(v, order[chance.uniform(n)]);
                           return order;
                         }),
                         "law[vertices]"));
}

TEST(WrongVariant, TheFirstOfIndependentCoinsAsTheActiveEdge) {
  EXPECT_TRUE(is_refuted(
      active_edges_have_the_law_of_s(
          [](const Instance<Rational>& instance, std::span<const Incidence> batch, Chance<Rational>& chance) {
            const auto hit =
                std::ranges::find_if(batch, [&](Incidence at) { return chance.coin(instance.x(at.edge)); });
            return hit == batch.end() ? std::nullopt : std::optional(hit->edge);
          }),
      "probability == expected"));
}

TEST(WrongVariant, ADummyDrawnWithoutConditioning) {
  const Scheme wrong = posing_as_the_papers<DummyWithoutConditioning>();
  EXPECT_TRUE(is_refuted(implicit_padding_equals_explicit(wrong), "written_out"));
  EXPECT_TRUE(is_refuted(engines_agree_on(posing_as_the_papers<DummyWithoutConditioning>), "Engine::paths"));
  EXPECT_TRUE(refutes_scheme(wrong, "The double code", "in doubles"));
  EXPECT_TRUE(refutes_scheme(wrong, "Asking for the whole indicator", "selected =="));
}

TEST(WrongVariant, CodeThatIsNotItsFormulaFailsTheTheorems) {
  for (const char* name : {"Theorem 1:", "Lemma 3", "Theorem 6", "Theorem 7", "Theorem 14"}) {
    EXPECT_TRUE(refutes_scheme(posing_as_the_papers<NeverAccepts>(), name, "subject.claim")) << name;
  }
}

TEST(WrongVariant, AnExceptionIsNoRefutation) {
  EXPECT_FALSE(is_refuted({"", [] { throw std::logic_error("claim"); }}, "claim"));
  EXPECT_THROW(check_properties(prune_greedy({"2x"}), 0), InputError);
}

TEST(WrongVariant, VerifyNoticesDoublesThatDifferOnEveryProblem) {
  for (const Property& property : verify_properties_of([] { return Scheme::of<Lopsided>("wrong"); })) {
    EXPECT_TRUE(is_refuted(property, "cross-check")) << property.name;
  }
  // The claim is false too, but code that disagrees with itself refutes nothing.
  EXPECT_EQ(verify(cycle_instance(3), Scheme::of<Lopsided>("wrong"), 1).verdict, Verdict::inconsistent);
}

TEST(WrongVariant, AMatchedVertexReused) {
  const std::string failure = failure_of(Scheme::of<ReusesMatchedVertices>("wrong"), "Every run").value();
  EXPECT_THAT(failure, ::testing::HasSubstr("already matched"));
  EXPECT_LE(parse_instance(failure).graph().edge_count(), 3U) << "it shrinks:\n" << failure;
}

TEST(WrongVariant, CodeThatDependsOnLabelsOrOnTheNumberType) {
  const Scheme wrong = Scheme::of<Lopsided>("wrong");
  EXPECT_TRUE(refutes_scheme(wrong, "Relabelling", "ratios =="));
  EXPECT_TRUE(refutes_scheme(wrong, "Simulation agrees", "outside the sampled"));
}

TEST(WrongVariant, AnExactAnswerThatIsSlightlyOff) {
  const Instance<Rational> instance = cycle_instance(5);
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
  const EdgeRecord record{10'000, 7000};
  EXPECT_TRUE(judge_edge(record, 0.5, Expectation::at_least, 1e-6).passed);
  EXPECT_FALSE(judge_edge(record, 0.5, Expectation::exactly, 1e-6).passed);
  const double detectable = judge_edge(record, 0.7, Expectation::exactly, 1e-6).detectable;
  EXPECT_NEAR(detectable, 0.0421, 1e-4);
  EXPECT_FALSE(judge_edge(record, 0.7 + detectable, Expectation::at_least, 1e-6).passed);
}

TEST(Generators, ReachEveryKindOfInstance) {
  std::set<std::string> seen;
  const auto look = [&] {
    RC_ASSERT(draw_instance(9, Shape::one_regular).is_one_regular());
    const Instance<Rational> instance = draw_instance(5);
    seen.insert(instance.is_one_regular() ? "1-regular" : "slack");
    if (instance.graph().vertex_count() == 1) seen.insert("one vertex");
    if (instance.graph().vertex_count() == 5) seen.insert(instance.x().empty() ? "no edges" : "largest");
    for (const Rational& x : instance.x())
      seen.insert(x == 0 ? "0" : x == 1 ? "1" : x < fraction(1, 100'000) ? "tiny" : "other");
  };
  EXPECT_FALSE(check({"", look}, {.cases = 2000}).failure);
  EXPECT_THAT(seen, ::testing::UnorderedElementsAre("1-regular", "slack", "one vertex", "no edges", "largest",
                                                    "0", "1", "tiny", "other"));
}

TEST(Generators, ReachTheNumbersThatUsersBring) {
  std::set<std::string> seen;
  const auto note = [&](bool condition, const char* kind) {
    if (condition) seen.insert(kind);
  };
  const auto look = [&] {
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
  EXPECT_FALSE(check({"", look}, {.cases = 1000}).failure);
  EXPECT_THAT(seen, ::testing::UnorderedElementsAre("tiny value", "huge value", "17 digits", "tie", "one ulp",
                                                    "p near 0", "p near 1", "cost near the mean"));
}

}  // namespace
}  // namespace rcrs::detail
