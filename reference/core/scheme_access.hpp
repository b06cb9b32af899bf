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

/// The time t of the arrival in this position, counting from 1. The first arrival has no edge to prune, so it
/// borrows the time of the second, and a pruning function is never asked about a time that does not matter.
template <Number N>
N time_of(std::size_t position, std::size_t vertices) {
  return static_cast<N>(std::max<std::size_t>(position, 2)) / static_cast<N>(vertices + 1);
}

struct SchemeStructure {
  std::optional<PruneGreedyForm> form{};
  /// The scheme is padded(unpadded). Its code has real dummies, unless it is a tuned twin.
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

/// `t` is empty for a function that ignores the time.
[[noreturn]] void refuse_pruning(const std::string& text, const std::string& fault, const std::string& x,
                                 const std::string& t);

/// Null unless the scheme is pruned greedy, padded or not.
inline const PruneGreedyForm* form_of(const Scheme& scheme) {
  const auto& form = SchemeAccess::structure(scheme).form;
  return form ? &*form : nullptr;
}

inline bool is_padded(const Scheme& scheme) {
  const SchemeStructure& structure = SchemeAccess::structure(scheme);
  return structure.unpadded || (structure.form && structure.form->padding);
}

/// Pruning goes by x and t alone. Any other scheme must say so itself, since no finite test could tell.
inline bool treats_twins_alike(const Scheme& scheme) {
  return form_of(scheme) != nullptr || SchemeAccess::declares_twins_alike(scheme);
}

/// Whether the scheme can be analysed without running its code down every branch.
inline bool has_formula(const Scheme& scheme) {
  return form_of(scheme) != nullptr || SchemeAccess::code<double>(scheme).acceptance != nullptr;
}

}  // namespace rcrs::detail
