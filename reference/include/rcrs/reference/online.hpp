// One run of a scheme, driven one arrival at a time, and the sampling scheme S of Section 2.
// An arrival costs O(degree); a run holds O(n) beside the instance.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "rcrs/reference/scheme.hpp"

namespace rcrs {

namespace detail {

/// All that the future of a run depends on, between two arrivals. States are ordered, so that they can merge.
template <Number N>
class RunState {
 public:
  RunState(Instance<N> instance, const Scheme& scheme);
  RunState(const RunState& other)
      : instance_(other.instance_),
        scheme_(other.scheme_->clone()),
        history_(other.history_),
        is_prepared_(other.is_prepared_) {}
  RunState(RunState&&) noexcept = default;
  RunState& operator=(RunState other) noexcept;
  ~RunState() = default;

  const Instance<N>& instance() const { return instance_; }
  const History& history() const { return history_; }
  /// One step of the scheme's private work before an arrival. Returns whether more remains.
  bool prepare(Chance<N>& chance);
  /// Throws an IllegalMove if the scheme accepts an edge to a matched vertex.
  bool accepts(const Offer& offer, Chance<N>& chance) const;
  void observe(const Resolution& resolution, Chance<N>& chance);

  std::weak_ordering operator<=>(const RunState& other) const;
  bool operator==(const RunState& other) const { return std::is_eq(*this <=> other); }

 private:
  Instance<N> instance_;
  std::unique_ptr<SchemeState<N>> scheme_;
  History history_;
  bool is_prepared_ = false;
};

}  // namespace detail

/// For each vertex call `arrive`, then `would_accept` as often as needed, then `reveal`. Calls out of turn
/// throw an InputError. Construction builds the scheme's tables; copy a fresh run to share them.
template <Number N>
class OnlineRun {
 public:
  OnlineRun(Instance<N> instance, const Scheme& scheme) : state_(std::move(instance), scheme) {}

  /// Returns v's batch, its edges to earlier vertices. The span lasts until the next arrival.
  std::span<const Incidence> arrive(Vertex v, Chance<N>& chance);
  /// Whether the edge joins the vertex now arriving to an earlier one.
  bool is_in_batch(EdgeId edge) const;
  /// One entry of the indicator vector I of Section 4.1.2. The answer binds the scheme.
  bool would_accept(EdgeId edge, Chance<N>& chance);
  /// The whole of I, in the order of the batch.
  std::vector<bool> indicator(Chance<N>& chance);
  /// Ends the arrival with its active edge, if any, and returns whether that is selected.
  bool reveal(std::optional<EdgeId> active, Chance<N>& chance);

  const Instance<N>& instance() const { return state_.instance(); }
  const History& history() const { return state_.history(); }
  /// The selected edges, in the order of their selection.
  std::span<const EdgeId> matching() const { return matching_; }

 private:
  friend struct detail::SchemeAccess;
  std::size_t position_in_batch(EdgeId edge) const;
  bool answer(std::size_t position, Chance<N>& chance);

  detail::RunState<N> state_;
  std::vector<EdgeId> matching_;
  std::optional<Vertex> arriving_;
  std::vector<Incidence> batch_;
  std::vector<std::optional<bool>> answers_;
};

extern template class OnlineRun<double>;
extern template class OnlineRun<Rational>;

/// A uniformly random arrival order.
template <Number N>
std::vector<Vertex> random_order(std::size_t vertex_count, Chance<N>& chance);

/// The sampling scheme S: at most one edge of the batch, each with probability x.
template <Number N>
std::optional<EdgeId> sample_active(const Instance<N>& instance, std::span<const Incidence> batch,
                                    Chance<N>& chance);

}  // namespace rcrs
