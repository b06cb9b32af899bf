#include "reference/schemes/prune_greedy.hpp"

namespace rcrs {
namespace {

/// By induction u is unmatched with probability 1 - s/2, where s is its x to the vertices that have arrived.
/// Accepting with probability 1 / (2 - s) therefore selects an active edge half the time.
template <Number N>
class Half {
 public:
  struct Memory {
    std::vector<N> x_to_arrived;
    bool operator==(const Memory&) const = default;
    std::weak_ordering operator<=>(const Memory& other) const {
      if (*this == other) return std::weak_ordering::equivalent;
      return std::ranges::lexicographical_compare(x_to_arrived, other.x_to_arrived)
                 ? std::weak_ordering::less
                 : std::weak_ordering::greater;
    }
  };

  explicit Half(const Instance<N>& instance) : instance_(instance) {}

  Memory start() const { return {std::vector<N>(instance_.graph().vertex_count())}; }
  bool prepare(const History&, Memory&, Chance<N>&) const { return false; }

  bool accepts(const Offer& offer, const History& history, const Memory& memory, Chance<N>& chance) const {
    return !history.is_matched(offer.earlier) && chance.coin(1 / (2 - memory.x_to_arrived[offer.earlier]));
  }

  void observe(const Resolution& resolution, const History&, Memory& memory, Chance<N>&) const {
    for (const auto [neighbor, edge] : instance_.graph().incident(resolution.arriving)) {
      memory.x_to_arrived[neighbor] += instance_.x(edge);
    }
  }

 private:
  Instance<N> instance_;
};

Scheme from_form(std::string name, const detail::PruneGreedyForm& form) {
  return detail::SchemeAccess::with_closed_form(Scheme::of<detail::PruneGreedy>(std::move(name), form),
                                                {form});
}

}  // namespace

Scheme prune_greedy(const PruneGreedyOptions& options) {
  std::string name = "prune-greedy";
  if (options.pruning) name += " with f(x) = " + *options.pruning;
  if (!options.padding) name += " without padding";
  const Scheme scheme = from_form(
      std::move(name), {options.pruning ? detail::Pruning::parse(*options.pruning) : detail::Pruning::paper(),
                        options.padding});
  return options.padding && !options.pruning ? scheme.with_guarantee(fraction(8, 15)) : scheme;
}

Scheme greedy() { return from_form("greedy", {detail::Pruning::none(), false}); }

Scheme half() {
  return detail::SchemeAccess::with_closed_form(Scheme::of<Half>("half"), {detail::HalfForm{}})
      .with_guarantee(fraction(1, 2));
}

}  // namespace rcrs
