// One reader for each format. Each takes decoded text, and throws rather than return part of a graph.
#pragma once

#include "reference/io/listing.hpp"
#include "reference/io/table/sample.hpp"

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

/// How well the text fits a format that has no mark of its own, beside the reading as a table of edges.
enum class Fit { none, less_likely, likelier };
/// Where both fit, a notice says how to get the other reading.
bool is_taken_over_table(Fit fit, const std::string& format, const std::string& description,
                         const ReadOptions& options);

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

// For the formats that declare their size and number their vertices.

/// The vertex that `word` numbers, where the first is called `base`.
Vertex numbered_vertex(std::string_view word, std::size_t base, std::size_t count, LineNumber line);
std::uint64_t declared_count(std::string_view word, std::string_view noun, LineNumber line);
void require_weight(std::string_view word, LineNumber line);
bool spells_zero(std::string_view number);
/// Adds, as isolated vertices, those of the `count` numbers from `base` on that no edge uses. It adds nothing
/// and returns false if a vertex has any other name.
bool add_unused_numbers(Listing& listing, std::size_t count, std::size_t base);
/// The names r1, r2, ... and then c1, c2, ... of a bipartite graph whose sides are numbered separately.
std::vector<std::string> names_of_two_sides(std::size_t rows, std::size_t columns);
/// Replaces the vertices' numbers by the labels, unless some are empty or equal.
void adopt_labels(Listing& listing, std::vector<std::string> labels, const ReadOptions& options);
/// Throws if the counts differ. A cut inside the last line leaves them equal, so that gets a notice.
void require_complete(std::string_view text, std::uint64_t declared, std::uint64_t found,
                      std::string_view noun, LineNumber declaring_line, const ReadOptions& options);

/// For the formats in which a name can hold anything.
void require_usable_name(std::string_view name, LineNumber line);
/// Replaces references such as &#233; and &amp;. Others stay as they are written.
std::string without_entities(std::string_view text);
void require_nesting(std::size_t depth, LineNumber line);

}  // namespace rcrs::detail
