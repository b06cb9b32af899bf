// Reads the rows of a table whose layout is known, in one pass.
#include <algorithm>
#include <array>

#include "reference/io/formats/formats.hpp"

namespace rcrs::detail {
namespace {

class TableReader {
 public:
  TableReader(const TableSample& sample, TableLayout layout, const ReadOptions& options)
      : sample_(sample), options_(options), layout_(std::move(layout)) {
    listing_.rows_may_be_outcomes = true;
    listing_.unnamed_attributes = layout_.has_generic_header;
    const bool is_own =
        width() == 0 || lower_case(layout_.columns[layout_.u]) == "u" || sample.is_in_memory();
    listing_.loops = is_own ? Listing::Loops::refused : Listing::Loops::suspect;
    listing_.header_line = layout_.header_line;
    if (!layout_.columns.empty()) open_columns();
  }

  Listing read() && {
    const auto lines = std::min<std::size_t>(std::ranges::count(text_, '\n'), text_.size() / 8);
    listing_.rows.reserve(lines);
    listing_.lines.reserve(lines);

    Records records = sample_.records_from(layout_.body_line);
    // Rows are split a few ahead, so that looking up their names does not wait for the memory.
    std::array<Record, 16> batch;
    for (std::size_t count = batch.size(); count == batch.size();) {
      for (count = 0; count < batch.size() && records.next(batch[count]); ++count) {
        for (const std::size_t end : {layout_.u, layout_.v}) {
          if (end < batch[count].cells.size()) names_.prefetch(batch[count].cells[end].text);
        }
      }
      for (const Record& record : std::span(batch).first(count)) read_record(record);
    }

    settle_doubts();
    // SNAP's files open with this comment, and Gephi's have this column.
    const auto has_arcs = [](const Attribute& a) { return a.name() == "Type" && has(a.text(), "Directed"); };
    listing_.directed =
        text_.starts_with("# Directed graph") || std::ranges::any_of(listing_.attributes, has_arcs);
    listing_.names = std::move(names_).release();
    if (options_.format != InputFormat::table && !is_as_rcrs_writes_it()) {
      require_ordinary_names(listing_, doubtful_names_, has_quoted_names_, options_);
      if (!has_quoted_float_) merge_float_ids(listing_, options_);
    }
    require_one_kind();
    return std::move(listing_);
  }

 private:
  std::size_t width() const { return layout_.columns.size(); }

  void open_columns() {
    for (std::size_t i = 0; i < width(); ++i) {
      const bool is_skipped = i == layout_.u || i == layout_.v || (i == 0 && layout_.columns[i].empty());
      attributes_.push_back(is_skipped ? nullptr : &listing_.attributes.emplace_back(layout_.columns[i]));
      if (holds_numbers(role_of(layout_.columns[i]))) number_column_ = i;
    }
  }

  /// In a table from to_table, the names 2 and 2.0 are two vertices. Its numbers are all fractions.
  bool is_as_rcrs_writes_it() const {
    const auto has_fractions_only = [](const Attribute& column) { return !has(column.text(), "."); };
    return sample_.delimiter == any_blanks && width() > 2 && layout_.header_line != 0 &&
           layout_.columns[0] == "u" && std::ranges::all_of(listing_.attributes, has_fractions_only);
  }

  /// Without a header, the first edge sets the width.
  void name_columns_like(const Record& record) {
    layout_.columns = {"u", "v"};
    for (std::size_t i = 2; i < record.cells.size(); ++i)
      layout_.columns.push_back(record.cells.size() == 3 ? "x" : fmt::format("column {}", i + 1));
    listing_.unnamed_attributes = true;
    first_edge_line_ = record.line;
    open_columns();
  }

  bool has_shape_of_edge(const Record& record) const {
    if (width() == 0)
      return record.cells.size() == 2 || (record.cells.size() > 2 && resembles_number(record.cells[2].text));
    return record.cells.size() == width() &&
           (!number_column_ || resembles_number(record.cells[*number_column_].text));
  }

  /// "#1 #2 1/2" may be an edge between names that start with #.
  void inspect_comment(const Record& comment) {
    const std::string_view text = trimmed(comment.text);
    if (text.size() < 2 || text.size() > 1000 || is_blank(text[1]) || text[1] == '#') return;
    const Record record = split_line(text, sample_.delimiter);
    if (!has_shape_of_edge(record)) return;
    if (doubtful_comment_ == 0) doubtful_comment_ = comment.line;
    if (record.cells[1].text.starts_with('#')) names_start_with_hash_ = true;
  }

  bool repeats_header(const Record& record) const {
    return layout_.header_line != 0 && number_column_ &&
           std::ranges::equal(record.cells, layout_.columns, {}, &TableCell::text);
  }

  /// Its label stands in the column of row names, or in place of an end while the other is missing.
  bool holds_totals(const Record& record) const {
    const auto label = std::ranges::find_if_not(record.cells, &std::string_view::empty, &TableCell::text);
    if (!is_total_label(label->text) || label + 1 == record.cells.end() || listing_.rows.empty())
      return false;
    const auto is_missing = [&](std::size_t end) {
      return end >= record.cells.size() || record.cells[end].text.empty();
    };
    return layout_.columns[0].empty()        ? label == record.cells.begin()
           : sample_.delimiter == any_blanks ? record.cells.size() < width() && is_measure(label[1].text)
                                             : is_missing(layout_.u) || is_missing(layout_.v);
  }

  void read_record(const Record& record) {
    if (!record.fault.empty())
      fail_at(record.line, "{}; quote the whole cell, and double its quotes", record.fault);
    if (record.is_comment) return inspect_comment(record);
    if (record.cells.empty() || repeats_header(record)) return;
    if (totals_line_ != 0) fail_at(totals_line_, "rows follow this row of totals; remove it");
    if (holds_totals(record)) {
      totals_line_ = record.line;
      return advise(options_, record.line, {}, "skipped a row of totals");
    }
    // People double tabs and mix them with spaces, and web pages have no-break spaces.
    const bool is_loose = sample_.delimiter == '\t'
                              ? number_column_ || record.cells.size() > width()
                              : sample_.delimiter == any_blanks && record.cells.size() < width();
    if (width() > 0 && is_loose && !has_shape_of_edge(record)) {
      const std::string spaced = with_plain_spaces(record.text);
      const Record loose =
          split_line(spaced, any_blanks, sample_.delimiter == any_blanks && options_.comments);
      const auto is_empty = [](const TableCell& cell) { return cell.text.empty(); };
      if (loose.fault.empty() && has_shape_of_edge(loose) &&
          (record.cells.size() > width() || std::ranges::none_of(record.cells, is_empty)))
        return read_edge(loose.cells, record.line);
    }

    const std::size_t last = record.cells.size() - 1;
    bool is_alone = (last == 0 || last == layout_.u || last == layout_.v) && layout_.u != layout_.v;
    for (std::size_t i = 0; i < last && is_alone; ++i)
      is_alone =
          record.cells[i].text.empty() || (i < layout_.u && role_of(layout_.columns[i]) == Role::serial);
    if (is_alone && !sample_.is_in_memory()) return read_lone_name(record);
    if (width() == 0) name_columns_like(record);
    read_edge(record.cells, record.line);
  }

  void read_lone_name(const Record& record) {
    const auto [name, quoted] = record.cells.back();
    const std::string spaced = with_plain_spaces(record.text);
    const bool may_split =
        (!quoted && with_plain_spaces(name).find_first_of(";, |") != npos) || has(spaced, " # ");
    for (const char delimiter : std::string_view(may_split ? "\t;, |" : "")) {
      const Record other = split_line(delimiter == any_blanks ? std::string_view(spaced) : name, delimiter);
      if (!has_shape_of_edge(other) || (other.cells.size() == 2 && delimiter == any_blanks)) continue;
      if (other.cells[1].text == "#")
        refuse(record.line, {keep_hashes(), {"reword it"}}, "the # could start a comment, or name a vertex");
      refuse(record.line, {{"use one {} throughout", "delimiter"}, {"quote the line if it is one vertex"}},
             "{} looks like an edge with another delimiter, or with no-break spaces", excerpt(name));
    }
    const std::size_t known = names_.names().size();
    const Vertex vertex = add_name(without_remark(record.cells.back()), record.line);
    const bool ends_file = record.text.data() + record.text.size() == text_.data() + text_.size();
    if (ends_file && vertex < known && !listing_.rows.empty())
      fail_at(record.line, "the row ends after {}, and seems cut short; copy the file again", excerpt(name));
    if (!quoted) doubtful_names_.emplace(vertex, record.line);  // A title or a footer has the same shape.
  }

  Edge ends_in(const std::vector<TableCell>& cells, LineNumber line) {
    const auto [earlier, later] = std::minmax(layout_.u, layout_.v);
    if (std::string_view pair = cells[later].text; earlier == later) {
      if (!is_pair(pair)) fail_at(line, "{} is not a pair; write it like (0, 1)", excerpt(pair));
      const std::vector<std::string_view> ends = take_tuple(pair);
      return add_ends(ends[0], ends[1], names_, line);
    }
    const Vertex first = add_name(cells[earlier], line);
    const Vertex second = add_name(later + 1 == width() ? without_remark(cells[later]) : cells[later], line);
    return layout_.u < layout_.v ? Edge{first, second} : Edge{second, first};
  }

  void read_edge(const std::vector<TableCell>& cells, LineNumber line) {
    const bool too_few = cells.size() < width() && first_edge_line_ != 0 && width() == 3;
    if (cells.size() > width() || too_few) refuse_width(cells.size(), line);
    for (const std::size_t end : {layout_.u, layout_.v}) {
      if (end < cells.size() && !cells[end].text.empty()) continue;
      fail_at(line, "the row has no {}; give an edge both ends{}", excerpt(layout_.columns[end]),
              sample_.is_in_memory() ? ", other than None or NaN" : "");
    }

    const RowId row = listing_.add_row(ends_in(cells, line), line);
    for (std::size_t i = 0; i < cells.size(); ++i) {
      if (attributes_[i] == nullptr) continue;
      attributes_[i]->set(row, trimmed(cells[i].text.substr(0, remark_in(cells[i].text))));
    }
  }

  [[noreturn]] void refuse_width(std::size_t cells, LineNumber line) const {
    const std::string_view remedy =
        cells < width()                   ? "add the missing cell"
        : sample_.delimiter == ','        ? "put quotes around names and numbers that hold a comma"
        : sample_.delimiter == any_blanks ? "put quotes around names that hold a space"
                                          : "remove the extra cell, or name its column";
    fail_at(line, "the row has {}, but {} has {}; {}", count_of(cells, "cell"),
            first_edge_line_ != 0 ? fmt::format("line {}", first_edge_line_) : "the header", width(), remedy);
  }

  std::size_t remark_in(std::string_view cell) const {
    return options_.comments && sample_.delimiter != any_blanks ? cell.find(" #") : npos;
  }

  /// "birch # first pair" ends in a remark, but "room #2" is a name.
  TableCell without_remark(const TableCell& cell) const {
    const std::size_t mark = cell.quoted ? npos : remark_in(cell.text);
    if (mark == npos || (mark + 2 < cell.text.size() && !is_blank(cell.text[mark + 2]))) return cell;
    advise(options_, 0, {keep_hashes()}, "took a # after a name for the start of a remark");
    return {trimmed(cell.text.substr(0, mark)), false};
  }

  Vertex add_name(const TableCell& cell, LineNumber line) {
    const std::size_t known = names_.names().size();
    const Vertex vertex = names_.add(cell.text);
    if (!cell.quoted && cell.text.starts_with('#')) names_start_with_hash_ = true;
    if (vertex < known || is_digits(cell.text)) return vertex;
    has_quoted_names_ = has_quoted_names_ || (cell.quoted && cell.text.find_first_of(" ,;") == npos);
    has_quoted_float_ = has_quoted_float_ || (cell.quoted && as_whole_number(cell.text));
    if (!cell.quoted && may_be_no_name(cell.text)) doubtful_names_.emplace(vertex, line);
    return vertex;
  }

  /// Worker 3 is not task 3, unless an option says that all vertices are of one kind.
  void require_one_kind() const {
    if (width() == 0 || options_.two_sided || options_.arcs || options_.drop_loops) return;
    const std::string &left = layout_.columns[layout_.u], &right = layout_.columns[layout_.v];
    if (const auto v = title_two_kinds(left, right) ? number_on_both_sides(listing_) : std::nullopt)
      refuse(layout_.header_line, {two_sides(), {"{} if they are one", "arcs", "undirected"}},
             "{0} {2} and {1} {2} could be two vertices", excerpt(left), excerpt(right), listing_.names[*v]);
  }

  void settle_doubts() const {
    if (doubtful_comment_ != 0 && names_start_with_hash_)
      refuse(doubtful_comment_, {keep_hashes(), {"put a space after the #"}},
             "this could be a comment, or an edge whose name starts with #");
    if (doubtful_comment_ != 0) advise(options_, doubtful_comment_, {keep_hashes()}, "skipped as a comment");

    if (width() == 2 && layout_.header_line != 0 && layout_.is_surely_headed &&
        (names_.find(layout_.columns[0]) || names_.find(layout_.columns[1])))
      refuse(layout_.header_line, {as_header(layout_.header_line), no_header()},
             "this could be a header or an edge, since its words name vertices too");
  }

  const TableSample& sample_;
  std::string_view text_ = sample_.text;
  const ReadOptions& options_;
  TableLayout layout_;
  Listing listing_;
  NameIndex names_{text_.size() / 4};
  /// One for each column, and null for the two ends and for row numbers.
  std::vector<Attribute*> attributes_;
  std::optional<std::size_t> number_column_;
  LineNumber first_edge_line_ = 0;
  LineNumber totals_line_ = 0;

  LineNumber doubtful_comment_ = 0;
  bool names_start_with_hash_ = false;
  bool has_quoted_float_ = false;
  bool has_quoted_names_ = false;
  std::map<Vertex, LineNumber> doubtful_names_;
};

}  // namespace

Listing read_rows(const TableSample& sample, const TableLayout& layout, const ReadOptions& options) {
  return TableReader(sample, layout, options).read();
}

}  // namespace rcrs::detail
