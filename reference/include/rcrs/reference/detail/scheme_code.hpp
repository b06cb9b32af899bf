// How `Scheme::of` hides a scheme's type. Nothing here is for users.
#pragma once

#include <functional>
#include <tuple>

#include "rcrs/reference/detail/clock.hpp"
#include "rcrs/reference/scheme.hpp"

namespace rcrs {
namespace detail {

/// A scheme on one instance, with the memory of one run.
template <Number N>
class SchemeState {
 public:
  virtual ~SchemeState() = default;
  virtual std::unique_ptr<SchemeState> clone() const = 0;
  /// `other` is a state of the same scheme.
  virtual bool precedes(const SchemeState& other) const = 0;
  virtual bool prepare(const History& history, Chance<N>& chance) = 0;
  virtual bool accepts(const Offer& offer, const History& history, Chance<N>& chance) const = 0;
  virtual void observe(const Resolution& resolution, const History& history, Chance<N>& chance) = 0;
};

/// A member that follows from the history, and so tells no two runs apart.
template <std::copyable Value>
struct Derived {
  Value value;
  bool operator==(const Derived&) const { return true; }
  std::strong_ordering operator<=>(const Derived&) const { return std::strong_ordering::equal; }
};

/// An ArrivalScheme on one instance, as the engines ask it.
template <Number N>
struct Acceptance {
  template <ArrivalScheme<N> S>
  Acceptance(const Instance<N>& instance, std::shared_ptr<const S> scheme) : before_any(instance) {
    if constexpr (requires { scheme->pruned(); }) before_any = Arrivals<N>(scheme->pruned());
    if constexpr (SwitchingScheme<S, N>) clock.shares = {scheme->switch_time()};
    probability = [scheme](const Offer& offer, const Arrivals<N>& arrivals) -> N {
      return scheme->acceptance(offer, arrivals);
    };
  }

  std::function<N(const Offer&, const Arrivals<N>&)> probability;
  Arrivals<N> before_any;
  Clock<N> clock;
};

/// Runs an ArrivalScheme online.
template <Number N>
struct ByAcceptance {
  struct Memory {
    RoundDraws rounds;
    Derived<Arrivals<N>> arrivals;
    auto operator<=>(const Memory&) const = default;
  };
  Memory start() const { return {{}, {scheme.before_any}}; }
  bool prepare(const History& history, Memory& memory, Chance<N>& chance) const {
    memory.arrivals.value.set_early(memory.rounds.is_early());
    return memory.rounds.draw(scheme.clock, vertex_count - history.arrived_count(), chance);
  }
  bool accepts(const Offer& offer, const History& history, const Memory& memory, Chance<N>& chance) const {
    return !history.is_matched(offer.earlier) &&
           chance.coin(scheme.probability(offer, memory.arrivals.value));
  }
  void observe(const Resolution& resolution, const History&, Memory& memory, Chance<N>&) const {
    memory.arrivals.value.set(resolution.arriving, true);
    memory.rounds.count_an_arrival();
  }
  Acceptance<N> scheme;
  std::size_t vertex_count;
};

template <Number N, MemorylessScheme<N> S>
struct WithoutMemory {
  using Memory = std::tuple<>;
  Memory start() const { return {}; }
  bool prepare(const History&, Memory&, Chance<N>&) const { return false; }
  bool accepts(const Offer& offer, const History& history, const Memory&, Chance<N>& chance) const {
    return scheme.accepts(offer, history, chance);
  }
  void observe(const Resolution&, const History&, Memory&, Chance<N>&) const {}
  S scheme;
};

template <Number N, SchemeWithMemory<N> S>
class StateOf final : public SchemeState<N> {
 public:
  explicit StateOf(S scheme)
      : scheme_(std::make_shared<const S>(std::move(scheme))), memory_(scheme_->start()) {}
  std::unique_ptr<SchemeState<N>> clone() const override { return std::make_unique<StateOf>(*this); }
  bool precedes(const SchemeState<N>& other) const override {
    return memory_ < static_cast<const StateOf&>(other).memory_;
  }
  bool prepare(const History& history, Chance<N>& chance) override {
    return scheme_->prepare(history, memory_, chance);
  }
  bool accepts(const Offer& offer, const History& history, Chance<N>& chance) const override {
    return scheme_->accepts(offer, history, memory_, chance);
  }
  void observe(const Resolution& resolution, const History& history, Chance<N>& chance) override {
    scheme_->observe(resolution, history, memory_, chance);
  }

 private:
  std::shared_ptr<const S> scheme_;
  typename S::Memory memory_;
};

/// A scheme's code in one number type. Only an ArrivalScheme has the second function.
template <Number N>
struct SchemeCode {
  std::function<std::unique_ptr<SchemeState<N>>(const Instance<N>&)> start;
  std::function<Acceptance<N>(const Instance<N>&)> acceptance;
};

template <Number N, OnlineScheme<N> S, std::copyable... Arguments>
SchemeCode<N> code_of(const Arguments&... arguments) {
  SchemeCode<N> code;
  if constexpr (ArrivalScheme<S, N>) {
    code.acceptance = [=](const Instance<N>& instance) {
      return Acceptance<N>(instance, std::make_shared<const S>(instance, arguments...));
    };
  }
  code.start = [=, acceptance =
                       code.acceptance](const Instance<N>& instance) -> std::unique_ptr<SchemeState<N>> {
    if constexpr (SchemeWithMemory<S, N>) {
      return std::make_unique<StateOf<N, S>>(S(instance, arguments...));
    } else if constexpr (MemorylessScheme<S, N>) {
      return std::make_unique<StateOf<N, WithoutMemory<N, S>>>(
          WithoutMemory<N, S>{S(instance, arguments...)});
    } else {
      return std::make_unique<StateOf<N, ByAcceptance<N>>>(
          ByAcceptance<N>{acceptance(instance), instance.graph().vertex_count()});
    }
  };
  return code;
}

/// The code in both number types, and what its class declares.
struct SchemeCodes {
  std::tuple<SchemeCode<double>, SchemeCode<Rational>> code;
  bool switches = false;
  bool is_local = false;
  bool treats_twins_alike = false;
  std::size_t (*memory_count)(const Graph&) = [](const Graph&) { return std::size_t{1}; };
};

}  // namespace detail

template <template <class> class S, std::copyable... Arguments>
  requires OnlineScheme<S<double>, double> && OnlineScheme<S<Rational>, Rational>
Scheme Scheme::of(std::string name, Arguments... arguments) {
  using Exact = S<Rational>;
  detail::SchemeCodes codes{
      {detail::code_of<double, S<double>>(arguments...), detail::code_of<Rational, Exact>(arguments...)},
      SwitchingScheme<Exact, Rational>};
  if constexpr (requires { Exact::is_local; }) codes.is_local = Exact::is_local;
  if constexpr (requires { Exact::treats_twins_alike; }) codes.treats_twins_alike = Exact::treats_twins_alike;
  if constexpr (requires { Exact::memory_count; }) codes.memory_count = Exact::memory_count;
  return {std::move(name), std::move(codes)};
}

}  // namespace rcrs
