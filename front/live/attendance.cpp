#include "front/live/attendance.hpp"

#include <fmt/format.h>

#include "front/system/terminal.hpp"

namespace rcrs::front {

GraphNames::GraphNames(Graph graph) : graph_(std::move(graph)) {
  for (Vertex v = 0; v < graph_.vertex_count(); ++v) vertices_.emplace(graph_.name(v), v);
}

Vertex GraphNames::vertex(const std::string& name) const {
  const auto found = vertices_.find(name);
  if (found == vertices_.end())
    throw InputError(fmt::format("no vertex is named '{}'; use a name from the instance", clipped(name, 80)));
  return found->second;
}

EdgeId GraphNames::edge(const std::string& u, const std::string& v) const {
  Edge ends{vertex(u), vertex(v)};
  if (graph_.incident(ends.u).size() > graph_.incident(ends.v).size()) std::swap(ends.u, ends.v);
  const auto found = std::ranges::find(graph_.incident(ends.u), ends.v, &Incidence::neighbor);
  if (found == graph_.incident(ends.u).end())
    throw InputError(fmt::format("no edge joins {} and {}; name one from the instance", u, v));
  return found->edge;
}

void Attendance::restart() {
  to_come_ = graph_.vertex_count();
  status_.assign(to_come_, {});
  matching_.clear();
}

Vertex Attendance::find_absent(const std::string& name) const {
  const Vertex v = names_.vertex(name);
  if (status_[v].has_arrived || status_[v].has_withdrawn) {
    throw InputError(fmt::format("{} has already {}; name another vertex", name,
                                 status_[v].has_withdrawn ? "withdrawn" : "arrived"));
  }
  return v;
}

void Attendance::arrive(Vertex v) {
  status_[v].has_arrived = true;
  --to_come_;
}

std::optional<Message> Attendance::typed_withdrawal(const std::string& line) const {
  constexpr std::string_view word = "withdraw ";
  if (!line.starts_with(word) || names_.has(line)) return std::nullopt;
  return Message{{"type", "withdraw"}, {"vertex", line.substr(word.size())}};
}

std::optional<Vertex> Attendance::withdraw(const Message& message) {
  const Vertex v = names_.vertex(text_field(message, "vertex"));
  if (std::exchange(status_[v].has_withdrawn, true)) {
    dialogue_.notice(fmt::format("ignored a repeat: {} has withdrawn already", graph_.name(v)));
    return std::nullopt;
  }
  if (status_[v].is_matched)
    dialogue_.notice(fmt::format("{} is matched already, and a selection is final", graph_.name(v)));
  if (!status_[v].has_arrived) --to_come_;
  return v;
}

bool Attendance::has_lost_an_end(EdgeId e) const {
  return status_[graph_.edge(e).u].has_withdrawn || status_[graph_.edge(e).v].has_withdrawn;
}

void Attendance::decide(Vertex v, std::optional<EdgeId> selected) {
  Message decision{{"type", "decision"}, {"vertex", graph_.name(v)}, {"selected", selected.has_value()}};
  if (selected) {
    const Edge ends = graph_.edge(*selected);
    decision["partner"] = graph_.name(ends.u == v ? ends.v : ends.u);
    status_[ends.u].is_matched = status_[ends.v].is_matched = true;
    matching_.push_back(*selected);
  }
  dialogue_.say(decision, selected ? "Select " + graph_.edge_name(*selected) + "." : "Select nothing.");
}

void Attendance::announce_result(Message result, const std::string& sentence) {
  std::vector<std::string> names;
  result.update({{"type", "result"}, {"matching", Message::array()}});
  for (const EdgeId e : matching_) {
    result["matching"].push_back(edge_message(graph_, e));
    names.push_back(graph_.edge_name(e));
  }
  dialogue_.say(result,
                fmt::format("The matching: {}.{}",
                            names.empty() ? "empty" : fmt::to_string(fmt::join(names, "; ")), sentence));
}

void require_type(const Message& message, const std::string& type) {
  if (const std::string found = text_field(message, "type"); found != type) {
    throw InputError(fmt::format("a message of type \"{}\" is due, not \"{}\"", type, clipped(found, 40)));
  }
}

}  // namespace rcrs::front
