// A search is a list of tasks, each fixed by the seed and its number: one descent on the only graph, or all
// the descents on one of many. So threads, shards and restarts after a kill all give the same result.
#include <fmt/core.h>

#include <charconv>
#include <iostream>
#include <mutex>

#include "cli/choices.hpp"
#include "cli/commands/commands.hpp"
#include "cli/commands/search_results.hpp"
#include "cli/commands/selection.hpp"
#include "cli/dialogue/journal.hpp"
#include "cli/reports/formats.hpp"
#include "cli/system/terminal.hpp"
#include "reference/core/parallel.hpp"
#include "reference/families/families.hpp"
#include "reference/input/catalogue.hpp"

namespace rcrs::cli {
namespace {

struct Shard {
  std::uint64_t number = 1;
  std::uint64_t count = 1;
};

Shard parse_shard(const std::string& text) {
  Shard shard{0, 0};
  const char* end = text.data() + text.size();
  const char* slash = std::from_chars(text.data(), end, shard.number).ptr;
  if (slash == end || *slash != '/' || std::from_chars(slash + 1, end, shard.count).ptr != end ||
      shard.number < 1 || shard.number > shard.count) {
    throw InputError(fmt::format("--shard '{}': give I/N, with I from 1 to N", text));
  }
  return shard;
}

class SearchTasks {
 public:
  SearchTasks(const Options& options, const Scheme& scheme) : options_(options), scheme_(scheme) {
    if (options.vertices) {
      detail::require_searchable(*options.vertices, scheme, descent(0));
      only_graph_ = detail::complete_instance(*options.vertices).graph();
    } else if (options.file.empty()) {
      throw InputError("search needs --vertices N, or a file of graphs");
    } else if (catalogue_.emplace(options.file, read_options(options)).size() == 1) {
      only_graph_ = catalogue_->take_graph(0);
      catalogue_.reset();
    }
  }

  bool has_many_graphs() const { return catalogue_.has_value(); }
  std::size_t count() const { return catalogue_ ? catalogue_->size() : options_.restarts.value_or(32); }
  std::string label(std::size_t task) const { return catalogue_->label(task); }

  /// With one graph the restarts are no part of this, so a log can be taken further.
  JournalHeader log_header() const {
    Fingerprint graphs;
    for (std::size_t task = 0; catalogue_ && task < count(); ++task) graphs.add(label(task));
    if (only_graph_)
      graphs.add(line_of(
          instance_message({*only_graph_, std::vector<Rational>(only_graph_->edge_count())})["edges"]));
    return {"rcrs-search-log",
            1,
            {{"scheme", options_.scheme},
             {"prune", options_.prune.value_or("")},
             {"no_padding", options_.no_padding},
             {"claim", to_string(chosen_claim(options_))},
             {"seed", std::to_string(options_.seed)},
             {"budget", options_.budget},
             {"descents_per_task", descent(0).descents},
             {"graphs", graphs.digits()},
             {"vertices", only_graph_ ? only_graph_->vertex_count() : 0}}};
  }

  TaskResult run(std::size_t task) {
    std::unique_lock lock(reading_);
    const Graph graph = only_graph_ ? *only_graph_ : catalogue_->take_graph(task);
    lock.unlock();
    return {task, detail::descend(graph, scheme_, descent(task))};
  }

 private:
  detail::DescentOptions descent(std::size_t task) const {
    const std::uint64_t descents = catalogue_ ? options_.restarts.value_or(4) : 1;
    return {options_.seed,   task * descents,        descents,
            options_.budget, chosen_claim(options_), options_.max_seconds};
  }

  const Options& options_;
  const Scheme& scheme_;
  std::optional<Graph> only_graph_;
  std::optional<detail::Catalogue> catalogue_;
  std::mutex reading_;
};

SearchResults gather_results(SearchTasks& tasks, const Options& options) {
  const Shard shard = parse_shard(options.shard);
  const JournalHeader header = tasks.log_header();
  SearchResults results(tasks.count());
  std::optional<Journal> log;
  const auto add = [&](const Message& record) {
    if (results.add(from_record(record)) && log) log->append(record);
  };
  if (options.log)
    log.emplace(*options.log, header, [&](const Message& record) { results.add(from_record(record)); });
  for (const std::string& file : options.merge) read_journal(file, header, add);

  std::vector<std::size_t> remaining;
  std::size_t logged = 0;
  for (std::size_t task = 0; task < tasks.count(); ++task) {
    logged += results.is_done(task) ? 1 : 0;
    if (!results.is_done(task) && task % shard.count == shard.number - 1) remaining.push_back(task);
  }
  if (logged > 0)
    notice(fmt::format("{} of {} tasks come from logs, and {} are left to do", logged, tasks.count(),
                       remaining.size()));
  std::mutex adding;
  detail::parallel_for(remaining.size(), chosen_resources(options, "searching"),
                       [&](std::size_t index, unsigned) {
                         const Message record = to_record(tasks.run(remaining[index]));
                         const std::scoped_lock lock(adding);
                         add(record);
                       });
  return results;
}

/// A log is not trusted: its worst instance is computed again.
Finding confirmed(const detail::WorstInstance& worst, const Scheme& scheme, const Options& options) {
  const ExactSelection exact = exact_selection(worst.instance, scheme, exact_options(options, "confirming"));
  if (!exact.worst_edge || exact.ratio[*exact.worst_edge] != worst.min_ratio) {
    throw InputError(
        "a log gives its worst instance a ratio that the instance does not have; delete the log");
  }
  return exact_finding(worst.instance, exact, "");
}

Table table_of_graphs(const SearchTasks& tasks, const SearchResults& results,
                      const std::vector<std::size_t>& done) {
  const auto ratio = [&](std::size_t row) {
    return results.ratio(done[row]) ? Cell(*results.ratio(done[row])) : Cell();
  };
  return {"graphs",
          "",
          done.size(),
          {{"graph6", "graph6", [&](std::size_t row) { return Cell(tasks.label(done[row])); }},
           {"min_ratio", "ratio", ratio}}};
}

}  // namespace

ExitStatus search_command(const Options& options) {
  const Scheme scheme = chosen_scheme(options);
  const Rational claim = chosen_claim(options);
  SearchTasks tasks(options, scheme);
  const SearchResults results = gather_results(tasks, options);
  std::vector<std::size_t> done;
  for (std::size_t task = 0; task < tasks.count(); ++task) {
    if (results.is_done(task)) done.push_back(task);
  }
  const detail::WorstInstance worst =
      results.worst() ? *results.worst()->found : detail::WorstInstance{{Graph(0, {}), {}}, claim};
  Finding finding =
      results.worst() ? confirmed(worst, scheme, options) : exact_finding(worst.instance, {}, "");
  const bool holds = worst.min_ratio >= claim;
  const std::string sentence =
      holds ? fmt::format("Nothing below {} was found, which proves nothing.", short_fraction(claim))
            : fmt::format("REFUTED: that is below {}.", short_fraction(claim));
  if (options.format == Format::json) {
    Report& report = finding.report;
    report.facts.insert(
        report.facts.end(),
        {{"claim", "", claim}, {"tasks", "", std::uint64_t{done.size()}}, {"verdict", "", sentence}});
    if (tasks.has_many_graphs()) report.tables.push_back(table_of_graphs(tasks, results, done));
    report.conclusion = {holds_if(holds), sentence};
    return publish(report, options);
  }
  clear_progress();
  const auto comment = [](const std::string& text) { std::cout << "# " << printable(text) << '\n'; };
  for (const std::size_t task : done) {
    if (tasks.has_many_graphs() && results.ratio(task))
      comment(tasks.label(task) + "  " + decimal(*results.ratio(task)));
  }
  comment(fmt::format("The worst instance for {} in {}, seed {}.", scheme.name(),
                      tasks.has_many_graphs() ? counted(done.size(), "graph", "graphs")
                                              : counted(done.size(), "descent", "descents"),
                      options.seed));
  if (results.worst()) {
    std::cout << to_table(worst.instance);
    comment(fmt::format("Edge {} has ratio {}, exactly.", finding.worst_edge,
                        fraction_and_decimal(worst.min_ratio)));
  }
  comment(sentence);
  return holds ? ExitStatus::holds : ExitStatus::refuted;
}

}  // namespace rcrs::cli
