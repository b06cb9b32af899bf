// The `subsets` engine for any rule that accepts a free edge with a probability that depends on who has
// arrived. It carries Pr[u is unmatched | the set S arrived first] from each set to those with one more
// vertex, in O(2^n n^2).
#pragma once

#include <bit>

#include "rcrs/reference/resources.hpp"
#include "rcrs/reference/scheme.hpp"
#include "reference/core/arithmetic.hpp"

namespace rcrs::detail {

/// Exact work uses integers over known denominators where it can, since rationals spend their time on gcds.
template <class T>
concept Scalar = Number<T> || std::same_as<T, Integer>;

template <Scalar T>
struct OverDenominator {
  std::vector<T> numerators;
  T denominator;
};

inline OverDenominator<Integer> over_one_denominator(std::span<const Rational> numbers) {
  const CommonDenominator common(numbers);
  return {common.scaled(numbers), common.value()};
}

/// A bit for each vertex.
using VertexBits = std::uint32_t;
inline bool has_vertex(VertexBits set, Vertex v) { return ((set >> v) & 1U) != 0; }

/// A number for each vertex of each set of k vertices; two such layers are alive at a time.
template <Scalar T>
class SetLayers {
 public:
  explicit SetLayers(std::size_t vertices)
      : vertices_(vertices), sets_(vertices + 1), rank_(std::size_t{1} << vertices) {
    for (VertexBits set = 0; set < rank_.size(); ++set) {
      rank_[set] = sets_[std::popcount(set)].size();
      sets_[std::popcount(set)].push_back(set);
    }
  }
  const std::vector<VertexBits>& sets(std::size_t k) const { return sets_[k]; }
  std::vector<T> zeros(std::size_t k) const { return std::vector<T>(sets_[k].size() * vertices_); }
  T* row(std::vector<T>& layer, VertexBits set) const { return &layer[rank_[set] * vertices_]; }

 private:
  std::size_t vertices_;
  std::vector<std::vector<VertexBits>> sets_;
  std::vector<std::size_t> rank_;
};

/// Pr[selected | active] for each edge. `accept` returns a probability, or a truth value that is false for a
/// neighbour that has not arrived. In integers, each layer has a common denominator for those probabilities,
/// and there is no answer if that passes 64 bits.
template <Scalar T, std::invocable<VertexBits, const Offer&> Accept>
std::optional<OverDenominator<T>> forward_pass(const Graph& graph, const OverDenominator<T>& x,
                                               const Accept& accept, const Resources& resources = {}) {
  using Answer = std::invoke_result_t<Accept, VertexBits, const Offer&>;
  const std::size_t n = graph.vertex_count();
  const SetLayers<T> layers(n);
  std::vector<T> ratios(graph.edge_count());
  std::vector<T> unmatched = layers.zeros(0);
  T certain = 1;  // A probability of 1, in the unit of the layer.
  T offered{};
  for (std::size_t k = 0, done = 0; k < n; ++k) {
    // Horner's rule gives layer k the weight (n - k - 1)!, which counts the orders of the later arrivals.
    for (T& ratio : ratios) ratio *= static_cast<T>(n - k) * x.denominator;
    std::vector<T> later = layers.zeros(k + 1);
    T scale = 1;
    T step = x.denominator;
    for (const VertexBits arrived : layers.sets(k)) {
      if (done++ % (std::same_as<T, double> ? 1024 : 16) == 0)
        checkpoint(resources, std::ldexp(done, -static_cast<int>(n)));
      const T* const now = layers.row(unmatched, arrived);
      for (Vertex v = 0; v < n; ++v) {
        if (has_vertex(arrived, v)) continue;
        T* const next = layers.row(later, arrived | (1U << v));
        add_product(next[v], step, certain);
        for (VertexBits rest = arrived; rest != 0; rest &= rest - 1)
          add_product(next[std::countr_zero(rest)], step, now[std::countr_zero(rest)]);
        for (const auto [u, edge] : graph.incident(v)) {
          if (!std::same_as<Answer, bool> && !has_vertex(arrived, u)) continue;
          const Answer chance = accept(arrived, Offer{v, u, edge});
          if (!chance) continue;
          offered = now[u];
          if constexpr (std::same_as<T, Integer> && std::same_as<Answer, Rational>) {
            if (!mpz_divisible_p(scale.backend().data(), mpq_denref(chance.backend().data()))) {
              const Integer growth = lcm(scale, denominator(chance)) / scale;
              scale *= growth;
              if (msb(scale) >= 64) return std::nullopt;
              step *= growth;
              for (T& number : later) number *= growth;
              for (T& number : ratios) number *= growth;
            }
            const mpq_srcptr parts = chance.backend().data();
            offered *= scale.template convert_to<std::uint64_t>() / mpz_get_ui(mpq_denref(parts)) *
                       mpz_get_ui(mpq_numref(parts));
          } else if constexpr (!std::same_as<Answer, bool>) {
            offered *= chance;
          }
          ratios[edge] += offered;
          offered *= x.numerators[edge];
          next[u] -= offered;
          next[v] -= offered;
        }
      }
    }
    unmatched = std::move(later);
    certain *= static_cast<T>(k + 1) * step;
  }
  return {{std::move(ratios), certain / x.denominator}};
}

}  // namespace rcrs::detail
