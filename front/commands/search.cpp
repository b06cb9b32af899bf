#include <fmt/core.h>

#include <charconv>

#include "front/commands/analysis.hpp"
#include "front/dialogue/journal.hpp"
#include "front/dialogue/search_log.hpp"
#include "front/system/terminal.hpp"
#include "rcrs/reference/generate.hpp"

namespace rcrs::front {
namespace {

/// Reads I/N as the library's shard I - 1 of N.
std::pair<std::uint64_t, std::uint64_t> parse_shard(const std::string& text) {
  std::uint64_t number = 0, count = 0;
  const char* end = text.data() + text.size();
  const char* slash = std::from_chars(text.data(), end, number).ptr;
  if (slash == end || *slash != '/' || std::from_chars(slash + 1, end, count).ptr != end || number < 1 ||
      number > count) {
    throw InputError("'" + text + "' is no shard; give I/N, with I from 1 to N");
  }
  return {number - 1, count};
}

std::vector<std::size_t> parse_sizes(const std::string& text) {
  std::vector<std::size_t> sizes;
  for (const std::string& word : split_at_commas(text)) sizes.push_back(whole_number(word, 1, 1000));
  if (sizes.empty()) throw InputError("give the size of each class, as in 1,1,50");
  return sizes;
}

struct SearchCommand : AnalysisOptions {
  std::optional<std::size_t> vertices;
  std::optional<std::uint64_t> restarts;
  std::pair<std::uint64_t, std::uint64_t> shard{0, 1};
  SearchOptions options;
  std::optional<std::string> log_file;
  std::vector<std::string> merged_files;
  /// The search is over one of these.
  std::optional<Graph> only_graph;
  std::optional<Catalogue> many_graphs;

  void declare(Flags& flags) {
    flags.text("file", input.file, "FILE", "Graphs whose weights to search; - is standard input");
    flags.count("--vertices", vertices, 2, 1000, "Search all weights on so many vertices");
    flags.parsed("--sizes", options.sizes, parse_sizes, "N,N,...",
                 "Search blow-ups with classes of so many twins: of the file's graphs, or else all");
    input.declare_format(flags);
    scheme.declare(flags, false);
    scheme.declare_claim(flags);
    declare_seed(flags, options.seed);
    flags.count("--restarts", restarts, 1, 10'000'000,
                "Descents from a random start: 32, or 4 for each of many graphs");
    flags.count("--budget", options.budget, 1, 1'000'000'000, "Instances evaluated in each descent");
    Flags::with_default(flags.parsed("--shard", shard, parse_shard, "I/N",
                                     "Do the I-th of N parts of the work, counting from 1"),
                        "1/1");
    flags.words("--merge", merged_files, "LOG", "Take results from these logs too");
    flags.text("--log", log_file, "FILE", "Append results here, and resume from what it holds").group =
        output_group;
    declare_time_limit(flags, resources);
    declare_threads(flags, resources);
    flags.format(false);

    using enum Key::Kind;
    declare_selection_keys(flags);
    flags.key({"claim"}, {exact, null}, "The ratio below which the search looked.");
    flags.key({"holds"}, {truth}, "Whether it found nothing below the claim, which proves nothing.");
    flags.key({"verdict"}, {text}, "The same, as a sentence.");
    flags.key({"tasks"}, {count}, "The descents, or the graphs, whose results are counted.");
    flags.key({"graphs.graph6"}, {text}, "One graph of a file that has many.");
    flags.key({"graphs.min_ratio"}, {exact, null}, "The smallest ratio that was found on it.");
  }

  ExitStatus run(const Invocation& invocation) {
    if (!vertices && input.file.empty() && !options.sizes.empty()) vertices = options.sizes.size();
    if (vertices.has_value() != input.file.empty())
      throw InputError("search needs either " + invocation.spelled("vertices") + ", or a file of graphs");
    if (vertices) {
      only_graph = generate(Family::complete, *vertices).graph();
    } else if (many_graphs.emplace(input.open(invocation)).size() == 1) {
      only_graph = many_graphs->take_graph(0);
    }
    options = {restarts.value_or(only_graph ? 32 : 4),
               options.budget,
               options.seed,
               scheme.claim(only_graph).value_or(0),
               shard.first,
               shard.second,
               {},
               invocation.metered(resources, "searching"),
               options.sizes,
               vertices.has_value()};
    const std::uint64_t tasks = only_graph ? options.restarts : many_graphs->size();
    const JournalHeader header = log_header();
    SearchResults known;
    std::optional<Journal> log;
    const auto add = [&](const Message& record) {
      const SearchTask task = from_record(record);
      if (task.number < tasks && known.add(task) && log) log->append(record);
    };

    // A shard without tasks refuses a graph that is too large, before any log is made.
    if (only_graph)
      search(*only_graph, scheme.make(), {1, options.budget, 1, 0, 1, 2, {}, resources, options.sizes});
    if (log_file) log.emplace(*log_file, header, add);
    for (const std::string& file : merged_files) read_journal(file, header, add);
    std::uint64_t left = 0;
    for (std::uint64_t task = 0; task < tasks; ++task)
      left += task % shard.second == shard.first && !known.ratios.contains(task) ? 1 : 0;
    if (!known.ratios.empty())
      invocation.notice(fmt::format("{} of {} tasks come from logs, and {} are left to do",
                                    known.ratios.size(), tasks, left));

    if (log) options.on_task = [&](const SearchTask& task) { log->append(to_record(task)); };
    return print(only_graph ? search(*only_graph, scheme.make(), options, known)
                            : search(*many_graphs, scheme.make(), options, known),
                 invocation);
  }

  /// With one graph the restarts are no part of this, so a log can be taken further.
  JournalHeader log_header() const {
    Fingerprint graphs;
    for (std::size_t i = 0; !only_graph && i < many_graphs->size(); ++i) graphs.add(many_graphs->label(i));
    if (only_graph)
      graphs.add(
          line_of(instance_message({*only_graph, std::vector<Rational>(only_graph->edge_count())})["edges"]));
    for (const std::size_t size : options.sizes)
      graphs.add(fmt::format("a class of {}, joined: {}", size, options.joins_twins));
    Message work = scheme.record();
    work.update({{"claim", to_string(options.claim)},
                 {"seed", std::to_string(options.seed)},
                 {"budget", options.budget},
                 {"descents_per_task", only_graph ? 1 : options.restarts},
                 {"graphs", graphs.digits()},
                 {"vertices", only_graph ? only_graph->vertex_count() : 0}});
    return {"rcrs-search-log", 1, work};
  }

  Table table_of_graphs(const SearchResults& results) const {
    using Row = std::pair<std::string, Cell>;
    std::vector<Row> rows;
    rows.reserve(results.ratios.size());
    for (const auto& [task, ratio] : results.ratios)
      rows.emplace_back(many_graphs->label(task), if_known(ratio));
    return {"graphs",
            "",
            rows.size(),
            {column_of("graph6", "graph6", rows, &Row::first),
             column_of("min_ratio", "smallest ratio", rows, &Row::second)}};
  }

  ExitStatus print(const SearchResults& results, const Invocation& invocation) const {
    const SearchTask& worst = results.worst;
    Finding finding = report_on(worst.instance.value_or(Instance<Rational>(Graph(0, {}), {})), results.exact,
                                {}, invocation);
    Report& report = finding.report;
    const bool holds = !worst.instance || worst.min_ratio >= options.claim;
    const std::string claim = readable_fraction(options.claim);
    const std::string sentence = !scheme.claim(only_graph) ? no_claim_sentence(invocation)
                                 : holds ? "Nothing below " + claim + " was found, which proves nothing."
                                         : "REFUTED: that is below " + claim + ".";
    report.conclusion = {holds_if(holds), ""};
    report.title = fmt::format("The worst instance for {} in {}, seed {}", scheme.make().name(),
                               only_graph ? counted(results.ratios.size(), "descent", "descents")
                                          : counted(results.ratios.size(), "graph", "graphs"),
                               options.seed);
    if (invocation.is_for_programs()) {
      report.notes = {sentence};
      report.facts.insert(report.facts.end(), {{"claim", "", if_known(scheme.claim(only_graph))},
                                               {"tasks", "", results.ratios.size()},
                                               {"verdict", "", sentence}});
      if (!only_graph) report.tables.push_back(table_of_graphs(results));
      return publish(report, invocation);
    }

    std::ostream& out = invocation.front_end.out();
    const auto comment = [&](const std::string& text) { out << "# " << printable(text) << '\n'; };
    for (const auto& [task, ratio] : results.ratios) {
      if (!only_graph && ratio) comment(many_graphs->label(task) + "  " + decimal(*ratio));
    }
    comment(report.title + ".");
    if (worst.instance) {
      out << to_table(with_printable_names(*worst.instance));
      comment(fmt::format("Edge {} has ratio {}, exactly.", exact_text(finding.worst_edge),
                          fraction_and_decimal(worst.min_ratio)));
    }
    comment(sentence);
    return status_of(report);
  }
};

}  // namespace

Command search_command() {
  return command<SearchCommand>("search", "Search", "Hunt for the instance on which a scheme does worst",
                                "  rcrs search --vertices 4 > worst.txt\n"
                                "  rcrs search --vertices 10 --no-padding --claim 1/2\n"
                                "  rcrs search --sizes 1,1,100 --no-padding --budget 500\n"
                                "  nauty-geng -c 6 | rcrs search - --prune 'x/(1+x)' --log hunt.log\n"
                                "  seq 4 | parallel rcrs search --vertices 8 --shard {}/4 --log {}.log\n"
                                "  rcrs search --vertices 8 --merge 1.log 2.log 3.log 4.log");
}

}  // namespace rcrs::front
