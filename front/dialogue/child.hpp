// Another program, started without a shell and spoken to through pipes. No call waits past its deadline.
#pragma once

#include <sys/types.h>

#include <chrono>
#include <string>
#include <vector>

namespace rcrs::front {

class Child {
 public:
  using Deadline = std::chrono::steady_clock::time_point;

  /// Every failure, here and below, is an InputError that says what the program did.
  explicit Child(const std::vector<std::string>& command);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  /// Closes its input, gives it a moment to finish, and then kills it with all that it started.
  ~Child();

  void write(const std::string& text, Deadline deadline);
  std::string read_line(Deadline deadline);

 private:
  [[noreturn]] void report_silence() const;

  pid_t process_ = -1;
  int to_child_ = -1;
  int from_child_ = -1;
  std::string unread_;
};

}  // namespace rcrs::front
