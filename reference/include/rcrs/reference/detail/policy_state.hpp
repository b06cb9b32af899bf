// The type erasure behind Policy. Nothing here is for users.
#pragma once

#include <variant>

#include "rcrs/reference/applications.hpp"

namespace rcrs {
template <Number N>
class Game;
}

namespace rcrs::detail {

/// A policy that plays in one call, as a stepping policy.
template <std::move_constructible P>
struct InOneStep {
  using Memory = std::monostate;
  P whole;

  Memory start() const { return {}; }
  template <Number N>
  bool step(Game<N>& game, Memory&) const {
    whole.play(game);
    return false;
  }
};

/// Any stepping policy on one plan, with the memory of one run.
template <Number N>
class PolicyState {
 public:
  template <std::move_constructible P>
  PolicyState(std::in_place_t, P policy) : held_(std::make_unique<Held<P>>(std::move(policy))) {}
  PolicyState(const PolicyState& other) : held_(other.held_->clone()) {}
  PolicyState(PolicyState&&) noexcept = default;
  PolicyState& operator=(PolicyState other) noexcept {
    held_ = std::move(other.held_);
    return *this;
  }
  ~PolicyState() = default;

  bool step(Game<N>& game) { return held_->step(game); }
  /// `other` is a state of the same policy.
  std::weak_ordering operator<=>(const PolicyState& other) const {
    return other.held_->precedes(*held_) <=> held_->precedes(*other.held_);
  }
  bool operator==(const PolicyState& other) const { return std::is_eq(*this <=> other); }

 private:
  struct Any {
    virtual ~Any() = default;
    virtual std::unique_ptr<Any> clone() const = 0;
    virtual bool precedes(const Any& other) const = 0;
    virtual bool step(Game<N>& game) = 0;
  };

  template <std::move_constructible P>
  struct Held final : Any {
    explicit Held(P given) : policy(std::make_shared<const P>(std::move(given))), memory(policy->start()) {}
    std::unique_ptr<Any> clone() const override { return std::make_unique<Held>(*this); }
    bool precedes(const Any& other) const override { return memory < static_cast<const Held&>(other).memory; }
    bool step(Game<N>& game) override { return policy->step(game, memory); }
    std::shared_ptr<const P> policy;
    typename P::Memory memory;
  };

  std::unique_ptr<Any> held_;
};

template <Number N>
using StartPolicy = std::function<PolicyState<N>(const Plan<N>&)>;

struct PolicyAccess;
struct PolicyTraits;

}  // namespace rcrs::detail
