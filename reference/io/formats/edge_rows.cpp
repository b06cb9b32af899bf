// A graph in memory, which needs no parsing.
#include "reference/io/formats/formats.hpp"
#include "reference/io/roles.hpp"

namespace rcrs {

detail::Listing detail::read_edge_rows(const EdgeRows& given, const ReadOptions& options) {
  using enum EdgeRows::Kind;
  if (given.kind == matrix && given.columns.size() != 1) fail_at(0, "a matrix has one number in each entry");
  Listing listing;
  listing.names = given.names;
  for (const Edge ends : given.rows) {
    const auto line = static_cast<LineNumber>(before_first_row + listing.rows.size() + 1);
    if (std::max(ends.u, ends.v) >= given.names.size()) fail_at(line, "an end is no vertex; add its name");
    listing.add_row(ends, line);
  }
  for (const auto& [title, cells] : given.columns) {
    if (cells.size() != given.rows.size())
      fail_at(0, "the column {} needs one cell for each row", excerpt(title));
    Attribute& attribute = listing.attributes.emplace_back(title.empty() ? "x" : title);
    for (RowId row = 0; row < cells.size(); ++row) attribute.set(row, trimmed(cells[row]));
  }
  listing.unnamed_attributes = given.columns.size() == 1 && given.columns[0].first.empty();
  listing.directed = given.is_directed;
  listing.refuses_loops = given.kind == table && !options.drop_loops;
  listing.rows_may_be_outcomes = given.kind == table;
  listing.is_multigraph = given.kind == multigraph;
  if (given.kind == matrix) settle_adjacency(listing, options);
  listing.may_have_placeholder_weights = given.kind == matrix;
  return listing;
}

std::pair<std::size_t, std::size_t> columns_of_ends(const std::vector<std::string>& titles,
                                                    const ReadOptions& options) {
  using namespace detail;
  std::map<Role, std::vector<std::size_t>> columns;
  for (std::size_t i = 0; i < titles.size(); ++i) columns[role_of(titles[i])].push_back(i);
  const std::vector<std::size_t>&u = columns[Role::u], &v = columns[Role::v], &others = columns[Role::other];
  if (u.size() == 1 && v.size() == 1) return {u[0], v[0]};
  if (!u.empty() || !v.empty() || others.size() < 2)
    throw InputError("the table needs one column for each end of an edge; call them u and v");
  if (options.notice) {
    options.notice(fmt::format("took the columns {} and {} for the ends; call the right ones u and v",
                               excerpt(titles[others[0]]), excerpt(titles[others[1]])));
  }
  return {others[0], others[1]};
}

}  // namespace rcrs
