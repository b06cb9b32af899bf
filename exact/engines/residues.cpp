#include "exact/engines/residues.hpp"

#include <cmath>
#include <mutex>

#include "exact/engines/parts.hpp"
#include "exact/engines/sweep.hpp"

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

/// Primes that do not divide `avoided`, and whose product exceeds the bound.
std::vector<Primes> primes_for(const Integer& bound, const Integer& avoided, Integer& product) {
  std::vector<Primes> groups;
  product = 1;
  for (std::uint32_t candidate = (1U << 24U) - 1; product <= bound; candidate -= 2) {
    if (!is_odd_prime(candidate) || remainder_of(avoided, candidate) == 0) continue;
    if (groups.empty() || groups.back().size() == primes_at_once) groups.emplace_back();
    groups.back().push_back(candidate);
    product *= candidate;
    if (groups.size() % 64 == 0) checkpoint();
  }
  return groups;
}

double centred(std::uint64_t residue, std::uint64_t prime) {
  return static_cast<double>(residue) - (2 * residue > prime ? static_cast<double>(prime) : 0);
}

Residues arithmetic_modulo(const Primes& primes, std::size_t vertices) {
  Residues arithmetic{primes.size(), {}, {}, std::vector<Residues::Factor>(vertices + 1)};
  for (std::size_t lane = 0; lane < primes.size(); ++lane) {
    arithmetic.primes.lanes[lane] = static_cast<double>(primes[lane]);
    arithmetic.inverse_primes.lanes[lane] = 1 / arithmetic.primes.lanes[lane];
    for (std::uint64_t k = 0, product = 1; k <= vertices; product = product * ++k % primes[lane])
      arithmetic.factorials[k].lanes[lane] = centred(product, primes[lane]);
  }
  return arithmetic;
}

/// One inversion serves all the weights: that of the product of their denominators, as Montgomery does it.
std::vector<Residues::Factor> residues_of(const std::vector<Rational>& weights, const Primes& primes) {
  std::vector<Residues::Factor> residues(weights.size());
  std::vector<std::uint64_t> bottoms(weights.size()), earlier_bottoms(weights.size());
  for (std::size_t lane = 0; lane < primes.size(); ++lane) {
    const std::uint64_t prime = primes[lane];
    std::uint64_t product = 1;
    for (std::size_t i = 0; i < weights.size(); ++i) {
      bottoms[i] = mpz_fdiv_ui(mpq_denref(weights[i].backend().data()), prime);
      earlier_bottoms[i] = std::exchange(product, product * bottoms[i] % prime);
    }
    std::uint64_t inverse = inverse_modulo(product, prime);
    for (std::size_t i = weights.size(); i-- > 0; inverse = inverse * bottoms[i] % prime) {
      const std::uint64_t top = mpz_fdiv_ui(mpq_numref(weights[i].backend().data()), prime);
      residues[i].lanes[lane] = centred(top * inverse % prime * earlier_bottoms[i] % prime, prime);
    }
  }
  return residues;
}

/// The orders that differ only among twins.
Integer orders_of_twins(const BlowUp& classes) {
  Integer product = 1;
  for (const std::size_t size : classes.sizes) product *= factorial(size);
  return product;
}

/// Clears the product of the weights of any forest. For each prime, that takes a heaviest spanning forest by
/// its powers: remove a vertex with its heaviest edge, and join its neighbours by the lighter of their two
/// edges to it. With lcm for the heavier and gcd for the lighter, one such elimination serves all the primes.
Integer forest_denominator(const Pruned<Rational>& instance) {
  const std::size_t count = instance.classes.sizes.size();
  std::vector between(count, std::vector<Integer>(count, 1));
  for (std::size_t pair = 0; pair < instance.weights.width(); ++pair) {
    const auto [a, b] = instance.classes.pairs[pair];
    between[a][b] = between[b][a] = denominator(instance.weights.at(1)[pair]);
  }
  const auto heaviest = [](std::span<const Integer> edges) {
    Integer multiple = 1;
    for (const Integer& edge : edges) multiple = lcm(multiple, edge);
    return multiple;
  };

  // While a twin is left, it joins the neighbours already.
  Integer product = 1;
  for (std::size_t c = 0; c < count; ++c)
    product *= pow(heaviest(between[c]), static_cast<unsigned>(instance.classes.sizes[c] - 1));
  for (std::size_t c = count; c-- > 0;) {
    checkpoint();
    product *= heaviest(std::span(between[c]).first(c));
    for (std::size_t a = 0; a < c; ++a) {
      for (std::size_t b = 0; b < a; ++b)
        between[a][b] = lcm(between[a][b], gcd(between[c][a], between[c][b]));
    }
  }
  return product;
}

/// Clears every monomial in the weights. If they change with the position, a monomial has at most one weight
/// of each position but the first.
Integer monomial_denominator(const Pruned<Rational>& instance) {
  if (instance.weights.rows.size() == 1) return forest_denominator(instance);
  Integer product = 1;
  for (const std::vector<Rational>& row : std::span(instance.weights.rows).subspan(1)) {
    checkpoint();
    product *= CommonDenominator(row).value();
  }
  return product;
}

/// Combines the residues of each pair's numerator, in any order.
class Lifting {
 public:
  explicit Lifting(const Pruned<Rational>& instance)
      : classes_(instance.classes),
        sums_(instance.survival.width()),
        monomials_(monomial_denominator(instance)) {
    Integer most = 1, avoided = 1;
    for (std::size_t pair = 0; pair < sums_.size(); ++pair) {
      CommonDenominator own;
      for (const std::vector<Rational>& row : instance.survival.rows) own.admit(row[pair]);
      survivals_.push_back(own.value());
      most = std::max<Integer>(most, own.value() * classes_.edge_count(classes_.pairs[pair]));
      avoided = lcm(avoided, own.value());
    }
    groups_ = primes_for(common_ * most, common_ * avoided, modulus_);
  }

  const std::vector<Primes>& groups() const { return groups_; }

  void add(const Primes& primes, const std::vector<Sweep<Residues>::Totals>& shares) {
    for (std::size_t lane = 0; lane < primes.size(); ++lane) {
      const std::uint64_t prime = primes[lane];
      const Integer others = modulus_ / prime;
      const std::uint64_t divisor = remainder_of(others, prime) * remainder_of(twin_orders_, prime) % prime;
      const std::uint64_t factor = remainder_of(monomials_, prime) * inverse_modulo(divisor, prime) % prime;
      const std::scoped_lock lock(adding_);
      for (std::size_t pair = 0; pair < sums_.size(); ++pair) {
        std::uint64_t total = 0;
        for (const auto& share : shares) total += prime + static_cast<std::int64_t>(share[pair].lanes[lane]);
        total = total * remainder_of(survivals_[pair], prime) % prime;
        mpz_addmul_ui(sums_[pair].backend().data(), others.backend().data(), total * factor % prime);
      }
    }
  }

  Rational ratio(std::size_t pair) const {
    Rational lifted = fraction(sums_[pair] % modulus_,
                               common_ * survivals_[pair] * classes_.edge_count(classes_.pairs[pair]));
    if (lifted > 1) throw std::logic_error("the residues lift to a probability above 1");
    return lifted;
  }

 private:
  const BlowUp& classes_;
  std::vector<Integer> sums_;
  /// For each pair, what clears its survival at every position.
  std::vector<Integer> survivals_;
  Integer monomials_;
  Integer twin_orders_ = orders_of_twins(classes_);
  Integer common_ = factorial(classes_.vertex_count()) / twin_orders_ * monomials_;
  Integer modulus_;
  std::vector<Primes> groups_;
  std::mutex adding_;
};

}  // namespace

// Summed over the orders in which twins are not told apart, the number of a pair's available edges is a
// polynomial in the weights with integer coefficients. Unrolled, each step of the recurrence takes an edge
// and removes one of its ends, so the edges of a monomial form a forest.
Integer common_denominator(const Pruned<Rational>& instance) {
  return factorial(instance.classes.vertex_count()) / orders_of_twins(instance.classes) *
         monomial_denominator(instance);
}

std::vector<Rational> ratios_by_residues(const Pruned<Rational>& instance, const Resources& resources) {
  Lifting lifting(instance);
  const std::vector<Primes>& groups = lifting.groups();
  std::vector<std::optional<Sweep<Residues>>> sweeps(worker_count(resources));
  const auto solve = [&](std::size_t group, unsigned worker, const Resources& given) {
    if (!sweeps[worker]) sweeps[worker].emplace(instance.classes);
    const auto modulo = [&](const std::vector<Rational>& row) { return residues_of(row, groups[group]); };
    lifting.add(
        groups[group],
        sweeps[worker]->run(arithmetic_modulo(groups[group], instance.classes.vertex_count()),
                            instance.weights.converted(modulo), instance.survival.converted(modulo), given));
  };

  // Threads share the layers if those are large, and otherwise the primes, for which they need not wait for
  // each other.
  const Layers layers(instance.classes);
  const bool has_large_layers = layers.size(layers.vertices() / 2) > 100'000;
  const bool is_brief = states_of(instance.classes) * static_cast<double>(groups.size()) < 20'000;
  if (has_large_layers || is_brief) {
    for (std::size_t group = 0; group < groups.size(); ++group) {
      solve(group, 0, part_of(resources, share_of(group, groups.size()), share_of(group + 1, groups.size())));
      checkpoint(resources, share_of(group + 1, groups.size()));
    }
  } else {
    parallel_for(groups.size(), resources,
                 [&](std::size_t group, unsigned worker) { solve(group, worker, {.threads = 1}); });
  }

  std::vector<Rational> ratios;
  for (std::size_t pair = 0; pair < instance.survival.width(); ++pair) {
    checkpoint();
    ratios.push_back(lifting.ratio(pair));
  }
  return ratios;
}

std::optional<Work> by_residues(const Job& job) {
  if (!job.rule || !job.rule->prunes()) return std::nullopt;
  return by_parts(job, [](const Part& part) -> Work {
    std::optional<Size> size = Size::of(part.instance, part.twins, part.rule);
    if (!size) return {};
    const double bits = size->bits(), groups = std::ceil(bits / 190);
    const double lifting = static_cast<double>(size->left.classes.pairs.size() + 4) *
                           (groups * 8 * (2e-7 + 3e-11 * bits) + rational_step_seconds(bits) / 10);
    const Cost pass = size->sweep(sizeof(Residues::Stored));
    // Each edge gets its own copy of two long fractions, and so does a report.
    return {{groups * pass.seconds + lifting + size->edges * bits * 2e-9, pass.bytes + size->edges * bits},
            std::bind_front(ratios_by_residues, std::move(size->left))};
  });
}

}  // namespace rcrs::detail
