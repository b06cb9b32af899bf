// Files that look like a list of edges and are something else, or something more. Each refusal's remedy
// works.
#include "tests/reference/input/reading.hpp"

namespace rcrs::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

TEST(TwoSides, ThatShareTheirNumbersAreRefusedUntilTheyAreNamed) {
  for (const auto& [text, graph] : std::vector<std::pair<const char*, const char*>>{
           {"worker,task,x\n1,2,0.5\n2,3,0.5\n", "r1,r2,c2,c3: r1-c2 1/2, r2-c3 1/2"},
           {"source,target,weight\n1,1,0.5\n1,2,0.5\n", "r1,c1,c2: r1-c1 1/2, r1-c2 1/2"},
           {"x[0,1] 1\nx[1,0] 1\n", "r0,r1,c0,c1: r0-c1 1, r1-c0 1"},
           {"x[1,2] 1\nx[2,3] 1\n", "r1,r2,c2,c3: r1-c2 1, r2-c3 1"},
           {"{('a', 'a'): 0.5, ('a', 'b'): 0.5}\n", "r:a,c:a,c:b: r:a-c:a 1/2, r:a-c:b 1/2"},
           {"0.5 0.25\n0 0.5\n", "r1,r2,c1,c2: r1-c1 1/2, r1-c2 1/4, r2-c2 1/2"},
           {",ASH,ELM\nash,0,0.5\nelm,0.25,0\n", "ash,elm,ASH,ELM: ash-ELM 1/2, elm-ASH 1/4"},
           {"worker,2,3\n1,0.5,0.25\n2,,0.5\n", "r1,r2,c2,c3: r1-c2 1/2, r1-c3 1/4, r2-c3 1/2"},
           {"%%MatrixMarket matrix coordinate real symmetric\n2 2 2\n1 1 0.5\n2 1 0.25\n",
            "r1,r2,c1,c2: r1-c1 1/2, r2-c1 1/4, r1-c2 1/4"}}) {
    EXPECT_THAT(reading(text), AllOf(refused(0, "`two_sided"), Not(HasSubstr("normalize")))) << text;
    EXPECT_EQ(reading(text, {.two_sided = true}), graph) << text;
  }
  EXPECT_EQ(reading("worker,task,x\n1,2,0.5\n2,3,0.5\n", {.arcs = Arcs::undirected}),
            "1,2,3: 1-2 1/2, 2-3 1/2");
  EXPECT_EQ(reading("0.5 0.25\n0.25 0.5\n", {.drop_loops = true}), "1,2: 1-2 1/4");
}

TEST(TwoSides, ThatAreApartAlreadyKeepTheirNames) {
  EXPECT_EQ(reading("ann pack 0.5\nbo\n", {.two_sided = true}), "ann,pack,bo: ann-pack 1/2");
  EXPECT_EQ(reading("*Vertices 3 1\n*Edges\n1 2\n3 1\n", {.two_sided = true}), "1,2,3: 1-2 1/2, 1-3 1/2");
  EXPECT_EQ(reading("2,2\n1,a\n2,b\n0,1,0.5\n1,0,0.25\n", {.two_sided = true}),
            "r:a,r:b,c:a,c:b: r:a-c:b 1/2, r:b-c:a 1/4");
  EXPECT_EQ(reading("Bg\n", {.two_sided = true}), "r0,r1,c1,c2: r0-c1 1, r1-c2 1");
}

TEST(Solutions, LoseNoVariable) {
  EXPECT_THAT(reading("x[0,1] 0.5\nx[1,2] none\n"), refused(2, "no variable and value"));
  EXPECT_THAT(reading("x[0,1] 0.5\nx[1,2] 0.25 x[2,3] 0.25\n"), refused(2, "no variable and value"));
  EXPECT_THAT(reading("x[0,1] 0.5\nx[1,2] 0.5\n2 3 0.25\n"), refused(3, "no variable"));
  EXPECT_THAT(reading("var,lb,value\n\"x[0,1]\",0,0.5\n"), refused(2, "no variable and value"));
  EXPECT_THAT(reading("solution status: infeasible\nno solution available\n"), refused(1, "infeasible"));
  const std::string two = "y[0,1] 1\nz[0,1] 0.5\n";
  EXPECT_THAT(reading(two), refused(0, "`x = y`", "`x = z`"));
  EXPECT_EQ(reading(two, {.x = "z"}), "0,1: 0-1 1/2");
  EXPECT_EQ(reading("x.0.1 0.5\nx_a_b = 0.25\n"), "0,1,a,b: 0-1 1/2, a-b 1/4");
}

TEST(Names, ThatMayBeNoVertexAreRefused) {
  for (const char* text :
       {"u,v,x\n1,2,0.5\nnan,3,0.25\n", "u,v,x\n1,2,0.5\n3e3,3,0.25\n", "u,v,x\na,b,0.5\nTotal,-,0.5\n",
        "\"u\",\"v\",\"x\"\n\"a\",\"b\",0.5\nNA,\"c\",0.25\n"}) {
    EXPECT_THAT(reading(text), refused(3, "could be a vertex", "format = table")) << text;
    EXPECT_THAT(reading(text, {.format = InputFormat::table}), Not(HasSubstr("error"))) << text;
  }
  EXPECT_EQ(reading("u,v,x\nEU,NA,0.5\n"), "EU,NA: EU-NA 1/2");
  EXPECT_EQ(reading("u v x\n1 NA 1/2\n3e3 Total 1/2\n"), "1,NA,3e3,Total: 1-NA 1/2, 3e3-Total 1/2");
  EXPECT_THAT(reading("u,v,x\na,b,0.5\nb\u00A0c\u00A00.25\n"), refused(3, "no-break"));
  EXPECT_EQ(reading("a b 0.5\nb\u00A0c\u00A00.25\n"), "a,b,c: a-b 1/2, b-c 1/4");
}

TEST(Columns, ThatCouldBeTheEndsAreNotChosenAtRandom) {
  const std::string pool = "pair,patient,donor\n1,O,A\n2,A,O\n";
  EXPECT_THAT(reading(pool), refused(1, "one column for each end", "`columns`"));
  EXPECT_EQ(reading(pool, {.columns = {"id", "u", "v"}}), "O,A: O-A 1");
  const std::string relations = "ash pp birch\nbirch pp cedar\n";
  EXPECT_THAT(reading(relations, {.x = "degrees"}), refused(1, "SIF", "u,relation,v"));
  EXPECT_EQ(reading(relations, {.columns = {"u", "relation", "v"}}),
            "ash,birch,cedar: ash-birch 1/2, birch-cedar 1/2");
  EXPECT_EQ(reading("edge,x,note\n\"(0, 1)\",0.5,checked\n"), "0,1: 0-1 1/2");
  const std::string counts = ",A,B\nann,1,2\nbo,3,4\n";
  EXPECT_THAT(reading(counts), refused(2, "format = matrix", "format = table"));
  EXPECT_EQ(reading(counts, {.format = InputFormat::table}), "1,2,3,4: 1-2 1, 3-4 1");
  EXPECT_EQ(reading(counts, {.x = "0", .format = InputFormat::matrix}),
            "ann,bo,A,B: ann-A 0, ann-B 0, bo-A 0, bo-B 0");
  EXPECT_THAT(reading("[(0, 1, 0), (1, 2, 0)]\n"), refused(1, "multigraph", "x = degrees"));
}

TEST(Spreadsheets, MayHaveUnitsTotalsAndMoney) {
  EXPECT_EQ(reading("from,to,p,value\n,,%,USD\na,b,50,\"$1,200.50\"\nb,c,25,$3\nTotal,,,\"$1,203.50\"\n", {},
                    Problem::query_commit),
            "a-b 2401/2@1/2; b-c 3@1/4");
  EXPECT_EQ(reading("u;v;p;value\na;b;0,5;1.200,50\u00A0€\n", {}, Problem::query_commit), "a-b 2401/2@1/2");
  EXPECT_THAT(reading("u,v,p,value\na,b,1,$5\nb,c,1,€5\n", {}, Problem::query_commit),
              refused(3, "one currency"));
  EXPECT_THAT(reading("u,v,x\na,b,0.5\nTotal,,0.5\nb,c,0.5\n"), refused(3, "totals"));
  EXPECT_EQ(reading(",pack,sort,Total\nann,0.5,0.25,0.75\nbo,0,0.5,0.5\nTotal,0.5,0.75,1.25\n"),
            "ann,bo,pack,sort: ann-pack 1/2, ann-sort 1/4, bo-sort 1/2");
  EXPECT_EQ(reading("Source,Target,Type,Weight\na,b,Directed,0.25\nb,a,Directed,0.25\nb,c,Undirected,0.125\n",
                    {.arcs = Arcs::mutual}),
            "a,b,c: a-b 1/2, b-c 1/8");
}

}  // namespace
}  // namespace rcrs::test
