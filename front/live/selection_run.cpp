// A live run of selection: the caller tells of arrivals and active edges, and the scheme decides.
#include <fmt/format.h>

#include "front/live/attendance.hpp"
#include "front/live/runs.hpp"
#include "front/system/terminal.hpp"

namespace rcrs::front {
namespace {

class SelectionRuns {
 public:
  SelectionRuns(const OnlineRun<Rational>& fresh, Dialogue& dialogue) : fresh_(fresh), dialogue_(dialogue) {}

  void play() {
    do {
      run_ = fresh_;
      attendance_.restart();
      while (attendance_.is_anyone_to_come()) hear_and_decide();
      attendance_.announce_result(Message::object(), "");
    } while (is_series_ && !dialogue_.is_over());
  }

 private:
  struct Arrival {
    Vertex vertex = 0;
    std::optional<EdgeId> active;
  };

  void hear_and_decide() {
    std::optional<Arrival> arrival;
    dialogue_.hear(std::bind_front(&SelectionRuns::interview, this), [&](const Message& message) {
      if (text_field(message, "type") == "withdraw") return attendance_.withdraw(message).has_value();
      arrival = understand(message);
      return true;
    });
    if (!arrival) return;
    if (arrival->active && attendance_.has_lost_an_end(*arrival->active)) arrival->active.reset();
    attendance_.arrive(arrival->vertex);
    run_.arrive(arrival->vertex, chance_);
    const bool selected = run_.reveal(arrival->active, chance_);
    attendance_.decide(arrival->vertex, selected ? arrival->active : std::nullopt);
  }

  bool can_be_active(const Incidence& incidence) const {
    return run_.history().has_arrived(incidence.neighbor) && fresh_.instance().x(incidence.edge) > 0;
  }

  Message interview(const Ask& ask) const {
    const std::string name = ask("Which vertex arrives?");
    if (const auto withdrawal = attendance_.typed_withdrawal(name)) return *withdrawal;
    std::vector<std::string> candidates;
    for (const Incidence& incidence : graph_.incident(attendance_.find_absent(name))) {
      if (can_be_active(incidence) && !attendance_.has_lost_an_end(incidence.edge))
        candidates.push_back(graph_.name(incidence.neighbor));
    }
    Message message{{"type", "arrival"}, {"vertex", name}, {"active", nullptr}};
    const std::string listed = clipped(fmt::to_string(fmt::join(candidates, ", ")), 200);
    for (bool first = true; !candidates.empty(); first = false) {
      const std::string answer =
          ask(fmt::format("{}Its edge to which vertex is active: {}, or Enter for none?",
                          first ? "" : "Not one of those. ", listed));
      if (const auto withdrawal = attendance_.typed_withdrawal(answer)) return *withdrawal;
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
    const Vertex v = attendance_.find_absent(text_field(message, "vertex"));
    if (!message.contains("active"))
      throw InputError("an arrival needs \"active\": an earlier vertex, or null");
    if (message["active"].is_null()) return Arrival{v, std::nullopt};
    const Vertex u = attendance_.names().vertex(text_field(message, "active"));
    const auto edge = std::ranges::find(graph_.incident(v), u, &Incidence::neighbor);
    if (edge == graph_.incident(v).end() || !can_be_active(*edge)) {
      throw InputError(fmt::format("{} has no edge with x > 0 to an earlier vertex {}; name one, or none",
                                   graph_.name(v), graph_.name(u)));
    }
    return Arrival{v, edge->edge};
  }

  const OnlineRun<Rational>& fresh_;
  Dialogue& dialogue_;
  const Graph& graph_ = fresh_.instance().graph();
  OnlineRun<Rational> run_ = fresh_;
  Attendance attendance_{graph_, dialogue_};
  RecordedChance<Rational> chance_{dialogue_};
  bool is_series_ = false;
};

}  // namespace

void play_selection(const OnlineRun<Rational>& fresh, Dialogue& dialogue) {
  SelectionRuns(fresh, dialogue).play();
}

void require_same_scheme(const Instance<Rational>& instance, const Scheme& scheme, Dialogue& dialogue) {
  std::optional<OnlineRun<double>> fresh;
  dialogue.require_same_code(instance.graph(), [&](Chance<double>& chance) {
    OnlineRun<double> run = fresh ? *fresh : fresh.emplace(instance.rounded(), scheme);
    for (const Vertex v : random_order(instance.graph().vertex_count(), chance)) {
      const auto batch = run.arrive(v, chance);
      // A scheme may toss no coin at all, so its answers are put to the chance as coins too.
      for (const bool accepts : run.indicator(chance)) chance.coin(accepts ? 1 : 0);
      run.reveal(sample_active(run.instance(), batch, chance), chance);
    }
  });
}

}  // namespace rcrs::front
