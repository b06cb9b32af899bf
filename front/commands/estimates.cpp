// The report on a simulated policy.
#include <fmt/core.h>

#include <cmath>

#include "front/commands/policies.hpp"

namespace rcrs::front {
namespace {

/// Such as "12.31 (standard error 0.16)".
std::string amount_of(const Estimate& value, double standard_error) {
  std::string about = decimal(Sampled{value.value, standard_error});
  if (!std::isfinite(standard_error)) return about;
  return fmt::format("{} (standard error {})", about,
                     standard_error > 0 ? decimal(Sampled{standard_error, standard_error}) : "0");
}

Cell share_of(const Estimate& value, double standard_error, double yardstick) {
  return yardstick > 0 ? Cell(Sampled{value.value / yardstick, standard_error / yardstick}) : Cell();
}

/// The plan's value is the offline optimum if it has exact marginals.
bool samples_its_optimum(const ChoiceWithErrors& choice) {
  return choice.offline_optimum && (choice.plan.has_lp() || choice.plan.samples() > 0);
}

Cell achieved_share(const ChoiceWithErrors& choice) {
  return share_of(choice.estimate.value, choice.standard_errors.value,
                  samples_its_optimum(choice) ? choice.offline_optimum->value : choice.plan.value());
}

/// Such as "0.83 of the LP". It is empty if the yardstick is 0.
std::string share_in_words(const ChoiceWithErrors& choice) {
  const Cell share = achieved_share(choice);
  return share == Cell()
             ? ""
             : plain_text(share) + (choice.offline_optimum ? " of the offline optimum" : " of the LP");
}

/// A mean number of queries is a rough guide, so people see three digits of it.
Sampled mean_queries(double mean) { return {mean, mean / 10}; }

void add_values(Report& report, const ChoiceWithErrors& choice) {
  const Plan<double>& plan = choice.plan;
  const StandardErrors& errors = choice.standard_errors;
  const bool is_prophet = choice.offline_optimum.has_value();
  std::vector<Fact> chain;
  // Programs get four numbers, and people one line.
  const auto add = [&](const char* key, const std::string& stem, const char* label, const Estimate& value,
                       double error) {
    report.facts.insert(report.facts.end(),
                        {{key, "", value.value},
                         {stem + "_standard_error", "", error},
                         {stem + "_low", "", value.low},
                         {stem + "_high", "", value.high},
                         {"", label, amount_of(value, error) + " in " + interval_text(value, error)}});
    chain.push_back({key, label, Sampled{value.value, error}});
  };
  add("algorithm_value", "algorithm", "algorithm", choice.estimate.value, errors.value);
  add("greedy_value", "greedy", "plain greedy", choice.greedy.value, errors.greedy);
  if (samples_its_optimum(choice)) {
    add("offline_optimum", "offline", "offline optimum", *choice.offline_optimum, errors.offline_optimum);
  } else if (is_prophet) {
    add("offline_optimum", "offline", "offline optimum", {plan.value(), plan.value(), plan.value()}, 0);
  }
  if (plan.has_lp()) {
    chain.push_back({"lp_value", "LP, feasible", plan.value()});
    report.facts.push_back({"lp_value", "LP, feasible", at_least(plan.value())});
    report.facts.push_back({"lp_bound", "LP, upper bound", at_most(*plan.bound() / plan.grouping_factor())});
  }
  if (report.figure) report.figure->chain = chain;
  // A prophet's values are shown, and not asked for.
  report.facts.insert(
      report.facts.end(),
      {{"achieved_ratio", is_prophet ? "share of the offline optimum" : "share of the LP",
        achieved_share(choice)},
       {"queries", is_prophet ? "" : "queries", mean_queries(choice.estimate.queries)},
       {"greedy_queries", is_prophet ? "" : "greedy's queries", mean_queries(choice.greedy.queries)}});
  report.notes.emplace_back(
      "A standard error is an estimate: over many trials, the true value is within two of them about 95 "
      "times in 100. An interval in brackets is rigorous, and so wider.");
}

/// Adds the candidates side by side, or else the one policy and greedy, as a table and as a chart.
void add_policies(Report& report, const ChoiceWithErrors& choice, bool has_chosen) {
  struct Entry : PolicyEstimate {
    double standard_error = 0;
    /// That of its difference from the chosen candidate, in the same worlds.
    double difference_error = 0;
  };
  const std::string& chosen = choice.estimate.policy;
  std::vector<Entry> rows(choice.candidates.size());
  for (std::size_t i = 0; i < rows.size(); ++i)
    rows[i] = {choice.candidates[i], choice.candidate_errors[i], choice.difference_errors[i]};
  if (!has_chosen) rows.push_back({choice.estimate, choice.standard_errors.value});
  if (!has_chosen && chosen != choice.greedy.policy)
    rows.push_back({choice.greedy, choice.standard_errors.greedy});

  using Row = const Entry&;
  report.bars = {{}, choice.plan.has_lp() ? choice.plan.bound() : std::nullopt};
  for (Row row : rows)
    report.bars->rows.push_back({row.policy, row.value, row.queries, row.policy == chosen});
  const double bound = report.bars->bound.value_or(0);
  const auto part = [](Sampled::Part which) {
    return [which](Row row) { return sampled(row.value, which, row.standard_error); };
  };
  const auto error = [](double size) { return Cell(Sampled{size, size > 0 ? size : 10}); };
  Table& table = report.tables.emplace_back(Table{
      has_chosen ? "candidates" : "policies",
      has_chosen ? "The candidates, on the worlds by which one was chosen" : "Policies, on the same worlds",
      rows.size(),
      {column_of("policy", "policy", rows, &Entry::policy),
       column_of("value", "value", rows, part(Sampled::Part::estimate)),
       column_of("standard_error", "standard error", rows,
                 [=](Row row) { return error(row.standard_error); }),
       column_of("low", "low", rows, part(Sampled::Part::low_end)),
       column_of("high", "high", rows, part(Sampled::Part::high_end)),
       column_of("", "of the LP's bound", rows,
                 [bound](Row row) { return share_of(row.value, row.standard_error, bound); }),
       column_of("queries", "queries", rows, [](Row row) { return mean_queries(row.queries); })}});
  if (!has_chosen) return;
  const double highest = std::ranges::find(rows, chosen, &Entry::policy)->value.value;
  table.columns.push_back(column_of("difference", "behind by", rows, [=](Row row) {
    return row.policy == chosen ? Cell() : Sampled{highest - row.value.value, row.difference_error};
  }));
  table.columns.push_back(column_of("difference_error", "its standard error", rows, [=](Row row) {
    return row.policy == chosen ? Cell() : error(row.difference_error);
  }));
}

}  // namespace

void declare_estimate_keys(Flags& flags) {
  using enum Key::Kind;
  declare_application_keys(flags, estimate);
  flags.key({"candidates.standard_error"}, {estimate, null}, "The standard error of its value.");
  flags.key({"candidates.difference", "candidates.difference_error"}, {estimate, null},
            "How far it is behind the chosen one, and the standard error of that.");
  flags.key({"choice_error"}, {estimate}, "No candidate earns more than the chosen one by over this.");
  flags.key({"policies.policy"}, {text}, "The one policy that ran, and greedy on the same worlds.");
  flags.key({"policies.value", "policies.low", "policies.high"}, {estimate}, "Its value and interval.");
  flags.key({"policies.standard_error", "policies.queries"}, {estimate, null}, "As for a candidate.");
  flags.key({"algorithm_low", "algorithm_high", "greedy_low", "greedy_high", "offline_low", "offline_high"},
            {estimate}, "The intervals of the three values.");
  flags.key({"algorithm_standard_error", "greedy_standard_error", "offline_standard_error"}, {estimate, null},
            "Their standard errors.");
  flags.key({"greedy_queries"}, {estimate}, "The queries that greedy makes on average.");
  flags.key({"lp_bound"}, {estimate}, "An upper bound on the LP's optimum.");
}

std::string sentence_on(const ChoiceWithErrors& choice, double confidence) {
  // Another candidate's guarantee carries over only if the comparison was right.
  const std::optional<Guarantee> own = choice.policy.guarantee(choice.plan);
  const std::string doubt = own == choice.guarantee ? "" : fmt::format(" with confidence {}", confidence);
  const std::string share = share_in_words(choice);
  return fmt::format("The {} is {}, which earns about {}{}, and {}{}.",
                     choice.candidates.empty() ? "policy" : "choice", choice.policy.name(),
                     amount_of(choice.estimate.value, choice.standard_errors.value),
                     share.empty() ? "" : ", or " + share, promise_of(choice.guarantee), doubt);
}

void add_estimates(Report& report, const ChoiceWithErrors& choice, const PolicyFlag& flag,
                   double confidence) {
  report.lead = sentence_on(choice, confidence);
  report.facts.push_back({"policy", "policy", choice.estimate.policy});
  add_values(report, choice);
  add_guarantee(report, choice.guarantee, at_least(to_double(choice.guarantee.value_or(Guarantee()).share)),
                flag, share_in_words(choice));
  add_policies(report, choice, flag.is_best());
  if (!flag.is_best()) return;
  report.facts.push_back(
      {"choice_error", "error of the choice", Sampled{choice.error, choice.error, Sampled::Part::high_end}});
  report.facts.push_back({"summary", "", report.lead});
}

}  // namespace rcrs::front
