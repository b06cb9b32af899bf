// Each format is written by a few lines here that share nothing with its reader, and must read back the same.
#include <nlohmann/json.hpp>

#include "tests/reference/input/sketch.hpp"

namespace rcrs::test {
namespace {

/// Also checks that the text, cut anywhere before `safe_end`, is refused.
void require_read_back(const std::string& text, const Sketch& sketch, std::size_t safe_end,
                       InputFormat format, ReadOptions options = {}) {
  RC_ASSERT(reading(text, options) == outline(sketch.instance()));
  options.format = format;
  RC_ASSERT(reading(text, options) == outline(sketch.instance()));
  if (safe_end > 0)
    RC_ASSERT(
        reading(text.substr(0, drawn_below(static_cast<int>(safe_end))), options).starts_with("error: "));
}

std::size_t start_of_last_line(const std::string& text) { return text.rfind('\n', text.size() - 2) + 1; }

TEST(RoundTrip, ToTableKeepsNumberingNamesAndIsolatedVertices) {
  check_seeded([] {
    Sketch sketch = awkward_sketch();
    std::ranges::rotate(sketch.edges,
                        sketch.edges.begin() + drawn_below(static_cast<int>(sketch.edges.size())));
    require_read_back("# a failure, with seed 7\n" + to_table(sketch.instance()), sketch, 0,
                      InputFormat::table);
  });
  EXPECT_EQ(to_table(parse_instance("a b 1/2\nb c 0.25\nd\n")), "u v x\na b 1/2\nb c 1/4\nd\n");
  EXPECT_THROW(to_table(Instance<Rational>(Graph({"a", "a"}, {}), {})), InputError);
}

TEST(RoundTrip, ToTableKeepsLaws) {
  check_seeded([] {
    const Problem problem =
        *rc::gen::element(Problem::query_commit, Problem::prophet, Problem::price_of_information);
    const Sketch sketch = awkward_sketch();
    std::vector<EdgeLaw<Rational>> laws(sketch.edges.size());
    for (EdgeLaw<Rational>& law : laws) {
      for (int count = problem == Problem::query_commit ? 1 : 1 + drawn_below(3); count > 0; --count) {
        law.outcomes.push_back({fraction(drawn_below(3), 6), fraction(drawn_below(5), 2)});
      }
      if (problem == Problem::price_of_information) law.cost = fraction(drawn_below(4), 3);
    }
    const StochasticGraph<Rational> graph(Graph(sketch.names, sketch.edges), laws);
    RC_ASSERT(reading(to_table(graph, problem), {}, problem) == outline(graph));
  });
}

TEST(RoundTrip, TablesInEveryDialect) {
  check_seeded([] {
    const Sketch sketch = awkward_sketch();
    const std::string gap = *rc::gen::element<std::string>(" ", "  ", "\t", ",", ", ", ";");
    const std::string end = *rc::gen::element<std::string>("\n", "\r\n", "\r", "\n\n");
    const auto cell = [&](Vertex v) {
      std::string text = "\"";
      for (const char c : sketch.names[v]) text.append(c == '"' ? 2 : 1, c);
      return text + '"';
    };
    std::string text = *rc::gen::element<std::string>("", "\xEF\xBB\xBF", "A title" + end) + "Source" + gap +
                       "TARGET" + gap + "weight" + end;
    for (Vertex v = 0; v < sketch.names.size(); ++v) text += cell(v) + end;
    const bool commas = !gap.starts_with(',') && drawn_below(2) == 1;
    for (std::size_t e = 0; e < sketch.edges.size(); ++e) {
      text += cell(sketch.edges[e].u) + gap;
      text += cell(sketch.edges[e].v) + gap;
      text += sketch.x(e).replace(1, 1, commas ? "," : ".") + end;
    }
    require_read_back(text, sketch, 0, InputFormat::table);
  });
}

TEST(RoundTrip, Graph6) {
  check_seeded([] {
    Sketch sketch = numbered_sketch(0);
    std::ranges::fill(sketch.thousandths, 1);
    const std::size_t n = sketch.names.size();
    std::string text = static_cast<char>(63 + n) + std::string((n * (n - 1) / 2 + 5) / 6, 63);
    for (const auto [u, v] : sketch.edges) {
      const std::size_t bit = v * (v - 1) / 2 + u;
      text[1 + bit / 6] = static_cast<char>(text[1 + bit / 6] + (32 >> bit % 6));
    }
    require_read_back(text + "\n", sketch, text.size(), InputFormat::graph6, {.x = "0.001"});
  });
}

TEST(RoundTrip, DimacsAndMatrixMarket) {
  check_seeded([] {
    const Sketch sketch = numbered_sketch(1);
    std::string dimacs = fmt::format("c a graph\np edge {} {}\n", sketch.names.size(), sketch.edges.size());
    std::string matrix = fmt::format("%%MatrixMarket matrix coordinate real general\n{0} {0} {1}\n",
                                     sketch.names.size(), sketch.edges.size());
    for (std::size_t e = 0; e < sketch.edges.size(); ++e) {
      const std::string entry =
          fmt::format("{} {} {}\n", sketch.edges[e].u + 1, sketch.edges[e].v + 1, sketch.x(e));
      dimacs += "e " + entry;
      matrix += entry;
    }
    require_read_back(dimacs, sketch, start_of_last_line(dimacs) + 4, InputFormat::dimacs);
    require_read_back(matrix, sketch, start_of_last_line(matrix) + 4, InputFormat::matrix_market);
  });
}

TEST(RoundTrip, PrefLibInBothForms) {
  check_seeded([] {
    Sketch sketch = numbered_sketch(1);
    std::ranges::sort(sketch.edges, {}, [](Edge edge) { return std::pair(edge.u, edge.v); });
    const bool old = drawn_below(2) == 1;
    std::string text =
        fmt::format(fmt::runtime(old ? "{},{}\n" : "# NUMBER ALTERNATIVES: {}\n# NUMBER EDGES: {}\n"),
                    sketch.names.size(), 2 * sketch.edges.size());
    for (std::string& name : sketch.names) {
      text += fmt::format(fmt::runtime(old ? "{0},Pair {0}\n" : "# ALTERNATIVE NAME {0}: Pair {0}\n"), name);
      name.insert(0, "Pair ");
    }
    for (std::size_t e = sketch.edges.size(); e-- > 0;) {
      const Vertex base = old ? 0 : 1;
      text += fmt::format("{1},{0},0.0005\n{0},{1},{2}e-4\n", sketch.edges[e].u + base,
                          sketch.edges[e].v + base, 10 * sketch.thousandths[e] - 5);
    }
    require_read_back(text, sketch, start_of_last_line(text) + 4, InputFormat::wmd);
  });
}

TEST(RoundTrip, Networkx) {
  check_seeded([] {
    const Sketch sketch = numbered_sketch(0);
    std::string text;
    for (const std::string& name : sketch.names)
      text += fmt::format("{0} {0} {{}}\n", name);  // a loop declares its vertex
    for (std::size_t e = 0; e < sketch.edges.size(); ++e) {
      text += fmt::format("{} {} {{'label': 'a, b', 'weight': {}}}\n", sketch.edges[e].u, sketch.edges[e].v,
                          sketch.x(e));
    }
    require_read_back(text, sketch, 0, InputFormat::networkx);
  });
}

TEST(RoundTrip, NodeLink) {
  check_seeded([] {
    const Sketch sketch = awkward_sketch();
    const bool by_position = drawn_below(2) == 1;
    const auto end = [&](Vertex v) {
      return by_position ? nlohmann::json(v) : nlohmann::json(sketch.names[v]);
    };
    const char* list = drawn_below(2) == 1 ? "links" : "edges";
    nlohmann::json document;
    for (const std::string& name : sketch.names) document["nodes"].push_back({{"id", name}});
    for (std::size_t e = 0; e < sketch.edges.size(); ++e) {
      document[list].push_back({{"source", end(sketch.edges[e].u)},
                                {"target", end(sketch.edges[e].v)},
                                {"x", sketch.thousandths[e] / 1000.0}});
    }
    const std::string text = document.dump(drawn_below(3) - 1, ' ', drawn_below(2) == 1);
    require_read_back(text, sketch, text.size(), InputFormat::node_link);
  });
}

TEST(RoundTrip, Graphml) {
  check_seeded([] {
    const Sketch sketch = awkward_sketch();
    const auto id = [&](Vertex v) {
      std::string text;
      for (const char c : sketch.names[v])
        text += static_cast<unsigned char>(c) < 0x80 ? fmt::format("&#{};", int{c}) : std::string(1, c);
      return text;
    };
    std::string text =
        "<graphml><key id='d0' for='edge' attr.name='weight'/><graph edgedefault='undirected'>\n";
    for (Vertex v = 0; v < sketch.names.size(); ++v) text += fmt::format("<node id='{}'/>\n", id(v));
    for (std::size_t e = 0; e < sketch.edges.size(); ++e) {
      text += fmt::format("<edge source='{}' target='{}'><data key='d0'>{}</data></edge>\n",
                          id(sketch.edges[e].u), id(sketch.edges[e].v), sketch.x(e));
    }
    text += "</graph></graphml>";
    require_read_back(text, sketch, text.size(), InputFormat::graphml);
  });
}

}  // namespace
}  // namespace rcrs::test
