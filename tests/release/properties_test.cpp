// Users pick properties by name with a filter, so each name of a release still finds its property.
#include <gtest/gtest.h>

#include "rcrs/properties/suite.hpp"
#include "tests/support/files.hpp"

namespace {

TEST(Release010, PropertyNames) {
  std::ifstream names(rcrs::test::source_path("tests/release/property-names-0.1.0.txt"));
  int count = 0;
  for (std::string name; std::getline(names, name); ++count) {
    EXPECT_NO_THROW(
        rcrs::check_properties(rcrs::prune_greedy(), rcrs::fraction(8, 15), {.cases = 1, .filter = name}));
  }
  EXPECT_GT(count, 50);
}

}  // namespace
