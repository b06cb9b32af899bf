// The formats that rcrs recognises but does not read. Each is refused by name, with a line that converts it.
#pragma once

#include "reference/io/text.hpp"

namespace rcrs::detail {

/// `start` is the file's first bytes.
void refuse_binary_formats(std::string_view start);

/// Refuses the formats that open with a mark of their own.
void refuse_marked_formats(std::string_view text);
/// Refuses the formats that a table could be mistaken for.
void refuse_lookalikes_of_tables(std::string_view text, std::string_view extension);

}  // namespace rcrs::detail
