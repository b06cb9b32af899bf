#include "front/system/terminal.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>

namespace rcrs::front {
namespace {

bool is_plain_for_shell(unsigned char c) {
  return c < 0x80 && (std::isalnum(c) != 0 || std::strchr("_-+./:,=@%", c) != nullptr);
}

}  // namespace

Character take_character(std::string_view& text) {
  const auto lead = static_cast<unsigned char>(text.front());
  const std::size_t size = lead < 0x80U ? 1 : lead < 0xE0U ? 2 : lead < 0xF0U ? 3 : 4;
  std::string_view bytes = text.substr(0, size);
  char32_t code = size == 1 ? lead : lead & (0x7FU >> size);
  bool valid = bytes.size() == size && (size == 1 || (lead >= 0xC2U && lead <= 0xF4U));
  for (const unsigned char next : bytes.substr(1)) {
    valid = valid && next >> 6U == 2;
    code = code << 6U | (next & 0x3FU);
  }
  // The shortest spelling is the only valid one, and surrogates have none.
  valid = valid && (size < 3 || code >= (size == 3 ? 0x800U : 0x10000U)) && code <= 0x10FFFF &&
          code >> 11U != 0x1B;
  if (!valid) std::tie(bytes, code) = std::pair(text.substr(0, 1), lead);
  text.remove_prefix(bytes.size());
  const bool steers = code < 0x20 || (code >= 0x7F && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
                      (code >= 0x2066 && code <= 0x2069);
  return {bytes, code, valid && !steers};
}

std::size_t display_width(std::string_view text) {
  // The padding that fmt leaves out is the text's width, except that it gives a combining accent a cell.
  const std::size_t wide = 2 * text.size();
  std::size_t width = wide + text.size() - fmt::formatted_size("{:{}}", text, wide);
  while (!text.empty()) width -= take_character(text).code - 0x300 < 0x70 ? 1 : 0;
  return width;
}

std::string clipped(std::string_view text, std::size_t characters) {
  std::string kept;
  for (std::size_t count = 1; !text.empty(); ++count) {
    const std::string_view next = take_character(text).bytes;
    if (count >= characters && !text.empty()) return kept + "\xE2\x80\xA6";
    kept += next;
  }
  return kept;
}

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
