// What an exact engine would cost, worked out before it starts from the vertices and the size of the numbers.
#include "exact/engines/engines.hpp"

#include <fmt/core.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cmath>
#include <fstream>
#include <limits>

#include "exact/engines/residues.hpp"
#include "reference/paper/lemma_2_padded.hpp"

namespace rcrs::detail {
namespace {

constexpr Cost unreachable{std::numeric_limits<double>::infinity(), 0};

double bits_of(const Integer& value) { return static_cast<double>(msb(value) + 1); }

/// An addition or multiplication of rationals, most of which is a gcd.
double rational_step_seconds(double bits) { return 1.5e-7 + 2.5e-9 * bits + 4e-13 * bits * bits; }

double usable_memory() {
  double bytes = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) == 0)
    bytes = std::min(bytes, static_cast<double>(limit.rlim_cur));
  if (double limit = 0; std::ifstream("/sys/fs/cgroup/memory.max") >> limit) bytes = std::min(bytes, limit);
  return 0.8 * bytes;
}

struct Size {
  double n;
  double dummies;
  /// Of the answers' common denominator.
  double bits;
  double edges;
  bool asks_scheme = false;
};

Cost residues_cost(const Size& size) {
  const double groups = std::ceil(size.bits / 190);
  const double rows = std::exp2(size.n) * (size.dummies + 1);
  const double pairs = size.n * size.n / 2;
  const double lifting =
      (pairs + 4) * (groups * 8 * (2e-7 + 3e-11 * size.bits) + rational_step_seconds(size.bits) / 10);
  const double widest_layer = rows / std::sqrt(1.5 * size.n);
  return {groups * rows * (pairs / 4 + 2 * size.n) * 6e-9 + lifting,
          2 * widest_layer * (size.n / 2 + 1) * 32};
}

Cost plain_subsets_cost(const Size& size) {
  const double bits = size.bits / size.n + 4 * size.n;  // It supposes that fractions stay short.
  return {std::exp2(size.n) * size.n * size.n * rational_step_seconds(bits) / 2,
          4 * std::exp2(size.n) / std::sqrt(1.5 * size.n) * (size.n / 2 + 1) * (100 + bits / 4)};
}

Cost orders_cost(const Size& size) {
  const double orders = std::tgamma(size.n + size.dummies + 1) / std::tgamma(size.dummies + 1);
  const double degree = 2 * size.edges / size.n + size.dummies;
  const double step =
      size.asks_scheme ? degree * rational_step_seconds(size.bits / 4) : 4e-8 + 6e-11 * size.bits;
  return {orders * (10 + 5 * degree) * step, 1e6};
}

Cost paths_cost(const Size& size) {
  const double states =
      size.dummies > 0 ? std::pow(4, size.n) * size.n * size.n / 16 : std::pow(3, size.n) / 2;
  const double branches = size.dummies > 0 ? 3 * size.n * size.n : size.n / 3 * (1 + 2 * size.edges / size.n);
  if (states > (size.dummies > 0 ? 1e6 : 4e6)) return unreachable;
  return {
      states * branches * (2e-6 * (size.asks_scheme ? size.n : 1) + 3 * rational_step_seconds(size.bits / 2)),
      states / 2 * (500 + size.bits / 4)};
}

}  // namespace

Cost estimate_cost(Engine engine, const Instance<Rational>& instance, const Scheme& scheme) {
  const std::size_t n = instance.graph().vertex_count();
  if (n > max_subset_vertices) return unreachable;
  if (n == 0) return {};
  const PruneGreedyForm* form = form_of(scheme);
  const auto& unpadded = SchemeAccess::structure(scheme).unpadded;
  if (form == nullptr && unpadded)
    return estimate_cost(engine, instance.is_one_regular() ? instance : with_dummies(instance), *unpadded);
  const Weights<Rational> weights =
      pruned_weights(instance, form != nullptr ? *form : PruneGreedyForm{{std::identity{}, std::identity{}}});
  // The bound itself is slow to compute for huge numbers, so a cruder one comes first.
  double crude_bits = static_cast<double>(n) * bits_of(denominator(weights.between_dummies));
  for (const Rational& w : weights.pairs) crude_bits += bits_of(denominator(w));
  for (const Rational& w : weights.to_dummy) crude_bits += static_cast<double>(n) * bits_of(denominator(w));
  if (crude_bits > max_denominator_bits) return unreachable;

  const Size size{static_cast<double>(n), static_cast<double>(weights.dummies()),
                  crude_bits > 3e5 ? crude_bits : bits_of(common_denominator(weights)),
                  static_cast<double>(instance.graph().edge_count()), form == nullptr && has_formula(scheme)};
  if (engine == Engine::paths) {
    // Each memory has a probability of its own, so the fractions grow with their number too.
    const auto memories = static_cast<double>(SchemeAccess::memory_count(scheme, instance.graph()));
    const Cost one = paths_cost({size.n, size.dummies, memories * size.bits, size.edges, size.asks_scheme});
    return {one.seconds * memories, one.bytes * memories};
  }
  if (engine == Engine::orders) return orders_cost(size);
  return form != nullptr ? residues_cost(size) : plain_subsets_cost(size);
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
}

}  // namespace rcrs::detail
