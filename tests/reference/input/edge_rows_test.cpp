// Graphs in memory.
#include "tests/reference/input/reading.hpp"

namespace rcrs::test {
namespace {

using Kind = EdgeRows::Kind;

std::string reading_rows(Kind kind, std::vector<Edge> rows, std::vector<std::string> cells,
                         ReadOptions options = {}) {
  try {
    const EdgeRows given{kind, false, {"a", "b", "c"}, std::move(rows), {{"weight", std::move(cells)}}};
    Catalogue catalogue(given, options);
    return options.p ? outline(catalogue.take_stochastic_graph(0, Problem::prophet))
                     : outline(catalogue.take_instance(0));
  } catch (const InputError& error) {
    return std::string("error: ") + error.what();
  }
}

testing::Matcher<std::string> refused_at_row(int row, const std::string& cause) {
  return testing::AllOf(testing::StartsWith("error: row " + std::to_string(row) + ": "),
                        testing::HasSubstr(cause));
}

TEST(EdgeRows, EachKindHasItsOwnLoopsAndRepeats) {
  EXPECT_EQ(reading_rows(Kind::graph, {{0, 1}, {2, 2}}, {"0.1", "1"}), "a,b,c: a-b 1/10");
  EXPECT_THAT(reading_rows(Kind::table, {{0, 1}, {2, 2}}, {"0.1", "1"}), refused_at_row(2, "is a loop"));
  EXPECT_EQ(reading_rows(Kind::table, {{0, 1}, {0, 1}}, {"3", "5"}, {.p = "1/4"}), "a-b 5@1/4 3@1/4");
  EXPECT_THAT(reading_rows(Kind::multigraph, {{0, 1}, {0, 1}}, {"3", "3"}, {.p = "1/4"}),
              refused_at_row(2, "parallel to the one on row 1"));
  EXPECT_EQ(reading_rows(Kind::matrix, {{0, 1}, {1, 0}, {1, 2}, {2, 1}}, {"1", "1", "1", "1"}),
            "a,b,c: a-b 1/2, b-c 1/2");
  EXPECT_EQ(reading_rows(Kind::matrix, {{0, 1}, {1, 0}}, {"1/4", "1/4"}, {.arcs = Arcs::mutual}),
            "a,b,c: a-b 1/2");
}

TEST(EdgeRows, RowsThatDoNotFitAreRefused) {
  EXPECT_THAT(reading_rows(Kind::graph, {{0, 3}}, {"1"}), refused_at_row(1, "no vertex"));
  EXPECT_THAT(reading_rows(Kind::graph, {{0, 1}}, {}), refused(0, "one cell for each row"));
  EXPECT_THROW(Catalogue(EdgeRows{Kind::matrix}, {}), InputError);
}

TEST(EdgeRows, TitlesShowTheEnds) {
  using Columns = std::pair<std::size_t, std::size_t>;
  EXPECT_EQ(columns_of_ends({"note", "Target", "source"}), Columns(2, 1));
  EXPECT_EQ(columns_of_ends({"id", "donor", "p", "patient"}), Columns(1, 3));
  EXPECT_THROW(columns_of_ends({"u", "donor", "patient"}), InputError);
}

}  // namespace
}  // namespace rcrs::test
