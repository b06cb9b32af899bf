// Users' text as characters. Names are valid UTF-8, but paths and arguments can be any bytes.
#pragma once

#include <string>
#include <string_view>

namespace rcrs::front {

struct Character {
  std::string_view bytes;
  /// For a byte that is not UTF-8, that byte.
  char32_t code = 0;
  /// False for such bytes, for control characters, and for those that reorder the text around them.
  bool is_printable = false;
};

/// Removes the first character from text that is not empty.
Character take_character(std::string_view& text);

/// The terminal cells that printable text fills.
std::size_t display_width(std::string_view text);

/// At most that many characters, the last an ellipsis if any were dropped.
std::string clipped(std::string_view text, std::size_t characters);

}  // namespace rcrs::front
