// One reader for each format. Each takes decoded text, and throws rather than return part of a graph.
#pragma once

#include "reference/io/listing.hpp"
#include "reference/io/table/sample.hpp"

namespace rcrs::detail {

/// Goes by the content, and gives a notice where a second reading fits. The extension counts only where too
/// little is left to tell, as in a truncated file.
InputFormat detect_format(std::string_view text, std::string_view extension, const ReadOptions& options);

/// How well the text fits a format that has no mark of its own, beside the reading as a table of edges.
enum class Fit { none, less_likely, likelier };
Fit fit_as_matrix(const std::vector<TableSample>& samples, std::string_view text);
Fit fit_as_counted(const TableSample& sample, std::string_view text);
bool opens_gml(std::string_view text);
bool opens_pairs(std::string_view text);

Listing read_table(std::string_view text, const ReadOptions& options);
Listing read_networkx(std::string_view text, const ReadOptions& options);
Listing read_graphml(std::string_view text, const ReadOptions& options);
Listing read_node_link(std::string_view text, const ReadOptions& options);
Listing read_dimacs(std::string_view text, const ReadOptions& options);
Listing read_matrix_market(std::string_view text, const ReadOptions& options);
Listing read_wmd(std::string_view text, const ReadOptions& options);
Listing read_gml(std::string_view text, const ReadOptions& options);
Listing read_pajek(std::string_view text, const ReadOptions& options);
Listing read_konect(std::string_view text, const ReadOptions& options);
Listing read_matrix(std::string_view text, const ReadOptions& options);
Listing read_counted(std::string_view text, const ReadOptions& options);
Listing read_pairs(std::string_view text, const ReadOptions& options);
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
