// Puts an instance and a scheme into the form in which a transcript recorded them.
#include "front/live/attendance.hpp"

namespace rcrs::front {
namespace {

/// `data` gives what an edge carries, by its present number.
template <class Whole, std::invocable<EdgeId> Data>
Whole renumbered(const std::optional<std::string>& transcript, const Whole& whole, const Data& data) try {
  const Message line = transcript ? peek_at_journal(*transcript, 2) : Message::object();
  if (!line.contains("numbering")) return whole;
  std::vector<Edge> edges;
  for (const auto& [u, v] : line["numbering"].at("edges").get<std::vector<std::pair<Vertex, Vertex>>>())
    edges.push_back({u, v});
  const Graph graph(line["numbering"].at("vertices").get<std::vector<std::string>>(), std::move(edges));
  if (graph.vertex_count() != whole.graph().vertex_count() ||
      graph.edge_count() != whole.graph().edge_count())
    return whole;

  const GraphNames present(whole.graph());
  for (Vertex v = 0; v < graph.vertex_count(); ++v) present.vertex(graph.name(v));
  std::vector<std::decay_t<decltype(data(0))>> carried;
  for (const auto [u, v] : graph.edges()) carried.push_back(data(present.edge(graph.name(u), graph.name(v))));
  return {graph, std::move(carried)};
} catch (const InputError&) {
  return whole;  // Opening the transcript then finds that it is of another instance, and says so.
} catch (const Message::exception&) {
  return whole;
}

}  // namespace

Message numbering_of(const Graph& graph) {
  Message numbering{{"vertices", Message::array()}, {"edges", Message::array()}};
  for (Vertex v = 0; v < graph.vertex_count(); ++v) numbering["vertices"].push_back(graph.name(v));
  for (const auto [u, v] : graph.edges()) numbering["edges"].push_back({u, v});
  return numbering;
}

Instance<Rational> as_numbered_in(const std::optional<std::string>& transcript,
                                  const Instance<Rational>& instance) {
  return renumbered(transcript, instance, [&](EdgeId e) { return instance.x(e); });
}

StochasticGraph<Rational> as_numbered_in(const std::optional<std::string>& transcript,
                                         const StochasticGraph<Rational>& laws) {
  return renumbered(transcript, laws, [&](EdgeId e) { return laws.law(e); });
}

Scheme as_recorded_in(const std::optional<std::string>& transcript, const Scheme& scheme) {
  // Only the header, the numbering and a plan can come before it.
  for (std::size_t number = 2; transcript && follows_a_schedule(scheme) && number <= 4; ++number) {
    const Message line = peek_at_journal(*transcript, number);
    try {
      if (line.contains("schedule"))
        return parse_schedule(text_field(line["schedule"], "table")).named(scheme.name());
    } catch (const InputError& error) {
      throw InputError(*transcript + ": line " + std::to_string(number) + ": " + error.cause() +
                       ". Restore the file");
    }
  }
  return scheme;
}

}  // namespace rcrs::front
