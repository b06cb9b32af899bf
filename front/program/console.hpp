// The program's front end. Reports go to standard output, notices to standard error, and progress there too
// if it is a terminal.
#pragma once

#include <fmt/core.h>
#include <unistd.h>

#include <atomic>
#include <chrono>
#include <iostream>

#include "front/reports/formats.hpp"
#include "front/system/files.hpp"
#include "front/system/terminal.hpp"

namespace rcrs::front {

inline std::atomic<bool> progress_is_shown = false;

/// Safe in a signal handler.
inline void clear_progress() {
  if (progress_is_shown.exchange(false)) {
    [[maybe_unused]] const auto written = write(STDERR_FILENO, "\r\x1b[K", 4);
  }
}

class Console final : public FrontEnd {
 public:
  void notice(const std::string& message) override {
    clear_progress();
    std::cerr << "rcrs: " << printable(message) << '\n';
  }

  std::string spell(const Setting& setting) const override {
    const auto& [kind, name, argument] = setting;
    if (kind == Setting::Kind::command)
      return "`rcrs " + name + (argument.empty() ? "" : " --") + argument + "`";
    if (argument.empty()) return "--" + name;
    return "--" + name + " " +
           (kind == Setting::Kind::column ? shell_quoted(argument) : shell_words({argument}));
  }

  /// Shows "activity 42%" once the work has taken half a second.
  std::function<void(double)> meter(const std::string& activity) override {
    if (isatty(STDERR_FILENO) == 0) return {};
    using Clock = std::chrono::steady_clock;
    return [activity, next = Clock::now() + std::chrono::milliseconds(500)](double share) mutable {
      if (Clock::now() < next) return;
      next = Clock::now() + std::chrono::milliseconds(200);
      progress_is_shown = true;
      std::cerr << fmt::format("\r\x1b[K{} {:.0f}%", activity, 100 * share);
    };
  }

  /// The page goes first, since a closed pipe ends the program. If it fails, the result is still printed.
  void show(const Report& report, const Invocation& invocation) override {
    clear_progress();
    try {
      if (invocation.html)
        replace_file(*invocation.html, [&](std::ostream& page) { write_page(report, &invocation, page); });
    } catch (const InputError&) {
      print(report, invocation);
      throw;
    }
    print(report, invocation);
  }

  std::istream& in() override { return std::cin; }

  std::ostream& out() override {
    clear_progress();
    return std::cout;
  }

 private:
  void print(const Report& report, const Invocation& invocation) {
    if (invocation.format == Format::text) write_text(report, out());
    if (invocation.format == Format::json) write_json(report, invocation, out());
    if (invocation.format == Format::latex) write_latex(report, invocation, out());
    if (invocation.format != Format::csv) return;
    write_csv(report, out());
    if (report.conclusion)
      notice(verdict_heading(report.conclusion->verdict) + ": " + report.conclusion->sentence);
  }
};

}  // namespace rcrs::front
