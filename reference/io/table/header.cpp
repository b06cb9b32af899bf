// Tells a header from an edge.
#include <algorithm>
#include <set>

#include "reference/io/formats/formats.hpp"

namespace rcrs::detail {
namespace {

/// Titles for the two ends of an edge among vertices of one kind.
constexpr std::string_view titles_of_ends =
    " alter away begin borrower callee caller child cited citing donor ego end finish first followee "
    "follower friend giver home left lender loser neighbor neighbour node origin pair parent partner "
    "receiver recipient right second sender start taker vertex winner ";
constexpr std::string_view titles_of_kinds =
    " actor advertiser agent airport applicant author bidder boy buyer candidate character city client col "
    "column company course customer doctor driver employee employer female firm gene girl good host "
    "hospital husband id item job machine male man member mentee mentor movie name paper patient people "
    "person player product project protein resident reviewer rider room school seller server shift site "
    "slot species state station student supplier task teacher team tutor user wife woman worker ";

bool is_listed(const std::string& word, std::string_view titles) {
  return is_among(word, titles) || (word.ends_with('s') && is_among(word.substr(0, word.size() - 1), titles));
}

bool titles_an_end(const std::string& word) {
  return is_listed(word, titles_of_ends) ||
         (word.size() > 1 && (role_of(word) == Role::u || role_of(word) == Role::v));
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
bool ends_recur(const SampledRow& first, const TableSample& sample) {
  Records records = sample.records_from(first.next_line);
  for (Record record; records.next(record);) {
    for (std::size_t i = 0; i < std::min<std::size_t>(2, record.cells.size()); ++i) {
      if (record.cells[i].text == first.cells[0] || record.cells[i].text == first.cells[1]) return true;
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
  return std::ranges::count(cells, Role::u, role_of) > 0 && std::ranges::count(cells, Role::v, role_of) > 0;
}

int header_evidence(const std::vector<std::string>& cells) {
  if (std::ranges::any_of(cells, resembles_number)) return 0;
  const auto is_quantity = [](const std::string& cell) { return holds_numbers(role_of(cell)); };
  if (names_both_ends(cells)) return std::ranges::any_of(cells, is_quantity) ? 3 : 2;
  return cells.size() >= 3 && std::any_of(cells.begin() + 2, cells.end(), is_quantity) ? 1 : 0;
}

bool may_title_vertices(std::string_view word) {
  const auto is_title = [](const auto& part) {
    return titles_an_end(part) || is_listed(part, titles_of_kinds);
  };
  return std::ranges::any_of(words_in(word), is_title);
}

bool title_two_kinds(std::string_view left, std::string_view right) {
  std::array words{words_in(left), words_in(right)};
  for (std::vector<std::string>& title : words) {
    std::erase_if(title,
                  [](const auto& word) { return word.size() == 1 || is_among(word, " id idx index no "); });
    if (title.empty() || std::ranges::any_of(title, titles_an_end)) return false;
  }
  return std::ranges::find_first_of(words[0], words[1]) == words[0].end();
}

bool is_serial(std::span<const std::string> cells) {
  return cells.size() > 1 &&
         std::ranges::equal(cells, numbers_as_names(cells.size(), cells[0] == "0" ? 0 : 1));
}

std::vector<std::string> numbered_names(const std::string& stem, std::size_t count) {
  std::vector<std::string> names = numbers_as_names(count, 1);
  for (std::string& name : names) name.insert(0, stem);
  return names;
}

bool is_generic(std::span<const std::string> cells) {
  const auto has_stem = [&](auto stem) {
    return std::ranges::equal(cells, numbered_names(stem, cells.size()));
  };
  return cells.size() > 1 && (has_stem("V") || has_stem("X"));
}

bool has_own_header(SampledRows rows, const TableSample& sample, const ReadOptions& options) {
  const std::vector<std::string>& first = rows[0].cells;
  std::multiset<std::string> names;
  std::vector<SampledRow> below;
  for (const SampledRow& row : rows.subspan(1)) {
    if (row.cells.size() < 2 || row.cells[0].empty() || row.cells[1].empty()) continue;
    names.insert({row.cells[0], row.cells[1]});
    below.push_back(row);
  }
  if (below.empty()) return false;
  const auto column_is = [&](std::size_t j, auto test) {
    return std::ranges::all_of(column_of(below, j), test);
  };
  const auto recurs = [&] { return ends_recur(rows[0], sample); };
  if (column_is(0, is_pair) && !is_pair(first[0]) && column_is(1, resembles_number)) return true;
  if (first[0].empty()) return first.size() > 2;  // Above a column of row numbers.

  // pandas calls unnamed columns 0, 1, ..., which are also the commonest first edge.
  if (first[0] == "0" && is_serial(first)) {
    const auto is_fraction = [](const auto& cell) { return has(cell, ".") && resembles_probability(cell); };
    if (first.size() > 2 && sample.delimiter == ',' && column_is(2, is_fraction)) return true;
    const bool has_names = !column_is(0, resembles_number) && !column_is(1, resembles_number);
    if (has_names && !recurs()) return true;
    if (sample.delimiter != ',') return false;
    // An edge that stands apart from a graph that hangs together is as odd as a header.
    if (std::ranges::adjacent_find(names) != names.end() && !recurs())
      refuse(rows[0].line, {as_header(rows[0].line), no_header()}, "this could be pandas' header");
    if (first.size() > 2 || !recurs())
      advise(options, rows[0].line, {as_header(rows[0].line)}, "read this as an edge");
    return false;
  }
  if (std::ranges::any_of(first, resembles_number)) return false;

  if (first.size() > 2 && below[0].cells.size() > 2 && resembles_number(below[0].cells[2])) {
    const bool is_broken_number = is_among(lower_case(first[2]), " nan na n/a inf none null ") ||
                                  first[2].empty() || !is_letter(first[2][0]);
    if (!is_broken_number && !recurs()) return true;
    refuse(rows[0].line, {{"correct it, start it with # if it is a title"}, as_header(rows[0].line)},
           "{} is not a number, and the line is no header that rcrs knows", excerpt(first[2]));
  }
  if (column_is(0, resembles_number) && column_is(1, resembles_number)) return true;
  const bool titles_numbers = column_is(0, resembles_number) || column_is(1, resembles_number) ||
                              (first.size() > 2 && column_is(first.size() - 1, resembles_number));
  return ((titles_numbers && below.size() >= 3) || are_titles(first[0], first[1], names)) && !recurs();
}

}  // namespace rcrs::detail
