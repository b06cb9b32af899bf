// The probability f(x, t) / x that an active edge survives, for every edge and every position of an arrival.
#pragma once

#include <array>
#include <map>

#include "reference/core/rule.hpp"
#include "reference/paper/lemma_2_padded.hpp"

namespace rcrs::detail {

/// Edges of one x share a row of a table, which has a column for each position if f knows the time. Where
/// that table would be too large, f is evaluated on demand.
template <Number N>
class Survivals {
 public:
  using Row = std::uint32_t;
  /// Nothing survives in this row. It serves the dummy edges with x = 0, about which f is not asked.
  static constexpr Row no_edge = 0;
  static constexpr std::size_t block = 128;

  Survivals(const Instance<N>& instance, const Rule& rule)
      : pruning_(rule.pruning),
        vertices_(instance.graph().vertex_count() * (rule.pads(instance) ? 2 : 1)),
        columns_(pruning_.knows_time ? vertices_ : 1) {
    std::map<N, Row> known;
    const auto row_of = [&](const N& x) {
      const auto fresh = static_cast<Row>(x_.size());
      const Row row =
          columns_ > 1 && known.size() < most_shared_rows ? known.try_emplace(x, fresh).first->second : fresh;
      if (row == fresh) x_.push_back(x);
      return row;
    };
    for (const N& x : instance.x()) real_.push_back(row_of(x));
    for (Vertex u = 0; rule.pads(instance) && u < instance.graph().vertex_count(); ++u)
      to_dummy_.push_back(instance.slack(u) > 0 ? row_of(x_to_dummy(instance, u)) : no_edge);
    if (const N x = rule.pads(instance) ? x_between_dummies(instance) : N(0); x > 0)
      between_dummies_ = row_of(x);

    // Without a table, a function that leaves [0, x] at the first or the last time is still refused at once.
    const bool fits = columns_ == 1 || x_.size() * columns_ <= most_entries;
    std::vector<N> times;
    for (std::size_t position = 1; position <= columns_; position += fits ? 1 : columns_ - 1)
      times.push_back(time_of<N>(position, vertices_));
    std::vector<N> xs(times.size()), survivals(times.size());
    for (Row row = 0; row < x_.size(); ++row) {
      std::ranges::fill(xs, x_[row]);
      if (row != no_edge) pruning_.survivals<N>(xs, times, survivals);
      if (fits) table_.insert(table_.end(), survivals.begin(), survivals.end());
    }
  }

  Row real(EdgeId e) const { return real_[e]; }
  Row to_dummy(Vertex u) const { return to_dummy_[u]; }
  Row between_dummies() const { return between_dummies_; }

  std::size_t row_count() const { return x_.size(); }
  const N& x(Row row) const { return x_[row]; }
  /// Positions count from 1.
  N operator()(Row row, std::size_t position) const {
    if (table_.empty())
      return row == no_edge ? N(0) : pruning_.survival(x_[row], time_of<N>(position, vertices_));
    return table_[columns_ == 1 ? row : row * columns_ + position - 1];
  }

  /// The same for at most a block of edges, none of them `no_edge`.
  void look_up(std::span<const Row> rows, std::span<const std::size_t> positions,
               std::span<N> survivals) const {
    if (!table_.empty()) {
      for (std::size_t i = 0; i < rows.size(); ++i) survivals[i] = (*this)(rows[i], positions[i]);
      return;
    }
    std::array<N, block> x{}, t{};
    for (std::size_t i = 0; i < rows.size(); ++i) {
      x[i] = x_[rows[i]];
      t[i] = time_of<N>(positions[i], vertices_);
    }
    pruning_.survivals<N>(std::span(x).first(rows.size()), t, survivals);
  }

  /// Over all positions.
  N least(Row row) const {
    std::array<Row, block> rows{};
    rows.fill(row);
    std::array<std::size_t, block> positions{};
    std::array<N, block> survivals{};
    N found = 1;
    for (std::size_t first = 1; first <= columns_; first += block) {
      for (std::size_t i = 0; i < block; ++i) positions[i] = std::min(first + i, columns_);
      look_up(rows, positions, survivals);
      found = std::min(found, std::ranges::min(survivals));
    }
    return found;
  }

 private:
  /// A table of this size fills in well under a second.
  static constexpr std::size_t most_entries = std::same_as<N, double> ? 1U << 20U : 1U << 17U;
  static constexpr std::size_t most_shared_rows = 1U << 16U;

  Pruning pruning_;
  std::size_t vertices_;
  std::size_t columns_;
  std::vector<N> x_{N(0)};
  std::vector<Row> real_, to_dummy_;
  Row between_dummies_ = no_edge;
  std::vector<N> table_;
};

}  // namespace rcrs::detail
