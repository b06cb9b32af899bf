// A matrix as text or CSV, with or without names above its columns and before its rows. A zero or an empty
// cell is no edge. If the rows and the columns are different things, the graph is bipartite.
#include <algorithm>

#include "reference/io/formats/formats.hpp"

namespace rcrs::detail {
namespace {

bool is_no_edge(std::string_view cell) {
  return cell.empty() || is_among(cell, " NA NaN nan - . False FALSE ") ||
         (resembles_number(cell) && spells_zero(cell));
}

bool is_truth(std::string_view cell) { return is_among(cell, " True TRUE "); }

bool is_entry(std::string_view cell) { return resembles_number(cell) || is_no_edge(cell) || is_truth(cell); }

bool is_filled_entry(std::string_view cell) { return !cell.empty() && is_entry(cell); }

/// R turns the name "New York" into New.York and 1 into X1, and calls an unnamed column V1 or [,1].
bool is_same_name(std::string_view column, const std::string& row) {
  if (column == "V" + row || (row.size() > 3 && column == "[," + row.substr(1, row.size() - 3) + "]"))
    return true;
  if (column.size() == row.size() + 1 && column[0] == 'X' && !is_letter(row[0])) column.remove_prefix(1);
  return std::ranges::equal(column, row, [](char c, char r) {
    return c == r || ((c == '.' || c == '_') && !is_letter(r) && !is_digit(r));
  });
}

struct MatrixFrame {
  const TableSample& sample;
  /// The sampled rows of entries.
  SampledRows rows;
  /// The first row if it is a header, and the same without its corner.
  std::vector<std::string> header{};
  std::vector<std::string> column_names{};
  bool has_row_names = false;
  /// The header has no name for the column of row names, as in what R and pandas write.
  bool has_empty_corner = false;
  std::size_t width = 0;

  std::string_view entry(std::size_t i, std::size_t j) const {
    const std::size_t cell = j + (has_row_names ? 1 : 0);
    return cell < rows[i].cells.size() ? std::string_view(rows[i].cells[cell]) : "";
  }
};

MatrixFrame frame_of(const std::vector<TableSample>& samples) {
  const TableSample& sample = *std::ranges::max_element(samples, {}, [](const TableSample& split) {
    std::ptrdiff_t numbers = 0;
    for (const SampledRow& row : split.rows) numbers += std::ranges::count_if(row.cells, is_filled_entry);
    return numbers;
  });
  MatrixFrame frame{sample, sample.rows};
  while (frame.rows.size() > 1 && frame.rows[0].cells.size() == 1 && !sample.is_in_memory())
    frame.rows = frame.rows.subspan(1);  // A title, or the size.
  for (const SampledRow& row : frame.rows) frame.width = std::max(frame.width, row.cells.size());

  if (frame.rows.empty()) return frame;
  const std::vector<std::string>& top = frame.rows[0].cells;
  const auto labels = std::span(top).subspan(1);
  const std::vector<std::string> left = column_of(frame.rows.subspan(1), 0);
  const bool is_short = top.size() + 1 == frame.width;
  const bool is_titled = may_title_vertices(top[0]) || role_of(top[0]) == Role::serial || has(top[0], "\\");
  const bool has_keys = are_distinct(left) && std::ranges::none_of(left, is_measure);
  // Numbers above the columns can be labels if they are whole and distinct.
  const bool may_be_labels = has_keys && std::ranges::count(left, "") == 0 &&
                             std::ranges::all_of(labels, is_digits) &&
                             are_distinct({labels.begin(), labels.end()});
  const bool has_corner =
      top[0].empty() && (may_be_labels || is_serial(labels) || !std::ranges::all_of(top, is_entry));
  const bool has_values = std::ranges::any_of(column_of(frame.rows.subspan(1), 1), is_measure);
  const bool is_pivot = may_be_labels ? has_values || std::ranges::all_of(left, is_digits)
                                      : has_values && has_keys && !is_entry(top.back());
  const bool has_named_corner =
      top.size() > 2 && !is_entry(top[0]) && !left.empty() &&
      (left[0] == top[1] || (is_serial(labels) && top.size() > 3) || (is_titled && is_pivot));
  const bool is_numbered =
      is_serial(top) ? is_short || sample.count_rows(frame.rows[0].line) == top.size() + 1 ||
                           (top.size() > 2 && std::ranges::any_of(left, is_measure))
      : is_short
          ? top.size() > 2 && may_be_labels && std::ranges::mismatch(left, top).in1 == left.end()
          : frame.rows[0].has_quotes && !frame.rows.back().has_quotes && is_digits(top[0]) && has_values;
  if (frame.rows.size() > 1 && (has_corner || has_named_corner || is_numbered || sample.is_in_memory() ||
                                !std::ranges::all_of(labels, is_entry))) {
    frame.header = frame.column_names = top;
    frame.rows = frame.rows.subspan(1);
    frame.has_empty_corner = has_corner || is_short;
  }
  frame.has_row_names =
      frame.has_empty_corner || has_named_corner || !std::ranges::all_of(column_of(frame.rows, 0), is_entry);
  if (frame.has_row_names) --frame.width;
  if (frame.column_names.size() > frame.width) frame.column_names.erase(frame.column_names.begin());
  return frame;
}

/// What the sampled entries look like.
struct MatrixTraits {
  bool has_only_entries = true;
  bool has_zero_diagonal = true;
  bool is_symmetric = true;
  bool is_binary = true;
  bool has_only_shares = true;
  /// A column that would hold ends in a list of edges holds a number that is not whole.
  bool has_values_for_ends = false;
  /// The rows that, in a table, would be loops, have no whole ends, or repeat an edge with another number.
  std::size_t rows_unlike_edges = 0;
};

MatrixTraits traits_of(const MatrixFrame& frame, bool two_sided) {
  MatrixTraits traits;
  std::map<std::pair<std::string, std::string>, std::string_view> edges;
  for (std::size_t i = 0; i < frame.rows.size(); ++i) {
    const bool is_lone_name = !frame.has_row_names && frame.rows[i].cells.size() == 1;
    if (is_lone_name || (frame.sample.delimiter == any_blanks && frame.entry(i, frame.width - 1).empty()))
      traits.has_only_entries = false;
    for (std::size_t j = 0; j < frame.width && traits.has_only_entries; ++j) {
      const std::string_view cell = frame.entry(i, j);
      traits.has_only_entries = is_entry(cell);
      if (is_no_edge(cell)) continue;
      if (j < (frame.has_row_names && !frame.has_empty_corner ? 1U : 2U) && is_measure(cell))
        traits.has_values_for_ends = true;
      traits.has_only_shares = traits.has_only_shares && resembles_probability(cell);
      if (i == j) traits.has_zero_diagonal = false;
      if (j < frame.rows.size() && cell != frame.entry(j, i)) traits.is_symmetric = false;
      if (traits.is_binary && !is_truth(cell) && as_whole_number(cell) != "1") traits.is_binary = false;
    }
    auto u = as_whole_number(frame.entry(i, 0)), v = as_whole_number(frame.entry(i, 1));
    if (u && two_sided) u->insert(0, "r");
    const bool is_edge =
        u && v && u != v &&
        (frame.width != 3 ||
         edges.emplace(std::minmax(*u, *v), frame.entry(i, 2)).first->second == frame.entry(i, 2));
    if (!is_edge) ++traits.rows_unlike_edges;
  }
  return traits;
}

enum class Fit { table, both, matrix };

/// For a frame whose rows and columns both have labels of their own.
Fit fit_with_labels(const MatrixFrame& frame, const MatrixTraits& traits, bool two_sided) {
  if (!are_distinct(column_of(frame.rows, 0))) return Fit::table;
  if (frame.has_empty_corner)
    return frame.width > 3 || traits.rows_unlike_edges > 0 || two_sided ? Fit::matrix : Fit::both;
  if (traits.has_values_for_ends) return traits.has_only_shares || two_sided ? Fit::matrix : Fit::both;
  const auto titles_end = [&](std::size_t i) {
    return may_title_vertices(frame.header[i]) && !is_digit(frame.header[i].back());
  };
  if (titles_end(0) && titles_end(1)) return Fit::table;
  const std::vector<std::string> first = column_of(frame.rows, 1), last = column_of(frame.rows, frame.width);
  const bool is_list = std::ranges::all_of(first, is_digits) && !traits.has_only_shares &&
                       std::ranges::any_of(last, is_measure);
  return is_list || frame.rows.size() == 1 ? Fit::table : Fit::both;
}

Fit fit_as_matrix(const MatrixFrame& frame, bool two_sided) {
  if (frame.width < 2 || frame.rows.empty()) return Fit::table;
  const MatrixTraits traits = traits_of(frame, two_sided);
  if (!traits.has_only_entries && !frame.has_empty_corner) return Fit::table;
  const std::vector<std::string>& columns = frame.column_names;
  const bool is_square =
      frame.rows.size() <= frame.width && frame.sample.count_rows(frame.rows[0].line) == frame.width;
  const bool has_labels = frame.has_row_names && !columns.empty();
  const bool by_position = has_labels && ((columns[0] == "0" && is_serial(columns)) || is_generic(columns));
  const auto names_a_column = [&](const SampledRow& row) {
    return (is_square || !is_digits(row.cells[0])) &&
           std::ranges::any_of(columns,
                               [&](const std::string& name) { return is_same_name(name, row.cells[0]); });
  };
  if (has_labels && !by_position && frame.rows.size() > 1 && std::ranges::all_of(frame.rows, names_a_column))
    return Fit::matrix;
  if (!traits.has_only_entries || header_evidence(frame.header) > 0) return Fit::table;
  if (has_labels && !(frame.has_empty_corner && is_digits(frame.rows[0].cells[0])))
    return fit_with_labels(frame, traits, two_sided);
  // "ann 0 1" and "bob 1 0" are two edges, whose ends are a name and a number.
  if (frame.has_row_names && !frame.has_empty_corner && frame.width == 2) return Fit::table;
  if (traits.has_values_for_ends && (columns.empty() || by_position || traits.has_only_shares))
    return is_square || two_sided || has_labels ? Fit::matrix : Fit::table;

  const bool may_be_list = traits.rows_unlike_edges == 0;
  if (!is_square) {
    const bool is_wide =
        frame.width > 3 && !frame.has_row_names && 2 * traits.rows_unlike_edges > frame.rows.size();
    if (!is_wide && !(traits.is_binary && frame.width > 2 && frame.rows.size() > 1)) return Fit::table;
    if (two_sided) return may_be_list ? Fit::both : Fit::matrix;
    refuse(frame.rows[0].line, {as_matrix(), as_table(), {"copy the file again if it is cut short"}},
           "the rows are unlike edges, and as a matrix they are not square");
  }
  const bool is_like_graph = traits.has_zero_diagonal || (frame.width > 2 && traits.is_binary) ||
                             (traits.is_symmetric && (frame.width > 3 || (frame.width == 3 && !may_be_list)));
  if (frame.width <= 3 && !is_like_graph) return Fit::table;
  if (frame.width <= 3 && may_be_list)
    return frame.width == 3 && (traits.is_symmetric || traits.is_binary) ? Fit::both : Fit::table;
  if (is_like_graph || (!may_be_list && (!frame.has_row_names || by_position))) return Fit::matrix;
  return columns.empty() || two_sided ? Fit::both : Fit::table;
}

struct MatrixEntries {
  /// The rows' ends are positions in the matrix.
  Listing listing;
  std::vector<std::string> rows, columns;
  std::size_t height = 0, width = 0;
};

/// A last row or column of totals is left out.
MatrixEntries read_entries(const MatrixFrame& frame, const ReadOptions& options) {
  MatrixEntries matrix{{}, {}, frame.column_names, 0, frame.width};
  const auto skips = [&](std::string_view label) {
    if (is_total_label(label)) options.notice("skipped the totals called " + excerpt(label));
    return is_total_label(label);
  };
  if (frame.width > 1 && matrix.columns.size() == frame.width && skips(matrix.columns.back()))
    matrix.columns.resize(--matrix.width);
  Attribute& weights = matrix.listing.attributes.emplace_back("weight");
  const char delimiter = frame.sample.delimiter;
  const std::size_t last = frame.sample.count_rows(frame.rows[0].line) - 1;
  Records records = frame.sample.records_from(frame.rows[0].line);
  for (Record record; records.next(record);) {
    if (!record.fault.empty()) fail_at(record.line, "{}; put the whole cell in quotes", record.fault);
    if (record.cells.empty() || (matrix.height == last && last > 0 && skips(record.cells[0].text))) continue;
    const auto cells = std::span(record.cells).subspan(frame.has_row_names ? 1 : 0);
    // Empty cells at the end of a row are not among its cells, but their delimiters are in its text.
    const auto written = std::max<std::size_t>(
        record.cells.size(), delimiter == any_blanks ? 0 : std::ranges::count(record.text, delimiter) + 1);
    if (cells.size() > frame.width || written < frame.width + (frame.has_row_names ? 1 : 0))
      fail_at(record.line, "the row has {} entries, not {}; complete it", cells.size(), frame.width);
    if (frame.has_row_names) require_usable_name(matrix.rows.emplace_back(record.cells[0].text), record.line);
    for (Vertex j = 0; j < std::min(cells.size(), matrix.width); ++j) {
      const std::string_view cell = trimmed(cells[j].text);
      if (cell == "0" || is_no_edge(cell)) continue;
      if (!is_entry(cell))
        fail_at(record.line, "{} is not a number; write 0 where there is no edge", excerpt(cell));
      weights.set(matrix.listing.add_row({static_cast<Vertex>(matrix.height), j}, record.line),
                  is_truth(cell) ? "1" : cell);
    }
    ++matrix.height;
  }
  return matrix;
}

/// Whether a square matrix has the same vertices on both axes. If so, it gives them the same names.
bool share_names(MatrixEntries& matrix, bool has_plain_rows, bool has_plain_columns) {
  auto& [listing, rows, columns, height, width] = matrix;
  if (!rows.empty() && std::ranges::is_permutation(rows, columns)) return true;
  if (rows.empty() || columns.empty()) {
    if (rows.empty()) rows = columns.empty() ? numbers_as_names(width, 1) : columns;
  } else if (has_plain_rows != has_plain_columns && !std::ranges::equal(columns, rows, is_same_name)) {
    if (rows[0] == "1" && std::ranges::find_first_of(rows, columns) != rows.end()) return false;
    // Names on one axis and numbers on the other stand for the same vertices only if the diagonal allows it.
    if (std::ranges::count_if(listing.rows, [](Edge ends) { return ends.u == ends.v; }) == std::ssize(rows) &&
        number_in(listing.attributes[0].at(0)) != 1)
      return false;
    listing.loops = Listing::Loops::refused;
    if (has_plain_rows) rows = columns;
  } else if (!has_plain_rows && !std::ranges::equal(columns, rows, is_same_name)) {
    return false;
  }
  columns = rows;
  return true;
}

/// Names the vertices, and turns positions into their numbers.
void name_vertices(MatrixEntries& matrix, const ReadOptions& options) {
  auto& [listing, rows, columns, height, width] = matrix;
  for (const std::string& name : columns) require_usable_name(name, 0);
  if (!are_distinct(rows) || !are_distinct(columns) || (!columns.empty() && columns.size() < width))
    fail_at(0, "the matrix's rows or columns do not each have a name of their own; rename them");
  const bool has_plain_rows = rows.empty() || is_serial(rows);
  const bool has_plain_columns = columns.empty() || is_serial(columns) || is_generic(columns);
  if (height == width && !options.two_sided && share_names(matrix, has_plain_rows, has_plain_columns)) {
    NameIndex names;
    for (const std::string& name : rows) names.add(name);
    for (Edge& ends : listing.rows) ends.v = names.add(columns[ends.v]);
    listing.names = std::move(names).release();
    return settle_adjacency(listing, options);
  }

  const bool is_unnamed = !options.two_sided && has_plain_rows && has_plain_columns;
  if (is_unnamed || rows.empty()) rows = numbered_names("r", height);
  if (is_unnamed || columns.empty()) columns = numbered_names("c", width);
  listing.names = names_of_two_sides(rows, columns);
  const bool differs_in_case = rows[0].size() > 1 && lower_case(rows[0]) == lower_case(columns[0]);
  if (!options.two_sided && (listing.names[0] != rows[0] || differs_in_case))
    refuse(0, {two_sides(), {"correct it if it is cut short"}}, "the rows and columns differ in part");
  for (Edge& ends : listing.rows) ends.v += static_cast<Vertex>(height);
  options.notice("the matrix's rows and columns are different vertices, so the graph is bipartite");
}

/// Keeps only the upper triangle if the lower one mirrors it, and otherwise marks the entries as arcs.
void fold_if_symmetric(Listing& listing) {
  const std::vector<RowId> first = first_rows(listing.names.size(), listing.rows);
  const Attribute& weights = listing.attributes.front();
  Listing folded;
  Attribute& kept = folded.attributes.emplace_back("weight");
  std::size_t unmirrored = 0;
  for (RowId row = 0; row < first.size(); ++row) {
    if (first[row] == row) kept.set(folded.add_row(listing.rows[row], listing.lines[row]), weights.at(row));
    if (first[row] == row && listing.rows[row].u != listing.rows[row].v) ++unmirrored;
    if (first[row] != row && weights.at(row) == weights.at(first[row])) --unmirrored;
  }
  listing.directed = unmirrored > 0;
  if (listing.directed) return;
  folded.names = std::move(listing.names);
  folded.loops = listing.loops;
  listing = std::move(folded);
}

}  // namespace

void settle_adjacency(Listing& listing, const ReadOptions& options) {
  if (listing.loops == Listing::Loops::dropped) listing.loops = Listing::Loops::suspect;
  listing.directed = options.arcs == Arcs::mutual;
  if (!listing.directed && !options.two_sided) fold_if_symmetric(listing);
}

bool is_matrix(const std::vector<TableSample>& samples, const ReadOptions& options) {
  const MatrixFrame frame = frame_of(samples);
  const Fit fit = fit_as_matrix(frame, options.two_sided);
  if (fit == Fit::both)
    refuse(frame.rows[0].line, {as_matrix(), as_table()}, "this could be a matrix, or edges");
  return fit == Fit::matrix;
}

Listing matrix_in(const std::vector<TableSample>& samples, const ReadOptions& options) {
  const MatrixFrame frame = frame_of(samples);
  if (frame.rows.empty() || frame.width == 0)
    fail_at(0, "the matrix has no entries; write one row on each line");
  MatrixEntries matrix = read_entries(frame, options);
  name_vertices(matrix, options);
  matrix.listing.may_have_placeholder_weights = true;
  return std::move(matrix.listing);
}

bool sniff_matrix(const Opening& opening) {
  if (!is_matrix(sample_table(opening.text, opening.options), opening.options)) return false;
  advise(opening.options, 0, {as_table()}, "read the file as a matrix");
  return true;
}

Listing read_matrix(std::string_view text, const ReadOptions& options) {
  return matrix_in(sample_table(text, options), options);
}

}  // namespace rcrs::detail
