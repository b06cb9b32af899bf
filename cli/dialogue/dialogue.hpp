// The two sides of `rcrs run`: a person or a program, with a transcript that replays what was already said.
#pragma once

#include <deque>

#include "cli/command.hpp"
#include "cli/dialogue/journal.hpp"
#include "rcrs/reference/chance.hpp"

namespace rcrs::cli {

class Dialogue {
 public:
  /// `work` identifies the run in its transcript.
  Dialogue(const Invocation& invocation, const std::optional<std::string>& transcript, const Message& work);

  /// Returns the transcript's plan as JSON, if it has one. A new transcript records the fresh plan.
  std::optional<std::string> recorded_plan(const std::function<std::string()>& fresh);
  /// What the transcript has as rcrs's next message, or null.
  Message next_said() const {
    return recorded_.empty() ? Message() : recorded_.front().value("said", Message());
  }
  /// Replays the next random outcome, which is below `count`, or else records and returns `fresh`.
  std::size_t recorded_draw(std::size_t fresh, std::size_t count);

  /// A program gets the message, and a person the sentence.
  void say(const Message& message, const std::string& sentence);

  /// The next message, from the transcript, a program, or a person through `interview`. `accept` throws an
  /// InputError on a wrong one: it ends the run if it came as JSON, and any other caller is asked again.
  void hear(const std::function<Message()>& interview, const ReadRecord& accept);

  /// For `interview`: prints the question and returns the line typed.
  std::string ask(const std::string& question);
  /// Whether the caller has nothing more to say.
  bool is_over();

 private:
  std::string next_line();
  [[noreturn]] void diverge(const std::string& cause) const;

  const Invocation& invocation_;
  FrontEnd& caller_ = invocation_.front_end;
  std::string file_;
  std::optional<Journal> transcript_;
  /// What is left of the transcript: each is {"said": ...} or {"heard": ...}.
  std::deque<Message> recorded_;
  std::optional<std::string> plan_;
  /// The outcomes that are still to be replayed, and those that the next line of the transcript will record.
  std::deque<std::size_t> old_draws_, new_draws_;
  std::size_t answers_recorded_ = 0;
  std::size_t lines_read_ = 0;
};

/// A seeded Chance whose outcomes are recorded, so that a run can resume even with another generator.
template <Number N>
class RecordedChance final : public Chance<N> {
 public:
  RecordedChance(std::uint64_t seed, Dialogue& dialogue) : seeded_(seed), dialogue_(dialogue) {}
  bool coin(const N& probability) override {
    return dialogue_.recorded_draw(seeded_.coin(probability), 2) == 1;
  }
  std::size_t uniform(std::size_t count) override {
    return dialogue_.recorded_draw(seeded_.uniform(count), count);
  }
  std::optional<std::size_t> pick(std::span<const N> weights) override {
    const std::size_t index =
        dialogue_.recorded_draw(seeded_.pick(weights).value_or(weights.size()), weights.size() + 1);
    return index < weights.size() ? std::optional(index) : std::nullopt;
  }

 private:
  SeededChance<N> seeded_;
  Dialogue& dialogue_;
};

}  // namespace rcrs::cli
