#include "reference/io/table/header.hpp"

#include <algorithm>
#include <set>

#include "reference/io/quantities.hpp"

namespace rcrs::detail {
namespace {

bool names_role(const std::vector<std::string>& cells, Role role) {
  return std::ranges::any_of(cells, [&](const std::string& cell) { return role_of(cell) == role; });
}

/// The runs of letters in lower case, so "DonorID_2" gives "donor" and "id".
std::vector<std::string> words_in(std::string_view name) {
  std::vector<std::string> words;
  for (std::size_t i = 0; i < name.size(); ++i) {
    if (!is_letter(name[i])) continue;
    const bool is_hump =
        i > 0 && name[i] >= 'A' && name[i] <= 'Z' && name[i - 1] >= 'a' && name[i - 1] <= 'z';
    if (i == 0 || !is_letter(name[i - 1]) || is_hump) words.emplace_back();
    words.back() += lower_case(name.substr(i, 1));
  }
  return words;
}

/// Whether either end of the row is an end of a later one, anywhere in the file.
bool ends_recur(const SampledRow& first, char delimiter, std::string_view text, const ReadOptions& options) {
  Records records(text, delimiter, options.comments);
  records.skip_to(first.next_line);
  for (Record record; records.next(record);) {
    for (const TableCell& cell :
         std::span(record.cells).first(std::min<std::size_t>(2, record.cells.size()))) {
      if (cell.text == first.cells[0] || cell.text == first.cells[1]) return true;
    }
  }
  return false;
}

/// Whether two words, which name no other edge's ends, are more like titles than like the names below them.
bool are_titles(const std::string& left, const std::string& right, const std::multiset<std::string>& names) {
  const auto all_names = [&](const auto& test) { return std::ranges::all_of(names, test); };
  const std::vector<std::string> left_words = words_in(left), right_words = words_in(right);
  if (left_words.empty() || right_words.empty()) return false;
  // Below "worker1 job1" come "worker2 job2" and its like.
  const bool starts_a_series = !all_names([&](const std::string& name) {
    const std::vector<std::string> words = words_in(name);
    return words.empty() || (words[0] != left_words[0] && words[0] != right_words[0]);
  });
  if (starts_a_series || all_names(may_title_vertices)) return false;
  if ((may_title_vertices(left) && may_title_vertices(right)) || is_generic(std::array{left, right}))
    return true;
  if (left.ends_with('1') && right == left.substr(0, left.size() - 1) + "2")
    return all_names([](const std::string& name) { return !is_digit(name.back()); });
  if (std::min(left.size(), right.size()) < 3) return false;

  const auto style = [](const std::string& name) {
    return std::tuple(std::ranges::any_of(name, is_digit), name[0] >= 'A' && name[0] <= 'Z');
  };
  const bool differs_in_style =
      style(left) == style(right) && !std::get<0>(style(left)) && style(left) != style(*names.begin()) &&
      all_names([&](const std::string& name) { return style(name) == style(*names.begin()); });
  // In a long list in which nearly every name recurs, a first edge that stands alone is improbable.
  const auto loners =
      std::ranges::count_if(names, [&](const std::string& name) { return names.count(name) == 1; });
  if ((may_title_vertices(left) || may_title_vertices(right)) && loners < std::ssize(names)) return true;
  return (differs_in_style && names.size() >= 4) || (names.size() >= 60 && 10 * loners <= std::ssize(names));
}

}  // namespace

bool names_both_ends(const std::vector<std::string>& cells) {
  return names_role(cells, Role::u) && names_role(cells, Role::v);
}

int header_evidence(const std::vector<std::string>& cells) {
  if (std::ranges::any_of(cells, resembles_number)) return 0;
  const auto is_quantity = [](const std::string& cell) { return holds_numbers(role_of(cell)); };
  if (names_both_ends(cells)) return std::ranges::any_of(cells, is_quantity) ? 3 : 2;
  return cells.size() >= 3 && std::any_of(cells.begin() + 2, cells.end(), is_quantity) ? 1 : 0;
}

bool may_title_vertices(std::string_view word) {
  constexpr std::string_view titles =
      " actor advertiser agent airport alter applicant author begin bidder borrower boy buyer caller "
      "candidate character child "
      "city client col column company course customer doctor donor driver ego employee employer end finish "
      "firm first followee follower "
      "friend gene girl giver good host hospital husband id item job left lender machine male female man "
      "member mentee mentor movie name "
      "neighbor neighbour node origin pair parent partner patient people person player product project "
      "protein receiver "
      "recipient resident reviewer paper rider right room school second seller sender server shift site slot "
      "species start state station student "
      "supplier taker task teacher team tutor user vertex wife woman worker ";
  return std::ranges::any_of(words_in(word), [&](const std::string& part) {
    const bool is_end = part.size() > 1 && (role_of(part) == Role::u || role_of(part) == Role::v);
    return is_end || is_among(part, titles) ||
           (part.ends_with('s') && is_among(part.substr(0, part.size() - 1), titles));
  });
}

bool is_serial(std::span<const std::string> cells) {
  return cells.size() > 1 &&
         std::ranges::equal(cells, numbers_as_names(cells.size(), cells[0] == "0" ? 0 : 1));
}

bool is_generic(std::span<const std::string> cells) {
  const auto has_letter = [&](const char* letter) {
    return std::ranges::equal(cells, numbers_as_names(cells.size(), 1), {}, {},
                              [&](const std::string& number) { return letter + number; });
  };
  return cells.size() > 1 && (has_letter("V") || has_letter("X"));
}

bool has_own_header(std::span<const SampledRow> rows, char delimiter, std::string_view text,
                    const ReadOptions& options) {
  const std::vector<std::string>& first = rows[0].cells;
  std::multiset<std::string> names;
  std::vector<const SampledRow*> below;
  for (const SampledRow& row : rows.subspan(1)) {
    if (row.cells.size() < 2 || row.cells[0].empty() || row.cells[1].empty()) continue;
    names.insert({row.cells[0], row.cells[1]});
    below.push_back(&row);
  }
  if (below.empty()) return false;
  const auto column_is = [&](std::size_t j, const auto& test) {
    return std::ranges::all_of(
        below, [&](const SampledRow* row) { return j < row->cells.size() && test(row->cells[j]); });
  };
  const auto recurs = [&] { return ends_recur(rows[0], delimiter, text, options); };
  if (first[0].empty()) return first.size() > 2;  // Above a column of row numbers.

  // pandas calls unnamed columns 0, 1, ..., which are also the commonest first edge.
  if (first[0] == "0" && is_serial(first)) {
    const auto is_fraction = [](const std::string& cell) {
      return has(cell, ".") && resembles_probability(cell);
    };
    if (first.size() > 2 && delimiter == ',' && column_is(2, is_fraction)) return true;
    const bool has_names = !column_is(0, resembles_number) && !column_is(1, resembles_number);
    if (has_names && !recurs()) return true;
    if (delimiter == ',' && (first.size() > 2 || !recurs())) {
      advise(
          options, at_line(rows[0].line, "read this as an edge"),
          {{"give {} if it is the header that pandas writes", "header_line", std::to_string(rows[0].line)}});
    }
    return false;
  }
  if (std::ranges::any_of(first, resembles_number)) return false;

  if (first.size() > 2 && below[0]->cells.size() > 2 && resembles_number(below[0]->cells[2])) {
    const bool is_broken_number = is_among(lower_case(first[2]), " nan na n/a inf none null ") ||
                                  first[2].empty() || !is_letter(first[2][0]);
    if (!is_broken_number && !recurs()) return true;
    fail_at(rows[0].line, excerpt(first[2]) + " is not a number, and the line is no header that rcrs knows",
            {{"correct it, start it with # if it is a title"},
             {"give {} if it is a header", "header_line", std::to_string(rows[0].line)}});
  }
  if (column_is(0, resembles_number) && column_is(1, resembles_number)) return true;
  const bool titles_numbers = column_is(0, resembles_number) || column_is(1, resembles_number) ||
                              (first.size() > 2 && column_is(first.size() - 1, resembles_number));
  return ((titles_numbers && below.size() >= 3) || are_titles(first[0], first[1], names)) && !recurs();
}

}  // namespace rcrs::detail
