// What the reports of verify, exact, simulate, optimal and search share.
#pragma once

#include "front/commands/options.hpp"
#include "front/reports/formats.hpp"

namespace rcrs::front {

/// One instance's report, and what a summary of many needs from it.
struct Finding {
  Report report;
  /// It is exact, estimated or a lower bound, and nothing if no edge has x > 0.
  Cell min_ratio{};
  Cell worst_edge{};
};

/// One graph of many gets one thread and no progress meter, and samples less.
using Analysis = std::function<Finding(const Instance<Rational>&, const Resources&, bool is_one_of_many)>;

/// A file of many graphs gives each one x. This says so, and how to try the others.
struct OneWeighting {
  /// `schemes` are those that `search` is to try. It cannot take `optimal`.
  OneWeighting(const Invocation& invocation, const std::vector<SchemeOptions>& schemes);
  /// For programs, on each graph.
  std::vector<Fact> facts;
  std::string sentence = "Only one weighting of each graph was tried.";
};

/// What each graph of many adds to its report.
Keys many_graphs_keys();
/// Those, and the keys of the summary that `analyse_file` gives.
Keys summary_keys();

/// Analyses the file's one instance, or each of its many and then sums up for the scheme.
ExitStatus analyse_file(const InputOptions& input, const Invocation& invocation, const SchemeOptions& scheme,
                        const Resources& resources, const Analysis& analysis);

/// The options of verify, exact and simulate.
struct AnalysisOptions {
  InputOptions input;
  SchemeOptions scheme;
  PolicyFlag policy;
  Resources resources;

  void declare(Flags& flags);
  /// The keys of `report_on` for fractions, and all those of `rcrs exact`.
  static Keys selection_keys();
  static Keys keys();
  std::string title(const Graph& graph, bool is_one_regular, const Invocation& invocation) const;
  /// The report of `rcrs exact`. The estimates are those of `verify`, for the page.
  Finding report_on(const Instance<Rational>& instance, const ExactSelection& exact,
                    const std::vector<EdgeEstimate>& estimates, const Invocation& invocation) const;
  Finding report_on(const Instance<Rational>& instance, const BoundedSelection& bounds,
                    const std::vector<EdgeEstimate>& estimates, const Invocation& invocation) const;
  Report report_on(const ApplicationAnalysis& analysis, const std::vector<EdgeEstimate>& estimates,
                   const Invocation& invocation) const;
  Figure figure(const Instance<double>& instance, const std::vector<Rational>& exact_ratios,
                const std::vector<EdgeEstimate>& estimates) const;
};

/// The same resources, which give a notice if fractions will take over a minute and bounds are within reach.
Resources suggesting_bounds(Resources resources, Engine engine, const Instance<Rational>& instance,
                            const Scheme& scheme, const Invocation& invocation);
Bound low_end(const Interval& interval);
Bound high_end(const Interval& interval);
/// Such as "[0.546874999999, 0.546875000001]".
std::string interval_text(const Interval& interval);

/// The algorithm's exact value, the others up to the LP's, and then the algorithm's share. A missing one gets
/// a notice.
std::vector<Fact> values_of_application(const Rational& value, const std::optional<Rational>& greedy,
                                        const std::optional<Rational>& best,
                                        const std::optional<Rational>& offline, const Plan<Rational>& plan,
                                        const Invocation& invocation);

/// Adds the plan's thresholds to the table of edges, its loss to grouping and, if asked, its query orders.
template <Number N>
void add_plan(Report& report, const Plan<N>& plan, bool with_orders, const Invocation& invocation);

}  // namespace rcrs::front
