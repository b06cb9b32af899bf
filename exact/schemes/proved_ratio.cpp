// Whether a scheme meets the hypotheses of a theorem in properties/proofs, on one instance.
#include <set>

#include "exact/schemes/paced/exact_plan.hpp"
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

/// (1 + (1 + 2/K^2)^(-K^2)) / 2 - 30/K^2, rounded down to four places.
Rational ratio_of_paced_selectable(std::size_t rounds) {
  const auto steps = static_cast<unsigned>(rounds * rounds);
  const Integer above = pow(Integer(steps), steps), below = pow(Integer(steps + 2), steps);
  return fraction(10'000 * ((below + above) * steps - 60 * below) / (2 * below * steps), 10'000);
}

bool follows_the_paced_profiles(const detail::Rule& rule, const Instance<Rational>& instance) {
  if (rule.reads != detail::Rule::Reads::round || rule.pads(instance) || rule.rounds < 8) return false;
  // The schedule is taken in fractions, since a pruning function may give other values in doubles.
  const auto exact = rule.schedule(instance);
  Schedule<double> rounded{exact->rounds, {}, exact->row_of_edge};
  for (const std::vector<Rational>& row : exact->rows)
    std::ranges::transform(row, std::back_inserter(rounded.rows.emplace_back()),
                           detail::rounded_probability<Rational>);
  return detail::is_on_pace(instance.rounded(), rounded);
}

}  // namespace

std::optional<Rational> proved_ratio(const Scheme& scheme, const Instance<Rational>& instance) {
  const detail::Rule* rule = detail::rule_of(scheme);
  if (rule != nullptr && acts_as_the_papers(*rule, instance)) return fraction(35, 64);
  if (rule != nullptr && follows_the_paced_profiles(*rule, instance))
    return ratio_of_paced_selectable(rule->rounds);
  return std::nullopt;
}

}  // namespace rcrs
