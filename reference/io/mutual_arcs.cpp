// Pairs the arcs of a directed list, as the transplants of a kidney pool pair into two-way exchanges. Sorting
// them takes O(m log m), and makes the order of the edges independent of the order of the arcs.
#include <algorithm>
#include <numeric>

#include "reference/io/interpret.hpp"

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

/// Where a file mixes arcs and edges, it says which rows are edges. If all are, the caller knows better.
std::vector<bool> undirected_rows(const Listing& listing) {
  std::vector<bool> is_edge(listing.rows.size());
  for (const Attribute& attribute : listing.attributes) {
    if (!is_among(lower_case(attribute.name()), " type directed undirected ")) continue;
    for (RowId row = 0; row < is_edge.size(); ++row) {
      const std::string mark = lower_case(attribute.name() + "=" + std::string(attribute.at(row)));
      if (is_among(mark, " type=undirected directed=false directed=0 undirected=true ")) is_edge[row] = true;
    }
  }
  if (std::ranges::count(is_edge, false) == 0) is_edge.flip();
  return is_edge;
}

/// The arcs by their pair of ends, and within a pair from the lower end first, without repeats.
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
      fail_at(listing.lines[second], "the arc is repeated with another {}; keep one", number.name);
    }
    return true;
  });
  announce_repeats(repeats.size(), options);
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
      advise(options, 0, {}, "the {} of an edge is the product of its arcs'", excerpt(number.name));
  }

  const std::vector<bool> is_edge = undirected_rows(listing);
  std::size_t used = 0;
  for (std::size_t i = 0; i < arcs.size(); ++i) {
    const RowId forward = arcs[i],
                backward = is_edge[forward] || i + 1 == arcs.size() ? forward : arcs[i + 1];
    const Edge reverse{listing.rows[backward].v, listing.rows[backward].u};
    if (!is_edge[forward] && (listing.rows[forward] != reverse || is_edge[backward])) continue;
    const auto is_worthless = [&](const ArcNumber& number) {
      return number.is_worth &&
             std::min(number.quantity.signed_at(forward), number.quantity.signed_at(backward)) <= 0;
    };
    if (std::ranges::any_of(numbers, is_worthless)) continue;
    used += is_edge[forward] ? 1 : 2;
    const RowId row = paired.add_row(listing.rows[forward], listing.lines[backward]);
    for (std::size_t k = 0; k < numbers.size(); ++k) {
      const auto& [name, quantity, is_probability, is_worth] = numbers[k];
      Rational both = quantity.at(forward);
      if (!is_edge[forward]) is_probability ? both *= quantity.at(backward) : both += quantity.at(backward);
      // A column whose unit is the per cent would divide a bare number by 100 again.
      paired.attributes[k].set(row, has(name, "%") ? to_string(both * 100) + "%" : to_string(both));
    }
  }

  if (paired.rows.empty() && !arcs.empty() && !listing.directed)
    refuse(0, {{"drop {}", "arcs"}}, "no two rows are opposite arcs, so the graph seems undirected");
  advise(options, 0, {},
         "paired {} of {} into {}, each worth the sum of two mutual positive arcs, and dropped the rest",
         used, count_of(listing.rows.size(), "directed arc"), count_of(paired.rows.size(), "edge"));
  paired.names = std::move(listing.names);
  return paired;
}

}  // namespace rcrs::detail
