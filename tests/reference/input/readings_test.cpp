// Files that can be read in two ways, and numbers that solvers and pandas have bent.
#include "tests/reference/input/reading.hpp"

namespace rcrs::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

TEST(TwoReadings, TheLikelierIsTakenAndTheNoticeLeadsToTheOther) {
  struct Case {
    const char *text, *likelier, *option;
    ReadOptions options;
    const char* other;
  };
  for (const auto& [text, likelier, option, options, other] : std::vector<Case>{
           {"4 1\n1 2\n",
            "1,2,3,4: 1-2 1",
            "format = table",
            {.format = InputFormat::table},
            "4,1,2: 4-1 1/2, 1-2 1/2"},
           {"1 0.5 0\n0.5 1 0\n0 0 1\n",
            "1,2,3: 1-2 1/2",
            "format = table",
            {.x = "0", .drop_loops = true, .format = InputFormat::table},
            "1,0.5,0: 1-0.5 0"},
           {"0,1\nann,bo\n",
            "ann,bo: ann-bo 1",
            "header_line = 0",
            {.header_line = 0},
            "0,1,ann,bo: 0-1 1, ann-bo 1"},
           {"0,1\n5,7\n", "0,1,5,7: 0-1 1, 5-7 1", "header_line = 1", {.header_line = 1}, "5,7: 5-7 1"},
           {"oak,elm\nash,fir\n",
            "oak,elm,ash,fir: oak-elm 1, ash-fir 1",
            "header_line = 1",
            {.header_line = 1},
            "ash,fir: ash-fir 1"},
           {"buyer,seller\nash,fir\n",
            "ash,fir: ash-fir 1",
            "header_line = 0",
            {.header_line = 0},
            "buyer,seller,ash,fir: buyer-seller 1, ash-fir 1"},
           {"u,v\n1,2.0\n2,3\n",
            "1,2,3: 1-2 1/2, 2-3 1/2",
            "format = table",
            {.format = InputFormat::table},
            "1,2.0,2,3: 1-2.0 1, 2-3 1"},
           {"u,v\na,b # 2\n", "a,b: a-b 1", "comments = false", {.comments = false}, "a,b # 2: a-b # 2 1"},
       }) {
    EXPECT_EQ(reading(text), likelier) << text;
    EXPECT_THAT(notices(text), HasSubstr(option)) << text;
    EXPECT_EQ(reading(text, options), other) << text;
  }
}

TEST(TwoReadings, PlainListsStayPlain) {
  EXPECT_EQ(reading("worker1 job1\nworker2 job2\n"),
            "worker1,job1,worker2,job2: worker1-job1 1, worker2-job2 1");
  EXPECT_EQ(reading("donor,patient\npatient,nurse\n"),
            "donor,patient,nurse: donor-patient 1/2, patient-nurse 1/2");
  EXPECT_EQ(reading("0 1 0.5\n1 2 0.5\n0 2 0.5\n"), "0,1,2: 0-1 1/2, 1-2 1/2, 0-2 1/2");
  EXPECT_EQ(reading("# triangle\n1 2\n2 3\n3 1\n"), "1,2,3: 1-2 1/2, 2-3 1/2, 3-1 1/2");
  EXPECT_EQ(reading("# path\na,b\nb,c\n"), "a,b,c: a-b 1/2, b-c 1/2");
  EXPECT_EQ(reading("(0,0) (0,1) 0.5\n"), "(0,0),(0,1): (0,0)-(0,1) 1/2");
  EXPECT_EQ(reading("n_0_0 n_0_1 0.5\n"), "n_0_0,n_0_1: n_0_0-n_0_1 1/2");
  EXPECT_EQ(reading("1.0 1.1 0.5\n"), "1.0,1.1: 1.0-1.1 1/2");
  EXPECT_EQ(reading("u v x\n2 2.0 1/2\n"), "2,2.0: 2-2.0 1/2");  // As to_table writes it.
  EXPECT_EQ(reading("u v p value\ngraph\n[\na b 1 2\n", {}, Problem::prophet), "a-b 2@1");
  EXPECT_EQ(reading("graph b {}\n"), "graph,b: graph-b 1");
}

TEST(TwoReadings, NeitherIsTakenIfNeitherIsLikelier) {
  const std::string falling = "3 2\n2 1\n1 0\n";
  EXPECT_THAT(reading(falling), refused(1, "format = counted", "format = table"));
  EXPECT_EQ(reading(falling, {.format = InputFormat::counted}), "2,1,0: 2-1 1/2, 1-0 1/2");
  EXPECT_EQ(reading(falling, {.format = InputFormat::table}), "3,2,1,0: 3-2 1/2, 2-1 1/2, 1-0 1/2");
  const std::string rectangle = "1 1 0\n0 0 1\n";
  EXPECT_THAT(reading(rectangle), refused(1, "not square", "format = matrix"));
  EXPECT_EQ(reading(rectangle, {.format = InputFormat::matrix}),
            "r1,r2,c1,c2,c3: r1-c1 1/2, r1-c2 1/2, r2-c3 1");
  EXPECT_THAT(reading("x01 0.5\nx12 0.25\n"), refused(1, "unlike the two ends"));
  EXPECT_THAT(reading("ash\nbirch\n"), refused(1, "is no edge", "format = table"));
  EXPECT_THAT(reading("# settings\nport = 80\nrate = 0.5\n"),
              refused(2, "unlike the two ends", "format = table"));
}

TEST(Headers, TheEndsThatWereGuessedAreNamed) {
  const std::string text = "case,date,donor,recipient,weight\n1,2026-01-05,a,b,0.5\n";
  EXPECT_EQ(reading(text), "a,b: a-b 1/2");
  EXPECT_THAT(notices(text), HasSubstr("took 'donor' and 'recipient'"));
  EXPECT_EQ(reading("0,1,2\n0,1,0.5\n1,2,0.25\n"), "0,1,2: 0-1 1/2, 1-2 1/4");
  EXPECT_EQ(reading(",0,1\n0,5,6\n1,6,7\n"), "5,6,7: 5-6 1/2, 6-7 1/2");
  EXPECT_EQ(reading("tree,neighbour\nash,elm\nelm,fir\n"), "ash,elm,fir: ash-elm 1/2, elm-fir 1/2");
  EXPECT_EQ(reading("\"from\" \"to\"\n\"e1\" \"a\" \"b\"\n"), "a,b: a-b 1");
  EXPECT_EQ(reading("oak,elm\nT1,T2\nT2,T3\n"), "T1,T2,T3: T1-T2 1/2, T2-T3 1/2");
}

TEST(DeclaredSizes, AreHeldAgainstTheFile) {
  EXPECT_THAT(notices("5 3\n1 2\n2 3\n"), HasSubstr("format = counted"));
  EXPECT_THAT(reading("3 3\n1 2 0.5\n2 3 0.5\n"), refused(1, "declares 3 edges but has 2"));
  EXPECT_THAT(reading("3 2\n1 2 0.5\n2 9 0.5\n7 8 0.5\n"), refused(1, "declares 2 edges"));
  EXPECT_THAT(reading("% bip unweighted\n% 3 2 2\n1 1\n"), refused(2, "declares 3 edges but has 1"));
  EXPECT_THAT(reading("% bip unweighted\n% 1 2 2\n1 3\n"), refused(3, "'3'"));
  EXPECT_THAT(reading("% sym dynamic\n1 2 -1 5\n"), refused(1, "over time"));
  EXPECT_THAT(reading("*Vertices 2\n*Edges\n1 3\n"), refused(3, "'3'"));
  EXPECT_THAT(reading("*Vertices 3\n1 a\n2 b\n"), refused(3, "cut short"));
  EXPECT_THAT(reading("*Vertices 2\n*Matrix\n0 1\n1\n"), refused(2, "declares 4 entries but has 3"));
  EXPECT_THAT(reading(",a,b,c\na,0,1,0\nb,1,0,0\n"), refused(0, "cut short"));
  EXPECT_THAT(reading(",a,b\na,0,#REF!\nb,1,0\n"), refused(2, "is not a number"));
  EXPECT_THAT(reading("graph [ node [ id 1 ] edge [ source 1 target 2 ] ]"), refused(1, "'2' is no node"));
  EXPECT_THAT(reading("graph [ node [ id 1 ] ]\ngraph [ ]"), refused(2, "second graph"));
  EXPECT_THAT(reading("x[0,1] 0.5\nx[1,2] 0.5\nx[2,"), refused(3, "copy the file again"));

  EXPECT_THAT(reading("*Vertices 10000001\n*Edges\n"), past_limit("vertices"));
  EXPECT_THAT(reading("% bip unweighted\n% 1 9000000 9000000\n1 1\n"), past_limit("vertices"));
  EXPECT_THAT(reading("10000001 1\n1 2 0.5\n"), past_limit("vertices"));
  EXPECT_THAT(reading(":~~~~~~~~\n"), past_limit("vertices"));
  std::string nested = "graph [";
  for (int level = 0; level < 100; ++level) nested += " a [";
  EXPECT_THAT(reading(nested), past_limit("nesting"));
}

TEST(TwoSides, StayApart) {
  EXPECT_EQ(reading("*Vertices 3 1\n1 'a'\n2 b\n3 c\n*Matrix\n0.5 0.25\n"), "a,b,c: a-b 1/2, a-c 1/4");
  EXPECT_EQ(reading("*Vertices 2 1\n1 a\n2 a\n*Arcslist\n1 2\n"), "1,2: 1-2 1");
  EXPECT_EQ(reading("% bip unweighted\n1 1\n2 1\n", {.drop_loops = true}), "r1,r2,c1: r1-c1 1/2, r2-c1 1/2");
  EXPECT_EQ(reading("% bip unweighted\n1 1\n", {.delimiter = ' '}), "r1,c1: r1-c1 1");
  EXPECT_EQ(reading(",cook,drive\nann,0.5,0.25\nbo,0,0.5\n"),
            "ann,bo,cook,drive: ann-cook 1/2, ann-drive 1/4, bo-drive 1/2");
}

TEST(MutualArcs, AddValuesAndMultiplyProbabilities) {
  const std::string arcs = "from,to,p (%),value\nb,a,50,3\na,b,20,4\nb,c,50,1\nc,d,50,0\nd,c,50,2\n";
  EXPECT_EQ(reading(arcs, {.arcs = Arcs::mutual}, Problem::query_commit), "b-a 7@1/10");
  EXPECT_THAT(reading(arcs, {}, Problem::query_commit), refused(3, "repeated", "arcs = mutual"));
  EXPECT_EQ(reading("1 2\n2 1\n2 3\n", {.arcs = Arcs::mutual}), "1,2,3: 1-2 1");
  EXPECT_THAT(notices("1 2\n2 1\n2 3\n"), HasSubstr("arcs = mutual"));
  EXPECT_EQ(reading("0 0.25 0.5\n0.25 0 0\n0 0 0\n", {.arcs = Arcs::mutual}), "1,2,3: 1-2 1/2");
  EXPECT_EQ(reading("*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3\n", {.arcs = Arcs::mutual}), "1,2,3: 2-3 1");
  EXPECT_THAT(reading("1 2\n2 3\n", {.arcs = Arcs::mutual}), refused(0, "undirected", "drop `arcs`"));
  EXPECT_EQ(reading("2,1\n1,a\n2,b\n0,1,0.5\n", {.arcs = Arcs::undirected}), "a,b: a-b 1/2");
}

TEST(ParallelEdges, AreNeverOutcomes) {
  for (const char* text : {"a b {'p': 0.5, 'value': 2}\na b {'p': 0.5, 'value': 1}\n",
                           "source,target,key,p,value\na,b,0,0.5,2\na,b,1,0.5,1\n",
                           "graph [ multigraph 1 node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 p 0.5 "
                           "value 2 ] edge [ source 1 target 0 p 0.5 value 2 ] ]"}) {
    for (const Problem problem : {Problem::prophet, Problem::query_commit})
      EXPECT_THAT(reading(text, {}, problem), refused(0, "parallel")) << text;
  }
  EXPECT_EQ(reading("a b {'p': 0.5, 'value': 2}\nb a {'p': 0.5, 'value': 2}\n", {}, Problem::prophet),
            "a-b 2@1/2");
}

TEST(Tolerance, AcceptsRoundingAndSaysSo) {
  EXPECT_EQ(reading("a b -3e-11\n"), "a,b: a-b 0");
  EXPECT_THAT(notices("a b -3e-11\n"), HasSubstr("read as 0"));
  EXPECT_THAT(reading("a b -3e-11\n", {.tolerance = 0}), refused(1, "negative"));
  EXPECT_THAT(reading("a b -3e-8\n"), refused(1, "negative", "tolerance = 1e-6"));
  EXPECT_THAT(reading("a b -0.1\n"), AllOf(refused(1, "negative"), Not(HasSubstr("tolerance"))));
  // The suggestion covers the worst vertex, and not only the first.
  const std::string sums = "a b 1.00000002\nc d 1.00002\n";
  EXPECT_THAT(reading(sums), refused(1, "above 1", "tolerance = 1e-4"));
  EXPECT_EQ(reading(sums, {.tolerance = fraction(1, 10'000)}), "a,b,c,d: a-b 1, c-d 1");
  const std::string law = "u v p value\na b 1.00000002 3\n";
  EXPECT_THAT(reading(law, {}, Problem::prophet), refused(2, "above 1", "tolerance = 1e-6"));
  EXPECT_EQ(reading(law, {.tolerance = fraction(1, 1'000'000)}, Problem::prophet), "a-b 3@1");
  EXPECT_THAT(reading(sums, {.tolerance = 1}), refused(0, "below 1"));
}

TEST(SimilarNames, GetANotice) {
  for (const char* text : {"u,v\nAnn,b\nann,c\n", "u,v\nÉva,b\néva,c\n",
                           "u,v\nNew York,b\nNew\xC2\xA0York,c\n", "u,v\nNew  York,b\nNew York,c\n"}) {
    EXPECT_THAT(notices(text), HasSubstr("differ only in case or in spaces")) << text;
  }
  EXPECT_THAT(notices("u,v\nAnn,b\nAnna,c\n"), Not(HasSubstr("differ only")));
}

}  // namespace
}  // namespace rcrs::test
