// The parts of a report that are about policies, for simulate, exact, verify and run.
#pragma once

#include "cli/commands/analysis.hpp"

namespace rcrs::cli {

/// Such as "the LP".
std::string name_of(Guarantee::Yardstick yardstick);

/// One sentence on what was chosen, what that earns and what is guaranteed.
std::string sentence_on(const PolicyChoice& choice, double confidence);

/// Adds the policies side by side, as a table under this key and as a chart.
void add_policies(Report& report, const std::string& key, const std::vector<PolicyEstimate>& estimates,
                  const std::string& chosen, const Plan<double>& plan);
/// For the policy `bipartite` the guarantee is also the `min_ratio`.
void add_guarantee(Report& report, const std::optional<Guarantee>& guarantee, bool is_exact,
                   const PolicyFlag& flag);

/// The report of `rcrs exact --policy`.
Report report_on(const PolicyAnalysis& analysis, const AnalysisOptions& options,
                 const Invocation& invocation);

}  // namespace rcrs::cli
