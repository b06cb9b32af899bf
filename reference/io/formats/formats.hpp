// One reader for each format. Each takes decoded text, and throws rather than return part of a graph.
#pragma once

#include "reference/io/quantities.hpp"
#include "reference/io/table/table.hpp"

namespace rcrs::detail {

/// What a format is recognised by.
struct Opening {
  std::string_view text;
  /// The first lines that are not blank. There is at least one.
  std::vector<std::string_view> lines;
  const ReadOptions& options;
};

using Sniffer = bool(const Opening& opening);
using Reader = Listing(std::string_view text, const ReadOptions& options);

struct FormatEntry {
  /// How a format shows itself. A weak mark yields to the options that describe a table.
  enum class Mark { strong, weak, none };
  InputFormat format;
  std::string_view name;
  Mark mark;
  /// It is null if the format is never the one that is detected.
  Sniffer* sniff;
  /// It is null for the formats that hold many graphs.
  Reader* read;
  /// These count only where too little is left to tell, as in a truncated file.
  std::string_view extensions{};
  /// What to call the format if an odd table could be taken for it.
  std::string_view lookalike{};
};

/// The format that the options give, or else the one that the content shows.
const FormatEntry& format_of(std::string_view text, std::string_view extension, const ReadOptions& options);

/// These refuse by name what rcrs does not read. `start` is the file's first bytes.
void refuse_binary_formats(std::string_view start);
void refuse_marked_formats(const Opening& opening);
void refuse_lookalikes_of_tables(const Opening& opening, std::string_view extension);

/// A solver's solution, which belongs to the format of pairs.
Sniffer sniff_solution;
Reader read_solution;
Listing read_edge_rows(const EdgeRows& given, const ReadOptions& options);

/// Turns the entries of a square matrix into edges if it is symmetric, and otherwise into arcs.
void settle_adjacency(Listing& listing, const ReadOptions& options);

struct Graph6Entry {
  std::string_view code;
  LineNumber line = 0;
};

/// Checks every entry, each of which is graph6 or sparse6.
std::vector<Graph6Entry> index_graph6(std::string_view text);
Listing read_graph6(Graph6Entry entry);
bool is_graph6(std::string_view code);

// Python's literals as `print` writes them, of which JSON's are a kind. Nothing is evaluated.

/// Removes and returns the text up to the first of `stops` outside brackets and, if `quotes`, strings.
std::string_view take_python_item(std::string_view& text, std::string_view stops, bool quotes,
                                  LineNumber line);
/// Only a dictionary's members have keys.
struct Member {
  std::string_view key;
  std::string_view value;
};
/// Removes a tuple, a list or a dictionary. If that is malformed, it gives nothing and stops at the fault.
std::optional<std::vector<Member>> take_members(std::string_view& text, LineNumber line);
/// Removes "(a, b)" or "[a, b]" and returns its items. If it is malformed, it stays and has none.
std::vector<std::string_view> take_tuple(std::string_view& text);
/// Whether the text is a tuple of two items and nothing more.
bool is_pair(std::string_view text);

std::string_view without_python_quotes(std::string_view text);
/// Unwraps 'text', Fraction(1, 3), Decimal('0.1') and np.float64(0.1).
std::string python_value(std::string_view text);
/// The edge between the vertices that two literals name.
Edge add_ends(std::string_view u, std::string_view v, NameIndex& names, LineNumber line);

/// Where the dictionary on a line of networkx opens, or npos.
std::size_t dictionary_start(std::string_view line);
/// Gives the row each of the dictionary's entries as an attribute.
void read_dictionary(std::string_view text, Listing& listing, RowId row, LineNumber line);

// For the formats that declare their size and number their vertices.

/// The vertex that `word` numbers, where the first is called `base`.
Vertex numbered_vertex(std::string_view word, std::size_t base, std::size_t count, LineNumber line);
/// These refuse a count that is past its limit.
std::uint64_t declared_count(std::string_view word, std::string_view noun, LineNumber line,
                             std::size_t limit = max_rows);
inline std::size_t declared_vertex_count(std::string_view word, LineNumber line) {
  return declared_count(word, "vertices", line, max_declared_vertices);
}
void require_weight(std::string_view word, LineNumber line);
bool spells_zero(std::string_view number);
/// Adds, as isolated vertices, those of the `count` numbers from `base` on that no edge uses. It adds nothing
/// and returns false if a vertex has any other name.
bool add_unused_numbers(Listing& listing, std::size_t count, std::size_t base);
/// Replaces the vertices' numbers by the labels, unless some are empty or equal.
void adopt_labels(Listing& listing, std::vector<std::string> labels, const ReadOptions& options);
void require_count(std::uint64_t declared, std::uint64_t found, std::string_view noun, LineNumber line);
/// A cut inside the last line leaves the counts equal, so this also gives a notice if that line has no end.
void require_complete(std::string_view text, std::uint64_t declared, std::uint64_t found,
                      std::string_view noun, LineNumber declaring_line, const ReadOptions& options);

// For the formats that declare their vertices by name.

void require_usable_name(std::string_view name, LineNumber line);
void declare_node(NameIndex& nodes, std::string_view id, LineNumber line);
/// An edge may come before its ends, so rows refer to `ends` until this makes them refer to `nodes`.
void resolve_ends(Listing& listing, const NameIndex& ends, const NameIndex& nodes);
/// Replaces references such as &#233; and &amp;. Others stay as they are written.
std::string without_entities(std::string_view text);
void require_nesting(std::size_t depth, LineNumber line);

}  // namespace rcrs::detail
