// Splits a table into records and cells. Quoting follows RFC 4180 with any delimiter: a quoted cell may hold
// delimiters and line ends, and "" stands for a quote. Linear time.
#pragma once

#include <deque>
#include <vector>

#include "rcrs/reference/graph.hpp"
#include "reference/io/text.hpp"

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

class Records {
 public:
  Records(std::string_view text, char delimiter, bool comments)
      : text_(text), delimiter_(delimiter), comments_(comments) {}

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
  LineNumber line_ = 1;
};

/// Each vertex's name as a cell of a table whose delimiter is a blank.
std::vector<std::string> names_as_cells(const Graph& graph);

/// One line's cells, with # as an ordinary character.
Record split_line(std::string_view line, char delimiter);

}  // namespace rcrs::detail
