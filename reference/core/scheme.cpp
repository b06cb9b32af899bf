#include "rcrs/reference/scheme.hpp"

#include "reference/core/arithmetic.hpp"
#include "reference/core/scheme_access.hpp"

namespace rcrs {

Scheme Scheme::named(std::string name) const {
  Scheme copy = *this;
  copy.name_ = std::move(name);
  return copy;
}

Scheme Scheme::with_guarantee(std::optional<Rational> selectability) const {
  Scheme copy = *this;
  copy.guarantee_ = std::move(selectability);
  return copy;
}

template <Number N>
const N& Arrivals<N>::load(Vertex u) const {
  if (loads_.empty()) {
    Arrivals tracking(instance_);
    tracking.loads_.resize(arrived_.size());
    for (Vertex v = 0; v < arrived_.size(); ++v) tracking.set(v, arrived_[v]);
    loads_ = std::move(tracking.loads_);
  }
  return loads_[u];
}

template <Number N>
void Arrivals<N>::set(Vertex v, bool has_arrived) {
  if (arrived_[v] == has_arrived) return;
  arrived_[v] = has_arrived;
  count_ = has_arrived ? count_ + 1 : count_ - 1;
  if (loads_.empty()) return;
  for (const auto [u, edge] : instance_.graph().incident(v)) {
    if (has_arrived) {
      loads_[u] += instance_.x(edge);
    } else {
      loads_[u] -= instance_.x(edge);
    }
  }
}

template <Number N>
N detail::Pruning::survival(const N& x) const {
  if (x == 0) return std::clamp(number_cast<N>(survival_at_zero()), N(0), N(1));
  const N pruned = std::get<const std::function<N(const N&)>&>(std::tie(in_doubles, in_rationals))(x);
  const N share = pruned / x;
  if (exceeds_one(share) || exceeds_one(N(1 - share))) refuse_pruning(text, "is " + show(pruned), show(x));
  return std::clamp(share, N(0), N(1));
}

void detail::refuse_pruning(const std::string& text, const std::string& fault, const std::string& x) {
  throw InputError(fmt::format(
      "the pruning function {}{} at x = {}; it must lie between 0 and x on every edge, dummy edges included",
      text.empty() ? "" : "'" + text + "' ", fault, x));
}

template double detail::Pruning::survival(const double&) const;
template Rational detail::Pruning::survival(const Rational&) const;
template class Arrivals<double>;
template class Arrivals<Rational>;

}  // namespace rcrs
