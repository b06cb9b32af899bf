// `rcrs run` for the three applications: the caller is the oracle's world.
#include <fmt/format.h>

#include "cli/commands/run.hpp"
#include "cli/system/terminal.hpp"
#include "cli/system/unicode.hpp"
#include "rcrs/reference/applications.hpp"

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

Vertex hear_arrival(Dialogue& dialogue, const VertexNames& names, const History& history) {
  Vertex arriving = 0;
  dialogue.hear(
      [&] { return Message{{"type", "arrival"}, {"vertex", dialogue.ask("Which vertex arrives?")}}; },
      [&](const Message& message) {
        require_type(message, "arrival");
        arriving = names.find_absent(text_field(message, "vertex"), history);
      });
  return arriving;
}

}  // namespace

void RunCommand::run_application(const Invocation& invocation) const {
  const Problem problem = input.problem;
  const StochasticGraph<Rational> laws = input.laws(invocation);
  const Graph& graph = laws.graph();
  Plan<double> plan = floating_plan(
      laws, problem, {.grouping = input.grouping, .seed = seed, .resources = metered({}, "planning")});
  clear_progress();
  // Whatever can refuse the input does so before a transcript is begun.
  const Scheme chosen = scheme_to_play();
  ApplicationRun<double> run(plan, chosen);
  Dialogue dialogue = open_dialogue(invocation, to_table(laws, problem));
  if (const auto recorded = dialogue.recorded_plan([&] { return to_json(plan); })) {
    plan = parse_plan(*recorded, laws, problem, input.grouping);
    run = ApplicationRun<double>(plan, chosen);
  }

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
  const VertexNames names(graph);
  for (const Vertex drawn : random_order(graph.vertex_count(), chance)) {
    // A prophet's vertices come from outside. The other two algorithms choose the order themselves.
    const Vertex v = problem == Problem::prophet ? hear_arrival(dialogue, names, run.history()) : drawn;
    const std::optional<EdgeId> selected = run.arrive(v, oracle, chance);
    if (selected || problem == Problem::prophet) announce_decision(dialogue, graph, v, selected);
  }
  Rational value;
  for (const EdgeId e : run.matching()) value += values[e];
  announce_result(dialogue, graph, run.matching(), {{"value", to_string(value)}, {"cost", to_string(cost)}},
                  fmt::format(" Its value is {}{}.", to_string(value),
                              cost > 0 ? ", and the queries cost " + to_string(cost) : ""));
}

}  // namespace rcrs::cli
