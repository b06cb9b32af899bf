// Standard error: notices always, progress only on a terminal.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace rcrs::cli {

/// The text with its control characters spelled out, so that a name cannot steer the terminal.
std::string printable(const std::string& text);

/// One line of printable text that a shell reads back as these words.
std::string shell_words(const std::vector<std::string>& words);

void notice(const std::string& message);

/// Shows "activity 42%" once the work has taken half a second. Empty when nobody is watching.
std::function<void(double)> progress_meter(const std::string& activity);
void clear_progress();

}  // namespace rcrs::cli
