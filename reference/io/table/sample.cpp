#include "reference/io/table/sample.hpp"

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

TableSample split_by(std::string_view text, char delimiter, LineNumber first_line,
                     const ReadOptions& options) {
  TableSample sample{delimiter, first_line};
  Records records(text, delimiter, options.comments);
  records.skip_to(first_line);
  std::string_view comment;
  LineNumber comment_line = 0;
  std::size_t faults = 0;
  std::size_t unsplit = 0;
  for (Record record; sample.rows.size() + faults < sampled_rows && records.next(record);) {
    // Under the wrong delimiter, every row is a lone name.
    if (record.cells.size() == 1 && record.text.find_first_of("\t;, ") != std::string_view::npos &&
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
  if (comment.size() < 1000) sample.comment = sampled(split_line(comment, delimiter), comment_line);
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

std::vector<TableSample> sample_table(std::string_view text, const ReadOptions& options) {
  std::string delimiters = "\t;, ";  // Ties go to the earlier.
  LineNumber first_line = 1;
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
    return line == "%" || line.starts_with("% ") ||
           (line[0] == '%' && (is_digits(word) || is_among(word, " sym asym bip ")));
  };
  for (auto line = lines.next(); options.comments && line && is_comment(*line); line = lines.next())
    first_line = lines.number() + 1;
  if (options.header_line > 0U)
    first_line = static_cast<LineNumber>(std::min(*options.header_line, text.size() + 1));

  if (options.delimiter) delimiters = *options.delimiter;
  if (delimiters.size() == 1 &&
      (has("\"\r\n", delimiters) || static_cast<unsigned char>(delimiters[0]) >= 0x80U)) {
    fail_at(0, "a quote, a line end or a byte beyond ASCII cannot separate cells",
            {{"give another {}", "delimiter"}});
  }
  std::vector<TableSample> samples;
  for (const char delimiter : delimiters) samples.push_back(split_by(text, delimiter, first_line, options));
  return samples;
}

const TableSample& likeliest(const std::vector<TableSample>& samples) {
  return *std::ranges::max_element(samples, {}, edge_evidence);
}

std::size_t count_rows(std::string_view text, LineNumber first_line) {
  std::size_t rows = 0;
  Lines lines(text);
  while (const auto line = lines.next_without('#')) {
    if (lines.number() >= first_line && line->find_first_not_of(",; \t") != std::string_view::npos) ++rows;
  }
  return rows;
}

}  // namespace rcrs::detail
