#include "rcrs/reference/scheme.hpp"

#include "rcrs/reference/resources.hpp"
#include "reference/core/arithmetic.hpp"
#include "reference/core/scheme_access.hpp"

namespace rcrs {

Scheme::Scheme(std::string name, detail::SchemeCodes codes)
    : name_(std::move(name)), codes_(std::make_shared<const detail::SchemeCodes>(std::move(codes))) {
  detail::SchemeStructure structure;
  if (std::get<0>(codes_->code).acceptance) {
    structure.rule = {.reads = detail::Rule::Reads::arrived_set,
                      .is_local = codes_->is_local,
                      .treats_twins_alike = codes_->treats_twins_alike,
                      .rounds = codes_->switches ? 2U : 1U,
                      .asked = codes_};
  }
  structure_ = std::make_shared<const detail::SchemeStructure>(std::move(structure));
}

const detail::Rule* detail::rule_of(const Scheme& scheme) {
  const std::optional<Rule>& rule = SchemeAccess::structure(scheme).rule;
  return rule ? &*rule : nullptr;
}

const detail::Rule& detail::greedy_rule() {
  static const Rule rule{pruning_of([](const auto& x) { return x; })};
  return rule;
}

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
  if (instance_.graph().incident(v).size() > 64) checkpoint();
  for (const auto [u, edge] : instance_.graph().incident(v)) {
    if (has_arrived) {
      loads_[u] += instance_.x(edge);
    } else {
      loads_[u] -= instance_.x(edge);
    }
  }
}

template <Number N>
N detail::Pruning::survival(const N& x, const N& t) const {
  if (x == 0) return std::clamp(number_cast<N>(survival_at_zero(Rational(t))), N(0), N(1));
  const N pruned =
      std::get<const std::function<N(const N&, const N&)>&>(std::tie(in_doubles, in_rationals))(x, t);
  const N share = pruned / x;
  if (exceeds_one(share) || exceeds_one(N(1 - share)))
    refuse_pruning(text, "is " + show(pruned), show(x), knows_time ? show(t) : "");
  return std::clamp(share, N(0), N(1));
}

template <Number N>
void detail::Pruning::survivals(std::span<const N> x, std::span<const N> t, std::span<N> result) const {
  const bool is_proposed = std::same_as<N, double> && in_bulk && x.size() > 2;
  if constexpr (std::same_as<N, double>) {
    if (is_proposed) in_bulk(x, t, result);
  }
  for (std::size_t i = 0; i < x.size(); ++i) {
    checkpoint_at(i);
    if (!is_proposed || !(result[i] >= 0 && result[i] <= 1)) result[i] = survival(x[i], t[i]);
  }
}

void detail::refuse_pruning(const std::string& text, const std::string& fault, const std::string& x,
                            const std::string& t) {
  throw InputError(
      fmt::format("the pruning function {}{} at x = {}{}; it must lie between 0 and x on every edge, dummy "
                  "edges included",
                  text.empty() ? "" : "'" + text + "' ", fault, x, t.empty() ? "" : " and t = " + t));
}

template double detail::Pruning::survival(const double&, const double&) const;
template Rational detail::Pruning::survival(const Rational&, const Rational&) const;
template void detail::Pruning::survivals(std::span<const double>, std::span<const double>,
                                         std::span<double>) const;
template void detail::Pruning::survivals(std::span<const Rational>, std::span<const Rational>,
                                         std::span<Rational>) const;
template class Arrivals<double>;
template class Arrivals<Rational>;

}  // namespace rcrs
