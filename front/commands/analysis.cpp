#include "front/commands/analysis.hpp"

#include <fmt/core.h>

#include <cmath>

#include "front/commands/policies.hpp"

namespace rcrs::front {
namespace {

std::string value_in_order(const Rational& value) { return short_fraction(value); }
std::string value_in_order(double value) { return fmt::format("{:.6g}", value); }

/// Names each step by its edge's other end and, if edges have several values, by the least that is accepted.
template <Number N>
std::string order_in_words(const Plan<N>& plan, Vertex v, std::size_t index, std::size_t most_steps) {
  const Graph& graph = plan.graph().graph();
  const std::vector<Query<N>> steps = plan.order(v, index);
  std::string words;
  for (const auto& [edge, least] : std::span(steps).first(std::min(most_steps, steps.size()))) {
    words += (words.empty() ? "" : ", ") +
             graph.name(graph.edge(edge).u == v ? graph.edge(edge).v : graph.edge(edge).u);
    if (plan.problem() != Problem::query_commit) words += " >= " + value_in_order(least);
  }
  if (steps.size() > most_steps) words += fmt::format(", and {} more", steps.size() - most_steps);
  return steps.empty() ? "(none)" : words;
}

template <Number N>
Table order_table(const Plan<N>& plan) {
  using Row = std::pair<Vertex, std::size_t>;
  std::vector<Row> rows;
  std::size_t steps = 0;
  for (Vertex v = 0; v < plan.graph().graph().vertex_count(); ++v) {
    for (std::size_t i = 0; i < plan.order_weights(v).size(); ++i) {
      rows.emplace_back(v, i);
      steps += plan.order(v, i).size();
    }
  }

  // The steps grow with the square of the values at a vertex, and thousands of values would fill gigabytes.
  const std::size_t most_steps = steps > 1'000'000 ? 20 : steps;
  return {
      "orders",
      "Query orders: an arriving vertex draws one, and tries its neighbours in turn",
      rows.size(),
      {column_of("vertex", "vertex", rows, [plan](Row row) { return plan.graph().graph().name(row.first); }),
       column_of("weight", "weight", rows,
                 [plan](Row row) { return plan.order_weights(row.first)[row.second]; }),
       column_of("order", "order", rows,
                 [=](Row row) { return order_in_words(plan, row.first, row.second, most_steps); })}};
}

}  // namespace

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

template <Number N>
void add_plan(Report& report, const Plan<N>& plan, bool with_orders, const Invocation& invocation) {
  if (plan.problem() == Problem::price_of_information && !report.tables.empty()) {
    std::vector<Column>& columns = report.tables.front().columns;
    columns.insert(columns.begin() + 2, {"threshold", "threshold", [plan](std::size_t e) {
                                           return Cell(plan.threshold(static_cast<EdgeId>(e)));
                                         }});
  }
  if (with_orders && plan.has_lp()) report.tables.push_back(order_table(plan));
  if (invocation.settings.contains("group"))
    report.facts.push_back({"grouping_factor", "grouping factor", plan.grouping_factor()});
  if (plan.grouping_factor() == 1) return;
  const Bound factor = at_most(std::nextafter(to_double(plan.grouping_factor()), HUGE_VAL));
  report.notes.push_back("The LP is over grouped values, which divides its value by at most " +
                         decimal(factor) + ".");
}

template void add_plan(Report&, const Plan<double>&, bool, const Invocation&);

void AnalysisOptions::declare(Flags& flags) {
  input.declare(flags);
  input.declare_problem(flags);
  scheme.declare(flags);
  policy.declare(flags);
  declare_threads(flags, resources);
  flags.format();
  flags.html();
}

Keys AnalysisOptions::selection_keys() {
  using enum Key::Kind;
  return edge_keys() + Keys{{{"edges.selected"}, {exact}, "The probability that the edge is selected."},
                            {{"edges.ratio"},
                             {exact},
                             "The same, given that the edge is active or, if x = 0, that it were."},
                            {{"min_ratio"}, {exact, null}, "The smallest ratio of an edge with x > 0."},
                            {{"vertices"}, {count}, "The number of vertices."}};
}

Keys AnalysisOptions::keys() {
  using enum Key::Kind;
  return selection_keys() +
         Keys{{{"edges.ratio_low", "edges.ratio_high"},
               {estimate},
               "A proved interval, in place of the fractions."},
              {{"min_ratio_low", "min_ratio_high"}, {estimate, null}, "The same for the smallest ratio."},
              {{"best_policy"}, {exact, null}, "What the best policy earns, except for a prophet."}} +
         application_keys(exact) + summary_keys();
}

std::string AnalysisOptions::title(const Graph& graph, bool is_one_regular,
                                   const Invocation& invocation) const {
  const std::string start = input.describe(graph) + "; ";
  if (input.problem != Problem::selection)
    return start + invocation.setting("problem") + " with " +
           (policy.is_paper() ? scheme.make().name() : "the policy " + invocation.setting("policy"));
  const bool pads = scheme.can_pad() && scheme.pruning.padding && !is_one_regular;
  return start + scheme.make().name() +
         (pads ? ", padded with " + counted(graph.vertex_count(), "dummy", "dummies") : "");
}

Figure AnalysisOptions::figure(const Instance<double>& instance, const std::vector<Rational>& exact_ratios,
                               const std::vector<EdgeEstimate>& estimates) const {
  Figure drawn{
      instance.graph(), {instance.x().begin(), instance.x().end()}, {}, {}, scheme.claim().value_or(0)};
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

std::vector<Fact> values_of_application(const Rational& value, const std::optional<Rational>& greedy,
                                        const std::optional<Rational>& best,
                                        const std::optional<Rational>& offline, const Plan<Rational>& plan,
                                        const Invocation& invocation) {
  const bool is_prophet = plan.problem() == Problem::prophet;
  std::vector<Fact> chain{{"algorithm_value", "algorithm", value}};
  const auto add = [&](const char* key, const char* label, const std::optional<Rational>& known,
                       const std::string& name) {
    chain.push_back({key, label, if_known(known)});
    if (!known) invocation.notice(name + " is past its limit on this instance, and is left out");
  };
  add("greedy_value", "plain greedy", greedy, "greedy's value");
  if (!is_prophet) add("best_policy", "best policy", best, "the best policy");
  add("offline_optimum",
      plan.problem() == Problem::price_of_information ? "offline optimum of kappa" : "offline optimum",
      offline, "the offline optimum");
  if (plan.has_lp()) chain.push_back({"lp_value", "LP", plan.value()});
  const Rational yardstick = is_prophet ? offline.value_or(0) : plan.value();
  chain.push_back({"achieved_ratio", is_prophet ? "share of the offline optimum" : "share of the LP",
                   yardstick > 0 ? Cell(value / yardstick) : Cell()});
  return chain;
}

Report AnalysisOptions::report_on(const ApplicationAnalysis& analysis,
                                  const std::vector<EdgeEstimate>& estimates,
                                  const Invocation& invocation) const {
  std::vector<Fact> chain =
      values_of_application(analysis.performance.value, analysis.greedy, analysis.best_policy,
                            analysis.offline_optimum, analysis.plan, invocation);
  Report report =
      report_on(analysis.plan.instance(), analysis.performance.selection, estimates, invocation).report;
  if (report.figure) report.figure->chain.assign(chain.begin(), chain.end() - 1);
  chain.push_back({"policy", "", "paper"});
  report.facts.insert(report.facts.begin(), chain.begin(), chain.end());
  add_plan(report, analysis.plan, true, invocation);
  return report;
}

}  // namespace rcrs::front
