// From the commands' flags to CLI11, and from what it parsed to the record of the invocation.
#include <CLI/CLI.hpp>
#include <iostream>

#include "cli/command.hpp"
#include "cli/system/files.hpp"
#include "cli/system/terminal.hpp"

namespace rcrs::cli {
namespace {

void add_flag(CLI::App& app, const Flag& flag) {
  CLI::Option* option = flag.takes == Flag::Takes::nothing
                            ? app.add_flag(flag.name)
                            : app.add_option(flag.name)->type_name(flag.kind)->default_str(
                                  flag.is_required ? "" : flag.fallback());
  if (flag.takes == Flag::Takes::words) option->expected(1, -1)->allow_extra_args();
  if (flag.takes == Flag::Takes::word_each_time) option->take_all();
  option->description(flag.help)->group(flag.group)->required(flag.is_required);
}

/// Stores the flag's words in its option, and returns them as reports record them.
std::vector<std::string> read_flag(const CLI::Option& option, const Flag& flag) try {
  const bool is_off = flag.takes == Flag::Takes::nothing && option.count() > 0 && !option.as<bool>();
  std::vector<std::string> words = is_off ? std::vector<std::string>() : option.results();
  for (std::string& word : words) word = flag.read(word.substr(0, word.find('\0')));
  return words;
} catch (InputError& error) {
  error.extend(flag.name + ": ");
  throw;
}

void read_flags(const CLI::App& app, const Flags& flags, Invocation& invocation) {
  std::map<std::string, std::vector<std::string>> given;
  for (const Flag& flag : flags.all()) given[flag.name] = read_flag(*app.get_option(flag.name), flag);
  std::vector<std::string> front{"rcrs", invocation.command}, middle, back;
  for (const Flag& flag : flags.all()) {
    if (flag.group == output_group) continue;
    const bool is_positional = !flag.name.starts_with("--");
    const std::string key = flag.name.substr(is_positional ? 0 : 2);
    const std::vector<std::string>& words = given[flag.name];
    if (flag.takes == Flag::Takes::nothing) {
      invocation.settings[key] = !words.empty();
      if (!words.empty()) middle.push_back(flag.name);
    } else if (words.empty()) {
      if (!flag.fallback().empty()) invocation.settings[key] = flag.fallback();
      if (key == "seed") middle.insert(middle.end(), {flag.name, flag.fallback()});
    } else if (flag.takes == Flag::Takes::words) {
      invocation.settings[key] = shell_words(words);
      back.push_back(is_positional ? "--" : flag.name);
      back.insert(back.end(), words.begin(), words.end());
    } else if (flag.takes == Flag::Takes::word_each_time) {
      invocation.settings[key] = shell_words(words);
      for (const std::string& word : words) middle.insert(middle.end(), {flag.name, word});
    } else {
      invocation.settings[key] = words[0];
      if (is_positional) {
        front.push_back(words[0].size() > 1 && words[0].starts_with('-') ? "./" + words[0] : words[0]);
      } else {
        middle.insert(middle.end(), {flag.name, words[0]});
      }
    }
  }
  for (const auto& part : {front, middle, back})
    std::ranges::copy(part, std::back_inserter(invocation.reproduction));
}

Spelling spelling_of(const Flags& flags) {
  std::vector<std::string> names;
  std::ranges::transform(flags.all(), std::back_inserter(names), &Flag::name);
  return [names](const Remedy& remedy) -> std::optional<std::string> {
    if (remedy.setting == "simulate" || remedy.setting == "exact") return "`rcrs " + remedy.setting + "`";
    const std::map<std::string, std::string> renamed{{"header_line", "header"},
                                                     {"decimal_mark", "decimal"},
                                                     {"comments", "no-comments"},
                                                     {"format", "input-format"}};
    std::string flag =
        "--" + (renamed.contains(remedy.setting) ? renamed.at(remedy.setting) : remedy.setting);
    std::ranges::replace(flag, '_', '-');
    if (std::ranges::count(names, flag) == 0) return std::nullopt;
    return flag + (remedy.argument.empty() || remedy.argument == "false" ? "" : " " + remedy.argument);
  };
}

}  // namespace

std::string version() { return RCRS_VERSION; }

ExitStatus run_command_line(const std::vector<std::string>& words, Invocation& invocation) {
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
  std::deque<std::pair<Command, Flags>> commands;
  for (Definition* define : {verify_command, check_command, exact_command, simulate_command, optimal_command,
                             compare_command, properties_command, generate_command, hardness_command,
                             run_command, conform_command, search_command}) {
    auto& [command, flags] = commands.emplace_back(define(), invocation);
    command.declare(flags);
    CLI::App* app =
        program.add_subcommand(command.name, command.summary)->footer("Examples:\n" + command.examples);
    for (const Flag& flag : flags.all()) add_flag(*app, flag);
  }

  // CLI11 takes the words last first, and splits one like [1,2] into a list unless a NUL ends it.
  std::vector<std::string> guarded(words.rbegin(), words.rend());
  for (std::string& word : guarded) word.append(word.ends_with(']') ? 1 : 0, '\0');
  try {
    program.parse(guarded);
  } catch (const CLI::ParseError& error) {
    return program.exit(error, std::cout, std::cerr) == 0 ? ExitStatus::holds : ExitStatus::bad_input;
  }
  for (const auto& [command, flags] : commands) {
    if (!program.got_subcommand(command.name)) continue;
    invocation.command = command.name;
    invocation.spelling = spelling_of(flags);
    read_flags(*program.get_subcommand(command.name), flags, invocation);
    if (invocation.html) require_writable(*invocation.html, invocation.setting("file"));
    return command.run(invocation);
  }
  std::cerr << program.help();
  return ExitStatus::bad_input;
}

}  // namespace rcrs::cli
