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

std::string promise_of(const std::optional<Guarantee>& guarantee) {
  return guarantee ? "at least " + in_words(*guarantee) + " is guaranteed" : "nothing is guaranteed";
}

}  // namespace

Keys application_keys(Key::Kind number) {
  using enum Key::Kind;
  return {
      {{"policy"}, {text}, "The policy that an application ran, or that `best` chose."},
      {{"algorithm_value"}, {number}, "What that policy earns on average, net of costs."},
      {{"queries"}, {number, null}, "The queries that it makes on average."},
      {{"greedy_value"}, {number, null}, "What the policy `greedy` earns."},
      {{"offline_optimum"}, {number, null}, "The expected heaviest matching; with costs, on capped values."},
      {{"lp_value"}, {number}, "The value of the LP at x. The paper's prophet has no LP."},
      {{"achieved_ratio"}, {number, null}, "The policy's share of the LP, or of a prophet's optimum."},
      {{"guarantee"}, {number, null}, "The share that the policy is proved to earn."},
      {{"guarantee_of"}, {text, null}, "The key of the value of which that is a share."},
      {{"grouping_factor"}, {number}, "The most by which grouping has divided the LP's value."},
      {{"edges.threshold"}, {number}, "Lemma 13's threshold, in Price of Information."},
      {{"orders.vertex"}, {vertex}, "A vertex that draws a query order in the paper's algorithm."},
      {{"orders.weight"}, {number}, "The probability that it draws this one."},
      {{"orders.order"}, {text}, "The neighbours that it then tries in turn."},
      {{"summary"}, {text}, "A sentence on what `best` chose."},
      {{"candidates.policy"}, {text}, "A policy from which `best` chose."},
      {{"candidates.value", "candidates.low", "candidates.high"}, {number}, "Its value and interval."},
      {{"candidates.queries"}, {number, null}, "The queries that it makes on average."}};
}

std::string name_of(Guarantee::Yardstick yardstick) {
  return std::array{"the LP", "the offline optimum", "the best policy"}.at(
      static_cast<std::size_t>(yardstick));
}

std::string Earnings::amount() const {
  std::string about = decimal(Sampled{value.value, standard_error});
  if (!std::isfinite(standard_error)) return about;
  return fmt::format("{} (standard error {})", about,
                     standard_error > 0 ? decimal(Sampled{standard_error, standard_error}) : "0");
}

Cell Earnings::share() const {
  return yardstick > 0 ? Cell(Sampled{value.value / yardstick, standard_error / yardstick}) : Cell();
}

std::string Earnings::share_in_words() const {
  return yardstick > 0 ? plain_text(share()) + (is_prophet ? " of the offline optimum" : " of the LP") : "";
}

std::string Earnings::in_words() const {
  return "earns about " + amount() + (yardstick > 0 ? ", or " : "") + share_in_words();
}

Earnings earnings_of(const ChoiceWithErrors& choice) {
  const bool is_sampled = choice.offline_optimum && (choice.plan.has_lp() || choice.plan.samples() > 0);
  return {choice.estimate.value, choice.standard_errors.value,
          is_sampled ? choice.offline_optimum->value : choice.plan.value(),
          choice.offline_optimum.has_value()};
}

std::string sentence_on(const ChoiceWithErrors& choice, double confidence) {
  // Another candidate's guarantee carries over only if the comparison was right.
  const std::optional<Guarantee> own = choice.policy.guarantee(choice.plan);
  const std::string doubt = own == choice.guarantee ? "" : fmt::format(" with confidence {}", confidence);
  return fmt::format("The {} is {}, which {}, and {}{}.", choice.candidates.empty() ? "policy" : "choice",
                     choice.policy.name(), earnings_of(choice).in_words(), promise_of(choice.guarantee),
                     doubt);
}

void add_policies(Report& report, const std::string& key, const std::vector<PolicyRow>& rows,
                  const std::string& chosen, const Plan<double>& plan) {
  report.bars = {{}, plan.has_lp() ? plan.bound() : std::nullopt};
  for (const PolicyRow& row : rows)
    report.bars->rows.push_back({row.policy, row.value, row.queries, row.policy == chosen});
  if (key.empty()) return;
  using Row = const PolicyRow&;
  const double bound = report.bars->bound.value_or(0);
  const auto part = [](Sampled::Part which) {
    return [which](Row row) { return sampled(row.value, which, row.standard_error); };
  };
  const auto error = [](double size) { return Cell(Sampled{size, size > 0 ? size : 10}); };
  Table& table = report.tables.emplace_back(
      Table{key,
            key == "candidates" ? "The candidates, on the worlds by which one was chosen"
                                : "Policies, on the same worlds",
            rows.size(),
            {column_of("policy", "policy", rows, &PolicyRow::policy),
             column_of("value", "value", rows, part(Sampled::Part::estimate)),
             column_of("standard_error", "standard error", rows,
                       [=](Row row) { return error(row.standard_error); }),
             column_of("low", "low", rows, part(Sampled::Part::low_end)),
             column_of("high", "high", rows, part(Sampled::Part::high_end)),
             column_of("", "of the LP's bound", rows,
                       [bound](Row row) { return Earnings{row.value, row.standard_error, bound}.share(); }),
             column_of("queries", "queries", rows, [](Row row) { return mean_queries(row.queries); })}});
  if (key != "candidates") return;
  const double highest = std::ranges::find(rows, chosen, &PolicyRow::policy)->value.value;
  table.columns.insert(table.columns.end(),
                       {column_of("difference", "behind by", rows,
                                  [=](Row row) {
                                    return row.policy == chosen ? Cell()
                                                                : Sampled{highest - row.value.value,
                                                                          row.difference_error.value_or(0)};
                                  }),
                        column_of("difference_error", "its standard error", rows, [=](Row row) {
                          return row.policy == chosen ? Cell() : error(row.difference_error.value_or(0));
                        })});
}

void add_guarantee(Report& report, const std::optional<Guarantee>& guarantee, bool is_exact,
                   const PolicyFlag& flag, const std::string& measured) {
  const Cell share = !guarantee ? Cell()
                     : is_exact ? Cell(guarantee->share)
                                : Cell(at_least(to_double(guarantee->share)));
  const Cell yardstick = guarantee ? Cell(std::array{"lp_value", "offline_optimum", "best_policy"}.at(
                                         static_cast<std::size_t>(guarantee->yardstick)))
                                   : Cell();
  report.facts.insert(report.facts.end(), {{"guarantee", "", share},
                                           {"guarantee_of", "", yardstick},
                                           {"", "guarantee",
                                            (guarantee ? in_words(*guarantee) : "none") +
                                                (measured.empty() ? "" : "; measured " + measured)}});
  if (flag.name == PolicyFlag::Name::bipartite) report.facts.push_back({"min_ratio", "", share});
}

Report report_on(const PolicyAnalysis& analysis, const AnalysisOptions& options,
                 const Invocation& invocation) {
  const Plan<Rational>& plan = analysis.plan;
  const PolicyValue& chosen = analysis.performance;
  Report report{options.title(plan.graph().graph(), false, invocation), {edge_table(plan.instance())}};
  report.tables[0].columns.push_back(column_of("selected", "selected", chosen.selected));
  report.facts = values_of_application(chosen.value, analysis.greedy, analysis.best_policy,
                                       analysis.offline_optimum, plan, invocation);
  report.facts.insert(report.facts.begin(), {"policy", "policy", chosen.policy});
  report.facts.insert(report.facts.end(), {{"queries", "queries", if_known(chosen.queries)},
                                           {"vertices", "", plan.graph().graph().vertex_count()}});
  add_guarantee(report, analysis.guarantee, true, options.policy);
  add_plan(report, plan, false, invocation);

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
  if (!options.policy.is_best()) return report;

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
