// How much memory this process may use.
#pragma once

#include <filesystem>

namespace rcrs::detail {

/// The least limit, in bytes, of the process's control group and of those above it, in either version of
/// control groups. It is infinite if there is none. `root` holds the folders proc and sys.
double control_group_limit(const std::filesystem::path& root = "/");

/// Four fifths of the least of the machine's memory, the process's limit and its control group's.
double usable_memory();

}  // namespace rcrs::detail
