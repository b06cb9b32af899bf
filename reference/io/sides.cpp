// Two sides that share their names, as worker 3 and task 3 do.
#include <algorithm>

#include "reference/io/quantities.hpp"

namespace rcrs::detail {
namespace {

/// For each vertex, whether it is a first end and whether it is a second end.
std::vector<std::array<bool, 2>> sides_of(const Listing& listing) {
  std::vector<std::array<bool, 2>> is_on(listing.names.size());
  for (const auto [u, v] : listing.rows) is_on[u][0] = is_on[v][1] = true;
  return is_on;
}

void part_sides(Listing& listing, const ReadOptions& options) {
  listing.directed = false;
  const auto is_on = sides_of(listing);
  if (std::ranges::count(is_on, std::array{true, true}) == 0) return;
  std::array<std::vector<std::string>, 2> names;
  std::vector<std::array<Vertex, 2>> copies(is_on.size());
  for (const std::size_t side : {0U, 1U}) {
    for (Vertex v = 0; v < is_on.size(); ++v) {
      if (!is_on[v][side] && (side == 1 || is_on[v][1]))
        continue;  // An isolated vertex joins the first side.
      copies[v][side] = static_cast<Vertex>(names[0].size() + names[1].size());
      names[side].push_back(listing.names[v]);
    }
  }
  for (Edge& ends : listing.rows) ends = {copies[ends.u][0], copies[ends.v][1]};
  listing.names = names_of_two_sides(std::move(names[0]), names[1]);
  options.notice("the two sides share names, so first ends have r in front and second ends have c");
}

/// Whether the numbers are a fractional matching of two sides, in which some loop has a share.
bool is_assignment(const Listing& listing, const Attribute& numbers) {
  std::vector<std::array<double, 2>> sums(listing.names.size());
  bool uses_loop = false;
  for (RowId row = 0; row < listing.rows.size(); ++row) {
    const auto [u, v] = listing.rows[row];
    const double x = to_double(number_in(numbers.at(row)).value_or(0));
    sums[u][0] += x;
    sums[v][1] += x;
    if (std::max(sums[u][0], sums[v][1]) > 1.02) return false;  // People round to two digits.
    uses_loop = uses_loop || (u == v && x > 0);
  }
  return uses_loop;
}

bool loops_suggest_two_sides(const Listing& listing) {
  if (std::ranges::none_of(listing.rows, [](Edge ends) { return ends.u == ends.v; })) return false;
  for (const Attribute& numbers : listing.attributes) {
    if ((listing.unnamed_attributes || holds_numbers(role_of(numbers.name()))) &&
        is_assignment(listing, numbers))
      return true;
  }
  // In a table of all pairs, each number that is on both sides meets itself.
  auto is_on = sides_of(listing);
  for (const auto [u, v] : listing.rows) is_on[u][0] &= u != v;
  return listing.rows_may_be_outcomes && number_on_both_sides(listing) &&
         std::ranges::count(is_on, std::array{true, true}) == 0;
}

}  // namespace

std::vector<std::string> names_of_two_sides(std::vector<std::string> rows,
                                            const std::vector<std::string>& columns) {
  NameIndex seen(rows.size() + 1);
  for (const std::string& name : rows) seen.add(name);
  const std::size_t height = rows.size();
  rows.insert(rows.end(), columns.begin(), columns.end());
  if (std::ranges::none_of(columns, [&](const std::string& name) { return seen.find(name).has_value(); }))
    return rows;
  for (std::size_t i = 0; i < rows.size(); ++i)
    rows[i] = fmt::format("{}{}{}", i < height ? 'r' : 'c', is_digits(rows[i]) ? "" : ":", rows[i]);
  return rows;
}

std::optional<Vertex> number_on_both_sides(const Listing& listing) {
  const auto is_on = sides_of(listing);
  for (Vertex v = 0; v < is_on.size(); ++v) {
    if (is_on[v][0] && is_on[v][1] && is_digits(listing.names[v])) return v;
  }
  return std::nullopt;
}

void settle_sides(Listing& listing, const ReadOptions& options) {
  if (options.two_sided) return part_sides(listing, options);
  if (listing.loops == Listing::Loops::suspect && loops_suggest_two_sides(listing))
    listing.loops = Listing::Loops::refused;
}

}  // namespace rcrs::detail
