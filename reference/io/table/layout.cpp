#include "reference/io/table/layout.hpp"

#include <algorithm>

#include "reference/io/quantities.hpp"
#include "reference/io/table/header.hpp"

namespace rcrs::detail {
namespace {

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
  layout.is_surely_headed = best_evidence > 1;
  adopt_header(layout, header);
  return true;
}

void adopt_given_header(const TableSample& sample, TableLayout& layout, std::size_t line) {
  if (sample.comment.line == line) {
    adopt_header(layout, sample.comment);
  } else if (!sample.rows.empty() && sample.rows[0].line == line) {
    adopt_header(layout, sample.rows[0]);
  }
  if (layout.columns.empty())
    fail_at(0, fmt::format("line {} holds no header", line), {{"correct {}", "header_line"}});
}

/// Looks for a header in a comment, as numpy and SNAP write it, or in words that rcrs does not know.
void guess_header(const TableSample& sample, TableLayout& layout, std::string_view text,
                  const ReadOptions& options) {
  const auto first =
      std::ranges::find_if(sample.rows, [](const SampledRow& row) { return row.cells.size() > 1; });
  if (first == sample.rows.end()) return;
  if (names_both_ends(sample.comment.cells) && sample.comment.cells.size() == sample.rows[0].cells.size()) {
    layout.columns = sample.comment.cells;
    layout.body_line = sample.comment.line + 1;
    layout.is_surely_headed = true;
  } else if (has_own_header({first, sample.rows.end()}, sample.delimiter, text, options)) {
    adopt_header(layout, *first);
    const auto titles = std::span(first->cells).subspan(first->cells[0].empty() ? 1 : 0);
    layout.has_generic_header = is_serial(titles) || is_generic(titles);
    advise(options, at_line(first->line, "took this for a header"),
           {{"give {} if it is an edge", "header_line", "0"}});
  }
}

/// R writes a name before each row, but none above those names.
void allow_for_row_names(const TableSample& sample, TableLayout& layout, const ReadOptions& options) {
  std::vector<std::string> row_names;
  bool are_quoted = true;
  for (const SampledRow& row : sample.rows) {
    if (row.line < layout.body_line) continue;
    if (row.cells.size() != layout.columns.size() + 1) return;
    row_names.push_back(row.cells[0]);
    are_quoted = are_quoted && row.has_quotes &&
                 (is_digits(row.cells[0]) || (layout.delimiter != ',' && sample.rows[0].has_quotes));
  }
  // With commas, an unquoted decimal comma would add a cell as well.
  const bool count_up =
      layout.delimiter != ',' && (is_serial(row_names) || row_names == std::vector<std::string>{"1"});
  if (row_names.empty() || !(are_quoted || count_up)) return;
  layout.columns.insert(layout.columns.begin(), "");
  options.notice("each row has one cell more than the header, so its first was taken for the row's number");
}

/// The columns that hold no known quantity, with those first that are likeliest to be the ends.
std::vector<std::size_t> candidates_for_ends(const TableSample& sample, const TableLayout& layout) {
  const auto rank = [&](std::size_t i) {
    std::vector<std::string> cells;
    for (const SampledRow& row : sample.rows) {
      if (row.line >= layout.body_line && i < row.cells.size()) cells.push_back(row.cells[i]);
    }
    const auto is_measure = [](const std::string& cell) {
      return resembles_number(cell) && !as_whole_number(cell);
    };
    return std::tuple(role_of(layout.columns[i]) == Role::serial,
                      !cells.empty() && std::ranges::all_of(cells, is_measure));
  };
  std::vector<std::size_t> free, titled;
  for (std::size_t i = 0; i < layout.columns.size(); ++i) {
    const Role role = role_of(layout.columns[i]);
    if (!holds_numbers(role) && !layout.columns[i].empty()) free.push_back(i);
    if (!holds_numbers(role) && role != Role::serial && may_title_vertices(layout.columns[i]))
      titled.push_back(i);
  }
  if (titled.size() == 2) return titled;
  std::ranges::stable_sort(free, {}, rank);
  return free;
}

void find_ends(const TableSample& sample, TableLayout& layout, const ReadOptions& options) {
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
  const std::vector<std::size_t> free = candidates_for_ends(sample, layout);
  if (free.size() < 2) {
    fail_at(layout.header_line, "the columns u and v, an edge's two ends, are not both there",
            {{"add them"}, {"name them with {}", "columns"}});
  }
  std::tie(layout.u, layout.v) = std::minmax(free[0], free[1]);
  if (columns.size() == 2) return;
  advise(options,
         fmt::format("took {} and {} as the ends of each edge", excerpt(columns[layout.u]),
                     excerpt(columns[layout.v])),
         {{"{} names others", "columns"}});
}

}  // namespace

TableLayout find_layout(std::string_view text, const ReadOptions& options) {
  const std::vector<TableSample> samples = sample_table(text, options);
  TableLayout layout{likeliest(samples).delimiter, samples[0].first_line};
  if (options.header_line > 0U) {
    adopt_given_header(likeliest(samples), layout, *options.header_line);
  } else if (!options.header_line && !find_header(samples, layout, options)) {
    guess_header(likeliest(samples), layout, text, options);
  }
  const TableSample& sample = *std::ranges::find(samples, layout.delimiter, &TableSample::delimiter);
  if (layout.header_line != 0) allow_for_row_names(sample, layout, options);
  if (!options.columns.empty()) layout.columns = options.columns;
  find_ends(sample, layout, options);
  const bool is_said_to_be_table =
      options.format == InputFormat::table || options.header_line || !options.columns.empty();
  if (!is_said_to_be_table) require_evidence_of_edges(sample, layout, options);
  return layout;
}

}  // namespace rcrs::detail
