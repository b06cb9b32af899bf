// Works out a table's delimiter and header.
#include <algorithm>

#include "reference/io/formats/formats.hpp"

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
  const auto titles =
      std::span(header.cells).subspan(!header.cells.empty() && header.cells[0].empty() ? 1 : 0);
  layout.has_generic_header = is_serial(titles) || is_generic(titles);
}

/// The sample in which some row is a header by its words, or null.
const TableSample* find_header(const std::vector<TableSample>& samples, TableLayout& layout,
                               const ReadOptions& options) {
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

  if (best == nullptr) return nullptr;
  const SampledRow& header = best->rows[position];
  for (const SampledRow& above : std::span(best->rows).first(position)) {
    if (resembles_edge(above, header))
      refuse(above.line, {as_header(header.line), no_header()},
             "this could be an edge, or a title above a header on line {}", header.line);
  }
  if (position > 0)
    advise(options, 0, {}, "skipped {} above the header on line {}", count_of(position, "line"), header.line);
  layout.is_surely_headed = best_evidence > 1;
  adopt_header(layout, header);
  return best;
}

void adopt_given_header(const TableSample& sample, TableLayout& layout, std::size_t line) {
  const SampledRow& header =
      sample.comment.line == line || sample.rows.empty() ? sample.comment : sample.rows[0];
  if (header.line != line || header.cells.empty())
    refuse(0, {{"correct {}", "header_line"}}, "that line holds no header");
  adopt_header(layout, header);
}

/// Looks for a header in a comment, as numpy and SNAP write it, or in words that rcrs does not know.
void guess_header(const TableSample& sample, TableLayout& layout, const ReadOptions& options) {
  const auto first =
      std::ranges::find_if(sample.rows, [](const SampledRow& row) { return row.cells.size() > 1; });
  if (first == sample.rows.end()) return;
  if (names_both_ends(sample.comment.cells) && sample.comment.cells.size() == sample.rows[0].cells.size()) {
    layout.columns = sample.comment.cells;
    layout.body_line = sample.comment.line + 1;
    layout.is_surely_headed = true;
  } else if (has_own_header({first, sample.rows.end()}, sample, options)) {
    adopt_header(layout, *first);
    advise(options, first->line, {no_header()}, "took this for a header");
  }
}

/// R writes a name before each row, but none above those names.
void allow_for_row_names(const TableSample& sample, TableLayout& layout, const ReadOptions& options) {
  std::vector<std::string> row_names;
  bool are_quoted = true;
  for (const SampledRow& row : sample.rows_from(layout.body_line)) {
    if (row.cells.size() != layout.columns.size() + 1) return;
    row_names.push_back(row.cells[0]);
    are_quoted = are_quoted && row.has_quotes &&
                 (is_digits(row.cells[0]) || (sample.delimiter != ',' && sample.rows[0].has_quotes));
  }
  // With commas, an unquoted decimal comma would add a cell as well.
  const bool count_up =
      sample.delimiter != ',' && (is_serial(row_names) || row_names == std::vector<std::string>{"1"});
  if (row_names.empty() || !(are_quoted || count_up)) return;
  layout.columns.insert(layout.columns.begin(), "");
  options.notice("each row has one cell more than the header, so its first was taken for the row's number");
}

/// The names need not cover the row numbers. In memory, numbered columns mean what a tuple's items do.
void name_columns(const TableSample& sample, TableLayout& layout, std::vector<std::string> names) {
  const std::size_t width = layout.columns.size();
  if (names.empty() && sample.is_in_memory() && layout.has_generic_header && layout.columns[1] == "0" &&
      (width == 5 || width == 6)) {
    names = {"u", "v", "p", "value", "cost"};
    names.resize(width - 1);
  }
  if (names.empty()) return;
  if (names.size() + 1 == width && layout.columns[0].empty()) names.insert(names.begin(), "");
  layout.columns = std::move(names);
  layout.has_generic_header = false;
}

/// A spreadsheet may have a row of units under its header. Each joins its column's title, where a % counts.
void allow_for_units(const TableSample& sample, TableLayout& layout, const ReadOptions& options) {
  const SampledRows rows = sample.rows_from(layout.body_line);
  if (rows.size() < 2 || rows[0].cells.size() > std::min(layout.columns.size(), rows[1].cells.size())) return;
  std::vector<std::string> titles = layout.columns;
  for (std::size_t i = 0; i < rows[0].cells.size(); ++i) {
    const std::string unit = lower_case(rows[0].cells[i]);
    if (unit.empty() || titles[i].empty()) continue;
    const bool is_quantity = i > 1 || holds_numbers(role_of(titles[i]));
    if (resembles_number(unit) && unit != "0-1" && unit != "0-100%") return;
    if (is_quantity && resembles_number(rows[1].cells[i])) {
      titles[i] +=
          has(unit, "%") || has(unit, "percent") || has(unit, "per cent") || unit == "pct" ? " (%)" : " ";
    } else if (!has("([", unit.substr(0, 1)) &&
               !is_among(unit, " - – id name text string label unit units ")) {
      return;
    }
  }
  if (titles == layout.columns) return;
  std::ranges::transform(titles, layout.columns.begin(), trimmed);
  layout.body_line = rows[0].next_line;
  advise(options, rows[0].line, {}, "took this for a row of units");
}

}  // namespace

Listing table_in(const std::vector<TableSample>& samples, const ReadOptions& options) {
  const TableSample* sample = &likeliest(samples);
  TableLayout layout{sample->first_line};
  if (sample->is_in_memory() || options.header_line > 0U) {
    adopt_given_header(*sample, layout, options.header_line.value_or(sample->top));
  } else if (!options.header_line) {
    const TableSample* headed = find_header(samples, layout, options);
    if (headed == nullptr) guess_header(*sample, layout, options);
    sample = headed != nullptr ? headed : sample;
  }
  if (layout.header_line != 0) allow_for_row_names(*sample, layout, options);
  name_columns(*sample, layout, options.columns);
  if (layout.header_line != 0) allow_for_units(*sample, layout, options);
  if (!layout.columns.empty()) find_ends(sample->rows_from(layout.body_line), layout, options);
  if (options.format == InputFormat::table) return read_rows(*sample, layout, options);

  if (options.columns.empty() && !sample->is_in_memory()) require_evidence_of_edges(*sample, layout, options);
  Listing listing = read_rows(*sample, layout, options);
  if (listing.rows.empty() && listing.header_line == 0 && !listing.names.empty())
    refuse(1,
           {{"list edges such as 'a b 1/2'"}, {"give {} if it lists isolated vertices", "format", "table"}},
           "{} is no edge, and the file is no table or graph that rcrs knows", excerpt(listing.names[0]));
  return listing;
}

Listing read_table(std::string_view text, const ReadOptions& options) {
  return table_in(sample_table(text, options), options);
}

}  // namespace rcrs::detail
