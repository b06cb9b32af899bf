// A live run of one of the three applications: the caller is the oracle's world.
#include <fmt/format.h>

#include "front/live/queries.hpp"
#include "front/live/runs.hpp"

namespace rcrs::front {
namespace {

class LiveGame {
 public:
  LiveGame(const LiveApplication& application, Dialogue& dialogue)
      : plan_(application.plan),
        dialogue_(dialogue),
        queries_(application.laws, plan_.problem(), attendance_, dialogue) {}

  void play(ApplicationRun<double> run) {
    // A prophet's vertices come from outside. The other two algorithms choose the order themselves.
    const std::vector<Vertex> order = random_order(graph_.vertex_count(), chance_);
    while (const std::optional<Vertex> v = next_arrival()) decide(*v, run.arrive(*v, oracle_, chance_));
    for (const Vertex v : is_prophet_ ? std::span<const Vertex>() : order)
      decide(v, run.arrive(v, oracle_, chance_));
    announce_result();
  }

  void play(PolicyRun<double> run) {
    while (const std::optional<Vertex> v = next_arrival()) {
      const std::size_t before = run.matching().size();
      run.arrive(*v);
      run.play(oracle_, chance_);
      decide(*v, run.matching().size() > before ? std::optional(run.matching().back()) : std::nullopt);
    }
    for (bool goes_on = true; goes_on;) {
      const std::size_t before = run.matching().size();
      goes_on = run.step(oracle_, chance_);
      for (const EdgeId e : run.matching().subspan(before)) decide(graph_.edge(e).u, e);
    }
    announce_result();
  }

 private:
  /// The oracle's world.
  double query(EdgeId edge) {
    queries_.ask(edge);
    while (queries_.is_open()) {
      dialogue_.hear(std::bind_front(&Queries::interview, &queries_), [this](const Message& message) {
        if (const auto is_news = take_any_time(message)) return *is_news;
        require_type(message, "answer");
        return false;
      });
    }
    return to_double(queries_.listed_value(edge));
  }

  /// Gives nothing once all of a prophet's vertices have arrived or withdrawn, and in the other problems.
  std::optional<Vertex> next_arrival() {
    const auto interview = [this](const Ask& ask) {
      const std::string name = ask("Which vertex arrives?");
      return attendance_.typed_withdrawal(name).value_or(Message{{"type", "arrival"}, {"vertex", name}});
    };
    std::optional<Vertex> arriving;
    while (is_prophet_ && !arriving && attendance_.is_anyone_to_come()) {
      dialogue_.hear(interview, [&](const Message& message) {
        if (const auto is_news = take_any_time(message)) return *is_news;
        require_type(message, "arrival");
        arriving = attendance_.find_absent(text_field(message, "vertex"));
        return true;
      });
    }
    if (arriving) attendance_.arrive(*arriving);
    return arriving;
  }

  /// A withdrawal, or a repeated reply, may come whatever is due. For these and for other replies, this
  /// returns whether the message was news.
  std::optional<bool> take_any_time(const Message& message) {
    const std::string type = text_field(message, "type");
    if (type == "answer" || type == "decline") return queries_.take_reply(message);
    if (type != "withdraw") return std::nullopt;
    const std::optional<Vertex> gone = attendance_.withdraw(message);
    if (!gone) return false;
    for (const Incidence& incidence : graph_.incident(*gone)) oracle_.give_up(incidence.edge);
    return true;
  }

  /// A policy of the caller's own may take an edge that shows 0, or remember what one showed. Whatever it
  /// does, the world is never told to use an edge that it did not answer for, or that has lost an end.
  void decide(Vertex v, std::optional<EdgeId> taken) {
    if (taken && (!queries_.value(*taken) || attendance_.has_lost_an_end(*taken))) taken.reset();
    if (taken || is_prophet_) attendance_.decide(v, taken);
  }

  /// The plan is in doubles, but the account is kept exactly.
  void announce_result() {
    Rational value;
    for (const EdgeId e : attendance_.matching()) value += queries_.value(e).value_or(0);
    const std::string cost = to_string(queries_.cost());
    attendance_.announce_result({{"value", to_string(value)}, {"cost", cost}},
                                fmt::format(" Its value is {}{}.", to_string(value),
                                            queries_.cost() > 0 ? ", and the queries cost " + cost : ""));
  }

  Plan<double> plan_;
  Dialogue& dialogue_;
  const Graph& graph_ = plan_.graph().graph();
  bool is_prophet_ = plan_.problem() == Problem::prophet;
  Attendance attendance_{graph_, dialogue_};
  Queries queries_;
  Oracle<double> oracle_{plan_.graph(), std::bind_front(&LiveGame::query, this)};
  RecordedChance<double> chance_{dialogue_};
};

void rehearse_policy(const Plan<double>& plan, PolicyRun<double> run, Chance<double>& chance) {
  Oracle<double> oracle(plan.graph(), chance);
  for (Vertex v = 0; plan.problem() == Problem::prophet && v < plan.graph().graph().vertex_count(); ++v) {
    run.arrive(v);
    run.play(oracle, chance);
  }
  run.play(oracle, chance);
  // A policy may toss no coin at all, so what it took is put to the chance too.
  for (const EdgeId e : run.matching()) chance.uniform(e + 1);
}

}  // namespace

void play_application(LiveApplication application, Dialogue& dialogue) {
  Plan<double>& plan = application.plan;
  // Greedy follows the values alone.
  if (application.policy.name() != Policy::greedy().name()) {
    if (const auto recorded = dialogue.recorded_plan([&] { return to_json(plan); }))
      plan = parse_plan(*recorded, application.laws, plan.problem(), application.grouping);
    if (application.scheme) record_any_schedule(plan.instance(), *application.scheme, dialogue);
  }
  if (application.is_callers_code)
    dialogue.require_same_code(
        plan.graph().graph(),
        std::bind_front(rehearse_policy, plan, PolicyRun<double>(plan, application.policy)));
  if (application.choice)
    dialogue.say({{"type", "policy"}, {"policy", application.policy.name()}}, *application.choice);

  LiveGame game(application, dialogue);
  if (application.papers_scheme) return game.play(ApplicationRun<double>(plan, *application.papers_scheme));
  game.play(PolicyRun<double>(plan, application.policy));
}

}  // namespace rcrs::front
