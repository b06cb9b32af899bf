// Lets a C++ caller's World speak the protocol.
#include "front/live/attendance.hpp"
#include "front/live/runs.hpp"
#include "rcrs/live/run.hpp"
#include "rcrs/reference/read.hpp"

namespace rcrs::live {
namespace {

using front::Message;

/// Messages name their vertices, so the world keeps its own numbering whatever the transcript's is.
class WorldCaller final : public front::Caller {
 public:
  WorldCaller(Graph graph, const World& world) : graph_(std::move(graph)), world_(world) {}
  Result result;

  void notice(const std::string& text) override {
    if (world_.notice) world_.notice(text);
  }

  void tell(const Message& message, const std::string&) override {
    question_.reset();
    if (message["type"] == "query") question_ = {message["id"], names_.edge(message["u"], message["v"])};
    if (message.contains("partner") && world_.select)
      world_.select(names_.edge(message["vertex"], message["partner"]));
    if (message["type"] != "result") return;
    for (const Message& edge : message["matching"])
      result.matching.push_back(names_.edge(edge["u"], edge["v"]));
    result.value = parse_rational(message.value("value", "0"));
    result.cost = parse_rational(message.value("cost", "0"));
  }

  Message hear(const front::Interview&, const front::ReadRecord& accept) override {
    Message message =
        std::visit([this](const auto& reply) { return message_of(reply); }, world_.reply(question_));
    accept(message);
    return message;
  }

 private:
  std::string name_of(Vertex v) const {
    if (v >= graph_.vertex_count()) throw InputError("the graph has no vertex number " + std::to_string(v));
    return graph_.name(v);
  }

  static Message message_of(const Presence& reply) {
    return {{"type", "answer"}, {"id", reply.id}, {"present", reply.is_present}};
  }
  static Message message_of(const Value& reply) {
    return {{"type", "answer"}, {"id", reply.id}, {"value", to_string(reply.value)}};
  }
  static Message message_of(const Decline& reply) { return {{"type", "decline"}, {"id", reply.id}}; }
  Message message_of(const Withdrawal& reply) const {
    return {{"type", "withdraw"}, {"vertex", name_of(reply.vertex)}};
  }
  Message message_of(const Arrival& reply) const {
    return {{"type", "arrival"},
            {"vertex", name_of(reply.vertex)},
            {"active", reply.active ? Message(name_of(*reply.active)) : Message()}};
  }

  Graph graph_;
  const World& world_;
  front::GraphNames names_{graph_};
  std::optional<Question> question_;
};

front::RunRecord record_of(const Options& options, Message work) {
  work["seed"] = std::to_string(options.seed.value_or(front::default_seed));
  return {options.seed, options.transcript, std::move(work)};
}

}  // namespace

Result run(const Instance<Rational>& instance, const Scheme& scheme, const World& world,
           const Options& options) {
  front::RunRecord record = record_of(options, {{"problem", "selection"}, {"scheme", scheme.name()}});
  const Instance<Rational> numbered = front::as_numbered_in(record.transcript, instance);
  record.work["instance"] = front::fingerprint_of(to_table(numbered));
  for (const auto& [option, value] : scheme.identity().value_or(SchemeIdentity()))
    record.work[option] = std::visit([](const auto& given) { return Message(given); }, value);
  const Scheme played = scheme.identity() ? front::as_recorded_in(record.transcript, scheme) : scheme;
  const OnlineRun<Rational> fresh(numbered, played);
  WorldCaller caller(instance.graph(), world);
  front::Dialogue dialogue(caller, record, numbered.graph());
  front::record_any_schedule(numbered, played, dialogue);
  if (!scheme.identity()) front::require_same_scheme(numbered, scheme, dialogue);
  front::play_selection(fresh, dialogue);
  return caller.result;
}

Result run(const StochasticGraph<Rational>& graph, Problem problem, const Policy& policy, const World& world,
           const Options& options) {
  const char* name = std::array{"selection", "prophet", "query-commit", "price-of-information"}.at(
      static_cast<std::size_t>(problem));
  front::RunRecord record = record_of(
      options, {{"problem", name}, {"policy", policy.name()}, {"group", to_string(options.grouping)}});
  const StochasticGraph<Rational> laws = front::as_numbered_in(record.transcript, graph);
  record.work["instance"] = front::fingerprint_of(to_table(laws, problem));
  policy.require_suitable(laws.graph(), problem);
  const Plan<double> plan = floating_plan(
      laws, problem,
      policy.planning({.grouping = options.grouping, .seed = options.seed.value_or(front::default_seed)}));
  WorldCaller caller(graph.graph(), world);
  front::Dialogue dialogue(caller, record, laws.graph());
  front::play_application({laws, options.grouping, plan, policy, std::nullopt, true}, dialogue);
  return caller.result;
}

}  // namespace rcrs::live
