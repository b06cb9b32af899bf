#include "front/commands/stream_caller.hpp"

#include <fmt/core.h>

#include "front/system/terminal.hpp"

namespace rcrs::front {
namespace {

/// No retry mends this.
class StreamEnded : public InputError {
  using InputError::InputError;
};

}  // namespace

void StreamCaller::begin(const Message& work) {
  if (invocation_.format == Format::objects) return;
  const bool has_queries = work["problem"] != "selection";
  Message first{{"type", "run"}, {"protocol", protocol_version}, {"version", version()}, {"options", work}};
  if (has_queries) first["options"].emplace("policy", "paper");
  tell(first, fmt::format("Playing {}, with seed {}. At any question you may type {}withdraw and a vertex.",
                          player_, invocation_.setting("seed"), has_queries ? "decline, or " : ""));
}

void StreamCaller::tell(const Message& message, const std::string& sentence) {
  if (invocation_.is_for_programs()) return write(line_of(message) + '\n');
  if (!sentence.empty()) write(printable(sentence) + '\n');
}

// An answer to a question that nobody saw would be recorded for good, so the run stops here.
void StreamCaller::write(const std::string& text) {
  if (invocation_.front_end.out() << text << std::flush) return;
  throw StreamEnded("cannot write to standard output, so the run has stopped; " + way_to_resume());
}

Message StreamCaller::hear(const Interview& interview, const ReadRecord& accept) {
  while (true) {
    try {
      if (invocation_.is_for_programs()) static_cast<void>(is_over());
      Message message = invocation_.is_for_programs() ? parse_message(next_line())
                                                      : interview(std::bind_front(&StreamCaller::ask, this));
      accept(message);
      return message;
    } catch (const StreamEnded&) {
      throw;
    } catch (const InputError& error) {
      if (invocation_.format == Format::json)
        throw InputError(fmt::format("standard input:{}: {}", lines_read_, error.what()));
      tell({{"type", "error"}, {"cause", error.what()}}, error.what());
    }
  }
}

std::string StreamCaller::ask(const std::string& question) {
  write(printable(question) + ' ');
  const std::string line = next_line();
  const auto first = line.find_first_not_of(" \t\r");
  return first == std::string::npos ? "" : line.substr(first, line.find_last_not_of(" \t\r") + 1 - first);
}

// Skips blank lines on the way.
bool StreamCaller::is_over() {
  std::istream& in = invocation_.front_end.in();
  while (std::isspace(in.peek()) != 0) lines_read_ += in.get() == '\n' ? 1 : 0;
  return in.eof();
}

std::string StreamCaller::next_line() {
  ++lines_read_;
  try {
    if (auto line = read_bounded_line(invocation_.front_end.in())) return *line;
  } catch (const LimitError& error) {
    throw StreamEnded(fmt::format("standard input:{}: {}", lines_read_, error.what()));
  }
  throw StreamEnded("standard input ended before the run did; " + way_to_resume());
}

std::string StreamCaller::way_to_resume() const {
  return has_transcript_ ? "the same command resumes it"
                         : "with " + invocation_.spelled("transcript") + " a run can be resumed";
}

}  // namespace rcrs::front
