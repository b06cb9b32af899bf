#include "reference/io/formats/foreign.hpp"

#include <algorithm>
#include <array>

#include "reference/core/seeds.hpp"
#include "reference/io/quantities.hpp"

namespace rcrs::detail {
namespace {

[[noreturn]] void refuse_format(std::string_view name, std::string_view command) {
  fail_at(0, "the file is {}, which rcrs does not read; convert it with: {}", name, command);
}

/// `graph` is a Python expression for a networkx graph.
std::string through_networkx(std::string_view graph) {
  return fmt::format(
      R"sh(python3 -c "import json, pickle, networkx as nx; print(json.dumps(nx.node_link_data({})))")sh",
      graph);
}

std::string through_igraph(std::string_view reading) {
  return fmt::format(R"sh(python3 -c "import igraph; igraph.Graph.{}.write_gml('/dev/stdout')")sh", reading);
}

[[noreturn]] void refuse_workbook() {
  refuse_format(
      "a spreadsheet workbook or a zip archive, and not CSV",
      R"sh(python3 -c "import pandas; print(pandas.read_excel('FILE', header=None).to_csv(header=False, index=False))")sh");
}

[[noreturn]] void refuse_pickle() {
  refuse_format("a Python pickle (load it only if you trust it)",
                through_networkx("pickle.load(open('FILE', 'rb'))"));
}

/// DOT opens with comments, and then with "strict digraph NAME {", in which only the kind and the brace are
/// needed.
bool opens_dot(std::string_view text) {
  for (text = trimmed(text); text.starts_with("/*") || text.starts_with("//") || text.starts_with('#');
       text = trimmed(text)) {
    const std::size_t end = text.starts_with("/*") ? text.find("*/") : text.find_first_of("\r\n");
    if (end == std::string_view::npos) return false;
    text.remove_prefix(end + (text.starts_with("/*") ? 2 : 1));
  }
  const std::size_t brace = text.substr(0, 200).find('{');
  if (brace == std::string_view::npos) return false;
  std::string opening = lower_case(text.substr(0, brace));
  std::ranges::replace_if(opening, is_line_end, ' ');
  std::string_view rest = opening;
  std::string_view kind = take_word(rest);
  if (kind == "strict") kind = take_word(rest);
  if (!trimmed(rest).starts_with('"')) take_word(rest);
  // An edge of networkx between the vertices `graph` and `b` has a dictionary on the same line.
  const bool is_edge = !has(text.substr(0, brace), "\n") &&
                       (text.substr(brace).starts_with("{'") || text.substr(brace).starts_with("{}"));
  return (kind == "graph" || kind == "digraph") &&
         (trimmed(rest).empty() || trimmed(rest).starts_with('"')) && !is_edge;
}

bool opens_ucinet(std::string_view text) {
  std::string opening = lower_case(text.substr(0, 100));
  if (!opening.starts_with("dl") || opening.size() < 3 || is_letter(opening[2])) return false;
  std::erase_if(opening, [](char c) { return is_blank(c) || is_line_end(c) || c == ','; });
  return opening.starts_with("dln=") || opening.starts_with("dlnr=") || has(opening, "format=") ||
         has(opening, "data:");
}

/// In LGL, "# name" opens a vertex, and each line below it has a neighbour and perhaps a weight.
bool is_lgl(std::string_view text) {
  NameIndex opened;
  std::vector<std::string_view> neighbours;
  bool has_row_like_an_edge = false;
  Lines lines(text);
  while (auto line = lines.next()) {
    const std::string_view first = take_word(*line), second = take_word(*line);
    if (!line->empty() || (first == "#" ? second.empty() : opened.names().empty())) return false;
    if (first == "#") {
      opened.add(second);
      continue;
    }
    const bool is_weight =
        second.empty() || (resembles_number(second) && std::ranges::count(second, '.') <= 1);
    if (!is_weight || first.find_first_of(",;") != std::string_view::npos) return false;
    neighbours.push_back(first);
    // A list of edges under a title of one word need not be read to its end.
    if (is_digits(second) && opened.names().size() == 1 && neighbours.size() > 10'000) return false;
    has_row_like_an_edge = has_row_like_an_edge || is_digits(second);
  }
  const auto is_opened = [&](std::string_view name) { return opened.find(name).has_value(); };
  if (neighbours.empty()) return false;
  return !has_row_like_an_edge ||
         (opened.names().size() > 1 &&
          (std::ranges::any_of(neighbours, is_opened) || std::ranges::all_of(opened.names(), is_digits)));
}

/// METIS opens with "n m fmt ncon", and line i then lists the neighbours of i. The lists of a real one are
/// symmetric, which a table's rows almost never are.
void refuse_metis(std::string_view text) {
  Lines lines(text);
  std::string_view head = lines.next_without('%').value_or("");
  const auto vertices = parse_count(take_word(head)), edges = parse_count(take_word(head));
  const std::string_view code = take_word(head);
  if (!vertices || !edges || *edges == 0 || code.size() > 3 ||
      code.find_first_not_of("01") != std::string_view::npos)
    return;
  const std::uint64_t flags = parse_count(code).value_or(0);
  const std::uint64_t skipped = flags / 100 + flags / 10 % 10 * parse_count(take_word(head)).value_or(1);

  std::uint64_t arcs = 0, imbalance = 0, rows_of_two = 0;
  for (LineNumber before = lines.number(); auto line = lines.next();) {
    if (line->starts_with('%') && ++before > 0) continue;
    const std::uint64_t u = lines.number() - before, arcs_before = arcs;
    for (std::uint64_t i = 0; i < skipped && !line->empty(); ++i) take_word(*line);
    while (!line->empty()) {
      const std::uint64_t v = parse_count(take_word(*line)).value_or(0);
      if (v == 0 || v == u || std::max(u, v) > *vertices) return;
      if (flags % 10 == 1) take_word(*line);
      imbalance += scramble(u << 32U | v) - scramble(v << 32U | u);
      ++arcs;
    }
    if (arcs == arcs_before + 2) ++rows_of_two;
  }
  const bool is_triangle_either_way = *vertices == 3 && rows_of_two == 3 && code.empty();
  if (arcs != 2 * *edges || imbalance != 0 || is_triangle_either_way) return;
  refuse_format(
      "a METIS graph",
      fmt::format(
          "awk '!/^%/ && n++ && n <= {} {{print n-1; for (i = {}; i <= NF; i += {}) print n-1, $i{}}}' FILE",
          *vertices + 1, skipped + 1, 1 + flags % 10, flags % 10 == 1 ? ", $(i+1)" : ""));
}

/// TGF numbers its vertices, one to a line with a label, and then has a line with only a #.
bool is_tgf(std::string_view text) {
  Lines lines(text);
  std::optional<std::uint64_t> previous;
  while (auto line = lines.next()) {
    if (line == "#") return previous && lines.next_without('#');
    const auto number = parse_count(take_word(*line));
    if (!number || *number != (previous ? *previous + 1 : std::min<std::uint64_t>(*number, 1))) return false;
    if (line->empty() || resembles_number(take_word(*line))) return false;
    previous = number;
  }
  return false;
}

/// networkx opens an adjacency list with three comments. One whose lines have at most two names is a table
/// too.
void refuse_adjacency_list(std::string_view text) {
  Lines lines(text);
  if (!lines.next().value_or("").starts_with('#') || !lines.next().value_or("").starts_with("# GMT ")) return;
  while (auto line = lines.next_without('#')) {
    if (has(*line, "{"))
      refuse_format("a multi-line adjacency list of networkx",
                    through_networkx("nx.read_multiline_adjlist('FILE')"));
    take_word(*line);
    take_word(*line);
    if (!line->empty())
      refuse_format("an adjacency list of networkx", through_networkx("nx.read_adjlist('FILE')"));
  }
}

}  // namespace

void refuse_binary_formats(std::string_view start) {
  using namespace std::string_view_literals;
  if (start.starts_with("PK\x03\x04") || start.starts_with("\xD0\xCF\x11\xE0")) refuse_workbook();
  if (start.size() > 1 && start[0] == '\x80' && start[1] >= 2 && start[1] <= 5) refuse_pickle();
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
  if (start.size() > 262 && start.substr(256).starts_with("\0ustar"sv))
    fail_at(0, "the file is a tar archive; unpack it with tar -xf");
}

void refuse_marked_formats(std::string_view text) {
  text = trimmed(text);
  const std::string_view head = text.substr(0, 4000);
  if (opens_dot(text)) refuse_format("Graphviz DOT", "gv2gml FILE");
  if (opens_ucinet(text)) refuse_format("UCINET DL", through_igraph("Read_DL('FILE')"));
  if (text.starts_with("ccopy_reg\n") || text.starts_with("(dp0\n") || text.starts_with("(lp0\n"))
    refuse_pickle();
  if (Lines(head).next_without('#') == "LEDA.GRAPH")
    refuse_format("a LEDA graph", through_networkx("nx.read_leda('FILE')"));
  if (text.starts_with("nodedef>"))
    fail_at(0, "the file is GDF, which rcrs does not read; export it from Gephi as GraphML");

  if (text.starts_with('<') && !has(head, "<graphml")) {
    if (has(head, "<gexf")) {
      // networkx 2 knows no GEXF after 1.2, and later versions list nodes and edges in the same way.
      refuse_format("GEXF", "sed -E 's,(www.)?gexf.net/[0-9.a-z]+,www.gexf.net/1.2draft,g' FILE | " +
                                through_networkx("nx.read_gexf(open(0, 'rb'))"));
    }
    if (has(head, "<Workbook") || has(head, "<office:document")) refuse_workbook();
    if (has(head, "<entry") && has(head, "donor_id")) {
      refuse_format(
          "a kidney pool in XML (read the result with mutual arcs)",
          R"sh(python3 -c "import xml.etree.ElementTree as E; a = sorted((float(m.findtext('score')), m.findtext('score'), d.findtext('.//source'), m.findtext('recipient')) for d in E.parse('FILE').iter('entry') for m in d.iter('match')); [print(*k, s) for k, s in {(u, v): s for _, s, u, v in a if u}.items()]")sh");
    }
  }
  const bool may_be_pool = text.starts_with('{') && !has(text, "\"links\"") && !has(text, "\"edges\"");
  if (may_be_pool && (has(text, "\"matches\"") || has(text, "\"outgoing_transplants\""))) {
    refuse_format(
        "a kidney pool in JSON (read the result with mutual arcs)",
        R"sh(jq -r '[(.data // .donors)[] | (.sources // .paired_recipients // [])[] as $u | (.matches // .outgoing_transplants // [])[] | [$u, .recipient, .score]] | group_by(.[:2])[] | max_by(.[2]) | @tsv' FILE)sh");
  }
}

void refuse_lookalikes_of_tables(std::string_view text, std::string_view extension) {
  refuse_adjacency_list(text);
  if (extension == ".lgl" || is_lgl(text))
    refuse_format("LGL", through_igraph("Read_Lgl('FILE', directed=False)"));
  if (is_tgf(text)) refuse_format("TGF", "awk '/^#/ {e = 1; next} {print $1, (e ? $2 : \"\")}' FILE");
  refuse_metis(text);
}

}  // namespace rcrs::detail
