// What a file lists, before it is given a meaning: vertices, and rows that each have two ends and some
// attributes, still as text. Every format is read into this, so all share one treatment of numbers, loops and
// repeats. Memory is linear in the file.
#pragma once

#include <deque>
#include <map>
#include <vector>

#include "rcrs/reference/read.hpp"
#include "reference/core/arithmetic.hpp"
#include "reference/io/text.hpp"

namespace rcrs::detail {

using RowId = std::uint32_t;

/// A column. Only the cells that are filled take room.
class Attribute {
 public:
  explicit Attribute(std::string name) : name_(std::move(name)) {}
  const std::string& name() const { return name_; }
  void rename(std::string name) { name_ = std::move(name); }

  /// Rows must rise. False if the row has a cell already.
  bool set(RowId row, std::string_view text);
  /// For the rows that have no cell.
  void set_default(std::string_view text) { default_ = text; }
  const std::string& default_text() const { return default_; }
  /// The row's own cell, or empty. O(1) in a full column, and logarithmic otherwise.
  std::string_view at(RowId row) const;

  std::size_t filled_count() const { return cells_.size(); }
  std::string_view filled(std::size_t index) const;
  /// All the cells, with nothing between them.
  std::string_view text() const { return text_; }

 private:
  struct Cell {
    RowId row;
    std::uint32_t end;
  };
  std::string name_;
  std::string default_;
  std::string text_;
  std::vector<Cell> cells_;
};

struct Listing {
  std::vector<std::string> names;
  std::vector<Edge> rows;
  std::vector<LineNumber> lines;
  /// A deque, so that readers can hold on to its elements.
  std::deque<Attribute> attributes;
  /// Where the attributes are named, or 0.
  LineNumber header_line = 0;
  bool directed = false;
  /// Other tools' graphs may have loops, and in an instance table one is a mistake. A suspect one is refused
  /// if the numbers suggest that its two ends lie on two sides.
  enum class Loops { dropped, suspect, refused } loops = Loops::dropped;
  /// The one unnamed attribute may number each pair's edges, as in networkx's list of a multigraph's edges.
  bool may_hold_keys = false;
  /// The columns of a table without a header, which have only their positions to go by.
  bool unnamed_attributes = false;
  /// In a table, several rows with the same ends can be the outcomes of one edge. Elsewhere each is an edge.
  bool rows_may_be_outcomes = false;
  /// The file says that it has parallel edges, so even equal rows are not one edge listed twice.
  bool is_multigraph = false;
  /// The format's writers give weight 1 to every edge of a graph that has no weights.
  bool may_have_placeholder_weights = false;

  RowId add_row(Edge ends, LineNumber line);
  /// "a b", for messages.
  std::string row_name(RowId row) const;
  /// The fault goes on from "edge a b".
  template <class Error = InputError, class... Arguments>
  [[noreturn]] void refuse(RowId row, std::vector<Remedy> remedies, fmt::format_string<Arguments...> fault,
                           Arguments&&... arguments) const {
    detail::refuse<Error>(lines[row], std::move(remedies), "edge {} {}", row_name(row),
                          fmt::format(fault, std::forward<Arguments>(arguments)...));
  }
  /// For the formats in which each edge names its own attributes. `set` throws if a cell is set twice.
  Attribute& attribute(std::string_view name);
  void set(std::string_view name, RowId row, std::string_view text, LineNumber line);

 private:
  std::map<std::string, std::size_t, std::less<>> position_of_;
};

/// Numbers names in the order in which they first appear. A name takes O(1) on average.
class NameIndex {
 public:
  /// Names that are numbers below `small_numbers` are not hashed, which is much quicker on a large graph.
  explicit NameIndex(std::size_t small_numbers = 0) : small_numbers_(small_numbers) {}

  Vertex add(std::string_view name);
  /// Starts to fetch what `add` will need for this name.
  void prefetch(std::string_view name) const;
  std::optional<Vertex> find(std::string_view name) const;
  const std::vector<std::string>& names() const { return names_; }
  std::vector<std::string> release() && { return std::move(names_); }

 private:
  /// A short name is its own key, so that finding it touches one cache line.
  struct Slot {
    std::uint64_t key = 0;
    Vertex vertex = 0;
  };
  std::size_t first_slot(std::uint64_t key) const;
  std::size_t slot_of(std::uint64_t key, std::string_view name) const;
  std::optional<std::size_t> as_small_number(std::string_view name) const;

  std::vector<std::string> names_;
  std::vector<Slot> slots_ = std::vector<Slot>(16);
  std::size_t hashed_ = 0;
  std::size_t small_numbers_;
  /// For each small number, its vertex plus 1 once it has one.
  std::vector<Vertex> by_number_;
};

/// Gives a notice whose remedies are spelled as the caller spells them.
template <class... Arguments>
void advise(const ReadOptions& options, LineNumber line, const std::vector<Remedy>& remedies,
            fmt::format_string<Arguments...> cause, Arguments&&... arguments) {
  const std::string text = at_line(line, fmt::format(cause, std::forward<Arguments>(arguments)...));
  if (options.notice) options.notice(with_remedies(text, remedies, options.spelling));
}

// From a file to UTF-8 text, in linear time. Nothing else knows of compression and encodings.

/// The path "-" is standard input.
std::string read_bytes(const std::filesystem::path& file);
/// Valid UTF-8 with no byte-order mark and no NUL.
std::string decode_text(std::string bytes, const ReadOptions& options);
/// The length of the longest prefix that is valid UTF-8.
std::size_t valid_utf8_prefix(std::string_view text);
void require_file_size(std::uintmax_t bytes);

// Which names are one vertex, which are two, and which are none.

/// Makes 2.0 the vertex 2, since pandas writes a column of whole numbers as floats once it has held a gap.
void merge_float_ids(Listing& listing, const ReadOptions& options);
/// Gives a notice if two names differ only in letter case or in their spaces.
void announce_similar_names(const std::vector<std::string>& names, const ReadOptions& options);

bool is_total_label(std::string_view cell);
/// Whether the cell could be a missing value, a number such as 3e3, or the label of a row of totals.
bool may_be_no_name(std::string_view cell);
/// Throws if a vertex of a table is more likely something else. `doubtful` has those that may be no name or
/// that stand alone, each with its first line.
void require_ordinary_names(const Listing& listing, const std::map<Vertex, LineNumber>& doubtful,
                            bool others_are_quoted, const ReadOptions& options);

/// The names of one side and then of the other. If some name is on both, all get r or c in front.
std::vector<std::string> names_of_two_sides(std::vector<std::string> rows,
                                            const std::vector<std::string>& columns);
/// A vertex that has a number for its name, and is both a first end and a second end.
std::optional<Vertex> number_on_both_sides(const Listing& listing);
/// Parts the two sides if the options say that there are two, and otherwise decides on suspect loops.
void settle_sides(Listing& listing, const ReadOptions& options);

// The remedies that lead to the other reading of a file.
inline Remedy as_table() { return {"give {} if each row is an edge", "format", "table"}; }
inline Remedy as_matrix() { return {"give {} if it is a matrix", "format", "matrix"}; }
inline Remedy as_header(LineNumber at) { return {"give {} for a header", "header_line", std::to_string(at)}; }
inline Remedy no_header() { return {"give {} if there is no header", "header_line", "0"}; }
inline Remedy keep_hashes() { return {"give {} if # is part of a name", "comments", "false"}; }
inline Remedy two_sides() { return {"give {} if the two ends lie on two sides", "two_sided", "true"}; }

/// For each row, the first row that joins the same two vertices, in either direction. O(n + m).
std::vector<RowId> first_rows(std::size_t vertex_count, const std::vector<Edge>& rows);

}  // namespace rcrs::detail
