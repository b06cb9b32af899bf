// Works out from its first rows how a table is laid out: the delimiter, the header, and which columns are the
// ends. Of two readings it takes the likelier, or throws, and names the option for the other.
#pragma once

#include "reference/io/listing.hpp"
#include "reference/io/table/sample.hpp"

namespace rcrs::detail {

struct TableLayout {
  char delimiter = any_blanks;
  /// Rows start on this line.
  LineNumber body_line = 1;
  /// 0 if no line is the header.
  LineNumber header_line = 0;
  /// Empty if there are neither a header nor --columns.
  std::vector<std::string> columns{};
  std::size_t u = 0;
  std::size_t v = 1;
  /// The header names both ends in words that rcrs knows.
  bool is_surely_headed = false;
  /// The header only numbers the columns, as R's V1, V2, ... do.
  bool has_generic_header = false;
};

TableLayout find_layout(std::string_view text, const ReadOptions& options);

/// Throws at the first odd line if the text is no table of edges, and gives a notice if little shows that it
/// is one.
void require_evidence_of_edges(const TableSample& sample, const TableLayout& layout,
                               const ReadOptions& options);

Listing read_rows(std::string_view text, const TableLayout& layout, const ReadOptions& options);

}  // namespace rcrs::detail
