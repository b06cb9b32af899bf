// Whether a scheme meets the hypotheses of a theorem in properties/proofs, on one instance.
#include <set>

#include "rcrs/exact/schemes.hpp"
#include "reference/core/rule.hpp"
#include "reference/paper/lemma_2_padded.hpp"
#include "reference/paper/theorem_1_prune_greedy.hpp"

namespace rcrs {
namespace {

/// The instance is 1-regular or padded, and each of its edges, the dummies' too, is pruned as by the paper's
/// f.
bool acts_as_the_papers(const detail::Rule& rule, const Instance<Rational>& instance) {
  if (rule.reads != detail::Rule::Reads::edge || !(rule.padding || instance.is_one_regular())) return false;
  std::set<Rational> met(instance.x().begin(), instance.x().end());
  for (Vertex v = 0; v < instance.graph().vertex_count(); ++v) met.insert(detail::x_to_dummy(instance, v));
  if (rule.pads(instance)) met.insert(detail::x_between_dummies(instance));
  // Where no edge has x > 0, every function would pass.
  return met.upper_bound(0) != met.end() &&
         std::ranges::all_of(met, [&](const Rational& x) { return rule.pruning(x) == paper::f(x); });
}

}  // namespace

std::optional<Rational> proved_ratio(const Scheme& scheme, const Instance<Rational>& instance) {
  const detail::Rule* rule = detail::rule_of(scheme);
  if (rule != nullptr && acts_as_the_papers(*rule, instance)) return fraction(35, 64);
  return std::nullopt;
}

}  // namespace rcrs
