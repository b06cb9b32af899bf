// Live runs against a world that repeats itself, answers late and wrongly, declines, withdraws, and restarts
// the run after every reply.
#include <gmock/gmock.h>

#include <set>

#include "rcrs/live/run.hpp"
#include "tests/properties/refutation.hpp"
#include "tests/support/files.hpp"

namespace rcrs::test {
namespace {

enum class LiveFlaw {
  none,
  /// Every reply is taken for one to the open query.
  ignores_ids,
  /// The last reply does not reach the transcript.
  loses_replies,
  ignores_withdrawals
};

class UnrulyWorld {
 public:
  UnrulyWorld(StochasticGraph<Rational> laws, Problem problem, std::uint64_t seed, LiveFlaw flaw)
      : laws_(std::move(laws)), problem_(problem), chance_(seed), flaw_(flaw) {}

  void play_and_check(const Policy& policy, std::uint64_t seed) {
    const live::World world{std::bind_front(&UnrulyWorld::reply, this),
                            std::bind_front(&UnrulyWorld::select, this)};
    while (true) {
      has_spoken_ = is_wrong_ = false;
      try {
        return check(live::run(laws_, problem_, policy, world, {seed, scratch_.path("run")}));
      } catch (const Restart&) {
        RC_ASSERT(!is_wrong_ || flaw_ != LiveFlaw::none);
      } catch (const InputError& error) {
        if (!is_wrong_) RC_FAIL(error.what());
      }
      crash();
    }
  }

 private:
  struct Restart : std::exception {};

  /// The run may have died at any line after the last reply.
  void crash() {
    std::string lines = contents_of(scratch_.path("run"));
    const auto last_line = [&] { return lines.rfind('\n', lines.size() - 2) + 1; };
    while (lines.find("\"said\"", last_line()) != std::string::npos && chance_.coin(0.5))
      lines.erase(last_line());
    if (flaw_ == LiveFlaw::loses_replies) lines.erase(std::min(lines.size(), lines.rfind("{\"heard")));
    if (chance_.coin(0.5)) lines.pop_back();
    scratch_.write("run", lines);
  }

  live::Reply reply(const std::optional<live::Question>& question) {
    if (question) {
      const bool is_asked_again = replies_.contains(question->id) || values_.contains(question->edge);
      RC_ASSERT(!is_asked_again);
      RC_ASSERT(!has_lost_an_end(question->edge));
      RC_ASSERT(edge_of_.try_emplace(question->id, question->edge).first->second == question->edge);
    }
    if (std::exchange(has_spoken_, true)) throw Restart();
    const std::size_t move = chance_.uniform(10);
    if (move < 3 && !replies_.empty()) return stray_reply(move, question);
    if (move == 3) {
      const auto gone = static_cast<Vertex>(chance_.uniform(laws_.graph().vertex_count()));
      withdrawn_.insert(gone);
      if (flaw_ == LiveFlaw::ignores_withdrawals) throw Restart();
      return live::Withdrawal{gone};
    }
    if (!question) {
      while (withdrawn_.contains(next_)) ++next_;
      return live::Arrival{next_++};
    }
    if (move == 4) return replies_[question->id] = live::Decline{question->id};
    const auto& outcomes = laws_.law(question->edge).outcomes;
    Rational value = chance_.coin(0.4) ? 0 : outcomes[chance_.uniform(outcomes.size())].value;
    if (problem_ != Problem::query_commit && move == 5) value *= fraction(9, 10);
    values_[question->edge] = value;
    return replies_[question->id] = answer(question->id, value);
  }

  /// An exact repeat, a late reply that contradicts the first, or a reply to a query that was never asked.
  live::Reply stray_reply(std::size_t kind, const std::optional<live::Question>& question) {
    auto [id, stray] =
        *std::next(replies_.begin(), static_cast<std::ptrdiff_t>(chance_.uniform(replies_.size())));
    if (kind == 1) stray = std::holds_alternative<live::Decline>(stray) ? answer(id, 1) : live::Decline{id};
    if (kind == 2) stray = answer(edge_of_.size() + 1, 1);
    is_wrong_ = kind > 0;
    return flaw_ == LiveFlaw::ignores_ids && question ? answer(question->id, 1) : stray;
  }

  live::Reply answer(std::uint64_t id, const Rational& value) const {
    if (problem_ == Problem::query_commit) return live::Presence{id, value > 0};
    return live::Value{id, value};
  }

  bool has_lost_an_end(EdgeId e) const {
    return withdrawn_.contains(laws_.graph().edge(e).u) || withdrawn_.contains(laws_.graph().edge(e).v);
  }

  void select(EdgeId e) {
    const bool has_its_own_answer = values_.contains(e) && values_[e] > 0;
    RC_ASSERT(has_its_own_answer);
    RC_ASSERT(!has_lost_an_end(e));
    selected_.insert(e);
  }

  void check(const live::Result& result) {
    RC_ASSERT(std::set(result.matching.begin(), result.matching.end()) == selected_);
    std::set<Vertex> matched;
    Rational value, cost;
    for (const EdgeId e : result.matching) {
      matched.insert({laws_.graph().edge(e).u, laws_.graph().edge(e).v});
      value += values_[e];
    }
    for (const auto& [edge, found] : values_) {
      cost += laws_.law(edge).cost;
      if (problem_ == Problem::query_commit) RC_ASSERT(selected_.contains(edge) == (found > 0));
    }
    RC_ASSERT(matched.size() == 2 * result.matching.size());
    RC_ASSERT(result.value == value && result.cost == cost);
  }

  StochasticGraph<Rational> laws_;
  Problem problem_;
  SeededChance<double> chance_;
  LiveFlaw flaw_;
  Scratch scratch_;
  std::map<std::uint64_t, EdgeId> edge_of_;
  std::map<std::uint64_t, live::Reply> replies_;
  std::map<EdgeId, Rational> values_;
  std::set<Vertex> withdrawn_;
  std::set<EdgeId> selected_;
  Vertex next_ = 0;
  bool has_spoken_ = false;
  bool is_wrong_ = false;
};

std::optional<std::string> failure_of_live_runs(LiveFlaw flaw) {
  const auto body = [flaw](const detail::Subject&) {
    const Problem problem = detail::draw_application();
    const auto laws = with_random_outcomes(generate(Family::complete, detail::draw_count(2, 6)).graph(),
                                           problem, detail::draw_seed());
    const std::vector<Policy> policies = candidate_policies(laws, problem, prune_greedy());
    const Policy& policy = policies[detail::draw_count(0, policies.size() - 1)];
    UnrulyWorld(laws, problem, detail::draw_seed(), flaw).play_and_check(policy, detail::draw_seed());
  };
  return detail::check({"live runs", body}, {}, {.cases = 300}).failure;
}

TEST(LiveRuns, SelectOnlyAnsweredEdgesAndAskNothingTwice) {
  EXPECT_EQ(failure_of_live_runs(LiveFlaw::none), std::nullopt);
}

TEST(LiveRuns, ThatPropertyCatchesEachFlaw) {
  EXPECT_TRUE(fails_on(failure_of_live_runs(LiveFlaw::ignores_ids), "has_its_own_answer"));
  EXPECT_TRUE(fails_on(failure_of_live_runs(LiveFlaw::loses_replies), "is_asked_again"));
  EXPECT_TRUE(fails_on(failure_of_live_runs(LiveFlaw::ignores_withdrawals), "has_lost_an_end"));
}

live::World scripted(std::vector<live::Reply> replies) {
  return {[replies, next = std::size_t{0}](const auto&) mutable { return replies.at(next++); }};
}

// Greedy asks about a b (threshold 8) and d e (6). It would then take the 4 that a b showed, before a c (3).
TEST(LiveRuns, AVertexThatWithdrawsLeavesItsPartnerFree) {
  const auto laws =
      parse_stochastic_graph("u v p value cost\na b 1/2 10 1\na b 1/2 4 1\nd e 1/2 8 1\na c 1/2 5 1\n",
                             Problem::price_of_information);
  const live::Result result =
      live::run(laws, Problem::price_of_information, Policy::greedy(),
                scripted({live::Value{1, 4}, live::Withdrawal{1}, live::Decline{2}, live::Value{3, 5}}));
  EXPECT_EQ(std::tuple(result.matching, result.value, result.cost), std::tuple(std::vector<EdgeId>{2}, 5, 2));
}

TEST(LiveRuns, SelectionResumesOnlyWithTheSameCode) {
  const Scratch scratch;
  const auto play = [&](const char* table, const Scheme& scheme, const std::vector<live::Reply>& replies) {
    return live::run(parse_instance(table), scheme.named("mine"), scripted(replies),
                     {7, scratch.path("run")});
  };
  const Scheme bold = pruned_greedy([](auto x) { return x; }),
               shy = pruned_greedy([](auto x) { return x / 2; });
  EXPECT_THROW(play("a b 1/2\nb c 1/2\n", bold, {live::Arrival{0}, live::Arrival{1, 0}}), std::out_of_range);
  EXPECT_THAT([&] { play("a b 1/2\nb c 1/2\n", shy, {}); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr("other code")));
  EXPECT_THAT([&] { play("a b 1/2\nb c 1/2\n", half(), {}); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr("other work")));
  // In this order of the rows, c is vertex 0 and a b is edge 1.
  EXPECT_EQ(play("c b 1/2\nb a 1/2\n", bold, {live::Withdrawal{0}}).matching, std::vector<EdgeId>{1});
}

}  // namespace
}  // namespace rcrs::test
