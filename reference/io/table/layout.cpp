#include "reference/io/table/layout.hpp"

#include <algorithm>

#include "reference/io/quantities.hpp"

namespace rcrs::detail {
namespace {

constexpr std::size_t sampled_rows = 100;

/// A row that owns its cells.
struct SampledRow {
  LineNumber line = 0;
  LineNumber next_line = 0;
  std::vector<std::string> cells;
};

/// The first rows, as one delimiter splits them.
struct TableSample {
  char delimiter = any_blanks;
  std::vector<SampledRow> rows;
  /// The last comment above them, without its #.
  SampledRow comment;
};

SampledRow sampled(const Record& record, LineNumber line) {
  SampledRow row{line, line + LineCounter(record.text).at(record.text.size()), {}};
  for (const TableCell& cell : record.cells) row.cells.emplace_back(trimmed(cell.text));
  return row;
}

TableSample sample_table(std::string_view text, char delimiter, LineNumber first_line,
                         const ReadOptions& options) {
  TableSample sample{delimiter, {}, {}};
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
  if (comment.size() < 1000) sample.comment = sampled(split_line(comment, delimiter), comment_line);
  return sample;
}

bool names_role(const std::vector<std::string>& cells, Role role) {
  return std::ranges::any_of(cells, [&](const std::string& cell) { return role_of(cell) == role; });
}

bool names_both_ends(const std::vector<std::string>& cells) {
  return names_role(cells, Role::u) && names_role(cells, Role::v);
}

/// How surely the row is a header: 0 not at all, 1 by a column of numbers, 2 by its ends, 3 by both.
int header_evidence(const std::vector<std::string>& cells) {
  if (std::ranges::any_of(cells, resembles_number)) return 0;
  const auto is_quantity = [](const std::string& cell) { return holds_numbers(role_of(cell)); };
  if (names_both_ends(cells)) return std::ranges::any_of(cells, is_quantity) ? 3 : 2;
  return cells.size() >= 3 && std::any_of(cells.begin() + 2, cells.end(), is_quantity) ? 1 : 0;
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

/// Whether a line above the header would lose an edge if it were skipped as a title.
bool resembles_edge(const SampledRow& row, const SampledRow& header) {
  if (row.cells.size() != header.cells.size()) return false;
  if (row.cells.size() == 2) return true;
  return resembles_probability(row.cells.back()) || std::ranges::all_of(row.cells, resembles_number);
}

/// Whether a header's empty cells are only doubled tabs: split at blanks, it is as wide as any row below it.
bool is_aligned_by_tabs(const SampledRow& header, const TableSample& sample, std::size_t position) {
  const SampledRow& loose = sample.rows[position];
  if (sample.delimiter != any_blanks || loose.line != header.line ||
      loose.cells.size() >= header.cells.size())
    return false;
  return !header.cells[0].empty() &&
         std::ranges::all_of(std::span(sample.rows).subspan(position),
                             [&](const SampledRow& row) { return row.cells.size() <= loose.cells.size(); });
}

void adopt_header(TableLayout& layout, const SampledRow& header) {
  layout.header_line = header.line;
  layout.body_line = header.next_line;
  layout.columns = header.cells;
}

/// False if no row is a header under any delimiter.
bool find_header(const std::vector<TableSample>& samples, TableLayout& layout, const ReadOptions& options) {
  const TableSample* best = nullptr;
  std::size_t position = 0;
  int best_evidence = 0;
  for (const TableSample& sample : samples) {
    for (std::size_t i = 0; i < sample.rows.size(); ++i) {
      const int evidence = header_evidence(sample.rows[i].cells);
      const bool earlier = best != nullptr && sample.rows[i].line < best->rows[position].line;
      const bool tidier = best != nullptr && is_aligned_by_tabs(best->rows[position], sample, i);
      if (evidence > best_evidence || (evidence == best_evidence && (earlier || tidier))) {
        best = &sample;
        position = i;
        best_evidence = evidence;
      }
    }
  }

  if (best == nullptr) return false;
  const SampledRow& header = best->rows[position];
  for (const SampledRow& above : std::span(best->rows).first(position)) {
    if (resembles_edge(above, header)) {
      fail_at(above.line,
              fmt::format("this could be an edge, or a title above a header on line {}", header.line),
              {{"give {} to skip it", "header_line", std::to_string(header.line)},
               {"{} if there is no header", "header_line", "0"}});
    }
  }
  if (position > 0) {
    options.notice(
        fmt::format("skipped {} above the header on line {}", count_of(position, "line"), header.line));
  }
  layout.delimiter = best->delimiter;
  adopt_header(layout, header);
  return true;
}

/// Refuses a first row that differs from the rest as a header with unknown names would.
void refuse_unknown_header(const TableSample& sample) {
  if (sample.rows.size() < 2 || sample.rows[0].cells.size() < 2) return;
  const std::vector<std::string>& first = sample.rows[0].cells;
  const auto rest = std::span(sample.rows).subspan(1);
  const auto is_numbered = [](const SampledRow& row) {
    return std::ranges::all_of(row.cells, resembles_number);
  };
  const auto has_number = [](const SampledRow& row) {
    return row.cells.size() > 2 && resembles_number(row.cells[2]);
  };
  if (std::ranges::none_of(first, resembles_number) &&
      (std::ranges::all_of(rest, is_numbered) || has_number(rest[0]))) {
    fail_at(sample.rows[0].line,
            excerpt(first.back()) + " is not a number, and the line is no header that rcrs knows",
            {{"correct it, start it with # if it is a title"},
             {"give {} if it is a header", "header_line", std::to_string(sample.rows[0].line)}});
  }
}

void find_ends(TableLayout& layout, const ReadOptions& options) {
  const std::vector<std::string>& columns = layout.columns;
  if (columns.empty()) return;
  const auto only = [&](Role role, std::string_view own_name) {
    std::vector<std::size_t> found;
    for (std::size_t i = 0; i < columns.size(); ++i) {
      if (role_of(columns[i]) == role) found.push_back(i);
    }
    if (found.size() == 1) return found[0];
    const std::vector<std::size_t> all = found;
    std::erase_if(found, [&](std::size_t i) { return lower_case(columns[i]) != own_name; });
    if (found.size() == 1) return found[0];
    fail_at(layout.header_line,
            fmt::format("both {} and {} could be the end {}", excerpt(columns[all[0]]),
                        excerpt(columns[all[1]]), own_name),
            {{"rename one"}, {"name them all with {}", "columns"}});
  };

  if (names_both_ends(columns)) {
    layout.u = only(Role::u, "u");
    layout.v = only(Role::v, "v");
    return;
  }
  std::vector<std::size_t> free;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    if (role_of(columns[i]) != Role::serial && !holds_numbers(role_of(columns[i]))) free.push_back(i);
  }
  if (free.size() < 2) {
    fail_at(layout.header_line, "the columns u and v, an edge's two ends, are not both there",
            {{"add them"}, {"name them with {}", "columns"}});
  }
  layout.u = free[0];
  layout.v = free[1];
  options.notice(with_remedies(fmt::format("took {} and {} as the ends of each edge",
                                           excerpt(columns[layout.u]), excerpt(columns[layout.v])),
                               {{"{} names others", "columns"}}, options.spelling));
}

}  // namespace

TableLayout find_layout(std::string_view text, const ReadOptions& options) {
  TableLayout layout;
  std::string delimiters = "\t;, ";  // ties go to the earlier
  Lines lines(text);
  if (const std::string first = lower_case(text.substr(0, 6));
      first.starts_with("sep=") && first.size() == 6 && is_line_end(first[5])) {
    delimiters = text[4];  // Excel's hint
    layout.body_line = 2;
  }
  // KONECT and Network Repository open their edge lists with % lines.
  for (auto line = lines.next(); options.comments && line && (line == "%" || line->starts_with("% "));
       line = lines.next()) {
    layout.body_line = lines.number() + 1;
  }

  if (options.delimiter) delimiters = *options.delimiter;
  if (delimiters.size() == 1 &&
      (has("\"\r\n", delimiters) || static_cast<unsigned char>(delimiters[0]) >= 0x80U)) {
    fail_at(0, "a quote, a line end or a byte beyond ASCII cannot separate cells",
            {{"give another {}", "delimiter"}});
  }
  const auto given_line = static_cast<LineNumber>(std::min(options.header_line.value_or(0), text.size() + 1));
  std::vector<TableSample> samples;
  for (const char delimiter : delimiters) {
    samples.push_back(sample_table(text, delimiter, given_line > 0 ? given_line : layout.body_line, options));
  }

  if (options.header_line || !find_header(samples, layout, options)) {
    const TableSample& sample = *std::ranges::max_element(samples, {}, edge_evidence);
    layout.delimiter = sample.delimiter;
    if (given_line > 0) {
      if (sample.comment.line == given_line) {
        adopt_header(layout, sample.comment);
      } else if (!sample.rows.empty() && sample.rows[0].line == given_line) {
        adopt_header(layout, sample.rows[0]);
      }
      if (layout.columns.empty())
        fail_at(0, fmt::format("line {} holds no header", *options.header_line),
                {{"correct {}", "header_line"}});
    } else if (!options.header_line && !sample.rows.empty()) {
      // As numpy and SNAP write it.
      if (names_both_ends(sample.comment.cells) &&
          sample.comment.cells.size() == sample.rows[0].cells.size()) {
        layout.columns = sample.comment.cells;
      } else {
        refuse_unknown_header(sample);
      }
    }
  }
  if (!options.columns.empty()) layout.columns = options.columns;
  find_ends(layout, options);
  return layout;
}

}  // namespace rcrs::detail
