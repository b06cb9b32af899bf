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
using Analysis =
    std::function<Finding(const Instance<Rational>&, const Scheme&, const Resources&, bool is_one_of_many)>;

/// What a command does with a file that may have many graphs.
struct Survey {
  /// Enters a graph's result in the summary, under its label. It is called in the file's order.
  using Enter = std::function<void(const std::string& graph6)>;
  std::function<std::pair<Report, Enter>(const Instance<Rational>&, const Resources&, bool is_one_of_many)>
      analyse;
  std::function<Report()> sum_up;
  /// Those with which `search` can try other weightings.
  std::vector<SchemeOptions> schemes;
};
ExitStatus survey_file(const InputOptions& input, const Invocation& invocation, const Resources& resources,
                       const Survey& survey);
void declare_survey_keys(Flags& flags);

/// The survey that sums up by each graph's smallest ratio for the scheme.
ExitStatus analyse_file(const InputOptions& input, const Invocation& invocation, const SchemeOptions& scheme,
                        const Resources& resources, const Analysis& analysis);
void declare_summary_keys(Flags& flags);

/// The options of verify, exact and simulate.
struct AnalysisOptions {
  InputOptions input;
  SchemeOptions scheme;
  PolicyFlag policy;
  Resources resources;

  void declare(Flags& flags);
  /// The keys of `report_on` for fractions, and all those of `rcrs exact`.
  static void declare_selection_keys(Flags& flags);
  static void declare_exact_keys(Flags& flags);
  std::string title(const Graph& graph, bool is_one_regular, const Invocation& invocation) const;
  /// The report of `rcrs exact`. The estimates are those of `verify`, for the page.
  Finding report_on(const Instance<Rational>& instance, const ExactSelection& exact,
                    const std::vector<EdgeEstimate>& estimates, const Invocation& invocation) const;
  Finding report_on(const Instance<Rational>& instance, const BoundedSelection& bounds,
                    const std::vector<EdgeEstimate>& estimates, const Invocation& invocation) const;
  Report report_on(const PolicyAnalysis& analysis, const std::vector<EdgeEstimate>& estimates,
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

}  // namespace rcrs::front
