// A % in a header divides a column by 100 only if it is the column's unit.
#include "tests/reference/input/reading.hpp"

namespace rcrs::test {
namespace {

std::string cost_under(const std::string& header) { return "u,v,p,value," + header + "\na,b,1,9,2\n"; }

TEST(PercentInAHeader, IsAUnitOnItsOwn) {
  for (const char* header : {"cost %", "cost (%)", "cost [in %]", "% cost", "cost_%", "cost (% of value)",
                             "cost (0-100%)", "cost (net; %)"}) {
    EXPECT_EQ(reading(cost_under(header), {}, Problem::price_of_information), "a-b 9@1 cost 1/50") << header;
  }
}

TEST(PercentInAHeader, IsARemarkAfterANumberOrAmongWords) {
  for (const char* header :
       {"cost (incl. 20% VAT)", "cost (+7.5 %)", "cost [95% CI]", "cost (plus a % fee)"}) {
    EXPECT_EQ(reading(cost_under(header), {}, Problem::price_of_information), "a-b 9@1 cost 2") << header;
    EXPECT_THAT(notices(cost_under(header), {}, Problem::price_of_information),
                testing::HasSubstr("for a remark"));
  }
  EXPECT_EQ(reading(cost_under("fee at 5%"), {.cost = "fee at 5%"}, Problem::price_of_information),
            "a-b 9@1 cost 2");
}

}  // namespace
}  // namespace rcrs::test
