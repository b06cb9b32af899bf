// A listing as an application's input: a row is an edge for Query-Commit, and otherwise one of its outcomes.
#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "reference/io/interpret.hpp"

namespace rcrs::detail {
namespace {

using WrittenOutcomes = std::vector<Outcome<Rational>>;

const Attribute* attribute_for_value(const Listing& listing, const ReadOptions& options) {
  if (options.value) return nullptr;
  if (listing.unnamed_attributes && listing.attributes.size() == 1) return &listing.attributes.front();
  const Attribute* value = attribute_for(listing, "value", {Role::value});
  return value != nullptr ? value : attribute_for(listing, "value", {Role::weight});
}

/// In the table that pandas makes of a multigraph, the column `key` numbers each pair's edges from 0.
bool has_multigraph_keys(const Listing& listing, const EdgesOfRows& edges) {
  const auto keys = std::ranges::find(listing.attributes, "key", &Attribute::name);
  return keys != listing.attributes.end() && holds_keys(*keys, edges.first_row);
}

class LawReader {
 public:
  LawReader(const Listing& listing, const EdgesOfRows& edges, Problem problem, const ReadOptions& options)
      : listing_(listing),
        problem_(problem),
        options_(options),
        has_outcomes_(listing.rows_may_be_outcomes && !has_multigraph_keys(listing, edges)),
        is_multigraph_(listing.is_multigraph || has_multigraph_keys(listing, edges)),
        p_(listing, "p", options.p, options.p ? nullptr : attribute_for(listing, "p", {Role::probability}),
           options),
        value_(listing, "value", options.value, attribute_for_value(listing, options), options) {
    const Attribute* cost = options.cost ? nullptr : attribute_for(listing, "cost", {Role::cost});
    if (problem == Problem::price_of_information) {
      cost_.emplace(listing, "cost", options.cost, cost, options);
    } else if (cost != nullptr) {
      advise(options, 0, {}, "ignored {}: only price-of-information has costs", excerpt(cost->name()));
    }
  }

  /// The law of the edge that has these rows.
  EdgeLaw<Rational> read(std::span<const RowId> rows) {
    EdgeLaw<Rational> law{{}, cost_ ? amount(*cost_, rows[0]) : Rational()};
    std::array<WrittenOutcomes, 2> by_direction;
    for (const RowId row : rows) {
      Outcome<Rational> outcome{p_.at(row), amount(value_, row)};
      if (!has_outcomes_ && row != rows[0]) refuse_parallel_edge(row, rows[0], outcome == by_direction[0][0]);
      if (cost_ && row != rows[0] && cost_->at(row) != law.cost)
        listing_.refuse(row, {}, "has cost {} here and {} on {}; give all its rows the same cost",
                        spelled_out(cost_->at(row)), spelled_out(law.cost),
                        line_name(listing_.lines[rows[0]]));
      if ((has_outcomes_ && problem_ != Problem::query_commit) || row == rows[0]) {
        by_direction[listing_.rows[row] == listing_.rows[rows[0]] ? 0 : 1].push_back(std::move(outcome));
      } else if (outcome == by_direction[0][0]) {
        ++repeats_;
      } else {
        refuse_repeat(row, rows[0], "is repeated with other numbers than",
                      {"give {} if the rows are outcomes", "problem", "prophet"});
      }
    }
    law.outcomes = joined(std::move(by_direction[0]), std::move(by_direction[1]));
    settle_total(law.outcomes, rows);
    return law;
  }

  /// The rows that only restated another.
  std::size_t repeats() const { return repeats_; }

 private:
  /// Lets the row pass only if it restates the first one, as a list of both directions does.
  void refuse_parallel_edge(RowId row, RowId first, bool is_equal) const {
    const bool is_opposite = listing_.rows[row] != listing_.rows[first];
    const bool may_restate =
        is_multigraph_ ? is_opposite && listing_.directed : is_opposite || problem_ == Problem::query_commit;
    if (is_equal && may_restate) return;
    refuse_repeat(row, first, "is parallel to the one", {"write a table with a row for each outcome"});
  }

  [[noreturn]] void refuse_repeat(RowId row, RowId first, std::string_view fault,
                                  const Remedy& remedy) const {
    listing_.refuse(row, remedies_for_repeat(listing_, row, first, {{"keep one"}, remedy}), "{} on {}", fault,
                    line_name(listing_.lines[first]));
  }

  Rational amount(const Quantity& quantity, RowId row) const {
    Rational number = quantity.at(row);
    if (!std::isfinite(to_double(number)))
      listing_.refuse<LimitError>(row, {}, "has a value or cost past the largest double; use a larger unit");
    return number;
  }

  /// A list of both directions gives the whole law twice. Otherwise every row is an outcome.
  WrittenOutcomes joined(WrittenOutcomes forward, WrittenOutcomes backward) {
    const auto before = [](const Outcome<Rational>& a, const Outcome<Rational>& b) {
      return a.value != b.value ? a.value < b.value : a.probability < b.probability;
    };
    std::ranges::sort(forward, before);
    std::ranges::sort(backward, before);
    if (forward == backward) {
      repeats_ += backward.size();
    } else {
      const auto middle = forward.insert(forward.end(), backward.begin(), backward.end());
      std::inplace_merge(forward.begin(), middle, forward.end(), before);
    }
    if (std::ranges::adjacent_find(forward) != forward.end())
      options_.notice("equal rows of one edge are separate outcomes, so their probabilities were added");
    return forward;
  }

  void settle_total(WrittenOutcomes& outcomes, std::span<const RowId> rows) {
    const auto total = pairwise_sum<Rational>(
        0, outcomes.size(), [&](std::size_t i) -> const Rational& { return outcomes[i].probability; });
    if (total <= 1) return;
    if (!is_within_tolerance(
            total - 1, std::ranges::any_of(rows, [&](RowId row) { return p_.is_decimal(row); }), options_)) {
      refuse(listing_.lines[rows.back()],
             with_tolerance_for(total - 1, {{"lower p"}, {"add % if it is a percentage"}}),
             "edge {} has {} {}, above 1", listing_.row_name(rows[0]),
             outcomes.size() == 1 ? "probability" : "probabilities that sum to", spelled_out(total));
    }
    budget_.spend(total, outcomes.size());
    for (Outcome<Rational>& outcome : outcomes) outcome.probability /= total;
    options_.notice("rounding takes some edges' probabilities just above 1; they were scaled back");
  }

  const Listing& listing_;
  Problem problem_;
  const ReadOptions& options_;
  /// Whether the rows of one edge can be its outcomes, and whether even equal ones are parallel edges.
  bool has_outcomes_;
  bool is_multigraph_;
  Quantity p_;
  Quantity value_;
  std::optional<Quantity> cost_;
  ScalingBudget budget_;
  std::size_t repeats_ = 0;
};

void require_application_options(const Listing& listing, Problem problem, const ReadOptions& options) {
  if (problem == Problem::selection)
    fail_at(0, "the selection problem has x, not outcomes; read an instance");
  if (options.x || options.normalize)
    refuse(0, {{"drop {}", options.x ? "x" : "normalize"}, {"drop {}", "problem"}},
           "an application computes its own x");
  if (options.cost && problem != Problem::price_of_information)
    refuse(0, {{"drop {}", "cost"}, {"change {}", "problem"}}, "only price-of-information has costs");
  if (listing.unnamed_attributes && listing.attributes.size() > 1 && !(options.p && options.value)) {
    const bool costs = problem == Problem::price_of_information;
    refuse(listing.lines.front(),
           {{"add one"}, {"give {}", "columns", costs ? "u,v,p,value,cost" : "u,v,p,value"}},
           "the table has no header");
  }
}

}  // namespace

StochasticGraph<Rational> interpret_as_stochastic_graph(Listing listing, Problem problem,
                                                        const ReadOptions& options) {
  require_application_options(listing, problem, options);
  const EdgesOfRows edges = group_rows(listing, options);
  std::vector<RowId> start(edges.first_row.size() + 1);
  for (const EdgeId e : edges.edge_of_row) {
    if (e != EdgesOfRows::loop) ++start[e];
  }
  std::partial_sum(start.begin(), start.end(), start.begin());
  std::vector<RowId> rows_by_edge(start.back());
  for (auto row = static_cast<RowId>(listing.rows.size()); row-- > 0;) {
    if (const EdgeId e = edges.edge_of_row[row]; e != EdgesOfRows::loop) rows_by_edge[--start[e]] = row;
  }

  std::vector<EdgeLaw<Rational>> laws;
  laws.reserve(edges.first_row.size());
  LawReader reader(listing, edges, problem, options);
  for (EdgeId e = 0; e < edges.first_row.size(); ++e) {
    laws.push_back(reader.read(std::span(rows_by_edge).subspan(start[e], start[e + 1] - start[e])));
  }
  announce_repeats(reader.repeats(), options);
  return {build_graph(listing, edges.first_row), std::move(laws)};
}

}  // namespace rcrs::detail
