// Random graphs are written in each layout by a few lines that share nothing with its reader, and must read
// back.
#include <zlib.h>

#include <numeric>

#include "tests/reference/input/sketch.hpp"

namespace rcrs::test {
namespace {

std::string gzipped(std::string text) {
  z_stream stream{};
  deflateInit2(&stream, 6, Z_DEFLATED, 16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY);
  std::string packed(deflateBound(&stream, text.size()), '\0');
  stream.next_in = reinterpret_cast<Bytef*>(text.data());
  stream.avail_in = static_cast<uInt>(text.size());
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = static_cast<uInt>(packed.size());
  deflate(&stream, Z_FINISH);
  packed.resize(stream.total_out);
  deflateEnd(&stream);
  return packed;
}

/// It must read the same when detected, when its format is named, and when gzipped in two members.
void require_same_graph(const std::string& text, const Sketch& sketch, InputFormat format,
                        ReadOptions options = {}) {
  RC_LOG() << text;
  const auto expected = contents(sketch.instance());
  RC_ASSERT(contents(parse_instance(text, options)) == expected);
  const std::string packed = gzipped(text.substr(0, text.size() / 2)) + gzipped(text.substr(text.size() / 2));
  RC_ASSERT(contents(parse_instance(packed, options)) == expected);
  RC_ASSERT(reading(packed.substr(0, packed.size() - 1 - drawn_below(15)), options).starts_with("error: "));
  options.format = format;
  RC_ASSERT(contents(parse_instance(text, options)) == expected);
}

std::string in_quotes(const std::string& name) {
  std::string text = "\"";
  for (const char c : name) text.append(c == '"' ? 2 : 1, c);
  return text + '"';
}

std::string with_entities(const std::string& name) {
  std::string text = "\"";
  for (const char c : name)
    text += c == '"' || c == '&' || c == '\n' || c == '\r' ? fmt::format("&#{};", int{c}) : std::string(1, c);
  return text + '"';
}

/// For the layouts that cannot list an isolated vertex.
Sketch without_isolated(Sketch sketch) {
  std::map<Vertex, Vertex> number;
  std::vector<std::string> names;
  for (Edge& edge : sketch.edges) {
    for (Vertex* end : {&edge.u, &edge.v}) {
      if (number.emplace(*end, names.size()).second) names.push_back(sketch.names[*end]);
      *end = number[*end];
    }
  }
  sketch.names = names;
  return sketch;
}

Sketch worded_sketch() {
  Sketch sketch = numbered_sketch(0);
  const std::vector<std::string> words{"ash", "O'Neil", "Zoë", "New York", "C#",
                                       "a-b", "漢",     "u",   "1st",      "St. Ives"};
  std::copy_n(words.begin(), sketch.names.size(), sketch.names.begin());
  return sketch;
}

TEST(Layouts, Gml) {
  check_seeded([] {
    const Sketch sketch = awkward_sketch();
    const std::string gap = one_of({" ", "\n", "\t", "\r\n  "});
    std::string nodes, edges;
    for (Vertex v = 0; v < sketch.names.size(); ++v) {
      nodes += fmt::format("node{0}[{0}graphics [ id 7 label \"]\" ]{0}label {1}{0}id {2}{0}]\n", gap,
                           with_entities(sketch.names[v]), 10 * v);
    }
    for (std::size_t e = 0; e < sketch.edges.size(); ++e) {
      edges += fmt::format("edge{0}[target {1}{0}source {2}{0}{3} {4}]\n", gap, 10 * sketch.edges[e].u,
                           10 * sketch.edges[e].v, "value", sketch.x(e));
    }
    const std::string text = one_of({"", "Creator \"graph [\"\nVersion 1\n", "# a comment\n"}) + "graph" +
                             gap + "[\n" + (drawn_below(2) == 1 ? nodes + edges : edges + nodes) + "]";
    require_same_graph(text, sketch, InputFormat::gml);
    RC_ASSERT(
        reading(text.substr(0, drawn_below(static_cast<int>(text.size()))), {.format = InputFormat::gml})
            .starts_with("error: "));
  });
}

std::vector<std::vector<std::string>> matrix_of(const Sketch& sketch, const std::string& zero) {
  std::vector cells(sketch.names.size(), std::vector(sketch.names.size(), zero));
  for (std::size_t e = 0; e < sketch.edges.size(); ++e)
    cells[sketch.edges[e].u][sketch.edges[e].v] = cells[sketch.edges[e].v][sketch.edges[e].u] = sketch.x(e);
  return cells;
}

std::string joined(const std::vector<std::string>& cells, const std::string& gap) {
  return std::accumulate(
             cells.begin() + 1, cells.end(), cells[0],
             [&](const std::string& line, const std::string& cell) { return line + gap + cell; }) +
         "\n";
}

TEST(Layouts, Pajek) {
  check_seeded([] {
    const Sketch sketch = awkward_sketch();
    std::string text = one_of({"", "% a comment\n", "*Network n\n"}) + one_of({"*Vertices ", "*vertices  "}) +
                       std::to_string(sketch.names.size()) + "\n";
    for (Vertex v = 0; v < sketch.names.size(); ++v)
      text += fmt::format(" {} {}{}\n", v + 1, with_entities(sketch.names[v]),
                          one_of({"", " 0.1 0.2 0.5 ic Red"}));
    const std::string section = one_of({"*Edges\n", "*Arcs\n*Edges\n", "*arcs :1 \"likes\"\n", "*Matrix\n"});
    text += section;
    for (std::size_t e = 0; e < sketch.edges.size() && section != "*Matrix\n"; ++e) {
      text += fmt::format("{} {} {}{}\n", sketch.edges[e].u + 1, sketch.edges[e].v + 1, sketch.x(e),
                          one_of({"", " c Blue w 2"}));
    }
    for (const auto& row : matrix_of(sketch, "0")) text += section == "*Matrix\n" ? joined(row, " ") : "";
    require_same_graph(text + one_of({"", "\n*Partition p\n*Vertices 2\n1\n2\n"}), sketch,
                       InputFormat::pajek);
  });
}

TEST(Layouts, Konect) {
  check_seeded([] {
    Sketch sketch = numbered_sketch(1);
    const std::size_t n = sketch.names.size();
    const std::string kind = one_of({"sym", "asym", "bip"}), time = one_of({"", " 1200000000"});
    std::string text = fmt::format("% {} weighted\n% {} {} {}\n", kind, sketch.edges.size(), n, n);
    for (std::size_t e = 0; e < sketch.edges.size(); ++e)
      text += fmt::format("{} {} {}{}\n", sketch.edges[e].u + 1, sketch.edges[e].v + 1, sketch.x(e), time);
    for (std::size_t v = 0; kind == "bip" && v < n; ++v) {
      sketch.names.push_back("c" + sketch.names[v]);
      sketch.names[v].insert(0, "r");
    }
    for (Edge& edge : sketch.edges) edge.v += static_cast<Vertex>(kind == "bip" ? n : 0);
    require_same_graph(text, sketch, InputFormat::konect);
  });
}

TEST(Layouts, Sparse6) {
  check_seeded([] {
    Sketch sketch = numbered_sketch(0);
    std::ranges::fill(sketch.thousandths, 1);
    const std::size_t n = sketch.names.size();
    int width = 1;
    while (1U << width < n) ++width;
    std::string bits;
    const auto step = [&](bool advances, Vertex u) {
      bits += fmt::format("{:d}{:0{}b}", advances, u, width);
    };
    Vertex at = 0;
    for (const auto [u, v] : sketch.edges) {
      if (v > at + 1) step(true, v);
      step(v == at + 1, u);
      at = v;
    }
    if (n == 1U << width && at == n - 2 && static_cast<int>((6 - bits.size() % 6) % 6) > width) bits += '0';
    bits.append((6 - bits.size() % 6) % 6, '1');
    std::string text = one_of({":", ">>sparse6<<:"}) + static_cast<char>(63 + n);
    for (std::size_t i = 0; i < bits.size(); i += 6)
      text += static_cast<char>(63 + std::stoi(bits.substr(i, 6), nullptr, 2));
    require_same_graph(text + "\n", sketch, InputFormat::sparse6, {.x = "0.001"});
  });
}

TEST(Layouts, Matrices) {
  check_seeded(
      [] {
        const bool has_header = drawn_below(3) > 0;
        Sketch sketch = has_header ? worded_sketch() : numbered_sketch(1);
        const bool has_row_names = has_header && (drawn_below(3) > 0 || sketch.names.size() < 3);
        const std::string gap = one_of({",", " ", "\t", ";", ", "});
        std::vector<std::string> names(sketch.names.size());
        std::ranges::transform(sketch.names, names.begin(), in_quotes);
        std::string text;
        if (has_row_names) text = one_of({"", "\"\"" + gap, "name" + gap});
        if (has_header) text += joined(names, gap);
        const auto cells = matrix_of(sketch, has_row_names && gap == "," && !text.starts_with("\"a")
                                                 ? one_of({"0", "", "NA"})
                                                 : one_of({"0", "0.0", "0.000e+00"}));
        for (Vertex v = 0; v < cells.size(); ++v)
          text += (has_row_names ? names[v] + gap : "") + joined(cells[v], gap);
        require_same_graph(text, sketch, InputFormat::matrix);
      },
      300);
}

TEST(Layouts, CountedLists) {
  check_seeded([] {
    const int base = drawn_below(2);
    const Sketch sketch = numbered_sketch(base);
    const std::string gap = one_of({" ", "\t", ","});
    std::string text = std::to_string(sketch.names.size()) + one_of({gap, "\n"}) +
                       std::to_string(sketch.edges.size()) + "\n";
    for (std::size_t e = 0; e < sketch.edges.size(); ++e)
      text += joined({sketch.names[sketch.edges[e].u], sketch.names[sketch.edges[e].v], sketch.x(e)}, gap);
    if (base == 0 && drawn_below(2) == 1) text += joined({"-1", "-1", "-1"}, gap);
    require_same_graph(text, sketch, InputFormat::counted);
  });
}

TEST(Layouts, TuplesAndVariables) {
  check_seeded([] {
    const std::string form =
        one_of({"({}, {}, {})\n", "({},{}) {}\n", "({}, {}): {}\n", "({}, {}, {{'weight': {}}})\n",
                "('{}', '{}', {}), ", "x[{},{}] {}\n", "x[{}][{}] {}\n", "x[({}, {})] = {}\n",
                "({}, {}) {} # a remark\n", "flow({},{}) = {}\n", "  7 x_({},_{})  {}  0\n", "x_{}_{} {}\n",
                "x#{}#{} {} (obj:1)\n"});
    const Sketch sketch = without_isolated(numbered_sketch(0));
    std::string text;
    for (std::size_t e = 0; e < sketch.edges.size(); ++e)
      text += fmt::format(fmt::runtime(form), sketch.names[sketch.edges[e].u],
                          sketch.names[sketch.edges[e].v], sketch.x(e));
    if (form.ends_with(' ')) text = "[" + text.substr(0, text.size() - 2) + "]\n";
    if (!form.starts_with('('))
      text.insert(0, one_of({"", "# Objective value = 1\n", "Optimal - objective value 1\n"}));
    require_same_graph(text, sketch, InputFormat::pairs);
  });
}

TEST(Layouts, TablesWithOwnHeadersAndRowNumbers) {
  check_seeded(
      [] {
        const Sketch sketch = without_isolated(drawn_below(2) == 1 ? worded_sketch() : numbered_sketch(100));
        const std::string gap = one_of({",", "\t", " "}), corner = one_of({"none", "", "\"\"" + gap});
        const std::vector<std::vector<std::string>> headers{{"donor", "recipient", "weight"},
                                                            {"V1", "V2", "V3"},
                                                            {"from", "to", "x"},
                                                            {"Left_ID", "Right_ID", "prob"}};
        std::string text = (corner == "none" ? "" : corner) + joined(headers[drawn_below(4)], gap);
        for (std::size_t e = 0; e < sketch.edges.size(); ++e) {
          if (corner != "none") text += in_quotes(std::to_string(e + 1)) + gap;
          text += joined({in_quotes(sketch.names[sketch.edges[e].u]),
                          in_quotes(sketch.names[sketch.edges[e].v]), sketch.x(e)},
                         gap);
        }
        require_same_graph(text, sketch, InputFormat::table);
      },
      300);
}

/// A notice about a missing x or about repeats does not warn that the file may be no graph.
bool is_accepted_in_silence(const std::string& text, const ReadOptions& options) {
  std::istringstream told(notices(text, options));
  for (std::string line; std::getline(told, line);) {
    if (!line.starts_with("the graph has no x") && !line.starts_with("merged") &&
        !line.starts_with("divided x") && !line.starts_with("dropped") && !line.starts_with("rows in both"))
      return false;
  }
  const std::string result = reading(text, options);
  return !result.starts_with("error: ") && !result.starts_with("limit: ");
}

TEST(NoGraph, IsNeverAcceptedInSilence) {
  // In each kind of text, W stands for a word and N for a number.
  const std::vector<std::vector<std::string>> kinds{
      {"The W went from W to W, and then W.", "Dear W,", "W W", "W, W and W are here.", "Chapter N", "W",
       "It is W; it is not W."},
      {"import W", "from W import W", "def W(W):", "    return W", "W = N", "W = W(W, N)", "print(W)",
       "class W:"},
      {"#include <W>", "int W = N;", "}", "return W;", "using namespace W;", "// W W", "W(W, W);",
       "for (W : W) {", "W[W,W] = N;"},
      {"2026-01-05 10:00:0N INFO", "10:15:0N W N", "[W] W N", "ERROR W", "W: W N", "W: N", "127.0.0.N - W"},
      {"[W]", "W=N", "W = 0.N", "W: W", "W: 0.N", "Host W", "Port N", "  - W", "export W=W"},
      {"# W", "| W | W |", "|---|---|", "* W", "N. W", "<p>W</p>", "W -> W", "SELECT W, W FROM W;"}};
  check_seeded(
      [&] {
        const std::vector<std::string>& kind = kinds[drawn_below(static_cast<int>(kinds.size()))];
        const std::vector<std::string> few{one_of(kind), one_of(kind)};
        const bool is_uniform = drawn_below(2) == 1;
        std::string text;
        for (int lines = 1 + drawn_below(8); lines > 0; --lines) {
          for (const char c : one_of(is_uniform ? few : kind)) {
            text += c == 'W'   ? one_of({"alpha", "os", "main", "server", "data", "Paris", "timeout", "rate"})
                    : c == 'N' ? std::to_string(drawn_below(10))
                               : std::string(1, c);
          }
          text += '\n';
        }
        RC_LOG() << text;
        RC_ASSERT(!is_accepted_in_silence(text, {}));
        RC_ASSERT(!is_accepted_in_silence(text, {.x = "degrees", .drop_loops = true}));
      },
      3000);
  EXPECT_TRUE(is_accepted_in_silence("1 2\n2 3\n", {}));
  EXPECT_TRUE(is_accepted_in_silence("a b 0.5\nb c 0.25\n", {}));
}

}  // namespace
}  // namespace rcrs::test
