// `rcrs run` for the three applications: the caller is the oracle's world.
#include <fmt/format.h>

#include "cli/commands/policies.hpp"
#include "cli/commands/run.hpp"
#include "cli/system/unicode.hpp"

namespace rcrs::cli {
namespace {

std::vector<Rational> possible_values(const EdgeLaw<Rational>& law) {
  std::vector<Rational> values;
  Rational unlisted = 1;
  for (const auto& [probability, value] : law.outcomes) {
    if (probability > 0) values.push_back(value);
    unlisted -= probability;
  }
  if (unlisted > 0 && (values.empty() || values.back() != 0)) values.emplace_back(0);
  return values;
}

Rational hear_presence(Dialogue& dialogue, const std::string& edge, const EdgeLaw<Rational>& law) {
  const auto interview = [&] {
    std::string answer = dialogue.ask(fmt::format("Query {}: is it present (yes or no)?", edge));
    for (char& c : answer) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
    if (answer != "y" && answer != "yes" && answer != "n" && answer != "no")
      throw InputError("type yes or no");
    return Message{{"type", "answer"}, {"present", answer[0] == 'y'}};
  };
  bool present = false;
  dialogue.hear(interview, [&](const Message& message) {
    require_type(message, "answer");
    present = truth_field(message, "present");
    if (!present && law.outcomes.at(0).probability == 1)
      throw InputError("the file gives this edge p = 1, so it is present");
  });
  return present ? law.outcomes.at(0).value : Rational(0);
}

Rational hear_value(Dialogue& dialogue, const std::string& edge, const EdgeLaw<Rational>& law) {
  const std::vector<Rational> possible = possible_values(law);
  std::vector<std::string> texts(possible.size());
  std::ranges::transform(possible, texts.begin(), [](const Rational& value) { return to_string(value); });
  const std::string listed = clipped(fmt::to_string(fmt::join(texts, ", ")), 200);
  const std::string price = law.cost > 0 ? ", at cost " + to_string(law.cost) : "";
  const auto interview = [&] {
    return Message{{"type", "answer"},
                   {"value", dialogue.ask(fmt::format("Query {}{}: its value ({})?", edge, price, listed))}};
  };

  Rational value;
  dialogue.hear(interview, [&](const Message& message) {
    require_type(message, "answer");
    // A JSON number prints as the shortest decimal of the same double, as its sender wrote it.
    const bool is_decimal = message.contains("value") && message["value"].is_number_float();
    value = parse_rational(is_decimal ? message["value"].dump() : text_field(message, "value"));
    if (std::ranges::find(possible, value) == possible.end()) {
      throw InputError(fmt::format("edge {} cannot have that value; the file allows {}", edge, listed));
    }
  });
  return value;
}

Vertex hear_arrival(Dialogue& dialogue, const VertexNames& names,
                    const std::function<bool(Vertex)>& has_arrived) {
  Vertex arriving = 0;
  dialogue.hear(
      [&] { return Message{{"type", "arrival"}, {"vertex", dialogue.ask("Which vertex arrives?")}}; },
      [&](const Message& message) {
        require_type(message, "arrival");
        arriving = names.find_absent(text_field(message, "vertex"), has_arrived);
      });
  return arriving;
}

/// Transcripts rest on the order of its draws, which is not that of Policy::paper.
std::vector<EdgeId> play_paper(ApplicationRun<double> run, const Plan<double>& plan, Dialogue& dialogue,
                               Oracle<double>& oracle, Chance<double>& chance) {
  const Graph& graph = plan.graph().graph();
  const VertexNames names(graph);
  const bool is_prophet = plan.problem() == Problem::prophet;
  for (const Vertex drawn : random_order(graph.vertex_count(), chance)) {
    // A prophet's vertices come from outside. The other two algorithms choose the order themselves.
    const Vertex v =
        is_prophet ? hear_arrival(dialogue, names, [&](Vertex u) { return run.history().has_arrived(u); })
                   : drawn;
    const std::optional<EdgeId> selected = run.arrive(v, oracle, chance);
    if (selected || is_prophet) announce_decision(dialogue, graph, v, selected);
  }
  return {run.matching().begin(), run.matching().end()};
}

std::vector<EdgeId> play_policy(PolicyRun<double> run, const Plan<double>& plan, Dialogue& dialogue,
                                Oracle<double>& oracle, Chance<double>& chance) {
  const Graph& graph = plan.graph().graph();
  const VertexNames names(graph);
  for (std::size_t i = 0; plan.problem() == Problem::prophet && i < graph.vertex_count(); ++i) {
    const Vertex v = hear_arrival(dialogue, names, [&](Vertex u) { return run.has_arrived(u); });
    const std::size_t before = run.matching().size();
    run.arrive(v);
    run.play(oracle, chance);
    announce_decision(dialogue, graph, v,
                      run.matching().size() > before ? std::optional(run.matching().back()) : std::nullopt);
  }
  for (bool goes_on = true; goes_on;) {
    const std::size_t before = run.matching().size();
    goes_on = run.step(oracle, chance);
    for (const EdgeId e : run.matching().subspan(before))
      announce_decision(dialogue, graph, graph.edge(e).u, e);
  }
  return {run.matching().begin(), run.matching().end()};
}

Policy recorded_choice(const Message& said, const std::vector<Policy>& candidates) {
  const auto named = std::ranges::find(candidates, text_field(said, "policy"), &Policy::name);
  if (named == candidates.end())
    throw InputError("the transcript names a policy that does not suit this instance; restore it");
  return *named;
}

}  // namespace

void RunCommand::run_application(const Invocation& invocation) const {
  const Problem problem = input.problem;
  const StochasticGraph<Rational> laws = input.laws(invocation);
  const Graph& graph = laws.graph();
  const Scheme made = scheme_to_play();
  const std::vector<Policy> candidates = policy.candidates(laws, problem, scheme, made);
  const PlanOptions planning{.grouping = input.grouping,
                             .seed = seed,
                             .resources = invocation.metered({}, "planning"),
                             .counts_impossible_worlds = resumes_version_1()};
  Policy chosen = candidates[0];
  chosen.require_suitable(graph, problem);
  Plan<double> plan = floating_plan(laws, problem, chosen.planning(planning));
  // Whatever can refuse the input does so before a transcript is begun.
  static_cast<void>(PolicyRun<double>(plan, chosen));
  Dialogue dialogue = open_dialogue(invocation, to_table(laws, problem));

  std::string summary;
  if (policy.is_best() && !dialogue.next_said().is_null()) {
    chosen = recorded_choice(dialogue.next_said(), candidates);
    summary = "The policy is " + chosen.name() + ", as it was chosen before.";
    if (problem == Problem::prophet && !chosen.planning().prophet_by_lp)
      plan = floating_plan(laws, problem, chosen.planning(planning));
  } else if (policy.is_best()) {
    const PolicyChoice choice = choose_policy(laws, problem, candidates, {planning});
    std::tie(chosen, plan, summary) =
        std::tuple(choice.policy, choice.plan, sentence_on(choice, PolicyOptions().confidence));
  }
  if (const auto recorded = dialogue.recorded_plan([&] { return to_json(plan); }))
    plan = parse_plan(*recorded, laws, problem, input.grouping);
  if (policy.is_best()) dialogue.say({{"type", "policy"}, {"policy", chosen.name()}}, summary);

  // The plan is in doubles, but the account is kept exactly.
  std::vector<Rational> values(graph.edge_count());
  Rational cost;
  Oracle<double> oracle(plan.graph(), [&](EdgeId e) {
    dialogue.say(edge_message(graph, e, {{"type", "query"}}), "");
    const auto hear = problem == Problem::query_commit ? hear_presence : hear_value;
    values[e] = hear(dialogue, graph.edge_name(e), laws.law(e));
    cost += laws.law(e).cost;
    return to_double(values[e]);
  });
  RecordedChance<double> chance(seed, dialogue);
  const std::vector<EdgeId> matching = policy.is_paper()
                                           ? play_paper({plan, made}, plan, dialogue, oracle, chance)
                                           : play_policy({plan, chosen}, plan, dialogue, oracle, chance);
  Rational value;
  for (const EdgeId e : matching) value += values[e];
  announce_result(dialogue, graph, matching, {{"value", to_string(value)}, {"cost", to_string(cost)}},
                  fmt::format(" Its value is {}{}.", to_string(value),
                              cost > 0 ? ", and the queries cost " + to_string(cost) : ""));
}

}  // namespace rcrs::cli
