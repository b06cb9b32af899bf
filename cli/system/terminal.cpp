#include "cli/system/terminal.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>

#include "cli/system/unicode.hpp"

namespace rcrs::cli {
namespace {

std::string quoted_for_shell(const std::string& word) {
  const auto is_plain = [](unsigned char c) {
    return c < 0x80 && (std::isalnum(c) != 0 || std::strchr("_-+./:,=@%", c) != nullptr);
  };
  if (!word.empty() && std::ranges::all_of(word, is_plain)) return word;
  const bool spelled = printable(word) != word;
  std::string quoted = spelled ? "$'" : "'";
  for (const char c : word) {
    if (spelled && !is_plain(static_cast<unsigned char>(c))) {
      quoted += fmt::format("\\x{:02x}", static_cast<unsigned char>(c));
    } else {
      quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
    }
  }
  return quoted + "'";
}

}  // namespace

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

std::string shell_words(const std::vector<std::string>& words) {
  std::string line;
  for (const std::string& word : words) line += (line.empty() ? "" : " ") + quoted_for_shell(word);
  return line;
}

}  // namespace rcrs::cli
