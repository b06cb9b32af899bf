// The two sides of a live run: a person or a program, with a transcript that replays what was already said.
#pragma once

#include <deque>
#include <map>

#include "front/dialogue/journal.hpp"
#include "rcrs/reference/schedule.hpp"
#include "rcrs/reference/stochastic_graph.hpp"

namespace rcrs::front {

/// Prints a question and returns the line that was typed.
using Ask = std::function<std::string(const std::string& question)>;
/// Makes the world's next message from a person's replies.
using Interview = std::function<Message(const Ask&)>;

/// Whoever speaks for the world.
class Caller {
 public:
  virtual ~Caller() = default;
  virtual void notice(const std::string& text) = 0;
  /// The transcript is in order, and the run begins or resumes. `work` is what identifies it.
  virtual void begin(const Message& /*work*/) {}
  /// A program gets the message, and a person the sentence. It throws if they cannot be delivered.
  virtual void tell(const Message& message, const std::string& sentence) = 0;
  /// Returns the next message that `accept` takes. That throws an InputError on a wrong one.
  virtual Message hear(const Interview& interview, const ReadRecord& accept) = 0;
  /// Whether the caller has nothing more to say.
  virtual bool is_over() { return true; }
  /// Whether the caller keeps the state of the run, and so needs all of it told again after a restart.
  virtual bool keeps_state() const { return false; }
};

inline constexpr std::uint64_t default_seed = 1;

struct RunRecord {
  std::optional<std::uint64_t> seed;
  std::optional<std::string> transcript;
  /// The options and the instance, which fix all of the run but what the world says.
  Message work;
};

/// A run's draws and plan speak of vertices and edges by number, and numbers follow the order of a file's
/// rows. A transcript records its numbering, so that it resumes after the rows have been reordered.
Message numbering_of(const Graph& graph);

/// The same instance with the transcript's numbering. It is unchanged if there is none, or if that is of
/// another graph.
Instance<Rational> as_numbered_in(const std::optional<std::string>& transcript,
                                  const Instance<Rational>& instance);
StochasticGraph<Rational> as_numbered_in(const std::optional<std::string>& transcript,
                                         const StochasticGraph<Rational>& laws);

/// The scheme with the schedule that the transcript records, if it records one. So a resumed run plans
/// nothing, and goes on as it began even if a later release would plan otherwise.
Scheme as_recorded_in(const std::optional<std::string>& transcript, const Scheme& scheme);

class Dialogue {
 public:
  /// `graph` has the numbering that `as_numbered_in` gave it.
  Dialogue(Caller& caller, const RunRecord& record, const Graph& graph);

  /// Returns the transcript's plan as JSON, if it has one. A new transcript records the fresh plan.
  std::optional<std::string> recorded_plan(const std::function<std::string()>& fresh);
  /// Records the table of a schedule, unless the transcript has one. See `as_recorded_in`.
  void record_schedule(const std::function<std::string()>& table);
  /// A name does not tell one piece of the caller's code from another, but the coins that it asks for do.
  /// `rehearse` plays once in a made-up world. Throws an InputError if the transcript records other coins.
  void require_same_code(const Graph& graph, const std::function<void(Chance<double>&)>& rehearse);
  /// What the transcript has as rcrs's next message, or null.
  Message next_said() const {
    return recorded_.empty() ? Message() : recorded_.front().value("said", Message());
  }
  /// Replays the next random outcome, which is below `count`, or else records and returns `fresh`.
  std::size_t recorded_draw(std::size_t fresh, std::size_t count);

  void say(const Message& message, const std::string& sentence);
  /// Hands the next message, from the transcript or the caller, to `accept`. That returns false for one that
  /// changes nothing, and throws an InputError on a wrong one. Neither is recorded.
  void hear(const Interview& interview, const std::function<bool(const Message&)>& accept);
  /// What a replay would notice again is left out.
  void notice(const std::string& text) const {
    if (!is_replaying()) caller_.notice(text);
  }

  bool is_replaying() const { return !recorded_.empty(); }
  bool is_over() { return !is_replaying() && caller_.is_over(); }
  std::uint64_t seed() const { return seed_; }

 private:
  void load(Message record);
  int version() const { return transcript_ ? transcript_->version() : 0; }
  [[noreturn]] void diverge(const std::string& cause) const;

  Caller& caller_;
  std::uint64_t seed_;
  std::string file_;
  std::optional<Journal> transcript_;
  /// The lines before the first message, as JSON by their kind.
  std::map<std::string, std::string> preamble_;
  /// What is left of the transcript: each is {"said": ...} or {"heard": ...}.
  std::deque<Message> recorded_;
  /// A query that was replayed in silence, until something else is said.
  std::optional<Message> untold_query_;
  /// The outcomes that are still to be replayed, and those that the next line of the transcript will record.
  std::deque<std::size_t> old_draws_, new_draws_;
  std::size_t answers_recorded_ = 0;
};

/// A seeded Chance whose outcomes are recorded, so that a run can resume even with another generator.
template <Number N>
class RecordedChance final : public Chance<N> {
 public:
  explicit RecordedChance(Dialogue& dialogue) : seeded_(dialogue.seed()), dialogue_(dialogue) {}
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

}  // namespace rcrs::front
