// The command line. Only this knows CLI11.
#pragma once

#include "front/commands/command.hpp"

namespace rcrs::front {

/// Parses the command line, fills in the invocation, and runs the command.
ExitStatus run_command_line(const std::vector<std::string>& words, Invocation& invocation);

}  // namespace rcrs::front
