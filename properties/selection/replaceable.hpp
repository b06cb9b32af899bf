// Properties that take the part under test as an argument, so that the tests can hand them a wrong one.
#pragma once

#include <span>

#include "properties/generators.hpp"
#include "properties/property.hpp"

namespace rcrs::detail {

using OrderSource = std::function<std::vector<Vertex>(std::size_t, Chance<Rational>&)>;
using ActiveEdgeSource = std::function<std::optional<EdgeId>(const Instance<Rational>&,
                                                             std::span<const Incidence>, Chance<Rational>&)>;

Property order_is_uniform(OrderSource order);
Property active_edges_have_the_law_of_s(ActiveEdgeSource sample);

Property padding_is_one_regular(std::function<Instance<Rational>(const Instance<Rational>&)> pad);
Property implicit_padding_equals_explicit(Scheme scheme);

/// `pruning` is an expression in x; by default the shipped function.
Property lemma_5_holds(const std::optional<std::string>& pruning);
Property section_3_3_chain_holds(const std::optional<std::string>& pruning);
Property tight_chain_holds(const Rational& constant, const std::optional<std::string>& pruning);
Property gives_exactly_half_in_every_order(Scheme scheme);
Property attains_theorem_4(Scheme scheme);

Property engines_agree_on(std::function<Scheme()> draw_scheme);
Property batches_agree_with_the_papers_plain_loop(Scheme scheme);

/// Every edge of a drawn instance has a ratio of at least the subject's claim, exactly.
Property is_selectable(std::string name, Subject subject, Shape shape);

}  // namespace rcrs::detail
