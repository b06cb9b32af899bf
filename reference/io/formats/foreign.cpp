// The formats that rcrs recognises but does not read. Each is refused by name, with a way to convert it.
#include <algorithm>
#include <array>

#include "reference/core/seeds.hpp"
#include "reference/io/formats/formats.hpp"

namespace rcrs::detail {
namespace {

[[noreturn]] void refuse_format(std::string_view name, std::string_view tool) {
  fail_at(0, "the file is {}, which rcrs does not read; convert it with {}", name, tool);
}

/// In LGL, "# name" opens a vertex, and each line below it has a neighbour and perhaps a weight.
bool is_lgl(const Opening& opening) {
  std::vector<std::string> opened, neighbours;
  bool has_row_like_an_edge = false;
  for (std::string_view line : opening.lines) {
    const std::string_view first = take_word(line), second = take_word(line);
    if (!line.empty() || has(first, ",") || has(first, ";")) return false;
    if (first == "#" ? second.empty() : opened.empty() || !(second.empty() || number_in(second)))
      return false;
    (first == "#" ? opened : neighbours).emplace_back(first == "#" ? second : first);
    has_row_like_an_edge = has_row_like_an_edge || (first != "#" && is_digits(second));
  }
  const bool recurs = std::ranges::find_first_of(opened, neighbours) != opened.end() ||
                      std::ranges::all_of(opened, is_digits);
  return !neighbours.empty() && (!has_row_like_an_edge || (opened.size() > 1 && recurs));
}

/// METIS opens with "n m fmt", and line i then lists the neighbours of i. The lists of a real one are
/// symmetric, which a table's rows almost never are.
bool is_metis(std::string_view text) {
  Lines lines(text);
  std::string_view head = lines.next_without('%').value_or("");
  const auto vertices = parse_count(take_word(head)), edges = parse_count(take_word(head));
  const std::uint64_t flags = parse_count(take_word(head)).value_or(0), top = lines.number();
  std::uint64_t arcs = 0, imbalance = 0;
  while (auto line = lines.next()) {
    if (flags >= 10) take_word(*line);
    for (const std::uint64_t u = lines.number() - top; !line->empty(); ++arcs) {
      const std::uint64_t v = parse_count(take_word(*line)).value_or(0);
      if (v == 0 || v == u || std::max(u, v) > vertices) return false;
      if (flags % 10 == 1) take_word(*line);
      imbalance += scramble(u << 32U | v) - scramble(v << 32U | u);
    }
  }
  const bool is_triangle_either_way = vertices == 3 && edges == 3 && flags == 0;
  return edges > 0 && arcs == 2 * *edges && imbalance == 0 && !is_triangle_either_way;
}

}  // namespace

void refuse_binary_formats(std::string_view start) {
  using namespace std::string_view_literals;
  if (start.starts_with("PK\x03\x04") || start.starts_with("\xD0\xCF\x11\xE0"))
    refuse_format("a spreadsheet workbook or a zip archive", "a spreadsheet program, to CSV");
  if (start.size() > 1 && start[0] == '\x80' && start[1] >= 2 && start[1] <= 5)
    refuse_format("a Python pickle", "pickle.load if you trust it, and networkx.write_gml");
  static constexpr std::array<std::pair<std::string_view, std::string_view>, 10> signatures{{
      {"\xFD\x37zXZ", "compressed with xz; pipe it through xzcat"},
      {"\x28\xB5\x2F\xFD", "compressed with zstd; pipe it through zstdcat"},
      {"BZh91AY&SY", "compressed with bzip2; pipe it through bzcat"},
      {"%PDF-", "a PDF document; save the table as CSV"},
      {"\x93NUMPY", "a NumPy array; save it with numpy.savetxt"},
      {"MATLAB 5.0 MAT", "a MATLAB file; save the matrix with writematrix"},
      {"PAR1\x15", "a Parquet table; save it as CSV"},
      {"X\n\0\0"sv, "an object of R; save it with write.csv"},
      {"SQLite format 3\0"sv, "an SQLite database; export the edges as CSV"},
      {"\0\0\0\0"sv, "binary; give a table or a graph as text"},
  }};
  for (const auto& [bytes, meaning] : signatures) {
    if (start.starts_with(bytes)) fail_at(0, "the file is {}", meaning);
  }
  if (has(start.substr(0, 262), "\0ustar"sv)) refuse_format("a tar archive", "tar -xf");
}

void refuse_marked_formats(const Opening& opening) {
  const std::string_view text = trimmed(opening.text), head = text.substr(0, 4000);
  const auto first =
      std::ranges::find_if(opening.lines, [](auto line) { return !has("/*#", line.substr(0, 1)); });
  const std::string_view line = first == opening.lines.end() ? "" : *first;
  const std::string word = lower_case(line.substr(0, line.find_first_of(" \t{,")));
  // An edge of networkx between the vertices `graph` and `b` has a dictionary on the same line.
  if (is_among(word, " graph digraph strict ") && has(head, "{") && !has(line, "{'") &&
      !line.ends_with(" {}"))
    refuse_format("Graphviz DOT", "gv2gml");
  if (word == "dl" && has(lower_case(head), "data:"))
    refuse_format("UCINET DL", "igraph's Read_DL and write_gml");
  if (word == "leda.graph") refuse_format("a LEDA graph", "networkx's read_leda and write_gml");
  if (word.starts_with("nodedef>") || (text[0] == '<' && has(head, "<gexf")))
    refuse_format("GEXF or GDF", "Gephi, to GraphML");
  if (head.starts_with("[[") && !has(head, ",")) refuse_format("NumPy's print of a matrix", "numpy.savetxt");
  const bool is_json_pool = text[0] == '{' && !has(text, "\"links\"") && !has(text, "\"edges\"") &&
                            (has(text, "\"matches\"") || has(text, "\"outgoing_transplants\""));
  if (is_json_pool || (text[0] == '<' && has(head, "<entry") && has(head, "donor_id")))
    refuse_format("a kidney pool in JSON or XML", "a script, to a table of arcs 'source target weight'");
}

void refuse_lookalikes_of_tables(const Opening& opening, std::string_view extension) {
  const std::vector<std::string_view>& lines = opening.lines;
  if (extension == ".sif")
    refuse(0, {{"read it with {}", "columns", "u,relation,v"}}, "the file is Cytoscape's SIF");
  if (extension == ".lgl" || is_lgl(opening)) refuse_format("LGL", "igraph's Read_Lgl and write_gml");
  if (is_metis(opening.text)) refuse_format("a METIS graph", "a script, to a table of edges");
  // An adjacency list whose lines have at most two names is a table too.
  const auto is_long = [](std::string_view line) {
    return line[0] != '#' && (std::ranges::count(line, ' ') > 1 || has(line, "{"));
  };
  if (lines.size() > 1 && lines[1].starts_with("# GMT ") && std::ranges::any_of(lines, is_long))
    refuse_format("an adjacency list of networkx", "read_adjlist or read_multiline_adjlist, and write_gml");
  // TGF lists its vertices, each with a number and a label, and then has a line with only a #.
  const bool has_label =
      lines[0].size() > 2 && is_digit(lines[0][0]) && lines[0][1] == ' ' && is_letter(lines[0][2]);
  if (has_label && (has(opening.text, "\n#\n") || has(opening.text, "\n#\r")))
    refuse_format("TGF", "yEd, to GraphML");
}

}  // namespace rcrs::detail
