// graph6, as in nauty's formats.txt: one graph per line, six bits per character. The vertex count comes
// first, and then the adjacency matrix's upper triangle, column by column.
#include <algorithm>
#include <bit>

#include "reference/io/formats/formats.hpp"
#include "reference/io/limits.hpp"

namespace rcrs::detail {
namespace {

unsigned six_bits(char c) { return static_cast<unsigned>(c - '?'); }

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
  if (code.starts_with(':') || code.starts_with(">>sparse6<<")) {
    fail_at(line, "this is sparse6; convert it to graph6 with nauty-copyg -g");
  }
  if (code.starts_with('&') || code.starts_with(">>digraph6<<")) {
    fail_at(line, "this is digraph6; convert it to graph6 with nauty-underlyingg");
  }
  if (!std::ranges::all_of(code, [](char c) { return c >= '?' && c <= '~'; })) {
    fail_at(line, "{} is not graph6, whose characters run from ? to ~; remove the line", excerpt(code));
  }

  const auto order = take_graph6_order(code);
  if (!order) fail_at(line, "the graph ends inside its vertex count; copy the file again");
  if (*order == 0) fail_at(line, "the graph has no vertices; remove the line");
  if (*order > max_declared_vertices) declared_vertex_count(std::to_string(*order), line);
  const std::uint64_t pairs = *order * (*order - 1) / 2;
  if (code.size() != (pairs + 5) / 6) {
    fail_at(line, "a graph on {} vertices takes {} after its count, but this has {}; copy the file again",
            *order, count_of((pairs + 5) / 6, "character"), code.size());
  }
  if (pairs % 6 != 0 && six_bits(code.back()) % (1U << (6 - pairs % 6)) != 0) {
    fail_at(line, "the bits that pad the last character are not zero; copy the file again");
  }
  std::size_t edges = 0;
  for (const char c : code) edges += std::popcount(six_bits(c));
  if (edges > max_rows) declared_count(std::to_string(edges), "edges", line);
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
  constexpr std::string_view header = ">>graph6<<";
  std::vector<Graph6Entry> entries;
  Lines lines(text);
  while (auto code = lines.next()) {
    if (code->starts_with(header)) code->remove_prefix(header.size());
    if (code->empty()) continue;
    check_graph6(*code, lines.number());
    entries.push_back({*code, lines.number()});
  }
  if (entries.empty()) fail_at(0, "there is a graph6 header but no graph; copy the file again");
  return entries;
}

Listing read_graph6(Graph6Entry entry) {
  Listing listing;
  listing.names = numbers_as_names(take_graph6_order(entry.code).value(), 0);
  std::size_t bit = 0;
  for (Vertex v = 1; v < listing.names.size(); ++v) {
    for (Vertex u = 0; u < v; ++u, ++bit) {
      if ((six_bits(entry.code[bit / 6]) >> (5 - bit % 6) & 1U) != 0) listing.add_row({u, v}, entry.line);
    }
  }
  return listing;
}

}  // namespace rcrs::detail
