// The best scheme, to be run: it draws a policy for each component at the start, and follows it.
#include <algorithm>
#include <cmath>
#include <deque>
#include <mutex>

#include "exact/schemes/optimal/mixture.hpp"
#include "rcrs/exact/optimal.hpp"
#include "reference/core/arithmetic.hpp"
#include "reference/core/scheme_access.hpp"

namespace rcrs {
namespace detail {
namespace {

using SharedMixtures = std::shared_ptr<const std::vector<ComponentMixture>>;

bool stands_for(const Rational& given, const Rational& x) { return given == x; }
/// An application sums an edge's x from rounded parts.
bool stands_for(double given, const Rational& x) {
  return std::abs(given - rounded_probability(x)) <= 1e-14 * given;
}

/// A command starts its scheme many times, in both number types, so the last few solutions are kept.
/// Instances one ulp apart can round alike, and the doubles then stand for the one that was last asked for.
class MixtureStore {
 public:
  MixtureStore(Symmetry symmetry, Resources resources)
      : symmetry_(symmetry), resources_(std::move(resources)) {}

  SharedMixtures mixtures_for(const Instance<Rational>& instance) {
    const std::scoped_lock lock(mutex_);
    SharedMixtures mixtures = find(instance);
    if (!mixtures)
      mixtures = std::make_shared<const std::vector<ComponentMixture>>(
          best_mixtures(instance, symmetry_, resources_));
    std::erase_if(solved_, [&](const Solved& solved) { return solved.mixtures == mixtures; });
    if (solved_.size() == 4) solved_.pop_back();
    solved_.push_front({instance, mixtures});
    return mixtures;
  }

  SharedMixtures mixtures_for(const Instance<double>& instance) {
    if (const std::scoped_lock lock(mutex_); SharedMixtures known = find(instance)) return known;
    return mixtures_for(unrounded(instance));
  }

 private:
  struct Solved {
    Instance<Rational> instance;
    SharedMixtures mixtures;
  };

  template <Number N>
  SharedMixtures find(const Instance<N>& wanted) const {
    for (const auto& [instance, mixtures] : solved_) {
      if (instance.graph().vertex_count() == wanted.graph().vertex_count() &&
          std::ranges::equal(instance.graph().edges(), wanted.graph().edges()) &&
          std::ranges::equal(instance.x(), wanted.x(),
                             [](const Rational& x, const N& other) { return stands_for(other, x); })) {
        return mixtures;
      }
    }
    return nullptr;
  }

  Symmetry symmetry_;
  Resources resources_;
  std::mutex mutex_;
  std::deque<Solved> solved_;
};

template <Number N>
class PolicyMixture {
 public:
  struct Memory {
    /// For each component, the policy that was drawn.
    std::vector<std::size_t> policy;
    auto operator<=>(const Memory&) const = default;
  };

  PolicyMixture(const Instance<N>& instance, const std::shared_ptr<MixtureStore>& store)
      : instance_(instance),
        mixtures_(store->mixtures_for(instance)),
        places_(instance.graph().vertex_count()) {
    for (const ComponentMixture& mixture : *mixtures_) {
      for (Vertex c = 0; c < mixture.twins.members.size(); ++c) {
        for (const Vertex member : mixture.twins.members[c])
          places_[mixture.vertices[member]] = {weights_.size(), c};
      }
      layers_.emplace_back(mixture.twins.classes);
      // The last policy takes what the others leave, so that rounding leaves nothing over.
      std::transform(mixture.weights.begin(), mixture.weights.end() - 1,
                     std::back_inserter(weights_.emplace_back()), number_cast<N>);
    }
  }

  /// The mixture has at most one policy for each edge.
  static std::size_t memory_count(const Graph& graph) { return std::max<std::size_t>(graph.edge_count(), 1); }

  Memory start() const { return {}; }

  bool prepare(const History&, Memory& memory, Chance<N>& chance) const {
    if (memory.policy.size() == weights_.size()) return false;
    const std::vector<N>& weights = weights_[memory.policy.size()];
    memory.policy.push_back(chance.pick(weights).value_or(weights.size()));
    return memory.policy.size() < weights_.size();
  }

  bool accepts(const Offer& offer, const History& history, const Memory& memory, Chance<N>&) const {
    if (instance_.x(offer.edge) == 0 || history.is_matched(offer.earlier)) return false;
    const auto [component, arriving] = places_[offer.arriving];
    const ComponentMixture& mixture = (*mixtures_)[component];
    Counts counts{};
    std::size_t arrived = 0;
    for (const Vertex v : mixture.vertices) {
      if (!history.has_arrived(v)) continue;
      ++counts[places_[v].twin_class];
      ++arrived;
    }
    return mixture.policies[memory.policy[component]].accepts(arrived, layers_[component].number_of(counts),
                                                              arriving, places_[offer.earlier].twin_class);
  }

  void observe(const Resolution&, const History&, Memory&, Chance<N>&) const {}

 private:
  struct Place {
    std::size_t component = 0;
    Vertex twin_class = 0;
  };

  Instance<N> instance_;
  SharedMixtures mixtures_;
  std::vector<Place> places_;
  std::vector<Layers> layers_;
  std::vector<std::vector<N>> weights_;
};

Scheme best_scheme(Symmetry symmetry, const Resources& resources) {
  return SchemeAccess::identified(
      Scheme::of<PolicyMixture>("optimal", std::make_shared<MixtureStore>(symmetry, resources)),
      SchemeIdentity{{"scheme", "optimal"}});
}

}  // namespace
}  // namespace detail

Scheme optimal_scheme(const Resources& resources) {
  return detail::best_scheme(detail::Symmetry::use_twins, resources);
}

Scheme optimal_scheme_without_twins(const Resources& resources) {
  return detail::best_scheme(detail::Symmetry::ignore_twins, resources);
}

}  // namespace rcrs
