// Pairs the arcs of a directed list, as the transplants of a kidney pool pair into two-way exchanges. Sorting
// them takes O(m log m), and makes the order of the edges independent of the order of the arcs.
#include <algorithm>
#include <numeric>

#include "reference/io/interpret.hpp"
#include "reference/io/quantities.hpp"

namespace rcrs::detail {
namespace {

/// A number that each arc has, and that their edge gets from both.
struct ArcNumber {
  std::string name;
  Quantity quantity;
  bool is_probability = false;
  /// An arc counts only if this number is positive.
  bool is_worth = false;
};

std::vector<ArcNumber> numbers_of_arcs(const Listing& listing, const ReadOptions& options) {
  std::vector<ArcNumber> numbers;
  for (const Attribute& attribute : listing.attributes) {
    const auto is_chosen_by = [&](const std::optional<std::string>& option) {
      return option && lower_case(*option) == lower_case(attribute.name());
    };
    Role role = listing.unnamed_attributes && listing.attributes.size() == 1 ? Role::value
                                                                             : role_of(attribute.name());
    if (is_chosen_by(options.value) || is_chosen_by(options.x)) role = Role::value;
    if (is_chosen_by(options.cost)) role = Role::cost;
    if (is_chosen_by(options.p)) role = Role::probability;
    if (!holds_numbers(role)) continue;
    numbers.push_back({attribute.name(),
                       Quantity(listing, attribute.name(), std::nullopt, &attribute, options),
                       role == Role::probability, role != Role::probability && role != Role::cost});
  }
  return numbers;
}

/// The arcs by their pair of ends, and within a pair from the lower end first. An arc that is listed again is
/// left out.
std::vector<RowId> distinct_arcs(const Listing& listing, const std::vector<ArcNumber>& numbers,
                                 const ReadOptions& options) {
  std::vector<RowId> arcs(listing.rows.size());
  std::iota(arcs.begin(), arcs.end(), RowId{0});
  announce_loops(std::erase_if(arcs, [&](RowId arc) { return listing.rows[arc].u == listing.rows[arc].v; }),
                 options);
  std::ranges::sort(arcs, {}, [&](RowId arc) {
    const auto [from, to] = listing.rows[arc];
    return std::tuple(std::min(from, to), std::max(from, to), to < from, arc);
  });

  const auto repeats = std::ranges::unique(arcs, [&](RowId first, RowId second) {
    if (listing.rows[first] != listing.rows[second]) return false;
    for (const ArcNumber& number : numbers) {
      if (number.quantity.signed_at(first) == number.quantity.signed_at(second)) continue;
      fail_at(listing.lines[std::max(first, second)],
              "the arc is repeated with another {} than on {}; keep one", number.name,
              line_name(listing.lines[std::min(first, second)]));
    }
    return true;
  });
  if (!repeats.empty())
    options.notice(fmt::format("merged {}: an arc that is listed again counts once",
                               count_of(repeats.size(), "repeat")));
  arcs.erase(repeats.begin(), repeats.end());
  return arcs;
}

}  // namespace

Listing with_mutual_arcs(Listing listing, const ReadOptions& options) {
  const std::vector<ArcNumber> numbers = numbers_of_arcs(listing, options);
  const std::vector<RowId> arcs = distinct_arcs(listing, numbers, options);
  Listing paired;
  paired.header_line = listing.header_line;
  paired.unnamed_attributes = listing.unnamed_attributes;
  for (const ArcNumber& number : numbers) {
    paired.attributes.emplace_back(number.name);
    if (number.is_probability)
      options.notice(fmt::format("an edge needs both its arcs, so its {} is the product of theirs",
                                 excerpt(number.name)));
  }

  for (std::size_t i = 1; i < arcs.size(); ++i) {
    const RowId forward = arcs[i - 1], backward = arcs[i];
    if (listing.rows[forward] != Edge{listing.rows[backward].v, listing.rows[backward].u}) continue;
    const auto is_worthless = [&](const ArcNumber& number) {
      return number.is_worth &&
             std::min(number.quantity.signed_at(forward), number.quantity.signed_at(backward)) <= 0;
    };
    if (std::ranges::any_of(numbers, is_worthless)) continue;
    const RowId row = paired.add_row(listing.rows[forward], listing.lines[backward]);
    for (std::size_t k = 0; k < numbers.size(); ++k) {
      const Rational first = numbers[k].quantity.at(forward), second = numbers[k].quantity.at(backward);
      const Rational both = numbers[k].is_probability ? first * second : first + second;
      // A column whose unit is the per cent would divide a bare number by 100 again.
      paired.attributes[k].set(row,
                               has(numbers[k].name, "%") ? to_string(both * 100) + "%" : to_string(both));
    }
  }

  if (paired.rows.empty() && !arcs.empty() && !listing.directed) {
    fail_at(0, "no two rows are arcs in opposite directions, so the graph seems to be undirected",
            {{"drop {}", "arcs"}});
  }
  options.notice(fmt::format(
      "paired {} of {} into {}, each worth the sum of two mutual positive arcs, and dropped the rest",
      2 * paired.rows.size(), count_of(listing.rows.size(), "directed arc"),
      count_of(paired.rows.size(), "edge")));
  paired.names = std::move(listing.names);
  return paired;
}

}  // namespace rcrs::detail
