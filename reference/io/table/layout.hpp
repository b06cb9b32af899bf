// Works out from its first rows how a table is laid out: the delimiter, the header, and which columns are the
// ends. Where two readings are plausible it throws, and names the option that settles it.
#pragma once

#include "rcrs/reference/read.hpp"
#include "reference/io/table/records.hpp"

namespace rcrs::detail {

struct TableLayout {
  char delimiter = any_blanks;
  /// Rows start on this line.
  LineNumber body_line = 1;
  /// 0 if no line is the header.
  LineNumber header_line = 0;
  /// Empty if there are neither a header nor --columns.
  std::vector<std::string> columns;
  std::size_t u = 0;
  std::size_t v = 1;
};

TableLayout find_layout(std::string_view text, const ReadOptions& options);

}  // namespace rcrs::detail
