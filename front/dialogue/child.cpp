#include "front/dialogue/child.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstring>
#include <utility>

#include "front/dialogue/json_lines.hpp"
#include "rcrs/reference/resources.hpp"

namespace rcrs::front {
namespace {

struct Pipe {
  Pipe() {
    if (pipe2(ends.data(), O_CLOEXEC) != 0)
      throw InputError(fmt::format("cannot make a pipe: {}", std::strerror(errno)));
  }
  Pipe(const Pipe&) = delete;
  Pipe& operator=(const Pipe&) = delete;
  ~Pipe() {
    for (const int end : ends) {
      if (end >= 0) close(end);
    }
  }
  std::array<int, 2> ends{-1, -1};
};

bool is_ready_by(int descriptor, short event, Child::Deadline deadline) {
  while (true) {
    const auto left =
        std::chrono::ceil<std::chrono::milliseconds>(deadline - std::chrono::steady_clock::now());
    if (left.count() <= 0) return false;
    pollfd wanted{descriptor, event, 0};
    if (poll(&wanted, 1, static_cast<int>(std::min<std::int64_t>(left.count(), 100))) > 0) return true;
    checkpoint();
  }
}

/// si_pid is 0 if the process still runs. It is not reaped, so its number stays ours to kill.
siginfo_t ending_within_a_moment(pid_t process) {
  siginfo_t end{};
  for (int wait = 0; wait < 100; ++wait) {
    if (waitid(P_PID, process, &end, WEXITED | WNOHANG | WNOWAIT) != 0 || end.si_pid != 0) break;
    usleep(5000);
  }
  return end;
}

}  // namespace

Child::Child(const std::vector<std::string>& command) {
  std::vector<std::string> words = command;
  std::vector<char*> arguments(words.size() + 1);
  std::ranges::transform(words, arguments.begin(), [](std::string& word) { return word.data(); });
  Pipe input;
  Pipe output;
  Pipe failure;
  process_ = fork();
  if (process_ == 0) {
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);  // its own group does not get our Ctrl-C
    dup2(input.ends[0], STDIN_FILENO);
    dup2(output.ends[1], STDOUT_FILENO);
    execvp(arguments[0], arguments.data());
    [[maybe_unused]] const auto written = ::write(failure.ends[1], &errno, sizeof(int));
    _exit(127);
  }

  int cause = errno;
  close(std::exchange(failure.ends[1], -1));
  if (process_ < 0 || read(failure.ends[0], &cause, sizeof cause) > 0) {
    if (process_ > 0) waitpid(process_, nullptr, 0);
    throw InputError(
        fmt::format("cannot start '{}': {}; no shell is used, so give the program and each argument as "
                    "separate words",
                    command[0], std::strerror(cause)));
  }
  std::signal(SIGPIPE, SIG_IGN);
  to_child_ = std::exchange(input.ends[1], -1);
  from_child_ = std::exchange(output.ends[0], -1);
  fcntl(to_child_, F_SETFL, O_NONBLOCK);
}

Child::~Child() {
  close(to_child_);
  ending_within_a_moment(process_);
  kill(-process_, SIGKILL);
  kill(process_, SIGKILL);
  waitpid(process_, nullptr, 0);
  close(from_child_);
}

void Child::write(const std::string& text, Deadline deadline) {
  for (std::string_view rest = text; !rest.empty();) {
    const ssize_t written = ::write(to_child_, rest.data(), rest.size());
    if (written >= 0) {
      rest.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno != EAGAIN) {
      return;  // it has gone; what it printed before that is the better report
    } else if (!is_ready_by(to_child_, POLLOUT, deadline)) {
      throw InputError("the program hangs: it stopped reading its input",
                       {{"mend it"}, {"raise {}", "timeout"}});
    }
  }
}

std::string Child::read_line(Deadline deadline) {
  for (std::size_t searched = 0;;) {
    if (const auto end = unread_.find('\n', searched); end != std::string::npos) {
      std::string line = unread_.substr(0, end);
      unread_.erase(0, end + 1);
      return line;
    }
    searched = unread_.size();
    if (searched > max_line_bytes) throw LimitError("the program printed a line longer than 16 MiB");
    if (!is_ready_by(from_child_, POLLIN, deadline)) {
      throw InputError("the program hangs: no decision came in time",
                       {{"flush its output after each line"}, {"raise {}", "timeout"}});
    }
    std::array<char, 4096> buffer;
    const ssize_t count = read(from_child_, buffer.data(), buffer.size());
    if (count <= 0) report_silence();
    unread_.append(buffer.data(), static_cast<std::size_t>(count));
  }
}

void Child::report_silence() const {
  const siginfo_t end = ending_within_a_moment(process_);
  const std::string what = end.si_pid == 0             ? "closed its output"
                           : end.si_code == CLD_EXITED ? fmt::format("exited with status {}", end.si_status)
                                                       : fmt::format("died of signal {}", end.si_status);
  throw InputError(
      fmt::format("the program {} before it decided; it must answer until its input ends", what));
}

}  // namespace rcrs::front
