#include "front/system/terminal.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>

#include "front/system/unicode.hpp"

namespace rcrs::front {
namespace {

bool is_plain_for_shell(unsigned char c) {
  return c < 0x80 && (std::isalnum(c) != 0 || std::strchr("_-+./:,=@%", c) != nullptr);
}

}  // namespace

std::string shell_quoted(const std::string& word) {
  const bool spelled = printable(word) != word;
  std::string quoted = spelled ? "$'" : "'";
  for (const char c : word) {
    if (spelled && !is_plain_for_shell(static_cast<unsigned char>(c))) {
      quoted += fmt::format("\\x{:02x}", static_cast<unsigned char>(c));
    } else {
      quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
    }
  }
  return quoted + "'";
}

std::string printable(const std::string& text) {
  std::string result;
  for (std::string_view rest = text; !rest.empty();) {
    const Character character = take_character(rest);
    const auto code = static_cast<unsigned>(character.code);
    if (character.is_printable) {
      result += character.bytes;
    } else {
      result += character.bytes.size() == 1 ? fmt::format("\\x{:02x}", code) : fmt::format("\\u{:04x}", code);
    }
  }
  return result;
}

Instance<Rational> with_printable_names(const Instance<Rational>& instance) {
  const Graph& graph = instance.graph();
  std::vector<std::string> names(graph.vertex_count());
  for (Vertex v = 0; v < names.size(); ++v) names[v] = graph.name(v);
  if (std::ranges::all_of(names, [](const std::string& name) { return printable(name) == name; }))
    return instance;
  for (std::string& name : names) {
    std::string doubled;
    for (const char c : name) doubled.append(c == '\\' ? 2 : 1, c);
    name = printable(doubled);
  }
  return {Graph(std::move(names), {graph.edges().begin(), graph.edges().end()}),
          {instance.x().begin(), instance.x().end()}};
}

std::string shell_words(const std::vector<std::string>& words) {
  std::string line;
  for (const std::string& word : words) {
    const bool is_plain = !word.empty() && std::ranges::all_of(word, is_plain_for_shell);
    line += (line.empty() ? "" : " ") + (is_plain ? word : shell_quoted(word));
  }
  return line;
}

}  // namespace rcrs::front
