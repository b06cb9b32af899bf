// The world of `rcrs run`: a person or a program behind the front end's two streams.
#pragma once

#include <fmt/core.h>

#include "front/commands/command.hpp"
#include "front/live/dialogue.hpp"
#include "front/system/terminal.hpp"

namespace rcrs::front {

class StreamCaller final : public Caller {
 public:
  /// `player` names the policy or the scheme, for a person's first line.
  StreamCaller(const Invocation& invocation, std::string player, bool has_transcript)
      : invocation_(invocation), player_(std::move(player)), has_transcript_(has_transcript) {}

  void notice(const std::string& text) override { invocation_.notice(text); }

  void begin(const Message& work) override {
    if (invocation_.format == Format::objects) return;
    const bool has_queries = work["problem"] != "selection";
    Message first{{"type", "run"}, {"protocol", protocol_version}, {"version", version()}, {"options", work}};
    if (has_queries) first["options"].emplace("policy", "paper");
    tell(first, fmt::format("Playing {}, with seed {}. At any question you may type {}withdraw and a vertex.",
                            player_, invocation_.setting("seed"), has_queries ? "decline, or " : ""));
  }

  void tell(const Message& message, const std::string& sentence) override {
    if (invocation_.is_for_programs()) return write(line_of(message) + '\n');
    if (!sentence.empty()) write(printable(sentence) + '\n');
  }

  /// A wrong message ends the run if it came as JSON, and any other caller is asked again.
  Message hear(const Interview& interview, const ReadRecord& accept) override {
    while (true) {
      try {
        if (invocation_.is_for_programs()) static_cast<void>(is_over());
        Message message = invocation_.is_for_programs()
                              ? parse_message(next_line())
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

  /// Skips blank lines on the way.
  bool is_over() override {
    std::istream& in = invocation_.front_end.in();
    while (std::isspace(in.peek()) != 0) lines_read_ += in.get() == '\n' ? 1 : 0;
    return in.eof();
  }

  bool keeps_state() const override { return invocation_.format == Format::objects; }

 private:
  /// No retry mends this.
  class StreamEnded : public InputError {
    using InputError::InputError;
  };

  /// An answer to a question that nobody saw would be recorded for good, so the run stops here.
  void write(const std::string& text) {
    if (invocation_.front_end.out() << text << std::flush) return;
    throw StreamEnded("cannot write to standard output, so the run has stopped; " + way_to_resume());
  }

  std::string ask(const std::string& question) {
    write(printable(question) + ' ');
    const std::string line = next_line();
    const auto first = line.find_first_not_of(" \t\r");
    return first == std::string::npos ? "" : line.substr(first, line.find_last_not_of(" \t\r") + 1 - first);
  }

  std::string next_line() {
    ++lines_read_;
    try {
      if (auto line = read_bounded_line(invocation_.front_end.in())) return *line;
    } catch (const LimitError& error) {
      throw StreamEnded(fmt::format("standard input:{}: {}", lines_read_, error.what()));
    }
    throw StreamEnded("standard input ended before the run did; " + way_to_resume());
  }

  std::string way_to_resume() const {
    return has_transcript_ ? "the same command resumes it"
                           : "with " + invocation_.spelled("transcript") + " a run can be resumed";
  }

  const Invocation& invocation_;
  std::string player_;
  bool has_transcript_;
  std::size_t lines_read_ = 0;
};

}  // namespace rcrs::front
