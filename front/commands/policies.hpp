// What the reports on an application share, whatever its policy. policies.cpp has the exact report too, and
// estimates.cpp the simulated one.
#pragma once

#include "front/commands/analysis.hpp"

namespace rcrs::front {

/// The keys that `exact` and `simulate` both give, with numbers of this kind.
void declare_application_keys(Flags& flags, Key::Kind number);

/// Such as "the LP".
std::string name_of(Guarantee::Yardstick yardstick);
/// Such as "at least 8/15 of the LP is guaranteed".
std::string promise_of(const std::optional<Guarantee>& guarantee);

/// `share` is the guaranteed one as a cell. For the policy `bipartite` it is also the `min_ratio`. `measured`
/// is the share that a simulation found, if one did.
void add_guarantee(Report& report, const std::optional<Guarantee>& guarantee, const Cell& share,
                   const PolicyFlag& flag, const std::string& measured = "");

/// Adds the plan's thresholds to the table of edges, its loss to grouping and, if asked, its query orders.
template <Number N>
void add_plan(Report& report, const Plan<N>& plan, bool with_orders, const Invocation& invocation);

/// One sentence on what was chosen, what that earns and what is guaranteed.
std::string sentence_on(const ChoiceWithErrors& choice, double confidence);
/// Adds all that a simulation measured of the whole policy, and what is guaranteed.
void add_estimates(Report& report, const ChoiceWithErrors& choice, const PolicyFlag& flag, double confidence);
void declare_estimate_keys(Flags& flags);

}  // namespace rcrs::front
