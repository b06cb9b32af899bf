// The world of `rcrs run`: a person or a program behind the front end's two streams.
#pragma once

#include "front/commands/command.hpp"
#include "front/live/dialogue.hpp"

namespace rcrs::front {

class StreamCaller final : public Caller {
 public:
  /// `player` names the policy or the scheme, for a person's first line.
  StreamCaller(const Invocation& invocation, std::string player, bool has_transcript)
      : invocation_(invocation), player_(std::move(player)), has_transcript_(has_transcript) {}

  void notice(const std::string& text) override { invocation_.notice(text); }
  void begin(const Message& work) override;
  void tell(const Message& message, const std::string& sentence) override;
  /// A wrong message ends the run if it came as JSON, and any other caller is asked again.
  Message hear(const Interview& interview, const ReadRecord& accept) override;
  bool is_over() override;
  bool keeps_state() const override { return invocation_.format == Format::objects; }

 private:
  void write(const std::string& text);
  std::string ask(const std::string& question);
  std::string next_line();
  std::string way_to_resume() const;

  const Invocation& invocation_;
  std::string player_;
  bool has_transcript_;
  std::size_t lines_read_ = 0;
};

}  // namespace rcrs::front
