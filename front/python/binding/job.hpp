// One command, running on a thread of its own. The caller's thread stays free to see Ctrl-C, to show progress
// and to answer a run's questions.
#pragma once

#include <unistd.h>

#include <condition_variable>
#include <sstream>
#include <thread>

#include "front/reports/report.hpp"

namespace rcrs::python {

/// A report with the options that led to it.
struct KeptReport {
  front::Report report;
  std::string command;
  decltype(front::Invocation::settings) settings;
};

/// Its public members are called with the GIL, and give it up while they wait.
class Job final : private front::FrontEnd, private std::streambuf {
 public:
  using Words = std::map<std::string, std::vector<std::string>>;

  explicit Job(const std::string& command);
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;
  ~Job() override;

  /// A forked child has a copy of the job but not its thread. It can neither wait for it nor destroy it.
  bool is_inherited() const { return getpid() != process_; }
  struct Delete {
    void operator()(Job* job) const {
      if (!job->is_inherited()) delete job;
    }
  };

  const front::Flags& flags() const { return flags_; }

  void start(Words words, front::Supplies supplies);
  /// Returns whether, within this time, the command has ended or has come to need a line.
  bool wait(double seconds);
  void send(const std::string& line);
  /// The command ends at its next checkpoint, or at once if it needs a line.
  void stop();

  /// The current activity, and the share of it that is done.
  std::pair<std::string, double> progress();
  std::vector<std::string> take_notices();
  /// Call these two only after `wait` has returned true. The second throws what the command threw.
  std::string take_output() { return std::exchange(out_, {}).str(); }
  std::vector<KeptReport> take_reports();

 private:
  void run();

  void notice(const std::string& message) override;
  std::string spell(const front::Setting& setting) const override;
  std::function<void(double)> meter(const std::string& activity) override;
  void show(const front::Report& report, const front::Invocation& invocation) override {
    reports_.push_back({report, invocation.command, invocation.settings});
  }
  std::istream& in() override { return in_; }
  std::ostream& out() override { return out_; }
  int_type underflow() override;

  pid_t process_ = getpid();
  front::Invocation invocation_{*this};
  front::Flags flags_{invocation_};
  front::Command command_;
  std::istream in_{this};
  std::ostringstream out_;
  std::vector<KeptReport> reports_;
  std::exception_ptr failure_;
  std::stop_source stop_;
  std::thread thread_;

  /// This guards all that follows.
  std::mutex mutex_;
  std::condition_variable changed_;
  enum class State { working, needs_line, ended } state_ = State::ended;
  std::string line_;
  std::vector<std::string> notices_;
  std::pair<std::string, double> progress_;
};

}  // namespace rcrs::python
