// Lemma 2, online: a scheme for 1-regular instances serves every instance. It runs on the padded instance,
// whose dummies we make arrive ourselves, at uniformly random places among the real arrivals.
#include "reference/paper/lemma_2_padded.hpp"

#include "reference/core/scheme_access.hpp"

namespace rcrs {
namespace detail {
namespace {

template <Number N>
class Padded {
 public:
  /// The run of the inner scheme on the padded instance.
  using Memory = RunState<N>;

  Padded(const Instance<N>& instance, const Scheme& inner)
      : real_vertices_(instance.graph().vertex_count()),
        fresh_(instance.is_one_regular() ? instance : with_dummies(instance), inner) {}

  Memory start() const { return fresh_; }

  /// The next arrival is uniform among all absent vertices. A dummy arrives here, and then we draw again.
  bool prepare(const History& history, Memory& run, Chance<N>& chance) const {
    if (run.prepare(chance)) return true;
    std::vector<Vertex> absent_dummies;
    for (auto v = static_cast<Vertex>(real_vertices_); v < run.instance().graph().vertex_count(); ++v) {
      if (!run.history().has_arrived(v)) absent_dummies.push_back(v);
    }
    const std::size_t absent = absent_dummies.size() + real_vertices_ - history.arrived_count();
    const auto dummy = chance.pick(std::vector<N>(absent_dummies.size(), 1 / from_count<N>(absent)));
    if (dummy) arrive_with_dummy_edges(absent_dummies[*dummy], run, chance);
    return dummy.has_value();
  }

  bool accepts(const Offer& offer, const History&, const Memory& run, Chance<N>& chance) const {
    return run.accepts(offer, chance);
  }

  /// If no real edge of the arriving vertex is active, an edge to a dummy may be.
  void observe(const Resolution& resolution, const History&, Memory& run, Chance<N>& chance) const {
    if (resolution.active) return run.observe(resolution, chance);
    arrive_with_dummy_edges(resolution.arriving, run, chance);
  }

 private:
  /// Samples the active edge among those that have a dummy end, given that no real edge is active.
  void arrive_with_dummy_edges(Vertex v, Memory& run, Chance<N>& chance) const {
    std::vector<Offer> offers;
    std::vector<N> weights;
    N no_real_edge{};
    for (const auto [u, edge] : run.instance().graph().incident(v)) {
      const bool is_earlier = run.history().has_arrived(u);
      if (is_earlier && u < real_vertices_ && v < real_vertices_) continue;
      no_real_edge += run.instance().x(edge);  // The x at v sum to 1.
      if (!is_earlier) continue;
      offers.push_back({v, u, edge});
      weights.push_back(run.instance().x(edge));
    }
    for (N& weight : weights) weight /= no_real_edge;
    const auto active = chance.pick(weights);
    if (!active) return run.observe({v, {}}, chance);
    run.observe({v, offers[*active], run.accepts(offers[*active], chance)}, chance);
  }

  std::size_t real_vertices_;
  RunState<N> fresh_;
};

}  // namespace
}  // namespace detail

Scheme padded(const Scheme& scheme) {
  detail::SchemeStructure structure{detail::SchemeAccess::structure(scheme).rule, scheme};
  if (structure.rule) structure.rule->padding = true;
  return detail::SchemeAccess::with_structure(Scheme::of<detail::Padded>("padded " + scheme.name(), scheme),
                                              structure)
      .with_guarantee(scheme.guarantee());
}

}  // namespace rcrs
