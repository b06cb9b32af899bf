#include "properties/verify/verify_properties.hpp"

#include <rapidcheck.h>

#include "properties/applications/stochastic_graphs.hpp"
#include "properties/generators.hpp"
#include "properties/groups.hpp"
#include "rcrs/exact/optimal.hpp"
#include "rcrs/properties/verify.hpp"

namespace rcrs::detail {
namespace {

template <class Answer>
void assert_holds(const Verification<Answer>& result) {
  for (const CrossCheck& check : result.checks) {
    if (check.outcome == CrossCheck::Outcome::failed)
      RC_FAIL("cross-check " + check.name + ": " + check.detail);
  }
  RC_ASSERT(result.verdict == Verdict::holds);
}

void assert_true_claim_holds(Problem problem, const Scheme& scheme) {
  const Rational claim = scheme.guarantee().value_or(0);
  VerifyOptions options{.trials = 300, .seed = draw_seed(), .resources = {.threads = 1}};
  if (problem == Problem::selection) return assert_holds(verify(draw_instance(4), scheme, claim, options));
  if (problem == Problem::price_of_information && draw_count(0, 3) == 3) options.grouping = fraction(1, 10);
  const GraphBounds bounds = draw_count(0, 7) == 7 ? GraphBounds{4, 3, 2} : GraphBounds{3, 3, 2};
  assert_holds(verify(draw_stochastic_graph(problem, bounds), problem, scheme, claim, options));
}

}  // namespace

std::vector<Property> verify_properties_of(const std::function<Scheme()>& draw_scheme) {
  const auto on = [&](const std::string& name, Problem problem) {
    return Property{"verify, on " + name + ": a true claim holds with every scheme, and no cross-check fails",
                    [=] { assert_true_claim_holds(problem, draw_scheme()); }};
  };
  return {on("selection", Problem::selection), on("prophet matching", Problem::prophet),
          on("Query-Commit", Problem::query_commit),
          on("Price of Information", Problem::price_of_information)};
}

std::vector<Property> verify_properties() {
  // The best scheme is at least as good as the paper's.
  return verify_properties_of([] {
    return draw_count(0, 5) < 5 ? draw_built_in_scheme() : optimal_scheme().with_guarantee(fraction(8, 15));
  });
}

}  // namespace rcrs::detail
