// The best online scheme for an instance: for each component of the edges with x > 0, a mixture of policies.
// Components are independent, since what happens in one tells nothing of what is to come in another.
#pragma once

#include "exact/schemes/optimal/policy.hpp"
#include "rcrs/reference/instance.hpp"
#include "rcrs/reference/resources.hpp"

namespace rcrs::detail {

struct ComponentMixture {
  /// The instance's numbers for the component's own vertices and edges.
  std::vector<Vertex> vertices;
  std::vector<EdgeId> edges;
  /// These go by the component's own numbers.
  Twins twins;
  /// At most one policy for each pair of classes. The weights are positive and sum to 1.
  std::vector<ClassPolicy> policies;
  std::vector<Rational> weights;
  /// As in OptimalSelection, for the component alone.
  Rational selectability;
  std::vector<Rational> price;
  std::vector<Rational> ratio;
};

enum class Symmetry { use_twins, ignore_twins };

/// Throws a LimitError, before it starts, if the instance is past its reach.
std::vector<ComponentMixture> best_mixtures(const Instance<Rational>& instance, Symmetry symmetry,
                                            const Resources& resources);

struct MixtureProposal {
  /// The first accepts everything, so every edge has a positive ratio.
  std::vector<ClassPolicy> policies;
  /// The prices of the pairs of classes that gave the best bound. They sum to about 1.
  std::vector<double> prices;
};

/// Column generation in floating point. Nothing rests on it but speed, since the exact rounds add whatever it
/// missed. Each round reports the gap that is left.
MixtureProposal propose_mixture(const BlowUp& classes, const std::vector<double>& x,
                                const std::function<void(double gap)>& report);

/// Only an exact instance has an exactly best scheme. This is the instance that was rounded, if each of its x
/// has numerator * denominator below 2^46. Otherwise one whose x are multiples of 10^-9, within 10^-7 of the
/// doubles and positive where they are, at vertices of degree to 16.
Instance<Rational> unrounded(const Instance<double>& instance);

}  // namespace rcrs::detail
