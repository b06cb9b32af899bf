// Which columns of a table hold the ends of its edges.
#include <algorithm>

#include "reference/io/formats/formats.hpp"

namespace rcrs {
namespace detail {
namespace {

std::size_t column_with_role(const TableLayout& layout, Role role, std::string_view own_name) {
  std::vector<std::size_t> all, exact;
  for (std::size_t i = 0; i < layout.columns.size(); ++i) {
    if (role_of(layout.columns[i]) == role) all.push_back(i);
    if (lower_case(layout.columns[i]) == own_name) exact.push_back(i);
  }
  if (all.size() == 1 || exact.size() == 1) return all.size() == 1 ? all[0] : exact[0];
  refuse(layout.header_line, {{"rename one"}, {"name them all with {}", "columns"}},
         "both {} and {} could be the end {}", excerpt(layout.columns[all[0]]),
         excerpt(layout.columns[all[1]]), own_name);
}

/// The columns that could hold ends, by what speaks for them.
struct EndCandidates {
  std::vector<std::size_t> any, titled, worded, paired;
};

EndCandidates candidates_for_ends(SampledRows rows, const TableLayout& layout, const ReadOptions& options) {
  EndCandidates columns;
  std::vector<std::size_t> last_resort;
  for (std::size_t i = 0; i < layout.columns.size(); ++i) {
    const std::string& title = layout.columns[i];
    const Role role = role_of(title);
    const std::vector<std::string> cells = column_of(rows, i);
    const bool has_measures = std::ranges::any_of(cells, is_measure);
    if (!cells.empty() && std::ranges::all_of(cells, is_pair)) columns.paired.push_back(i);
    if (holds_numbers(role) || (has_measures && options.format != InputFormat::table)) continue;
    if (has_measures || (role == Role::serial && (layout.has_generic_header || are_distinct(cells)))) {
      if (!title.empty()) last_resort.push_back(i);
      continue;
    }
    columns.any.push_back(i);
    if (role == Role::u || role == Role::v || (role != Role::serial && may_title_vertices(title)))
      columns.titled.push_back(i);
    if (std::ranges::none_of(cells, resembles_number) && !cells.empty()) columns.worded.push_back(i);
  }
  if (columns.any.size() < 2) columns.any.insert(columns.any.end(), last_resort.begin(), last_resort.end());
  return columns;
}

/// Whether the titles differ in one character, as "i" and "j" do, or some word is in both columns.
bool belong_together(SampledRows rows, const TableLayout& layout, std::size_t first, std::size_t second) {
  const std::string &left = layout.columns[first], &right = layout.columns[second];
  const auto [a, b] = std::ranges::mismatch(left, right);
  if (a != left.end() && b != right.end() && std::equal(a + 1, left.end(), b + 1, right.end())) return true;
  const std::vector<std::string> seconds = column_of(rows, second);
  return std::ranges::any_of(column_of(rows, first), [&](const std::string& name) {
    return !name.empty() && !resembles_number(name) && std::ranges::count(seconds, name) > 0;
  });
}

}  // namespace

void find_ends(SampledRows rows, TableLayout& layout, const ReadOptions& options) {
  if (names_both_ends(layout.columns)) {
    layout.u = column_with_role(layout, Role::u, "u");
    layout.v = column_with_role(layout, Role::v, "v");
    return;
  }
  const auto [any, titled, worded, paired] = candidates_for_ends(rows, layout, options);
  if (paired.size() == 1 && (is_among(lower_case(layout.columns[paired[0]]), " edge arc link pair ") ||
                             (worded.size() < 2 && titled.empty()))) {
    layout.u = layout.v = paired[0];
    if (layout.columns.back() == "0") layout.columns.back() = "x";  // pandas calls a Series' values so.
    return;
  }
  const std::vector<std::size_t>& ends = titled.size() >= 2 ? titled : worded.size() == 2 ? worded : any;
  const bool is_open = ends.size() > 2 && options.format != InputFormat::table &&
                       !belong_together(rows, layout, ends[0], ends[1]);
  if (ends.size() < 2 || is_open)
    refuse(layout.header_line, {{"call them u and v, in the header or with {}", "columns"}, as_matrix()},
           "the table needs one column for each end of an edge, and nothing shows which they are");
  std::tie(layout.u, layout.v) = std::minmax(ends[0], ends[1]);
  if (layout.columns.size() == 2 || layout.has_generic_header) return;
  advise(options, 0, {{"{} names others", "columns"}}, "took {} and {} as the ends of each edge",
         excerpt(layout.columns[layout.u]), excerpt(layout.columns[layout.v]));
}

}  // namespace detail

std::pair<std::size_t, std::size_t> columns_of_ends(const std::vector<std::string>& titles,
                                                    const ReadOptions& options) {
  detail::TableLayout layout{.columns = titles};
  detail::find_ends({}, layout, options);
  return {layout.u, layout.v};
}

}  // namespace rcrs
