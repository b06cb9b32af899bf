// From a file to UTF-8 text, in linear time. This is the only place that knows of compression and encodings.
#pragma once

#include <filesystem>

#include "rcrs/reference/read.hpp"

namespace rcrs::detail {

/// The path "-" is standard input.
std::string read_bytes(const std::filesystem::path& file);

/// Bytes that are not gzip's are returned as they are.
std::string without_gzip(std::string bytes);

/// Valid UTF-8 with no byte-order mark and no NUL.
std::string decode_text(std::string bytes, const ReadOptions& options);

/// The length of the longest prefix that is valid UTF-8.
std::size_t valid_utf8_prefix(std::string_view text);

void require_file_size(std::uintmax_t bytes);

}  // namespace rcrs::detail
