// Python's literals, as `print` writes them. Nothing is evaluated.
#pragma once

#include "reference/io/listing.hpp"

namespace rcrs::detail {

/// Removes and returns the text up to the first of `stops` outside brackets and, if `quotes`, strings.
std::string_view take_python_item(std::string_view& text, std::string_view stops, bool quotes,
                                  LineNumber line);
std::string_view without_python_quotes(std::string_view text);
/// Unwraps 'text', Fraction(1, 3), Decimal('0.1') and np.float64(0.1).
std::string python_value(std::string_view text);

/// Where the dictionary on a line of networkx opens, or npos.
std::size_t dictionary_start(std::string_view line);
/// Gives the row each of the dictionary's entries as an attribute.
void read_dictionary(std::string_view text, AttributeIndex& attributes, RowId row, LineNumber line);

}  // namespace rcrs::detail
