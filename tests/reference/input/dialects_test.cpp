// One random instance, with one side or two, is written in every dialect. It must read back, and no line of
// its data may go unnoticed.
#include <fmt/format.h>

#include <numeric>

#include "tests/reference/input/sketch.hpp"

namespace rcrs::test {
namespace {

struct Share {
  int u, v;
  std::string x;
};

/// Both sides are numbered from 1, and every number has an edge.
struct Assignment {
  bool two_sided = drawn_below(2) == 1;
  int height = 2 + drawn_below(5);
  int width = two_sided ? 2 + drawn_below(5) : height;
  std::vector<Share> shares;

  Assignment() {
    for (int u = 1; u <= height; ++u) {
      for (int v = two_sided ? 1 : u + 1; v <= width; ++v) {
        const bool is_needed = two_sided ? v == std::min(u, width) || u == std::min(v, height) : v == u + 1;
        if (is_needed || drawn_below(3) == 0)
          shares.push_back({u, v, fmt::format("0.0{}", 11 + drawn_below(89))});
      }
    }
  }

  std::multiset<std::string> expected() const {
    std::vector<std::string> names;
    for (int u = 1; u <= height; ++u) names.push_back((two_sided ? "r" : "") + std::to_string(u));
    for (int v = 1; two_sided && v <= width; ++v) names.push_back("c" + std::to_string(v));
    std::vector<Edge> edges;
    std::vector<Rational> values;
    for (const auto& [u, v, x] : shares) {
      edges.push_back({static_cast<Vertex>(u - 1), static_cast<Vertex>(v - 1 + (two_sided ? height : 0))});
      values.push_back(fraction(std::stoi(x.substr(2)), 1000));
    }
    return contents({Graph(names, edges), values});
  }
};

/// In `head`, {0} and {1} are the sides' sizes, {2} the larger one, {3} the edges' number and {4} the
/// vertices, each written as `vertex`. In `row`, {0} and {1} are the ends, {2} is x and {3} the row's number.
struct Dialect {
  std::string head, row, tail{}, vertex{};
};

const std::vector<Dialect> dialects{
    {"", "{0} {1} {2}\n"},
    {"u,v,x\r\n", "{0},{1},{2}\r\n", "Total,,0.5\r\n"},
    {"i;j;weight\n;;share\n", "{0};{1};{2}\n"},
    {",source,target,weight\n", "{3},{0}.0,{1}.0,{2}\n"},
    {"\"from\" \"to\" \"x\"\n", "\"{3}\" {0} {1} {2}\n"},
    {"edge,x\n", "\"({0}, {1})\",{2}\n"},
    {"", "{0}\u00A0{1}\u00A0{2}\n"},
    {"{2} {3}\n", "{0} {1} {2}\n"},
    {"", "{0} {1} {{'weight': np.float64({2})}}\n"},
    {"{{\n", "({0}, {1}): {2},\n", "}\n"},
    {"# Objective value = 1\n", "x[{0},{1}] {2}\n", "y[1] 1\nslack 0\n"},
    {"", "x_{0}_{1} {2}\n"},
    {"", "flow({0}_{1}) = {2}\n"},
    {"name,solution\n", "x({0},{1}),{2}\n"},
    {"Optimal - objective value 1\n  0 cap(1,2)  1  0\n  1 cap(2,3)  1  0\n", "  {3} x({0},{1})  {2}  -0\n"},
    {"solution status: optimal solution found\nobjective value:  1\n", "x#{0}#{1}  {2} \t(obj:1)\n"},
    {"Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 1\n# Columns {3}\n",
     "x({0},{1}) {2}\n", "# Rows 1\ncap(1,2) 1\n\n# Dual solution values\nFeasible\n# Columns 1\nx(1,2) 0\n"},
    {"Columns\n    Index Status  Lower  Upper  Primal  Dual  Name\n",
     "  {3}  BS  0  inf  {2}  -0  x({0},{1})\n",
     "Rows\n  0  UB  -inf  1  1  2  cap(1,2)\n\nModel status: Optimal\n"},
    {"Problem:    m\nStatus:     OPTIMAL\n\n   No.   Row name   St   Activity\n     1 cap[1,2]  NU  1\n\n   "
     "No. Column "
     "name  St   Activity     Lower bound\n",
     "  {3} share_of_edge[{0},{1}]\n    B  {2}  0\n", "\nEnd of output\n"},
    {"p edge {2} {3}\n", "e {0} {1} {2}\n"},
    {"%%MatrixMarket matrix coordinate real general\n{0} {1} {3}\n", "{0} {1} {2}\n"},
    {"% sym weighted\n", "{0} {1} {2}\n"},
    {"# Infomap\n*Vertices\n{4}*Links\n", "{0} {1} {2}\n", "", "{0} \"{0}\"\n"},
    {"graph [\n{4}", "edge [ source {0} target {1} weight NP.FLOAT64({2}) ]\n", "]\n", "node [ id {0} ]\n"},
    {"<graphml><key id='w' for='node' attr.name='weight'/><graph>\n{4}",
     "<edge source='{0}' target='{1}'><data key='w'>{2}</data></edge>\n", "</graph></graphml>\n",
     "<node id='{0}'/>\n"},
    {"{{\"nodes\": [{4}], \"edges\": [\n",
     "{{\"source\": \"{0}\", \"target\": \"{1}\", \"age\": NaN, \"attributes\": {{\"weight\": {2}}}}},\n",
     "]}\n", "{{\"key\": \"{0}\"}},"}};

/// The lines of data stand apart from what surrounds them.
struct Document {
  std::string head;
  std::vector<std::string> rows;
  std::string tail;
  /// A further line of data, whose first end is new, with this x.
  std::function<std::string(const std::string&)> new_row;

  std::string text() const { return std::accumulate(rows.begin(), rows.end(), head) + tail; }
};

Document as_list(const Assignment& instance, const Dialect& dialect) {
  const int order = std::max(instance.height, instance.width);
  std::string vertices;
  for (int v = 1; v <= order; ++v) vertices += fmt::format(fmt::runtime(dialect.vertex), v);
  Document document{
      fmt::format(fmt::runtime(dialect.head), instance.height, instance.width, order, instance.shares.size(),
                  vertices),
      {},
      dialect.tail,
      [&](const std::string& x) { return fmt::format(fmt::runtime(dialect.row), 9, 1, x, 99); }};
  for (const auto& [u, v, x] : instance.shares)
    document.rows.push_back(fmt::format(fmt::runtime(dialect.row), u, v, x, document.rows.size()));
  return document;
}

Document as_labelled_matrix(const Assignment& instance) {
  const std::string gap = one_of({",", "\t", ";"}), zero = one_of({"0", "0.0", "NA"});
  std::vector cells(instance.height, std::vector(instance.width, zero));
  for (const auto& [u, v, x] : instance.shares) {
    cells[u - 1][v - 1] = x;
    if (!instance.two_sided) cells[v - 1][u - 1] = x;
  }
  Document document{one_of({"", "worker"}), {}, "", [=](const std::string& x) {
                      return fmt::format("9{}{}\n", gap, fmt::join(std::vector(cells[0].size(), x), gap));
                    }};
  for (int v = 1; v <= instance.width; ++v) document.head += gap + std::to_string(v);
  document.head += "\n";
  for (const auto& row : cells)
    document.rows.push_back(fmt::format("{}{}{}\n", document.rows.size() + 1, gap, fmt::join(row, gap)));
  return document;
}

Document in_some_dialect(const Assignment& instance) {
  const auto choice = static_cast<std::size_t>(drawn_below(static_cast<int>(dialects.size()) + 3));
  return choice < dialects.size() ? as_list(instance, dialects[choice]) : as_labelled_matrix(instance);
}

TEST(Dialects, AnInstanceOfOneSideOrTwoReadsBack) {
  check_seeded(
      [] {
        const Assignment instance;
        const std::string text = in_some_dialect(instance).text();
        RC_LOG() << text;
        RC_ASSERT(contents(parse_instance(text, {.two_sided = instance.two_sided})) == instance.expected());
        // Without the option, two sides are told apart all the same, or a message names it.
        const std::string unasked = reading(text) + notices(text);
        if (unasked.find("two_sided") == std::string::npos)
          RC_ASSERT(contents(parse_instance(text)) == instance.expected());
      },
      1000);
}

TEST(Dialects, AChangedOrAddedLineChangesTheResultOrIsRefused) {
  check_seeded(
      [] {
        const Assignment instance;
        const ReadOptions options{.two_sided = instance.two_sided};
        Document document = in_some_dialect(instance);
        const std::string before = reading(document.text(), options);
        RC_ASSERT(!before.starts_with("error: "));

        const std::string x =
            one_of({"0.125", "1.0000000000000009", "0,125", "1e-3", "7", "-0.5", "1/8", "0.1.2"});
        const auto row = document.rows.begin() + drawn_below(static_cast<int>(document.rows.size()));
        if (drawn_below(2) == 1) {
          document.rows.insert(row + 1, one_of({"", "", "** ", "-"}) + document.new_row(x));
        } else {
          const auto is_here = [&](const Share& share) { return row->find(share.x) != std::string::npos; };
          row->replace(row->find(std::ranges::find_if(instance.shares, is_here)->x), 5, x);
        }
        RC_LOG() << document.text();
        RC_ASSERT(reading(document.text(), options) != before);
      },
      2000);
}

}  // namespace
}  // namespace rcrs::test
