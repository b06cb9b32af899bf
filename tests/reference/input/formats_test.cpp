#include "rcrs/reference/read.hpp"
#include "tests/reference/input/reading.hpp"

namespace rcrs::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

TEST(Graph6, ReadsTheExampleOfItsSpecification) {
  EXPECT_EQ(reading("DQc\n", {.x = "0"}), "0,1,2,3,4: 0-2 0, 1-3 0, 0-4 0, 3-4 0");
  EXPECT_EQ(reading(">>graph6<<A_"), "0,1: 0-1 1");
  EXPECT_EQ(reading("@\n"), "0");
  // 63 vertices take the long count. The last of their 1953 pairs is the third bit of character 326.
  EXPECT_THAT(reading("~??~" + std::string(325, '?') + "G\n"), testing::EndsWith(",62: 61-62 1"));
}

TEST(Graph6, HoldsManyGraphsAndGivesEachNoticeOnce) {
  int told = 0;
  Catalogue catalogue(">>graph6<<BW\r\nBw\r\n", {.notice = [&](const std::string&) { ++told; }},
                      std::in_place);
  ASSERT_EQ(catalogue.size(), 2U);
  EXPECT_EQ(catalogue.label(0), "BW");
  EXPECT_EQ(outline(catalogue.take_instance(1)), "0,1,2: 0-1 1/2, 0-2 1/2, 1-2 1/2");
  EXPECT_EQ(outline(catalogue.take_instance(0)), "0,1,2: 0-2 1/2, 1-2 1/2");
  EXPECT_EQ(told, 1);
  EXPECT_THAT(reading("BW\nBw\n"), refused(0, "2 graphs"));
}

TEST(Graph6, RefusesDamage) {
  EXPECT_THAT(reading("DQc\nDQ"), refused(2, "takes 2 characters"));
  EXPECT_THAT(reading("DQcc\n"), refused(1, "has 3", "`format`"));
  EXPECT_THAT(reading("DQd\n"), refused(1, "pad"));
  EXPECT_THAT(reading("DQc\nD1c\n"), refused(2, "not graph6"));
  EXPECT_THAT(reading("DQc\nnot a graph\n"), testing::StartsWith("error: line 2"));
  EXPECT_THAT(reading("&DI?AO?\n"), refused(1, "digraph6", "nauty-underlyingg"));
  EXPECT_EQ(reading("DQc\n", {.format = InputFormat::table}), "DQc");
}

TEST(Dimacs, ReadsEdgesWeightsAndIsolatedVertices) {
  EXPECT_EQ(reading("c a path\nc\np edge 4 2\nn 1 7\ne 1 2\ne 3 2\n"), "1,2,3,4: 1-2 1/2, 3-2 1/2");
  EXPECT_EQ(reading("p col 2 3\ne 1 2 0.25\ne 2 1 0.25\ne 1 1 9\n"), "1,2: 1-2 1/4");
  EXPECT_THAT(notices("p edge 12 1\ne 3 1"), HasSubstr("cut short"));
  EXPECT_THAT(reading("p edge 3 2\ne 1 2\n"), refused(1, "declares 2 edges but has 1"));
  EXPECT_THAT(reading("p edge 3 1\ne 1 2\ne 2 3\n"), refused(1, "declares 1 edges but has 2"));
  EXPECT_THAT(reading("p edge 3 1\ne 0 2\n"), refused(2, "'0'"));
  EXPECT_THAT(reading("p edge 3 1\ne 1 4\n"), refused(2, "'4'"));
  EXPECT_THAT(reading("p edge 3 2\ne 1 2 0.5\ne 2 3\n"), refused(3, "has no x"));
  EXPECT_THAT(reading("e 1 2\ne 2 3\n", {.normalize = true}), refused(1, "problem line"));
  EXPECT_THAT(reading("p cnf 3 1\n1 2 0\n"), refused(1, "'cnf'"));
  EXPECT_EQ(reading("c p 1/2\np e 1/2\n"), "c,p,e: c-p 1/2, p-e 1/2");
}

TEST(MatrixMarket, ReadsCoordinatesAndArrays) {
  const auto matrix = [](const std::string& rest) { return "%%MatrixMarket matrix " + rest; };
  EXPECT_EQ(reading(matrix("coordinate pattern symmetric\n% note\n\n3 3 1\n3 1\n")), "1,2,3: 3-1 1");
  const std::string general = matrix("Coordinate REAL General\n2 2 3\n1 2 2.5e-01\n2 1 0.25\n2 2 -4\n");
  EXPECT_EQ(reading(general), "1,2: 1-2 1/4");
  EXPECT_THAT(notices(general), AllOf(HasSubstr("directed"), HasSubstr("1 loop"), HasSubstr("1 repeat")));
  EXPECT_EQ(reading(matrix("array real symmetric\n3 3\n0\n0.5\n0.0e+00\n0\n0.25\n0\n")),
            "1,2,3: 2-1 1/2, 3-2 1/4");
  EXPECT_EQ(reading(matrix("array real general\n2 3\n0\n0.5\n0\n0\n0.25\n0\n")),
            "r1,r2,c1,c2,c3: r2-c1 1/2, r1-c3 1/4");
  EXPECT_THAT(reading(matrix("coordinate integer general\n2 2 2\n1 2 1\n2 1 2\n")),
              refused(4, "repeated", "`x"));
  EXPECT_THAT(reading(matrix("coordinate complex general\n")), refused(1, "complex"));
  EXPECT_THAT(reading(matrix("coordinate real skew-symmetric\n")), refused(1, "skew"));
  EXPECT_THAT(reading(matrix("coordinate pattern symmetric\n2 3 0\n")), refused(2, "square"));
  EXPECT_THAT(reading(matrix("coordinate pattern general\n2 2 1\n1 2 5\n")), refused(3, "left over"));
  EXPECT_THAT(reading(matrix("coordinate real general\n2 2 1\n1 2\n")), refused(3, "missing"));
}

TEST(PrefLib, PairsMutualPositiveArcsInBothForms) {
  const std::string current =
      "# DATA TYPE: wmd\n# NUMBER ALTERNATIVES: 4\n# NUMBER EDGES: 7\n# ALTERNATIVE NAME 1: Pair 1\n# "
      "ALTERNATIVE NAME 2: Pair 2\n"
      "# ALTERNATIVE NAME 3: Pair 3\n# ALTERNATIVE NAME 4: "
      "Donor\n1,2,1.0\n1,3,1.0\n1,4,0.0\n2,1,0.5\n2,3,1.0\n3,2,1.0\n4,1,1.0\n";
  const std::string old =
      "4,7\n1,Pair 1 \n2,Pair 2 \n3,Pair 3 \n4,Donor \n2,1,1\n0,3,0\n3,0,1\n0,1,1\n0,2,1\n1,0,0.5\n1,2,1\n";
  for (const std::string& pool : {current, old}) {
    EXPECT_EQ(reading(pool, {.p = "0.3"}, Problem::query_commit),
              "Pair 1-Pair 2 3/2@3/10; Pair 2-Pair 3 2@3/10");
    EXPECT_EQ(reading(pool, {.normalize = true}),
              "Pair 1,Pair 2,Pair 3,Donor: Pair 1-Pair 2 3/7, Pair 2-Pair 3 4/7");
    EXPECT_THAT(notices(pool), HasSubstr("paired 4 of 7 directed arcs into 2 edges"));
    EXPECT_THAT(reading(pool, {}, Problem::query_commit), refused(0, "p is missing", "`p"));
    EXPECT_THAT(reading(pool + "1,2,1\n"), refused(0, "declares 7 arcs but has 8"));
  }
  EXPECT_THAT(reading("2,1\n1,a\n2,b\n1,2,1\n"), refused(4, "'2'"));
  EXPECT_THAT(reading("2,2\n1,a\n2,b\n0,1,1\n0,1,2\n"), refused(5, "repeated"));
  EXPECT_EQ(reading("2,2\n1,a\n2,a\n0,1,0.25\n1,0,0.25\n"), "1,2: 1-2 1/2");
}

TEST(Networkx, ReadsDictionaries) {
  EXPECT_EQ(reading("# made by networkx\na b {'weight': 0.1, 'note': 'x, }: \\' y', 'tags': [1, {'weight': "
                    "2}]}\nb c {\"weight\": Fraction(1, 3)}\n"
                    "c d {'weight': np.float64(1e-05)}\nd d {}\n"),
            "a,b,c,d: a-b 1/10, b-c 1/3, c-d 1/100000");
  EXPECT_EQ(reading("(0, 0) (0, 1) {}\n"), "(0, 0),(0, 1): (0, 0)-(0, 1) 1");
  EXPECT_EQ(reading("New York,O'Hare,{'p': 0.5, 'value': 3}\n", {}, Problem::query_commit),
            "New York-O'Hare 3@1/2");
  EXPECT_THAT(reading("a b {'weight': 0.5}\nb c {}\n"), refused(2, "has no x"));
  EXPECT_THAT(reading("a b {'weight': 0.5}\nb c {'weight': 0."), refused(2, "cut short"));
  EXPECT_THAT(reading("a b {'weight': 0.5, 'weight': 0.25}\n"), refused(1, "twice"));
  EXPECT_THAT(reading("New York b {}\n"), refused(1, "two names"));
}

TEST(NodeLink, FindsEndsByIdOrByPosition) {
  EXPECT_EQ(
      reading(
          R"({"graph": {"nodes": 9}, "edges": [{"source": 1, "weight": 0.1, "data": {"weight": 1}, "target": 0}],
                        "nodes": [{"id": 1}, {"id": 2, "pos": [0, 1]}, {"id": 0}]})"),
      "1,2,0: 1-0 1/10");
  EXPECT_EQ(
      reading(
          R"({"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0, "value": "1/3"}]})"),
      "a,b: b-a 1/3");
  EXPECT_EQ(reading(R"({"nodes": [{}, {}, {}], "links": [[2, 0, 1e-30]]})"),
            "0,1,2: 2-0 1/1" + std::string(30, '0'));
  EXPECT_EQ(
      reading(R"({"nodes": [{"id": [0, 1]}, {"id": "b"}], "links": [{"source": [0, 1], "target": "b"}]})"),
      "(0, 1),b: (0, 1)-b 1");
  EXPECT_EQ(reading(R"({"links": [{"source": "a", "target": "b"}]})"), "a,b: a-b 1");
  const std::string positions =
      R"({"directed": true, "nodes": [{"id": "2"}, {"id": "1"}, {"id": "0"}], "links": [{"source": 0, "target": 1}]})";
  EXPECT_EQ(reading(positions), "2,1,0: 2-1 1");
  EXPECT_THAT(notices(positions), AllOf(HasSubstr("positions"), HasSubstr("directed")));
}

TEST(NodeLink, RefusesDamage) {
  EXPECT_THAT(reading("{\"nodes\": [\"a\"],\n\"links\": [\n{\"source\": \"a\", \"target\": \"b\"}]}"),
              refused(3, "'b' is no node"));
  EXPECT_THAT(reading(R"({"nodes": ["a", "a"], "links": []})"), refused(1, "twice"));
  EXPECT_THAT(reading(R"({"nodes": ["a"]})"), refused(0, "links or edges"));
  EXPECT_THAT(reading(R"({"nodes": ["a"], "links": [], "edges": []})"), refused(1, "second list"));
  EXPECT_THAT(reading(R"({"links": [{"source": "a"}]})"), refused(1, "no target"));
  EXPECT_THAT(reading(R"({"nodes": ["a\u0000"], "links": []})"), refused(1, "not text"));
  EXPECT_THAT(reading("{\"nodes\": [\"a\"], \"links\": []}\n{}"), refused(2, "malformed"));
}

std::string graphml_with(const std::string& keys, const std::string& graph) {
  return "<?xml version='1.0'?>\n<graphml xmlns='http://graphml.graphdrawing.org/xmlns'>" + keys +
         "\n<graph edgedefault='undirected'>\n" + graph + "</graph></graphml>\n";
}

TEST(Graphml, ReadsKeysDefaultsAndNestedGraphs) {
  const std::string text = graphml_with(
      "<key id='n' for='node' attr.name='weight'><default>9</default></key><key id='w' "
      "attr.name='weight'><default>0.25</default></key>"
      "<key id='i' for='edge' attr.name='weight'/>",
      "<edge source='a&amp;' target='g::b' directed='true'/><node id='a&amp;'/><!-- <node id='z'/> -->"
      "<node id='g'><graph edgedefault='undirected'><node id='g::b'/><node id='c'/>"
      "<edge source='c' target='g::b'><data key='i'> <![CDATA[0.1]]> </data></edge></graph></node>");
  EXPECT_EQ(reading(text), "a&,g,g::b,c: a&-g::b 1/4, c-g::b 1/10");
  EXPECT_THAT(notices(text), AllOf(HasSubstr("flattened"), HasSubstr("directed")));
  EXPECT_EQ(reading("<?xml version='1.0' encoding='ISO-8859-2'?><g:graphml xmlns:g='x'><g:graph><g:node "
                    "id='\xB3'/></g:graph></g:graphml>"),
            "ł");
}

TEST(Graphml, RefusesDamage) {
  EXPECT_THAT(reading(graphml_with("", "<node id='a'/>\n<edge source='a' target='b'/>")),
              refused(5, "'b' is no node"));
  EXPECT_THAT(reading(graphml_with("", "<node id='a'/><node id='a'/>")), refused(4, "twice"));
  EXPECT_THAT(reading(graphml_with("", "<node id='a'/><hyperedge/>")), refused(4, "hyperedge"));
  EXPECT_THAT(reading(graphml_with("", "<node id='a'/>edge source='a' target='a'/>")),
              refused(4, "does not belong"));
  EXPECT_THAT(reading(graphml_with("", "<node id='a'/><edge source='a' target='a'><data key='k'/></edge>")),
              refused(4, "not declared"));
  EXPECT_THAT(reading(graphml_with("<graph/>", "")), refused(3, "second graph"));
  EXPECT_THAT(reading(graphml_with("", "") + "<graphml/>"), refused(5, "more follows"));
  EXPECT_THAT(reading("<!DOCTYPE graphml [<!ENTITY a 'b'>]><graphml/>"), refused(1, "entity"));
  EXPECT_THAT(reading("<?xml version='1.0'?><svg/>"), refused(1, "not GraphML"));
}

}  // namespace
}  // namespace rcrs::test
