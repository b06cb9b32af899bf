#include "rcrs/reference/applications.hpp"
#include "reference/core/arithmetic.hpp"

namespace rcrs {

template <Number N>
Oracle<N>::Oracle(StochasticGraph<N> graph, std::function<N(EdgeId)> world)
    : graph_(std::move(graph)), world_(std::move(world)), position_(graph_.graph().edge_count()) {}

template <Number N>
Oracle<N>::Oracle(const StochasticGraph<N>& graph, Chance<N>& chance)
    : Oracle(graph, [graph, &chance, weights = std::vector<N>()](EdgeId edge) mutable {
        const std::vector<Outcome<N>>& outcomes = graph.law(edge).outcomes;
        weights.resize(outcomes.size());
        std::ranges::transform(outcomes, weights.begin(), &Outcome<N>::probability);
        const auto picked = chance.pick(weights);
        return picked ? outcomes[*picked].value : N(0);
      }) {}

template <Number N>
N Oracle<N>::query(EdgeId edge) {
  if (edge >= position_.size()) throw InputError(fmt::format("the graph has no edge number {}", edge));
  if (!position_[edge]) {
    const auto is_given_up = [&] { return !is_given_up_.empty() && is_given_up_[edge]; };
    N value = is_given_up() ? N(0) : world_(edge);
    const EdgeLaw<N>& law = graph_.law(edge);
    const auto listed = std::ranges::lower_bound(law.outcomes, value, std::greater{}, &Outcome<N>::value);
    if (value != 0 && (listed == law.outcomes.end() || listed->value != value)) {
      throw InputError(fmt::format("edge {} cannot have value {}; give 0 or a value that its law lists",
                                   graph_.graph().edge_name(edge), detail::show(value)));
    }
    position_[edge] = static_cast<std::uint32_t>(queries_.size());
    queries_.push_back({edge, is_given_up() ? N(0) : std::move(value)});
    if (!is_given_up()) cost_ += law.cost;
  }
  return queries_[*position_[edge]].value;
}

template <Number N>
void Oracle<N>::give_up(EdgeId edge) {
  if (edge >= position_.size()) throw InputError(fmt::format("the graph has no edge number {}", edge));
  is_given_up_.resize(position_.size());
  is_given_up_[edge] = true;
  if (position_[edge]) queries_[*position_[edge]].value = 0;
}

template class Oracle<double>;
template class Oracle<Rational>;

}  // namespace rcrs
