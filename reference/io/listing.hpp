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

  /// Rows must rise. False if the row has a cell already.
  bool set(RowId row, std::string_view text);
  /// For the rows that have no cell.
  void set_default(std::string_view text) { default_ = text; }
  const std::string& default_text() const { return default_; }
  /// The row's own cell, or empty. O(1) in a full column, and logarithmic otherwise.
  std::string_view at(RowId row) const;

  std::size_t filled_count() const { return cells_.size(); }
  std::string_view filled(std::size_t index) const;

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
  /// Other tools' graphs may have loops. In an instance table, one is a mistake.
  bool refuses_loops = false;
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
};

/// Finds or adds attributes by name, for the formats in which each edge names its own.
class AttributeIndex {
 public:
  explicit AttributeIndex(Listing& listing) : listing_(listing) {}
  Attribute& operator[](std::string_view name);
  /// Throws if the row has that attribute already.
  void set(std::string_view name, RowId row, std::string_view text, LineNumber line);

 private:
  Listing& listing_;
  std::map<std::string, Attribute*, std::less<>> by_name_;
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
inline void advise(const ReadOptions& options, const std::string& cause,
                   const std::vector<Remedy>& remedies) {
  options.notice(with_remedies(cause, remedies, options.spelling));
}

/// For each row, the first row that joins the same two vertices, in either direction. O(n + m).
std::vector<RowId> first_rows(std::size_t vertex_count, const std::vector<Edge>& rows);

/// Reads a declared number of vertices, and refuses one past the limit.
std::size_t declared_vertex_count(std::string_view text, LineNumber line);

}  // namespace rcrs::detail
