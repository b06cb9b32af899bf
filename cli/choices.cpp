#include "cli/choices.hpp"

#include <fmt/core.h>

#include <map>
#include <sstream>

#include "cli/system/terminal.hpp"
#include "rcrs/exact/optimal.hpp"

namespace rcrs::cli {
namespace {

InputFormat input_format_named(const std::string& name) {
  using enum InputFormat;
  const std::map<std::string, InputFormat> formats{{"table", table},
                                                   {"networkx", networkx},
                                                   {"graph6", graph6},
                                                   {"graphml", graphml},
                                                   {"node-link", node_link},
                                                   {"dimacs", dimacs},
                                                   {"matrix-market", matrix_market},
                                                   {"wmd", wmd}};
  return formats.at(name);
}

char delimiter_named(const std::string& name) {
  const std::map<std::string, char> named{
      {"space", ' '}, {"tab", '\t'}, {"\\t", '\t'}, {"comma", ','}, {"semicolon", ';'}};
  if (named.contains(name)) return named.at(name);
  if (name.size() == 1) return name[0];
  throw InputError(fmt::format("--delimiter '{}': give space, tab, comma, semicolon or one character", name));
}

}  // namespace

Problem chosen_problem(const Options& options) {
  if (options.problem == "prophet") return Problem::prophet;
  if (options.problem == "query-commit") return Problem::query_commit;
  return options.problem == "price-of-information" ? Problem::price_of_information : Problem::selection;
}

Scheme chosen_scheme(const Options& options) {
  if (options.command_name == "optimal") return optimal_scheme();
  if (options.scheme == "prune-greedy") return prune_greedy({options.prune, !options.no_padding});
  if (options.prune)
    throw InputError(fmt::format("{} does not prune; drop --prune or --scheme", options.scheme));
  if (options.scheme == "optimal")
    return optimal_scheme(chosen_resources(options, "finding the best scheme"));
  return options.scheme == "greedy" ? greedy() : half();
}

Spelling flag_spelling(const Options& options) {
  return [flags = options.flags](const Remedy& remedy) -> std::optional<std::string> {
    if (remedy.setting == "simulate" || remedy.setting == "exact") return "`rcrs " + remedy.setting + "`";
    const std::map<std::string, std::string> renamed{{"header_line", "header"},
                                                     {"decimal_mark", "decimal"},
                                                     {"comments", "no-comments"},
                                                     {"format", "input-format"}};
    std::string flag = renamed.contains(remedy.setting) ? renamed.at(remedy.setting) : remedy.setting;
    std::ranges::replace(flag, '_', '-');
    if (std::ranges::count(flags, flag) == 0) return std::nullopt;
    return "--" + flag + (remedy.argument.empty() || remedy.argument == "false" ? "" : " " + remedy.argument);
  };
}

Rational option_number(const std::string& name, const std::string& text) {
  try {
    return parse_rational(text);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", name, error.what()));
  }
}

Rational chosen_claim(const Options& options) {
  Rational claim = option_number("--claim", options.claim.value());
  if (claim < 0 || claim > 1) {
    throw InputError(fmt::format("--claim {} is no probability; give a ratio such as 8/15", *options.claim));
  }
  return claim;
}

ReadOptions read_options(const Options& options) {
  ReadOptions read;
  read.x = options.x;
  read.p = options.p;
  read.value = options.value;
  read.cost = options.cost;
  read.normalize = options.normalize;
  read.drop_loops = options.drop_loops;
  read.notice = notice;
  read.spelling = flag_spelling(options);
  if (options.input_format) read.format = input_format_named(*options.input_format);
  read.encoding = options.encoding;
  if (options.decimal) read.decimal_mark = *options.decimal == "comma" ? ',' : '.';
  if (options.delimiter) read.delimiter = delimiter_named(*options.delimiter);
  read.header_line = options.header;
  std::istringstream columns(options.columns.value_or(""));
  for (std::string name; std::getline(columns, name, ',');) read.columns.push_back(name);
  read.comments = !options.no_comments;
  return read;
}

Resources chosen_resources(const Options& options, const std::string& activity) {
  return {options.threads, options.max_seconds, activity.empty() ? nullptr : progress_meter(activity)};
}

ExactOptions exact_options(const Options& options, const std::string& activity) {
  const Engine engine = options.engine == "paths"     ? Engine::paths
                        : options.engine == "orders"  ? Engine::orders
                        : options.engine == "subsets" ? Engine::subsets
                                                      : Engine::fastest;
  return {engine, chosen_resources(options, activity)};
}

SimulationOptions simulation_options(const Options& options, std::uint64_t default_trials,
                                     const std::string& activity) {
  return {options.trials.value_or(default_trials), options.seed, options.confidence,
          chosen_resources(options, activity)};
}

PlanOptions plan_options(const Options& options, const std::string& activity) {
  return {options.group ? option_number("--group", *options.group) : Rational(0),
          options.gap ? std::optional(to_double(option_number("--gap", *options.gap))) : std::nullopt,
          options.samples, options.seed, chosen_resources(options, activity)};
}

bool is_application(const Options& options) {
  if (chosen_problem(options) != Problem::selection) return true;
  const char* stray = options.certificate ? "--certificate"
                      : options.group     ? "--group"
                      : options.gap       ? "--gap"
                      : options.samples   ? "--samples"
                                          : nullptr;
  if (stray != nullptr)
    throw InputError(fmt::format("{} is for the applications; add --problem, or drop it", stray));
  return false;
}

std::string counted(std::size_t count, const std::string& one, const std::string& many) {
  return fmt::format("{} {}", count, count == 1 ? one : many);
}

std::string describe_input(const Options& options, const Graph& graph) {
  return fmt::format("{}: {}, {}", options.file == "-" ? "standard input" : options.file,
                     counted(graph.vertex_count(), "vertex", "vertices"),
                     counted(graph.edge_count(), "edge", "edges"));
}

}  // namespace rcrs::cli
