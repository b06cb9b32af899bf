// The first rows of a text, under each delimiter that it might have. Guesses about a table rest on these.
#pragma once

#include "rcrs/reference/read.hpp"
#include "reference/io/table/records.hpp"

namespace rcrs::detail {

/// A row that owns its cells, of which it has at least one.
struct SampledRow {
  LineNumber line = 0;
  LineNumber next_line = 0;
  std::vector<std::string> cells;
  bool has_quotes = false;
};

struct TableSample {
  char delimiter = any_blanks;
  /// Above this line are only Excel's hint of a delimiter and comments that start with %.
  LineNumber first_line = 1;
  std::vector<SampledRow> rows{};
  /// The last comment above the rows, without its #.
  SampledRow comment{};
  /// The text has more rows.
  bool is_partial = false;
};

/// Gives one sample for each delimiter. They start at the header, if the options give its line.
std::vector<TableSample> sample_table(std::string_view text, const ReadOptions& options);

/// The sample whose rows look most like edges.
const TableSample& likeliest(const std::vector<TableSample>& samples);

/// The lines from this one on that are neither comments nor empty.
std::size_t count_rows(std::string_view text, LineNumber first_line);

}  // namespace rcrs::detail
