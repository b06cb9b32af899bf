#include "front/live/dialogue.hpp"

#include <fmt/core.h>

namespace rcrs::front {
namespace {

constexpr int transcript_version = 3;

/// A seeded Chance that takes a fingerprint of all that it is asked.
class WatchedChance final : public Chance<double> {
 public:
  bool coin(const double& probability) override { return seeded_.coin(noted(probability)); }
  std::size_t uniform(std::size_t count) override {
    noted(static_cast<double>(count));
    return seeded_.uniform(count);
  }
  std::optional<std::size_t> pick(std::span<const double> weights) override {
    for (const double weight : weights) noted(weight);
    return seeded_.pick(weights);
  }
  Fingerprint asked;

 private:
  double noted(double number) {
    asked.add(fmt::format("{:.9g}", number));
    return number;
  }
  SeededChance<double> seeded_{0};
};

}  // namespace

Dialogue::Dialogue(Caller& caller, const RunRecord& record, const Graph& graph)
    : caller_(caller), seed_(record.seed.value_or(default_seed)), file_(record.transcript.value_or("")) {
  if (record.transcript) {
    transcript_.emplace(file_, JournalHeader{"rcrs-transcript", transcript_version, record.work},
                        std::bind_front(&Dialogue::load, this));
  }
  if (answers_recorded_ > 0) {
    caller_.notice(
        fmt::format("resuming after {} answer{}", answers_recorded_, answers_recorded_ == 1 ? "" : "s"));
  } else if (!record.seed) {
    caller_.notice(
        "the seed is the default. A guarantee is an average over seeds, so give each real run its own");
  }
  if (version() >= 3 && preamble_.empty() && !is_replaying()) {
    const Message line{{"numbering", numbering_of(graph)}};
    if (line_of(line).size() < max_record_bytes) transcript_->append(line);
  }
  caller_.begin(record.work);
}

void Dialogue::load(Message record) {
  for (const Message& draw : record.value("drew", Message::array())) old_draws_.push_back(draw);
  record.erase("drew");
  const std::string kind = record.size() == 1 && record.begin()->is_object() ? record.begin().key() : "";
  if (kind == "plan" || kind == "schedule" || kind == "numbering" || kind == "code") {
    preamble_[kind] = line_of(record[kind]);
  } else if (kind == "said" || kind == "heard") {
    answers_recorded_ += kind == "heard" ? 1 : 0;
    recorded_.push_back(std::move(record));
  } else {
    throw InputError(
        R"(a transcript's line has "said", "heard", "plan", "schedule", "numbering" or "code"; restore the file)");
  }
}

std::optional<std::string> Dialogue::recorded_plan(const std::function<std::string()>& fresh) {
  if (preamble_.contains("plan")) return preamble_["plan"];
  if (version() < 2 || is_replaying()) return std::nullopt;
  if (const std::string plan = fresh(); plan.size() < max_record_bytes / 2) {
    transcript_->append({{"plan", Message::parse(plan)}});
  } else {
    caller_.notice("the plan is too large for the transcript, so resume this run with this version of rcrs");
  }
  return std::nullopt;
}

void Dialogue::record_schedule(const std::function<std::string()>& table) {
  if (version() < 3 || is_replaying() || preamble_.contains("schedule")) return;
  if (const std::string text = table(); text.size() < max_record_bytes / 2)
    return transcript_->append({{"schedule", {{"table", text}}}});
  caller_.notice(
      "the schedule is too large for the transcript, so resume this run with this version of rcrs");
}

void Dialogue::require_same_code(const Graph& graph, const std::function<void(Chance<double>&)>& rehearse) {
  if (!transcript_) return;
  if (!preamble_.contains("code") && (version() < 3 || is_replaying())) {
    return caller_.notice(
        "this transcript does not record which code of yours began it; make sure that it is "
        "the same");
  }
  // One rehearsal meets only some of the coins, so a small graph gets many.
  WatchedChance chance;
  for (auto runs = std::clamp<std::size_t>(10'000 / (graph.edge_count() + 1), 1, 64); runs > 0; --runs)
    rehearse(chance);
  const Message code{{"coins", chance.asked.digits()}};
  if (!preamble_.contains("code")) return transcript_->append({{"code", code}});
  if (preamble_["code"] != line_of(code)) {
    throw InputError(file_ +
                     ": it was begun with other code of the same name, which tosses other coins; "
                     "resume it with that code");
  }
}

// Version 1 recorded no outcomes, and relies on the generator to repeat them.
std::size_t Dialogue::recorded_draw(std::size_t fresh, std::size_t count) {
  if (old_draws_.empty()) return version() >= 2 ? new_draws_.emplace_back(fresh) : fresh;
  const std::size_t outcome = old_draws_.front();
  if (outcome >= count)
    throw InputError(file_ + ": the transcript has a draw that this run cannot make; restore it");
  old_draws_.pop_front();
  return outcome;
}

void Dialogue::say(const Message& message, const std::string& sentence) {
  Message record{{"said", message}};
  if (version() < 3) record["said"].erase("id");
  if (is_replaying()) {
    if (recorded_.front() != record) diverge("the run now says " + line_of(message));
    recorded_.pop_front();
  } else if (transcript_) {
    if (!new_draws_.empty()) record["drew"] = std::exchange(new_draws_, {});
    transcript_->append(record);
    transcript_->sync();  // A real query cannot be repeated, so it is on the disk before it goes out.
  }
  // What followed the last answer may never have been seen, so only that is said again.
  untold_query_.reset();
  if (answers_recorded_ == 0 || caller_.keeps_state()) {
    caller_.tell(message, sentence);
  } else if (message["type"] == "query") {
    untold_query_ = message;
  }
}

void Dialogue::hear(const Interview& interview, const std::function<bool(const Message&)>& accept) {
  if (is_replaying()) {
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

  // The last thing heard may have been a withdrawal that left this query open.
  if (const auto query = std::exchange(untold_query_, {})) caller_.tell(*query, "");
  bool is_news = false;
  const Message message = caller_.hear(interview, [&](const Message& heard) { is_news = accept(heard); });
  if (!is_news || !transcript_) return;
  try {
    transcript_->append({{"heard", message}});
  } catch (const InputError& error) {
    throw InputError(error.cause() + ". The last answer was not saved, so give it again then");
  }
  // After anything else rcrs speaks, which syncs.
  if (message["type"] == "withdraw") transcript_->sync();
}

void Dialogue::diverge(const std::string& cause) const {
  throw InputError(
      fmt::format("{}: the transcript has {}, but {}; restore it", file_, line_of(recorded_.front()), cause));
}

}  // namespace rcrs::front
