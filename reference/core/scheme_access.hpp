// What a scheme says about itself, for the engines to ask. Nothing looks at its name.
#pragma once

#include "rcrs/reference/online.hpp"

namespace rcrs::detail {

/// The scheme is pruned_greedy(pruning), or padded(pruned_greedy(pruning)).
struct PruneGreedyForm {
  Pruning pruning;
  bool padding = false;

  /// A 1-regular instance needs no dummies.
  template <Number N>
  bool pads(const Instance<N>& instance) const {
    return padding && !instance.is_one_regular();
  }
};

struct SchemeStructure {
  std::optional<PruneGreedyForm> form{};
  /// The scheme is padded(unpadded), and its code has real dummies.
  std::optional<Scheme> unpadded{};
  /// The scheme's code is a tuned twin of this one's.
  std::optional<Scheme> plain{};
};

struct SchemeAccess {
  static const SchemeStructure& structure(const Scheme& scheme) {
    static const SchemeStructure none;
    return scheme.structure_ ? *scheme.structure_ : none;
  }
  static Scheme with_structure(Scheme scheme, SchemeStructure structure) {
    scheme.structure_ = std::make_shared<const SchemeStructure>(std::move(structure));
    return scheme;
  }
  template <Number N>
  static const SchemeCode<N>& code(const Scheme& scheme) {
    return std::get<SchemeCode<N>>(scheme.code_);
  }
  static bool is_local(const Scheme& scheme) { return scheme.is_local_; }
  static bool declares_twins_alike(const Scheme& scheme) { return scheme.treats_twins_alike_; }
  static std::size_t memory_count(const Scheme& scheme, const Graph& graph) {
    return scheme.memory_count_ != nullptr ? scheme.memory_count_(graph) : 1;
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

[[noreturn]] void refuse_pruning(const std::string& text, const std::string& fault, const std::string& x);

/// Null unless the scheme is pruned greedy, padded or not.
inline const PruneGreedyForm* form_of(const Scheme& scheme) {
  const auto& form = SchemeAccess::structure(scheme).form;
  return form ? &*form : nullptr;
}

/// Pruning goes by x alone. Any other scheme must say so itself, since no finite test could tell.
inline bool treats_twins_alike(const Scheme& scheme) {
  return form_of(scheme) != nullptr || SchemeAccess::declares_twins_alike(scheme);
}

/// Whether the scheme can be analysed without running its code down every branch.
inline bool has_formula(const Scheme& scheme) {
  return form_of(scheme) != nullptr || SchemeAccess::code<double>(scheme).acceptance != nullptr;
}

}  // namespace rcrs::detail
