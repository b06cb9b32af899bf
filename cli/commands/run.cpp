#include "cli/commands/run.hpp"

#include <fmt/format.h>

#include "cli/system/unicode.hpp"
#include "rcrs/exact/optimal.hpp"
#include "rcrs/reference/online.hpp"

namespace rcrs::cli {
namespace {

/// The caller tells of arrivals and active edges, and the scheme decides.
class SelectionRuns {
 public:
  SelectionRuns(const Instance<Rational>& instance, const RunCommand& command, const Invocation& invocation)
      : fresh_(instance, command.scheme_to_play()),
        dialogue_(command.open_dialogue(invocation, to_table(instance))),
        chance_(command.seed, dialogue_) {}

  /// One run, unless the caller has sent the instance, as `conform` does before its many.
  void play() {
    do {
      run_ = fresh_;
      while (run_.history().arrived_count() < graph_.vertex_count()) hear_and_decide();
      announce_result(dialogue_, graph_, run_.matching(), Message::object(), "");
    } while (is_series_ && !dialogue_.is_over());
  }

 private:
  struct Arrival {
    Vertex vertex = 0;
    std::optional<EdgeId> active;
  };

  void hear_and_decide() {
    std::optional<Arrival> arrival;
    dialogue_.hear([&] { return interview(); },
                   [&](const Message& message) { arrival = understand(message); });
    if (!arrival) return;
    run_.arrive(arrival->vertex, chance_);
    const bool selected = run_.reveal(arrival->active, chance_);
    announce_decision(dialogue_, graph_, arrival->vertex, selected ? arrival->active : std::nullopt);
  }

  bool can_be_active(const Incidence& incidence) const {
    return run_.history().has_arrived(incidence.neighbor) && fresh_.instance().x(incidence.edge) > 0;
  }

  Message interview() {
    const std::string name = dialogue_.ask("Which vertex arrives?");
    std::vector<std::string> candidates;
    for (const Incidence& incidence : graph_.incident(names_.find_absent(name, has_arrived_))) {
      if (can_be_active(incidence)) candidates.push_back(graph_.name(incidence.neighbor));
    }
    Message message{{"type", "arrival"}, {"vertex", name}, {"active", nullptr}};
    const std::string listed = clipped(fmt::to_string(fmt::join(candidates, ", ")), 200);
    for (bool first = true; !candidates.empty(); first = false) {
      const std::string answer =
          dialogue_.ask(fmt::format("{}Its edge to which vertex is active: {}, or Enter for none?",
                                    first ? "" : "Not one of those. ", listed));
      if (std::ranges::find(candidates, answer) != candidates.end()) message["active"] = answer;
      if (answer.empty() || !message["active"].is_null()) break;
    }
    return message;
  }

  std::optional<Arrival> understand(const Message& message) {
    const std::string type = text_field(message, "type");
    if ((type == "instance" || type == "start") && run_.history().arrived_count() == 0) {
      if (type == "instance" && message != instance_message(fresh_.instance())) {
        throw InputError("this instance is not the one in the file; give both sides the same file");
      }
      is_series_ = is_series_ || type == "instance";
      return std::nullopt;
    }

    require_type(message, "arrival");
    const Vertex v = names_.find_absent(text_field(message, "vertex"), has_arrived_);
    if (!message.contains("active"))
      throw InputError("an arrival needs \"active\": an earlier vertex, or null");
    if (message["active"].is_null()) return Arrival{v, std::nullopt};
    const Vertex u = names_.find(text_field(message, "active"));
    const auto edge = std::ranges::find(graph_.incident(v), u, &Incidence::neighbor);
    if (edge == graph_.incident(v).end() || !can_be_active(*edge)) {
      throw InputError(fmt::format("{} has no edge with x > 0 to an earlier vertex {}; name one, or null",
                                   graph_.name(v), graph_.name(u)));
    }
    return Arrival{v, edge->edge};
  }

  const OnlineRun<Rational> fresh_;
  const Graph& graph_ = fresh_.instance().graph();
  VertexNames names_{graph_};
  OnlineRun<Rational> run_ = fresh_;
  std::function<bool(Vertex)> has_arrived_ = [this](Vertex v) { return run_.history().has_arrived(v); };
  Dialogue dialogue_;
  RecordedChance<Rational> chance_;
  bool is_series_ = false;
};

/// Whether the second options read the file too, and find other vertices in it.
bool reads_otherwise(const InputOptions& first, const InputOptions& second) try {
  const auto names_in = [](const InputOptions& input) {
    const Graph graph = Catalogue(input.file, input.read).take_graph(0);
    std::vector<std::string> names(graph.vertex_count());
    for (Vertex v = 0; v < names.size(); ++v) names[v] = graph.name(v);
    return names;
  };
  return names_in(first) != names_in(second);
} catch (const InputError&) {
  return false;
}

}  // namespace

void RunCommand::declare(Flags& flags) {
  input.declare(flags);
  input.declare_problem(flags);
  scheme.declare(flags);
  policy.declare(flags);
  declare_seed(flags, seed);
  flags.format(false);
  flags.text("--transcript", transcript, "FILE", "Record the run here, and resume it if the file exists")
      .group = output_group;
}

ExitStatus RunCommand::run(const Invocation& invocation) const {
  if (input.file == "-")
    throw InputError("run reads answers from standard input, so the instance must be a file");
  try {
    play(invocation);
  } catch (const OtherWork&) {
    // Release 0.1.0 read a table as it stands, ids such as 2.0 included, and its transcripts rest on that.
    if (input.read.format != InputFormat::automatic || invocation.supplies.input.index() > 0) throw;
    RunCommand literal = *this;
    literal.input.read.format = InputFormat::table;
    if (!reads_otherwise(input, literal.input)) throw;
    invocation.notice("trying the file as a plain table, since the transcript is of another instance");
    literal.play(invocation);
  }
  return ExitStatus::holds;
}

void RunCommand::play(const Invocation& invocation) const {
  if (input.is_application(invocation)) return run_application(invocation);
  SelectionRuns(input.instance(invocation), *this, invocation).play();
}

bool RunCommand::resumes_version_1() const { return transcript && version_of_journal(*transcript) == 1; }

Scheme RunCommand::scheme_to_play() const {
  const Scheme chosen = scheme.make();

  return scheme.name == SchemeOptions::Name::optimal && resumes_version_1() ? optimal_scheme_without_twins()
                                                                            : chosen;
}

Dialogue RunCommand::open_dialogue(const Invocation& invocation, const std::string& table) const {
  Fingerprint instance;
  instance.add(table);
  Message work{{"no_padding", !scheme.pruning.padding}, {"instance", instance.digits()}};
  for (const char* name : {"problem", "scheme", "prune", "seed"}) work[name] = invocation.setting(name);
  if (input.problem != Problem::selection)
    work.update({{"group", invocation.setting("group")}, {"gap", ""}, {"samples", 0}});
  if (scheme.name == SchemeOptions::Name::two_phase) work["switch"] = to_string(scheme.switching_at());
  if (!policy.is_paper()) work["policy"] = invocation.setting("policy");
  return {invocation, transcript, work};
}

Command run_command() {
  return command<RunCommand>("run", "Play one real run: rcrs asks, and you or a program answer",
                             "  rcrs run triangle.txt\n"
                             "  rcrs run pool.txt --problem query-commit --seed 7 --transcript run.jsonl\n"
                             "  rcrs run pool.txt --problem query-commit --format json");
}

VertexNames::VertexNames(const Graph& graph) {
  for (Vertex v = 0; v < graph.vertex_count(); ++v) vertices_.emplace(graph.name(v), v);
}

Vertex VertexNames::find(const std::string& name) const {
  const auto found = vertices_.find(name);
  if (found == vertices_.end())
    throw InputError(fmt::format("no vertex is named '{}'; use a name from the file", clipped(name, 80)));
  return found->second;
}

Vertex VertexNames::find_absent(const std::string& name,
                                const std::function<bool(Vertex)>& has_arrived) const {
  const Vertex v = find(name);
  if (has_arrived(v)) throw InputError(fmt::format("{} has already arrived; name another vertex", name));
  return v;
}

void require_type(const Message& message, const std::string& type) {
  if (const std::string found = text_field(message, "type"); found != type) {
    throw InputError(fmt::format("a message of type \"{}\" is due, not \"{}\"", type, clipped(found, 40)));
  }
}

void announce_decision(Dialogue& dialogue, const Graph& graph, Vertex arriving,
                       std::optional<EdgeId> selected) {
  Message decision{
      {"type", "decision"}, {"vertex", graph.name(arriving)}, {"selected", selected.has_value()}};
  if (selected) {
    const auto [u, v] = graph.edge(*selected);
    decision["partner"] = graph.name(u == arriving ? v : u);
  }
  dialogue.say(decision, selected ? "Select " + graph.edge_name(*selected) + "." : "Select nothing.");
}

void announce_result(Dialogue& dialogue, const Graph& graph, std::span<const EdgeId> matching, Message result,
                     const std::string& sentence) {
  std::vector<std::string> names;
  result.update({{"type", "result"}, {"matching", Message::array()}});
  for (const EdgeId e : matching) {
    result["matching"].push_back(edge_message(graph, e));
    names.push_back(graph.edge_name(e));
  }
  dialogue.say(result,
               fmt::format("The matching: {}.{}",
                           names.empty() ? "empty" : fmt::to_string(fmt::join(names, "; ")), sentence));
}

}  // namespace rcrs::cli
