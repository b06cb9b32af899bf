// Theorem 14, and the lemmas on its sampling scheme S_PoI.
#include "properties/property.hpp"

namespace rcrs::detail {

std::vector<Property> theorem_14_properties(const Subject&) {
  constexpr Problem searching = Problem::price_of_information;
  return {{"Theorem 14: Price of Information earns the claimed share of its LP, net of costs",
           on(searching, assert_theorem), any_scheme},
          {"Price of Information: paths on the whole algorithm equals the analytic value",
           on(searching, assert_paths_agree), any_scheme},
          {"Lemma 17: S_PoI is a valid sampling scheme", on(searching, assert_valid_sampling_scheme)},
          {"the active edge's law is independent of the indicator vector I",
           [](const Subject& s) {
             assert_independent_of_indicator(draw_plan(draw_search_problem(), {4, 6, 3}), s.arrival);
           }},
          {"Lemma 18: a queried edge that reaches its threshold is always accepted",
           on(searching, assert_finds_are_kept), any_scheme}};
}

}  // namespace rcrs::detail
