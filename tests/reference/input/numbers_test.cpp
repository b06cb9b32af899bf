#include "tests/reference/input/reading.hpp"

namespace rcrs::test {
namespace {

TEST(ParseRational, ReadsEverySpellingExactly) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"1/3", "1/3"},
      {"2/4", "1/2"},
      {"-6/4", "-3/2"},
      {"+7", "7"},
      {"025", "25"},
      {"010/012", "5/6"},
      {"0.1", "1/10"},
      {".5", "1/2"},
      {"5.", "5"},
      {"-0", "0"},
      {"0.000", "0"},
      {"1e-3", "1/1000"},
      {"2.5E+2", "250"},
      {"25%", "1/4"},
      {"12.5 %", "1/8"},
      {"100/3%", "1/3"},
      {" 1 / 3 ", "1/3"},
      {"9999999999999999999", "9999999999999999999"},
      {"18446744073709551616", "18446744073709551616"},
      {"2e19", "20000000000000000000"},
      {"1e-19", "1/10000000000000000000"},
      {"1e-20", "1/100000000000000000000"},
      {"0.33333333333333337", "33333333333333337/100000000000000000"}};
  for (const auto& [text, value] : cases) EXPECT_EQ(to_string(parse_rational(text)), value) << text;
}

TEST(ParseRational, RefusesWhatIsNoNumber) {
  for (const char* text :
       {"",    ".",   "-",     "%",    "e5",  "1e",  "1e+", "1/",    "/2",  "1/-2", "1/2/3", "0.5/2",
        "--1", "1 2", "1 1/2", "0x10", "nan", "inf", "1,5", "1.2.3", "5%%", "1/0",  "0/000", "1-Mar"}) {
    EXPECT_THROW(parse_rational(text), InputError) << text;
  }
}

TEST(ParseRational, StopsAtItsLimits) {
  EXPECT_EQ(parse_rational("1e-1000"), fraction(1, pow(Integer(10), 1000)));
  EXPECT_EQ(parse_rational(std::string(10'000, '9')) + 1, Rational(pow(Integer(10), 10'000)));
  for (const std::string& text :
       {std::string("1e-1001"), std::string("1e-999999999"), "1e" + std::string(30, '9'),
        std::string(10'001, '9'), "1/" + std::string(10'001, '9')}) {
    EXPECT_THROW(parse_rational(text), LimitError);
  }
}

std::string value_spelled(const std::string& first, const std::string& second,
                          const ReadOptions& options = {}) {
  return reading("u;v;p;value\na;b;1;" + first + "\nb;c;1;" + second + "\n", options, Problem::query_commit);
}

TEST(DecimalMarks, AreSettledByTheOtherCellsOrByAnOption) {
  EXPECT_EQ(value_spelled("1,234", "0,5"), "a-b 617/500@1; b-c 1/2@1");
  EXPECT_EQ(value_spelled("1,234", "0.5"), "a-b 1234@1; b-c 1/2@1");
  EXPECT_EQ(value_spelled("1.234", "2"), "a-b 617/500@1; b-c 2@1");
  EXPECT_EQ(value_spelled("1.234,5", "1 000"), "a-b 2469/2@1; b-c 1000@1");
  EXPECT_EQ(value_spelled("1,234.5", "1,000,000"), "a-b 2469/2@1; b-c 1000000@1");
  EXPECT_THAT(value_spelled("1,234", "2"), refused(2, "ambiguous", "decimal_mark"));
  EXPECT_THAT(value_spelled("1.234", "0,5"), refused(2, "ambiguous", "decimal_mark"));
  EXPECT_EQ(value_spelled("1,234", "2", {.decimal_mark = ','}), "a-b 617/500@1; b-c 2@1");
  EXPECT_EQ(value_spelled("1,234", "2", {.decimal_mark = '.'}), "a-b 1234@1; b-c 2@1");
  EXPECT_EQ(value_spelled("1.234", "0,5", {.decimal_mark = ','}), "a-b 1234@1; b-c 1/2@1");
  EXPECT_THAT(value_spelled("0.5", "2", {.decimal_mark = ','}), refused(2, "decimal comma"));
  EXPECT_THAT(value_spelled("1,2,3", "2"), refused(2, "not a number"));
}

}  // namespace
}  // namespace rcrs::test
