// Users' text, made safe for a terminal and for a shell.
#pragma once

#include <string>
#include <vector>

namespace rcrs::cli {

/// The text with its control characters spelled out, so that a name cannot steer the terminal.
std::string printable(const std::string& text);

/// One line of printable text that a shell reads back as these words.
std::string shell_words(const std::vector<std::string>& words);

}  // namespace rcrs::cli
