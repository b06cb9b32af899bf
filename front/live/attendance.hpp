// What every live run keeps track of: who has arrived, who has withdrawn, and what has been selected.
#pragma once

#include <unordered_map>

#include "front/live/dialogue.hpp"

namespace rcrs::front {

/// Finds what the world names, or throws an InputError that a person can act on.
class GraphNames {
 public:
  explicit GraphNames(Graph graph);
  bool has(const std::string& name) const { return vertices_.contains(name); }
  Vertex vertex(const std::string& name) const;
  /// The ends may come in either order.
  EdgeId edge(const std::string& u, const std::string& v) const;

 private:
  Graph graph_;
  std::unordered_map<std::string, Vertex> vertices_;
};

class Attendance {
 public:
  Attendance(const Graph& graph, Dialogue& dialogue) : graph_(graph), dialogue_(dialogue) { restart(); }
  void restart();

  const GraphNames& names() const { return names_; }
  /// Throws an InputError unless the vertex is still to come.
  Vertex find_absent(const std::string& name) const;
  void arrive(Vertex v);
  bool is_anyone_to_come() const { return to_come_ > 0; }

  /// The message for a person's "withdraw NAME", if that is what they typed.
  std::optional<Message> typed_withdrawal(const std::string& line) const;
  /// Takes a message of type "withdraw". Returns its vertex, unless that had withdrawn already.
  std::optional<Vertex> withdraw(const Message& message);
  bool has_lost_an_end(EdgeId e) const;

  /// Tells the world whether an edge is selected at this vertex.
  void decide(Vertex v, std::optional<EdgeId> selected);
  const std::vector<EdgeId>& matching() const { return matching_; }
  /// Adds the matching to `result` and to the front of `sentence`.
  void announce_result(Message result, const std::string& sentence);

 private:
  struct Status {
    bool has_arrived = false;
    bool has_withdrawn = false;
    bool is_matched = false;
  };
  Graph graph_;
  Dialogue& dialogue_;
  GraphNames names_{graph_};
  std::vector<Status> status_;
  std::size_t to_come_ = 0;
  std::vector<EdgeId> matching_;
};

void require_type(const Message& message, const std::string& type);

}  // namespace rcrs::front
