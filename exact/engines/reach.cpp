// What an exact engine would cost, worked out before it starts from the classes of twins and the size of the
// numbers.
#include "exact/engines/engines.hpp"

#include <fmt/core.h>

#include <cmath>
#include <limits>
#include <numbers>

#include "exact/engines/memory.hpp"
#include "exact/engines/residues.hpp"
#include "exact/engines/sweep_kernel.hpp"
#include "reference/paper/lemma_2_padded.hpp"

namespace rcrs::detail {
namespace {

constexpr Cost unreachable{std::numeric_limits<double>::infinity(), 0};

double bits_of(const Integer& value) { return static_cast<double>(msb(value) + 1); }

/// An addition or multiplication of rationals, most of which is a gcd.
double rational_step_seconds(double bits) { return 1.5e-7 + 2.5e-9 * bits + 4e-13 * bits * bits; }

struct Size {
  double n;
  double dummies;
  /// Of the answers' common denominator.
  double bits;
  double edges;
  bool asks_scheme = false;
  bool switches = false;
};

/// The states of the widest layer, times the numbers in a row.
double widest_layer(const BlowUp& classes) {
  const Layers layers(classes);
  return static_cast<double>(layers.size(layers.vertices() / 2) * row_length(layers, layers.vertices() / 2));
}

/// One pass of the kernel, whose rows hold numbers of so many bytes.
Cost sweep_cost(const BlowUp& classes, double bytes) {
  double present = 0, with_twins = 0;
  for (const std::size_t size : classes.sizes) {
    present += share_of(size, size + 1);
    with_twins += size > 1 ? 1 : 0;
  }
  const double each_layer = 2e-7 + 1e-8 * std::pow(classes.sizes.size(), 2);
  return {states_of(classes) * present * (present / 2 + 4 + with_twins) * (bytes > 8 ? 4e-9 : 2e-9) +
              static_cast<double>(classes.vertex_count()) * each_layer,
          2 * widest_layer(classes) * bytes};
}

Cost residues_cost(const BlowUp& classes, const Size& size) {
  const double groups = std::ceil(size.bits / 190);
  const auto pairs = static_cast<double>(classes.pairs.size());
  const double lifting =
      (pairs + 4) * (groups * 8 * (2e-7 + 3e-11 * size.bits) + rational_step_seconds(size.bits) / 10);
  const Cost pass = sweep_cost(classes, sizeof(Residues::Stored));
  // Each edge gets its own copy of two long fractions, and so does a report.
  return {groups * pass.seconds + lifting + size.edges * size.bits * 2e-9,
          pass.bytes + size.edges * size.bits};
}

/// A scheme is asked about every pair in every state. Its fractions are supposed to stay short, unless they
/// mix two phases.
Cost forward_cost(const BlowUp& classes, const Size& size, bool in_fractions) {
  const double phases = size.switches ? 2 : 1;
  const double bits = !in_fractions   ? size.bits / size.n
                      : size.switches ? size.bits
                                      : size.bits / size.n + 4 * size.n;
  return {phases * states_of(classes) * std::pow(classes.sizes.size(), 2) * rational_step_seconds(bits) / 2,
          phases * 4 * widest_layer(classes) * (in_fractions ? 100 + bits / 4 : sizeof(long double))};
}

/// x, times what a scheme of two phases answers when the edge's end comes last. That shows the length of its
/// fractions.
std::vector<Rational> late_weights(const Instance<Rational>& instance, const Twins& twins,
                                   const Scheme& scheme) {
  auto acceptance = SchemeAccess::code<Rational>(scheme).acceptance(instance);
  Arrivals<Rational>& arrivals = acceptance.before_any;
  for (Vertex v = 0; v < instance.graph().vertex_count(); ++v) arrivals.set(v, true);
  std::vector<Rational> weights;
  for (const EdgeId e : twins.first_edge) {
    const auto [u, v] = instance.graph().edge(e);
    arrivals.set(v, false);
    weights.push_back(instance.x(e) * acceptance.probability({v, u, e}, arrivals));
    arrivals.set(v, true);
  }
  return weights;
}

/// The bound itself is slow to compute for huge numbers, so a cruder one comes first.
double denominator_bits(const Pruned<Rational>& instance) {
  const BlowUp& classes = instance.classes;
  double crude = 1;
  for (const std::size_t size : classes.sizes)
    crude += static_cast<double>(size) * std::log2(share_of(classes.vertex_count(), size) * std::numbers::e);
  for (std::size_t i = 0; i < classes.pairs.size(); ++i) {
    const auto [a, b] = classes.pairs[i];
    const std::size_t in_a_forest = classes.sizes[a] + (a == b ? 0 : classes.sizes[b]) - 1;
    for (const std::vector<Rational>& row : instance.weights.rows)
      crude += static_cast<double>(instance.weights.rows.size() > 1 ? 1 : in_a_forest) *
               bits_of(denominator(row[i]));
  }
  return crude > 3e5 ? crude : bits_of(common_denominator(instance));
}

Cost orders_cost(const Size& size) {
  const double orders = std::tgamma(size.n + size.dummies + 1) / std::tgamma(size.dummies + 1);
  const double degree = 2 * size.edges / size.n + size.dummies;
  const double step =
      size.asks_scheme ? degree * rational_step_seconds(size.bits / 4) : 4e-8 + 6e-11 * size.bits;
  return {(size.switches ? size.n : 1) * orders * (10 + 5 * degree) * step, 1e6};
}

Cost paths_cost(const Size& size) {
  const double states = size.dummies > 0 ? std::pow(4, size.n) * size.n * size.n / 16
                                         : std::pow(3, size.n) / 2 * (size.switches ? size.n / 3 : 1);
  const double branches = size.dummies > 0 ? 3 * size.n * size.n : size.n / 3 * (1 + 2 * size.edges / size.n);
  if (states > (size.dummies > 0 ? 1e6 : 4e6)) return unreachable;
  return {
      states * branches * (2e-6 * (size.asks_scheme ? size.n : 1) + 3 * rational_step_seconds(size.bits / 2)),
      states / 2 * (500 + size.bits / 4)};
}

}  // namespace

Cost estimate_cost(Engine engine, const Instance<Rational>& instance, const Scheme& scheme) {
  if (instance.graph().vertex_count() > max_twin_classes) return unreachable;
  const auto& unpadded = SchemeAccess::structure(scheme).unpadded;
  if (form_of(scheme) == nullptr && unpadded)
    return estimate_cost(engine, instance.is_one_regular() ? instance : with_dummies(instance), *unpadded);
  return estimate_cost(engine, instance, ungrouped(instance.graph()), scheme);
}

Cost estimate_cost(Engine engine, const Instance<Rational>& instance, const std::optional<Twins>& twins,
                   const Scheme& scheme) {
  const std::size_t n = instance.graph().vertex_count();
  if (!twins || n > max_sweep_vertices) return unreachable;
  if (n == 0) return {};
  const PruneGreedyForm* form = form_of(scheme);
  // A pruning function that knows the time is evaluated in fractions, for every pair and position.
  if (form != nullptr && form->pruning.knows_time &&
      n * (twins->first_edge.size() + twins->members.size()) > 500'000)
    return unreachable;
  const bool switches = SchemeAccess::code<Rational>(scheme).switches;
  const Pruned<Rational> left =
      pruned(twins->classes, switches ? late_weights(instance, *twins, scheme) : x_of_pairs(*twins, instance),
             form != nullptr ? *form : *form_of(greedy()));
  if (states_of(left.classes) > 1e13) return unreachable;
  if (engine == Engine::bounds && form != nullptr) return sweep_cost(left.classes, sizeof(double));
  const Size size{static_cast<double>(n),
                  static_cast<double>(left.classes.vertex_count() - n),
                  denominator_bits(left),
                  static_cast<double>(instance.graph().edge_count()),
                  form == nullptr && has_formula(scheme),
                  switches};
  if (engine == Engine::bounds) return forward_cost(left.classes, size, false);
  if (size.bits > max_denominator_bits) return unreachable;
  if (engine == Engine::paths) {
    // Each memory has a probability of its own, so the fractions grow with their number too.
    const auto memories = static_cast<double>(SchemeAccess::memory_count(scheme, instance.graph()));
    const Cost one =
        paths_cost({size.n, size.dummies, memories * size.bits, size.edges, size.asks_scheme, switches});
    return {one.seconds * memories, one.bytes * memories};
  }
  if (engine == Engine::orders) return orders_cost(size);
  return form != nullptr ? residues_cost(left.classes, size) : forward_cost(left.classes, size, true);
}

void require_within_reach(const Cost& cost, const std::string& work, const Resources& resources,
                          const Remedy& remedy) {
  if (!std::isfinite(cost.seconds)) throw LimitError(work + " is past its reach", {remedy});
  if (cost.bytes > 1e8 && cost.bytes > usable_memory()) {
    throw LimitError(fmt::format("{} needs about {:.1f} GB, and {:.1f} GB can be used here", work,
                                 cost.bytes / 1e9, usable_memory() / 1e9),
                     {remedy});
  }
  if (cost.seconds > resources.max_seconds) {
    throw LimitError(fmt::format("{} needs about {:.2g} s of processor time, past the limit of {:g} s", work,
                                 cost.seconds, resources.max_seconds),
                     {remedy, {"raise {}", "max_seconds"}});
  }
  if (resources.estimate) resources.estimate(cost.seconds);
}

}  // namespace rcrs::detail
