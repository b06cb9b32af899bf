#include "cli/commands/application_report.hpp"

#include <fmt/core.h>

#include <cmath>
#include "cli/choices.hpp"
#include "cli/reports/formats.hpp"
#include "reference/applications/plan.hpp"

namespace rcrs::cli {
namespace {

std::string value_in_order(const Rational& value) { return short_fraction(value); }
std::string value_in_order(double value) { return fmt::format("{:.6g}", value); }

/// Each atom by its edge's other end and, where edges have several values, by the least that stops the
/// search.
template <Number N>
std::string order_in_words(const detail::PlanData<N>& plan, Vertex v, std::span<const detail::AtomId> order,
                           std::size_t most_steps) {
  if (order.size() > most_steps) {
    return fmt::format("{}, and {} more", order_in_words(plan, v, order.first(most_steps), most_steps),
                       order.size() - most_steps);
  }
  const Graph& graph = plan.graph.graph();
  std::string words;
  for (const detail::AtomId atom : order) {
    const Edge ends = graph.edge(plan.table[atom].edge);
    words += (words.empty() ? "" : ", ") + graph.name(ends.u == v ? ends.v : ends.u);
    if (plan.problem == Problem::price_of_information)
      words += " >= " + value_in_order(plan.table.least(atom));
  }
  return order.empty() ? "(none)" : words;
}

}  // namespace

std::string application_title(const Options& options, const Graph& graph, const Scheme& scheme) {
  return fmt::format("{}; {} with {}", describe_input(options, graph), options.problem, scheme.name());
}

template <Number N>
Table plan_table(const Plan<N>& plan) {
  Table table = edge_table(plan.graph().graph());
  if (plan.problem() == Problem::price_of_information) {
    table.columns.push_back({"threshold", "threshold",
                             [plan](std::size_t e) { return Cell(plan.threshold(static_cast<EdgeId>(e))); }});
  }
  table.columns.push_back({"x", "x", [plan](std::size_t e) { return Cell(plan.instance().x()[e]); }});
  return table;
}

template <Number N>
Table order_table(const Plan<N>& plan) {
  const auto& mixtures = detail::PlanAccess::data(plan).mixtures;
  const auto rows = std::make_shared<std::vector<std::pair<Vertex, std::size_t>>>();
  std::size_t steps = 0;
  for (Vertex v = 0; v < mixtures.size(); ++v) {
    for (std::size_t i = 0; i < mixtures[v].orders.size(); ++i) {
      rows->emplace_back(v, i);
      steps += mixtures[v].orders[i].size();
    }
  }
  // The steps grow with the square of the values at a vertex, and thousands of values would fill gigabytes.
  const std::size_t most_steps = steps > 1'000'000 ? 20 : steps;
  const auto column = [&](const char* name, const auto& cell) {
    return Column{
        name, name, [plan, rows, cell](std::size_t row) {
          return Cell(cell(detail::PlanAccess::data(plan), (*rows)[row].first, (*rows)[row].second));
        }};
  };
  using Data = const detail::PlanData<N>&;
  return {"orders",
          "Query orders: an arriving vertex draws one, and tries its neighbours in turn",
          rows->size(),
          {column("vertex", [](Data data, Vertex v, std::size_t) { return data.graph.graph().name(v); }),
           column("weight", [](Data data, Vertex v, std::size_t i) { return data.mixtures[v].weights[i]; }),
           column("order", [most_steps](Data data, Vertex v, std::size_t i) {
             return order_in_words(data, v, data.mixtures[v].orders[i], most_steps);
           })}};
}

template <Number N>
void add_grouping_loss(Report& report, const Plan<N>& plan) {
  const N& factor = plan.grouping_factor();
  report.facts.push_back({"grouping_factor", "grouping factor", factor});
  if (factor == 1) return;
  report.notes.push_back(fmt::format("The LP is over grouped values, which divides its value by at most {}.",
                                     decimal(at_most(std::nextafter(to_double(factor), HUGE_VAL)))));
}

Figure application_figure(const Instance<double>& instance, std::span<const EdgeEstimate> estimates,
                          const Options& options) {
  Figure figure{instance.graph(), {instance.x().begin(), instance.x().end()}, {}, {}, chosen_claim(options)};
  for (const EdgeEstimate& estimate : estimates) figure.simulated_ratio.push_back(estimate.ratio);
  return figure;
}

template Table plan_table(const Plan<double>&);
template Table plan_table(const Plan<Rational>&);
template Table order_table(const Plan<double>&);
template Table order_table(const Plan<Rational>&);
template void add_grouping_loss(Report&, const Plan<double>&);
template void add_grouping_loss(Report&, const Plan<Rational>&);

}  // namespace rcrs::cli
