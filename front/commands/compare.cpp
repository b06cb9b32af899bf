#include "rcrs/exact/compare.hpp"

#include <fmt/core.h>

#include "front/commands/analysis.hpp"

namespace rcrs::front {
namespace {

/// One scheme on one graph.
struct StandingRow : Standing {
  std::string graph6;
  Cell edge;
  std::optional<Rational> best, guarantee;

  bool is_lower_than(const StandingRow& other) const {
    if (!bounds || !other.bounds) return bounds.has_value();
    return min_ratio && other.min_ratio ? *min_ratio < *other.min_ratio : bounds->low < other.bounds->low;
  }
};

/// People see the intervals only if some fraction is missing.
Table table_of(const std::vector<StandingRow>& rows) {
  const bool shows_bounds =
      std::ranges::any_of(rows, [](const StandingRow& row) { return row.bounds && !row.min_ratio; });
  const auto column = [&](const char* key, const char* label,
                          const std::function<Cell(const StandingRow&)>& part) {
    return column_of(key, label, rows, part);
  };
  return {"schemes",
          "",
          rows.size(),
          {column("scheme", "scheme", [](const auto& row) { return row.scheme; }),
           column("worst_edge", "worst edge", &StandingRow::edge),
           column("min_ratio", "smallest ratio", [](const auto& row) { return if_known(row.min_ratio); }),
           column("min_ratio_low", shows_bounds ? "at least" : "",
                  [](const auto& row) { return row.bounds ? Cell(low_end(*row.bounds)) : Cell(); }),
           column("min_ratio_high", shows_bounds ? "at most" : "",
                  [](const auto& row) { return row.bounds ? Cell(high_end(*row.bounds)) : Cell(); }),
           column("guarantee", "", [](const auto& row) { return if_known(row.guarantee); }),
           column("selectability", "", [](const auto& row) { return if_known(row.best); })}};
}

Table table_with_graphs(const std::vector<StandingRow>& rows, const std::string& heading) {
  Table table = table_of(rows);
  table.columns.insert(table.columns.begin() + 1, column_of("graph6", heading, rows, &StandingRow::graph6));
  return table;
}

BarChart chart_of(const std::vector<StandingRow>& rows, const std::optional<Rational>& best) {
  BarChart chart{{},
                 best ? std::optional(to_double(*best)) : std::nullopt,
                 "Each scheme's smallest ratio",
                 "best possible"};
  double highest = 0;
  for (const StandingRow& row : rows) highest = std::max(highest, row.bounds.value_or(Interval()).low);
  for (const StandingRow& row : rows) {
    if (!row.bounds) continue;
    const auto [low, high] = *row.bounds;
    chart.rows.push_back({row.scheme, {(low + high) / 2, low, high}, {}, high >= highest});
  }
  return chart;
}

struct CompareCommand {
  InputOptions input;
  std::vector<std::string> names, prunings;
  std::vector<Rational> switch_times;
  std::vector<std::pair<Scheme, std::string>> tables;
  SchemeOptions last;
  ExactOptions options;

  void declare(Flags& flags) {
    input.declare(flags);
    Flag& name = Flags::repeated(last.declare_name(flags, true), [this] { names.push_back(last.name); });
    Flags::with_default(name, "").help =
        "A scheme to compare; by default prune-greedy, two-phase, half and greedy";
    Flags::repeated(last.declare_prune(flags), [this] { prunings.push_back(*last.pruning); }).help =
        "Compare prune-greedy with this pruning function of x and t";
    Flag& time =
        Flags::repeated(last.declare_switch(flags), [this] { switch_times.push_back(*last.switch_time); });
    time.help = "Compare two-phase with this switching time";
    time.fallback = [this] { return SchemeOptions{{last.name}}.own("switch"); };
    Flags::with_default(last.declare_rounds(flags), "");
    Flags::repeated(last.declare_schedule(flags), [this] { tables.push_back(*last.table); }).help =
        "Compare the scheme that follows this table";
    last.declare_padding(flags);
    declare_engine(flags, options.engine);
    declare_time_limit(flags, options.resources);
    declare_threads(flags, options.resources);
    flags.format();
    flags.html();

    using enum Key::Kind;
    flags.key({"schemes.scheme"}, {text}, "The scheme's name.");
    flags.key({"schemes.worst_edge"}, {edge, null}, "The edge with its smallest ratio.");
    flags.key({"schemes.min_ratio"}, {exact, null}, "That ratio.");
    flags.key({"schemes.min_ratio_low", "schemes.min_ratio_high"}, {estimate, null}, "Its proved interval.");
    flags.key({"schemes.guarantee"}, {exact, null}, "What is proved for the scheme on every graph.");
    flags.key({"schemes.graph6"}, {text}, "The graph, in the summary of many that CSV and Python have.");
    flags.key({"selectability", "schemes.selectability"}, {exact, null}, "The best scheme's smallest ratio.");
    flags.key({"vertices"}, {count}, "The number of vertices.");
    declare_survey_keys(flags);
  }

  std::vector<SchemeOptions> named_schemes() const {
    const bool is_default =
        names.empty() && prunings.empty() && switch_times.empty() && tables.empty() && !last.is_supplied();
    std::vector<SchemeOptions> all;
    const auto add = [&](const std::string& name) -> SchemeOptions& {
      SchemeOptions& wanted = all.emplace_back(SchemeOptions{{name}});
      wanted.padding = last.padding || !wanted.has_dummies();
      wanted.on_sampled_plan = last.on_sampled_plan;
      return wanted;
    };
    for (const std::string& name :
         is_default ? std::vector<std::string>{"prune-greedy", "two-phase", "half", "greedy"} : names) {
      if (name != "two-phase" || switch_times.empty()) add(name);
    }
    for (const Rational& time : switch_times) add("two-phase").switch_time = time;
    for (const std::string& pruning : prunings) add("prune-greedy").pruning = pruning;
    for (const auto& [scheme, file] : tables)
      add("prune-greedy").table = {scheme.named("the schedule " + file), file};
    for (SchemeOptions& wanted : all) {
      if (wanted.pruning || wanted.plans()) wanted.rounds = last.rounds;
    }
    if (last.rounds && !last.is_supplied() &&
        std::ranges::count(all, last.rounds, &SchemeOptions::rounds) == 0)
      throw InputError("none of these schemes has rounds",
                       {{"add {}", "scheme", "paced"}, {"drop {}", "rounds"}});
    return all;
  }

  std::vector<Scheme> schemes(const Resources& resources) const {
    std::vector<Scheme> all;
    for (const SchemeOptions& wanted : named_schemes()) {
      const Scheme scheme = wanted.make(resources);
      if (std::ranges::count(all, scheme.name(), &Scheme::name) == 0) all.push_back(scheme);
    }
    for (const Scheme& own : last.supplies->schemes)
      all.push_back(last.rounds && !follows_a_schedule(own) ? in_rounds(own, *last.rounds) : own);
    return all;
  }

  std::vector<StandingRow> rows_for(const Instance<Rational>& instance, const std::vector<Scheme>& rivals,
                                    const Resources& resources) const {
    const SchemeComparison result = compare(instance, rivals, {options.engine, resources});
    std::vector<StandingRow> rows;
    rows.reserve(result.standings.size());
    for (const Standing& standing : result.standings) {
      rows.push_back({standing, "", edge_cell(instance.graph(), standing.worst_edge), result.selectability,
                      rivals[rows.size()].guarantee()});
    }
    return rows;
  }

  Report report_on(const Graph& graph, const std::vector<StandingRow>& rows,
                   const Invocation& invocation) const {
    Report report{
        input.describe(graph) + "; " + counted(rows.size(), "scheme", "schemes"),
        {table_of(rows)},
        {{"vertices", "", graph.vertex_count()}, {"selectability", "best possible", if_known(rows[0].best)}}};
    report.tables[0].graph = graph;
    report.bars = chart_of(rows, rows[0].best);
    for (const StandingRow& row : rows) {
      if (!row.limit.empty())
        report.notes.push_back(fmt::format("The scheme {} is left out: {}.", row.scheme, row.limit));
    }
    if (!rows[0].best)
      report.notes.emplace_back("The best possible is left out, since it needs over a minute or " +
                                invocation.spelled("max-seconds") + "; " + invocation.spelled("optimal") +
                                " waits longer.");
    return report;
  }

  /// Programs get every scheme on every graph, and people each scheme's worst graph.
  static Report summary_of(const std::vector<StandingRow>& rows, std::size_t scheme_count,
                           const Invocation& invocation) {
    std::vector<StandingRow> worst(rows.begin(), rows.begin() + static_cast<std::ptrdiff_t>(scheme_count));
    std::optional<Rational> best = rows[0].best;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (rows[i].is_lower_than(worst[i % scheme_count])) worst[i % scheme_count] = rows[i];
      best = best && rows[i].best ? std::min(best, rows[i].best) : std::nullopt;
    }
    Report report{
        fmt::format("{} graphs; {}", rows.size() / scheme_count, counted(scheme_count, "scheme", "schemes")),
        {table_with_graphs(rows, "graph6")},
        {{"selectability", "best possible, on its worst graph", if_known(best)}}};
    report.digest = table_with_graphs(worst, "worst graph");
    report.bars = chart_of(worst, best);
    report.notes = {invocation.spelled("output_format", "csv") + " lists every scheme on every graph."};
    if (const auto missing =
            std::ranges::count_if(rows, [](const StandingRow& row) { return !row.limit.empty(); }))
      report.notes.push_back(fmt::format("{} of those results are past a limit, and are left out.", missing));
    return report;
  }

  ExitStatus run(const Invocation& invocation) const {
    const std::vector<Scheme> rivals = schemes({1, options.resources.max_seconds});
    std::vector<StandingRow> all;
    const auto analyse = [&](const Instance<Rational>& instance, const Resources& given,
                             bool is_one_of_many) {
      const auto rows = rows_for(instance, is_one_of_many ? rivals : schemes(options.resources), given);
      return std::pair(report_on(instance.graph(), rows, invocation),
                       [&all, rows](const std::string& graph6) {
                         for (const StandingRow& row : rows) all.emplace_back(row).graph6 = graph6;
                       });
    };
    return survey_file(
        input, invocation, invocation.metered(options.resources, "comparing"),
        {analyse, [&] { return summary_of(all, rivals.size(), invocation); }, named_schemes()});
  }
};

}  // namespace

Command compare_command() {
  return command<CompareCommand>(
      "compare", "Comparison", "Put schemes side by side, with the best possible",
      "  rcrs compare diamond.txt\n"
      "  rcrs compare square.txt --scheme two-phase --prune 'x/(1+x*(1-t))' --prune 'x/(1+x)'\n"
      "  nauty-geng -c 5 | rcrs compare - --switch 0.05 --switch 0.1 --format csv");
}

}  // namespace rcrs::front
