#include "rcrs/reference/online.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "reference/core/scheme_access.hpp"

namespace rcrs {

namespace detail {

template <Number N>
RunState<N>::RunState(Instance<N> instance, const Scheme& scheme)
    : instance_(std::move(instance)),
      scheme_(std::get<SchemeCode<N>>(SchemeAccess::codes(scheme).code).start(instance_)),
      history_(instance_.graph().vertex_count()) {}

template <Number N>
RunState<N>& RunState<N>::operator=(RunState other) noexcept {
  instance_ = std::move(other.instance_);
  scheme_ = std::move(other.scheme_);
  history_ = std::move(other.history_);
  is_prepared_ = other.is_prepared_;
  return *this;
}

template <Number N>
bool RunState<N>::prepare(Chance<N>& chance) {
  if (!is_prepared_) is_prepared_ = !scheme_->prepare(history_, chance);
  return !is_prepared_;
}

template <Number N>
bool RunState<N>::accepts(const Offer& offer, Chance<N>& chance) const {
  const bool accepted = scheme_->accepts(offer, history_, chance);
  if (accepted && history_.is_matched(offer.earlier)) {
    throw IllegalMove(fmt::format("the scheme accepts edge {0} {1}, but {1} is already matched",
                                  instance_.graph().name(offer.arriving),
                                  instance_.graph().name(offer.earlier)));
  }
  return accepted;
}

template <Number N>
void RunState<N>::observe(const Resolution& resolution, Chance<N>& chance) {
  using enum History::Status;
  history_.status_[resolution.arriving] = resolution.selected ? matched : unmatched;
  if (resolution.selected) history_.status_[resolution.active->earlier] = matched;
  ++history_.arrived_count_;
  is_prepared_ = false;
  scheme_->observe(resolution, history_, chance);
}

template <Number N>
std::weak_ordering RunState<N>::operator<=>(const RunState& other) const {
  const auto order = std::tie(history_, is_prepared_) <=> std::tie(other.history_, other.is_prepared_);
  if (std::is_neq(order)) return order;
  return other.scheme_->precedes(*scheme_) <=> scheme_->precedes(*other.scheme_);
}

template class RunState<double>;
template class RunState<Rational>;

}  // namespace detail

template <Number N>
std::span<const Incidence> OnlineRun<N>::arrive(Vertex v, Chance<N>& chance) {
  const Graph& graph = instance().graph();
  if (arriving_)
    throw InputError(fmt::format("vertex {} is still arriving; call reveal", graph.name(*arriving_)));
  if (v >= graph.vertex_count()) throw InputError(fmt::format("the instance has no vertex number {}", v));
  if (history().has_arrived(v)) throw InputError(fmt::format("vertex {} has already arrived", graph.name(v)));
  while (state_.prepare(chance)) {
  }
  arriving_ = v;
  batch_.clear();
  for (const Incidence& incidence : graph.incident(v)) {
    if (history().has_arrived(incidence.neighbor)) batch_.push_back(incidence);
  }
  answers_.assign(batch_.size(), std::nullopt);
  return batch_;
}

template <Number N>
bool OnlineRun<N>::is_in_batch(EdgeId edge) const {
  return arriving_ && std::ranges::binary_search(batch_, edge, {}, &Incidence::edge);
}

template <Number N>
std::size_t OnlineRun<N>::position_in_batch(EdgeId edge) const {
  const auto found = std::ranges::lower_bound(batch_, edge, {}, &Incidence::edge);
  if (!arriving_ || found == batch_.end() || found->edge != edge) {
    throw InputError(fmt::format("edge number {} does not join the arriving vertex to an earlier one", edge));
  }
  return static_cast<std::size_t>(found - batch_.begin());
}

// Drawing answers on demand has the law of drawing them all at once, because `accepts` changes nothing.
template <Number N>
bool OnlineRun<N>::answer(std::size_t position, Chance<N>& chance) {
  if (!answers_[position]) {
    answers_[position] =
        state_.accepts({*arriving_, batch_[position].neighbor, batch_[position].edge}, chance);
  }
  return *answers_[position];
}

template <Number N>
bool OnlineRun<N>::would_accept(EdgeId edge, Chance<N>& chance) {
  return answer(position_in_batch(edge), chance);
}

template <Number N>
std::vector<bool> OnlineRun<N>::indicator(Chance<N>& chance) {
  if (!arriving_) throw InputError("no vertex is arriving; call arrive");
  std::vector<bool> accepted(batch_.size());
  for (std::size_t position = 0; position < batch_.size(); ++position)
    accepted[position] = answer(position, chance);
  return accepted;
}

template <Number N>
bool OnlineRun<N>::reveal(std::optional<EdgeId> active, Chance<N>& chance) {
  if (!arriving_) throw InputError("no vertex is arriving; call arrive");
  Resolution resolution{*arriving_, std::nullopt, false};
  if (active) {
    const std::size_t position = position_in_batch(*active);
    resolution.active = Offer{*arriving_, batch_[position].neighbor, *active};
    resolution.selected = answer(position, chance);
  }
  if (resolution.selected) matching_.push_back(*active);
  arriving_.reset();
  state_.observe(resolution, chance);
  return resolution.selected;
}

template class OnlineRun<double>;
template class OnlineRun<Rational>;

}  // namespace rcrs
