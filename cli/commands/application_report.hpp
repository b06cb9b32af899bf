// The parts of a report that verify, exact and simulate share for an application.
#pragma once

#include "cli/reports/report.hpp"
#include "rcrs/reference/applications.hpp"

namespace rcrs::cli {

std::string application_title(const Options& options, const Graph& graph, const Scheme& scheme);

/// The columns u, v and x, and for Price of Information the threshold.
template <Number N>
Table plan_table(const Plan<N>& plan);

/// One row for each order of each vertex.
template <Number N>
Table order_table(const Plan<N>& plan);

/// Says what grouping has cost.
template <Number N>
void add_grouping_loss(Report& report, const Plan<N>& plan);

/// The exact ratios and the chain are left to the caller.
Figure application_figure(const Instance<double>& instance, std::span<const EdgeEstimate> estimates,
                          const Options& options);

}  // namespace rcrs::cli
