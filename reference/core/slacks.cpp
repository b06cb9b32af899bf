#include "reference/core/slacks.hpp"

#include <numeric>

#include "rcrs/reference/resources.hpp"
#include "reference/core/arithmetic.hpp"

namespace rcrs::detail {
namespace {

/// A sum of fractions in machine words. Its denominator becomes 0 once they cannot hold it.
struct ShortSum {
  std::uint64_t above = 0;
  std::uint64_t below = 1;

  void add(ShortSum term) {
    if (term.below == 0) below = 0;
    if (below == 0) return;
    const std::uint64_t growth = below % term.below == 0 ? 1 : term.below / std::gcd(below, term.below);
    const bool overflows = __builtin_mul_overflow(below, growth, &below) ||
                           __builtin_mul_overflow(above, growth, &above) ||
                           __builtin_mul_overflow(term.above, below / term.below, &term.above) ||
                           __builtin_add_overflow(above, term.above, &above);
    if (overflows) below = 0;
  }
};

ShortSum as_short(const Rational& number) {
  const mpz_srcptr above = mpq_numref(number.backend().data()), below = mpq_denref(number.backend().data());
  return mpz_fits_ulong_p(above) && mpz_fits_ulong_p(below) ? ShortSum{mpz_get_ui(above), mpz_get_ui(below)}
                                                            : ShortSum{0, 0};
}

}  // namespace

// Going from vertex to vertex would miss the cache three times for each fraction, so short ones are summed in
// the order of the edges.
std::vector<Rational> slacks_of(const Graph& graph, const std::vector<Rational>& x) {
  constexpr EdgeId lookahead = 16;
  std::vector<ShortSum> sums(graph.vertex_count());
  for (EdgeId e = 0; e < x.size(); ++e) {
    checkpoint_at(e);
    if (e + lookahead < x.size()) {
      __builtin_prefetch(&sums[graph.edge(e + lookahead).u]);
      __builtin_prefetch(&sums[graph.edge(e + lookahead).v]);
    }
    const ShortSum term = as_short(x[e]);
    sums[graph.edge(e).u].add(term);
    sums[graph.edge(e).v].add(term);
  }

  std::vector<Rational> slacks(sums.size());
  for (Vertex v = 0; v < sums.size(); ++v) {
    const auto [above, below] = sums[v];
    if (below == 0 || above > below) {
      checkpoint();
      slacks[v] = 1 - x_around(graph, x, v);
    } else {
      const std::uint64_t common = std::gcd(above, below);
      mpq_set_ui(slacks[v].backend().data(), (below - above) / common, below / common);
    }
  }
  return slacks;
}

std::vector<double> slacks_of(const Graph& graph, const std::vector<double>& x) {
  std::vector<double> slacks(graph.vertex_count());
  for (Vertex v = 0; v < slacks.size(); ++v) slacks[v] = 1 - x_around(graph, x, v);
  return slacks;
}

}  // namespace rcrs::detail
