// PrefLib's kidney pools. An arc "donor,patient,weight" is a possible transplant, and an edge is a two-way
// exchange: both arcs positive, and its value their sum. The current form has a # header and numbers arcs as
// it numbers names. The old form opens with "vertices,arcs", and numbers names from 1 but arcs from 0.
// Sorting the arcs takes O(m log m), and gives both forms of a pool the same order of edges.
#include <algorithm>
#include <tuple>

#include "reference/io/formats/formats.hpp"

namespace rcrs::detail {
namespace {

struct PoolHeader {
  std::size_t vertices = 0;
  std::uint64_t arcs = 0;
  LineNumber arcs_line = 0;
  /// The number by which arcs call the first vertex.
  std::size_t base = 1;
  std::vector<std::string_view> names;
};

struct PoolArc {
  /// The lower end first.
  Edge pair;
  bool reversed = false;
  LineNumber line = 0;
  std::string_view weight;
};

/// Removes and returns what comes before the mark.
std::string_view take_until(std::string_view& text, char mark) {
  const std::string_view part = text.substr(0, text.find(mark));
  text.remove_prefix(std::min(part.size() + 1, text.size()));
  return trimmed(part);
}

void add_pool_name(PoolHeader& header, std::string_view number, std::size_t base, std::string_view name,
                   LineNumber line) {
  if (parse_count(number) != base + header.names.size()) {
    fail_at(line, "the name of vertex {} should come here; list the names in order",
            base + header.names.size());
  }
  header.names.push_back(trimmed(name));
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
      fail_at(ahead.number(), "PrefLib data of type {} is no graph; give a .wmd file",
              excerpt(trimmed(*line)));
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

  if (vertices_line == 0 || header.arcs_line == 0) {
    fail_at(lines.number(), "the header lacks NUMBER {}; add it, or copy the file again",
            vertices_line == 0 ? "ALTERNATIVES" : "EDGES");
  }
  if (!header.names.empty() && header.names.size() != header.vertices) {
    fail_at(vertices_line,
            "the file declares {} alternatives but names {}; copy it again, or correct the count",
            header.vertices, header.names.size());
  }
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
    if (!line)
      fail_at(lines.number(), "the file ends after {} of {} names; copy it again", header.names.size(),
              header.vertices);
    const std::string_view number = take_until(*line, ',');
    add_pool_name(header, number, 1, *line, lines.number());
  }
  return header;
}

std::vector<std::string> pool_names(const PoolHeader& header, bool is_current, const ReadOptions& options) {
  NameIndex names;
  for (const std::string_view name : header.names) {
    if (!name.empty()) names.add(name);
  }
  if (names.names().size() == header.vertices) return std::move(names).release();
  if (!header.names.empty())
    options.notice("the names are not all distinct, so the vertices go by their numbers");
  return numbers_as_names(header.vertices, is_current ? header.base : 1);
}

Rational weight_of_arc(const PoolArc& arc) {
  return with_place([&] { return at_line(arc.line, ""); }, [&] { return parse_rational(arc.weight); });
}

void pair_arcs(std::vector<PoolArc>& arcs, Listing& listing, const ReadOptions& options) {
  std::ranges::sort(arcs, {}, [](const PoolArc& arc) {
    return std::tuple(arc.pair.u, arc.pair.v, arc.reversed, arc.line);
  });
  Attribute& values = listing.attributes.emplace_back("value");
  std::size_t repeats = 0;
  std::size_t loops = 0;
  const PoolArc* previous = nullptr;
  Rational previous_weight;
  for (const PoolArc& arc : arcs) {
    Rational weight = weight_of_arc(arc);
    const bool same_pair = previous != nullptr && previous->pair == arc.pair;
    if (arc.pair.u == arc.pair.v) {
      ++loops;
    } else if (same_pair && previous->reversed == arc.reversed) {
      if (weight != previous_weight)
        fail_at(arc.line, "the arc is repeated with another weight than on line {}; keep one",
                previous->line);
      ++repeats;
    } else if (same_pair && weight > 0 && previous_weight > 0) {
      values.set(listing.add_row(arc.pair, arc.line), to_string(Rational(weight + previous_weight)));
    }
    previous = &arc;
    previous_weight = std::move(weight);
  }

  options.notice(fmt::format(
      "paired {} of {} into {}, each worth the sum of two mutual positive arcs, and dropped the rest",
      2 * listing.rows.size(), count_of(arcs.size(), "directed arc"), count_of(listing.rows.size(), "edge")));
  if (loops > 0)
    options.notice(fmt::format("dropped {}, which no matching can use", count_of(loops, "loop")));
  if (repeats > 0)
    options.notice(
        fmt::format("merged {}: an arc that is listed again counts once", count_of(repeats, "repeat")));
}

}  // namespace

Listing read_wmd(std::string_view text, const ReadOptions& options) {
  Lines lines(text);
  const bool is_current = trimmed(text).starts_with('#');
  const PoolHeader header = is_current ? read_current_pool_header(lines) : read_old_pool_header(lines);
  std::vector<PoolArc> arcs;
  while (auto rest = lines.next()) {
    if (rest->starts_with('#')) continue;
    const Vertex from = numbered_vertex(take_until(*rest, ','), header.base, header.vertices, lines.number());
    const Vertex to = numbered_vertex(take_until(*rest, ','), header.base, header.vertices, lines.number());
    require_weight(trimmed(*rest), lines.number());
    arcs.push_back({{std::min(from, to), std::max(from, to)}, to < from, lines.number(), trimmed(*rest)});
  }
  require_complete(text, header.arcs, arcs.size(), "arcs", header.arcs_line, options);
  Listing listing;
  pair_arcs(arcs, listing, options);
  listing.names = pool_names(header, is_current, options);
  return listing;
}

}  // namespace rcrs::detail
