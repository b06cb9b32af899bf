// Lemma 2: the padded instance, the code that plays its dummies, and the tuned version that only counts them.
#include "properties/property.hpp"

namespace rcrs::detail {
namespace {

void padding_is_one_regular(const Subject& subject) {
  const Instance<Rational> instance = draw_instance(12);
  const Instance<Rational> padded = subject.pad(instance);
  std::vector<Rational> sums(2 * instance.graph().vertex_count());
  for (EdgeId e = 0; e < padded.graph().edge_count(); ++e) {
    sums.at(padded.graph().edge(e).u) += padded.x(e);
    sums.at(padded.graph().edge(e).v) += padded.x(e);
  }
  for (const Rational& sum : sums) RC_ASSERT(sum == 1);
  for (EdgeId e = 0; e < instance.graph().edge_count(); ++e) {
    RC_ASSERT(padded.graph().edge(e).u == instance.graph().edge(e).u);
    RC_ASSERT(padded.graph().edge(e).v == instance.graph().edge(e).v);
    RC_ASSERT(padded.x(e) == instance.x(e));
  }
}

void assert_acts_like_padded_instance(const Scheme& online, const Scheme& inner) {
  const Instance<Rational> instance = draw_instance(draw_count(0, 7) == 7 ? 4 : 3);
  std::vector<Rational> written_out =
      exact_selection(instance.is_one_regular() ? instance : with_dummies(instance), inner).ratio;
  written_out.resize(instance.graph().edge_count());
  RC_ASSERT(selection_by_paths(instance, online).ratio == written_out);
}

void real_dummies_serve_any_scheme(const Subject& subject) {
  const Scheme inner = draw_count(0, 1) == 0 ? pruned_greedy(paper::f) : half();
  assert_acts_like_padded_instance(subject.pad_scheme(inner), inner);
}

}  // namespace

std::vector<Property> lemma_2_properties(const Subject&) {
  return {{"Lemma 2: the padded instance is 1-regular and keeps the real edges", padding_is_one_regular},
          {"Lemma 2: a padded scheme, with its real dummies, acts like the scheme on the padded instance",
           real_dummies_serve_any_scheme},
          {"Lemma 2: the online code's implicit dummies act like the padded instance written out",
           [](const Subject& s) { assert_acts_like_padded_instance(s.scheme, pruned_greedy(paper::f)); }}};
}

}  // namespace rcrs::detail
