#include "tests/reference/input/reading.hpp"
#include "tests/support/files.hpp"

namespace rcrs::test {
namespace {

using testing::HasSubstr;

TEST(Table, ReadsTheSameHoweverItWasSaved) {
  for (const char* text : {
           "u v x\na b 1/2\nb c 1/4\nd\n",
           "a b 0.5\nb c 0.25\nd",
           "  a   b\t.5  # a remark\n\n# a comment\nb c 25e-2\nd # alone\n",
           "u,v,x\r\na,b,0.5\r\n,,\r\nb,c,0.25\r\nd,,\r\n",
           "u, v, x,\ra, b, 50%,\rb, c, 25 %,\rd\r",
           "U;V;X\na;b;0,5\nb;c;0,25\nd;;\n",
           "a;b;0,5\nb;c;0,25\nd\n",
           "a b 0,5\nb c 0,25\nd\n",
           "\"u\",\"v\",\"x\"\n\"a\",\"b\",\"0,5\"\n\"b\",\"c\",\"0,25\"\n\"d\",\"\",\"\"\n",
           "Source\tTarget\tNote\tWeight\na\tb\t\t0.5\nb\tc\ttwo words\t0.25\nd\t\t\t\n",
           "u\tv\tx\na\t\tb\t\t0.5\nb c\t0.25\nd\n",
           "u\t\tv\t\tx\na\t\tb\t\t0.5\nb\tc\t0.25\nd\n",
           "Probability,From,To\n0.5,a,b\n0.25,b,c\n,d,\n",
           "u,v,Probability (%)\na,b,50\nb,c,25\nd\n",
           ",source,target,weight\n0,a,b,0.5\n1,b,c,0.25\n2,d,,\n",
           "Pool of 3 March, second draft\n\nu,v,x\na,b,0.5\nb,c,0.25\nd\n",
           "\"Draft\" of 2024\nu v x\na b 0.5\nb c 0.25\nd\n",
           "sep=|\nu|v|x\na|b|0.5\nb|c|0.25\nd\n",
           "```csv\nu,v,x\na,b,0.5\nb,c,0.25\nd\n```\n",
           "% sym weighted\na b 0.5\nb c 0.25\nd\n",
           "# weight source target\n0.5 a b\n0.25 b c\nd\n",
           "donor,patient,weight\na,b,0.5\nb,c,0.25\nd\n",
           "u,v,x,note\na,b,0.5,\"two\nlines, \"\"quoted\"\"\"\nb,c,0.25\nd\n",
           "u v x\na b 1/2\nu v x\nb c 1/4\nb a 0.5\nd\n",
           "\xEF\xBB\xBFu,v,x\na\xC2\xA0,b,0.5\nb,c,0.25\nd\n",
       }) {
    EXPECT_EQ(reading(text), "a,b,c,d: a-b 1/2, b-c 1/4") << text;
  }
}

TEST(Table, KeepsAwkwardNames) {
  EXPECT_EQ(reading("New York,São Paulo,0.5\nC#,room #2,0.5\n"),
            "New York,São Paulo,C#,room #2: New York-São Paulo 1/2, C#-room #2 1/2");
  EXPECT_EQ(reading("\"#1\" \"a \"\"b\"\"\" 1\n"), "#1,a \"b\": #1-a \"b\" 1");
  EXPECT_EQ(reading("O'Neil 5\" 1\n01 1 1\n"), "O'Neil,5\",01,1: O'Neil-5\" 1, 01-1 1");
  EXPECT_EQ(reading("u v 1/2\nv x 1/2\n"), "u,v,x: u-v 1/2, v-x 1/2");
  EXPECT_EQ(reading("0,0 0,1 0.5\n0,1 1,1 0.5\n"), "0,0,0,1,1,1: 0,0-0,1 1/2, 0,1-1,1 1/2");
  EXPECT_EQ(reading("a b 1/2\nb c 1/4\nb w 1/4\n"), "a,b,c,w: a-b 1/2, b-c 1/4, b-w 1/4");
  EXPECT_EQ(reading("a\nb\nc\nc a 1\n"), "a,b,c: c-a 1");
}

TEST(Table, FindsItsDelimiterBelowManyLoneNames) {
  std::string text;
  for (int v = 0; v < 300; ++v) text += std::to_string(v) + "\n";
  EXPECT_THAT(reading(text + "0 1 1/2\n"), testing::EndsWith("298,299: 0-1 1/2"));
}

std::string widened(const std::u16string& text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    for (const int shift : {big_endian ? 8 : 0, big_endian ? 0 : 8})
      bytes += static_cast<char>(unit >> shift);
  }
  return bytes;
}

TEST(Table, ReadsEveryEncoding) {
  const std::string expected = "Zoë,€: Zoë-€ 1";
  for (const bool big_endian : {false, true}) {
    EXPECT_EQ(reading(widened(u"\uFEFFZoë\t€\t1\r\n", big_endian)), expected);
    EXPECT_EQ(reading(widened(u"u,v,x\nZoë,€,1\n", big_endian)), expected);
    EXPECT_EQ(reading(widened(u"\uFEFFa \U0001F600 1", big_endian)), "a,😀: a-😀 1");
    EXPECT_THAT(reading(widened(u"\uFEFFa b 1\nc d 1", big_endian) + "x"), refused(2, "UTF-16"));
  }
  EXPECT_EQ(reading("Zo\xEB \x80 1\n"), expected);
  EXPECT_THAT(notices("Zo\xEB \x80 1\n"), HasSubstr("Windows-1252"));
  EXPECT_EQ(reading("\xB3 b 1\n", {.encoding = "windows-1250"}), "ł,b: ł-b 1");
  EXPECT_THAT(reading("Zoë a 1/2\nZo\xEB b 1/2\n"), refused(2, "UTF-8", "`encoding"));
  EXPECT_THAT(reading("Zo\xEB b 1/2\nZoë a 1/2\n"), refused(1, "UTF-8", "`encoding"));
  EXPECT_THAT(reading("a b 1\n", {.encoding = "no-such"}), refused(0, "unknown"));
  EXPECT_THAT(reading("PK\x03\x04"), refused(0, "workbook", "CSV"));
  EXPECT_THAT(reading(std::string("a b 1/2\nb c 1/2\n\0", 17)), refused(3, "binary"));
}

TEST(Table, NamesTheOptionThatSettlesAnAmbiguity) {
  const std::string letters = "u v\nv w\n";
  EXPECT_THAT(reading(letters), refused(1, "header or an edge", "header_line = 0"));
  EXPECT_EQ(reading(letters, {.header_line = 0}), "u,v,w: u-v 1/2, v-w 1/2");
  EXPECT_EQ(reading(letters, {.header_line = 1}), "v,w: v-w 1");
  EXPECT_THAT(reading("a b 1/2\nu v x\nb c 1/2\n"), refused(1, "could be an edge", "header_line = 2"));
  EXPECT_THAT(reading("a b share\nb c 1/2\n"), refused(1, "header", "header_line = 1"));
  EXPECT_EQ(reading("left,right\n1,2\n", {.header_line = 1}), "1,2: 1-2 1");

  const std::string hashes = "u,v,x\n#1,#2,0.5\n#2,b,0.5\n";
  EXPECT_THAT(reading(hashes), refused(2, "comment", "comments = false"));
  EXPECT_EQ(reading(hashes, {.comments = false}), "#1,#2,b: #1-#2 1/2, #2-b 1/2");
  EXPECT_THAT(notices("a b 1/2\n#b c 1/2\n"), HasSubstr("line 2: skipped as a comment"));
  EXPECT_THAT(reading("a # 1/2\nb c 1/2\n"), refused(1, "comment", "comments = false"));

  EXPECT_THAT(reading("u v weight p\na b 1 1/2\n"), refused(0, "'weight' and 'p'", "`x"));
  EXPECT_EQ(reading("u v weight p\na b 1 1/2\n", {.x = "P"}), "a,b: a-b 1/2");
  EXPECT_THAT(reading("u v share\na b 0.5\n"), refused(0, "`x = share`", "x = degrees"));
  EXPECT_EQ(reading("u v share\na b 0.5\n", {.x = "degrees"}), "a,b: a-b 1");
  EXPECT_THAT(reading("a b 7 1/2\n"), refused(1, "no header", "`columns"));
  EXPECT_EQ(reading("a b 7 1/2\n", {.columns = {"v", "u", "year", "x"}}), "a,b: b-a 1/2");
  EXPECT_THAT(reading("a|b|1\nb|c|0\n"), refused(1, "delimiter", "`delimiter"));
  EXPECT_EQ(reading("a|b|1\n", {.delimiter = '|'}), "a,b: a-b 1");
}

TEST(Table, RefusesBadRowsByTheirLine) {
  EXPECT_THAT(reading(" \n"), refused(0, "empty"));
  EXPECT_THAT(reading("# nothing\nu v x\n"), refused(0, "no vertices"));
  EXPECT_THAT(reading("a b 1/2\r\n\r\nb c -1/4\r\n"), refused(3, "negative"));
  EXPECT_THAT(reading("a b 1/2\rb b 1/4\r"), refused(2, "loop", "drop_loops"));
  EXPECT_THAT(reading("a b 1/2\nb a 1/4\n"), refused(2, "repeated", "line 1"));
  EXPECT_THAT(reading("u v x\n\"a\nb\" c 1\nd e 1/0\n"), refused(4, "denominator"));
  EXPECT_THAT(reading("a b nan\nb c 1/2\n"), refused(1, "'nan' is not a number"));
  EXPECT_THAT(reading("u,v,x\na,b,\n"), refused(2, "has no x"));
  EXPECT_THAT(reading("u,v,x\na,b,0,5\n"), refused(2, "4 cells", "quotes"));
  EXPECT_THAT(reading("u,v,x\na,b,0.5\nc,,0.5\n"), refused(3, "no 'v'"));
  EXPECT_THAT(reading("u,v,x\na,b,0.5\nb c 0.5\n"), refused(3, "delimiter"));
  EXPECT_THAT(reading("u v x\nNew York b 1\n"), refused(2, "4 cells", "quotes"));
  EXPECT_THAT(reading("u v x\na b 1/2\n\"b c 1/2\n"), refused(3, "never closed"));
  EXPECT_THAT(reading("a b 1/2\nb c"), refused(2, "2 cells"));
  EXPECT_THAT(reading("a b 1/2\nb"), refused(2, "cut short"));
  EXPECT_THAT(reading("u p value\na 1/2 1\n"), refused(1, "u and v"));
}

TEST(Table, SaysWhatItAssumed) {
  EXPECT_EQ(notices("u v x\na b 1/2\nc\n"), "");
  EXPECT_THAT(notices("My pool\nu v x\na b 1\n"), HasSubstr("skipped 1 line above the header"));
  EXPECT_THAT(notices("Petersen\na b 1/3\n"), HasSubstr("read 'Petersen' as a vertex"));
  EXPECT_THAT(reading("Petersen\n0 1 1/3\n"), refused(1, "a title", "format = table"));
  EXPECT_THAT(reading("u,v,x\na,b,1\nExported on Monday\n"), refused(3, "a remark"));
  EXPECT_THAT(notices("u v year\na b 1999\n"), HasSubstr("ignored the numbers in 'year'"));
  EXPECT_THAT(notices("a b 1/2\nb a 1/2\n"), HasSubstr("merged 1 repeat"));
  EXPECT_THAT(notices("Source,Target,Type\na,b,Directed\nb,b,Directed\n"),
              testing::AllOf(HasSubstr("directed arcs"), HasSubstr("dropped 1 loop")));
  EXPECT_EQ(reading("a b 1\nc c 1\n", {.drop_loops = true}), "a,b,c: a-b 1");
}

TEST(ReadInstance, NamesTheFile) {
  const Scratch scratch;
  const auto message = [](const std::string& path) {
    try {
      return outline(read_instance(path));
    } catch (const InputError& error) {
      return std::string(error.what());
    }
  };
  EXPECT_THAT(message(scratch.write("bad.txt", "a b 1\nc d oops\n")), HasSubstr("bad.txt: line 2: "));
  EXPECT_THAT(message(scratch.path("absent")), HasSubstr("absent: cannot read: No such file"));
  EXPECT_THAT(message(scratch.path("")), HasSubstr("directory"));
  EXPECT_THAT(message("/dev/zero"), HasSubstr("binary"));
  EXPECT_THAT(message(scratch.write("cut.wmd", "17,108\n")), HasSubstr("declares 17 names but has 0"));
  const std::string huge = scratch.write("huge.txt", "a b 1\n");
  std::filesystem::resize_file(huge, (std::uintmax_t{1} << 31U) + 1);  // sparse, so it takes no room
  EXPECT_THROW(read_instance(huge), LimitError);
}

}  // namespace
}  // namespace rcrs::test
