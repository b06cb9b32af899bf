// What a batched contention resolution scheme is, and the built-in ones. docs/own-scheme.md shows how to
// write another.
#pragma once

#include <compare>
#include <concepts>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "rcrs/reference/chance.hpp"
#include "rcrs/reference/instance.hpp"

namespace rcrs {

template <Number N>
class OnlineRun;

/// All that a scheme is told of the run so far. The vertex now arriving has not yet arrived.
class History {
 public:
  bool has_arrived(Vertex v) const { return status_[v] != Status::absent; }
  bool is_matched(Vertex v) const { return status_[v] == Status::matched; }
  std::size_t arrived_count() const { return arrived_count_; }
  auto operator<=>(const History&) const = default;

 private:
  template <Number>
  friend class OnlineRun;
  enum class Status : std::uint8_t { absent, unmatched, matched };
  explicit History(std::size_t vertex_count) : status_(vertex_count, Status::absent) {}

  std::vector<Status> status_;
  std::size_t arrived_count_ = 0;
};

/// A question to a scheme: `arriving` arrives now; if its edge to `earlier` is active, is it selected?
struct Offer {
  Vertex arriving = 0;
  Vertex earlier = 0;
  EdgeId edge = 0;
};

/// How an arrival ended.
struct Resolution {
  Vertex arriving = 0;
  std::optional<Offer> active;
  bool selected = false;
};

/// A scheme that decides from the history and fresh chance alone.
template <class S, class N>
concept MemorylessScheme =
    Number<N> && requires(const S scheme, const Offer& offer, const History& history, Chance<N>& chance) {
      { scheme.accepts(offer, history, chance) } -> std::same_as<bool>;
    };

/// A scheme that also keeps a Memory of its run. Before each arrival, `prepare` is called until it returns
/// false; after it, `observe`. Memories are ordered so that exact analysis can merge equal runs.
template <class S, class N>
concept SchemeWithMemory =
    Number<N> && std::copyable<typename S::Memory> && std::totally_ordered<typename S::Memory> &&
    requires(const S scheme, const Offer& offer, const Resolution& resolution, const History& history,
             typename S::Memory& memory, Chance<N>& chance) {
      { scheme.start() } -> std::same_as<typename S::Memory>;
      { scheme.prepare(history, memory, chance) } -> std::same_as<bool>;
      { scheme.accepts(offer, history, std::as_const(memory), chance) } -> std::same_as<bool>;
      scheme.observe(resolution, history, memory, chance);
    };

template <class S, class N>
concept OnlineScheme = MemorylessScheme<S, N> || SchemeWithMemory<S, N>;

namespace detail {

struct ClosedForm;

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

template <Number N, MemorylessScheme<N> S>
struct WithEmptyMemory {
  struct Memory {
    auto operator<=>(const Memory&) const = default;
  };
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

struct SchemeAccess;

}  // namespace detail

/// Any scheme, for every instance and both number types. Everything else in rcrs takes this.
class Scheme {
 public:
  /// Wraps the class template S. For each instance it builds S<N>(instance, arguments...).
  template <template <class> class S, std::copyable... Arguments>
    requires OnlineScheme<S<double>, double> && OnlineScheme<S<Rational>, Rational>
  static Scheme of(std::string name, Arguments... arguments) {
    const auto start = [=]<Number N>(const Instance<N>& instance) -> std::unique_ptr<detail::SchemeState<N>> {
      if constexpr (SchemeWithMemory<S<N>, N>) {
        return std::make_unique<detail::StateOf<N, S<N>>>(S<N>(instance, arguments...));
      } else {
        using Adapted = detail::WithEmptyMemory<N, S<N>>;
        return std::make_unique<detail::StateOf<N, Adapted>>(Adapted{S<N>(instance, arguments...)});
      }
    };
    return Scheme(std::move(name), start, start);
  }

  const std::string& name() const { return name_; }
  /// The selectability that is proved for this scheme on every instance, if any is.
  const std::optional<Rational>& guarantee() const { return guarantee_; }
  /// The same scheme, with a selectability that you have proved for it.
  Scheme with_guarantee(Rational selectability) const {
    Scheme copy = *this;
    copy.guarantee_ = std::move(selectability);
    return copy;
  }

 private:
  friend struct detail::SchemeAccess;
  template <Number N>
  using Start = std::function<std::unique_ptr<detail::SchemeState<N>>(const Instance<N>&)>;

  Scheme(std::string name, Start<double> start_double, Start<Rational> start_rational)
      : name_(std::move(name)),
        start_double_(std::move(start_double)),
        start_rational_(std::move(start_rational)) {}

  std::string name_;
  std::optional<Rational> guarantee_;
  Start<double> start_double_;
  Start<Rational> start_rational_;
  std::shared_ptr<const detail::ClosedForm> closed_form_;
};

struct PruneGreedyOptions {
  /// A rational expression in x, such as "x/(1+x)". By default the paper's 3x/(3+2x).
  std::optional<std::string> pruning{};
  /// Whether to make the instance 1-regular with Lemma 2's dummies.
  bool padding = true;
};

/// The scheme of Theorem 1. Throws an InputError on a pruning expression that it cannot read.
Scheme prune_greedy(const PruneGreedyOptions& options = {});
/// Selects every active edge that it can: no pruning and no padding.
Scheme greedy();
/// Selects every edge with probability exactly x/2 in every order (Ezra, Feldman, Gravin and Tang, EC 2020).
Scheme half();

}  // namespace rcrs
