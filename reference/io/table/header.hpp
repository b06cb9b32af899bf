// Tells a header from an edge.
#pragma once

#include "reference/io/table/sample.hpp"

namespace rcrs::detail {

bool names_both_ends(const std::vector<std::string>& cells);
/// How surely the row is a header by the names that rcrs knows: 0 not at all, 1 by a column of numbers, 2 by
/// its ends, 3 by both.
int header_evidence(const std::vector<std::string>& cells);

/// Whether the word is a common title for a column of vertices, as "donor" and "user_id" are.
bool may_title_vertices(std::string_view word);
/// Whether the cells count up from 0 or from 1.
bool is_serial(std::span<const std::string> cells);
/// Whether they are the names V1, V2, ... or X1, X2, ... that R gives to unnamed columns.
bool is_generic(std::span<const std::string> cells);

/// Whether the first of the rows is a header in the user's own words. That needs some sign that it differs
/// from the edges below it. Throws if it can be neither a header nor an edge.
bool has_own_header(std::span<const SampledRow> rows, char delimiter, std::string_view text,
                    const ReadOptions& options);

}  // namespace rcrs::detail
