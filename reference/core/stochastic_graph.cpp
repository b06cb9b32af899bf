#include "rcrs/reference/stochastic_graph.hpp"

#include <cmath>

#include "reference/core/arithmetic.hpp"

namespace rcrs {
namespace {

/// The cause, or nothing for a valid law.
template <Number N>
std::string fault_in(const EdgeLaw<N>& law) {
  const auto is_amount = [](const N& amount) { return amount >= 0 && std::isfinite(to_double(amount)); };
  if (!is_amount(law.cost)) return "cost " + detail::show(law.cost) + ", not a finite number of at least 0";
  for (const auto& [probability, value] : law.outcomes) {
    if (probability < 0) return "probability " + detail::show(probability) + ", below 0";
    if (!is_amount(value)) return "value " + detail::show(value) + ", not a finite number of at least 0";
  }
  const N total = detail::pairwise_sum<N>(
      0, law.outcomes.size(), [&](std::size_t i) -> const N& { return law.outcomes[i].probability; });
  return detail::exceeds_one(total) ? "probabilities that sum to " + detail::show(total) + ", above 1" : "";
}

template <Number N>
void sort_and_merge(std::vector<Outcome<N>>& outcomes) {
  std::ranges::stable_sort(outcomes, std::greater{}, &Outcome<N>::value);
  std::vector<Outcome<N>> merged;
  for (Outcome<N>& outcome : outcomes) {
    if (!merged.empty() && merged.back().value == outcome.value) {
      merged.back().probability += outcome.probability;
    } else {
      merged.push_back(std::move(outcome));
    }
  }
  outcomes = std::move(merged);
}

}  // namespace

template <Number N>
StochasticGraph<N>::StochasticGraph(Graph graph, std::vector<EdgeLaw<N>> laws) : graph_(std::move(graph)) {
  if (laws.size() != graph_.edge_count()) {
    throw InputError(fmt::format("{} laws for {} edges", laws.size(), graph_.edge_count()));
  }
  for (EdgeId e = 0; e < laws.size(); ++e) {
    if (const std::string fault = fault_in(laws[e]); !fault.empty()) {
      throw InputError("edge " + graph_.edge_name(e) + " has " + fault);
    }
    sort_and_merge(laws[e].outcomes);
  }
  laws_ = std::make_shared<const std::vector<EdgeLaw<N>>>(std::move(laws));
}

template <Number N>
StochasticGraph<double> StochasticGraph<N>::rounded() const {
  std::vector<EdgeLaw<double>> laws;
  laws.reserve(laws_->size());
  for (const EdgeLaw<N>& law : *laws_) {
    laws.push_back({{}, to_double(law.cost)});
    for (const auto& [probability, value] : law.outcomes) {
      laws.back().outcomes.push_back({to_double(probability), to_double(value)});
    }
  }
  return {graph_, std::move(laws)};
}

template class StochasticGraph<double>;
template class StochasticGraph<Rational>;

}  // namespace rcrs
