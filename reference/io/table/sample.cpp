#include "reference/io/table/table.hpp"

#include <algorithm>

#include "reference/io/quantities.hpp"

namespace rcrs::detail {
namespace {

constexpr std::size_t sampled_rows = 100;

SampledRow sampled(const Record& record, LineNumber line) {
  SampledRow row{line, line + LineCounter(record.text).at(record.text.size()), {}};
  for (const TableCell& cell : record.cells) row.cells.emplace_back(trimmed(cell.text));
  row.has_quotes = std::ranges::any_of(record.cells, &TableCell::quoted);
  return row;
}

TableSample with_rows(TableSample sample) {
  Records records = sample.records_from(sample.first_line);
  std::string_view comment;
  LineNumber comment_line = 0;
  std::size_t faults = 0;
  std::size_t unsplit = 0;
  for (Record record; sample.rows.size() + faults < sampled_rows && records.next(record);) {
    // Under the wrong delimiter, every row is a lone name.
    if (record.cells.size() == 1 && record.text.find_first_of("\t;, ") != npos &&
        ++unsplit > 10 * sampled_rows)
      break;
    if (record.is_comment && sample.rows.empty()) {
      comment = trimmed(record.text).substr(1);
      comment_line = record.line;
    }
    if (!record.fault.empty()) {
      ++faults;
    } else if (record.cells.size() > 1 || (!record.cells.empty() && sample.rows.size() < sampled_rows / 2)) {
      // There may be any number of lone names, and they must leave room for rows that show the layout.
      sample.rows.push_back(sampled(record, record.line));
    }
  }
  sample.is_partial = sample.rows.size() == sampled_rows;
  if (comment.size() < 1000) sample.comment = sampled(split_line(comment, sample.delimiter), comment_line);
  return sample;
}

/// How much the rows look like edges, with or without a number.
std::size_t edge_evidence(const TableSample& sample) {
  std::size_t evidence = 0;
  for (const SampledRow& row : sample.rows) {
    if (row.cells.size() >= 2) ++evidence;
    if (row.cells.size() >= 3 && resembles_number(row.cells[2])) ++evidence;
  }
  return evidence;
}

}  // namespace

std::vector<TableSample> sample_table(std::string_view text, const ReadOptions& options, LineNumber top) {
  std::string delimiters = "\t;, ";  // Ties go to the earlier.
  LineNumber first_line = top;
  if (const std::string first = lower_case(text.substr(0, 6));
      first.starts_with("sep=") && first.size() == 6 && is_line_end(first[5])) {
    delimiters = text[4];
    first_line = 2;
  }
  // KONECT and Network Repository open their edge lists with % lines.
  Lines lines(text);
  const auto is_comment = [](std::string_view line) {
    std::string_view rest = line.substr(1);
    const std::string_view word = take_word(rest);
    return line[0] == '%' &&
           (line == "%" || line[1] == ' ' || is_digits(word) || is_among(word, " sym asym bip "));
  };
  for (auto line = lines.next(); options.comments && line && is_comment(*line); line = lines.next())
    first_line = lines.number() + 1;
  if (options.header_line > 0U)
    first_line = static_cast<LineNumber>(std::min(*options.header_line, text.size() + 1));

  if (options.delimiter) delimiters = *options.delimiter;
  if (delimiters.size() == 1 &&
      (has("\"\r\n", delimiters) || static_cast<unsigned char>(delimiters[0]) >= 0x80U))
    refuse(0, {{"give another {}", "delimiter"}}, "that character cannot separate cells");
  std::vector<TableSample> samples;
  for (const char delimiter : delimiters)
    samples.push_back(with_rows({text, top, delimiter, options.comments, first_line}));
  return samples;
}

const TableSample& likeliest(const std::vector<TableSample>& samples) {
  return *std::ranges::max_element(samples, {}, edge_evidence);
}

SampledRows TableSample::rows_from(LineNumber line) const {
  return {std::ranges::lower_bound(rows, line, {}, &SampledRow::line), rows.end()};
}

Records TableSample::records_from(LineNumber line) const {
  Records records(text, delimiter, has_comments, top);
  records.skip_to(line);
  return records;
}

std::size_t TableSample::count_rows(LineNumber line) const {
  std::size_t count = 0;
  Lines lines(text);
  while (const auto row = lines.next_without(has_comments ? '#' : '\n')) {
    if (top + lines.number() > line && row->find_first_not_of(",; \t") != npos) ++count;
  }
  return count;
}

std::vector<std::string> column_of(SampledRows rows, std::size_t column) {
  std::vector<std::string> cells;
  for (const SampledRow& row : rows) {
    if (row.cells.size() > 1) cells.push_back(column < row.cells.size() ? row.cells[column] : "");
  }
  return cells;
}

bool are_distinct(std::vector<std::string> cells) {
  std::ranges::sort(cells);
  return std::ranges::adjacent_find(cells) == cells.end();
}

}  // namespace rcrs::detail
