// Every property, as a test of its own.
#include <gtest/gtest.h>

#include <cctype>

#include "properties/property.hpp"
#include "rcrs/properties/gtest.hpp"

namespace rcrs::detail {

// GoogleTest looks for this name.
void PrintTo(const Property& property, std::ostream* out) { *out << property.name; }

namespace {

#ifdef __SANITIZE_ADDRESS__
constexpr std::size_t cases_per_property =
    20;  // each is several times slower, and the plain build runs them all
#else
constexpr std::size_t cases_per_property = 100;
#endif

class Suite : public ::testing::TestWithParam<Property> {};

TEST_P(Suite, Holds) {
  const PropertyResult result = check(GetParam(), {}, {.cases = cases_per_property});
  EXPECT_FALSE(result.failure) << result.failure.value_or("");
  EXPECT_EQ(result.cases, cases_per_property);
}

std::string test_name_of(const ::testing::TestParamInfo<Property>& info) {
  std::string name = info.param.name.substr(0, 70);
  std::ranges::replace_if(name, [](unsigned char c) { return std::isalnum(c) == 0; }, '_');
  return name;
}

INSTANTIATE_TEST_SUITE_P(Paper, Suite, ::testing::ValuesIn(all_properties({})), test_name_of);

TEST(OtherSchemes, HalfHasEveryPropertyOfAScheme) {
  EXPECT_TRUE(has_properties(half(), fraction(1, 2), {.cases = 15}));
}

TEST(OtherSchemes, AFalseClaimFailsTheAssertion) {
  EXPECT_FALSE(has_properties(half(), fraction(8, 15), {.filter = "theorem 1:"}));
  EXPECT_THROW(check_properties(half(), 0, {.filter = "no such property"}), InputError);
}

}  // namespace
}  // namespace rcrs::detail
