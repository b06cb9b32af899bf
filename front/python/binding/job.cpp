#include "front/python/binding/job.hpp"

#include <fmt/format.h>

#include <cctype>
#include <cfenv>

#include "front/python/binding/values.hpp"

namespace rcrs::python {

Job::Job(const std::string& command) : command_(front::command_named(command).value()) {
  command_.declare(flags_);
  invocation_.command = command;
  invocation_.format = front::Format::objects;
}

Job::~Job() {
  stop();
  const WithoutGil others_may_run;  // The thread may need the GIL in order to end.
  if (thread_.joinable()) thread_.join();
}

void Job::start(Words words, front::Supplies supplies) {
  if (thread_.joinable()) throw std::logic_error("a job starts once");
  invocation_.supplies = std::move(supplies);
  flags_.read(std::move(words));
  invocation_.reproduction.clear();
  const std::vector<Scheme>& schemes = invocation_.supplies.schemes;
  if (!schemes.empty() && invocation_.settings.contains("scheme") && command_.name != "compare")
    invocation_.settings["scheme"] = schemes.front().name();
  const std::scoped_lock lock(mutex_);
  thread_ = std::thread(&Job::run, this);
  state_ = State::working;
}

void Job::run() {
  // Another module may have made tiny numbers flush to zero, which the proved bounds do not allow for.
  std::fesetenv(FE_DFL_ENV);
  const auto run_command = [this] {
    try {
      const Deadline stoppable({.max_seconds = HUGE_VAL, .stop = stop_.get_token()});
      command_.run(invocation_);
    } catch (...) {
      failure_ = std::current_exception();
    }
  };
  if (invocation_.supplies.schemes.empty() && !invocation_.supplies.player) {
    run_command();
  } else {
    // Python would otherwise set this thread up afresh for each call of the user's code.
    const py::gil_scoped_acquire known_to_python;
    const WithoutGil others_may_run;
    run_command();
  }
  const std::scoped_lock lock(mutex_);
  state_ = State::ended;
  changed_.notify_all();
}

bool Job::wait(double seconds) {
  if (is_inherited()) return true;
  const WithoutGil others_may_run;
  std::unique_lock lock(mutex_);
  return changed_.wait_for(lock, std::chrono::duration<double>(seconds),
                           [this] { return state_ != State::working; });
}

void Job::send(const std::string& line) {
  if (is_inherited()) throw InputError("this run belongs to the process that began it; begin another here");
  const std::scoped_lock lock(mutex_);
  if (state_ != State::needs_line) throw std::logic_error("the command asks nothing");
  line_ = line + '\n';
  state_ = State::working;
  changed_.notify_all();
}

void Job::stop() {
  if (is_inherited()) return;
  const std::scoped_lock lock(mutex_);
  stop_.request_stop();
  if (state_ == State::needs_line) state_ = State::working;
  changed_.notify_all();
}

Job::int_type Job::underflow() {
  std::unique_lock lock(mutex_);
  if (!stop_.stop_requested()) state_ = State::needs_line;
  changed_.notify_all();
  changed_.wait(lock, [this] { return state_ == State::working; });
  if (stop_.stop_requested()) return traits_type::eof();
  setg(line_.data(), line_.data(), line_.data() + line_.size());
  return traits_type::to_int_type(line_.front());
}

void Job::notice(const std::string& message) {
  const std::scoped_lock lock(mutex_);
  notices_.push_back(message);
}

std::string Job::spell(const front::Setting& setting) const {
  using enum front::Setting::Kind;
  auto [kind, name, argument] = setting;
  if (kind == command) return "`rcrs." + name + "`";
  if (name == "format") return "to_dataframe()";
  std::ranges::replace(name, '-', '_');
  if (argument.empty()) return "`" + name + (kind == toggle ? "=True`" : "`");
  if (kind != column && std::isdigit(static_cast<unsigned char>(argument[0])) != 0)
    return "`" + name + "=" + argument + "`";
  // Python reads the escapes of fmt's quoted strings.
  const bool is_plain =
      std::ranges::all_of(argument, [](char c) { return c >= ' ' && c != '\'' && c != '\\'; });
  return is_plain ? fmt::format("`{}='{}'`", name, argument) : fmt::format("`{}={:?}`", name, argument);
}

std::function<void(double)> Job::meter(const std::string& activity) {
  return [this, activity](double share) {
    const std::scoped_lock lock(mutex_);
    progress_.first = activity;
    progress_.second = share;
  };
}

std::pair<std::string, double> Job::progress() {
  const std::scoped_lock lock(mutex_);
  return progress_;
}

std::vector<std::string> Job::take_notices() {
  const std::scoped_lock lock(mutex_);
  return std::exchange(notices_, {});
}

std::vector<KeptReport> Job::take_reports() {
  try {
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
  } catch (const LimitError& error) {
    throw LimitError(error.message(invocation_.spelling));
  } catch (const InputError& error) {
    throw InputError(error.message(invocation_.spelling));
  }
  return std::move(reports_);
}

}  // namespace rcrs::python
