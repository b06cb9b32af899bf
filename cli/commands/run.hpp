// What the selection run and the application runs share.
#pragma once

#include <span>
#include <unordered_map>

#include "cli/dialogue/dialogue.hpp"
#include "cli/options.hpp"

namespace rcrs::cli {

struct RunCommand {
  InputOptions input;
  SchemeOptions scheme;
  PolicyFlag policy;
  std::uint64_t seed = 1;
  std::optional<std::string> transcript;

  void declare(Flags& flags);
  ExitStatus run(const Invocation& invocation) const;
  void play(const Invocation& invocation) const;
  void run_application(const Invocation& invocation) const;
  /// The scheme as the transcript recorded it.
  Scheme scheme_to_play() const;
  bool resumes_version_1() const;
  /// `table` is the instance as text. With the options, it fixes all of the run but its answers.
  Dialogue open_dialogue(const Invocation& invocation, const std::string& table) const;
};

class VertexNames {
 public:
  explicit VertexNames(const Graph& graph);
  /// These throw an InputError that a person can act on.
  Vertex find(const std::string& name) const;
  Vertex find_absent(const std::string& name, const std::function<bool(Vertex)>& has_arrived) const;

 private:
  std::unordered_map<std::string, Vertex> vertices_;
};

void require_type(const Message& message, const std::string& type);
void announce_decision(Dialogue& dialogue, const Graph& graph, Vertex arriving,
                       std::optional<EdgeId> selected);
/// Adds the matching to `result` and to the front of `sentence`.
void announce_result(Dialogue& dialogue, const Graph& graph, std::span<const EdgeId> matching, Message result,
                     const std::string& sentence);

}  // namespace rcrs::cli
