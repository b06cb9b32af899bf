#include "exact/engines/rounds.hpp"

#include "exact/engines/forward_pass.hpp"
#include "reference/core/parallel.hpp"

namespace rcrs::detail {
namespace {

/// The i-th term of a round is at most 1.5 (2/K)^i / i!, so after these the rest add up to less than 2^-53.
std::size_t terms_in_doubles(const BlowUp& classes, std::size_t rounds) {
  std::size_t terms = 0;
  for (double rest = 3 * share_of(2, rounds); rest > 0x1p-53; rest *= share_of(2, rounds * (terms + 1)))
    ++terms;
  return std::min(terms, classes.vertex_count());
}

}  // namespace

double links_of(const BlowUp& classes) {
  double present = 0;
  for (const auto [a, b] : classes.pairs)
    present += share_of(classes.sizes[a], classes.sizes[a] + 1) *
               share_of(classes.sizes[b], classes.sizes[b] + 1) * (a == b ? 1 : 2);
  return present * states_of(classes);
}

double steps_in_doubles(const BlowUp& classes, std::size_t rounds) {
  return links_of(classes) * static_cast<double>(rounds * terms_in_doubles(classes, rounds));
}

double error_in_doubles(const BlowUp& classes, std::size_t rounds) {
  // This is at least e^(2/K), and the same on every machine.
  double growth = 1 / (1 - share_of(1, 4 * rounds));
  for (int squarings = 0; squarings < 3; ++squarings) growth *= growth;
  const std::size_t roundings =
      3 * (classes.sizes.size() + 10) + rounds * (2 * terms_in_doubles(classes, rounds) + 1);
  return 32 * growth * growth * static_cast<double>(roundings) * 0x1p-53;
}

template <Number N>
Rounds<N>::Rounds(const BlowUp& classes, std::vector<N> x, std::size_t rounds, const Resources& resources)
    : x_(std::move(x)),
      rounds_(rounds),
      most_terms_(std::same_as<N, double> ? terms_in_doubles(classes, rounds) : classes.vertex_count()),
      resources_(resources) {
  // A state is numbered by its counts, as digits. The whole set V comes last, and needs no F of its own.
  const std::size_t width = classes.sizes.size();
  std::vector<std::size_t> stride{1}, counts(width);
  for (const std::size_t size : classes.sizes) stride.push_back(stride.back() * (size + 1));
  const std::size_t whole = stride.back() - 1;
  std::vector<std::uint32_t> place(whole * width);
  const auto link = [&](std::size_t state, Vertex a, Vertex b, std::size_t weight, std::size_t count) {
    links_.push_back({place[(state - stride[b]) * width + a], place[(state - stride[a]) * width + b],
                      static_cast<std::uint32_t>(weight), static_cast<std::uint32_t>(count)});
  };

  const auto neighbours = neighbouring_classes(classes);
  links_.reserve(static_cast<std::size_t>(links_of(classes)) + x_.size());
  for (std::size_t state = 0; state < whole; ++state) {
    checkpoint_at(state);
    for (Vertex a = 0; a < width; ++a) {
      if (counts[a] == 0) continue;
      place[state * width + a] = static_cast<std::uint32_t>(first_ratio_++);
      for (const auto [b, pair] : neighbours[a]) {
        if (const std::size_t count = counts[b] - (a == b ? 1 : 0); count > 0) link(state, a, b, pair, count);
      }
      first_link_.push_back(static_cast<std::uint32_t>(links_.size()));
    }
    for (std::size_t c = 0; ++counts[c] > classes.sizes[c]; ++c) counts[c] = 0;
  }
  for (std::size_t pair = 0; pair < x_.size(); ++pair) {
    link(whole, classes.pairs[pair].u, classes.pairs[pair].v, x_.size() + pair, 1);
    first_link_.push_back(static_cast<std::uint32_t>(links_.size()));
  }
  terms_[0] = terms_[1] = values_ = std::vector<Value>(first_ratio_ + x_.size());
}

template <Number N>
void Rounds<N>::play_round(const std::vector<N>& accept) {
  checkpoint(resources_, share_of(played_++, rounds_));
  // An F loses at the rate x a, and a ratio gains at the rate a.
  std::vector<N> rates(2 * x_.size());
  for (std::size_t pair = 0; pair < x_.size(); ++pair) {
    rates[pair] = -x_[pair] * accept[pair];
    rates[x_.size() + pair] = accept[pair];
  }
  OverDenominator<Value> weights;
  if constexpr (std::same_as<N, double>) {
    weights = {std::move(rates), 1};
  } else {
    weights = over_one_denominator(rates);
  }
  for (std::size_t i = 1; i <= most_terms_; ++i) {
    differentiate(i == 1 ? values_ : terms_[(i + 1) % 2], weights.numerators,
                  i == 1 ? Value(denominator_ * weights.denominator) : Value(), terms_[i % 2]);
    add_terms(terms_[i % 2], weights.denominator * static_cast<Value>(rounds_ * i));
  }
}

template <Number N>
void Rounds<N>::differentiate(const std::vector<Value>& terms, const std::vector<Value>& weights,
                              const Value& constant, std::vector<Value>& next) const {
  constexpr std::size_t task_size = std::same_as<N, double> ? 16'384 : 512;
  const auto fill = [&](std::size_t task, unsigned /*worker*/) {
    Value sum{}, both{};
    for (std::size_t at = task * task_size; at < std::min(next.size(), (task + 1) * task_size); ++at) {
      sum = 0;
      if (at < first_ratio_) sum += constant;
      for (std::uint32_t number = first_link_[at]; number < first_link_[at + 1]; ++number) {
        const Link& link = links_[number];
        both = terms[link.own];
        both += terms[link.other];
        if (std::same_as<N, double> || link.count > 1) both *= link.count;
        add_product(sum, weights[link.weight], both);
      }
      next[at] = sum;
    }
  };
  if (next.size() > task_size)
    return parallel_for((next.size() - 1) / task_size + 1, {.threads = resources_.threads}, fill);
  if constexpr (std::same_as<N, Rational>) checkpoint();
  fill(0, 0);
}

template <Number N>
void Rounds<N>::add_terms(std::vector<Value>& terms, const Value& divisor) {
  if constexpr (std::same_as<N, double>) {
    const double share = 1 / divisor;
    for (std::size_t at = 0; at < terms.size(); ++at) values_[at] += terms[at] *= share;
  } else {
    Integer common = divisor;
    for (const Integer& term : terms) {
      if (!mpz_divisible_p(term.backend().data(), common.backend().data())) common = gcd(common, term);
    }
    const Integer growth = divisor / common;
    denominator_ *= growth;
    for (std::size_t at = 0; at < terms.size(); ++at) {
      mpz_divexact(terms[at].backend().data(), terms[at].backend().data(), common.backend().data());
      if (growth != 1) values_[at] *= growth;
      values_[at] += terms[at];
    }
  }
}

template class Rounds<double>;
template class Rounds<Rational>;

}  // namespace rcrs::detail
