// One run against the real world, as `rcrs run` plays it: replies are checked, the world may decline a query
// or withdraw a vertex, and a transcript lets the run resume. docs/protocol.md has the rules.
#pragma once

#include <filesystem>
#include <variant>

#include "rcrs/reference/policy.hpp"

namespace rcrs::live {

struct Question {
  /// The queries of a run are counted from 1, and keep their ids when it resumes.
  std::uint64_t id = 0;
  EdgeId edge = 0;
};

/// Answers a query of Query-Commit.
struct Presence {
  std::uint64_t id = 0;
  bool is_present = false;
};

/// Answers a query of the other two applications. The value need not be one that the edge's law lists.
struct Value {
  std::uint64_t id = 0;
  Rational value{};
};

/// The query was not made. Its edge is given up, at no cost.
struct Decline {
  std::uint64_t id = 0;
};

/// The vertex takes no further part. This may be the reply at any time.
struct Withdrawal {
  Vertex vertex = 0;
};

struct Arrival {
  Vertex vertex = 0;
  /// In selection, the earlier end of the active edge, if there is one.
  std::optional<Vertex> active{};
};

using Reply = std::variant<Presence, Value, Decline, Withdrawal, Arrival>;

struct World {
  /// It is called with the open query, or with none if an arrival is due. A reply that leaves the query open
  /// is followed by another call with the same id. An exception ends the run, and so does a wrong reply, with
  /// an InputError; the transcript then resumes it.
  std::function<Reply(const std::optional<Question>&)> reply;
  /// It is told of each selected edge. A resumed run tells again what followed the last recorded reply.
  std::function<void(EdgeId)> select{};
  std::function<void(const std::string&)> notice{};
};

struct Options {
  /// A guarantee is an average over seeds, so give each real run its own. Without one it is 1, with a notice.
  std::optional<std::uint64_t> seed{};
  /// The run is recorded here, and resumed if the file exists.
  std::optional<std::filesystem::path> transcript{};
  /// Price of Information only; see PlanOptions.
  Rational grouping{};
};

struct Result {
  std::vector<EdgeId> matching{};
  /// For an application, what the world said that the matching is worth, and what the answered queries cost.
  Rational value{};
  Rational cost{};
};

/// The vertices need distinct names, by which a transcript knows them.
Result run(const Instance<Rational>& instance, const Scheme& scheme, const World& world,
           const Options& options = {});
Result run(const StochasticGraph<Rational>& graph, Problem problem, const Policy& policy, const World& world,
           const Options& options = {});

}  // namespace rcrs::live
