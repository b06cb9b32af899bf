// A list of edges that opens with its counts: "VERTICES EDGES", on one line or on two, or just one of them.
// Vertices are numbered from 0 or from 1. kidney_solver lists arcs in this way, and ends with "-1 -1 -1".
#include <algorithm>
#include <set>

#include "reference/io/formats/formats.hpp"
#include "reference/io/quantities.hpp"
#include "reference/io/table/layout.hpp"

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

std::optional<CountedList> counted_list(const TableSample& sample, std::string_view text) {
  if (sample.rows.empty() || !std::ranges::all_of(sample.rows[0].cells, is_digits)) return std::nullopt;
  std::vector<std::string> counts = sample.rows[0].cells;
  CountedList list{{}, {}, std::span(sample.rows).subspan(1), text};
  if (counts.size() == 3 && counts[0] == counts[1])
    counts.erase(counts.begin());  // The size of a square matrix.
  if (counts.size() == 1 && !list.rows.empty() && list.rows[0].cells.size() == 1 &&
      is_digits(list.rows[0].cells[0])) {
    counts.push_back(list.rows[0].cells[0]);
    list.rows = list.rows.subspan(1);
  }

  const std::string_view content = trimmed(text);
  const std::string_view last = content.substr(content.find_last_of("\r\n") + 1);
  const Record ending = split_line(last.substr(0, 100), sample.delimiter);
  list.has_end_mark =
      ending.cells.size() == 3 && std::ranges::count(ending.cells, "-1", &TableCell::text) == 3;
  if (list.has_end_mark) list.text = text.substr(0, last.data() - text.data());
  if (list.has_end_mark && !list.rows.empty() && list.rows.back().cells[0] == "-1")
    list.rows = list.rows.first(list.rows.size() - 1);
  if (counts.size() > 2 ||
      std::ranges::any_of(list.rows, [](const SampledRow& row) { return row.cells.size() < 2; }))
    return std::nullopt;

  list.vertices = parse_count(counts[0]);
  if (counts.size() == 2) list.edges = parse_count(counts[1]);
  if (!list.edges && !list.is_numbered() && !list.rows.empty() &&
      count_rows(text, list.rows[0].line) == list.vertices)
    std::swap(list.vertices, list.edges);
  return list;
}

Fit fit_as_counted(const TableSample& sample, std::string_view text) {
  const auto list = counted_list(sample, text);
  if (!list || list->rows.empty()) return list && list->has_end_mark ? Fit::likelier : Fit::none;
  const std::vector<std::string>& first = sample.rows[0].cells;
  if (list->has_end_mark || !list->vertices || (first.size() == 2 && list->rows[0].cells.size() > 2))
    return Fit::likelier;

  std::set<std::string> names;
  for (const SampledRow& row : list->rows) names.insert({row.cells[0], row.cells[1]});
  const bool is_named = std::ranges::none_of(names, resembles_number) && names.size() <= list->vertices;
  if (!is_named && !list->is_numbered()) return Fit::none;
  if (!list->edges) {
    if (names.size() == list->vertices && names.contains(first[0])) return Fit::none;  // Both readings agree.
    return 2 * names.size() >= list->vertices || sample.is_partial ? Fit::likelier : Fit::less_likely;
  }

  if (const std::size_t rows = count_rows(list->text, list->rows[0].line); rows != list->edges) {
    const bool may_be_cut_short =
        list->edges > list->vertices || (list->edges > rows && !names.contains(first[0]));
    return may_be_cut_short && !is_named ? Fit::less_likely : Fit::none;
  }
  // A list that puts the higher end first, and has not the edge of its first line below, may just start from
  // its last vertex.
  const auto is_falling = [&](const SampledRow& row) {
    return parse_count(row.cells[0]) > parse_count(row.cells[1]) && row.cells != first;
  };
  return first.size() == 2 && list->vertices > list->edges && std::ranges::all_of(list->rows, is_falling)
             ? Fit::less_likely
             : Fit::likelier;
}

}  // namespace

bool sniff_counted(const Opening& opening) {
  const Fit fit = fit_as_counted(likeliest(sample_table(opening.text, opening.options)), opening.text);
  return is_taken_over_table(fit, "counted", "a list that opens with its counts", opening.options);
}

Listing read_counted(std::string_view text, const ReadOptions& options) {
  const std::vector<TableSample> samples = sample_table(text, options);
  const TableSample& sample = likeliest(samples);
  const LineNumber line = sample.rows.empty() ? 0 : sample.rows[0].line;
  const auto list = counted_list(sample, text);
  if (!list)
    fail_at(line,
            "the list does not have its counts and then an edge on each line; open it with 'VERTICES EDGES'");
  const std::size_t vertices = declared_vertex_count(std::to_string(list->vertices.value_or(0)), line);

  Listing listing;
  if (!list->rows.empty()) listing = read_rows(list->text, {sample.delimiter, list->rows[0].line}, options);
  if (list->edges) require_complete(list->text, *list->edges, listing.rows.size(), "edges", line, options);
  listing.directed = list->has_end_mark;
  listing.refuses_loops = false;
  listing.may_have_placeholder_weights = true;
  if (!list->vertices || listing.names.size() == vertices) return listing;

  const bool starts_at_one = !list->has_end_mark && add_unused_numbers(listing, vertices, 1);
  if (!starts_at_one && !add_unused_numbers(listing, vertices, 0)) {
    fail_at(line,
            "the file declares {0} vertices, but its ends are neither {0} names nor numbers up to {0}; "
            "correct the count",
            vertices);
  }
  return listing;
}

}  // namespace rcrs::detail
