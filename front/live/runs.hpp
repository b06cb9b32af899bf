// The live run of each problem, for the command `run` and for C++ callers.
#pragma once

#include <variant>

#include "front/live/dialogue.hpp"
#include "rcrs/reference/policy.hpp"
#include "rcrs/reference/schedule.hpp"

namespace rcrs::front {

/// One run, unless the caller sends the instance first, as `conform` does before its many.
void play_selection(const OnlineRun<Rational>& fresh, Dialogue& dialogue);
/// For a scheme of the caller's own; see `Dialogue::require_same_code`.
void require_same_scheme(const Instance<Rational>& instance, const Scheme& scheme, Dialogue& dialogue);

template <Number N>
void record_any_schedule(const Instance<N>& instance, const Scheme& scheme, Dialogue& dialogue) {
  if (follows_a_schedule(scheme))
    dialogue.record_schedule([&] { return to_table(instance.graph(), schedule_of(scheme, instance)); });
}

struct LiveApplication {
  StochasticGraph<Rational> laws;
  Rational grouping;
  /// The transcript's plan takes its place.
  Plan<double> plan;
  Policy policy;
  /// If present, the paper's algorithm is played with this scheme, and draws in the order that its
  /// transcripts rest on, which is not that of Policy::paper.
  std::optional<Scheme> papers_scheme{};
  bool is_callers_code = false;
  /// If present, the policy was chosen among several, and this sentence announces it.
  std::optional<std::string> choice{};
  /// The scheme that the policy was given, if that is known.
  std::optional<Scheme> scheme{};
};

void play_application(LiveApplication application, Dialogue& dialogue);

}  // namespace rcrs::front
