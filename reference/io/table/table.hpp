// A table is read in three steps. Its first rows are sampled under each delimiter. Its layout is worked out
// from them, or refused with the option for each reading that fits. Then all rows are read in one pass.
#pragma once

#include <span>

#include "reference/io/listing.hpp"

namespace rcrs::detail {

/// The delimiter that stands for any run of spaces and tabs.
inline constexpr char any_blanks = ' ';

struct TableCell {
  /// Trimmed, unless it was quoted.
  std::string_view text;
  bool quoted = false;
};

/// Its views last until it is read into again.
struct Record {
  LineNumber line = 0;
  /// As written, without the line end.
  std::string_view text;
  /// Without the empty ones at the end, so none in an empty row or a comment.
  std::vector<TableCell> cells;
  bool is_comment = false;
  /// Why the quoting is broken, or empty.
  std::string_view fault;
  std::deque<std::string> unescaped;
};

/// Quoting follows RFC 4180 with any delimiter: a quoted cell may hold delimiters, line ends and "".
class Records {
 public:
  Records(std::string_view text, char delimiter, bool comments, LineNumber top = 1)
      : text_(text), delimiter_(delimiter), comments_(comments), line_(top) {}

  /// False at the end.
  bool next(Record& record);
  /// Skips to the start of that line, whatever quotes lie before it.
  void skip_to(LineNumber line);

 private:
  bool at_end_of_line() const { return at_ == text_.size() || is_line_end(text_[at_]); }
  bool is_delimiter(char c) const { return delimiter_ == any_blanks ? is_blank(c) : c == delimiter_; }
  void skip_padding();
  void finish_line();
  void read_cells(Record& record);
  TableCell read_quoted(Record& record);

  std::string_view text_;
  char delimiter_;
  bool comments_;
  std::size_t at_ = 0;
  LineNumber line_;
};

/// Each vertex's name as a cell of a table whose delimiter is a blank.
std::vector<std::string> names_as_cells(const Graph& graph);
/// One line's cells.
Record split_line(std::string_view line, char delimiter, bool comments = false);

/// A row that owns its cells, of which it has at least one.
struct SampledRow {
  LineNumber line = 0;
  LineNumber next_line = 0;
  std::vector<std::string> cells;
  bool has_quotes = false;
};

using SampledRows = std::span<const SampledRow>;

struct TableSample {
  std::string_view text;
  /// The number of the text's first line.
  LineNumber top = 1;
  char delimiter = any_blanks;
  bool has_comments = true;
  /// Above this line are only Excel's hint of a delimiter and comments that start with %.
  LineNumber first_line = 1;
  std::vector<SampledRow> rows{};
  /// The last comment above the rows, without its #.
  SampledRow comment{};
  /// The text has more rows.
  bool is_partial = false;

  /// The first row of a table in memory is known to be its titles.
  bool is_in_memory() const { return top == before_first_row; }
  SampledRows rows_from(LineNumber line) const;
  Records records_from(LineNumber line) const;
  /// The rows of the whole text from this line on.
  std::size_t count_rows(LineNumber line) const;
};

/// Gives one sample for each delimiter. They start at the header, if the options give its line.
std::vector<TableSample> sample_table(std::string_view text, const ReadOptions& options, LineNumber top = 1);
/// The sample whose rows look most like edges.
const TableSample& likeliest(const std::vector<TableSample>& samples);
/// Leaves out the rows that have a single cell.
std::vector<std::string> column_of(SampledRows rows, std::size_t column);
bool are_distinct(std::vector<std::string> cells);

bool names_both_ends(const std::vector<std::string>& cells);
/// How surely the row is a header by its words: 0 not at all, 1 by a quantity, 2 by its ends, 3 by both.
int header_evidence(const std::vector<std::string>& cells);
/// Whether the word is a common title for a column of vertices, as "donor" and "user_id" are.
bool may_title_vertices(std::string_view word);
/// True for "worker" and "task", but not for "sender" and "receiver" or for "gene1" and "gene2".
bool title_two_kinds(std::string_view left, std::string_view right);
/// Whether the cells count up from 0 or from 1.
bool is_serial(std::span<const std::string> cells);
std::vector<std::string> numbered_names(const std::string& stem, std::size_t count);
/// Whether they are the names V1, V2, ... or X1, X2, ... that R gives to unnamed columns.
bool is_generic(std::span<const std::string> cells);
/// Whether the first of the rows is a header in the user's own words. That needs some sign that it differs
/// from the edges below it. Throws if it can be neither a header nor an edge, or both.
bool has_own_header(SampledRows rows, const TableSample& sample, const ReadOptions& options);

struct TableLayout {
  /// Rows start on this line.
  LineNumber body_line = 1;
  /// 0 if no line is the header.
  LineNumber header_line = 0;
  /// Empty if neither a header nor the options name them.
  std::vector<std::string> columns{};
  /// The columns of the ends. They are the same if one column holds pairs such as (0, 1).
  std::size_t u = 0;
  std::size_t v = 1;
  /// The header names both ends in words that rcrs knows.
  bool is_surely_headed = false;
  /// The header only numbers the columns, as R's V1, V2, ... do.
  bool has_generic_header = false;
};

/// Sets `u` and `v`, or throws if the titles and the rows leave them open.
void find_ends(SampledRows rows, TableLayout& layout, const ReadOptions& options);
/// Throws at the first odd line if the text is no table of edges.
void require_evidence_of_edges(const TableSample& sample, const TableLayout& layout,
                               const ReadOptions& options);
Listing read_rows(const TableSample& sample, const TableLayout& layout, const ReadOptions& options);

Listing table_in(const std::vector<TableSample>& samples, const ReadOptions& options);
bool is_matrix(const std::vector<TableSample>& samples, const ReadOptions& options);
Listing matrix_in(const std::vector<TableSample>& samples, const ReadOptions& options);

}  // namespace rcrs::detail
