// The recurrence for schedules. Let F(S, u) be the probability that u has arrived and is unmatched, if only
// the vertices of S exist. In a round whose probabilities are a, it changes with the time as
//
//     F(S, u)' = 1 - sum over the neighbours w of u in S of x(uw) a(uw) (F(S - w, u) + F(S - u, w)).
//
// The room of an edge uv is F(V - v, u) + F(V - u, v), and its ratio grows at a(uv) times that. So within a
// round each is a polynomial, whose terms follow one from another. Twins are only counted, so S is a state of
// layers.hpp. Coq proves the recurrence as `schedule_ratio`.
#pragma once

#include "reference/core/rule.hpp"
#include "reference/core/twins.hpp"

namespace rcrs::detail {

/// The terms on the right of all those equations, however many.
double links_of(const BlowUp& classes);
/// The links that are followed in all the rounds, in doubles.
double steps_in_doubles(const BlowUp& classes, std::size_t rounds);
/// In doubles, no F and no ratio is further than this from its true value, even if x and the schedule were
/// rounded. docs/notes/methods.md derives it.
double error_in_doubles(const BlowUp& classes, std::size_t rounds);

/// Follows a schedule one round at a time. Everything is given for one edge of each pair of classes.
template <Number N>
class Rounds {
 public:
  /// There are fewer than 2^31 links.
  Rounds(const BlowUp& classes, std::vector<N> x, std::size_t rounds, const Resources& resources = {});

  /// The probability of having been selected by now, over x.
  N reached(std::size_t pair) const { return number_of(values_[first_ratio_ + pair]); }
  N room(std::size_t pair) const {
    const Link& link = links_[first_link_[first_ratio_ + pair]];
    return number_of(values_[link.own] + values_[link.other]);
  }
  void play_round(const std::vector<N>& accept);

 private:
  /// Fractions are kept as integers over one denominator, which grows only as far as it must.
  using Value = std::conditional_t<std::same_as<N, double>, double, Integer>;
  /// The term for `count` twins w, with the places of F(S - w, u) and F(S - u, w).
  struct Link {
    std::uint32_t own;
    std::uint32_t other;
    std::uint32_t weight;
    std::uint32_t count;
  };

  N number_of(const Value& value) const { return static_cast<N>(value) / static_cast<N>(denominator_); }
  /// The next term of every polynomial, times the divisor that `add_terms` takes.
  void differentiate(const std::vector<Value>& terms, const std::vector<Value>& weights,
                     const Value& constant, std::vector<Value>& next) const;
  void add_terms(std::vector<Value>& terms, const Value& divisor);

  std::vector<N> x_;
  std::size_t rounds_;
  std::size_t most_terms_;
  std::size_t played_ = 0;
  Resources resources_;
  std::vector<std::uint32_t> first_link_{0};
  std::vector<Link> links_;
  /// Every F, and from `first_ratio_` on each pair's ratio.
  std::vector<Value> values_;
  std::size_t first_ratio_ = 0;
  Value denominator_ = 1;
  std::array<std::vector<Value>, 2> terms_;
};

extern template class Rounds<double>;
extern template class Rounds<Rational>;

/// One round's probabilities for some edges.
template <Number To, Number From>
std::vector<To> accepted_in(const Schedule<From>& schedule, std::size_t round,
                            const std::vector<EdgeId>& edges) {
  std::vector<To> accept;
  accept.reserve(edges.size());
  for (const EdgeId e : edges) accept.push_back(number_cast<To>(schedule.accept(e)[round]));
  return accept;
}

}  // namespace rcrs::detail
