// One reader for each format. Each takes decoded text, and throws rather than return part of a graph.
#pragma once

#include "rcrs/reference/read.hpp"
#include "reference/io/listing.hpp"

namespace rcrs::detail {

/// Goes by the content. The extension counts only where too little is left to tell, as in a truncated file.
InputFormat detect_format(std::string_view text, std::string_view extension, const ReadOptions& options);

Listing read_table(std::string_view text, const ReadOptions& options);
Listing read_networkx(std::string_view text, const ReadOptions& options);
Listing read_graphml(std::string_view text, const ReadOptions& options);
Listing read_node_link(std::string_view text, const ReadOptions& options);
Listing read_dimacs(std::string_view text, const ReadOptions& options);
Listing read_matrix_market(std::string_view text, const ReadOptions& options);
Listing read_wmd(std::string_view text, const ReadOptions& options);

/// Where a networkx line's dictionary opens, or npos.
std::size_t dictionary_start(std::string_view line);

struct Graph6Entry {
  std::string_view code;
  LineNumber line = 0;
};

/// Checks every entry.
std::vector<Graph6Entry> index_graph6(std::string_view text);
Listing read_graph6(Graph6Entry entry);
bool is_graph6(std::string_view code);

// For the formats that declare their size and number their vertices.

/// The vertex that `word` numbers, where the first is called `base`.
Vertex numbered_vertex(std::string_view word, std::size_t base, std::size_t count, LineNumber line);
std::uint64_t declared_count(std::string_view word, std::string_view noun, LineNumber line);
void require_weight(std::string_view word, LineNumber line);
/// Throws if the counts differ. A cut inside the last line leaves them equal, so that gets a notice.
void require_complete(std::string_view text, std::uint64_t declared, std::uint64_t found,
                      std::string_view noun, LineNumber declaring_line, const ReadOptions& options);

/// For the formats in which a name can hold anything.
void require_usable_name(std::string_view name, LineNumber line);
void require_nesting(std::size_t depth, LineNumber line);

}  // namespace rcrs::detail
