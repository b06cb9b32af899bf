#include "front/program/arguments.hpp"

#include <CLI/CLI.hpp>
#include <iostream>

#include "front/program/memory.hpp"

namespace rcrs::front {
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

std::vector<std::string> words_of(const CLI::Option& option, const Flag& flag) {
  if (flag.takes == Flag::Takes::nothing && option.count() > 0 && !option.as<bool>()) return {};
  std::vector<std::string> words = option.results();
  for (std::string& word : words) word.resize(std::min(word.size(), word.find('\0')));
  return words;
}

}  // namespace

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
  for (Definition* define : all_commands) {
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
    std::map<std::string, std::vector<std::string>> given;
    for (const Flag& flag : flags.all())
      given[flag.name] = words_of(*program.get_subcommand(command.name)->get_option(flag.name), flag);
    flags.read(std::move(given));
    if (command.name == "simulate") reuse_freed_memory();
    return command.run(invocation);
  }
  std::cerr << program.help();
  return ExitStatus::bad_input;
}

}  // namespace rcrs::front
