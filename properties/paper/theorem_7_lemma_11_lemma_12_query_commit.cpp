// Theorem 7, and the lemmas on its sampling scheme S_QC.
#include "properties/property.hpp"

namespace rcrs::detail {

std::vector<Property> theorem_7_properties(const Subject&) {
  constexpr Problem query_commit = Problem::query_commit;
  return {{"Theorem 7: Query-Commit earns the claimed share of its LP", on(query_commit, assert_theorem),
           any_scheme},
          {"Query-Commit: a successful query is always committed", on(query_commit, assert_finds_are_kept),
           any_scheme},
          {"Query-Commit: paths on the whole algorithm equals the analytic value",
           on(query_commit, assert_paths_agree), any_scheme},
          {"Lemma 11: under S_QC each edge of any batch is active with probability x",
           [](const Subject& s) { assert_active_with_x(draw_plan(query_commit, {6, 9, 1}), s.arrival); }},
          {"Lemma 12: S_QC is a valid sampling scheme", on(query_commit, assert_valid_sampling_scheme)}};
}

}  // namespace rcrs::detail
