#include "front/commands/policies.hpp"

#include <fmt/core.h>

#include <cmath>

namespace rcrs::front {
namespace {

/// A short fraction speaks for itself, and a longer one is rounded down.
std::string in_words(const Guarantee& guarantee) {
  const Rational& share = guarantee.share;
  const Rational shown = fraction(numerator(share) * 10'000 / denominator(share), 10'000);
  return (denominator(share) <= 100 ? to_string(share) : decimal(shown).substr(0, 6)) + " of " +
         name_of(guarantee.yardstick);
}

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

/// The policy's value, and the others up to the LP's. A missing one gets a notice.
std::vector<Fact> chain_of(const PolicyAnalysis& analysis, const Invocation& invocation) {
  const Problem problem = analysis.plan.problem();
  std::vector<Fact> chain{{"algorithm_value", "algorithm", analysis.performance.value}};
  const auto add = [&](const char* key, const char* label, const std::optional<Rational>& known,
                       const std::string& name) {
    chain.push_back({key, label, if_known(known)});
    if (!known) invocation.notice(name + " is past its limit on this instance, and is left out");
  };
  add("greedy_value", "plain greedy", analysis.greedy, "greedy's value");
  if (problem != Problem::prophet) add("best_policy", "best policy", analysis.best_policy, "the best policy");
  add("offline_optimum",
      problem == Problem::price_of_information ? "offline optimum of kappa" : "offline optimum",
      analysis.offline_optimum, "the offline optimum");
  if (analysis.plan.has_lp()) chain.push_back({"lp_value", "LP", analysis.plan.value()});
  return chain;
}

}  // namespace

void declare_application_keys(Flags& flags, Key::Kind number) {
  using enum Key::Kind;
  flags.key({"policy"}, {text}, "The policy that an application ran, or that `best` chose.");
  flags.key({"algorithm_value"}, {number}, "What that policy earns on average, net of costs.");
  flags.key({"queries"}, {number, null}, "The queries that it makes on average.");
  flags.key({"greedy_value"}, {number, null}, "What the policy `greedy` earns.");
  flags.key({"offline_optimum"}, {number, null},
            "The expected heaviest matching; with costs, on capped values.");
  flags.key({"lp_value"}, {number}, "The value of the LP at x. The paper's prophet has no LP.");
  flags.key({"achieved_ratio"}, {number, null}, "The policy's share of the LP, or of a prophet's optimum.");
  flags.key({"guarantee"}, {number, null}, "The share that the policy is proved to earn.");
  flags.key({"guarantee_of"}, {text, null}, "The key of the value of which that is a share.");
  flags.key({"grouping_factor"}, {number}, "The most by which grouping has divided the LP's value.");
  flags.key({"edges.threshold"}, {number}, "Lemma 13's threshold, in Price of Information.");
  flags.key({"orders.vertex"}, {vertex}, "A vertex that draws a query order in the paper's algorithm.");
  flags.key({"orders.weight"}, {number}, "The probability that it draws this one.");
  flags.key({"orders.order"}, {text}, "The neighbours that it then tries in turn.");
  flags.key({"summary"}, {text}, "A sentence on what `best` chose.");
  flags.key({"candidates.policy"}, {text}, "A policy from which `best` chose.");
  flags.key({"candidates.value", "candidates.low", "candidates.high"}, {number}, "Its value and interval.");
  flags.key({"candidates.queries"}, {number, null}, "The queries that it makes on average.");
}

std::string name_of(Guarantee::Yardstick yardstick) {
  return std::array{"the LP", "the offline optimum", "the best policy"}.at(
      static_cast<std::size_t>(yardstick));
}

std::string promise_of(const std::optional<Guarantee>& guarantee) {
  return guarantee ? "at least " + in_words(*guarantee) + " is guaranteed" : "nothing is guaranteed";
}

void add_guarantee(Report& report, const std::optional<Guarantee>& guarantee, const Cell& share,
                   const PolicyFlag& flag, const std::string& measured) {
  constexpr std::array keys{"lp_value", "offline_optimum", "best_policy"};
  const std::string words = guarantee ? in_words(*guarantee) : "none";
  report.facts.insert(report.facts.end(),
                      {{"guarantee", "", guarantee ? share : Cell()},
                       {"guarantee_of", "",
                        guarantee ? Cell(keys.at(static_cast<std::size_t>(guarantee->yardstick))) : Cell()},
                       {"", "guarantee", words + (measured.empty() ? "" : "; measured " + measured)}});
  if (flag.name == PolicyFlag::Name::bipartite) report.facts.push_back({"min_ratio", "", share});
}

template <Number N>
void add_plan(Report& report, const Plan<N>& plan, bool with_orders, const Invocation& invocation) {
  if (plan.problem() == Problem::price_of_information) {
    std::vector<Column>& columns = report.tables.front().columns;
    columns.insert(columns.begin() + 2, {"threshold", "threshold", [plan](std::size_t e) {
                                           return Cell(plan.threshold(static_cast<EdgeId>(e)));
                                         }});
  }
  if (with_orders && plan.problem() != Problem::prophet) report.tables.push_back(order_table(plan));
  if (invocation.settings.contains("group"))
    report.facts.push_back({"grouping_factor", "grouping factor", plan.grouping_factor()});
  if (plan.grouping_factor() == 1) return;
  const Bound factor = at_most(std::nextafter(to_double(plan.grouping_factor()), HUGE_VAL));
  report.notes.push_back("The LP is over grouped values, which divides its value by at most " +
                         decimal(factor) + ".");
}

template void add_plan(Report&, const Plan<double>&, bool, const Invocation&);

Report AnalysisOptions::report_on(const PolicyAnalysis& analysis, const std::vector<EdgeEstimate>& estimates,
                                  const Invocation& invocation) const {
  const Plan<Rational>& plan = analysis.plan;
  const Graph& graph = plan.graph().graph();
  const PolicyValue& chosen = analysis.performance;
  Report report{title(graph, false, invocation),
                {edge_table(plan.instance())},
                {{"vertices", "", graph.vertex_count()}}};
  report.tables[0].columns.push_back(column_of("selected", "selected", chosen.selected));
  if (analysis.selection)
    report = report_on(plan.instance(), *analysis.selection, estimates, invocation).report;

  std::vector<Fact> values = chain_of(analysis, invocation);
  if (report.figure) report.figure->chain = values;
  const bool is_prophet = plan.problem() == Problem::prophet;
  const Rational yardstick = is_prophet ? analysis.offline_optimum.value_or(0) : plan.value();
  values.insert(values.begin(), {"policy", "policy", chosen.policy});
  values.push_back({"achieved_ratio", is_prophet ? "share of the offline optimum" : "share of the LP",
                    yardstick > 0 ? Cell(chosen.value / yardstick) : Cell()});
  values.push_back({"queries", "queries", if_known(chosen.queries)});
  report.facts.insert(report.facts.begin(), values.begin(), values.end());
  add_guarantee(report, analysis.guarantee, analysis.guarantee.value_or(Guarantee()).share, policy);
  add_plan(report, plan, analysis.selection.has_value(), invocation);

  report.bars = {
      {}, plan.has_lp() ? std::optional(std::nextafter(to_double(*plan.bound()), HUGE_VAL)) : std::nullopt};
  const auto draw = [&](const std::string& name, const Rational& exact,
                        const std::optional<Rational>& queries) {
    const double value = to_double(exact);
    report.bars->rows.push_back({name,
                                 {value, value, value},
                                 queries ? std::optional(to_double(*queries)) : std::nullopt,
                                 name == chosen.policy});
  };
  for (const PolicyValue& each : analysis.candidates) draw(each.policy, each.value, each.queries);
  if (analysis.greedy && std::ranges::count(analysis.candidates, "greedy", &PolicyValue::policy) == 0)
    draw("greedy", *analysis.greedy, {});
  if (analysis.best_policy) draw("best policy", *analysis.best_policy, {});
  if (!policy.is_best()) return report;

  for (const std::string& name : analysis.left_out)
    invocation.notice("the policy " + name + " is past its limit on this instance, and is left out");
  const std::vector<PolicyValue>& rows = analysis.candidates;
  report.tables.push_back(
      {"candidates",
       "The candidates",
       rows.size(),
       {column_of("policy", "policy", rows, &PolicyValue::policy),
        column_of("value", "value", rows, &PolicyValue::value),
        column_of("low", "", rows, &PolicyValue::value), column_of("high", "", rows, &PolicyValue::value),
        column_of("queries", "queries", rows,
                  [](const PolicyValue& row) { return if_known(row.queries); })}});
  report.notes.push_back(fmt::format("The choice is {}, which earns exactly {}, and {}.", chosen.policy,
                                     fraction_and_decimal(chosen.value), promise_of(analysis.guarantee)));
  report.facts.push_back({"summary", "", report.notes.back()});
  return report;
}

}  // namespace rcrs::front
