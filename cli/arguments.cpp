// The commands, their options and their help.
#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <charconv>
#include <iostream>
#include <map>

#include "cli/commands/commands.hpp"
#include "cli/system/terminal.hpp"
#include "cli/version.hpp"

namespace rcrs::cli {
namespace {

/// Options of this group change no result, so reports do not record them.
const std::string output_group = "Output and resources";

/// CLI11 alone would read 010 as octal and wrap -1 around. This also takes 1e6.
CLI::Validator whole_number(std::uint64_t least, std::uint64_t most) {
  const auto normalise = [least, most](std::string& text) -> std::string {
    std::string digits = text;
    const auto e = digits.find_first_of("eE");
    unsigned zeros = 0;
    const char* end = text.data() + text.size();
    if (e != std::string::npos && e > 0 && e + 1 < text.size() &&
        std::from_chars(text.data() + e + 1, end, zeros).ptr == end && zeros > 0 && zeros < 20) {
      digits = digits.substr(0, e) + std::string(zeros, '0');
    }
    std::uint64_t number = 0;
    const auto [stop, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
    if (error != std::errc{} || stop != digits.data() + digits.size() || number < least || number > most) {
      return "'" + text + "' is not a whole number from " + std::to_string(least) + " to " +
             std::to_string(most);
    }
    text = std::to_string(number);
    return "";
  };
  return {normalise, ""};
}

/// CLI11's own range lets NaN through.
CLI::Validator number_between(double least, double most) {
  const auto check = [least, most](const std::string& text) {
    double number = 0;
    const bool fits = CLI::detail::lexical_cast(text, number) && number >= least && number <= most;
    return fits ? std::string() : fmt::format("'{}' is not a number from {:g} to {:g}", text, least, most);
  };
  return {check, ""};
}

/// Adds groups of options to one command.
class CommandBuilder {
 public:
  CommandBuilder(CLI::App& program, Options& options, Command command, const std::string& name,
                 const std::string& summary, const std::string& examples)
      : app_(program.add_subcommand(name, summary)), options_(options) {
    app_->footer("Examples:\n" + examples);
    app_->callback([&options, command] { options.command = command; });
  }

  template <class Value>
  CLI::Option* option(const std::string& name, Value& value, const std::string& kind,
                      const std::string& help) {
    return app_->add_option(name, value, help)->type_name(kind);
  }
  CLI::Option* flag(const std::string& name, bool& value, const std::string& help) {
    return app_->add_flag(name, value, help);
  }
  CLI::Option* choice(const std::string& name, std::string& value, const std::vector<std::string>& allowed,
                      const std::string& help) {
    return option(name, value, "", help)->check(CLI::IsMember(allowed))->capture_default_str();
  }

  CommandBuilder& input() {
    option("file", options_.file, "FILE", "The instance; - is standard input")->required();
    option("--x", options_.x, "X", "x for every edge: a constant, a column's name, or 'degrees'");
    flag("--normalize", options_.normalize, "Divide x by the largest vertex sum");
    return file_format();
  }

  CommandBuilder& file_format() {
    flag("--drop-loops", options_.drop_loops, "Skip a table's loops instead of refusing them");
    const std::string group = "Reading the file (found from its content unless given)";
    option("--input-format", options_.input_format, "", "The file's format")
        ->check(CLI::IsMember(
            {"table", "networkx", "graph6", "graphml", "node-link", "dimacs", "matrix-market", "wmd"}))
        ->group(group);
    option("--encoding", options_.encoding, "NAME", "Such as windows-1250")->group(group);
    option("--decimal", options_.decimal, "", "The decimal mark")
        ->check(CLI::IsMember({"point", "comma"}))
        ->group(group);
    option("--delimiter", options_.delimiter, "D", "space, tab, comma, semicolon or one character")
        ->group(group);
    option("--header", options_.header, "LINE", "The line of a table's header; 0 if it has none")
        ->transform(whole_number(0, 1'000'000'000))
        ->group(group);
    option("--columns", options_.columns, "NAMES", "Names for a table's columns, such as u,v,p,value")
        ->group(group);
    flag("--no-comments", options_.no_comments, "In a table, # is part of a name")->group(group);
    return *this;
  }

  CommandBuilder& problem() {
    choice("--problem", options_.problem, {"selection", "prophet", "query-commit", "price-of-information"},
           "What the file describes");
    option("--p", options_.p, "P", "An outcome's probability: a constant, or a column's name");
    option("--value", options_.value, "VALUE", "An outcome's value, likewise");
    option("--cost", options_.cost, "COST", "An edge's search cost, likewise");
    option("--group", options_.group, "EPS", "Price of Information: merge values within a factor 1 + EPS");
    return *this;
  }

  CommandBuilder& floating_plan() {
    option("--gap", options_.gap, "G", "The LP's relative gap; by default 1e-6, or 1e-4 on large instances");
    option("--samples", options_.samples, "K", "Prophet: estimate the marginals from K matchings")
        ->transform(whole_number(1, 1'000'000'000'000));
    return *this;
  }

  CommandBuilder& certificate() {
    option("--certificate", options_.certificate, "FILE", "Also write the LP's proof, for rcrs check")
        ->group(output_group);
    return *this;
  }

  CommandBuilder& scheme(const std::vector<std::string>& names = {"prune-greedy", "greedy", "half",
                                                                  "optimal"}) {
    choice("--scheme", options_.scheme, names, "The paper's scheme, or another");
    option("--prune", options_.prune, "EXPR", "A pruning function in place of 3x/(3+2x), such as 'x/(1+x)'");
    flag("--no-padding", options_.no_padding, "Leave out Lemma 2's dummy vertices");
    return *this;
  }

  CommandBuilder& claim() {
    option("--claim", options_.claim, "RATIO", "The selectability to test: 8/15, or 1/2 for half");
    return *this;
  }

  CommandBuilder& engine() {
    choice("--engine", options_.engine, {"fastest", "paths", "orders", "subsets"}, "The exact engine");
    return time_limit();
  }

  CommandBuilder& time_limit() {
    option("--max-seconds", options_.max_seconds, "S",
           "The time limit of exact work on one graph, or of one descent of a search")
        ->check(number_between(0.001, 1e9))
        ->capture_default_str()
        ->group(output_group);
    return *this;
  }

  CommandBuilder& seed() {
    option("--seed", options_.seed, "N", "Fixes every random choice")
        ->transform(whole_number(0, UINT64_MAX))
        ->capture_default_str();
    return *this;
  }

  CommandBuilder& trials() {
    option("--trials", options_.trials, "N", "Runs to sample; by default, what takes a few seconds at most")
        ->transform(whole_number(1, 1'000'000'000'000));
    return seed();
  }

  CommandBuilder& threads() {
    option("--threads", options_.threads, "N", "By default every core; results do not depend on it")
        ->transform(whole_number(1, 4096))
        ->group(output_group);
    return *this;
  }

  CommandBuilder& format(const std::vector<std::string>& allowed = {"text", "json", "csv", "latex"}) {
    const auto choose = [&options = options_](const std::string& name) {
      const std::map<std::string, Format> formats{
          {"text", Format::text}, {"json", Format::json}, {"csv", Format::csv}, {"latex", Format::latex}};
      options.format = formats.at(name);
    };
    app_->add_option_function<std::string>("--format", choose, "How to print the result")
        ->type_name("")
        ->check(CLI::IsMember(allowed))
        ->group(output_group);
    return *this;
  }

  CommandBuilder& page() {
    option("--html", options_.html, "FILE", "Also write a self-contained page")->group(output_group);
    return *this;
  }

 private:
  CLI::App* app_;
  Options& options_;
};

void add_analysis_commands(CLI::App& program, Options& options) {
  CommandBuilder(program, options, verify_command, "verify",
                 "Compute exactly, compare with the claim and cross-check the floating-point code",
                 "  rcrs verify petersen.txt\n"
                 "  rcrs verify book7.txt --no-padding\n"
                 "  rcrs verify qc-triangle.txt --problem query-commit --certificate proof.json\n"
                 "  nauty-geng -c 7 | rcrs verify -")
      .input()
      .problem()
      .scheme()
      .claim()
      .engine()
      .trials()
      .threads()
      .format()
      .certificate()
      .page();

  CommandBuilder check(program, options, check_command, "check", "Re-check what verify --certificate wrote",
                       "  rcrs check proof.json");
  check.option("file", options.file, "CERTIFICATE", "The certificate; - is standard input")->required();
  check.format({"text", "json"});

  CommandBuilder(program, options, exact_command, "exact", "Compute the exact answer alone",
                 "  rcrs exact petersen.txt --format json\n"
                 "  rcrs exact triangle.txt --engine paths --prune 'x/(1+x)'")
      .input()
      .problem()
      .scheme()
      .engine()
      .threads()
      .format()
      .page();

  CommandBuilder simulate(program, options, simulate_command, "simulate",
                          "Estimate in floating point, at any size, with confidence intervals",
                          "  rcrs generate random 100000 | rcrs simulate - --trials 1000 --format csv\n"
                          "  rcrs simulate pool.wmd --problem query-commit --p 0.3");
  simulate.input().problem().floating_plan().scheme().trials().threads().format().page();
  simulate
      .option("--confidence", options.confidence, "C", "The probability that all intervals hold together")
      ->capture_default_str();
}

void add_suite_commands(CLI::App& program, Options& options) {
  CommandBuilder properties(program, options, properties_command, "properties",
                            "Check the paper's claims on random instances, and shrink any counterexample",
                            "  rcrs properties --list\n"
                            "  rcrs properties --filter 'Lemma 5' --cases 10000 --seed 7\n"
                            "  rcrs properties --prune 'x/(1+x)' --claim 1/2");
  properties.flag("--list", options.list, "Print the names and stop");
  properties.option("--filter", options.filter, "TEXT", "Only the properties whose name contains this");
  properties.option("--cases", options.cases, "N", "Random cases for each property")
      ->transform(whole_number(1, 100'000'000))
      ->capture_default_str();
  properties.scheme().claim().seed().format();

  CommandBuilder generate(program, options, generate_command, "generate", "Print an instance table",
                          "  rcrs generate complete 10 | rcrs verify -\n"
                          "  rcrs generate random 200 --edges 1000 --problem query-commit --seed 7");
  generate
      .choice("family", options.family, {"complete", "cycle", "path", "star", "book", "random", "regular"},
              "The kind of graph; random and regular have irregular weights, and regular is 1-regular")
      ->required();
  generate.option("size", options.size, "N", "Vertices; for a book, pages")
      ->transform(whole_number(1, 10'000'000))
      ->required();
  generate.option("--edges", options.edges, "M", "For random and regular: the edges, by default 5 a vertex")
      ->transform(whole_number(0, 50'000'000));
  generate.choice("--problem", options.problem,
                  {"selection", "prophet", "query-commit", "price-of-information"},
                  "For an application, edges get random outcomes");
  generate.seed();

  CommandBuilder hardness(program, options, hardness_command, "hardness",
                          "Theorem 4's exact bound, and prune-greedy's exact ratio, on complete graphs",
                          "  rcrs hardness 1000");
  hardness.option("size", options.size, "N", "The largest graph")
      ->transform(whole_number(2, 100'000))
      ->required();
  hardness.option("--prune", options.prune, "EXPR", "A pruning function in place of 3x/(3+2x)");
  hardness.time_limit().format();
}

void add_optimal_command(CLI::App& program, Options& options) {
  CommandBuilder optimal(program, options, optimal_command, "optimal",
                         "The best selectability of any online scheme, with the prices that prove it",
                         "  rcrs optimal square.txt\n"
                         "  rcrs optimal diamond.txt --prune 'x/(1+x)'\n"
                         "  nauty-geng -c 5 | rcrs optimal -");
  optimal.input();
  optimal.option("--prune", options.prune, "EXPR", "Compare with this pruning function, not 3x/(3+2x)");
  optimal.flag("--no-padding", options.no_padding, "Compare with prune-greedy without Lemma 2's dummies");
  optimal.time_limit().threads().format();
}

void add_online_commands(CLI::App& program, Options& options) {
  CommandBuilder run(program, options, run_command, "run",
                     "Play one real run: rcrs asks, and you or a program answer",
                     "  rcrs run triangle.txt\n"
                     "  rcrs run pool.txt --problem query-commit --seed 7 --transcript run.jsonl\n"
                     "  rcrs run pool.txt --problem query-commit --format json");
  run.input().problem().scheme().seed().format({"text", "json"});
  run.option("--transcript", options.transcript, "FILE",
             "Record the run here, and resume it if the file exists")
      ->group(output_group);

  CommandBuilder conform(program, options, conform_command, "conform",
                         "Test a program in any language against the exact answer, or against --claim",
                         "  rcrs conform book7.txt -- python3 prune_greedy.py\n"
                         "  rcrs conform large.txt --claim 1/2 --trials 1000 -- ./my-scheme");
  conform.input().scheme().claim().time_limit().trials().format();
  conform.option("program", options.program, "COMMAND...", "After --, the program and its arguments")
      ->required();
  conform
      .option("--false-alarm", options.false_alarm, "P", "The most probability of failing a correct program")
      ->check(number_between(1e-15, 0.5))
      ->capture_default_str();
  conform.option("--timeout", options.timeout, "S", "Seconds to wait for each decision")
      ->check(number_between(0.001, 1e6))
      ->capture_default_str();
}

void add_search_command(CLI::App& program, Options& options) {
  CommandBuilder search(program, options, search_command, "search",
                        "Hunt for the instance on which a scheme does worst",
                        "  rcrs search --vertices 4 > worst.txt\n"
                        "  rcrs search --vertices 10 --no-padding --claim 1/2\n"
                        "  nauty-geng -c 6 | rcrs search - --prune 'x/(1+x)' --log hunt.log\n"
                        "  seq 4 | parallel rcrs search --vertices 8 --shard {}/4 --log {}.log\n"
                        "  rcrs search --vertices 8 --merge 1.log 2.log 3.log 4.log");
  CLI::Option* file =
      search.option("file", options.file, "FILE", "Graphs whose weights to search; - is standard input");
  search.option("--vertices", options.vertices, "N", "Search all weights on so many vertices")
      ->transform(whole_number(2, 1000))
      ->excludes(file);
  search.file_format()
      .scheme({"prune-greedy", "greedy", "half"})
      .claim()
      .seed()
      .time_limit()
      .threads()
      .format({"text", "json"});
  search
      .option("--restarts", options.restarts, "N",
              "Descents from a random start: 32, or 4 for each of many graphs")
      ->transform(whole_number(1, 10'000'000));
  search.option("--budget", options.budget, "N", "Instances evaluated in each descent")
      ->transform(whole_number(1, 1'000'000'000))
      ->capture_default_str();
  search.option("--shard", options.shard, "I/N", "Do the I-th of N parts of the work, counting from 1")
      ->capture_default_str();
  search.option("--log", options.log, "FILE", "Append results here, and resume from what it holds")
      ->group(output_group);
  search.option("--merge", options.merge, "LOG...", "Take results from these logs too");
}

/// Fills in what reports record, from the options of the command that ran.
void record_settings(const CLI::App& command, Options& options) {
  options.command_name = command.get_name();
  options.reproduction = {"rcrs", command.get_name()};
  std::vector<std::string> positionals;
  for (const CLI::Option* option : command.get_options()) {
    const std::string name = option->get_single_name();
    options.flags.push_back(name);
    if (option == command.get_help_ptr() || option->get_group() == output_group) continue;
    const bool given = option->count() > 0;
    if (option->get_expected_max() == 0) {
      const bool set = given && option->as<bool>();
      options.settings.push_back({name, set});
      if (set) options.reproduction.push_back("--" + name);
      continue;
    }
    if (option->get_expected_max() > 1) {
      if (given) options.settings.push_back({name, shell_words(option->results())});
      continue;
    }
    // Without a claim, conform compares with the exact answer, so it has no default claim to record.
    const bool has_default_claim = name == "claim" && options.command_name != "conform";
    const std::string value = given               ? option->reduced_results().front()
                              : has_default_claim ? *options.claim
                                                  : option->get_default_str();
    if (given || !value.empty()) options.settings.push_back({name, value});
    if (option->get_positional()) {
      if (given) positionals.push_back(value.size() > 1 && value.starts_with('-') ? "./" + value : value);
    } else if (given || name == "seed") {
      options.reproduction.insert(options.reproduction.end(), {"--" + name, value});
    }
  }
  options.reproduction.insert(options.reproduction.begin() + 2, positionals.begin(), positionals.end());
  for (const auto& [mark, words] : {std::pair{"--merge", options.merge}, {"--", options.program}}) {
    if (!words.empty()) options.reproduction.emplace_back(mark);
    options.reproduction.insert(options.reproduction.end(), words.begin(), words.end());
  }
}

/// CLI11 splits a word such as [1,2] into a list. No argument can hold a NUL, so one is added to hide the
/// bracket.
std::vector<std::string> guarded_arguments(int argc, const char* const* argv) {
  std::vector<std::string> words(argv + 1, argv + argc);
  for (std::string& word : words) {
    if (word.ends_with(']')) word += '\0';
  }
  std::ranges::reverse(words);  // CLI11 takes them last first.
  return words;
}

std::string unguarded(std::string word) {
  std::erase(word, '\0');
  return word;
}

}  // namespace

std::variant<Options, ExitStatus> parse_arguments(int argc, const char* const* argv) {
  Options options;
  CLI::App program(
      "Contention resolution schemes for matching with random vertex arrival\n"
      "(Fu, Tang, Wu, Wu and Zhang, ICALP 2021, doi:10.4230/LIPIcs.ICALP.2021.68).",
      "rcrs");
  program.set_version_flag("--version", "rcrs " + version());
  program.require_subcommand(0, 1);
  program.footer(
      "Examples:\n"
      "  rcrs generate cycle 5 | rcrs verify -\n"
      "  rcrs verify --help\n\n"
      "Exit status: 0 the claim holds, 1 it is refuted, 2 bad usage or input, 3 a bug in rcrs.");
  add_analysis_commands(program, options);
  add_optimal_command(program, options);
  add_suite_commands(program, options);
  add_online_commands(program, options);
  add_search_command(program, options);
  try {
    for (CLI::App* command : program.get_subcommands({})) {
      for (CLI::Option* option : command->get_options()) option->transform(unguarded);
    }
    program.parse(guarded_arguments(argc, argv));
  } catch (const CLI::ParseError& error) {
    if (program.exit(error, std::cout, std::cerr) == 0) return ExitStatus::holds;
    return ExitStatus::bad_input;
  }
  if (options.command == nullptr) {
    std::cerr << program.help();
    return ExitStatus::bad_input;
  }
  options.claim_is_default = !options.claim;
  if (!options.claim) options.claim = options.scheme == "half" ? "1/2" : "8/15";
  record_settings(*program.get_subcommands().front(), options);
  return options;
}

}  // namespace rcrs::cli
