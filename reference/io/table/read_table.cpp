// Reads the rows of a table whose layout is known, in one pass.
#include <algorithm>
#include <array>

#include "reference/io/formats/formats.hpp"
#include "reference/io/names.hpp"
#include "reference/io/quantities.hpp"
#include "reference/io/table/layout.hpp"

namespace rcrs::detail {
namespace {

class TableReader {
 public:
  TableReader(std::string_view text, TableLayout layout, const ReadOptions& options)
      : text_(text), options_(options), layout_(std::move(layout)) {
    listing_.rows_may_be_outcomes = true;
    listing_.unnamed_attributes = layout_.has_generic_header;
    listing_.refuses_loops =
        !options.drop_loops && (layout_.columns.empty() || lower_case(layout_.columns[layout_.u]) == "u");
    listing_.header_line = layout_.header_line;
    listing_.directed = text.starts_with("# Directed graph");  // SNAP's files open with this.
    if (!layout_.columns.empty()) open_columns();
  }

  Listing read() && {
    const auto lines = std::min<std::size_t>(std::ranges::count(text_, '\n'), text_.size() / 8);
    listing_.rows.reserve(lines);
    listing_.lines.reserve(lines);

    Records records(text_, layout_.delimiter, options_.comments);
    records.skip_to(layout_.body_line);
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
    listing_.names = std::move(names_).release();
    if (options_.format != InputFormat::table && !has_quoted_float_ && !is_as_rcrs_writes_it())
      merge_float_ids(listing_, options_);
    return std::move(listing_);
  }

 private:
  std::size_t width() const { return layout_.columns.size(); }

  void open_columns() {
    for (std::size_t i = 0; i < width(); ++i) {
      const bool is_skipped = i == layout_.u || i == layout_.v || (i == 0 && layout_.columns[i].empty());
      attributes_.push_back(is_skipped ? nullptr : &listing_.attributes.emplace_back(layout_.columns[i]));
      if (holds_numbers(role_of(layout_.columns[i]))) number_column_ = i;
      if (lower_case(layout_.columns[i]) == "type") type_column_ = i;
    }
  }

  /// In a table from to_table, the names 2 and 2.0 are two vertices. Its numbers are all fractions.
  bool is_as_rcrs_writes_it() const {
    const auto has_fractions_only = [](const Attribute& column) {
      for (std::size_t i = 0; i < column.filled_count(); ++i) {
        if (has(column.filled(i), ".")) return false;
      }
      return true;
    };
    return layout_.delimiter == any_blanks && width() > 2 && layout_.header_line != 0 &&
           layout_.columns[0] == "u" && std::ranges::all_of(listing_.attributes, has_fractions_only);
  }

  /// Without a header, the first edge sets the width.
  void name_columns_like(const Record& record) {
    layout_.columns = {"u", "v"};
    for (std::size_t i = 2; i < record.cells.size(); ++i) {
      layout_.columns.push_back(record.cells.size() == 3 ? "x" : fmt::format("column {}", i + 1));
    }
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
    const Record record = split_line(text, layout_.delimiter);
    if (!has_shape_of_edge(record)) return;
    if (doubtful_comment_ == 0) doubtful_comment_ = comment.line;
    if (record.cells[1].text.starts_with('#')) names_start_with_hash_ = true;
  }

  bool repeats_header(const Record& record) const {
    return layout_.header_line != 0 && number_column_ &&
           std::ranges::equal(record.cells, layout_.columns, {}, &TableCell::text);
  }

  void read_record(const Record& record) {
    if (!record.fault.empty())
      fail_at(record.line, "{}; put the whole cell in quotes, and write a quote inside it as \"\"",
              record.fault);
    if (record.is_comment) return inspect_comment(record);
    if (record.cells.empty() || repeats_header(record)) return;
    // People who align with tabs also double them, and mix them with spaces.
    if (layout_.delimiter == '\t' && width() > 0 && !has_shape_of_edge(record) &&
        (number_column_ || record.cells.size() > width())) {
      if (const Record loose = split_line(record.text, any_blanks);
          loose.fault.empty() && has_shape_of_edge(loose)) {
        const auto is_empty = [](const TableCell& cell) { return cell.text.empty(); };
        if (record.cells.size() > width() || std::ranges::none_of(record.cells, is_empty))
          return read_edge(loose, record.line);
      }
    }

    std::size_t filled = 0;
    for (std::size_t i = 0; i < record.cells.size(); ++i) {
      const bool is_serial = record.cells.size() > 1 && i < layout_.u && i < width() &&
                             role_of(layout_.columns[i]) == Role::serial;
      if (!record.cells[i].text.empty() && !is_serial) ++filled;
    }
    const std::size_t last = record.cells.size() - 1;
    if (filled == 1 && (last == 0 || last == layout_.u || last == layout_.v)) return read_lone_name(record);
    if (width() == 0) name_columns_like(record);
    read_edge(record, record.line);
  }

  void read_lone_name(const Record& record) {
    const auto [name, quoted] = record.cells.back();
    if (layout_.delimiter == any_blanks && has(record.text, "#")) {
      if (const Record whole = split_line(record.text, any_blanks);
          whole.cells.size() > 2 && whole.cells[1].text == "#" && resembles_number(whole.cells[2].text) &&
          has_shape_of_edge(whole)) {
        fail_at(record.line, "the # could start a comment, or name a vertex",
                {{"give {} if it is a vertex", "comments", "false"}, {"reword the comment"}});
      }
    }
    if (!quoted && name.find_first_of("\t;, |") != std::string_view::npos) {
      for (const char delimiter : std::string_view("\t;, |")) {
        const Record other = split_line(name, delimiter);
        if (has_shape_of_edge(other) && (other.cells.size() > 2 || delimiter != any_blanks)) {
          fail_at(record.line, excerpt(name) + " looks like an edge with another delimiter",
                  {{"use one throughout and name it with {}", "delimiter"},
                   {"put the line in quotes if it is one vertex"}});
        }
      }
    }

    const std::size_t known = names_.names().size();
    const Vertex vertex = add_name(without_remark(record.cells.back()));
    const bool ends_file = record.text.data() + record.text.size() == text_.data() + text_.size();
    if (ends_file && vertex < known && !listing_.rows.empty()) {
      fail_at(record.line,
              "the file ends after {}, in the middle of a row; it seems cut short, so copy it again",
              excerpt(name));
    }
    // A title or a footer has the same shape.
    const bool may_be_prose = !quoted && (has(name, " ") || (known == 0 && layout_.header_line == 0));
    if (may_be_prose && vertex == known && !doubtful_vertex_) doubtful_vertex_ = {vertex, record.line};
  }

  void read_edge(const Record& record, LineNumber line) {
    const std::vector<TableCell>& cells = record.cells;
    const bool too_few = cells.size() < width() && first_edge_line_ != 0 && width() == 3;
    if (cells.size() > width() || too_few) refuse_width(cells.size(), line);
    for (const std::size_t end : {layout_.u, layout_.v}) {
      if (end >= cells.size() || cells[end].text.empty()) {
        fail_at(line,
                "the row has no {}; give an edge both ends, or leave one name alone for an isolated vertex",
                excerpt(layout_.columns[end]));
      }
    }

    const Vertex first = add_name(cells[std::min(layout_.u, layout_.v)]);
    const std::size_t later = std::max(layout_.u, layout_.v);
    const Vertex second = add_name(later + 1 == width() ? without_remark(cells[later]) : cells[later]);
    const RowId row =
        listing_.add_row(layout_.u < layout_.v ? Edge{first, second} : Edge{second, first}, line);
    for (std::size_t i = 0; i < cells.size(); ++i) {
      if (attributes_[i] == nullptr) continue;
      const bool may_hold_remark = options_.comments && layout_.delimiter != any_blanks;
      attributes_[i]->set(row, trimmed(cells[i].text.substr(
                                   0, may_hold_remark ? cells[i].text.find(" #") : std::string_view::npos)));
    }
    if (type_column_ && *type_column_ < cells.size() && lower_case(cells[*type_column_].text) == "directed") {
      listing_.directed = true;  // Gephi's column
    }
  }

  [[noreturn]] void refuse_width(std::size_t cells, LineNumber line) const {
    const std::string_view remedy =
        cells < width()                   ? "add the missing cell"
        : layout_.delimiter == ','        ? "put quotes around names and numbers that hold a comma"
        : layout_.delimiter == any_blanks ? "put quotes around names that hold a space"
                                          : "remove the extra cell, or name its column";
    fail_at(line, "the row has {}, but {} has {}; {}", count_of(cells, "cell"),
            first_edge_line_ != 0 ? fmt::format("line {}", first_edge_line_) : "the header", width(), remedy);
  }

  /// "birch # first pair" ends in a remark, but "room #2" is a name.
  TableCell without_remark(const TableCell& cell) const {
    const std::size_t mark = options_.comments && layout_.delimiter != any_blanks && !cell.quoted
                                 ? cell.text.find(" #")
                                 : std::string_view::npos;
    if (mark == std::string_view::npos) return cell;
    const std::string_view after = cell.text.substr(mark + 2);
    if (!after.empty() && is_digit(after[0])) return cell;
    if (!after.empty() && !is_blank(after[0])) {
      options_.notice("read a # inside a cell as part of a name; put a space after it if it starts a remark");
      return cell;
    }
    advise(options_, "took a # after a name for the start of a remark",
           {{"give {} if it is part of the name", "comments", "false"}});
    return {trimmed(cell.text.substr(0, mark)), false};
  }

  Vertex add_name(const TableCell& cell) {
    if (cell.quoted && !is_digits(cell.text) && as_whole_number(cell.text)) has_quoted_float_ = true;
    if (!cell.quoted && cell.text.starts_with('#')) names_start_with_hash_ = true;
    return names_.add(cell.text);
  }

  void settle_doubts() const {
    if (doubtful_comment_ != 0 && names_start_with_hash_) {
      fail_at(doubtful_comment_, "this could be a comment, or an edge whose name starts with #",
              {{"give {} if it is an edge", "comments", "false"}, {"put a space after the #"}});
    }
    if (doubtful_comment_ != 0) {
      advise(options_, at_line(doubtful_comment_, "skipped as a comment"),
             {{"if # is part of a name, quote it"}, {"give {}", "comments", "false"}});
    }

    if (width() == 2 && layout_.header_line != 0 && layout_.is_surely_headed &&
        (names_.find(layout_.columns[0]) || names_.find(layout_.columns[1]))) {
      fail_at(layout_.header_line, "this could be a header or an edge, since its words name vertices too",
              {{"give {} if it is a header", "header_line", std::to_string(layout_.header_line)},
               {"{} if not", "header_line", "0"}});
    }
    if (!doubtful_vertex_) return;
    const auto touches = [vertex = doubtful_vertex_->first](Edge row) {
      return row.u == vertex || row.v == vertex;
    };
    if (std::ranges::none_of(listing_.rows, touches)) {
      options_.notice(
          at_line(doubtful_vertex_->second,
                  fmt::format("read {} as an isolated vertex; start the line with # if it is a remark",
                              excerpt(names_.names()[doubtful_vertex_->first]))));
    }
  }

  std::string_view text_;
  const ReadOptions& options_;
  TableLayout layout_;
  Listing listing_;
  NameIndex names_{text_.size() / 4};
  /// One for each column, and null for the two ends and for row numbers.
  std::vector<Attribute*> attributes_;
  std::optional<std::size_t> number_column_;
  std::optional<std::size_t> type_column_;
  LineNumber first_edge_line_ = 0;

  LineNumber doubtful_comment_ = 0;
  bool names_start_with_hash_ = false;
  bool has_quoted_float_ = false;
  std::optional<std::pair<Vertex, LineNumber>> doubtful_vertex_;
};

}  // namespace

Listing read_rows(std::string_view text, const TableLayout& layout, const ReadOptions& options) {
  return TableReader(text, layout, options).read();
}

Listing read_table(std::string_view text, const ReadOptions& options) {
  Listing listing = read_rows(text, find_layout(text, options), options);
  if (listing.rows.empty() && listing.header_line == 0 && !listing.names.empty() &&
      options.format != InputFormat::table) {
    fail_at(1, excerpt(listing.names[0]) + " is no edge, and the file is no table or graph that rcrs knows",
            {{"list edges such as 'a b 1/2'"}, {"give {} if it lists isolated vertices", "format", "table"}});
  }
  return listing;
}

}  // namespace rcrs::detail
