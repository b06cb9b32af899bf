// The parts of a report that are about policies, for simulate, exact, verify and run.
#pragma once

#include "front/commands/analysis.hpp"

namespace rcrs::front {

/// The keys that `exact` and `simulate` both give for an application, with numbers of this kind.
Keys application_keys(Key::Kind number);

/// Such as "the LP".
std::string name_of(Guarantee::Yardstick yardstick);

/// One sentence on what was chosen, what that earns and what is guaranteed.
std::string sentence_on(const ChoiceWithErrors& choice, double confidence);

/// What a run earns, as a simulation measured it.
struct Earnings {
  Estimate value;
  double standard_error = 0;
  /// The LP's value, or a prophet's offline optimum.
  double yardstick = 0;
  bool is_prophet = false;

  /// Such as "12.31 (standard error 0.16)".
  std::string amount() const;
  Cell share() const;
  /// Such as "0.83 of the LP". It is empty if the yardstick is 0.
  std::string share_in_words() const;
  /// Such as "earns about 12.31 (standard error 0.16), or 0.83 of the LP".
  std::string in_words() const;
};
Earnings earnings_of(const ChoiceWithErrors& choice);

/// A mean number of queries is a rough guide, so people see three digits of it.
inline Sampled mean_queries(double mean) { return {mean, mean / 10}; }

struct PolicyRow : PolicyEstimate {
  double standard_error = 0;
  /// That of its difference from the chosen candidate, in the same worlds.
  std::optional<double> difference_error{};
};

/// Adds the policies side by side, as a table under this key and as a chart.
void add_policies(Report& report, const std::string& key, const std::vector<PolicyRow>& rows,
                  const std::string& chosen, const Plan<double>& plan);
/// For the policy `bipartite` the guarantee is also the `min_ratio`. `measured` is the share that a
/// simulation found, if one did.
void add_guarantee(Report& report, const std::optional<Guarantee>& guarantee, bool is_exact,
                   const PolicyFlag& flag, const std::string& measured = "");

/// The report of `rcrs exact --policy`.
Report report_on(const PolicyAnalysis& analysis, const AnalysisOptions& options,
                 const Invocation& invocation);

}  // namespace rcrs::front
