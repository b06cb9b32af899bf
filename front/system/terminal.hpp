// Users' text, made safe for a terminal and for a shell.
#pragma once

#include <string>
#include <vector>

#include "rcrs/reference/instance.hpp"

namespace rcrs::front {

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
