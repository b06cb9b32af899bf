// What a batched contention resolution scheme is, and the built-in ones. See docs/own-scheme.md.
#pragma once

#include <compare>
#include <concepts>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "rcrs/reference/chance.hpp"
#include "rcrs/reference/instance.hpp"

namespace rcrs {

namespace detail {
template <Number N>
class RunState;
}

/// All that a scheme is told of the run so far. The vertex now arriving has not yet arrived.
class History {
 public:
  bool has_arrived(Vertex v) const { return status_[v] != Status::absent; }
  bool is_matched(Vertex v) const { return status_[v] == Status::matched; }
  std::size_t arrived_count() const { return arrived_count_; }
  auto operator<=>(const History&) const = default;

 private:
  template <Number>
  friend class detail::RunState;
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

/// The vertices that have arrived, but not which are matched. The vertex now arriving is not among them.
template <Number N>
class Arrivals {
 public:
  explicit Arrivals(const Instance<N>& instance)
      : instance_(instance), arrived_(instance.graph().vertex_count()) {}

  bool has_arrived(Vertex v) const { return arrived_[v]; }
  std::size_t count() const { return count_; }
  /// The sum of x over u's edges to the vertices that have arrived. Only the first call takes more than O(1).
  const N& load(Vertex u) const;
  void set(Vertex v, bool has_arrived);

 private:
  Instance<N> instance_;
  std::vector<bool> arrived_;
  std::size_t count_ = 0;
  mutable std::vector<N> loads_;
};

/// A scheme whose probability of accepting an edge, if the earlier end is unmatched, depends only on the edge
/// and on who has arrived. It gets the engines `subsets` and `orders`, a faster simulator, and `search`. If
/// what happens in other connected components does not matter to it, it may declare `static constexpr bool
/// is_local = true`, and is then analysed one component at a time. If its answers stay the same when two
/// twins swap places, it may likewise declare `treats_twins_alike`, and twins are then counted; see
/// twins.hpp.
template <class S, class N>
concept ArrivalScheme =
    Number<N> && requires(const S scheme, const Offer& offer, const Arrivals<N>& arrivals) {
      { scheme.acceptance(offer, arrivals) } -> std::convertible_to<N>;
    };

/// A scheme that decides from the history and fresh chance alone.
template <class S, class N>
concept MemorylessScheme =
    Number<N> && requires(const S scheme, const Offer& offer, const History& history, Chance<N>& chance) {
      { scheme.accepts(offer, history, chance) } -> std::same_as<bool>;
    };

/// A scheme that also keeps a Memory of its run. Before each arrival, `prepare` is called until it returns
/// false; after it, `observe`. Memories are ordered so that exact analysis can merge equal runs. If one
/// history can go with many memories, `static std::size_t memory_count(const Graph&)` may say how many, so
/// that the time of that analysis is estimated well.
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
concept OnlineScheme = ArrivalScheme<S, N> || MemorylessScheme<S, N> || SchemeWithMemory<S, N>;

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

/// Gives a scheme without a memory one that only repeats the history, and so tells no two runs apart.
template <Number N, OnlineScheme<N> S>
struct WithoutMemory {
  struct Memory {
    std::optional<Arrivals<N>> arrivals;
    bool operator==(const Memory&) const { return true; }
    std::weak_ordering operator<=>(const Memory&) const { return std::weak_ordering::equivalent; }
  };
  Memory start() const { return MemorylessScheme<S, N> ? Memory{} : Memory{Arrivals<N>(instance)}; }
  bool prepare(const History&, Memory&, Chance<N>&) const { return false; }
  bool accepts(const Offer& offer, const History& history, const Memory& memory, Chance<N>& chance) const {
    if constexpr (MemorylessScheme<S, N>) {
      return scheme.accepts(offer, history, chance);
    } else {
      return !history.is_matched(offer.earlier) && chance.coin(scheme.acceptance(offer, *memory.arrivals));
    }
  }
  void observe(const Resolution& resolution, const History&, Memory& memory, Chance<N>&) const {
    if (memory.arrivals) memory.arrivals->set(resolution.arriving, true);
  }
  S scheme;
  Instance<N> instance;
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

template <Number N>
using Acceptance = std::function<N(const Offer&, const Arrivals<N>&)>;

/// A scheme's code in one number type. Only an ArrivalScheme has the second function.
template <Number N>
struct SchemeCode {
  std::function<std::unique_ptr<SchemeState<N>>(const Instance<N>&)> start;
  std::function<Acceptance<N>(const Instance<N>&)> acceptance;
};

template <Number N, OnlineScheme<N> S, std::copyable... Arguments>
SchemeCode<N> code_of(const Arguments&... arguments) {
  SchemeCode<N> code;
  code.start = [=](const Instance<N>& instance) -> std::unique_ptr<SchemeState<N>> {
    if constexpr (SchemeWithMemory<S, N>) {
      return std::make_unique<StateOf<N, S>>(S(instance, arguments...));
    } else {
      return std::make_unique<StateOf<N, WithoutMemory<N, S>>>(
          WithoutMemory<N, S>{S(instance, arguments...), instance});
    }
  };

  if constexpr (ArrivalScheme<S, N>) {
    code.acceptance = [=](const Instance<N>& instance) {
      return [scheme = std::make_shared<const S>(instance, arguments...)](const Offer& offer,
                                                                          const Arrivals<N>& arrivals) -> N {
        return scheme->acceptance(offer, arrivals);
      };
    };
  }
  return code;
}

/// A pruning function f in both number types.
struct Pruning {
  std::function<double(const double&)> in_doubles;
  std::function<Rational(const Rational&)> in_rationals;
  std::function<Rational()> survival_at_zero = [] { return Rational(1); };
  /// How messages show it, if it has a text.
  std::string text{};
  /// If present, this is quicker than `in_doubles` and may lose digits, so only a proposal may rest on it.
  std::function<double(const double&)> roughly{};

  /// f(x) / x. Throws an InputError that names x if f(x) leaves [0, x].
  template <Number N>
  N survival(const N& x) const;
  template <Number N>
  N operator()(const N& x) const {
    return x == 0 ? N(0) : N(x * survival(x));
  }
};

struct SchemeAccess;
struct SchemeStructure;

}  // namespace detail

/// Any scheme, for every instance and both number types. Everything else in rcrs takes this.
class Scheme {
 public:
  /// Wraps the class template S. For each instance it builds S<N>(instance, arguments...).
  template <template <class> class S, std::copyable... Arguments>
    requires OnlineScheme<S<double>, double> && OnlineScheme<S<Rational>, Rational>
  static Scheme of(std::string name, Arguments... arguments) {
    Scheme scheme;
    scheme.name_ = std::move(name);
    scheme.code_ = {detail::code_of<double, S<double>>(arguments...),
                    detail::code_of<Rational, S<Rational>>(arguments...)};
    if constexpr (requires { S<Rational>::is_local; }) scheme.is_local_ = S<Rational>::is_local;
    if constexpr (requires { S<Rational>::treats_twins_alike; })
      scheme.treats_twins_alike_ = S<Rational>::treats_twins_alike;
    if constexpr (requires { S<Rational>::memory_count; }) scheme.memory_count_ = S<Rational>::memory_count;
    return scheme;
  }

  const std::string& name() const { return name_; }
  /// The selectability that is proved for this scheme on every instance, if any is.
  const std::optional<Rational>& guarantee() const { return guarantee_; }
  /// The same scheme under another name.
  Scheme named(std::string name) const;
  /// The same scheme, with a selectability that you have proved for it.
  Scheme with_guarantee(std::optional<Rational> selectability) const;

 private:
  friend struct detail::SchemeAccess;
  Scheme() = default;

  std::string name_;
  std::optional<Rational> guarantee_;
  std::tuple<detail::SchemeCode<double>, detail::SchemeCode<Rational>> code_;
  bool is_local_ = false;
  bool treats_twins_alike_ = false;
  std::size_t (*memory_count_)(const Graph&) = nullptr;
  std::shared_ptr<const detail::SchemeStructure> structure_;
};

namespace detail {
Scheme greedy_pruned_by(const Pruning& pruning);
}

/// Lemma 3's scheme: an active edge survives with probability f(x) / x, and is then selected if its earlier
/// end is unmatched. `f` takes a double or a Rational and returns the same type, as `[](auto x) { return x /
/// (1 + x); }` does, with 0 <= f(x) <= x. `survival_at_zero` stands in for f(x) / x on an edge with x = 0.
template <std::copy_constructible F>
  requires std::same_as<std::invoke_result_t<F, const Rational&>, Rational> &&
           std::is_invocable_r_v<double, F, double>
Scheme pruned_greedy(const F& f, const Rational& survival_at_zero = 1) {
  return detail::greedy_pruned_by({f, f, [survival_at_zero] { return survival_at_zero; }});
}

/// Lemma 2, for any scheme: it is run on the instance with as many dummy vertices added as make it 1-regular.
/// If it is c-selectable on 1-regular instances, the result is so on all. A run holds O(n^2) dummy edges.
Scheme padded(const Scheme& scheme);

struct PruneGreedyOptions {
  /// A rational expression in x, such as "x/(1+x)". By default the paper's 3x/(3+2x).
  std::optional<std::string> pruning{};
  /// Whether to make the instance 1-regular with Lemma 2's dummies.
  bool padding = true;
};

/// The scheme of Theorem 1. Its runs only count their dummies, so they hold O(n) beside the instance. Throws
/// an InputError on a pruning expression that it cannot read.
Scheme prune_greedy(const PruneGreedyOptions& options = {});
/// Selects every active edge that it can: no pruning and no padding.
Scheme greedy();
/// Selects every edge with probability exactly x/2 in every order (Ezra, Feldman, Gravin and Tang, EC 2020).
Scheme half();

}  // namespace rcrs
