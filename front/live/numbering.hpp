// A run's draws and plan speak of vertices and edges by number, and numbers follow the order of a file's
// rows. A transcript records its numbering, so that it resumes after the rows have been reordered.
#pragma once

#include "front/dialogue/json_lines.hpp"
#include "rcrs/reference/schedule.hpp"
#include "rcrs/reference/stochastic_graph.hpp"

namespace rcrs::front {

Message numbering_of(const Graph& graph);

/// The same instance with the transcript's numbering. It is unchanged if there is none, or if that is of
/// another graph.
Instance<Rational> as_numbered_in(const std::optional<std::string>& transcript,
                                  const Instance<Rational>& instance);
StochasticGraph<Rational> as_numbered_in(const std::optional<std::string>& transcript,
                                         const StochasticGraph<Rational>& laws);

/// The scheme with the schedule that the transcript records, if it records one. So a resumed run plans
/// nothing, and goes on as it began even if a later release would plan otherwise.
Scheme as_recorded_in(const std::optional<std::string>& transcript, const Scheme& scheme);

}  // namespace rcrs::front
