#include "front/commands/analysis.hpp"

#include <fmt/core.h>

#include <cmath>

#include "front/commands/policies.hpp"

namespace rcrs::front {

// Programs read the shortest decimal that names a double, which may lie just inside it, so each end moves out
// by one.
Bound low_end(const Interval& interval) { return at_least(std::nextafter(interval.low, 0), 12); }
Bound high_end(const Interval& interval) {
  return at_most(interval.high == 0 ? 0 : std::nextafter(interval.high, 1), 12);
}

std::string interval_text(const Interval& interval) {
  return fmt::format("[{}, {}]", decimal(low_end(interval)), decimal(high_end(interval)));
}

Resources suggesting_bounds(Resources resources, Engine engine, const Instance<Rational>& instance,
                            const Scheme& scheme, const Invocation& invocation) {
  if (engine == Engine::bounds) return resources;
  resources.estimate = [=, &invocation, is_due = std::make_shared<bool>(true)](double seconds) {
    if (!std::exchange(*is_due, false) || seconds <= 60 ||
        !is_within_reach_of_bounds(instance, scheme, resources))
      return;
    invocation.notice(
        fmt::format("the fractions may take {:.0f} s of processor time; {} gives proved intervals sooner",
                    seconds, invocation.spelled("engine", "bounds")));
  };
  return resources;
}

void AnalysisOptions::declare(Flags& flags) {
  input.declare(flags);
  input.declare_problem(flags);
  scheme.declare(flags);
  policy.declare(flags);
  declare_threads(flags, resources);
  flags.format();
  flags.html();
}

void AnalysisOptions::declare_selection_keys(Flags& flags) {
  using enum Key::Kind;
  declare_edge_keys(flags);
  flags.key({"edges.selected"}, {exact}, "The probability that the edge is selected.");
  flags.key({"edges.ratio"}, {exact}, "The same, given that the edge is active or, if x = 0, that it were.");
  flags.key({"min_ratio"}, {exact, null}, "The smallest ratio of an edge with x > 0.");
  flags.key({"vertices"}, {count}, "The number of vertices.");
}

void AnalysisOptions::declare_exact_keys(Flags& flags) {
  using enum Key::Kind;
  declare_selection_keys(flags);
  flags.key({"edges.ratio_low", "edges.ratio_high"}, {estimate},
            "A proved interval, in place of the fractions.");
  flags.key({"min_ratio_low", "min_ratio_high"}, {estimate, null}, "The same for the smallest ratio.");
  flags.key({"best_policy"}, {exact, null}, "What the best policy earns, except for a prophet.");
  declare_application_keys(flags, exact);
  declare_summary_keys(flags);
}

std::string AnalysisOptions::title(const Graph& graph, bool is_one_regular,
                                   const Invocation& invocation) const {
  const std::string start = input.describe(graph) + "; ";
  if (input.problem != Problem::selection)
    return start + invocation.setting("problem") + " with " +
           (policy.is_paper() ? scheme.make().name() : "the policy " + invocation.setting("policy"));
  const bool pads = scheme.has_dummies() && !is_one_regular;
  return start + scheme.make().name() +
         (pads ? ", padded with " + counted(graph.vertex_count(), "dummy", "dummies") : "");
}

Figure AnalysisOptions::figure(const Instance<double>& instance, const std::vector<Rational>& exact_ratios,
                               const std::vector<EdgeEstimate>& estimates) const {
  Figure drawn{instance.graph(),
               {instance.x().begin(), instance.x().end()},
               {},
               {},
               scheme.claim(instance.graph()).value_or(0)};
  for (const Rational& ratio : exact_ratios) drawn.exact_ratio.push_back(to_double(ratio));
  for (const EdgeEstimate& estimate : estimates) drawn.simulated_ratio.push_back(estimate.ratio);
  return drawn;
}

Finding AnalysisOptions::report_on(const Instance<Rational>& instance, const ExactSelection& exact,
                                   const std::vector<EdgeEstimate>& estimates,
                                   const Invocation& invocation) const {
  Table table = edge_table(instance);
  table.columns.insert(table.columns.end(), {column_of("selected", "selected", exact.selected),
                                             column_of("ratio", "ratio", exact.ratio)});
  table.worst_row = exact.worst_edge;
  const Cell min_ratio = exact.worst_edge ? Cell(exact.ratio[*exact.worst_edge]) : Cell();
  Report report{
      title(instance.graph(), instance.is_one_regular(), invocation),
      {std::move(table)},
      {{"vertices", "", instance.graph().vertex_count()}, {"min_ratio", "smallest ratio", min_ratio}}};
  if (invocation.may_draw_page()) report.figure = figure(instance.rounded(), exact.ratio, estimates);
  if (input.problem == Problem::selection) report.digest = by_classes(report.tables[0], instance, invocation);
  return {std::move(report), min_ratio, edge_cell(instance.graph(), exact.worst_edge)};
}

Finding AnalysisOptions::report_on(const Instance<Rational>& instance, const BoundedSelection& bounds,
                                   const std::vector<EdgeEstimate>& estimates,
                                   const Invocation& invocation) const {
  Table table = edge_table(instance);
  table.columns.insert(table.columns.end(), {column_of("ratio_low", "ratio at least", bounds.ratio, low_end),
                                             column_of("ratio_high", "at most", bounds.ratio, high_end)});
  table.worst_row = bounds.worst_edge;
  const auto if_any = [&](const Cell& cell) { return bounds.worst_edge ? cell : Cell(); };
  Report report{title(instance.graph(), instance.is_one_regular(), invocation),
                {table},
                {{"vertices", "", instance.graph().vertex_count()},
                 {"min_ratio_low", "", if_any(low_end(bounds.min_ratio))},
                 {"min_ratio_high", "", if_any(high_end(bounds.min_ratio))},
                 {"", "smallest ratio", if_any("in " + interval_text(bounds.min_ratio))}},
                {},
                {"Each interval is proved to hold the exact ratio."}};
  report.digest = by_classes(table, instance, invocation);
  if (invocation.may_draw_page()) {
    report.figure = figure(instance.rounded(), {}, estimates);
    report.figure->is_bounded = true;
    for (const Interval& ratio : bounds.ratio) report.figure->exact_ratio.push_back(ratio.high);
  }
  return {std::move(report), if_any(low_end(bounds.min_ratio)),
          edge_cell(instance.graph(), bounds.worst_edge)};
}

}  // namespace rcrs::front
