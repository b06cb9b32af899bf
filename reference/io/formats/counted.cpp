// A list of edges that opens with its counts: "VERTICES EDGES", on one line or on two, or just one of them.
// Vertices are numbered from 0 or from 1. kidney_solver lists arcs in this way, and ends with "-1 -1 -1".
#include <algorithm>
#include <set>

#include "reference/io/formats/formats.hpp"

namespace rcrs::detail {
namespace {

struct CountedList {
  std::optional<std::uint64_t> vertices;
  std::optional<std::uint64_t> edges;
  /// The sampled rows below the counts.
  std::span<const SampledRow> rows;
  /// The text without kidney_solver's last line.
  std::string_view text;
  bool has_end_mark = false;

  /// Whether every sampled end is a vertex number that the count allows.
  bool is_numbered() const {
    std::set<std::uint64_t> numbers;
    for (const SampledRow& row : rows) {
      for (const std::size_t end : {0, 1})
        numbers.insert(parse_count(as_whole_number(row.cells[end]).value_or("")).value_or(UINT64_MAX));
    }
    return numbers.empty() ||
           (*numbers.rbegin() <= vertices && !(numbers.contains(0) && numbers.contains(*vertices)));
  }
};

std::optional<CountedList> counted_list(const TableSample& sample) {
  const std::string_view text = sample.text;
  if (sample.rows.empty() || !std::ranges::all_of(sample.rows[0].cells, is_digits)) return std::nullopt;
  std::vector<std::string> counts = sample.rows[0].cells;
  CountedList list{{}, {}, std::span(sample.rows).subspan(1), text};
  if (counts.size() == 3 && counts[0] == counts[1]) counts.erase(counts.begin());  // A square matrix's size.
  if (counts.size() == 1 && !list.rows.empty() && list.rows[0].cells.size() == 1 &&
      is_digits(list.rows[0].cells[0])) {
    counts.push_back(list.rows[0].cells[0]);
    list.rows = list.rows.subspan(1);
  }

  const std::string_view content = trimmed(text);
  const std::string_view last = content.substr(content.find_last_of("\r\n") + 1);
  const Record ending = split_line(last.substr(0, 100), sample.delimiter);
  list.has_end_mark = std::ranges::count(ending.cells, "-1", &TableCell::text) == 3;
  if (list.has_end_mark) list.text = text.substr(0, last.data() - text.data());
  if (list.has_end_mark && !list.rows.empty() && list.rows.back().cells[0] == "-1")
    list.rows = list.rows.first(list.rows.size() - 1);
  if (counts.size() > 2 || column_of(list.rows, 0).size() < list.rows.size()) return std::nullopt;

  list.vertices = parse_count(counts[0]);
  if (counts.size() == 2) list.edges = parse_count(counts[1]);
  if (!list.edges && !list.is_numbered() && !list.rows.empty() &&
      sample.count_rows(list.rows[0].line) == list.vertices)
    std::swap(list.vertices, list.edges);
  return list;
}

bool is_counted(const TableSample& sample, const ReadOptions& options) {
  const auto list = counted_list(sample);
  if (!list || list->rows.empty()) return list && list->has_end_mark;
  const std::vector<std::string>& first = sample.rows[0].cells;
  if (list->has_end_mark || !list->vertices || (first.size() == 2 && list->rows[0].cells.size() > 2))
    return true;

  const Remedy as_counts{"give {} if the first row has the counts", "format", "counted"};
  std::set<std::string> names;
  for (const SampledRow& row : list->rows) names.insert({row.cells[0], row.cells[1]});
  const bool is_named = std::ranges::none_of(names, resembles_number) && names.size() <= list->vertices;
  if (!is_named && !list->is_numbered()) return false;
  if (!list->edges) {
    if (names.size() == list->vertices && names.contains(first[0])) return false;  // Both readings agree.
    if (2 * names.size() >= list->vertices || sample.is_partial) return true;
  } else if (const std::size_t rows = sample.count_rows(list->rows[0].line); rows != list->edges) {
    if (!is_named && (list->edges > list->vertices || (list->edges > rows && !names.contains(first[0]))))
      advise(options, 0, {as_counts}, "read each row as an edge");
    return false;
  } else {
    // A list that puts the higher end first may just start from its last vertex.
    const auto is_falling = [&](const SampledRow& row) {
      return parse_count(row.cells[0]) > parse_count(row.cells[1]) && row.cells != first;
    };
    if (first.size() != 2 || list->vertices <= list->edges || !std::ranges::all_of(list->rows, is_falling))
      return true;
  }
  refuse(sample.rows[0].line, {as_counts, as_table()}, "this could be the counts of the list, or part of it");
}

}  // namespace

bool sniff_counted(const Opening& opening) {
  if (!is_counted(likeliest(sample_table(opening.text, opening.options)), opening.options)) return false;
  advise(opening.options, 0, {as_table()}, "read the file as a list that opens with its counts");
  return true;
}

Listing read_counted(std::string_view text, const ReadOptions& options) {
  TableSample sample = likeliest(sample_table(text, options));
  const LineNumber line = sample.rows.empty() ? 0 : sample.rows[0].line;
  const auto list = counted_list(sample);
  if (!list) fail_at(line, "the list has no counts above its edges; open it with 'VERTICES EDGES'");
  const std::size_t vertices = declared_vertex_count(std::to_string(list->vertices.value_or(0)), line);

  Listing listing;
  sample.text = list->text;
  if (!list->rows.empty()) listing = read_rows(sample, {list->rows[0].line}, options);
  if (list->edges) require_complete(list->text, *list->edges, listing.rows.size(), "edges", line, options);
  listing.directed = list->has_end_mark;
  listing.loops = Listing::Loops::suspect;
  listing.may_have_placeholder_weights = true;
  if (!list->vertices || listing.names.size() == vertices) return listing;

  const bool starts_at_one = !list->has_end_mark && add_unused_numbers(listing, vertices, 1);
  if (!starts_at_one && !add_unused_numbers(listing, vertices, 0))
    fail_at(line, "the ends do not fit the {} vertices that are declared; correct the count", vertices);
  return listing;
}

}  // namespace rcrs::detail
