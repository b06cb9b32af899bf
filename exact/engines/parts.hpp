// How the engines that work on classes of twins split a job, and how large they find each part to be.
#pragma once

#include "exact/engines/engines.hpp"
#include "exact/engines/subsets.hpp"

namespace rcrs::detail {

/// What is solved in one go: a connected component if the rule allows, and otherwise the whole instance.
struct Part {
  Instance<Rational> instance;
  Twins twins;
  Rule rule;
  /// For each pair of classes, the number of one of its edges in the job's instance.
  std::vector<EdgeId> first_edges;
};

/// Joins the works on a job's parts, each of which gives one ratio for each pair of classes. If `alike` is
/// given, the edges of twins must also pass that test.
Work by_parts(const Job& job, const std::function<Work(const Part&)>& work_on, const EdgesAlike& alike = {});

/// The interval that holds a probability which was computed with at most this error. Both ends are found in
/// fractions, and only then rounded outward.
inline Interval within(double computed, double error) {
  return {Interval::around(std::max(Rational(computed) - Rational(error), Rational(0))).low,
          Interval::around(std::min(Rational(computed) + Rational(error), Rational(1))).high};
}

/// By Lemma 2, the real edges fare under a padded rule as they do under the plain one on the padded instance.
/// Only a pruning is padded by counting, so for any other rule this writes the dummies out. It gives nothing
/// if they are too many.
std::optional<Job> with_padding_written_out(Job job);

/// What the cost of an engine follows from. Its estimates are for one core of about 2.5 GHz.
struct Size {
  /// Nothing if the classes make too many states.
  static std::optional<Size> of(const Instance<Rational>& instance, const Twins& twins, const Rule& rule);
  /// The same for an engine that knows no twins. A scheme without a rule counts as greedy.
  static std::optional<Size> of(const Job& job);

  /// The dummies are among its classes, if they are counted.
  Pruned<Rational> left;
  double n;
  double edges;

  double dummies() const { return static_cast<double>(left.classes.vertex_count()) - n; }
  /// Of the answers' common denominator. It is infinite past `max_denominator_bits`.
  double bits() const;
  /// The numbers in the widest layer of states.
  double widest_layer() const;
  /// One pass of the kernel, whose rows hold numbers of so many bytes.
  Cost sweep(double bytes) const;
  /// A forward pass that asks the rule about every pair in every state, and takes so long over each.
  Cost forward_pass(const Rule& rule, double step_seconds, double bytes) const;
};

/// An addition or multiplication of rationals, most of which is a gcd.
inline double rational_step_seconds(double bits) { return 1.5e-7 + 2.5e-9 * bits + 4e-13 * bits * bits; }

}  // namespace rcrs::detail
