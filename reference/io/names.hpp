// Names that a person would take for the same.
#pragma once

#include "reference/io/listing.hpp"

namespace rcrs::detail {

/// Makes 2.0 the vertex 2, since pandas writes a column of whole numbers as floats once it has held a gap.
void merge_float_ids(Listing& listing, const ReadOptions& options);

/// Gives a notice if two names differ only in letter case or in their spaces.
void announce_similar_names(const std::vector<std::string>& names, const ReadOptions& options);

}  // namespace rcrs::detail
