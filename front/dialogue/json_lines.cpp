#include "front/dialogue/json_lines.hpp"

#include <fmt/core.h>

#include "front/system/terminal.hpp"

namespace rcrs::front {

namespace {

bool is_deeper_than(const Message& value, int depth) {
  return depth < 0 ||
         (value.is_structured() &&
          std::ranges::any_of(value, [&](const Message& inner) { return is_deeper_than(inner, depth - 1); }));
}

}  // namespace

Message parse_message(const std::string& line, int most_depth) {
  Message message = Message::parse(line, nullptr, false);
  // Parsing and destroying a message do not recurse, but copying, comparing and printing do.
  if (is_deeper_than(message, most_depth))
    throw LimitError(fmt::format("the JSON is nested more than {} deep", most_depth));
  if (!message.is_object()) throw InputError(fmt::format("'{}' is not a JSON object", clipped(line, 80)));
  return message;
}

std::string line_of(const Message& message) {
  return message.dump(-1, ' ', false, Message::error_handler_t::replace);
}

std::string text_field(const Message& message, const std::string& key) {
  const auto field = message.find(key);
  if (field != message.end() && field->is_string()) return field->get<std::string>();
  if (field != message.end() && field->is_number_integer()) return field->dump();
  throw InputError(fmt::format("'{}' needs \"{}\" as a string", clipped(line_of(message), 80), key));
}

bool truth_field(const Message& message, const std::string& key) {
  const auto field = message.find(key);
  if (field != message.end() && field->is_boolean()) return field->get<bool>();
  throw InputError(fmt::format("'{}' needs \"{}\" as true or false", clipped(line_of(message), 80), key));
}

std::optional<std::string> read_bounded_line(std::istream& in, std::size_t most_bytes) {
  std::string line;
  for (char c = 0; in.get(c);) {
    if (c == '\n') return line;
    if (line.size() == most_bytes)
      throw LimitError(fmt::format("a line is longer than {} MiB", most_bytes >> 20U));
    line += c;
  }
  return line.empty() ? std::nullopt : std::optional(line);
}

Message edge_message(const Graph& graph, EdgeId e, Message further) {
  further.update({{"u", graph.name(graph.edge(e).u)}, {"v", graph.name(graph.edge(e).v)}});
  return further;
}

Message instance_message(const Instance<Rational>& instance) {
  const Graph& graph = instance.graph();
  Message message{{"type", "instance"},
                  {"protocol", protocol_version},
                  {"vertices", Message::array()},
                  {"edges", Message::array()}};
  for (Vertex v = 0; v < graph.vertex_count(); ++v) message["vertices"].push_back(graph.name(v));
  for (EdgeId e = 0; e < graph.edge_count(); ++e) {
    message["edges"].push_back(edge_message(graph, e, {{"x", to_string(instance.x(e))}}));
  }
  return message;
}

// FNV-1a, with a separator so that the split into texts matters.
void Fingerprint::add(std::string_view text) {
  constexpr std::uint64_t prime = 0x100000001b3U;
  for (const char c : text) hash_ = (hash_ ^ static_cast<unsigned char>(c)) * prime;
  hash_ *= prime;
}

std::string Fingerprint::digits() const { return fmt::format("{:016x}", hash_); }

}  // namespace rcrs::front
