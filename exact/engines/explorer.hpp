// A Chance that replays a piece of code down every branch of its random choices. The code must start from the
// same state each time and take all its randomness from the Chance. Branches of probability 0 are skipped.
#pragma once

#include <concepts>
#include <vector>

#include "rcrs/reference/chance.hpp"
#include "rcrs/reference/resources.hpp"
#include "reference/core/arithmetic.hpp"

namespace rcrs::detail {

template <Number N>
class Explorer final : public Chance<N> {
 public:
  explicit Explorer(N probability) : root_probability_(std::move(probability)) {}

  bool coin(const N& probability) override { return pick(std::span(&probability, 1)).has_value(); }

  std::size_t uniform(std::size_t count) override {
    if (depth_ == forks_.size()) {
      if (count == 0) throw IllegalMove("asked chance for one of 0 things");
      open({count, {{0, probability() / from_count<N>(count)}}, count - 1});
    }
    return follow(count);
  }

  std::optional<std::size_t> pick(std::span<const N> weights) override {
    if (depth_ == forks_.size()) {
      Fork fork{weights.size(), {}};
      N rest = 1;
      for (std::size_t i = 0; i < weights.size(); ++i) {
        if (weights[i] > 0) {
          fork.branches.push_back({i, probability() * weights[i]});
          rest -= weights[i];
        } else {
          require_probability(weights[i]);
        }
      }
      if (rest > 0) {
        fork.branches.push_back({weights.size(), probability() * rest});
      } else {
        require_probability(N(1 - rest));
      }
      open(std::move(fork));
    }
    const std::size_t outcome = follow(weights.size());
    return outcome < weights.size() ? std::optional(outcome) : std::nullopt;
  }

  /// Of the choices made so far on this branch.
  const N& probability() const {
    return depth_ == 0 ? root_probability_
                       : forks_[depth_ - 1].branches[forks_[depth_ - 1].taken].probability;
  }

  /// Moves to the next branch. False when none is left.
  bool advance() {
    if (depth_ != forks_.size()) throw_not_repeatable();
    depth_ = 0;
    while (!forks_.empty() && !forks_.back().advance()) forks_.pop_back();
    return !forks_.empty();
  }

 private:
  struct Branch {
    std::size_t outcome;
    N probability;
  };
  struct Fork {
    std::size_t width;
    std::vector<Branch> branches;
    /// A uniform choice lists only one branch, and counts through so many more that are as likely.
    std::size_t unlisted = 0;
    std::size_t taken = 0;

    bool advance() {
      if (unlisted == 0) return ++taken < branches.size();
      --unlisted;
      ++branches[0].outcome;
      return true;
    }
  };

  /// Every loop that draws comes through here, whoever wrote it, so this is where it meets the limits.
  void open(Fork fork) {
    if (forks_.size() > 64) checkpoint();
    std::size_t bytes = sizeof(Fork) + 2 * sizeof(Branch);
    if constexpr (std::same_as<N, Rational>)
      bytes += 4 * sizeof(mp_limb_t) * mpz_size(mpq_denref(probability().backend().data()));
    if (bytes * forks_.size() > std::size_t{1} << 30U) {
      throw LimitError(
          fmt::format("one step makes over {} random choices, which is too many to follow exactly",
                      forks_.size()),
          {{"make fewer"}, {"use {}", "simulate"}});
    }
    forks_.push_back(std::move(fork));
  }

  [[noreturn]] static void throw_not_repeatable() {
    throw IllegalMove(
        "the same choices led to different questions: all randomness must come from the Chance");
  }

  std::size_t follow(std::size_t width) {
    const Fork& fork = forks_[depth_++];
    if (fork.width != width) throw_not_repeatable();
    return fork.branches[fork.taken].outcome;
  }

  N root_probability_;
  std::vector<Fork> forks_;
  std::size_t depth_ = 0;
};

/// Calls `play` once a branch. At its end, explorer.probability() is `probability` times that of the branch.
template <Number N, std::invocable<Explorer<N>&> Play>
void for_each_branch(const N& probability, const Play& play) {
  Explorer<N> explorer(probability);
  do {
    checkpoint();
    play(explorer);
  } while (explorer.advance());
}

}  // namespace rcrs::detail
