// The inside of a Scheme, for the code that builds schemes or replays them. Engines need only rule.hpp.
#pragma once

#include "rcrs/reference/online.hpp"
#include "reference/core/rule.hpp"

namespace rcrs::detail {

struct SchemeStructure {
  std::optional<Rule> rule{};
  /// The scheme is padded(unpadded).
  std::optional<Scheme> unpadded{};
  /// The scheme's code is a tuned version of this one's.
  std::optional<Scheme> plain{};
};

struct SchemeAccess {
  static const SchemeCodes& codes(const Scheme& scheme) { return *scheme.codes_; }
  static const SchemeStructure& structure(const Scheme& scheme) { return *scheme.structure_; }
  static Scheme with_structure(Scheme scheme, SchemeStructure structure) {
    scheme.structure_ = std::make_shared<const SchemeStructure>(std::move(structure));
    return scheme;
  }
  static Scheme identified(Scheme scheme, std::optional<SchemeIdentity> identity) {
    scheme.identity_ = std::move(identity);
    return scheme;
  }
  template <Number N>
  static RunState<N>& state(OnlineRun<N>& run) {
    return run.state_;
  }
  template <Number N>
  static bool precedes(const OnlineRun<N>& left, const OnlineRun<N>& right) {
    return left.state_ < right.state_;
  }
};

}  // namespace rcrs::detail
