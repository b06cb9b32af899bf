// graph6 and sparse6, as in nauty's formats.txt: one graph per line, six bits per character. The vertex count
// comes first. graph6 then has the adjacency matrix's upper triangle, column by column. sparse6 lists edges.
#include <algorithm>
#include <bit>

#include "reference/io/formats/formats.hpp"

namespace rcrs::detail {
namespace {

unsigned six_bits(char c) { return static_cast<unsigned>(c - '?'); }

bool in_alphabet(std::string_view code) {
  return std::ranges::all_of(code, [](char c) { return c >= '?' && c <= '~'; });
}

/// Removes the count from the code. Nothing if the code ends inside it.
std::optional<std::uint64_t> take_graph6_order(std::string_view& code) {
  const std::size_t marks = code.starts_with("~~") ? 2 : code.starts_with('~') ? 1 : 0;
  const std::size_t size = marks == 0 ? 1 : 3 * marks;
  if (code.size() < marks + size) return std::nullopt;
  std::uint64_t order = 0;
  for (const char c : code.substr(marks, size)) order = order << 6U | six_bits(c);
  code.remove_prefix(marks + size);
  return order;
}

void check_graph6(std::string_view code, LineNumber line) {
  if (code.starts_with(';')) fail_at(line, "this is incremental sparse6; convert it with nauty-copyg -s");
  if (code.starts_with('&') || code.starts_with(">>digraph6<<"))
    fail_at(line, "this is digraph6; convert it to graph6 with nauty-underlyingg");
  const bool is_sparse = code.starts_with(':');
  code.remove_prefix(is_sparse ? 1 : 0);
  if (!in_alphabet(code)) fail_at(line, "{} is not graph6; remove the line", excerpt(code));

  const auto order = take_graph6_order(code);
  if (!order) fail_at(line, "the graph ends inside its vertex count; copy the file again");
  if (*order == 0) fail_at(line, "the graph has no vertices; remove the line");
  if (*order > max_declared_vertices) declared_vertex_count(std::to_string(*order), line);
  if (is_sparse) return;

  const std::uint64_t pairs = *order * (*order - 1) / 2;
  if (code.size() != (pairs + 5) / 6)
    fail_at(line, "a graph on {} vertices takes {} after its count, but this has {}; copy the file again",
            *order, count_of((pairs + 5) / 6, "character"), code.size());
  if (pairs % 6 != 0 && six_bits(code.back()) % (1U << (6 - pairs % 6)) != 0)
    fail_at(line, "the bits that pad the last character are not zero; copy the file again");
  std::size_t edges = 0;
  for (const char c : code) edges += std::popcount(six_bits(c));
  if (edges > max_rows) declared_count(std::to_string(edges), "edges", line);
}

unsigned bit_of(std::string_view code, std::size_t bit) {
  return six_bits(code[bit / 6]) >> (5 - bit % 6) & 1U;
}

/// Each step has one bit that moves on to the next vertex v, and then a vertex u. It jumps to u if that is
/// later than v, and otherwise adds the edge between them. The padding leads past the last vertex.
void add_sparse6_edges(Listing& listing, Graph6Entry entry) {
  const auto width = static_cast<std::size_t>(std::bit_width(listing.names.size() - 1));
  Vertex v = 0;
  for (std::size_t bit = 0; bit + width < 6 * entry.code.size();) {
    v += bit_of(entry.code, bit++);
    Vertex u = 0;
    for (std::size_t i = 0; i < width; ++i) u = u << 1U | bit_of(entry.code, bit++);
    if (std::max(u, v) >= listing.names.size()) {
      if (entry.code.find_first_not_of('~', (bit + 5) / 6) != npos)
        fail_at(entry.line, "an edge leaves the graph's vertices; copy the file again");
      return;
    }
    if (u <= v) listing.add_row({u, v}, entry.line);
    v = std::max(u, v);
  }
}

}  // namespace

bool is_graph6(std::string_view code) {
  try {
    check_graph6(code, 0);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

std::vector<Graph6Entry> index_graph6(std::string_view text) {
  std::vector<Graph6Entry> entries;
  Lines lines(text);
  while (auto code = lines.next()) {
    for (const std::string_view header : {">>graph6<<", ">>sparse6<<"}) {
      if (code->starts_with(header)) code->remove_prefix(header.size());
    }
    if (code->empty()) continue;
    check_graph6(*code, lines.number());
    entries.push_back({*code, lines.number()});
  }
  if (entries.empty()) fail_at(0, "there is a graph6 header but no graph; copy the file again");
  return entries;
}

Listing read_graph6(Graph6Entry entry) {
  Listing listing;
  listing.is_multigraph = entry.code.starts_with(':');
  entry.code.remove_prefix(listing.is_multigraph ? 1 : 0);
  listing.names = numbers_as_names(take_graph6_order(entry.code).value(), 0);
  if (listing.is_multigraph) {
    add_sparse6_edges(listing, entry);
    return listing;
  }

  std::size_t bit = 0;
  for (Vertex v = 1; v < listing.names.size(); ++v) {
    for (Vertex u = 0; u < v; ++u, ++bit) {
      if (bit_of(entry.code, bit) != 0) listing.add_row({u, v}, entry.line);
    }
  }
  return listing;
}

bool sniff_graph6(const Opening& opening) {
  const std::vector<std::string_view>& lines = opening.lines;
  const std::string_view first = lines[0];
  if (first.starts_with(">>") && has(first, "6<<")) return true;
  if (first.size() > 1 && has(":&", first.substr(0, 1)) && in_alphabet(first.substr(1))) return true;
  if (has("[{", first.substr(0, 1)) && is_graph6(first)) return true;
  if (!in_alphabet(first)) return false;
  if (lines.size() == 1)
    return is_graph6(first) || first.find_first_not_of("abcdefghijklmnopqrstuvwxyz") != npos;
  const bool has_cells =
      std::ranges::any_of(lines, [](std::string_view line) { return line.find_first_of(" \t,;") != npos; });
  return has_cells ? is_graph6(first) && is_graph6(lines[1]) : is_graph6(first) || is_graph6(lines[1]);
}

}  // namespace rcrs::detail
