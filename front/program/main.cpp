#include <csignal>
#include <cstring>
#include <iostream>
#include <new>

#include "front/program/arguments.hpp"
#include "front/program/console.hpp"
#include "front/program/memory.hpp"
#include "front/system/files.hpp"

namespace rcrs::front {
namespace {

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
