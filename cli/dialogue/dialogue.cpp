#include "cli/dialogue/dialogue.hpp"

#include <fmt/core.h>

#include "cli/options.hpp"
#include "cli/system/terminal.hpp"

namespace rcrs::cli {
namespace {

/// No retry mends this.
class InputEnded : public InputError {
  using InputError::InputError;
};

}  // namespace

Dialogue::Dialogue(const Invocation& invocation, const std::optional<std::string>& transcript,
                   const Message& work)
    : invocation_(invocation), file_(transcript.value_or("")) {
  if (transcript) {
    transcript_.emplace(file_, JournalHeader{"rcrs-transcript", 2, work}, [&](Message record) {
      for (const Message& draw : record.value("drew", Message::array())) old_draws_.push_back(draw);
      record.erase("drew");
      const std::string kind = record.size() == 1 && record.begin()->is_object() ? record.begin().key() : "";
      if (kind != "said" && kind != "heard" && kind != "plan")
        throw InputError(R"(a transcript's line has "said", "heard" or "plan"; restore the file)");
      if (kind == "heard") ++answers_recorded_;
      if (kind == "plan") {
        plan_ = line_of(record["plan"]);
      } else {
        recorded_.push_back(record);
      }
    });
    if (answers_recorded_ > 0)
      caller_.notice("resuming after " + counted(answers_recorded_, "answer", "answers"));
  }

  if (invocation.format != Format::json) return;
  caller_.out()
      << line_of({{"type", "run"}, {"protocol", protocol_version}, {"version", version()}, {"options", work}})
      << '\n'
      << std::flush;
}

std::optional<std::string> Dialogue::recorded_plan(const std::function<std::string()>& fresh) {
  if (plan_ || !transcript_ || transcript_->version() < 2 || !recorded_.empty()) return plan_;
  if (const std::string plan = fresh(); plan.size() < max_record_bytes / 2) {
    transcript_->append({{"plan", Message::parse(plan)}});
  } else {
    caller_.notice("the plan is too large for the transcript, so resume this run with this version of rcrs");
  }
  return std::nullopt;
}

// Version 1 recorded no outcomes, and relies on the generator to repeat them.
std::size_t Dialogue::recorded_draw(std::size_t fresh, std::size_t count) {
  if (old_draws_.empty())
    return transcript_ && transcript_->version() >= 2 ? new_draws_.emplace_back(fresh) : fresh;
  const std::size_t outcome = old_draws_.front();
  if (outcome >= count)
    throw InputError(file_ + ": the transcript has a draw that this run cannot make; restore it");
  old_draws_.pop_front();
  return outcome;
}

void Dialogue::say(const Message& message, const std::string& sentence) {
  Message record{{"said", message}};
  if (!recorded_.empty()) {
    if (recorded_.front() != record) diverge("the run now says " + line_of(message));
    recorded_.pop_front();
  } else if (transcript_) {
    if (!new_draws_.empty()) record["drew"] = std::exchange(new_draws_, {});
    transcript_->append(record);
    transcript_->sync();  // A real query cannot be repeated, so it is on the disk before it goes out.
  }
  // What followed the last answer may never have been seen, so only that is said again. An object that
  // keeps the state of the run needs all of it.
  if (answers_recorded_ > 0 && invocation_.format != Format::objects) return;

  if (invocation_.is_for_programs()) {
    caller_.out() << line_of(message) << '\n';
  } else if (!sentence.empty()) {
    caller_.out() << printable(sentence) << '\n';
  }
  caller_.out().flush();
}

void Dialogue::hear(const std::function<Message()>& interview, const ReadRecord& accept) {
  if (!recorded_.empty()) {
    if (!recorded_.front().contains("heard")) diverge("the run now needs an answer");
    try {
      accept(recorded_.front()["heard"]);
    } catch (const InputError& error) {
      diverge(error.what());
    }
    recorded_.pop_front();
    --answers_recorded_;
    return;
  }

  Message message;
  for (bool accepted = false; !accepted;) {
    try {
      if (invocation_.is_for_programs()) static_cast<void>(is_over());
      message = invocation_.is_for_programs() ? parse_message(next_line()) : interview();
      accept(message);
      accepted = true;
    } catch (const InputEnded&) {
      throw;
    } catch (const InputError& error) {
      if (invocation_.format == Format::json)
        throw InputError(fmt::format("standard input:{}: {}", lines_read_, error.what()));
      const Message refusal{{"type", "error"}, {"cause", error.what()}};
      caller_.out() << (invocation_.is_for_programs() ? line_of(refusal) : printable(error.what())) << '\n';
    }
  }
  if (transcript_) transcript_->append({{"heard", message}});
}

std::string Dialogue::ask(const std::string& question) {
  caller_.out() << printable(question) << ' ' << std::flush;
  const std::string line = next_line();
  const auto first = line.find_first_not_of(" \t\r");
  return first == std::string::npos ? "" : line.substr(first, line.find_last_not_of(" \t\r") + 1 - first);
}

// Skips blank lines on the way.
bool Dialogue::is_over() {
  if (!recorded_.empty()) return false;
  while (std::isspace(caller_.in().peek()) != 0) lines_read_ += caller_.in().get() == '\n' ? 1 : 0;
  return caller_.in().eof();
}

std::string Dialogue::next_line() {
  ++lines_read_;
  try {
    if (auto line = read_bounded_line(caller_.in())) return *line;
  } catch (const LimitError& error) {
    throw InputEnded(fmt::format("standard input:{}: {}", lines_read_, error.what()));
  }
  throw InputEnded(
      std::string("standard input ended before the run did; ") +
      (transcript_ ? "the same command resumes it" : "with --transcript FILE a run can be resumed"));
}

void Dialogue::diverge(const std::string& cause) const {
  throw InputError(fmt::format("{}: the transcript has {}, but {}; restore it, or name a new one", file_,
                               line_of(recorded_.front()), cause));
}

}  // namespace rcrs::cli
