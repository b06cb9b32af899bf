#include "cli/dialogue/dialogue.hpp"

#include <fmt/core.h>

#include <iostream>

#include "cli/choices.hpp"
#include "cli/system/terminal.hpp"
#include "cli/version.hpp"

namespace rcrs::cli {
namespace {

/// No retry mends this.
class InputEnded : public InputError {
  using InputError::InputError;
};

}  // namespace

Dialogue::Dialogue(const Options& options, const Message& work) : options_(options) {
  if (options.transcript) {
    transcript_.emplace(
        *options.transcript, JournalHeader{"rcrs-transcript", 1, work}, [&](const Message& record) {
          if (record.size() != 1 || !record.begin()->is_object() ||
              !(record.contains("said") || record.contains("heard"))) {
            throw InputError(R"(a transcript's line is {"said": ...} or {"heard": ...}; restore the file)");
          }
          answers_recorded_ += record.contains("heard") ? 1 : 0;
          recorded_.push_back(record);
        });
    if (answers_recorded_ > 0) notice("resuming after " + counted(answers_recorded_, "answer", "answers"));
  }
  if (options.format != Format::json) return;
  std::cout
      << line_of({{"type", "run"}, {"protocol", protocol_version}, {"version", version()}, {"options", work}})
      << '\n'
      << std::flush;
}

void Dialogue::say(const Message& message, const std::string& sentence) {
  const Message record{{"said", message}};
  if (!recorded_.empty()) {
    if (recorded_.front() != record) diverge("the run now says " + line_of(message));
    recorded_.pop_front();
  } else if (transcript_) {
    transcript_->append(record);
    transcript_->sync();  // A real query cannot be repeated, so it is on the disk before it goes out.
  }
  if (answers_recorded_ > 0)
    return;  // what followed the last answer may never have been seen, so it is said again
  if (options_.format == Format::json) {
    std::cout << line_of(message) << '\n';
  } else if (!sentence.empty()) {
    std::cout << printable(sentence) << '\n';
  }
  std::cout.flush();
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
      if (options_.format == Format::json) static_cast<void>(is_over());
      message = options_.format == Format::json ? parse_message(next_line()) : interview();
      accept(message);
      accepted = true;
    } catch (const InputEnded&) {
      throw;
    } catch (const InputError& error) {
      if (options_.format == Format::json)
        throw InputError(fmt::format("standard input:{}: {}", lines_read_, error.what()));
      std::cout << printable(error.what()) << '\n';
    }
  }
  if (transcript_) transcript_->append({{"heard", message}});
}

std::string Dialogue::ask(const std::string& question) {
  std::cout << printable(question) << ' ' << std::flush;
  const std::string line = next_line();
  const auto first = line.find_first_not_of(" \t\r");
  return first == std::string::npos ? "" : line.substr(first, line.find_last_not_of(" \t\r") + 1 - first);
}

// Skips blank lines on the way.
bool Dialogue::is_over() {
  if (!recorded_.empty()) return false;
  while (std::isspace(std::cin.peek()) != 0) lines_read_ += std::cin.get() == '\n' ? 1 : 0;
  return std::cin.eof();
}

std::string Dialogue::next_line() {
  ++lines_read_;
  try {
    if (auto line = read_bounded_line(std::cin)) return *line;
  } catch (const LimitError& error) {
    throw InputEnded(fmt::format("standard input:{}: {}", lines_read_, error.what()));
  }
  throw InputEnded(
      std::string("standard input ended before the run did; ") +
      (transcript_ ? "the same command resumes it" : "with --transcript FILE a run can be resumed"));
}

void Dialogue::diverge(const std::string& cause) const {
  throw InputError(fmt::format("{}: the transcript has {}, but {}; restore it, or name a new one",
                               *options_.transcript, line_of(recorded_.front()), cause));
}

}  // namespace rcrs::cli
