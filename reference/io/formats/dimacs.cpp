// The DIMACS edge format of the clique and colouring challenge: "p edge N M", then M lines "e U V", with
// vertices from 1. A fourth word on an edge's line is its weight, as in the matching challenge.
#include "reference/io/formats/formats.hpp"

namespace rcrs::detail {

Listing read_dimacs(std::string_view text, const ReadOptions& options) {
  Listing listing;
  LineNumber problem_line = 0;
  std::size_t vertices = 0;
  std::uint64_t edges = 0;
  Lines lines(text);
  while (auto rest = lines.next()) {
    if (rest->starts_with('c')) continue;
    const LineNumber line = lines.number();
    const std::string_view kind = take_word(*rest);
    if (kind == "p") {
      if (problem_line != 0) fail_at(line, "this is a second graph; give each its own file");
      if (const std::string_view format = take_word(*rest); !is_among(format, " edge edges col "))
        fail_at(line, "the problem {} is no graph; write 'p edge VERTICES EDGES'", excerpt(format));
      vertices = declared_vertex_count(take_word(*rest), line);
      edges = declared_count(take_word(*rest), "edges", line);
      problem_line = line;
    } else if (problem_line == 0) {
      fail_at(line, "the problem line must come first; add 'p edge VERTICES EDGES'");
    } else if (kind == "e") {
      const Vertex u = numbered_vertex(take_word(*rest), 1, vertices, line);
      const RowId row = listing.add_row({u, numbered_vertex(take_word(*rest), 1, vertices, line)}, line);
      if (const std::string_view weight = take_word(*rest); !weight.empty()) {
        require_weight(weight, line);
        listing.set("weight", row, weight, line);
      }
    } else if (kind == "n" || kind == "d" || kind == "v" || kind == "x") {
      options.notice("ignored the lines of vertex values or geometry");
      continue;
    } else {
      fail_at(line, "a line cannot start with {}; start an edge with e, and a comment with c", excerpt(kind));
    }
    if (!rest->empty()) fail_at(line, "{} is left over; remove it", excerpt(trimmed(*rest)));
  }

  if (problem_line == 0)
    fail_at(0, "there is no problem line; add 'p edge VERTICES EDGES', or copy the file again");
  require_complete(text, edges, listing.rows.size(), "edges", problem_line, options);
  listing.names = numbers_as_names(vertices, 1);
  return listing;
}

bool sniff_dimacs(const Opening& opening) {
  Lines lines(opening.text);
  std::size_t edge_lines = 0;
  while (auto line = lines.next()) {
    const std::string_view kind = take_word(*line);
    if (kind == "c" || (kind.starts_with('c') && kind.size() > 1 && has("-=*", kind.substr(1, 1)))) continue;
    const std::string_view first = take_word(*line);
    const bool counted = is_digits(take_word(*line));
    if (kind == "p")
      return is_among(first, " edge col ") ||
             (counted && !resembles_number(first) && is_digits(take_word(*line)));
    // Edge lines without their problem line must not pass for a star around the vertex "e".
    if (kind != "e" || !is_digits(first) || !counted) return false;
    if (++edge_lines == 3) break;
  }
  return edge_lines >= 2;
}

}  // namespace rcrs::detail
