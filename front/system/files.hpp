// Writing files so that a failed or interrupted run leaves the old one whole.
#pragma once

#include <filesystem>
#include <functional>
#include <ostream>

namespace rcrs::front {

/// Throws an InputError now if `replace_file` is bound to fail, or would overwrite the input.
void require_writable(const std::filesystem::path& file, const std::filesystem::path& input);

/// Throws an InputError if standard output or error goes to this file, since either would garble it.
void require_apart_from_streams(const std::filesystem::path& file);

/// False on an error, whose cause is in errno.
bool write_all(int descriptor, std::string_view text);

/// Whether `replace_file` on the second would undo it on the first.
bool would_replace_one_file(const std::filesystem::path& first, const std::filesystem::path& second);

/// Writes beside the file, then renames. A device, a pipe or a stream that is already open, such as
/// /dev/stderr, is written to as it stands. Throws an InputError if any step fails.
void replace_file(const std::filesystem::path& file, const std::function<void(std::ostream&)>& write);

/// Keeps a file that is opened later from becoming standard output or error because one of those was closed.
void occupy_closed_streams();

/// Removes what `replace_file` has half written. Safe in a signal handler.
void discard_unfinished_file();

}  // namespace rcrs::front
