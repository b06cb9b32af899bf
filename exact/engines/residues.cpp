#include "exact/engines/residues.hpp"

#include <memory>

#include "exact/engines/residues_kernel.hpp"
#include "reference/core/arithmetic.hpp"
#include "reference/core/parallel.hpp"

namespace rcrs::detail {
namespace {

/// At most `primes_at_once`.
using Primes = std::vector<std::uint64_t>;

std::uint64_t remainder_of(const Integer& value, std::uint64_t prime) {
  return mpz_fdiv_ui(value.backend().data(), prime);
}

std::uint64_t inverse_modulo(std::uint64_t value, std::uint64_t prime) {
  std::uint64_t result = 1;
  for (std::uint64_t exponent = prime - 2; exponent > 0; exponent /= 2, value = value * value % prime) {
    if (exponent % 2 == 1) result = result * value % prime;
  }
  return result;
}

bool is_odd_prime(std::uint32_t candidate) {
  for (std::uint32_t divisor = 3; divisor * divisor <= candidate; divisor += 2) {
    if (candidate % divisor == 0) return false;
  }
  return true;
}

/// Primes that divide no denominator, and whose product exceeds every numerator.
std::vector<Primes> primes_for(const Integer& denominator, Integer& product) {
  std::vector<Primes> groups;
  product = 1;
  for (std::uint32_t candidate = (1U << 24U) - 1; product <= denominator; candidate -= 2) {
    if (!is_odd_prime(candidate) || remainder_of(denominator, candidate) == 0) continue;
    if (groups.empty() || groups.back().size() == primes_at_once) groups.emplace_back();
    groups.back().push_back(candidate);
    product *= candidate;
    if (groups.size() % 64 == 0) checkpoint();
  }
  return groups;
}

Residues residues_of(const Rational& value, const Primes& primes) {
  Residues residues{};
  const Integer top = numerator(value);
  const Integer bottom = denominator(value);
  for (std::size_t lane = 0; lane < primes.size(); ++lane) {
    const std::uint64_t prime = primes[lane];
    std::uint64_t residue = remainder_of(top, prime);
    if (bottom != 1) residue = residue * inverse_modulo(remainder_of(bottom, prime), prime) % prime;
    residues.lanes[lane] =
        static_cast<double>(residue) - (2 * residue > prime ? static_cast<double>(prime) : 0);
  }
  return residues;
}

ResidueTables reduced_tables(const Weights<Rational>& weights, const Primes& primes) {
  ResidueTables tables;
  tables.vertices = weights.vertices;
  tables.lanes = primes.size();
  for (std::size_t lane = 0; lane < primes.size(); ++lane) {
    tables.primes.lanes[lane] = static_cast<double>(primes[lane]);
    tables.inverse_primes.lanes[lane] = 1 / tables.primes.lanes[lane];
  }
  for (const Rational& w : weights.pairs) tables.pairs.push_back(residues_of(w, primes));
  for (const Rational& w : weights.to_dummy) tables.to_dummy.push_back(residues_of(w, primes));
  tables.between_dummies = residues_of(weights.between_dummies, primes);
  for (std::size_t k = 0; k <= weights.vertices + weights.dummies(); ++k) {
    tables.factorials.push_back(residues_of(Rational(factorial(k)), primes));
  }
  return tables;
}

/// Two layers, allocated once and left uninitialised: every value is written before it is read.
class ResidueLayers {
 public:
  explicit ResidueLayers(const Weights<Rational>& weights) {
    for (std::size_t parity = 0; parity < 2; ++parity) {
      std::size_t largest = 0;
      for (std::size_t size = parity; size <= weights.vertices; size += 2) {
        largest = std::max(largest, binomials[weights.vertices][size] * row_length(size, weights.dummies()));
      }
      layers_[parity] = std::make_unique_for_overwrite<StoredResidues[]>(largest * (weights.dummies() + 1));
    }
  }

  /// Each pair's availability times (all vertices)!, modulo each prime.
  std::vector<Residues> run(const ResidueTables& tables, const Resources& resources) {
    const std::size_t n = tables.vertices;
    // Starting threads costs more than a small layer does.
    Resources chosen = resources;
    if (binomials[n][n / 2] * (tables.to_dummy.size() + 1) < 5000) chosen.threads = 1;
    std::vector totals(worker_count(chosen), std::vector<Residues>(pair_count(n)));
    double share = 0;
    for (std::size_t size = 0; size <= n; ++size) {
      const std::size_t count = binomials[n][size];
      const std::size_t length = std::clamp<std::size_t>(count / 16, 32, max_stretch);
      const double share_before = share;
      share += std::ldexp(static_cast<double>(count), -static_cast<int>(n));
      parallel_for((count + length - 1) / length, part_of(chosen, share_before, share),
                   [&](std::size_t index, unsigned worker) {
                     const LayerStretch stretch{size, index * length, std::min(count, (index + 1) * length),
                                                layers_[(size + 1) % 2].get(), layers_[size % 2].get()};
                     fill_stretch(tables, stretch, totals[worker].data());
                   });
    }

    for (std::size_t worker = 1; worker < totals.size(); ++worker) {
      for (std::size_t pair = 0; pair < pair_count(n); ++pair) {
        for (std::size_t lane = 0; lane < primes_at_once; ++lane) {
          totals[0][pair].lanes[lane] += totals[worker][pair].lanes[lane];
        }
      }
    }
    return std::move(totals[0]);
  }

 private:
  std::array<std::unique_ptr<StoredResidues[]>, 2> layers_;
};

/// Clears any product of at most `factors` of the weights that takes each at most `repeats` times.
Integer clearing_multiple(std::span<const Rational> weights, std::size_t repeats, std::size_t factors) {
  Integer product = 1;
  for (const Rational& w : weights) product *= denominator(w);
  product = pow(product, static_cast<unsigned>(repeats));
  return gcd(product, Integer(powm(CommonDenominator(weights).value(), Integer(factors), product)));
}

}  // namespace

// Unrolled, (all vertices)! times an availability is a polynomial in the weights with integer coefficients.
// Each step takes an edge and removes one of its ends, so the edges of a monomial form a forest, which misses
// the later end. It has at most n - 2 real edges, 2n - 1 edges to dummies (n from one vertex) and n - 1 edges
// between dummies.
Integer common_denominator(const Weights<Rational>& weights) {
  const std::size_t n = weights.vertices;
  if (n < 2) return 1;
  return factorial(n + weights.dummies()) * clearing_multiple(weights.pairs, 1, n - 2) *
         clearing_multiple(weights.to_dummy, n, 2 * n - 1) *
         pow(denominator(weights.between_dummies), static_cast<unsigned>(n - 1));
}

std::vector<Rational> availability_by_residues(const Weights<Rational>& weights, const Resources& resources) {
  if (weights.vertices < 2) return {};
  const Integer common = common_denominator(weights);
  const Integer scale = common / factorial(weights.vertices + weights.dummies());
  Integer modulus;
  const std::vector<Primes> groups = primes_for(common, modulus);

  std::vector<Integer> numerators(weights.pairs.size());
  ResidueLayers layers(weights);
  for (std::size_t group = 0; group < groups.size(); ++group) {
    const auto share = [&](std::size_t done) { return share_of(done, groups.size()); };
    const std::vector<Residues> totals = layers.run(reduced_tables(weights, groups[group]),
                                                    part_of(resources, share(group), share(group + 1)));
    for (std::size_t lane = 0; lane < groups[group].size(); ++lane) {
      const std::uint64_t prime = groups[group][lane];
      const Integer others = modulus / prime;
      const std::uint64_t factor =
          remainder_of(scale, prime) * inverse_modulo(remainder_of(others, prime), prime) % prime;
      for (std::size_t pair = 0; pair < numerators.size(); ++pair) {
        const auto signed_prime = static_cast<std::int64_t>(prime);
        const auto residue =
            static_cast<std::int64_t>(totals[pair].lanes[lane]) % signed_prime + signed_prime;
        mpz_addmul_ui(numerators[pair].backend().data(), others.backend().data(),
                      static_cast<std::uint64_t>(residue) * factor % prime);
      }
    }
  }
  std::vector<Rational> availability;
  availability.reserve(numerators.size());
  for (const Integer& sum : numerators) {
    checkpoint();
    availability.push_back(fraction(sum % modulus, common));
    if (availability.back() > 1) throw std::logic_error("the residues lift to a probability above 1");
  }
  return availability;
}

}  // namespace rcrs::detail
