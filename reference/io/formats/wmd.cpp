// PrefLib's kidney pools, in which an arc "donor,patient,weight" is a possible transplant. The current form
// has a # header and numbers arcs as it numbers names. The old form opens with "vertices,arcs", and numbers
// names from 1 but arcs from 0.
#include "reference/io/formats/formats.hpp"

namespace rcrs::detail {
namespace {

struct PoolHeader {
  std::size_t vertices = 0;
  std::uint64_t arcs = 0;
  LineNumber arcs_line = 0;
  /// The number by which arcs call the first vertex.
  std::size_t base = 1;
  std::vector<std::string> names;
};

void add_pool_name(PoolHeader& header, std::string_view number, std::size_t base, std::string_view name,
                   LineNumber line) {
  if (parse_count(number) != base + header.names.size())
    fail_at(line, "the name of vertex {} is due; list them in order", base + header.names.size());
  header.names.emplace_back(trimmed(name));
}

PoolHeader read_current_pool_header(Lines& lines) {
  PoolHeader header;
  LineNumber vertices_line = 0;
  for (Lines ahead = lines; auto line = ahead.next(); lines = ahead) {
    if (!line->starts_with('#')) break;
    line->remove_prefix(1);
    const std::string_view key = take_until(*line, ':');
    constexpr std::string_view name_key = "ALTERNATIVE NAME";
    if (key == "DATA TYPE" && trimmed(*line) != "wmd") {
      fail_at(ahead.number(), "PrefLib data of this type is no graph; give a .wmd file");
    } else if (key == "NUMBER ALTERNATIVES") {
      vertices_line = ahead.number();
      header.vertices = declared_vertex_count(trimmed(*line), vertices_line);
    } else if (key == "NUMBER EDGES") {
      header.arcs_line = ahead.number();
      header.arcs = declared_count(trimmed(*line), "arcs", header.arcs_line);
    } else if (key.starts_with(name_key)) {
      const std::string_view number = trimmed(key.substr(name_key.size()));
      if (header.names.empty() && number == "0") header.base = 0;
      add_pool_name(header, number, header.base, *line, ahead.number());
    }
  }

  if (vertices_line == 0 || header.arcs_line == 0)
    fail_at(lines.number(), "NUMBER {} is missing; add it", vertices_line == 0 ? "ALTERNATIVES" : "EDGES");
  if (!header.names.empty()) require_count(header.vertices, header.names.size(), "names", vertices_line);
  return header;
}

PoolHeader read_old_pool_header(Lines& lines) {
  PoolHeader header;
  header.base = 0;
  std::string_view counts = lines.next().value_or("");
  header.arcs_line = lines.number();
  header.vertices = declared_vertex_count(take_until(counts, ','), header.arcs_line);
  header.arcs = declared_count(trimmed(counts), "arcs", header.arcs_line);
  while (header.names.size() < header.vertices) {
    auto line = lines.next();
    if (!line) require_count(header.vertices, header.names.size(), "names", header.arcs_line);
    const std::string_view number = take_until(*line, ',');
    add_pool_name(header, number, 1, *line, lines.number());
  }
  return header;
}

}  // namespace

Listing read_wmd(std::string_view text, const ReadOptions& options) {
  Lines lines(text);
  const bool is_current = trimmed(text).starts_with('#');
  const PoolHeader header = is_current ? read_current_pool_header(lines) : read_old_pool_header(lines);
  Listing listing;
  listing.directed = true;
  Attribute& values = listing.attributes.emplace_back("value");
  while (auto rest = lines.next_without('#')) {
    const Vertex from = numbered_vertex(take_until(*rest, ','), header.base, header.vertices, lines.number());
    const Vertex to = numbered_vertex(take_until(*rest, ','), header.base, header.vertices, lines.number());
    require_weight(trimmed(*rest), lines.number());
    values.set(listing.add_row({from, to}, lines.number()), trimmed(*rest));
  }
  require_complete(text, header.arcs, listing.rows.size(), "arcs", header.arcs_line, options);
  listing.names = numbers_as_names(header.vertices, is_current ? header.base : 1);
  adopt_labels(listing, header.names, options);
  return listing;
}

bool sniff_wmd(const Opening& opening) {
  const std::vector<std::string_view>& lines = opening.lines;
  for (const std::string_view line : lines) {
    if (!line.starts_with('#')) break;
    if (line.starts_with("# NUMBER ALTERNATIVES") || line == "# DATA TYPE: wmd") return true;
  }
  // The old form has "17,108", then "1,Pair 1", then "2,Pair 2".
  const std::size_t comma = lines[0].find(',');
  if (comma == npos || lines.size() < 2) return false;
  if (!is_digits(lines[0].substr(0, comma)) || !is_digits(trimmed(lines[0].substr(comma + 1)))) return false;
  if (!lines[1].starts_with("1,") || resembles_number(trimmed(lines[1].substr(2)))) return false;
  return lines.size() == 2 || lines[2].starts_with('2') || lines[0].starts_with("1,");
}

}  // namespace rcrs::detail
