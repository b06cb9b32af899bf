// What `rcrs verify` does: compute exactly, compare with a claim, and cross-check against other code.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "rcrs/exact/policies.hpp"

namespace rcrs {

enum class Verdict {
  holds,
  refuted,
  /// A cross-check failed. That shows a fault in the code, and says nothing about the claim.
  inconsistent,
  /// What would decide is past reach: the fraction, when the claim lies inside the interval of `bounds`, or a
  /// yardstick.
  undecided
};

struct CrossCheck {
  enum class Outcome {
    passed,
    failed,
    /// The check could not be made, as when doubles cannot stand for the instance.
    skipped
  };
  std::string name;
  Outcome outcome = Outcome::skipped;
  /// What was compared, or why nothing was.
  std::string detail;
};

struct VerifyOptions {
  Engine engine = Engine::fastest;
  /// The runs to sample. By default their number follows from the instance's size.
  std::optional<std::uint64_t> trials{};
  std::uint64_t seed = 1;
  /// Spends a twentieth of the usual effort on a selection instance's cross-checks, for use on many graphs.
  bool quick = false;
  /// Price of Information only; see PlanOptions.
  Rational grouping{};
  /// A cross-check that meets the time limit is skipped.
  Resources resources{};
  /// Lets `Engine::fastest` turn to `bounds` on a selection instance whose fractions are past reach. A caller
  /// that sets this must look at `Verification::bounds`.
  bool may_turn_to_bounds = false;
};

template <class Answer>
  requires std::same_as<Answer, ExactSelection> || std::same_as<Answer, ApplicationAnalysis> ||
           std::same_as<Answer, PolicyAnalysis>
struct Verification {
  /// The claim is judged by this alone, unless `bounds` has decided it and this is empty.
  Answer exact;
  Verdict verdict = Verdict::inconsistent;
  /// For correct code, the probability that sampling fails any of these is at most 1e-9.
  std::vector<CrossCheck> checks{};
  std::uint64_t trials = 0;
  /// The simulator's estimate for each edge. It is empty if that check was skipped.
  std::vector<EdgeEstimate> estimates{};
  /// For selection, the constant that the Coq proofs give this scheme on this instance, if they cover it.
  std::optional<Rational> proved_ratio{};
  /// For selection, the intervals of the engine `bounds`, if it ran.
  std::optional<BoundedSelection> bounds{};
};

/// The claim is that every edge is selected with probability at least `claim` times its x.
Verification<ExactSelection> verify(const Instance<Rational>& instance, const Scheme& scheme,
                                    const Rational& claim, const VerifyOptions& options = {});

/// The claim is that the algorithm earns the share `claim` of the LP, or of a prophet's offline optimum.
Verification<ApplicationAnalysis> verify(const StochasticGraph<Rational>& graph, Problem problem,
                                         const Scheme& scheme, const Rational& claim,
                                         const VerifyOptions& options = {});

/// The claim is that the best of the candidates earns a share of a yardstick.
Verification<PolicyAnalysis> verify(const StochasticGraph<Rational>& graph, Problem problem,
                                    const std::vector<Policy>& candidates, const Guarantee& claim,
                                    const VerifyOptions& options = {});

/// The verdict on another claim, such as `verification.exact.guarantee`, which is known only afterwards.
Verdict judge(const Verification<PolicyAnalysis>& verification, const Guarantee& claim);

}  // namespace rcrs
