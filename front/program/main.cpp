// The program: from its command line to its exit status. Only this file knows CLI11.
#include <CLI/CLI.hpp>
#include <csignal>
#include <cstring>
#include <iostream>
#include <new>

#include "front/program/console.hpp"
#include "front/program/memory.hpp"
#include "front/system/files.hpp"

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

/// Parses the command line, fills in the invocation, and runs the command.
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

// Dying of the signal itself lets a shell loop around us stop too.
extern "C" void stop_cleanly(int signal) {
  clear_progress();
  discard_unfinished_file();
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

ExitStatus run_program(int argc, const char* const* argv) {
  occupy_closed_streams();
  set_up_memory();
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    if (std::signal(signal, stop_cleanly) == SIG_IGN) std::signal(signal, SIG_IGN);
  }

  std::signal(SIGXFSZ, SIG_IGN);  // a file-size limit becomes a failed write
  std::ios::sync_with_stdio(false);
  Console console;
  Invocation invocation{console};
  try {
    const ExitStatus status = run_command_line({argv + 1, argv + argc}, invocation);
    if (!std::cout.flush())
      throw InputError(std::string("cannot write to standard output: ") + std::strerror(errno));
    return status;
  } catch (const InputError& error) {
    console.notice(error.message(invocation.spelling));
    return ExitStatus::bad_input;
  } catch (const std::bad_alloc&) {
    console.notice(with_remedies("out of memory", {{"use a smaller instance"}, {"fewer {}", "threads"}},
                                 invocation.spelling));
    return ExitStatus::bad_input;
  } catch (const std::exception& error) {
    console.notice(std::string("this is a bug in rcrs, please report it: ") + error.what());
    return ExitStatus::bug;
  }
}

}  // namespace
}  // namespace rcrs::front

int main(int argc, char** argv) { return static_cast<int>(rcrs::front::run_program(argc, argv)); }
