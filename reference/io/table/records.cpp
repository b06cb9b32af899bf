#include "reference/io/table/table.hpp"

#include <algorithm>

namespace rcrs::detail {

void Records::skip_padding() {
  while (at_ < text_.size() && is_blank(text_[at_]) && (delimiter_ == any_blanks || text_[at_] != delimiter_))
    ++at_;
}

void Records::finish_line() {
  while (!at_end_of_line()) ++at_;
  if (at_ < text_.size()) at_ += text_[at_] == '\r' && text_.substr(at_ + 1).starts_with('\n') ? 2 : 1;
  ++line_;
}

void Records::skip_to(LineNumber line) {
  while (line_ < line && at_ < text_.size()) finish_line();
}

TableCell Records::read_quoted(Record& record) {
  const std::size_t start = at_ + 1;
  std::size_t close = text_.find('"', start);
  bool escaped = false;
  for (; close != npos && text_.substr(close + 1).starts_with('"'); escaped = true)
    close = text_.find('"', close + 2);
  if (close == npos) {
    record.fault = "a quote is never closed";
    return {};
  }

  std::string_view content = text_.substr(start, close - start);
  at_ = close + 1;
  if (delimiter_ != any_blanks) skip_padding();
  if (!at_end_of_line() && !is_delimiter(text_[at_])) {
    record.fault = "text follows a closing quote";
    at_ = start;
    return {};
  }
  line_ += LineCounter(content).at(content.size()) - 1;
  if (escaped) {
    std::string& plain = record.unescaped.emplace_back();
    for (std::size_t i = 0; i < content.size(); i += content[i] == '"' ? 2 : 1) plain += content[i];
    content = plain;
  }
  return {content, true};
}

void Records::read_cells(Record& record) {
  while (!at_end_of_line() && record.fault.empty()) {
    const std::size_t start = at_;
    // After the ends, a # that follows a blank starts a remark. In a name it is just a character.
    const bool may_hold_remark = comments_ && record.cells.size() >= 2;
    if (may_hold_remark && text_[at_] == '#' && delimiter_ == any_blanks) break;
    if (text_[at_] == '"') {
      record.cells.push_back(read_quoted(record));
    } else {
      const auto ends_cell = [this](char c) { return is_line_end(c) || is_delimiter(c); };
      at_ = std::find_if(text_.begin() + start, text_.end(), ends_cell) - text_.begin();
      std::string_view cell = text_.substr(start, at_ - start);
      if (delimiter_ == any_blanks && comments_ && cell == "#") break;
      cell = trimmed(cell);
      if (!cell.empty() || delimiter_ != any_blanks) record.cells.emplace_back().text = cell;
    }
    if (record.cells.size() > max_table_columns)
      fail_at<LimitError>(record.line, "this is past the limit of {} columns; list edges", max_table_columns);
    if (!at_end_of_line()) ++at_;
    skip_padding();
  }
  while (!record.cells.empty() && record.cells.back().text.empty()) record.cells.pop_back();
}

bool Records::next(Record& record) {
  if (at_ == text_.size()) return false;
  record.line = line_;
  record.cells.clear();
  record.fault = {};
  if (!record.unescaped.empty()) record.unescaped.clear();
  const std::size_t start = at_;
  while (at_ < text_.size() && is_blank(text_[at_])) ++at_;
  record.is_comment = comments_ && text_.substr(at_).starts_with('#');
  if (!record.is_comment) {
    at_ = start;
    skip_padding();
    read_cells(record);
  }
  while (!at_end_of_line()) ++at_;
  record.text = text_.substr(start, at_ - start);
  finish_line();
  return true;
}

Record split_line(std::string_view line, char delimiter, bool comments) {
  Record record;
  Records(line, delimiter, comments).next(record);
  return record;
}

}  // namespace rcrs::detail
