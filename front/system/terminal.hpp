// Users' text, measured and made safe for a terminal and for a shell. Names are valid UTF-8, but paths and
// arguments can be any bytes.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "rcrs/reference/instance.hpp"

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

/// The text with its control characters spelled out, so that a name cannot steer the terminal.
std::string printable(const std::string& text);

/// The same for the names of an instance that is printed as a table, which has no escapes of its own. If any
/// name changes, backslashes are doubled in all, so that they stay distinct.
Instance<Rational> with_printable_names(const Instance<Rational>& instance);

/// The word in quotes, as printable text that a shell reads back.
std::string shell_quoted(const std::string& word);
/// One line of printable text that a shell reads back as these words.
std::string shell_words(const std::vector<std::string>& words);

}  // namespace rcrs::front
