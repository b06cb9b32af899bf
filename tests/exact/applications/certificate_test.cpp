// The sample certificate was worked out on paper, so these tests use no solver.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "rcrs/exact/checker.hpp"
#include "tests/support/files.hpp"

namespace rcrs::detail {
namespace {

std::string sample_certificate() {
  return test::contents_of(test::source_path("tests/release/stored/certificate-1.json"));
}

/// The sample with the value at each JSON pointer replaced.
std::string forged(const std::vector<std::pair<std::string, std::string>>& changes) {
  nlohmann::json document = nlohmann::json::parse(sample_certificate());
  for (const auto& [pointer, value] : changes) {
    document[nlohmann::json::json_pointer(pointer)] = nlohmann::json::parse(value);
  }
  return document.dump();
}

std::string rule_broken_by(const std::vector<std::pair<std::string, std::string>>& changes) {
  return check_certificate(forged(changes)).failure.value_or(BrokenRule{"none", ""}).rule;
}

TEST(Certificate, VersionOneIsAccepted) {
  const CertificateVerdict verdict = check_certificate(sample_certificate());
  EXPECT_FALSE(verdict.failure);
  EXPECT_EQ(verdict.lp_value, "11/2");
  EXPECT_EQ(verdict.vertex_count, 3U);
  EXPECT_EQ(rule_broken_by({{"/lp_value", R"("22/4")"}}), "none");
}

TEST(Certificate, ForgedInstancesAreCaught) {
  EXPECT_EQ(rule_broken_by({{"/vertices", R"(["a", "b", "a"])"}}), "graph");
  EXPECT_EQ(rule_broken_by({{"/edges/0/v", "0"}}), "graph");
  EXPECT_EQ(rule_broken_by({{"/edges/2/v", "0"}}), "graph");
  EXPECT_EQ(rule_broken_by({{"/edges/0/outcomes/1/p", R"("4/5")"}}), "laws");
  EXPECT_EQ(rule_broken_by({{"/edges/0/outcomes/1/p", R"("-1/2")"}}), "laws");
  EXPECT_EQ(rule_broken_by({{"/edges/0/outcomes/1/value", R"("-4")"}}), "laws");
  EXPECT_EQ(rule_broken_by({{"/edges/1/cost", R"("-1")"}}), "laws");
  EXPECT_EQ(rule_broken_by({{"/problem", R"("query-commit")"}}), "laws");
  EXPECT_EQ(rule_broken_by({{"/edges/0/threshold", R"("7")"}}), "thresholds");
  EXPECT_EQ(rule_broken_by({{"/edges/0/cost", R"("0")"}}), "thresholds");
  EXPECT_EQ(rule_broken_by({{"/atoms/0/value", R"("8")"}}), "atoms");
  EXPECT_EQ(rule_broken_by({{"/atoms/1/p", R"("3/4")"}}), "atoms");
  EXPECT_EQ(rule_broken_by({{"/atoms/2/edge", "2"}}), "atoms");
  EXPECT_EQ(rule_broken_by({{"/atoms/4", R"({"edge":2,"p":"0","value":"1","x":"0"})"}}), "atoms");
  EXPECT_EQ(rule_broken_by({{"/atoms", "[]"}, {"/rows", "[]"}, {"/orders", "[]"}, {"/lp_value", R"("0")"}}),
            "atoms");
}

TEST(Certificate, ForgedOrdersAreCaught) {
  EXPECT_EQ(rule_broken_by({{"/orders/1/atoms", "[0,3]"}}), "order-atoms");
  EXPECT_EQ(rule_broken_by({{"/orders/1/atoms", "[0,2,2]"}}), "order-atoms");
  EXPECT_EQ(rule_broken_by({{"/orders/0/atoms", "[1,0,2]"}}), "order-values");
  EXPECT_EQ(rule_broken_by({{"/orders/0/atoms", "[1,2]"}}), "order-values");
  EXPECT_EQ(rule_broken_by({{"/orders/0/weight", R"("1")"}}), "order-weights");
  EXPECT_EQ(rule_broken_by({{"/orders/0/weight", R"("-1")"}, {"/orders/1/weight", R"("2")"}}),
            "order-weights");
  EXPECT_EQ(rule_broken_by({{"/orders/4/weight", R"("1/3")"}, {"/orders/5/weight", R"("2/3")"}}),
            "marginals");
  EXPECT_EQ(rule_broken_by({{"/atoms/1/x", R"("1/2")"}, {"/lp_value", R"("13/2")"}}), "marginals");
  EXPECT_EQ(rule_broken_by({{"/lp_value", R"("6")"}}), "primal-value");
}

TEST(Certificate, ForgedDualsAreCaught) {
  EXPECT_EQ(rule_broken_by({{"/rows/3/vertex", "2"}}), "row-atoms");
  EXPECT_EQ(rule_broken_by({{"/rows/3/atoms", "[0,0]"}}), "row-atoms");
  EXPECT_EQ(rule_broken_by({{"/rows/4", R"({"vertex":0,"atoms":[],"price":"-1"})"}}), "dual-sign");
  EXPECT_EQ(rule_broken_by({{"/rows/3/price", R"("0")"}, {"/rows/2/price", R"("3/2")"}}), "dual-cover");
  EXPECT_EQ(rule_broken_by({{"/rows/2/price", R"("2")"}}), "dual-value");
}

TEST(Certificate, AFeasiblePointThatIsNotOptimalIsCaught) {
  EXPECT_EQ(rule_broken_by({{"/orders/2/atoms", "[0,1]"},
                            {"/orders/3/atoms", "[0]"},
                            {"/orders/5/atoms", "[]"},
                            {"/atoms/3/x", R"("0")"},
                            {"/lp_value", R"("4")"}}),
            "dual-value");
}

TEST(Certificate, MalformedTextNamesThePlace) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "not JSON"},
      {"[]", "must be an object"},
      {"{}", "lacks \"format\""},
      {R"({"format": "a", "format": "b"})", "twice"},
      {std::string(100'000, '['), "nested"},
      {forged({{"/format", R"("other")"}}), "format must be"},
      {forged({{"/version", "2"}}), "reads version 1"},
      {forged({{"/problem", R"("prophet")"}}), "problem must be"},
      {forged({{"/lp_value", "5.5"}}), "lp_value must be a string"},
      {forged({{"/lp_value", R"("011/2")"}}), "leading zeros"},
      {forged({{"/lp_value", R"("-")"}}), "must be a fraction"},
      {forged({{"/lp_value", R"("1/-2")"}}), "must be a fraction"},
      {forged({{"/lp_value", R"("1/0")"}}), "denominator of 0"},
      {forged({{"/lp_value", '"' + std::string(20'001, '1') + '"'}}), "digits"},
      {forged({{"/rows", "3"}}), "rows must be an array"},
      {forged({{"/rows/1/atoms/2", "4"}}), "rows[1].atoms[2] must be below 4"},
      {forged({{"/edges/0/u", "-1"}}), "edges[0].u must be a whole number"}};
  for (const auto& [text, message] : cases) {
    EXPECT_THAT([&text = text] { check_certificate(text); },
                testing::ThrowsMessage<MalformedCertificate>(testing::HasSubstr(message)));
  }
}

TEST(Certificate, SumsThatGrowWithoutEndAreRefused) {
  nlohmann::json document = nlohmann::json::parse(sample_certificate());
  // The denominators 10^9000 + k share only small factors, so each term lengthens the sum by 9,000 digits.
  for (int k = 10; k < 30; ++k) {
    document["edges"][0]["outcomes"].push_back(
        {{"p", "1/1" + std::string(8998, '0') + std::to_string(k)}, {"value", "0"}});
  }
  EXPECT_THROW(check_certificate(document.dump()), OversizedCertificate);
}

// The parser once looked through a whole array after each of its objects, which took hours on this.
TEST(Certificate, AMillionObjectsAreRead) {
  std::string text = R"({"remarks": [{})";
  for (int i = 0; i < 1'000'000; ++i) text += ",{}";
  EXPECT_FALSE(check_certificate(text + "]," + sample_certificate().substr(1)).failure);
}

TEST(Certificate, TheCheckerIncludesNoSolverCode) {
  for (const std::string file : {"include/rcrs/exact/checker.hpp", "certificates/checker.cpp",
                                 "certificates/document.hpp", "certificates/document.cpp"}) {
    std::istringstream lines(test::contents_of(test::source_path("exact/" + file)));
    for (std::string line; std::getline(lines, line);) {
      if (!line.starts_with("#include")) continue;
      EXPECT_THAT(line,
                  testing::Not(testing::AnyOf(testing::HasSubstr("gmp"), testing::HasSubstr("<rcrs/"))));
      if (line.find('"') == std::string::npos) continue;
      EXPECT_THAT(line,
                  testing::AnyOf(testing::EndsWith("/checker.hpp\""), testing::EndsWith("/document.hpp\"")));
    }
  }
}

}  // namespace
}  // namespace rcrs::detail
